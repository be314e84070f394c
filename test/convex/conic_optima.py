"""Writes the optima that conic_test.ts expects. It needs cvxpy, and none of this project's code.

python test/convex/conic_optima.py > test/solver/conic_optima.json
deno fmt test/convex/conic_optima.json
"""

import itertools
import json

import cvxpy as cp
import numpy as np

COUNT, P = 6, 5
PAIRS = [(0, 1, 1), (0, 2, 0.5), (1, 2, 1.5), (2, 3, 0.25), (3, 4, 1), (3, 5, 2), (0, 5, 0.125)]
# (lambda, nuclear, whether some entries are unobserved)
PENALTIES = [(0.5, 1, False), (3, 4, False), (0.5, 0, True), (4, 0, True), (1.5, 2, True)]


def draw(rng, directed):
    """Two groups of three networks with one-digit weights, and the entries that were observed."""
    networks = rng.integers(0, 4, (COUNT, P, P)) + rng.integers(0, 7, (2, P, P)).repeat(3, 0)
    observed = rng.random(networks.shape) > 0.15
    observed[1, 3, :] = observed[1, :, 3] = False
    if directed:
        return networks, observed
    mirror = lambda stack: np.triu(stack) + np.triu(stack, 1).transpose(0, 2, 1)
    return mirror(networks), mirror(observed)


def optimum(networks, observed, q, fusion, nuclear):
    u = [cp.Variable((P, P)) for _ in networks]
    loss = sum(cp.sum_squares(cp.multiply(o, x - v)) for o, x, v in zip(observed, networks, u)) / 2
    penalty = sum(w * cp.norm(u[i] - u[j], {1: "nuc", 2: "fro"}[q]) for i, j, w in PAIRS)
    rank = sum(cp.normNuc(v) for v in u)
    problem = cp.Problem(cp.Minimize(loss + fusion * penalty + nuclear * rank))
    problem.solve(cp.SCS, eps=1e-11, max_iters=200_000)
    assert problem.status == cp.OPTIMAL
    return round(problem.value, 8)


def spell(network, observed):
    """One word a row and one digit an entry, with ? where it is unobserved."""
    return " ".join("".join(row) for row in np.where(observed, network.astype(str), "?"))


rng, problems = np.random.default_rng(0), []
for directed in (False, True):
    networks, observed = draw(rng, directed)
    for masked in (False, True):
        mask = observed | (not masked)
        problems.append({
            "networks": [spell(x, o) for x, o in zip(networks, mask)],
            "optima": [
                {"q": q, "lambda": fusion, "nuclear": nuclear, "objective": optimum(networks, mask, q, fusion, nuclear)}
                for q, (fusion, nuclear, gaps) in itertools.product((1, 2), PENALTIES)
                if gaps == masked
            ],
        })
weights = [{"i": i, "j": j, "weight": w} for i, j, w in PAIRS]
print(json.dumps({"weights": weights, "problems": problems}))
