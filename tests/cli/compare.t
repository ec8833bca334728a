#!/usr/bin/env python3
"""dlce-compare: its formats, its report and --run. The right results are the paper's, for Example 6.4."""

import itertools
import json
import os
import shlex
import signal
import subprocess
import sys
import time

sys.path.insert(0, "tests/compare")
from points import BUILD, check, done_testing, expect, run, scratch, write

CASE = "cases/ex4.txt"
h = 2 ** -0.5


def times(factor, rows):
    return [[factor * x for x in row] for row in rows]


E = times(1 / 8, [[4, 4, 1, 1], [4, 4, 1, 1], [0, 0, 4, 4], [0, 0, 4, 4]])
U = times(h, [[1, -1], [1, 1]])
RIGHT = {
    "rank": 1, "sigma": [4, 0], "U": U, "V": U, "E": E, "null_R": [3, -3], "propagating": 1, "dims": [3, 3],
    "C": times(1 / 2, [[2, -2, 1, -1], [-2, 2, -1, 1]]), "F": times(h, [[-1], [1], [-2], [2]]),
    "Wdot": times(h, [[4, 4, 1, 1], [-2, 2, -1, 1], [-1, -1, 0, 0], [1, -1, 0, 0]]),
    "Wddot": times(h, [[4, 4, 0, 0], [-1, 1, 0, 0], [-1, -1, 1 / 4, 1 / 4], [2, -2, -1, 1]]),
    "D_0": [[1, 0, 0], [1, 0, 1], [0, 1, 2], [0, 1, 0]],
}


def compare(results, *options, case=CASE):
    return run("dlce-compare", *options, case, "-",
               given=results if isinstance(results, str) else json.dumps(results))


def flipped(rows):
    return [[x if (i < 2) == (j < 2) else -x for j, x in enumerate(row)] for i, row in enumerate(rows)]


expect("the paper's results pass", compare(RIGHT), 0, "13 passed", "not tested: null_Rt, pinv",
       "D on 1 of 2 slices")
expect("TAP", compare(RIGHT, "--tap"), 0, "TAP version 13", "ok 13", "1..13", without="not ok")
expect("an unknown name is reported", compare({"rank": 1, "Vh": U}), 0, '"Vh" (did you mean Vt?)')
for useless in {}, [], {"foo": 1}, {"R": [[2, 2], [2, 2]]}:
    expect(f"{useless} is never a pass", compare(useless), 2, "no result is recognised")

expect("the error, its place and the conditioning", compare({"sigma": [4.0003, 0]}), 1, "relative error 7.",
       "4 digits are right", "entry 1",
       "given 4.0003, true 4", "conditioning does not explain")
expect("just inside the default tolerance", compare({"sigma": [4 + 3.9e-9, 0]}), 0)
expect("just outside it", compare({"sigma": [4 + 4.1e-9, 0]}), 1, "8 digits are right")
expect("--tol loosens it", compare({"sigma": [4.0003, 0]}, "--tol", "1e-3"), 0)
expect("doubles miss a finer one", compare({"U": U}, "--tol", "1e-20"), 1, "conditioning explains")
LONG = "0.70710678118654752440084436210484903928483593768847"
expect("long numbers meet it", compare(f'{{"U": [[{LONG}, -{LONG}], [{LONG}, "{LONG}"]]}}', "--tol", "1e-45"),
       0)
expect("fractions are exact", compare({"pinv": [["1/8"] * 2] * 2}, "--tol", "1e-300"), 0)
expect("a count has no tolerance", compare({"rank": 1.0000000001}), 1)
for word in "NaN", "Infinity", "-Infinity", "null", '"NaN"':
    expect(f"{word} fails", compare(f'{{"sigma": [4, {word}]}}'), 1, "NaN or infinite")
expect("a number too large for a double fails", compare('{"sigma": [1e999, 0]}'), 1, "no digit is right")
for tolerance in "0", "-1e-9", "1", "nan", "1e-9x", "", "1e-99999":
    expect(f"--tol {tolerance} is refused", compare(RIGHT, "--tol", tolerance), 2, "--tol")

