#!/usr/bin/env python3
"""dlce-gen export, against Python's own correct rounding of fractions and of square roots."""
import json
import math
import os
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path

BUILD = Path(os.environ.get("DLCE_BUILD", "build")).resolve()
results = []


def ok(passed, description):
    results.append(passed)
    print("ok" if passed else "not ok", len(results), "-", description)


def run(program, *arguments, text=None):
    return subprocess.run([BUILD / program, *arguments], input=text, capture_output=True, encoding="utf-8")


def export(text, *options):
    done = run("dlce-gen", "export", *options, "-", "-", text=text)
    return json.loads(done.stdout), done.returncode, done.stderr


def generate(recipe):
    return run("dlce-gen", *recipe.split()).stdout


def test_values():
    arrays, status, said = export("step\nR = [2 1 1; 1 0 -1; 3 1 0]")
    ok(status == 0 and said == "" and arrays["rank"] == 2, "an export is quiet")
    ok(arrays["pinv"] == [[x / 33 for x in row] for row in [[2, 5, 7], [5, -4, 1], [13, -17, -4]]], "pinv")
    ok([[abs(x) for x in row] for row in arrays["null_R"]] == [[1 / 3], [1], [1 / 3]], "a scaled null basis")

    arrays, status, _ = export(Path("cases/ex2.txt").read_text(encoding="utf-8"))
    ok(status == 0 and arrays["sigma"] == [math.sqrt(12), 0, 0],
       "Example 6.2 has the double nearest 2 sqrt 3")

    # The golden ratio and its inverse, in a block beside 3: U and V have zeros that no ball can show.
    arrays, status, _ = export("step\nR = [1 1 0; 0 1 0; 0 0 3]")
    root = Fraction(math.isqrt(5 * 10**200), 10**100)
    ok(arrays["sigma"] == [3, float((root + 1) / 2), float((root - 1) / 2)], "irrational singular values")
    zeros = [arrays[key][i][j] for key in "UV" for i, j in [(0, 0), (1, 0), (2, 1), (2, 2)]]
    ok(status == 0 and all(repr(x) == "0.0" for x in zeros), "entries that are zero are +0")

    arrays, status, said = export("step\nR = [0.1]")
    ok(status == 0 and arrays["pinv"] == [[10]] and "not all exact" in said, "rounded input gets a note")

    arrays, status, said = export("step\nR = [0.333333333333]", "--rationalise")
    ok(status == 0 and arrays["pinv"] == [[3]] and said.count("note") == 2, "so does input that is changed")


def test_ties_and_range():
    for numerator in (2**53 + 1, 2**53 + 3):
        tie = Fraction(numerator, 2**53)
        arrays, status, _ = export(f"step\nL = [{tie} 0; 0 0]\nR = [{tie} 0; 0 1/3]")
        even = float(tie)
        rounded = [arrays["sigma"][0], abs(arrays["Wdot"][0][0]), abs(arrays["Wddot"][0][0])]
        ok(status == 0 and rounded == [even] * 3, f"the tie {tie} goes to the even double")

    miss = Fraction(2**53 + 1, 2**53) + Fraction(1, 10**500)
    arrays, status, _ = export(f"step\nR = [1 1 0; 0 1 0; 0 0 {miss}]")
    ok(status == 0 and arrays["sigma"][1] == 1 + 2**-52, "a value 1e-500 above a tie goes up")

    arrays, status, said = export(f"step\nR = [1 1 0; 0 1 0; 0 0 {2**53 + 1}/{2**53}]")
    ok(status == 3 and "sigma is left out" in said and "sigma" not in arrays,
       "an unproved tie is not guessed")

    arrays, status, said = export("step\nR = [1 0; 0 1e-320]")
    ok(arrays["sigma"] == [1, 1e-320], "a subnormal singular value")
    ok(status == 3 and "pinv is left out: row 2, column 2" in said and "pinv" not in arrays, "overflow")


