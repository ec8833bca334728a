#!/usr/bin/env python3
"""Matrices whose multiplicities follow from how they are built get a cheap witness, which is accepted.

The entries are long, so that the polynomial of all values is worth avoiding. Rows and columns are shuffled
and given signs, which hides the symmetry and keeps the values.
"""
import collections
import itertools
import json
import os
import random
import subprocess
import sys
import tempfile
from fractions import Fraction

sys.path.insert(0, "tests/check")
from harness import Tap, verdicts

VERIFY = os.path.join(os.environ.get("DLCE_BUILD", "build"), "dlce-verify")
SEED = int(os.environ.get("DLCE_SEED", 1))
print(f"# seed {SEED}")
rng, tap = random.Random(SEED), Tap()


def number():
    return rng.randint(-2**400, 2**400)


def dense(rows, cols):
    return [[number() for _ in range(cols)] for _ in range(rows)]


def turned(A):
    return [list(column) for column in zip(*A)]


def skew(n):
    A = dense(n, n)
    return [[A[i][j] - A[j][i] for j in range(n)] for i in range(n)]


def real_form(A, B):
    return [a + [-x for x in b] for a, b in zip(A, B)] + [b + a for a, b in zip(A, B)]


def diagonal(*blocks):
    widths = [len(block[0]) for block in blocks]
    return [[0] * sum(widths[:k]) + row + [0] * sum(widths[k + 1:])
            for k, block in enumerate(blocks) for row in block]


def kernel(points, distance):
    """An entry depends only on the `distance` of two points."""
    values = collections.defaultdict(number)
    return [[values[distance(p, q)] for q in points] for p in points]


def circulant(n):
    return kernel(range(n), lambda i, j: (i - j) % n)


def cube(side):
    return kernel(list(itertools.product(range(side), repeat=3)),
                  lambda p, q: sum((x - y) ** 2 for x, y in zip(p, q)))


def outer_square(A):
    return [[x * y for x in a for y in b] for a in A for b in A]


def near_identity(n, rank):
    u = [[rng.randint(-2**20, 2**20) for _ in range(rank)] for _ in range(n)]
    return [[(i == j) + sum(map(int.__mul__, u[i], u[j])) for j in range(n)] for i in range(n)]


def hidden(A):
    rows, cols = ([(k, rng.choice([-1, 1])) for k in rng.sample(range(n), n)] for n in (len(A), len(A[0])))
    return [[s * t * A[i][j] for j, t in cols] for i, s in rows]


def text(A):
    return "".join(" ".join(map(str, row)) + "\n" for row in A)


def expect(name, case, multiplicities, witnesses, *options):
    """`multiplicities` says how many values have each."""
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "certificate.json")
        run = subprocess.run([VERIFY, *(options or ["--lean"]), "--cert", path, "-"], text=True, check=False,
                             input=case if isinstance(case, str) else text(hidden(case)), capture_output=True)
        if run.returncode != 0:
            tap.check(False, name, run.stdout + run.stderr)
            return
        with open(path, encoding="utf-8") as file:
            certificate = json.load(file)
    step = certificate["steps"][0]
    found = (collections.Counter(value["multiplicity"] for value in step["singular_values"]),
             " ".join(sorted(key for key, value in step["witness"].items() if value)),
             *verdicts([certificate]))
    tap.check(found == (multiplicities, witnesses, "accepted"), f"{name}: {witnesses}", found)


block, small = dense(12, 15), dense(6, 6)
expect("skew-symmetric", skew(25), {2: 12}, "symmetries")
expect("skew-symmetric, to three digits", skew(24), {2: 12}, "symmetries", "--lean", "--digits", "3")
expect("circulant", circulant(24), {1: 2, 2: 11}, "symmetries")
expect("a wide real form", real_form(block, dense(12, 15)), {2: 12}, "symmetries")
expect("a real form of a skew matrix", real_form(skew(12), skew(12)), {4: 6}, "symmetries")
expect("three equal blocks", diagonal(block, block, block), {3: 12}, "symmetries")
expect("a block and its transpose", diagonal(block, turned(block)), {2: 12}, "symmetries")
expect("the same, padded", diagonal(block, turned(block), [[0, 0]]), {2: 12}, "symmetries", "--compact")
expect("blocks that repeat unequally", diagonal(block, block, small, small, small, dense(5, 5)),
       {1: 5, 2: 12, 3: 6}, "symmetries")
expect("three equal circulants", diagonal(*[circulant(11)] * 3), {3: 1, 6: 5}, "symmetries")
# Under the cube's group, its 27 points are 4 A1g + A2u + 2 Eg + 3 T1u + 2 T2g + T2u.
expect("a cube", cube(3), {1: 5, 2: 2, 3: 6}, "symmetries")
expect("the identity and a matrix of rank 6", near_identity(40, 6), {1: 6, 34: 1}, "factors")
expect("the same, padded", diagonal(near_identity(40, 6), [[0]]), {1: 6, 34: 1}, "factors", "--compact")
# Five times the golden ratio and its inverse, from [5 5; 0 5] and from that turned by the angle of (3, 4).
expect("conjugate values in unlike blocks", diagonal(dense(20, 20), [[5, 5], [0, 5]], [[3, -1], [4, 7]]),
       {1: 20, 2: 2}, "factors")
expect("a skew matrix beside a value of three unlike blocks", diagonal(skew(20), [[5]], [[3, 4]], [[3], [4]]),
       {2: 10, 3: 1}, "factors symmetries")
expect("a Kronecker square beside them", diagonal(outer_square(small), [[5]], [[3, 4]], [[3], [4]]),
       {1: 6, 2: 15, 3: 1}, "factors polynomial")

# The values of A are 1, 2, 3, 5, 7, 11 and 13, and their products come in pairs.
# One long entry beside them makes the polynomial far too long.
v, values = [1, 2, 3, 4, 5, 6, 7], [1, 2, 3, 5, 7, 11, 13]
A = [[Fraction(140 * (i == j) - 2 * v[i] * v[j], 140) * values[j] for j in range(7)] for i in range(7)]
run = subprocess.run([VERIFY, "--all-values", "-"], text=True, check=False, capture_output=True,
                     input=text(diagonal(outer_square(A), [["200." + "0" * 30000 + "1"]])))
for words in ("Rank 50 of 50", "σ₃, σ₄ ≈ 143.0000000", "σ₅₀ ≈ 1.0000000", "each singular value of R",
              "the multiplicities and the singular vectors of R", "would pass the limit"):
    tap.check(run.returncode == 3 and words in run.stdout and "(multiplicity" not in run.stdout,
              f"past the limit the report has: {words}", run.stdout + run.stderr)
tap.finish()