expect("transposed", compare({"E": list(zip(*E))}), 1, "it is transposed")
expect("a transposed C", compare({"C": list(zip(*RIGHT["C"]))}), 1, "must be 2×4", "it is transposed")
expect("V for Vt", compare({"Vt": U}), 1, "this is V, not Vᵀ")
expect("the sign of the momenta", compare({"E": flipped(E)}), 1, "momenta have the opposite sign")
expect("p before x", compare({"E": [row[2:] + row[:2] for row in E[2:] + E[:2]]}), 1, "p comes before x")
expect("U and V must agree", compare({"U": U, "V": times(-1, U)}), 1, "same signs and bases as U")
expect("a basis of the wrong space", compare({"null_R": [1, 1]}), 1, "null space of R")
expect("a zero basis", compare({"null_R": [0, 0]}), 1, "not independent")
expect("a missing basis", compare({"null_R": []}), 1, "must be 2×1")
thin = write("thin.txt", "step\nR = [1 0; 0 1e-20]\n")
for results in {"rank": 1}, {"pinv": [[1, 0], [0, 0]]}, {"null_R": [0, 1]}:
    expect(f"a lost rank, seen from {results}", compare(results, case=thin), 1, "rank lost to a threshold")
near = write("near.txt", "step\nR = [1 0 0; 0 0.999999999999 0; 0 0 0.5]\n")
mixed = [[0.6, -0.8, 0], [0.8, 0.6, 0], [0, 0, 1]]
expect("vectors of nearly equal values may mix", compare({"U": mixed, "V": mixed}, case=near), 0)
expect("but not beyond the tolerance", compare({"U": mixed, "V": mixed}, "--tol", "1e-14", case=near), 1)
expect("nor differently in U and V", compare({"U": mixed, "Vt": mixed}, case=near), 1)
expect("nor those of distant values", compare({"V": [[1, 0, 0], [0, 0.6, -0.8], [0, 0.8, 0.6]]}, case=near),
       1)
expect("a bare matrix takes its own shapes",
       compare({"U": [[1]], "sigma": [5], "Vt": [[0.6, 0.8], [-0.8, 0.6]], "pinv": [[0.12], [0.16]],
                "null_Rt": [[]]},
               case=write("wide.csv", "3,4\n")), 0, "5 passed")

expect("and an empty null space in any spelling", compare({"null_Rt": []}, case=write("wide.csv", "3,4\n")),
       0)
WIDE, TALL = write("2x3.csv", "1,2,3\n4,5,6\n"), write("3x2.csv", "1,4\n2,5\n3,6\n")
for case, empty, other in (WIDE, "null_Rt", "null_R"), (TALL, "null_R", "null_Rt"):
    expect(f"an empty {empty} as []", compare({empty: [], other: [1, -2, 1]}, case=case), 0, "2 passed")
    expect("and as an empty file", run("dlce-compare", case, write(f"{empty}.txt", "")), 0)
    expect(f"an empty {other} is wrong, but not from noise", compare({other: []}, case=case), 1,
           "must be 3×1", without="noise")
    expect(f"so is a vector in {empty}", compare({empty: [1, 0]}, case=case), 1, "it is 2×1, but must be 2×0",
           "rank 2 of 2")
for key, value, words in (("Vt", [[1, 0, 0], [0, 1, 0]], "it is 2×3, but must be 2×2"),
                          ("V1", [1, 0], "it is 2×1, but must be 2×2"),
                          ("pinv", [[1]], "it is 1×1, but must be 2×3"), ("sigma", [1], "must have 2")):
    expect(f"the shape of {key} is told without padding", compare({key: value}, case=TALL), 1, words)
expect("one null vector may be a row",
       compare({"null_R": [[2, -1]]}, case=write("flat.csv", "1,2\n2,4\n3,6\n")), 0)
TALL = write("tall.csv", "3\n4\n")
expect("an economy SVD passes", compare({"U": [[0.6], [0.8]], "Vt": 1, "Sigma": 5}, case=TALL), 0, "3 passed")
expect("but not with U's sign alone changed", compare({"U": [[-0.6], [-0.8]], "Vt": 1}, case=TALL), 1)
FLAT = write("flat.csv", "3,0\n4,0\n0,0\n")
for null, status in ([0.8, -0.6, 0], 0), ([0, 0, 1], 0), ([0.6, 0.8, 0], 1), ([0, 0, 2], 1):
    expect(f"an economy U of rank 1 whose second column is {null}",
           compare({"U": list(zip([0.6, 0.8, 0], null))}, case=FLAT), status)
