#!/usr/bin/env python3
"""dlce-check prints the known answers of built cases. Then every value of their subjects is changed in turn.

A change that is still accepted must leave true what the certificate says, by the test's own arithmetic.
"""
import glob
import json
import math
import os
import random
import re
import subprocess
import sys
import tempfile
from fractions import Fraction

sys.path.insert(0, "tests/check")
from harness import CHECKER, Tap, write_files
from mutation import SUBJECTS, mutate
from subject_truth import assert_histories

VERIFY = os.path.join(os.path.dirname(CHECKER), "dlce-verify")
KINETIC = "action (x' - x)^2/2"
REACHED = set()  # the keys under which a value was changed
tap, folder = Tap(), tempfile.TemporaryDirectory()


def run(*command):
    return subprocess.run(command, capture_output=True, text=True, check=False, cwd=folder.name)


def certify(name, lines, *wanted, options=(), left_out=None, in_report=""):
    """Gives the certificate. What is left out must be named, on the standard error and in the report."""
    with open(os.path.join(folder.name, "case.txt"), "w", encoding="utf-8") as file:
        file.write("\n".join(lines) + "\n")
    proof = run(os.path.abspath(VERIFY), "--digits", "10", "--cert", "case.json", *options, "case.txt")
    check = run(os.path.abspath(CHECKER), "case.json")
    missing = [words for words in wanted if words not in check.stdout]
    missing += [] if in_report in proof.stdout else [in_report]
    report = " ".join(proof.stdout.split()).partition("in no certificate")[2]
    is_named = (left_out in proof.stderr and left_out in report if left_out
                else "leaves out" not in proof.stderr)
    missing += [digest for digest in re.findall("^sha256:.*", proof.stdout,
                                                re.M) if digest not in check.stdout]
    tap.check(check.returncode == 0 and not missing and is_named, name, [missing, proof.stderr, check.stdout])
    with open(os.path.join(folder.name, "case.json"), encoding="utf-8") as file:
        return json.load(file)


def changes(key, old, _):
    if isinstance(old, bool):
        return [not old]
    if isinstance(old, int):
        return [old + 1, old - 1]
    if isinstance(old, list):
        return [old[:-1], old + old[-1:]] if key not in ("claims", "states", "problems") else []
    if isinstance(old, dict):
        return [{k: v for k, v in old.items() if k != gone} for gone in old
                if gone in ("irreducible", "imbalance")]
    if not isinstance(old, str):
        return []
    if key == "verdict":
        return ["stable", "power", "exponential"]
    if old[0].isalpha():
        return [old + "_other", old + " + 1"]
    return [str(Fraction(old) + 1), str(Fraction(old) * (1 + Fraction(3, 10**10)))]


def assert_numbers(certificate, roots, truths):
    """The roots are those of one period, in the order of the discs. A truth is a flat list, for a claim."""
    found = certificate.get("roots", {"discs": []})
    for disc, z in zip(found["discs"], roots, strict=True):
        centre, rad = complex(Fraction(disc["re"]), Fraction(disc["im"])), Fraction(disc["rad"])
        assert abs(centre - z) <= rad + 1e-14 and rad < 1e-10 * abs(z)
        assert abs(Fraction(disc.get("frequency", 0)) - math.atan2(z.imag, z.real)) < 1e-10
        if "over_pi" in disc:
            assert abs(Fraction(disc["over_pi"]) * math.pi - math.atan2(z.imag, z.real)) < 1e-14
    if "growth" in found:
        growth = found["growth"]
        assert abs(Fraction(growth["mid"]) - truths["growth"][0]) <= Fraction(growth["rad"]) + 1e-14
    for claim in certificate.get("claims", []):
        value, truth = claim["value"], truths[claim["key"]]
        are_roots = all(not f or abs(sum(Fraction(c) * x**k for k, c in enumerate(f[::-1]))) < 1e-12
                        for f, x in zip(claim.get("polynomials", []), truth))
        assert claim["holds"] == (are_roots and len(value) == len(truth) and all(
            abs(Fraction(v) - x) <= Fraction(rad)
            for v, x, rad in zip(value, truth, claim.get("rad", [0] * len(value)))))


