"""Writes large, dense lean certificates whose SVD is known by construction.

    planted.py ROWS COLS >certificate.json
"""
import json
import random
import sys

DECIMALS = 35


def reflection(rng, size, count):
    """The first columns of 1 - 2 v v^T / d with d = v^T v, times d; then v and d."""
    v = [rng.choice([-1, 1]) * rng.randint(1, 99) for _ in range(size)]
    d = sum(x * x for x in v)
    return [[d * (i == j) - 2 * v[i] * v[j] for j in range(count)] for i in range(size)], v, d


def ball(M, denominator):
    return {"mid": [[f"{x * 10**DECIMALS // denominator}e-{DECIMALS}" for x in row] for row in M],
            "rad": "1e-15"}


def planted(rows, cols, seed=0):
    """R = U Sigma V^T for two reflections and distinct values, with rows >= cols."""
    rng = random.Random(seed)
    (U, _, a), (V, v, b) = reflection(rng, rows, cols), reflection(rng, cols, cols)
    sigma = sorted(rng.sample(range(1, 2**30), cols), reverse=True)
    R = []
    for row in U:
        row = [x * s for x, s in zip(row, sigma)]
        along = 2 * sum(x * y for x, y in zip(row, v))
        R.append([f"{b * x - along * y}/{a * b}" for x, y in zip(row, v)])
    step = {"rows": rows, "cols": cols, "L": {"rows": rows, "cols": rows, "entries": []}, "R": R,
            "Rbar": {"rows": cols, "cols": cols, "entries": []}, "rank": cols,
            "singular_values": [{"mid": str(s), "rad": "1e-15", "multiplicity": 1} for s in sigma],
            "U": ball(U, a), "V": ball(V, b), "witness": {"polynomial": []}}
    counts = {"dim": rows + cols, "first_class": rows - cols, "second_class": 0}
    slices = [{**counts, "real": rows, "fixed": 0, "gauge": 0, "open": rows - cols}, {**counts, "real": cols}]
    return {"format": "dlce-certificate", "version": 2, "detail": "lean", "name": "planted", "q": rows,
            "digits": 15, "steps": [step],
            "global": {"dim_solutions": 2 * rows, "propagating": cols, "slices": slices}}


if __name__ == "__main__":
    json.dump(planted(int(sys.argv[1]), int(sys.argv[2])), sys.stdout)
