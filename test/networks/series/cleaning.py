"""Writes cleaning.json: what nilearn and SciPy make of one recording with confounds and motion."""

import json
from pathlib import Path

import numpy as np
from nilearn.signal import clean
from scipy.signal import hilbert
from scipy.stats import spearmanr

random = np.random.default_rng(2)
FRAMES, SECONDS = 75, 2.0
confounds = random.normal(size=(FRAMES, 3)).cumsum(axis=0).round(2)
signals = random.normal(size=(FRAMES, 4)) @ random.normal(size=(4, 4)) + confounds @ random.normal(size=(3, 4))
signals = (signals + np.outer(np.arange(FRAMES), random.normal(size=4)) / 10 + 500).round(1)
motion = random.uniform(0, 0.4, FRAMES).round(2)
# No two of these mirror each other about the middle: nilearn 0.14 would not bridge such a pair.
motion[[0, 2, 20, 21, 22, 45, 73]] = 0.9
signals[motion > 0.5] += 40
NAMES = ["trans_x", "trans_y", "csf"]


def phase_locking(x):
    turns = np.exp(1j * np.angle(hilbert(x - x.mean(axis=0), axis=0)))
    return abs(turns.conj().T @ turns) / len(x)


MEASURES = {"covariance": lambda x: np.cov(x.T), "spearman": lambda x: spearmanr(x).statistic, "phase-locking": phase_locking}


def weights_of(frames, measure, detrend=False, highPass=None, lowPass=None, censor=None, **options):
    regressors = confounds[:frames].copy() if options["confounds"] else None
    if detrend and censor and not (highPass or lowPass):
        # nilearn would close the gaps before it fits the line. We keep each frame at its own time.
        detrend, regressors = False, np.c_[regressors, np.arange(frames)]
    cleaned = clean(
        signals[:frames].copy(),
        detrend=detrend,
        standardize=None,
        confounds=regressors,
        sample_mask=np.flatnonzero(motion[:frames] <= 0.5) if censor else None,
        filter="butterworth" if highPass or lowPass else False,
        high_pass=highPass,
        low_pass=lowPass,
        t_r=SECONDS,
    )
    return [float(f"{w:.13g}") for w in MEASURES[measure](cleaned)[np.triu_indices(4, k=measure != "covariance")]]


band, regress, censor = {"highPass": 0.01, "lowPass": 0.1}, {"confounds": ["trans_*", "csf"]}, {"censor": {"motion": 0.5}}
steps = [{"detrend": True}, regress, {"highPass": 0.02}, {"lowPass": 0.08}, band, band | censor]
steps += [{"detrend": True} | regress | censor, {"detrend": True} | band | regress, {"detrend": True} | band | regress | censor]
cases = [(FRAMES, {"measure": "covariance"} | step) for step in steps]
cases += [(frames, {"measure": measure} | step) for measure in ["spearman", "phase-locking"] for frames, step in [(FRAMES, {}), (FRAMES - 1, band)]]
cases = [(frames, {"confounds": [], "repetitionTime": SECONDS} | options) for frames, options in cases]
reference = {
    "signals": signals.tolist(),
    "confounds": dict(zip(NAMES, confounds.T.tolist()), motion=motion.tolist()),
    "cases": [{"frames": frames, "options": options, "weights": weights_of(frames, **options)} for frames, options in cases],
}
Path(__file__).with_suffix(".json").write_text(json.dumps(reference))
