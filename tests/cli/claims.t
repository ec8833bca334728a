#!/usr/bin/env python3
"""Claims, through dlce-verify. Expected values are the paper's, or worked out from a construction."""

import math
import random
import re
import sys

sys.path.insert(0, "tests/compare")
from points import check, done_testing, expect, run

EX1 = "step\nL = -1/2*[6 1 1; 1 6 1; 1 1 6]\nR = [2 0 2; 2 2 0; 0 2 2]\nRbar = 1/2*[6 1 1; 1 6 1; 1 1 6]\n"
EX2 = "step\nL = -1/2*[2 1 1; 1 2 1; 1 1 2]\nR = [0 2 0; 0 2 0; 0 2 0]\nRbar = [0 0 0; 0 6 0; 0 0 0]\n"
EX4 = "step\nL = [-3 -1; -1 -3]\nR = [2 2; 2 2]\nRbar = [3 1; 1 3]\n"
SHEAR = "step\nR = [1 1; 0 1]\n"  # its singular values are the golden ratio and its inverse
DIAGONAL = "step\nR = [3 0 0; 0 2 0; 0 0 0]\n"
STATE2, STATE4 = "state 0 = [2 0 0 -1 0 0]\n", "state 0 = [1 0 0 2]\n"
BIG, SMALL = "sqrt((5+sqrt(5))/10)", "sqrt((5-sqrt(5))/10)"


def verify(case, *claims, options=()):
    return run("dlce-verify", *options, "-", given=case + "".join(f"claim {claim}\n" for claim in claims))


def holds(case, *claims):
    expect("holds: " + "; ".join(claims)[:90], verify(case, *claims), 0)


def refuted(case, claims, *words):
    claims = [claims] if isinstance(claims, str) else claims
    expect("refuted: " + "; ".join(claims)[:90], verify(case, *claims), 1, *words)


def refused(case, claim, *words):
    expect("refused: " + claim, verify(case, claim), 2, *words)


status, text = run("dlce-verify", "cases/ex4-as-printed.txt")
check(status == 1 and re.findall(r"(?:row|entry) .*claimed.*", text) == [
    "row 2, column 2: claimed -sqrt(2), true sqrt(2)",
    "row 2, column 2: claimed -sqrt(2)/2, true sqrt(2)/2",
    "entry 1: claimed 5*sqrt(2)/2, true 3*sqrt(2)",
    "entry 1: claimed 5*sqrt(2)/2, true 3*sqrt(2)"], "Example 6.4 is refuted at exactly its misprints", text)

# Singular values
holds(EX1, "singular_values = [4 2]", "multiplicities = [1 2]", "sigma = [4; 2; 2]")
holds(SHEAR, "sigma = [(sqrt(5)+1)/2, (sqrt(5)-1)/2]",
      "singular_values = [sqrt((3+sqrt(5))/2), 2/(1+sqrt(5))]")
holds("step\nR = [0 0; 0 0]\n", "rank = 0", "singular_values = []", "sigma = [0 0]", "U = 1/5*[3 4; 4 -3]")
refuted(EX1, "singular_values = [4 2+1e-200]", "entry 2")
refuted(SHEAR, "sigma = [(sqrt(5)+1)/2 + 1e-60, (sqrt(5)-1)/2]", "entry 1", "too large by 1.0e-60")
refuted(SHEAR, "sigma = [(sqrt(5)+1)/2, (sqrt(5)-1)/2 - 3e-100]", "entry 2", "too small by 3.0e-100")
refuted(SHEAR, "pinv = [1+1e-900, -1; 0, 1]", "row 1, column 1", "differ by less than")
refuted(SHEAR, "pinv = [1 -1; 0 1+2e-220]", "too large by 2.0e-220")
refuted(EX2, ["U1 = 1/sqrt(3)*[1 1 1]", "U1 = [1/sqrt(3), 1/sqrt(3), 1/sqrt(3)+1e-90]"], "entry 3",
        "too large by 1.0e-90")
