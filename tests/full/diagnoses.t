#!/usr/bin/python3
"""What dlce-compare says of bugs planted in docs/examples/evolution.py, and of rounded rational pairs."""

import json
import random
import sys

from sympy import Matrix, Rational, diag, eye, zeros

sys.path.insert(0, "tests/compare")
from points import done_testing, expect, run, write  # noqa: E402

with open("docs/examples/evolution.py") as file:
    SOURCE = file.read()
CASE = write("case.txt", """step
L = [1 2 0; 2 -1 1; 0 1 3]
R = [1 2 3; 0 1 4; 1 3 7]
Rbar = [2 0 1; 0 1 -1; 1 -1 5]
""")


def planted(right, wrong, *words, without=None):
    program = write("buggy.py", SOURCE.replace(right, wrong))
    outcome = run("dlce-compare", "--run", f"/usr/bin/python3 {program}", CASE)
    expect(f"{wrong} for {right}", outcome, 1, *words, without=without)


LOWER_LEFT = "the lower left block fails; it should be −Rᵀ − R̄R⁺L"
OTHERS = "blocks that pass: upper left, upper right, lower right"
planted("[-R.T - Rbar", "[R.T - Rbar", LOWER_LEFT, OTHERS, without="follows from")
planted("[-R.T - Rbar", "[-R - Rbar", LOWER_LEFT, OTHERS)
planted("P, Pbar = U2 @ U2.T", "P, Pbar = V2 @ V2.T", "the right block fails; it should be U₂U₂ᵀ")
planted("L, Rbar @ pinv]", "L, Rbar * pinv]", "the lower right block fails; it should be R̄R⁺",
        "blocks that pass: upper left, upper right, lower left")
planted("    zero =", "    scale = 1 / scale\n    zero =", "the upper left block fails; it should be Σ̄Vᵀ",
        "blocks that pass: upper right")
planted('"Wdot": np.block([[-U.T @ L, U.T], [-U.T, zero]])', '"Wdot": np.block([[zero, -U], [U, -L @ U]])',
        "likely slip: this is its inverse")
planted("V1 / sigma[:r] @", "V1 * sigma[:r] @", "mend this first; it is why these fail: E, Ebar",
        "it follows from the wrong pinv")
planted("V = Vt.T", "V = Vt", "this is Vᵀ, not V", "it is why these fail: pinv, E, Cbar, Ebar, F, Wddot")
expect("propagating is not halved", run("dlce-compare", CASE, "-", given='{"propagating": 4}'), 1,
       "half the rank of ω", "twice the true value")


def nearly_singular(q, rng):
    """An invertible matrix with a condition number near 1e9."""
    lower = Matrix(q, q, lambda i, j: 1 if i == j else rng.randint(-2, 2) if i > j else 0)
    upper = Matrix(q, q, lambda i, j: 1 if i == j else Rational(rng.randint(1, 5), 3) if i < j else 0)
    return upper * diag(*[1] * (q - 1), Rational(1, 7 * 10 ** 8)) * upper.T * lower


def blocks(a, b, c, d):
    return [[float(x) for x in row] for row in a.row_join(b).col_join(c.row_join(d)).tolist()]


rng = random.Random(1)
for q in 2, 3, 5:
    A, R, L = nearly_singular(q, rng), eye(q) + Matrix(q, q, lambda i, j: int(j == i + 1)), eye(q) * 2
    B = (A.T * R).inv()
    case = write("pair.txt", f"step\nL = {L.tolist()}\nR = {R.tolist()}\n")
    pair = {"Wdot_rational": blocks(-A.T * L, A.T, -A.inv(), zeros(q)),
            "Wddot_rational": blocks(B.inv(), zeros(q), zeros(q), B.T)}
    for keys in list(pair), ["Wdot_rational"], ["Wddot_rational"]:
        given = json.dumps({key: pair[key] for key in keys})
        expect(f"an ill-conditioned {keys} of size {q}, rounded",
               run("dlce-compare", case, "-", given=given), 0)
    pair["Wddot_rational"][0][0] *= 1 + 1e-6
    expect("but not with one entry a little off", run("dlce-compare", case, "-", given=json.dumps(pair)), 1)
done_testing()
