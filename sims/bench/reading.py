"""Writes the files of reading.ts, and answers from them as a script of pandas and NumPy would.

Takes a task as JSON: {"problem", "path", "count"} to write a file, or {"problem", "path"} to answer.
"""

import json
import sys
from pathlib import Path

import numpy as np

STATIONS, REGIONS, DAY = 300, 400, 86_400


def write_log(path, rows):
    """A year of trips. From day 200, a fifth of them go to the next station."""
    import pandas as pd

    rng = np.random.default_rng(0)
    seconds, source = np.sort(rng.integers(365 * DAY, size=rows)), rng.integers(STATIONS, size=rows)
    changed = (seconds > 200 * DAY) & (rng.random(rows) < 0.2)
    target = np.where(changed, (source + 1) % STATIONS, rng.integers(STATIONS, size=rows))
    names = np.array([f"station{i}" for i in range(STATIONS)])
    times = np.datetime_as_string(np.datetime64("2023-01-01") + seconds.astype("m8[s]"))
    pd.DataFrame({"time": times, "source": names[source], "target": names[target]}).to_csv(path, index=False)


def scans(count):
    """Log-normal connectomes of two groups, which differ in their two communities."""
    rng = np.random.default_rng(0)
    shared, sides = rng.normal(size=(REGIONS, REGIONS)), rng.choice([-1, 1], size=(2, REGIONS))
    for t in range(count):
        side = sides[2 * t // count]
        upper = np.triu(np.exp(shared + 0.1 * np.outer(side, side) + 0.3 * rng.normal(size=shared.shape)), 1)
        yield upper + upper.T


def write_stack(path, count):
    np.save(path, np.float32(list(scans(count))))


def write_folder(path, count):
    Path(path).mkdir()
    for t, scan in enumerate(scans(count)):
        np.savetxt(f"{path}/{t:03}.csv", scan, "%.6f", ",")


def leading_scores(rows):
    rows -= rows.mean(0)
    values, vectors = np.linalg.eigh(rows @ rows.T)
    return vectors[:, -10:] * np.maximum(values[-10:], 0) ** 0.5


def segments_of_log(path):
    import pandas as pd
    import ruptures

    log = pd.read_csv(path, parse_dates=["time"])
    codes, names = pd.factorize(pd.concat([log.source, log.target]))
    day, p = (log.time - log.time.min().normalize()).dt.days.values, len(names)
    counts = np.bincount((day * p + codes[: len(log)]) * p + codes[len(log) :], minlength=365 * p * p)
    return len(ruptures.KernelCPD("rbf").fit(leading_scores(np.log1p(counts.reshape(365, -1)))).predict(pen=3))


def clusters_of(stack):
    """k-means on the leading components of the upper triangles, with the widest silhouette."""
    from sklearn.cluster import KMeans
    from sklearn.metrics import silhouette_score

    scores = leading_scores(np.log1p(stack[:, np.triu(np.ones((REGIONS, REGIONS), bool), 1)]))
    width = lambda k: silhouette_score(scores, KMeans(k, n_init=10, random_state=0).fit_predict(scores))
    return max(range(2, min(9, len(scores))), key=width)


PROBLEMS = {
    "log": (write_log, segments_of_log),
    "stack": (write_stack, lambda path: clusters_of(np.load(path))),
    "folder": (
        write_folder,
        lambda path: clusters_of(np.array([np.loadtxt(f, delimiter=",") for f in sorted(Path(path).iterdir())])),
    ),
}

task = json.load(sys.stdin)
write, answer = PROBLEMS[task["problem"]]
print(json.dumps(write(task["path"], task["count"]) if "count" in task else answer(task["path"])))
