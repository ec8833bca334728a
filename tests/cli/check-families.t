#!/usr/bin/env python3
"""Certificates with a parameter or a stencil: known answers, drawn cases, and changes to every value."""
import json
import os
import random
import re
import subprocess
import sys
import tempfile
from fractions import Fraction

sys.path.insert(0, "tests/check")
from family_forgeries import ORIGINALS
from field_forgeries import TOWER
from harness import CHECKER, Tap, verdicts

VERIFY = os.path.join(os.path.dirname(CHECKER), "dlce-verify")
tap = Tap()


def certified(text):
    """The report and the checker's words, each on one line. Both are empty unless they are about one case."""
    with tempfile.TemporaryDirectory() as folder:
        case, certificate = os.path.join(folder, "case.txt"), os.path.join(folder, "case.json")
        with open(case, "w", encoding="utf-8") as file:
            file.write(text)
        runs = [subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
                for command in ([VERIFY, "--cert", certificate, case], [CHECKER, certificate])]
    digests = {match[0] if (match := re.search(r"sha256:\w{64}", run.stdout)) else None for run in runs}
    is_whole = len(digests) == 1 and not any(run.returncode or run.stderr for run in runs)
    return [" ".join(run.stdout.split()) if is_whole else "" for run in runs]


def says(description, text, *wanted, left_out=""):
    report, words = certified(text)
    named = re.search(r"in no certificate: ([^.]*)", report)
    tap.check(all(part in words for part in wanted) and left_out == (named[1] if named else ""), description,
              (named, words))


OSCILLATOR = "parameter m\nvariables x\nstep\naction (x' - x)^2/2 - m*x^2/2\nstability\n"
SINGLE = "the formulas and the stability at single values"
says("leapfrog is stable from 0 to 4", OSCILLATOR, "m from 0 to 4 the case is stable.",
     "from 4 to inf the evolution grows",
     "At every real value of m", left_out=SINGLE)
says("nothing is said outside a range", OSCILLATOR.replace("m\n", "m > 1\n", 1), "generic. Repeated",
     ") - For m from 0 to 4",
     left_out=SINGLE)
says("a free particle beside it grows as a power",
     OSCILLATOR.replace("x\n", "x, y\n", 1).replace("action", "action (y' - y)^2 +"),
     "(z - 1)^2", "from 0 to 4 the case is spectrally stable", left_out=SINGLE)
says("two parameters have generic counts", "parameter a\nparameter b\nstep\nR = [a, b; a^2, a*b]/(a + b)\n",
     "For generic a, b: - The counts are dim S = 4, 1 propagating",
     left_out="the list of special values and the formulas")
says("a value outside the range is left open", "parameter m > 0\nstep\nR = [m^2 - 1]\n",
     "Nothing is said about m = -1.", "special value m = 1:", left_out="the formulas")
says("a cube root is special, and 3 is a pole",
     "parameter m\nvariables x\nstep\naction (m^3 - 2)*x*x'/(m - 3)\n",
     "m = 1.25992104989 (a root of m^3 - 2): dim S = 2, 0 propagating", "a pole at m = 3.",
     left_out="the formulas")
says("Maxwell's theory has 2 N^3 + 1 on a torus",
     "sites i, j, k = 12\nvariables A[3], phi\nlet d(f, a) = shift(f, a) - f\nstep repeat 4\n"
     "action sum(a = 0..2, (A[a]' - A[a] - d(phi, a))^2)\n"
     "action -sum(a = 0..2, b = 0..2, (d(A[a], b) - d(A[b], a))^2)/8\n",
     f"{2 * 12**3 + 1} propagating", "exactly 1 is not generic", "It has 1 gauge transformation",
     "p_phi[i,j,k] = 0")
says("whole planes are exceptional",
     "sites i, j = 100\nvariables u\nstep repeat 3\naction u^2 - (u[i+1,j] + u)*(u[i,j+1]' + u')\n",
     "exactly 199 are not", f"{99**2} propagating",
     "u[i,j]^2 - u[i,j]*u[i-1,j]' - u[i,j]*u[i-1,j+1]' - u[i,j]*u[i,j]' -")
says("a drift has cos(omega - k) = 1/2", "sites i\nvariables u\nstep\naction (u[i+1]' - u)^2/2 - u^2/2\n",
     "(z^2*w_i^2 - z*w_i + 1)")
says("a cosine has a field of degree 3",
     "variables x\nstep\naction -x*x' + cos(pi/7)*x^2 + cos(pi/7)*x'^2/2\n",
     "real number field of degree 3", "b1 = 0.900968867902")


def drawn_case(draw):
    """With a parameter, sites or both, and up to two kinds of step."""
    names = "abc"[:draw.randint(1, 3)]
    sites = draw.choice(["", "", "sites i, j\n", "sites i, j = 72, 60\n"])
    parameter = draw.choice(["parameter m\n", "parameter -1 < m < 2\n"] + [""] * 2 * bool(sites))
    numbers = ["1", "-1", "1/2"] + ["m", "m - 1", "1/m", "m^2 - 2", "1/(m^2 + 1)"] * bool(parameter)

    def name(prime):
        return draw.choice(names) + draw.choice(["", "", "[i+1,j]", "[i,j-1]"] if sites else [""]) + prime

    def term():
        now, then, other = name(""), name("'"), name(draw.choice(["", "'"]))
        forms = [f"{now}*{other}", f"({then} - {now})^2", f"({then} - {now} + {other})^2"]
        return f"({draw.choice(numbers)})*{draw.choice(forms)}"

    steps = "".join(f"step repeat {draw.choice([1, 2, 3])}\n"
                    + "".join(f"action {term()}\n" for _ in range(draw.randint(1, 3)))
                    for _ in range(draw.choice([1, 1, 2])))
    return f"{parameter}{sites}variables {', '.join(names)}\n{steps}" + "stability\n" * (not sites)


refused = [text for text in (drawn_case(random.Random(seed)) for seed in range(30)) if not certified(text)[1]]
tap.check(not refused, "drawn cases have whole certificates, with the report's digest", refused)


def mutate(node, path=""):
    """Yields a path while the value there is changed in place."""
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        old = node[key]
        if isinstance(old, (dict, list)):
            changes = [old[:-1]] if isinstance(old, list) and old else []
        elif isinstance(old, str):
            word = "stable" if old == "grows" else "grows"
            changes = [str(Fraction(old) + 1) if re.match(r"-?\d", old) else word]
        else:
            changes = [0 if old is None else old + 1]
        for node[key] in changes:
            yield f"{path}/{key}"
        node[key] = old
        if isinstance(old, (dict, list)):
            yield from mutate(old, f"{path}/{key}")


# A witness has other forms, and a root other intervals. A changed entry is another case.
FREE = re.compile(r"/(name|variables|parameters|sites/axes|kinds)"
                  r"|.*/(inverse|states|point|probes|vectors|apart)"
                  r"|.*/roots/\d+/2|/field/(high|independence)|.*/unit|.*/polynomials/\d+/0/0$")
for case, original in {**ORIGINALS, "a field": TOWER}.items():
    part, start = (original["field"], "/field") if "field" in original else (original, "")
    paths, mutants = zip(*((path, json.dumps(original)) for path in mutate(part, start)))
    results = verdicts(mutants, None)
    wrong = [(path, result) for path, result in zip(paths, results)
             if not result.startswith(("rejected", "unreadable"))
             and (result != "accepted" or not FREE.match(path))]
    tap.check(not wrong, f"{case}: of {len(paths)} changes, none that is accepted is to a result", wrong)
tap.finish()
