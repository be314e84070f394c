"""Algorithm 1 on NumPy and LAPACK, for q = 1 and undirected networks: the baseline to beat.

Reads a task as JSON on standard input, and prints the best time in seconds.
It has the T x T system, sparse weights, a symmetric eigensolver and one thread a core.
"""

import json
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor

# One LAPACK call a core is quicker than several cores a call.
os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
import numpy as np

CORES = os.cpu_count()
POOL = ThreadPoolExecutor(CORES)


def on_every_core(function, *stacks):
    shares = (np.array_split(stack, CORES) for stack in stacks)
    return np.concatenate(list(POOL.map(function, *shares)))


def symmetric_prox(matrices, thresholds):
    values, vectors = np.linalg.eigh(matrices)
    kept = values - np.clip(values, -thresholds[:, None], thresholds[:, None])
    return vectors * kept[:, None] @ vectors.swapaxes(1, 2)


def directed_prox(matrices, thresholds):
    left, values, right = np.linalg.svd(matrices)
    return left * np.maximum(values - thresholds[:, None], 0)[:, None] @ right


class Admm:
    def __init__(self, x, weights):
        self.x, self.w = x, np.array([link["weight"] for link in weights])
        identity = np.eye(len(x))
        self.d = np.array([identity[link["i"]] - identity[link["j"]] for link in weights])
        self.inverse = np.linalg.inv(identity + self.d.T @ self.d)
        self.v = np.tensordot(self.d, x, 1)
        self.z = np.zeros_like(self.v)

    def step(self, lam):
        self.u = np.tensordot(self.inverse, self.x + np.tensordot(self.d.T, self.v - self.z, 1), 1)
        target = np.tensordot(self.d, self.u, 1) + self.z
        self.v = on_every_core(symmetric_prox, target, lam * self.w)
        self.z = target - self.v

    def one_cluster(self):
        fused = self.d[~self.v.any((1, 2))]
        return len(fused) >= len(self.x) - 1 and np.linalg.matrix_rank(fused) == len(self.x) - 1

    def gap(self, lam):
        values = on_every_core(np.linalg.eigvalsh, np.tensordot(self.d, self.u, 1))
        primal = np.sum((self.u - self.x) ** 2) / 2 + lam * self.w @ np.abs(values).sum(1)
        pull = np.tensordot(self.d.T, self.z, 1)
        return 1 - np.sum(pull * (self.x - pull / 2)) / primal


def run(task, x):
    if "thresholds" in task:
        (directed_prox if task["directed"] else symmetric_prox)(x, np.array(task["thresholds"]))
    elif "lambda" in task:
        admm = Admm(x, task["weights"])
        while True:
            for _ in range(10):
                admm.step(task["lambda"])
            if admm.gap(task["lambda"]) <= task["tolerance"]:
                return
    else:
        admm, lam = Admm(x, task["weights"]), 0.01
        while not admm.one_cluster():
            admm.step(lam)
            lam *= 1.05


task = json.load(sys.stdin)
matrices, seconds = np.array(task["matrices"], float), []
for _ in range(task["repeats"]):
    start = time.perf_counter()
    run(task, matrices)
    seconds.append(time.perf_counter() - start)
print(min(seconds))
