#!/usr/bin/env python3
"""Certificates with a parameter or a stencil: known answers, drawn cases, and changes to every value."""
import json
import math
import os
import random
import re
import subprocess
import sys
import tempfile

sys.path.insert(0, "tests/check")
from family_cases import drawn_case, mutate
from family_forgeries import ORIGINALS
from field_forgeries import TOWER
from forgeries import changed
from harness import CHECKER, Tap, verdicts
from value_forgeries import ORIGINALS as WITH_VALUES

VERIFY = os.path.join(os.path.dirname(CHECKER), "dlce-verify")
tap = Tap()


def printed(certificate):
    return subprocess.run([CHECKER, "-"], input=json.dumps(certificate), capture_output=True,
                          encoding="utf-8", check=False).stdout


def certified(text, *options):
    """The report and the checker's words, each on one line. Both are empty unless they are about one case."""
    with tempfile.TemporaryDirectory() as folder:
        case, certificate = os.path.join(folder, "case.txt"), os.path.join(folder, "case.json")
        with open(case, "w", encoding="utf-8") as file:
            file.write(text)
        runs = [subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
                for command in ([VERIFY, *options, "--cert", certificate, case], [CHECKER, certificate])]
    digests = {match[0] if (match := re.search(r"sha256:\w{64}", run.stdout)) else None for run in runs}
    is_whole = (len(digests) == 1 and runs[1].returncode == 0
                and not re.search("leaves out(?!.*a source lies outside)", runs[0].stderr))
    return [" ".join(run.stdout.split()) if is_whole else "" for run in runs]


def verdicts_on_claims(report, words):
    """By line, as the report has them and as the checker does."""
    return [{int(found["line"]): found["verdict"] for found in re.finditer(form, text)} for form, text in [
        (r"(?P<verdict>proved|REFUTED) claim [\w ]+\(line (?P<line>\d+)\)", report),
        (r"\(line (?P<line>\d+)\) is (?P<verdict>proved|REFUTED)", words)]]


def decides(description, text, *claims):
    """A claim that starts with "not" is false."""
    lines = [f"claim {claim.removeprefix('not ')}\n" for claim in claims]
    truth = {text.count("\n") + k: "REFUTED" if claim.startswith("not ") else "proved"
             for k, claim in enumerate(claims, 1)}
    found = verdicts_on_claims(*certified(text + "".join(lines)))
    tap.check(found == [truth, truth], description, found)


def says(description, text, *wanted, left_out="", options=()):
    report, words = certified(text, *options)
    named = re.search(r"in no certificate: ([^.]*)", report)
    tap.check(all(part in words for part in wanted) and left_out == (named[1] if named else ""), description,
              (named, words))


OSCILLATOR = "parameter m\nvariables x\nstep\naction (x' - x)^2/2 - m*x^2/2\nstability\n"
says("leapfrog is stable from 0 to 4", OSCILLATOR, "stable for 0 < m < 4, and on no other",
     "At m = 4 it grows linearly", "At every real value of m", "E = [-m + 1, 1; -m, 1]")
says("it keeps within a range", OSCILLATOR.replace("m\n", "m > sqrt(2)\n", 1),
     "stable for 1.41421356237 (a root of m^2 - 2) < m < 4,")
says("it says nothing beyond a range", OSCILLATOR.replace("m\n", "m < 2\n", 1),
     "0 < m < 2, and on no other interval within the range.", "At all other values within the range it grows")
says("a parameter may be called z", OSCILLATOR.replace("m*", "z*").replace(" m\n", " z\n"),
     "(z_^2 + z_*z - 2*z_ + 1)")
says("and so may a variable", OSCILLATOR.replace("x", "z"), "(z_^2 + z_*m - 2*z_ + 1)")
says("a ghost whose roots cross those of another mode",
     OSCILLATOR.replace("x\n", "x, y\n", 1).replace("action", "action y^2 - (y' - y)^2 +")
     + "claim ghost_free = []\n", "free of ghosts on no interval", "is proved")
says("an end at which the roots do not simply turn", OSCILLATOR.replace("m*", "m^3*"),
     "At m = 0 it grows linearly")
says("a chain has ends of a high degree",
     "parameter h > 0\nvariables x[6]\nstep\naction sum(i = 0..5, (x[i]' - x[i])^2)\n"
     "action -h^2*(x[0]^2 + sum(i = 0..4, (x[i+1] - x[i])^2))\nstability\n",
     f"stable for 0 < h < {1 / math.sin(11 * math.pi / 26):.11f}", "it grows linearly")
says("a free particle beside it grows as a power",
     OSCILLATOR.replace("x\n", "x, y\n", 1).replace("action", "action (y' - y)^2 +"),
     "(z - 1)^2", "stable on no interval", "Nothing grows exponentially for 0 < m < 4,")
says("two parameters have generic counts and formulas",
     "parameter a\nparameter b\nstep\nR = [a, b; a^2, a*b]/(a + b)\n",
     "For generic a, b: - The counts are dim S = 4, 1 propagating", "Pre-constraint: -a*p_x[0] + p_x[1] = 0",
     left_out="the list of special values")