def test_changes(name, original, roots, truths):
    """The lines that the test's arithmetic covers may change. With square roots, no line may."""
    is_rational = "field" not in original
    subjects, texts = {key: original[key] for key in SUBJECTS if key in original}, [json.dumps(original)]
    paths = ["nothing"]
    for path in mutate(subjects, changes):
        paths.append(path)
        REACHED.update(path.split(" = ")[0].split("/"))
        texts.append(json.dumps({**original, **subjects}))
    outputs = re.split(r"^\d+: ", run(os.path.abspath(CHECKER), *write_files(folder.name, texts)).stdout,
                       flags=re.M)[1:]

    def fixed_lines(output):
        """A line may say less, where a witness is gone."""
        output = re.sub(r", (irreducible over Q|and algebraic of degree \d+)| \(line \d+\)", "", output)
        covered = r"  - (The state|States|With x|Claim|Slice|Apart)|      (It |.* (= 0|by \S+)$)"
        return [line for line in output.splitlines() if not (is_rational and re.match(covered, line))]

    def is_true(text, output):
        changed = json.loads(text)
        try:
            assert_numbers(changed, roots, truths)
            if is_rational:
                assert_histories(changed)
        except (AssertionError, ValueError):
            return False
        if changed.get("sources", {}).get("runs") != original.get("sources", {}).get("runs"):
            return output.splitlines()[1] != outputs[0].splitlines()[1]  # the digest
        return fixed_lines(output.replace("_other", "")) == fixed_lines(outputs[0])

    accepted = [k for k, output in enumerate(outputs) if not output.startswith("rejected")]
    wrong = [paths[k] for k in accepted if not is_true(texts[k], outputs[k])]
    tap.check(len(outputs) == len(texts) and accepted[:1] == [0] and not wrong,
              f"{name}: of {len(texts) - 1} changes, the {len(accepted) - 1} that are accepted are true",
              wrong)
    moved = [k for k,
             path in enumerate(paths)
             if re.search(r"(discs/0/re|/holds|states/0/action/0/0|effective/terms/0/0|constraint/1/0) =",
                          path)
             and (is_rational or "action" not in path)]
    tap.check(moved and not any(is_true(texts[k], outputs[0]) for k in moved),
              f"{name}: the test's arithmetic can say no")


# v follows u, which has u'' = u' - u and so turns by pi/3. After three steps it has changed its sign.
SPRING = ["variables u, v", "step repeat 3", "action (u' - u)^2/2 - (u - v)^2/2 - u^2/2", "stability",
          "periodic",
          "claim propagating = 1", "claim rank = 2", "claim sigma = [1 0]", "claim growth = 1",
          "claim transfer_polynomial = [1 2 1]", "claim rounded Sigma = [1.1 0; 0 0]"]
QUESTIONS = ["state 0 = [1 1 2 0]", "state 0 = [1 0 2 1]", "state 1 = [1 1 2 0]", "state 0 = [1 1 2 0]",
             "boundary [1 1] [0 0]", "boundary [1 1] [-1 0]"]
spring = certify(
    "a spring", SPRING + QUESTIONS, "the evolution is stable", "of 3 steps has the characteristic polynomial "
    "z^2 + 2*z + 1", "1.04719755", "The periodic solutions have dimension 0", "sigma_1 = 1 exactly",
    "slice 1: none 1, before+after 1", "forward to slice 3, with no free parameter",
    "backward to slice 0, with 1 free parameter", "States 1 and 4 have omega = 0, and are equivalent",
    "slice 3, there is no solution", "a family of solutions, with 1 free parameter. The action is 0.",
    "Claim propagating = 1 (line 6) is proved", "Claim rank of step 2 = 2 (line 7) is REFUTED",
    "1/2*u'^2 - u*u' - 1/2*u^2 + u*v - 1/2*v^2")
test_changes("the spring", spring, [complex(0.5, math.sqrt(0.75))],
             {"propagating": [1], "rank": [1], "sigma": [1, 0], "growth": [1],
              "Sigma": [1, 0, 0, 0],
              "transfer_polynomial": [1, 2, 1]})
lean = certify("its lean certificate", SPRING + QUESTIONS, "the evolution is stable", options=["--lean"])
tap.check([key for key in SUBJECTS if key in lean] == ["variables", "stability", "periodic", "claims"]
          and [claim["key"] for claim in lean["claims"]] == ["propagating", "rank"], "keeps to the counts")