expect("Fbar may come from an SVD of its own", compare({"U": U, "Fbar": times(h, [[1], [-1], [-2], [2]])}), 0)
expect("but must be orthonormal", compare({"Fbar": [[1], [-1], [-2], [2]]}), 1)

expect("a misspelt key passes", compare({"rank": 1, "Wdott": 1}), 0, "did you mean Wdot")
expect("but not with --strict", compare({"rank": 1, "Wdott": 1}, "--strict"), 1, "not recognised", "Wdott")
expect("nor when it is required", compare({"rank": 1, "Wdott": 1}, "--require", "rank,Wdot"), 1,
       "Wdot is required, but missing")
expect("what is required and there passes", compare({"rank": 1, "Vt": [[h, h], [-h, h]]}, "--strict",
                                                    "--require", "rank, V"), 0)
expect("it is required on every slice", compare(RIGHT, "--require", "D"), 1, "missing on 1 of 2 slices")
expect("a required key must exist", compare(RIGHT, "--require", "Wdott"), 2, "did you mean Wdot")
expect("a wrong tiny value passes by the norm", compare({"sigma": [1, 3e-20]}, case=thin), 0)
expect("but not on its own", compare({"sigma": [1, 3e-20]}, "--each-value", case=thin), 1, "entry 2")
expect("doubles may lose such a value", compare({"sigma": [1, 3e-20]}, "--each-value", case=thin), 1,
       "conditioning explains this: against the largest value the error is only 2.0e-20")
expect("but not the largest", compare({"sigma": [1.001, 1e-20]}, "--each-value", case=thin), 1,
       "conditioning does not explain this: against the largest value the error is 1.0e-03")
expect("where a right one does", compare({"sigma": [1, 1e-20]}, "--each-value", case=thin), 0)
expect("and noise for a zero does", compare({"sigma": [4, 1e-16]}, "--each-value"), 0)

# With L = R = Rbar = a, the blocks are a^2 apart, and a norm alone would miss the small ones.
a = 2.0 ** 20
large = write("large.txt", f"step\nL = [{a}]\nR = [{a}]\nRbar = [{a}]\n")
BLOCKS = {"E": [[-1, 1 / a], [-2 * a, 1]], "Ebar": [[1, -1 / a], [2 * a, -1]], "Wddot": [[a, 0], [-1, 1 / a]],
          "Wdot_rational": [[-a * a, a], [-1 / a, 0]]}
expect("blocks of very different sizes pass", compare(BLOCKS, case=large), 0)
for key, i, j in ("E", 0, 1), ("Ebar", 0, 1), ("Wddot", 1, 1), ("Wdot_rational", 1, 0):
    rows = times(1, BLOCKS[key])
    rows[i][j] *= 1.01
    expect(f"the small block of {key} is tested", compare({key: rows}, case=large), 1,
           f"row {i + 1}, column {j + 1}")

# With L = R = Rbar = u, every block is 0, 1, 2u, u or 1/u, up to its sign.
for u in 1e-12, 1e-5, 1e5, 1e12:
    case = write("units.txt", f"step\nL = [{u}]\nR = [{u}]\nRbar = [{u}]\n")
    singular = write("singular.txt", f"step\nL = [{u}]\nR = [0]\nRbar = [{u}]\n")
    for key, value, where in (
            ("E", [[-1, 1 / u], [-2 * u, 1]], case), ("Ebar", [[1, -1 / u], [2 * u, -1]], case),
            ("Wdot", [[-u, 1], [-1, 0]], case), ("Wddot", [[u, 0], [-1, 1 / u]], case),
            ("Wdot_rational", [[-u * u, u], [-1 / u, 0]], case),
            ("Wddot_rational", [[u, 0], [-1, 1 / u]], case),
            ("C", [[-u, 1]], singular), ("Cbar", [[-u, 1]], singular), ("F", [[1], [u]], singular),
            ("Fbar", [[1], [u]], singular), ("D_0", [[1], [u]], singular)):
        expect(f"{key} passes in units of {u}", compare({key: value}, case=where), 0)
        passed = []
        for i, j in itertools.product(range(len(value)), range(len(value[0]))):
            spoilt = [list(row) for row in value]
            spoilt[i][j] = value[i][j] * (1 + 1e-7) or value[i][0] * 1e-7 / max(u, 1)
            passed += [(i, j)] * (compare({key: spoilt}, case=where)[0] != 1)
        check(not passed, "and fails with any block wrong in its seventh digit", str(passed))