refuted(SHEAR, "sigma = [(sqrt(5)+1)/2, (1-sqrt(5))/2]", "entry 2")
refuted(SHEAR, "sigma = [(sqrt(5)-1)/2, (sqrt(5)+1)/2]", "ascend")
refuted("step\nR = [1 0; 0 1+1e-80]\n", "sigma = [1 1]", "entry 1")
refuted(EX2, "sigma = [2*sqrt(3) 1e-200 0]", "entry 2")
refuted(EX1, "singular_values = [4 2 2]", "sigma has all")
refuted(EX1, "multiplicities = [2 1]", "entry 1: claimed 2, true 1")

# Any valid choice, and only those
holds(SHEAR, f"U = [{BIG}, -{SMALL}; {SMALL}, {BIG}]", f"V = [{SMALL}, -{BIG}; {BIG}, {SMALL}]")
holds(EX2, "Vt = [0 -1 0; 3/5 0 4/5; 4/5 0 -3/5]", "F = 1/5*[3 4; 0 0; 4 -3; 0 0; 0 0; 0 0]")
holds(EX2, "null_Rt = [1 sqrt(2); -1 0; 0 -sqrt(2)]", "null_R = [1 1; 0 0; 0 7]", "U1 = -1/sqrt(3)*[1 1 1]")
holds(EX1, "F = []", "null_R = []", "C = [0 0 0 0 0 0; 0 0 0 0 0 0; 0 0 0 0 0 0]")
refuted(SHEAR, [f"U = [{BIG}, -{SMALL}; {SMALL}, {BIG}]", f"V = [{SMALL}, {BIG}; {BIG}, -{SMALL}]"],
        "valid on its own")
refuted(EX2, "V = [0 1 0; 0 0 1; 1 0 0]", "this is Vᵀ")
refuted(EX2, ["V = [0 0 1; 1 0 0; 0 1 0]", "F = [1 0; 0 0; 0 1; 0 0; 0 0; 0 0]"], "same signs and bases as V")
refuted(EX2, "F = [2 0; 0 0; 0 1; 0 0; 0 0; 0 0]", "row 1, column 1: claimed 2")
refuted(EX2, "V = [0 1e-200 1; 1 0 0; 0 1 0]", "claim V")
refuted(DIAGONAL, "V = [0 1 0; 1 0 0; 0 0 1]", "claim V")
refuted(DIAGONAL, "V1 = [1 0; 0 0; 0 1]", "claim V1")
refuted(DIAGONAL, "Wddot = [" + "0 0 0 0 0 0;" * 6 + "]", "claim Wddot")
refuted(EX2, "null_R = [1 2; 0 0; 1 2]", "not independent")
refuted(EX2, "null_R = [1 sqrt(2); 0 0; sqrt(2) 2]", "not independent")
refuted(EX2, "null_Rt = [1 sqrt(2); -1 0; 0 sqrt(2)]", "null space")
refuted(EX2, "null_R = [1; 0; 0]", "must be 3×2")

# Coordinates of states with no claimed basis
holds(EX2 + STATE2, "ydot = [-sqrt(3) 0 0 2/sqrt(3) 0 sqrt(8/3)]", "yddot = [-sqrt(3) 0 0 2/sqrt(3) 0 0]")
holds(SHEAR + "state 0 = [1 0 0 0]\n", f"ydot = [0, 0, {BIG}, -{SMALL}]")
holds(EX4 + "state 1 = [3/4 3/4 1 1]\n", "yddot = 1/sqrt(2)*[6 0 -1 0]")
refuted(SHEAR + "state 0 = [1 0 0 0]\n", f"ydot = [0, 0, {SMALL}, {BIG}]", "claim ydot")
refuted(EX4 + STATE4, "ydot = 1/sqrt(2)*[6 0 1 1]", "entry 3")
refuted(EX4 + STATE4, ["ydot = 1/sqrt(2)*[6 0 -1 1]", "yddot_next = 1/sqrt(2)*[-6 0 1 0]"],
        "valid on its own")