def quadratic(x, matrix, y):
    return sum(a * entry * b for a, row in zip(x, matrix) for entry, b in zip(row, y))


def maxwell_action(n, x, y):
    def at(field, part, a, b):
        return field[part * n * n + a % n * n + b % n]

    action = 0
    for a in range(n):
        for b in range(n):
            action += (at(y, 0, a, b) - at(x, 0, a, b) - at(y, 2, a + 1, b) + at(y, 2, a, b)) ** 2 / 2
            action += (at(y, 1, a, b) - at(x, 1, a, b) - at(y, 2, a, b + 1) + at(y, 2, a, b)) ** 2 / 2
            for f in (x, y):
                action -= (at(f, 0, a, b) + at(f, 1, a + 1, b) - at(f, 0, a, b + 1) - at(f, 1, a, b)) ** 2 / 4
    return action


def test_families():
    arrays, _, _ = export(generate("ring --size 3 --steps 2"))
    L = [[-3 if i == j else -0.5 for j in range(3)] for i in range(3)]
    ok(arrays["L_1"] == L and arrays["R_1"] == [[2, 0, 2], [2, 2, 0], [0, 2, 2]], "ring 3 is Example 6.1")
    ok(arrays["E_0"] == arrays["E_1"] and arrays["dims"] == [6, 6, 6] and "D_2" in arrays, "names of steps")

    arrays, _, _ = export(generate("maxwell --size 3 --steps 1"))
    x, y = [pow(3, k, 101) for k in range(27)], [pow(7, k, 103) for k in range(27)]
    form = quadratic(y, arrays["Rbar"], y) - quadratic(x, arrays["L"], x) - 2 * quadratic(x, arrays["R"], y)
    ok(form / 2 == maxwell_action(3, x, y), "maxwell has the stated action")

    arrays, _, _ = export(generate("dense --size 14"))
    ok({x for row in arrays["R"] for x in row} == set(range(-9, 10)), "dense has the integers from -9 to 9")

    for recipe in ("hilbert --size 21", "close --size 3", "graded --size 4 --decades 50", "planted --size 9"):
        _, status, said = export(generate(recipe + " --doubles"))
        ok(status == 0 and said == "", f"{recipe} is exact in doubles")


def digest(path):
    """With --rationalise, since an exported third is rounded."""
    return run("dlce-verify", "--rationalise", path).stdout.split("sha256:")[1].split()[0]


def test_files(folder):
    for case in ("cases/ex4.txt", "cases/ex5.txt", "cases/maxwell.txt"):
        for name in ("golden.json", "golden.npz", "golden.mat"):
            written = run("dlce-gen", "export", case, folder / name).returncode == 0
            ok(written and run("dlce-compare", case, folder / name).returncode == 0,
               f"{case} passes as {name}")
            ok(digest(folder / name) == digest(case), f"{name} is the system of {case} again")

    _, status, said = export("step\nR = [1]\nclaim rank = 0")
    ok(status == 1 and "refuted" in said, "a false claim is reported")
    done = run("dlce-gen", "export", "cases/ex1.txt", folder / "golden.csv")
    ok(done.returncode == 2 and ".npz" in done.stderr, "an unknown ending is refused")
    (folder / "R.npz").write_text("1 2\n3 4\n")
    done = run("dlce-gen", "export", folder / "R.npz", folder / "R.npz")
    ok(done.returncode == 2 and (folder / "R.npz").read_text() == "1 2\n3 4\n", "an input is not overwritten")
    done = run("dlce-gen", "export", "-", folder / "bad.mat", text="step\nR = [1 2; 3]")
    ok(done.returncode == 2 and not list(folder.glob("*bad*")), "bad input leaves no file")


test_values()
test_ties_and_range()
test_families()
with tempfile.TemporaryDirectory() as scratch:
    test_files(Path(scratch))
print(f"1..{len(results)}")
sys.exit(not all(results))