# Here z + 1/z = 3, so the growth of two steps is the fourth power of the golden ratio.
GOLDEN = (1 + math.sqrt(5)) / 2
growing = certify("a growing oscillator",
                  ["variables x", "step repeat 2", f"{KINETIC} + x^2/2", "claim growth = (7 + 3*sqrt(5))/2",
                   "claim rounded growth = 6.854", "claim growth = sqrt(47)", "claim growth_degree = 0"],
                  "grows exponentially", "by a factor of 6.85410196",
                  "root of x^2 - 7*x + 1) (line 4) is proved",
                  "(line 6) is REFUTED")
growing["period"]["power"] = {"polynomial": ["1", "-7", "1"], "factors": [
    {"factor": ["1", "-3", "1"], "exponent": 1, "polynomial": ["1", "-7", "1"]}]}
test_changes("the growing oscillator", growing, [complex(GOLDEN**2), complex(GOLDEN**-2)],
             {"growth": [GOLDEN**4], "growth_degree": [0]})

# This one turns by pi/4. Its conjugate turns by 3 pi/4.
eighth = certify("square roots",
                 ["variables x", "step repeat 2", f"{KINETIC} - (2 - sqrt(2))*x^2/2", "stability",
                  "periodic", "state 0 = [0 1]", "boundary [0] [sqrt(2)]"],
                 "of 1 step has the characteristic polynomial z^2 - sqrt(2)*z + 1", "0.785398163",
                 "one solution, with no free parameter. The action is 1 - 1/2*sqrt(2).")
test_changes("square roots", eighth, [complex(math.sqrt(0.5), math.sqrt(0.5))], {})

certify("Example 6.1", ["strip UDUDUD", "claim growth = 2"], "Claim growth = 2 (line 2) is proved",
        "Of its 6 roots, 2 lie on the unit circle", "0, 1 mode, largest Jordan block 2")
pushed = certify("a pushed oscillator",
                 ["variables x", "step repeat 3", f"{KINETIC} - x^2/2 + x + 2", "periodic", "effective 0 2",
                  "state 0 = [0 0]", "claim ynext = [1 1]", "boundary [0] [0]",
                  "claim solvable = 1"],
                 "The sources allow a solution", "slice 3, there is no solution", "(line 7) is proved",
                 "(line 9) is proved", "1/2*x'^2 - x*x' + x + 2", "The sources add")
test_changes("the pushed oscillator", {**pushed, "claims": []}, [], {})
certify("a pushed free particle",
        ["variables x", "step", f"{KINETIC} + sqrt(2)*x", "periodic", "state 1 = [1 1]"],
        "The sources allow no periodic solution")
gauged = certify("a source that is not conserved",
                 ["variables x, g", "step repeat 3", "action (x' - x - g)^2/2 + x",
                  "state 0 = [0 0 0 0]", "boundary [0 0] [0 0]",
                  "claim solvable = 0"],
                 "not conserved", "It is not on D_0", "there is no solution", "(line 6) is proved",
                 "g on slice 1 by 1, x on slice 2 by 1, g on slice 2 by -1")
test_changes("the gauge theory", gauged, [], {"solvable": [0]})
ghostly = certify("an oscillator, a ghost and a free particle",
                  ["variables x, g, f", "step", f"{KINETIC} - x^2/2 - (g' - g)^2/2 + g^2 + (f' - f)^2/2",
                   "claim ghosts = 1", "claim ghost_free = 1"],
                  "nor pi, 1 has negative energy", "(line 4) is proved", "(line 5) is REFUTED")
test_changes("the ghost", ghostly, [1 + 0j, complex(0.5, math.sqrt(0.75)), 1j],
             {"ghosts": [1], "ghost_free": [0]})
halved = certify("a constraint with a fractional source",
                 ["variables u, v", "step repeat 2", "action (u' - u)^2/2 - v^2/2 + v/2",
                  "state 0 = [0 0 0 1]"],
                 "because -2*v + 2*p_v + 1 must be 0, and is 3", in_report="must be 0, and is 3")
