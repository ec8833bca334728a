#!/usr/bin/env python3
"""Whole histories through dlce-verify, with every certificate put to dlce-check."""
import csv
import io
import json
import os
import random
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path

sys.path.insert(0, "tests/check")
from harness import Tap

BUILD = Path(os.environ.get("DLCE_BUILD", "build")).resolve()
DATA = Path(os.environ.get("DLCE_DATA", os.devnull))
PRIME = 2**31 - 1
tap, scratch = Tap(), tempfile.TemporaryDirectory()
folder = Path(scratch.name)


def run(program, *arguments, text=""):
    return subprocess.run([BUILD / program, *map(str, arguments)], input=text, capture_output=True,
                          encoding="utf-8")


def certified(text, *flags, case="-"):
    """The certificate, or None unless both programs are content."""
    path = folder / "certificate.json"
    if run("dlce-verify", "--cert", path, *flags, case, text=text).returncode or run("dlce-check",
                                                                                     path).returncode:
        return None
    return json.loads(path.read_text())


def solutions(text):
    """{(problem, parameter, slice): x + p}"""
    found = {}
    for row in csv.DictReader(io.StringIO(run("dlce-verify", "--solutions", "-", "-", text=text).stdout)):
        x, p = found.setdefault((row["problem"], int(row["parameter"]), int(row["slice"])), ([], []))
        x.append(Fraction(row["x"]))
        p.append(Fraction(row["p"]))
    return {key: x + p for key, (x, p) in found.items()}


def vector(text):
    return [Fraction(word) for word in text.split()]


def says(name, text, *phrases, status=0, flags=()):
    result = run("dlce-verify", *flags, "-", text=text)
    output = " ".join((result.stdout + result.stderr).split())
    missing = [phrase for phrase in phrases if phrase not in output]
    tap.check(result.returncode == status and not missing, name,
              f"exit {result.returncode}, without {missing}")


NARROWS = "slice 1 2 3\nslice - 5 -\ntimelike 1 5, 2 5, 3 5\n"
WIDENS = "slice - 2 -\nslice 4 5 6\ntimelike 2 4, 2 5, 2 6\n"
EX5, EX6 = (Path(f"cases/ex{n}.txt").read_text() for n in (5, 6))

# The paper's states on its lattices. Each y_1 is printed there, or is the printed E times y_0.
for name, lattice, start, end, parameters in [
        ("6.1", "strip UDUDUD\n", "1 0 0 0 0 0", "3/4 -1/2 3/4 3/8 -3/4 3/8", 0),
        ("6.2", NARROWS, "2 0 0 -1 0 0", "0 1/2 0 0 -1 0", 0),
        ("6.3", WIDENS, "0 1 0 0 1 0", "7/6 7/6 7/6 1/3 1/3 1/3", 2),
        ("6.4", "strip UDUD\n", "1 0 0 2", "3/4 3/4 1 1", 1)]:
    found = solutions(f"{lattice}state 0 = [{start}]\n")
    tap.check(found.get(("forward", 0, 1)) == vector(end) and max(key[1] for key in found) == parameters,
              f"the state of Example {name} evolves as printed", str(found))
found = solutions("strip UDUDUD\nstate 1 = [3/4 -1/2 3/4 3/8 -3/4 3/8]\n")
tap.check(found.get(("backward", 0, 0)) == vector("1 0 0 0 0 0"), "and that of 6.1 evolves back")
says("free parameters are shown along the paper's F", "strip UDUD\nstate 0 = [1 0 0 2]\n",
     "x = (3/4 - λ₁, 3/4 + λ₁), p = (1 - 2λ₁, 1 + 2λ₁)", "1 free parameter")
says("the state of 6.2 is on the surface but no representative", NARROWS + "state 0 = [2 0 0 -1 0 0]\n",
     "on the pre-constraint surface, with a part in its ω-null space", "x = (*, 1/2, *)")
says("that of 6.3 is a representative", WIDENS + "state 0 = [0 1 0 0 1 0]\n", "in its representative space")
says("a state off the surface is an answer", "strip UDUD\nstate 0 = [1 0 0 0]\n",
     "off the pre-constraint surface", "2x₁ - 2x₂ + p₁ - p₂ must be 0, and is 2", "no global solution")
says("so is one that a later constraint stops", EX6 + "state 0 = [1 0 0 0 0 0]\n", "cannot reach slice 2")

# A free particle has the action (x' - x)^2 / 2t over t steps.
PARTICLE = "step repeat 4\nL = [-1]\nR = [1]\nRbar = [1]\n"
says("a boundary value problem with one solution", PARTICLE + "boundary [0] [8]\n",
     "one solution", "slice 3 x = (6), p = (2)", "The action is 8.")
says("the action on a state's solution", PARTICLE + "state 2 = [4 2]\n", "The action on that solution is 8.")
# Two quarter turns of an oscillator take every x to -x.
HALF_TURN = "step repeat 2\nR = [1]\n"
says("one with a family", HALF_TURN + "boundary [1] [-1]\n", "a family of solutions", "x = (λ₁), p = (-1)")
says("one with none", HALF_TURN + "boundary [1] [2]\n", "no solution", "x₁ + x′₁ must be 0, and is 3")
says("its effective action constrains the boundary", HALF_TURN + "effective 0 2\n", "x₁ + x′₁ = 0")

