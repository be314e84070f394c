"""bctpy's network-based statistic.

Reads {file, labels, threshold, permutations} as JSON on standard input, and prints the seconds for
each permutation and the edges of the largest subnetwork. Loading is not timed, and the pass over
the data themselves counts as one more permutation.
"""

import contextlib
import json
import sys
import time

import numpy as np
from bct import nbs_bct

task = json.load(sys.stdin)
stack, labels = np.load(task["file"]).transpose(1, 2, 0), np.array(task["labels"])
first, second = (np.ascontiguousarray(stack[:, :, labels == group]) for group in (0, 1))
with contextlib.redirect_stdout(sys.stderr):
    start = time.perf_counter()
    _, components, _ = nbs_bct(first, second, task["threshold"], k=task["permutations"], seed=1)
    seconds = time.perf_counter() - start
edges = np.bincount(np.triu(components).astype(int).ravel())[1:].max()
print(json.dumps({"secondsEach": seconds / (task["permutations"] + 1), "edges": int(edges)}))