test_changes("that constraint", halved, [], {})
certify("a variable named as a momentum",
        ["variables x, p_x", "step repeat 2", "action p_x*(x' - x - p_x/2)"],
        "p_x - p(x) = 0", "p_p_x = 0", in_report="That of x is p(x)")
certify("a variable named as an element of the field", ["variables b1", "step", "action 2^(1/3)*b1*b1'"],
        "b(1) = 1.25992104989", "b(1)*b1*b1'")
for root in "1", "sqrt(2)":
    certify(f"steps with {root} that differ only by padding, and so have a period of one step",
            ["step", f"L = [-{root}]", f"R = [{root} 0]", "step", f"L = [-{root} 0; 0 0]", f"R = [{root}; 0]",
             "claim rounded frequencies = [1.047]", "claim ghosts = 0"],
            "1/3*pi", "(line 7) is proved", "(line 8) is proved", in_report="in each step")
certify("a claim of another size", ["step", "R = [1 2]", "claim singular_values = [1 2]"],
        "is REFUTED by its size alone: with any virtual variables, the result has 1 entry")
certify("a free particle", ["variables x", "step repeat 5", KINETIC, "stability", "periodic"],
        "grows linearly",
        "The periodic solutions have dimension 1")
certify("equal and conjugate oscillators, with a gauge variable",
        ["variables x, y, z, w, g", "step", f"{KINETIC} - sqrt(2)*x^2/2 + (y' - y)^2/2 - sqrt(2)*y^2/2"
         " + (z' - z)^2/2 + sqrt(2)*z^2/2 + (w' - w - g)^2/2", "stability"],
        "dimension 6", "1.2735449", ", 2 modes", "Of its 6 roots, 4 lie on the unit circle")
certify("a singular value with square roots", ["step", "R = [1 sqrt(3); sqrt(3) 3]", "claim sigma = [4 0]"],
        "sigma_1 = 4 exactly", "Claim sigma = [4, 0] (line 3) is proved")
certify("two frequencies that differ by 1e-60",
        ["step", "R = [1 0; 0 1]", "L = [-1 1e-60; 1e-60 -1]", "stability"], "is stable", "All 4 roots")
certify("a root 1e-40 from the circle", ["variables x", "step", f"{KINETIC} + x^2/10^80", "stability"],
        "grows exponentially", "Of its 2 roots, 0 lie")
certify("a claim past the digits",
        ["step", "R = [1 1; 0 1]", "claim rounded sigma = [1.618033988749895 0.618]",
         "claim rank = 2"],
        "Claim rank = 2", left_out="the verdicts on some claims")
certify("a loop past the limit", ["variables x", "step repeat 120000", f"{KINETIC} - x^2/2", "periodic"],
        "accepted", options=["--lean"], left_out="the dimension of the periodic solutions")

# Here z + 1/z = 5/2, so the roots of all steps are 2^3000 and its inverse.
long = certify("3,000 equal steps", ["variables x", "step repeat 3000", f"{KINETIC} + x^2/4", "stability"],
               "grows exponentially", options=["--lean"])
tap.check("stability" not in long
          and [Fraction(c)
               for c in long["period"]["power"]["polynomial"]] == [1, -2**3000 - Fraction(1, 2**3000), 1],
          "have the polynomial of all steps, and the solutions of one")

# The roots of x^4 - 10 x^2 + 1 are +-sqrt(2) +- sqrt(3), and it factors modulo every prime.
split = certify("a polynomial that no prime shows to be irreducible",
                ["step", "R = [sqrt(2) + sqrt(3)]", "claim rank = 1"],
                "root of sigma^4 - 10*sigma^2 + 1, and algebraic of degree 4")
test_changes("that polynomial", split, [], {"rank": [1]})
RING = ["step", "R = [" + "; ".join(" ".join("1" if j in (i, i + 1) else "0" for j in range(41))
                                    for i in range(41)) + "]"]
certify("the minimal polynomials of a large step", RING, "algebraic of degree 41",
        options=["--compact", "--minimal-polynomials"])
with open(os.path.join(folder.name, "complex.mtx"), "w", encoding="utf-8") as out:
    out.write("%%MatrixMarket matrix array complex general\n2 2\n1 0\n0 0\n0 1\n1 0\n")