written = folder / "effective.txt"
run("dlce-verify", "--effective-case", written, "-", text=PARTICLE + "effective 0 4\n")
step = (certified("", case=written) or {"steps": [{}]})["steps"][0]
tap.check([step.get(key) for key in ("L", "R", "Rbar")] == [[["-1/4"]], [["1/4"]], [["1/4"]]],
          "the effective action of a free particle is written as one step", str(step)[:200])
refused = folder / "refused"
says("with constraints it is refused", HALF_TURN + "effective 0 2\n", "1 constraint on its boundary",
     status=2,
     flags=("--effective-case", refused))
says("and without an effective line", HALF_TURN, '"effective 0 2"', status=2,
     flags=("--effective-case", refused))
says("as are solutions without a state", HALF_TURN, '"state" or "boundary"', status=2,
     flags=("--solutions", refused))
tap.check(not refused.exists(), "a refusal leaves no file")

says("virtual vertices are kept apart", EX5, "dim S = 6", "2 for what propagates",
     "4 for the virtual variables",
     "Representative solutions",
     "1 3 0 2 2 0 2 0 4 3 0 0 0")
says("equal rows are folded", "strip UDUDUDUD repeat 100000\n", "1-99998 4 6 1 1 0 2 3 1 0 0")
says("and so are rows that take turns", "strip UDUDU\nstrip DUDUD\n" * 20, "these 2 rows repeat up to slice")
LONG = "strip UDUDUD repeat 200\nstate 0 = [1 0 0 0 0 0]\n"
says("a long evolution is shortened", LONG, "≈", "--solutions")
tap.check(len(solutions(LONG)) == 201, "but written in full")
says("one too long to hold is undecided, though it is known to exist",
     "step repeat 3000\nL = [1e3000]\nR = [1]\nstate 0 = [1 0]\n", "extends to a global solution", "256 MB",
     status=3)

for side, steps in (2, 2), (2, 7), (3, 2), (3, 3), (4, 3):
    case = run("dlce-gen", "maxwell", "--size", side, "--steps", steps).stdout
    found = (certified(case) or {}).get("global")
    tap.check(bool(found) and found["propagating"] == side**2 + 1 and
              all((s["first_class"], s["second_class"]) == (2 * side**2 - 1, 0) for s in found["slices"]),
              f"Maxwell on a torus of side {side}, over {steps} steps")

# The equations of a gauge theory are redundant, which must not make their elimination quadratic in t. A_0 is
# free on the 4 sites of every slice but the first and the given one.
maxwell = run("dlce-gen", "maxwell", "--size", 2, "--steps", 5000).stdout
says("a constant potential stays put for 5,000 steps", maxwell + f"state 2500 = [{'1 ' * 8}{'0 ' * 16}]\n",
     "It is on D₂₅₀₀", "with 19996 free parameters", "is 0.")

if (DATA / "cdt/expected.json").exists():
    for name, expected in json.loads((DATA / "cdt/expected.json").read_text()).items():
        flags = ["--compact", "--digits", "3"] if expected["q"] > 20 else []
        certificate = certified("", *flags, case=DATA / "cdt" / name)
        found = certificate and {"ranks": [s["rank"] for s in certificate["steps"]],
                                 "dims": [s["dim"] for s in certificate["global"]["slices"]],
                                 **certificate["global"]}
        tap.check(bool(found) and all(found[key] == expected[key]
                                      for key in ("ranks", "dims", "propagating", "dim_solutions")), name)
else:
    tap.check(True, "# SKIP the public data is absent")


def random_step(rng, q):
    """A signed sum of a few squares, which makes gauge freedom likely; sometimes off by the first prime."""
    forms = [(rng.choice((1, -1)), [rng.choice((0, 0, 1, -1, 2)) for _ in range(2 * q)])
             for _ in range(rng.randint(1, q))]
    h = [[sum(sign * f[i] * f[j] for sign, f in forms) for j in range(2 * q)] for i in range(2 * q)]
    if rng.random() < 0.3:
        i, j = rng.randrange(2 * q), rng.randrange(2 * q)
        h[i][j] = h[j][i] = h[i][j] + PRIME

    def block(top, left):
        return "[" + "; ".join(" ".join(map(str, row[left:left + q])) for row in h[top:top + q]) + "]"
    return f"step\nL = -1 * {block(0, 0)}\nR = -1 * {block(0, q)}\nRbar = {block(q, q)}\n"


rng, rejected, seen = random.Random(int(os.environ.get("DLCE_SEED", 1))), [], set()
for number in range(40 * int(os.environ.get("DLCE_TEST_SCALE", 1))):
    q, t = rng.randint(1, 4), rng.randint(1, 6)
    kinds, start = [random_step(rng, q) for _ in range(3)], rng.randrange(t)
    case = "".join(rng.choices(kinds, k=t)) + f"effective {start} {rng.randint(start + 1, t)}\n"
    certificate = certified(case, *(["--compact"] if number % 4 == 0 else []))
    if not certificate:
        rejected.append(case)
        continue
    witness = certificate["global"]["witness"]
    seen |= {key for key in ("gauge", "windows") if witness[key]} | {witness["prime"] == str(PRIME)}
tap.check(not rejected, "dlce-check accepts the certificates of random degenerate systems", str(rejected[:1]))
tap.check(seen == {"gauge", "windows", True, False}, "which needed each kind of witness, and later primes")
found = certified(f"step repeat 2\nL = [{PRIME}]\nR = [1]\n")
tap.check(bool(found) and found["global"]["witness"]["prime"] != str(PRIME),
          "a prime that suits the counts but not the null directions is replaced")
tap.finish()