expect("the worst entry is in the worst block", compare({"E": [[-1, -1e-12], [-2e12 + 1, 1]]}, case=case), 1,
       "row 1, column 2: given -1e-12, true 1e-12")
steep = write("steep.txt", "step\nR = [1e12 0; 0 1]\n")
expect("a small row is not hidden by a large one", compare(
    {"Wddot": [[1e12, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 1]]}, case=steep), 1, "row 3, column 3")
expect("nor a small step of K", compare({"rank_0": 1, "K": [[0, 1e12, 0], [1e12, 0, 2], [0, 2, 0]]},
                                        case=write("uneven.txt", "step\nR = [1e12]\nstep\nR = [1]\n")), 1,
       "FAILED  K")
expect("a block that cancels may hold rounding noise", compare(
    {"E": [[-1, 1e-12], [1e-4, -1]]}, case=write("cancel.txt",
                                                 "step\nL = [1e12]\nR = [1e12]\nRbar = [-1e12]\n")), 0)
expect("any basis of the whole phase space passes, whatever the units",
       compare({"D_0": [[1, 1], [1, -1]]}, case=write("huge.txt", "step\nR = [1e30]\n")), 0)

skew = write("skew.txt", "step\nL = [1 0.3; 0.30000000000000004 1]\nR = [1 0.333333333333; 3 1]\n")
expect("a rounded L is refused", compare({"rank": 2}, case=skew), 2, "--symmetrise")
expect("--symmetrise accepts it", compare({"rank": 2}, "--symmetrise", case=skew), 0, "note: ",
       "--symmetrise")
expect("--rationalise restores the rank", compare({"rank": 1}, "--rationalise", case=skew), 0,
       "--rationalise changed")

two = write("two.txt", "step\nR = [2 0; 0 1]\nstep\nR = [3 0; 0 0]\n")
for results in ([{"rank": 2}, {"rank": 1}], {"steps": [{"rank": 2}, {"rank": 1}]}, {"rank_0": 2, "rank_1": 1},
                {"rank": [2, 1]}, {"sigma": [[2, 1], [3, 0]]},
                {"Sigma": [[[2, 0], [0, 1]], [[3, 0], [0, 0]]]}):
    expect(f"two steps as {results}", compare(results, case=two), 0, "on 2 steps")
expect("counts under \"global\" are checked", compare({"global": {"propagating": 2}}, case=two), 1,
       "given 2, true 1")
for n, name in itertools.product(range(2), ("dim", "first_class", "second_class", "basis")):
    slices = [{"dim": 3, "first_class": 1, "second_class": 0, "real": 2} for _ in range(2)]
    slices[n][name] = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0]] if name == "basis" else 2
    expect(f"and {name} of slice {n} there", compare({"global": {"slices": slices}}), 1, "1 failed",
           f"_{n}\n",
           'not recognised: "real"\n')
for name in "omega", "equivalent", "extends", "boundary_solvable", "growth":
    expect(f"{name} is no result of a slice", compare({"rank": 1, "slices": [{name: 1}]}), 0,
           f'not recognised: "{name}"')
expect("right ones pass",
       compare({"global": {"propagating": 1, "slices": [{"dim": 3, "basis": RIGHT["D_0"]}]}}), 0, "3 passed")
expect("a global that is not read is reported", compare({"rank": 1, "global": [7]}), 0,
       'not recognised: "global"')
expect("the last step is checked", compare([{"rank": 2}, {"rank": 2}], case=two), 1, "rank_1")
expect("a missing step is reported", compare([{"rank": 2}], case=two), 0, "rank on 1 of 2 steps")
expect("a step too many", compare([{"rank": 2}] * 3, case=two), 2, "step 2")
expect("a step that is not named", compare({"rank": 2}, case=two), 2, "rank_0")