run(os.path.abspath(VERIFY), "--cert", "case.json", "complex.mtx")
tap.check("sigma_2 = 0.618033988750, root of sigma^2 + sigma - 1, and algebraic of degree 2"
          in run(os.path.abspath(CHECKER), "case.json").stdout, "those of a complex matrix")
uncertain = certify("the exact matrices of a case with radii",
                    ["step repeat 2", "R = [1 1; 1 1]", "claim P = [1/2 -1/2; -1/2 1/2]"],
                    "Claim P of step 1 = [1/2, -1/2, -1/2, 1/2] (line 3) is proved",
                    "The bases of the solutions", options=["--radius", "0"])
test_changes("those matrices", uncertain, [], {"P": [0.5, -0.5, -0.5, 0.5]})
chain = certify("a count that falls with more steps", ["step", "R = [0 1; 0 0]", "claim propagating = 1"],
                "over 2 steps it is 0", in_report="over 2 steps it is 0.")
test_changes("that count", chain, [], {"propagating": [1]})


def random_case(rng):
    """Mostly irregular, and half of them with square roots."""
    q, t = rng.randint(1, 3), rng.randint(1, 3)
    numbers = ["0"] * rng.randint(2, 8) + ["1", "-1", "1/2"] + rng.choice([[], ["sqrt(2)", "-sqrt(3)"]])

    def matrix(symmetric):
        a = [[rng.choice(numbers) for _ in range(q)] for _ in range(q)]
        return "[" + "; ".join(", ".join(a[min(i, j)][max(i, j)] if symmetric else a[i][j] for j in range(q))
                               for i in range(q)) + "]"

    def vector(size, most=None):
        return "[" + ", ".join(rng.choice(["0"] * 4 + numbers[:most]) for _ in range(size)) + "]"

    steps = [f"step\nL = {matrix(True)}\nR = {matrix(False)}\nRbar = {matrix(True)}" for _ in range(t)]
    steps *= rng.randint(1, 3)
    at = rng.randint(0, len(steps))
    return [*steps, "stability", "periodic", f"effective 0 {len(steps)}",
            f"state {at} = {vector(2 * q)}", f"state {at} = {vector(2 * q)}",
            f"boundary {vector(q)} {vector(q)}", "claim growth_degree = 0", "claim equivalent = 1",
            "claim ghosts = 0" if t == 1 else "",
            f"claim ynext = {vector(2 * q, 5)}" if at < len(steps) else "", f"claim sigma = {vector(q)}"]


# The checker works these out for itself, so the report is a second opinion.
PHRASES = [r"the evolution (is stable|grows \w+)", r"Of its \d+ roots, \d+", r"It is (not )?on D",
           r"(?i:forward|backward) to slice \d+, with \w+", r"(one solution|family of solutions), with \w+"]
for seed in range(int(os.environ.get("CASES", "24"))):
    with open(os.path.join(folder.name, "case.txt"), "w", encoding="utf-8") as out:
        out.write("\n".join(random_case(random.Random(seed))) + "\n")
    found = run(os.path.abspath(VERIFY), "--cert", "case.json", "case.txt")
    checked = run(os.path.abspath(CHECKER), "case.json")
    said = [[{match[0].lower() for match in re.finditer(phrase, " ".join(side.stdout.split()))}
             for phrase in PHRASES] for side in (found, checked)]
    tap.check(checked.returncode == 0 and not found.stderr and said[0] == said[1] and said[0][0]
              and "The effective action" in checked.stdout,
              f"random case {seed} is accepted in the report's words",
              [found.stderr, checked.stdout[:99], *said])

ACCEPTED = set(SUBJECTS)
for name in glob.glob("src/check/subjects/*.c"):
    with open(name, encoding="utf-8") as source:
        for call in re.findall(r"(?:require_(?:transfer_)?keys|checked_disc)\([^;]*;", source.read()):
            ACCEPTED.update(" ".join(re.findall(r'"((?:\w+ )+)(?:%s)?"', call)).split())
with open("src/check/main.c", encoding="utf-8") as source:
    ACCEPTED.update(re.findall(r'\{"(\w+)", check_', source.read()))
tap.check(len(ACCEPTED) > 60 and ACCEPTED <= REACHED, "the changes reach every key of a subject",
          ACCEPTED - REACHED)
tap.finish()