# The rational adapted bases: A = [1 1; 1 -1] and B = [1/8 1; 1/8 -1]
WDOT = "Wdot_rational = [4 4 1 1; 2 -2 1 -1; -1/2 -1/2 0 0; -1/2 1/2 0 0]"
WDDOT = "Wddot_rational = [4 4 0 0; 1/2 -1/2 0 0; -1/2 -1/2 1/8 1/8; -2 2 1 -1]"
SCALED = "Wddot_rational = [1/2 1/2 0 0; 1/2 -1/2 0 0; -4 -4 1 1; -2 2 1 -1]"
holds(EX4, WDOT, WDDOT)
holds(EX4, SCALED)
refuted(EX4, [WDOT, SCALED], "Wdot_rational fixes")
refuted(EX4, WDOT.replace("2 -2", "2 2"), "row 2, column 2")

# One step has one choice, however often a key is claimed.
ONE = "step\nR = [1]\n"
refuted(ONE, ["Wdot_rational = [0 1; -1 0]", "Wdot_rational = [0 2; -1/2 0]"], "earlier Wdot_rational")
refuted(ONE,
        ["Wdot_rational = [0 1; -1 0]", "Wdot_rational = [0 2; -1/2 0]", "Wddot_rational = [2 0; 0 1/2]"],
        "REFUTED   claim Wddot_rational")
refuted(EX4, [WDDOT, SCALED], "earlier Wddot_rational")
refuted(EX4, [WDOT, WDDOT, WDDOT.replace("1/2 -1/2 0 0", "-1/2 1/2 0 0").replace("-2 2 1 -1", "2 -2 -1 1")],
        "earlier")
holds(EX4, WDOT, WDDOT, WDOT, WDDOT)
holds(ONE + "claim Wdot_rational = [0 1; -1 0]\n" + ONE, "Wdot_rational = [0 2; -1/2 0]")
NOTHING = "step\nR = [0]\n"
for case, key, value in ([(ONE, key, "[1.0]") for key in ("U", "V", "Vt", "U1", "V1")] +
                         [(NOTHING, "U2", "[1.0]"), (NOTHING, "V2", "[1.0]"), (NOTHING, "F", "[1.0; 0.0]"),
                          (NOTHING, "Fbar", "[1.0; 0.0]"), (ONE, "Wdot", "[0.0 1.0; -1.0 0.0]"),
                          (ONE, "Wddot", "[1.0 0.0; 0.0 1.0]"),
                          (ONE + "state 0 = [1 2]\n", "ydot", "[2.0 -1.0]"),
                          (ONE + "state 0 = [1 2]\n", "yddot_next", "[2.0 -1.0]"),
                          (ONE + "state 1 = [1 2]\n", "yddot", "[1.0 2.0]")]):
    for manner in "", "rounded ":
        refuted(case, [f"{manner}{key} = {value}", f"{manner}{key} = -1*{value}"], "valid on its own")
holds(EX4, "null_R = [1 -1]", "null_R = [-2 2]")

# Slices and the whole case. D_0 is the pre-constraint surface, the null space of the paper's C.
holds(EX4, "D_0 = [1 0 0; 1 0 1; 0 1 2; 0 1 0]", "dims = [3 3]", "dims 1 = 3", "propagating = 1",
      "dim_solutions = 4",
      "first_class = [1 1]", "second_class = [0 0]")
holds(EX1 + EX2, "rank = 1", "rank 0 = 3", "rank_1 = 1")
holds("step repeat 2\nL = [1]\nR = [2]\nRbar = [5]\n", "K = [1 2 0; 2 -4 2; 0 2 -5]")
refuted(EX4, "D 1 = [1 0 0; 1 0 1; 0 1 2; 0 1 0]", "do not all lie in")
refuted(EX4, "propagating = 2", "claimed 2, true 1")