for text, words in (('{"E": [NaN, NaN],\n "rank": }', ":2:10: not valid JSON"),
                    ('{"rank": 1, "rank": 2}', "duplicate"),
                    ('{"U": [[1, 0], [1]]}', "U, row 2"), ('{"rank": true}', "real numbers"),
                    ('{"rank": "1/0"}', "real numbers"), ("[1, 2]", "object"), ("[" * 9999, "depth")):
    expect(f"refused: {text[:30]!r}", compare(text), 2, words)
expect("UTF-16", run("dlce-compare", CASE, write("wide.json", json.dumps(RIGHT).encode("utf-16"))), 0,
       "13 passed")
write("folder/E.csv", "".join(",".join(map(str, row)) + "\n" for row in E))
write("folder/rank.txt", "1\n")
write("folder/sigma.mtx", "%%MatrixMarket matrix array real general\n2 1\n4\n0\n")
write("folder/notes.md", "hello")
folder = os.path.join(scratch.name, "folder")
expect("a folder", run("dlce-compare", CASE, folder), 0, "3 passed", "notes.md")
expect("one file of it", run("dlce-compare", CASE, folder + "/E.csv"), 0, "1 passed")
write("folder/U.txt", "1 0\n0 oops\n")
expect("a broken file in it", run("dlce-compare", CASE, folder), 2, "U.txt:2")
expect("no results file", run("dlce-compare", CASE, folder + "/none.json"), 2, "none.json")
expect("no operands", run("dlce-compare"), 2)

RANK_1 = """echo '{"rank": 1}'"""
seen = os.path.join(scratch.name, "seen")
odd = write("odd.txt", 'name "a $(false) \'b #todo"\nstep\nR = [1/3 0; 0 0]\n')
expect("--run", run("dlce-compare", "--run", f"cat > {shlex.quote(seen)}; {RANK_1}", odd), 0,
       "cases: 1 passed")
with open(seen) as file:
    zero = [[0, 0], [0, 0]]
    check(json.load(file) == {"name": "a $(false) 'b #todo", "q": 2,
                              "steps": [{"L": zero, "R": [[1 / 3, 0], [0, 0]], "Rbar": zero}]}, "its input")
for misdeed, words in (("kill -SEGV $$", "signal 11"), (RANK_1 + "; exit 7", "status 7"),
                       ("echo hello; exit", "JSON"),
                       ("exit", "wrote nothing"), ("sleep 600", "timed out")):
    expect(f"{misdeed} fails that case alone",
           run("dlce-compare", "--timeout", "1", "--run", f"if grep -q ex2; then {misdeed}; fi; {RANK_1}",
               "cases/ex2.txt", CASE), 1, words, "1 passed, 1 failed")
expect("a command that gives nothing known", run("dlce-compare", "--run", "echo {}", CASE), 2, "no result")
expect("a missing case does not stop the rest", run("dlce-compare", "--run", RANK_1, "none.txt", CASE), 2,
       "1 passed")
long = write("long.txt", "step repeat 3000\nR = [1 1; 1 1]\n")
expect("much output before any input is read",
       run("dlce-compare", "--run", f"yes '' | head -n 300000; {RANK_1}; cat > /dev/null", long), 0)
# A survivor would hold our pipe open, and then these two would not return for ten minutes.
expect("a background process dies with the command",
       run("dlce-compare", "--run", f"sleep 600 & {RANK_1}", CASE), 0)
os.remove(seen)
with subprocess.Popen([f"{BUILD}/dlce-compare", "--run", f"sleep 600 & touch {shlex.quote(seen)}; wait",
                       CASE],
                      stderr=subprocess.PIPE) as process:
    while not os.path.exists(seen) and process.poll() is None:
        time.sleep(0.01)
    process.terminate()
    process.communicate()
check(process.returncode == -signal.SIGTERM, "and with dlce-compare")
status, text = run("dlce-compare", "--tap", "--run", """echo '{"rank": 2}'""", odd)
check(subprocess.run(["prove", "--exec", "cat", write("odd.tap", text)], capture_output=True).returncode
      == status == 1,
      "prove sees a failure, whatever the name of the case", text)
done_testing()
