"""Writes reference.json: what NumPy and scikit-learn make of two small recordings."""

import json
from pathlib import Path

import numpy as np
from sklearn.covariance import LedoitWolf

random = np.random.default_rng(1)
# The second has more nodes than a window has frames. Both sit far from zero, in unlike units.
tall, wide = (
    (random.normal(size=(n, p)) @ random.normal(size=(p, p)) * random.uniform(1, 5, p) + 1000).round(2)
    for n, p in [(20, 4), (9, 7)]
)
censored = tall.copy()
censored[[2, 11]] = np.nan
censored[5, 1] = np.nan


def partial(x, weights):
    x = x - np.average(x, axis=0, weights=weights)
    precision = LedoitWolf(assume_centered=True).fit(x * np.sqrt(weights)[:, None]).precision_
    return -precision / np.sqrt(np.outer(np.diag(precision), np.diag(precision)))


def correlation(x, weights):
    covariance = np.cov(x.T, aweights=weights)
    return covariance / np.sqrt(np.outer(np.diag(covariance), np.diag(covariance)))


MEASURES = {"correlation": correlation, "partial": partial, "covariance": lambda x, w: np.cov(x.T, aweights=w)}
TAPERS = {None: np.ones, "hann": lambda n: np.hanning(n + 2)[1:-1], "hamming": np.hamming}


def weights_of(x, measure, window=None, step=None, taper=None, fisher=False, standardise=False):
    x = x / np.nanstd(x, axis=0, ddof=1) if standardise else x
    window = window or len(x)
    for start in range(0, len(x) - window + 1, step or window):
        part = x[start : start + window]
        whole = ~np.isnan(part).any(axis=1)
        matrix = MEASURES[measure](part[whole], TAPERS[taper](window)[whole])
        upper = matrix[np.triu_indices(len(matrix), k=measure != "covariance")]
        yield [float(f"{w:.13g}") for w in (np.arctanh(upper) if fisher else upper)]


signals = {"tall": tall, "wide": wide, "censored": censored}
cases = [
    (name, {"measure": measure, **options})
    for measure in MEASURES
    for name, options in [
        ("tall", {}),
        ("tall", {"standardise": True, "fisher": measure != "covariance"}),
        ("tall", {"window": 12, "step": 7, "taper": "hamming"}),
        ("wide", {"window": 5, "step": 4}),
        ("censored", {"window": 10, "taper": "hann"}),
    ]
]
reference = {
    "signals": {name: np.where(np.isnan(x), None, x).tolist() for name, x in signals.items()},
    "cases": [{"of": name, "options": o, "weights": list(weights_of(signals[name], **o))} for name, o in cases],
}
Path(__file__).with_suffix(".json").write_text(json.dumps(reference))