# Rounded claims
holds(EX2, "rounded singular_values = 3.464", "rounded pinv = [0 0 0; 0.17 0.167 0.2; 0 0 0]")
holds(EX2, "rounded singular_values = 3.4641016151377545870548926830117447338856105076208")
holds("step\nR = [2.5]\n", "rounded sigma = 2", "rounded sigma = 3")
holds(EX2, "rounded null_Rt = [0.33 0.7071; 0.33 -0.7071; -0.67 0]")
holds(EX2, "V = [0 0 1; 1 0 0; 0 1 0]", "rounded U1 = [0.577 0.577 0.577]")
refuted(EX2, "rounded singular_values = 3.465", "true 3.4641")
refuted(EX2, "rounded singular_values = 3.4641016151377545870548926830117447338856105076207", "claim rounded")
refuted(EX2, "rounded pinv = [0 0 0; 0.166 0.167 0.167; 0 0 0]", "row 2, column 1")
refuted(EX2, "rounded null_Rt = [0.33 0.7071; 0.33 -0.7071; -0.68 0]", "null space")
refuted(EX2, "rounded U = [0.577 -0.708 -0.408; 0.577 0.000 0.816; 0.577 0.707 -0.408]", "row 1, column 2")
refuted(EX2, ["V = [0 0 1; 1 0 0; 0 1 0]", "rounded U1 = -1*[0.577 0.577 0.577]"], "valid on its own")
expect("few digits of output do not weaken a claim",
       verify(EX2, "rounded U1 = [0.5773502692 0.5773502692 0.5773502692]", options=["--digits", "2"]), 0)


def written(rows, places):
    return "[" + "; ".join(" ".join(f"{x:.{places}f}" for x in row) for row in rows) + "]"


def turned(rows, first, rng):
    """The columns from `first` on, in a random orthonormal basis."""
    rows = [list(row) for row in rows]
    for a in range(first, len(rows[0])):
        for b in range(first, a):
            angle = rng.uniform(0, 2 * math.pi)
            c, s = math.cos(angle), math.sin(angle)
            for row in rows:
                row[a], row[b] = c * row[a] + s * row[b], s * row[a] - c * row[b]
    return rows


rng = random.Random(1)
r2, r3, r6 = 2 ** -0.5, 3 ** -0.5, 6 ** -0.5
PAPER_UV = [[r3, 0, -2 * r6], [r3, -r2, r6], [r3, r2, r6], [r3, -r2, -r6], [r3, 0, 2 * r6], [r3, r2, -r6]]
HADAMARD = [[(-1) ** bin(i & j).count("1") / 2 for j in range(4)] for i in range(4)]
case = ""
for _ in range(15):
    both = turned(PAPER_UV, 1, rng)
    case += f"{EX1}claim rounded U = {written(both[:3], rng.randint(2, 8))}\n"
    case += f"claim rounded V = {written(both[3:], rng.randint(2, 8))}\n"
expect("U and V of Example 6.1 hold when turned at random and rounded", verify(case), 0)
ONES = "step\nR = [1 1 1 1; 1 1 1 1; 1 1 1 1; 1 1 1 1]\n"
expect("so does a null space of three dimensions",
       verify("".join(f"{ONES}claim rounded V = {written(turned(HADAMARD, 1, rng), 4)}\n"
                      for _ in range(15))), 0)
spoilt = turned(HADAMARD, 1, rng)
spoilt[2][3] += 0.001
refuted(ONES, f"rounded V = {written(spoilt, 4)}", "row 3")

