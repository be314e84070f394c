"""One fixed, plain rival for every set: a geometry that suits the weights, a Gaussian kernel, and the
count that stays best over the longest stretch of the log penalty. It cannot answer "one group".

Usage: python sims/sets/recipe.py FOLDER. It needs NumPy, SciPy and scikit-learn.
"""

import sys
from pathlib import Path

import numpy as np
from scipy.cluster.hierarchy import cut_tree, linkage
from scipy.spatial.distance import pdist, squareform
from scipy.stats import rankdata
from sklearn.cluster import KMeans
from sklearn.metrics import adjusted_rand_score


def rows(networks):
    symmetric = np.array_equal(networks, networks.swapaxes(1, 2))
    upper = (slice(None), *np.triu_indices(networks.shape[1], 1))
    return networks[upper] if symmetric else networks.reshape(len(networks), -1)


def are_correlations(networks):
    return networks.min() < 0 and abs(networks).max() <= 1.001 and np.allclose(networks, networks.swapaxes(1, 2))


def are_amounts(edges):
    return edges.min() >= 0 and not (np.mean(edges > 0) > 0.9 and edges.max() <= 1.001)


def spectral(matrices, function):
    values, vectors = np.linalg.eigh(matrices)
    return (vectors * function(values)[..., None, :]) @ vectors.swapaxes(-1, -2)


def tangent(networks, shrinkage=0.05):
    """The matrix logarithm of each correlation matrix, whitened by their mean."""
    identity = np.eye(networks.shape[1])
    shrunk = spectral((1 - shrinkage) * networks * (1 - identity) + identity, lambda w: np.maximum(w, shrinkage))
    whiten = spectral(shrunk.mean(0), lambda w: w**-0.5)
    return spectral(whiten @ shrunk @ whiten, np.log).reshape(len(networks), -1)


def varying(networks):
    edges = rows(networks)
    return edges[:, edges.std(0) > 0]


def natural(networks):
    """Hellinger's geometry for amounts, and the tangent space for correlations."""
    edges = varying(networks)
    if are_amounts(edges):
        return np.sqrt(edges / np.maximum(edges.sum(1, keepdims=True), 1e-9))
    return tangent(networks) if are_correlations(networks) else edges


def ranked(networks):
    """Each network scaled to length one, and then each edge replaced by its rank among the networks."""
    edges = varying(networks)
    edges = np.log1p(edges / np.median(edges[edges > 0])) if are_amounts(edges) else edges - edges.mean(1, keepdims=True)
    return rankdata(edges / np.maximum(np.linalg.norm(edges, axis=1, keepdims=True), 1e-9), axis=0)


def kernel(points):
    squares = squareform(pdist(points, "sqeuclidean"))
    return np.exp(-squares / np.median(squares[squares > 0]))


def segmentations(gram, most):
    """The least cost, and its changes, for each count from 0."""
    size = len(gram)
    sums, own = np.pad(gram.cumsum(0).cumsum(1), (1, 0)), np.r_[0, np.diag(gram).cumsum()]
    a, b = np.indices(sums.shape)
    cost = np.where(b > a, own[b] - own[a] - (sums[b, b] - 2 * sums[a, b] + sums[a, a]) / np.maximum(b - a, 1), np.inf)
    best, steps = cost[0], []
    for _ in range(most + 1):
        found = [size]
        for step in steps:
            found.append(int(step[found[-1]]))
        yield best[size], sorted(found[1:])
        total = best[:, None] + cost
        best, steps = total.min(0), [total.argmin(0), *steps]


def groupings(gram, most):
    """The cost and labels of kernel k-means from Ward's tree, for each count from 1."""
    values, vectors = np.linalg.eigh(gram)
    points = vectors * np.sqrt(np.maximum(values, 0))
    for k, cut in enumerate(cut_tree(linkage(points, "ward"), range(1, most + 1)).T, 1):
        fit = KMeans(k, init=np.array([points[cut == c].mean(0) for c in range(k)]), n_init=1).fit(points)
        yield fit.inertia_, fit.labels_


def longest_lived(costs):
    gains = -np.diff(costs)
    penalties = np.geomspace(max(gains[len(gains) // 2 :].mean(), 1e-9), gains.max(), 400)[:-1]
    return np.bincount([(costs + penalty * np.arange(len(costs))).argmin() for penalty in penalties]).argmax()


def answer(networks, task, count=None):
    """The changes or the labels, for the given count or else the longest-lived one."""
    half = max(len(networks) // 2, count or 0)
    series = task == "changepoints"
    path = segmentations(kernel(natural(networks)), min(half, 40)) if series else groupings(kernel(ranked(networks)), min(half, 30))
    costs, answers = zip(*path)
    return answers[longest_lived(np.array(costs)) if count is None else count - (not series)]


def f1(truth, found, tolerance):
    """Each found change may match one true change."""
    left = list(found)
    for change in truth:
        nearest = min(left, key=lambda index: abs(index - change), default=np.inf)
        if abs(nearest - change) <= tolerance:
            left.remove(nearest)
    return 2 * (len(found) - len(left)) / (len(truth) + len(found))


if __name__ == "__main__":
    print("| Set | Count given | Count chosen |\n| --- | --: | --: |")
    for file in sorted(Path(sys.argv[1]).glob("*.npz")):
        data = np.load(file)
        x, task, truth = data["x"].astype(float), str(data["task"]), data["truth"]
        answers = [answer(x, task, count) for count in (len(set(truth)), None)]
        series, tolerance = task == "changepoints", data.get("tolerance", 1)
        scores = [f1(truth, found, tolerance) if series else adjusted_rand_score(truth, found) for found in answers]
        print(f"| {file.stem} | {scores[0]:.2f} | {scores[1]:.2f} |", flush=True)
