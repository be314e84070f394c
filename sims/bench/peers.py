"""The usual Python answers to the three questions, each choosing its own count.

Reads {file, peer, repeats} as JSON on standard input, and prints {seconds, labels}.
Loading is not timed. The time is the best on one thread or on all of them.
"""

import json
import logging
import sys
import time
import warnings

import numpy as np
from hmmlearn.hmm import GaussianHMM
from ruptures import KernelCPD
from sklearn.cluster import KMeans
from sklearn.decomposition import PCA
from sklearn.metrics import silhouette_score
from threadpoolctl import threadpool_limits


def clusters(edges):
    """k-means on ten principal components, for the k up to 10 with the widest silhouette."""
    scores = PCA(10, random_state=0).fit_transform(edges)
    tried = [KMeans(k, n_init=10, random_state=0).fit_predict(scores) for k in range(2, 11)]
    widths = [silhouette_score(scores, labels) for labels in tried]
    return tried[np.argmax(widths)]


def states(edges):
    """Hidden Markov models on five components: up to six states, five starts each, by BIC."""
    scores = PCA(5, random_state=0).fit_transform(edges)
    best, least = None, np.inf
    for k in range(1, 7):
        for start in range(5):
            model = GaussianHMM(k, n_iter=50, random_state=start).fit(scores)
            # A state that is never left has no transitions, and hmmlearn cannot score it.
            if np.allclose(model.transmat_.sum(1), 1) and (bic := model.bic(scores)) < least:
                best, least = model, bic
    return best.predict(scores)


def segments(edges, kernel, penalty):
    ends = KernelCPD(kernel, min_size=1).fit(edges).predict(pen=penalty)
    return np.searchsorted(ends, np.arange(len(edges)), side="right")


def kernel_changes(edges):
    """PELT with a Gaussian kernel, and a penalty of half of log T."""
    return segments(edges, "rbf", np.log(len(edges)) / 2)


def mean_changes(edges):
    """PELT on squared errors. The penalty is Laurent and Massart's bound on the gain from a
    split of noise, at a level of 1 / T^2. It is quick and right when edges are independent."""
    count, size = edges.shape
    variance = np.mean(np.diff(edges, axis=0) ** 2) / 2
    level = 2 * np.log(count)
    return segments(edges, "linear", variance * (size + 2 * np.sqrt(size * level) + 2 * level))


PEERS = {
    "scikit-learn": clusters,
    "hmmlearn": states,
    "ruptures, rbf": kernel_changes,
    "ruptures, linear": mean_changes,
}

logging.disable(logging.WARNING)
warnings.simplefilter("ignore")
task = json.load(sys.stdin)
matrices = np.load(task["file"])
rows, columns = np.triu_indices(matrices.shape[1], 1)
edges = np.ascontiguousarray(matrices[:, rows, columns])
seconds = []
for threads in [1, None] * task["repeats"]:
    with threadpool_limits(threads):
        start = time.perf_counter()
        labels = PEERS[task["peer"]](edges)
        seconds.append(time.perf_counter() - start)
print(json.dumps({"seconds": min(seconds), "labels": labels.tolist()}))