GAUGED = "parameter m\nvariables x, y, a\nstep repeat 3\naction (x' - x - m*a)^2 + (y' - y)^2 - m*y^2\n"
says("a gauge field has a constraint and a transformation", GAUGED, "D_1 has the equations", "p_a = 0",
     "x' changes by", "D_3 has the equations", options=["--all-values"])
says("on request, those of every slice are certified", GAUGED.replace("repeat 3", "repeat 4"),
     "transformation starts on slice 1", "transformation starts on slice 2", options=["--all-values"])
says("a value outside the range is not named", "parameter m > 0\nstep\nR = [m^2 - 1]\n",
     "as given. - At the special value m = 1:")
says("a cube root is special, and 3 is a pole",
     "parameter m\nvariables x\nstep\naction (m^3 - 2)*x*x'/(m - 3)\n",
     "m = 1.25992104989 (a root of m^3 - 2): dim S = 2, 0 propagating", "a pole at m = 3.")
says("Forest and Ruth's scheme is stable up to 1.5734",
     "parameter h > 0\nlet c = 1/(2 - 2^(1/3))\nvariables x\n"
     + "".join(f"step\naction (x' - x)^2/(2*{a}*h) - {a}*h*(x^2 + x'^2)/4\n" for a in ("c", "(1 - 2*c)", "c"))
     + "stability\n", "stable for 0 < h < 1.5734")
says("conjugate frequencies with different multiplicities",
     "parameter m\nvariables x, y, u\nlet s(f, a) = (f' - f)^2/2 - m*a*f^2/2\nstep\n"
     "action s(x, 2 + sqrt(2)) + s(y, 2 - sqrt(2)) + s(u, 2 - sqrt(2))\nstability\n",
     "(z^2 - sqrt(2)*z*m + 2*z*m - 2*z + 1)^2", "stable for 0 < m < 1.17157287525")
says("an irrational double root of a unit", OSCILLATOR.replace("m*", "(m - sqrt(2))^2*"),
     "for 1.41421356237 (a root of m - sqrt(2)) < m < 3.41421356237")
says("sources beside a parameter", OSCILLATOR.replace("action", "action x/(m + 1) + sqrt(2)*x' + 3 +"),
     "sources (1/(m + 1))*x + (as given)*x' + (3)", "The sources allow a solution.")
says("sources beside a stencil", "sites i\nvariables u\nstep\naction (u[i+1]' - u)^2 + 2*u\n",
     "sources (2)*u[i]")
SMALL = "sites i = 3\nvariables u\nstep\naction (u[i+1]' - u)^2/2 - u^2/2\n"
says("a small torus has its stencil", SMALL, "those of a stencil, written out", "(z^2*w_i^2 - z*w_i + 1)")
own, alias = ([re.findall(r"[0-9a-f]{64}", text) for text in certified(case)]
              for case in (SMALL, SMALL.replace("i+1", "i-2")))
tap.check(own[0] == own[1] and alias[0] == alias[1] and own[0][0] == alias[0][0] and own[0][1] != alias[0][1],
          "a second digest tells it from another stencil of that torus", (own, alias))
decides("claims about leapfrog", OSCILLATOR, "stable = [0 4]", "not stable = [0 inf]",
        "not stable = [0 4; 5 6]", "stable = m*(4 - m) > 0",
        "not stable = 0 < m < sqrt(2) or sqrt(2) < m < 4",
        "stable = 0 < m < 2 or sqrt(2) < m < 4", "rounded spectrally_stable = [0.00 4.00]",
        "not rounded stable = [0.00 4.01]", "special = []", "not poles = 0", "rank = 1", "dims = [2 2]",
        "not dims 1 = 1", "active = [1 1]", "pre_constraints = [0 0]", "R = 1", "not L = 1 - m", "pinv = 1",
        "C = [0 0]", "E = [1-m 1; -m 1]", "not transfer_map = [1-m 1; m 1]", "periodic = 0", "solvable = 1",
        "ghost_free = [-inf inf]")
decides("a conjugate of a special value or a pole is neither",
        "parameter m\nstep repeat 2\nR = [m - sqrt(2), 0; 0, 1/(m - sqrt(3))]\n",
        "special = sqrt(2)", "not special = -sqrt(2)", "poles = sqrt(3)", "not poles = [-sqrt(3) sqrt(3)]",
        "special_ranks = [1 1]", "special_propagating = 1", "R = [m - sqrt(2), 0; 0, 1/(m - sqrt(3))]")
decides("a ghost, and one value that it does not spoil",
        "parameter c\nvariables x, y\nstep\naction (x' - x)^2/2 - x^2/2 + c*((y' - y)^2/2 - y^2/2)\n",
        "ghost_free = c > 0", "not ghost_free = [-inf inf]", "stable = [-inf inf]")
decides("a gauge field has a periodic solution for each step",
        "parameter m\nvariables x, y, a\nstep repeat 3\naction (x' - x - a)^2 + (y' - y)^2 - m*y^2\n",
        "periodic = 3", "stable = [0 4]", "active = [3 3 3 2]", "post_constraints = [0 1 1 0]")