# Malformed claims
refused(EX4, "rnak = 1", ":5:7:", 'did you mean "rank"')
refused(EX4, "wdot = 1", 'did you mean "Wdot"')
refused(EX4, "temperature = 1", "docs/claims.md")
refused(EX4, "ydot = [1 0 0 0]", "no state above")
refused(EX4 + "state 1 = [0 0 0 0]\n", "ynext = [0 0 0 0]", "slice 1 is the last")
refused(EX4, "rank 1 = 1", "no step 1")
refused(EX4, "D = [1]", "D_0")
refused(EX4, "D_2 = [1]", "no slice 2")
refused(EX4, "propagating 0 = 1", "takes no number")

# Results without their virtual variables. R = [1 2] has sigma = sqrt(5) and v = (1, 2)/sqrt(5).
WIDE = "step\nL = 3\nR = [1 2]\n"
holds(WIDE, "R = [1 2]", "L = 3", "pinv = [1; 2]/5", "P = 0", "C = [0 0]", "null_Rt = []", "sigma = sqrt(5)",
      "Sigma = [sqrt(5) 0]", "U = -1", "Wdot = [3 -1; 1 0]", "E = [-3/5 1/5; -6/5 2/5; -1 0; -2 0]",
      "Wdot_rational = [-3 1; -1 0]", "V = -[1; 2]/sqrt(5)")
holds(WIDE, "rounded U = 1.00", "rounded Wdot = [-3.0 1.0; -1.0 0.0]", "rounded Vt = [0.447 0.894]")
refuted(WIDE, "E = [-3/5 1/5; -6/5 2/5; -1 0; -2 7]", "row 4, column 2: claimed 7, true 0")
refuted(WIDE, ["U = 1", "V = -[1; 2]/sqrt(5)"], "same signs")
refuted(WIDE, "rounded U = 0.99")

# The first claim takes u = -e1, so the second is wrong by 4.
expect("a sign error is not called very near",
       verify("step\nR = [2 0; 0 1]\nstate 0 = [1 0 0 0]\nclaim ydot = [0 0 1 0]\nstate 0 = [2 0 0 0]\n",
              "ydot = [0 0 -2 0]"), 1, "claimed -2, nearest valid 2", without="very near")

# The paper's dotWinv and ddotW3, with U = V = [1 -1; 1 1]/sqrt(2) and Sigmabar = diag(4, 1).
holds(EX4, "U = [1 -1; 1 1]/sqrt(2)", "Wdot_inverse = [0 0 -1 1; 0 0 -1 -1; 1 -1 4 -2; 1 1 4 2]/sqrt(2)",
      "Wddot_inverse = [1/4 -1 0 0; 1/4 1 0 0; 1 -2 4 -1; 1 2 4 1]/sqrt(2)")
holds(EX4, "Wddot_inverse = [1/4 1 0 0; 1/4 -1 0 0; 1 2 4 1; 1 -2 4 -1]/sqrt(2)")
refuted(EX4, "Wddot_inverse = [1 -1 0 0; 1 1 0 0; 4 -2 1 -1; 4 2 1 1]/sqrt(2)")
holds(EX4, "symplectic = [sqrt(2) 5; 0 1/sqrt(2)]")
refuted(EX4, "symplectic = [0 1 0 0; 1 0 0 0; 0 0 1 0; 0 0 0 1]", "ω of columns 1 and 3 is not 1")
refuted(EX4, "symplectic = 1", "even size")
refused(EX4, "rounded symplectic = [1 0; 0 1]", "exactly")

# On D_0 of Example 6.4, (u; Lu) is null for u = (1, -1), and (0 0 1 1) is not.
holds(EX4 + STATE4 + "state 0 = [2 -1 -2 4]\n", "omega = 0", "equivalent = 1")
holds(EX4 + STATE4 + "state 0 = [1 0 1 3]\n", "omega = 1", "equivalent = 0")
holds(EX4 + "state 0 = [1 0 0 0]\n" * 2, "equivalent = 0")
refuted(EX4 + STATE4 + "state 0 = [1 0 1 3]\n", "omega = -1")
refused(EX4 + STATE4, "omega = 0", "two states")
done_testing()