decides("claims about a stencil with a cosine",
        "sites i, j = 100\nvariables u, A, phi\nlet c = cos(pi/7)\nstep repeat 3\n"
        "action (u' - u)^2/2 - c*(u[i+1,j] - u)^2/8 + (A' - A - c*(phi[i+1,j] - phi))^2\n",
        "dispersion = sin(omega/2)^2 - c*sin(k_i/2)^2/4", "not dispersion = sin(omega/2)^2 - sin(k_i/2)^2/4",
        "gauge_fields = 1", "bulk_first_class = 2", "not bulk_second_class = 2", "propagating = 100^2 + 100")
for start in "", "parameter m\n":
    decides("claims about the stencil of a small torus" + " with a parameter" * bool(start),
            f"{start}sites i, j = 4, 2\nvariables u\nstep repeat 3\n"
            f"action u^2 - sqrt(2)*(u[i+1,j] + u)*({'m' if start else 3}*u[i,j+1]' + u[i-1,j]')\n",
            "exceptional = [2 0; 2 1]", "not exceptional = [2 1; 2 0]", "gauge_fields = 0", "propagating = 6")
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
# The root of 2 cancels at k = pi/4, and not at its conjugate 3 pi/4. An odd side has neither.
ROOTED = "sites i = {}\nvariables u\nstep repeat 2\naction u^2 - (u[i+1] + u[i-1] - {}*sqrt(2)*u)*u'\n"
runs = [subprocess.run([VERIFY, "--cert", "-", "-"], input=ROOTED.format(*numbers), capture_output=True,
                       encoding="utf-8", check=False) for numbers in ((4104, 1), (4105, 1), (4104, 3))]
tap.check(runs[0].returncode == 3 and "conjugate wave vectors may differ" in runs[0].stderr,
          "conjugate wave vectors that differ get no certificate", runs[0].stderr)
odd, generic = (json.loads(run.stdout) for run in runs[1:])
words = printed({**odd, **{key: generic[key] for key in ("sites", "torus", "counts")}})
tap.check("none shows that wave vector number 513" in words, "and cannot pass for generic", words)
says("a drift has cos(omega - k) = 1/2", "sites i\nvariables u\nstep\naction (u[i+1]' - u)^2/2 - u^2/2\n",
     "(z^2*w_i^2 - z*w_i + 1)")
says("a claimed relation is printed", "sites i\nvariables u\nstep\naction (u[i+1]' - u)^2/2 - u^2/2\n"
     "claim dispersion = sin(omega/2)\n",
     "Claim dispersion = 0 + i*((-z^2 + 1)/(2*z)), now with z = exp(i omega/2)")
says("the checker cannot tell the poles of a source outside the field",
     "parameter m\nvariables x\nstep\naction x*x' + sqrt(2)*m*x\nclaim poles = []\n",
     left_out="the verdicts on some claims")
words = printed(changed(WITH_VALUES["values"], {
    "special.roots[0]": [1, "1", "1.45"], "sources[0].terms[1][1]": "1\u2028- Claim stable is proved."}))
tap.check("m = about 1 (a root of" in words, "a root in a wide interval does not pass for exact", words)
tap.check("accepted" in words and "Claim stable" not in words, "the text of a source forges no line", words)
says("a cosine has a field of degree 3",
     "variables x\nstep\naction -x*x' + cos(pi/7)*x^2 + cos(pi/7)*x'^2/2\n",
     "real number field of degree 3", "b(1) = 0.900968867902")

refused = [text for text in (drawn_case(random.Random(seed)) for seed in range(30)) if not certified(text)[1]]
tap.check(not refused, "drawn cases have whole certificates, with the report's digest", refused)

# A witness has other forms, and a root other intervals. A changed entry is another case, and a
# claim or a surface may stay true, or be dropped.
FREE = re.compile(r"(/stencil)?/(name|variables|parameters|sites/axes)|/(kinds|sources|range)"
                  r"|/(surfaces(/0/slice)?|transformations)$"
                  r"|.*/claims(/\d+/(line|step|slice|value/0/(2|rad)))?$|/stencil/claims/1/value/0/1"
                  r"|.*/(inverse|states|point|probes|vectors|apart)"
                  r"|.*/roots/\d+/2|/field/(high|independence)|.*/unit|.*/polynomials/\d+/0/0$")
for case, original in {**ORIGINALS, **WITH_VALUES, "a field": TOWER}.items():
    part, start = (original["field"], "/field") if original is TOWER else (original, "")
    paths, mutants = zip(*((path, json.dumps(original)) for path in mutate(part, start)))
    results = verdicts(mutants, None)
    wrong = [(path, result) for path, result in zip(paths, results)
             if not result.startswith(("rejected", "unreadable"))
             and (result != "accepted" or not FREE.match(path))]
    tap.check(not wrong, f"{case}: of {len(paths)} changes, none that is accepted is to a result", wrong)
tap.finish()
