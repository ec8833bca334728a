#!/usr/bin/env python3
"""Certificates with one parameter: known answers, drawn cases, and changes to every value."""
import json
import os
import random
import re
import subprocess
import sys
import tempfile

sys.path.insert(0, "tests/check")
from family_cases import drawn_case, mutate
from family_forgeries import ORIGINALS
from harness import CHECKER, Tap, judge, write_files

VERIFY = os.path.join(os.path.dirname(CHECKER), "dlce-verify")
VERIFIED = CHECKER + "-verified"
COVERED = "format version name q parameters variables denominator kinds steps sweeps counts special".split()
tap = Tap()


def run(*command, text=None):
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False)
    return done.returncode, done.stdout


def covered(certificate):
    return {key: value for key, value in certificate.items() if key in COVERED}


def certified(text):
    """The certificate of a case, and the digest in its report."""
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "case.json")
        digest = re.search(r"sha256:\w{64}", run(VERIFY, "--cert", path, "-", text=text)[1])[0]
        with open(path, encoding="utf-8") as file:
            return json.load(file), digest


def says(description, certificate, status, *wanted):
    code, words = run(VERIFIED, "-", text=json.dumps(certificate))
    tap.check(code == status and all(part in words for part in wanted), description, words)


cube, digest = certified("parameter m\nvariables x\nstep\naction (m^3 - 2)*x*x'/(m - 3)\n")
says("a cube root is special, and 3 is a pole", covered(cube), 0, digest,
     "For generic m: dim S = 2, 1 propagating", "At the root of m^3 - 2 between 1.2599",
     "dim S = 2, 0 propagating, and R has rank 0", "a pole at m = 3.", "At every other real value")
says("a value outside the range is left open", certified("parameter m > 0\nstep\nR = [m^2 - 1]\n")[0], 3,
     "Nothing is said about m = -1.", "At m = 1: ", "range")
says("stability is named as left", ORIGINALS["intervals"], 3, "intervals", "All the rest holds.")
says("so is a number field", certified("parameter m\nstep\nR = [m - sqrt(2)]\n")[0], 3, "field")
says("and a stencil", ORIGINALS["torus"], 3, "sites")
says("and a second parameter", certified("parameter a\nparameter b\nstep\nR = [a, b; a^2, a*b]\n")[0], 3,
     "several parameters")
says("a large slice is past the limit", {**cube, "q": 257}, 3, "past the limit of 256")
wall, one = [["1", 1], ["-3", 0]], [["1", 0]]
unreduced = {**covered(cube), "denominator": wall,
             "kinds": [{"L": [], "R": [[0, 0, wall, wall, one]], "Rbar": []}]}
unreduced["sweeps"] = certified("parameter m\nstep\nR = [m - 3]\n")[0]["sweeps"]
unreduced["special"] = {"polynomials": [wall], "roots": [[0, "2", "4"]], "there": [None]}
says("(m - 3)/(m - 3) has counts off 3", unreduced, 0, "Nothing is said about m = 3.")
unreduced["special"]["there"] = ["pole"]
says("but no pole there", unreduced, 1, "special.there")

cases = [text for seed in range(120)
         if not re.search(r"sites|sqrt|1/3", text := drawn_case(random.Random(seed)))]
refused = [text for text in cases for certificate, digest in [certified(text)]
           for code, words in [run(VERIFIED, "-", text=json.dumps(certificate))]
           if code not in (0, 3) or digest not in words]
tap.check(len(cases) > 20 and not refused, "drawn cases hold, with the report's digest", refused)

for name, original in {"poles": covered(ORIGINALS["poles"]), "a cube root": covered(cube)}.items():
    paths, mutants = zip(*((path, json.dumps(original)) for path in mutate(original)))
    with tempfile.TemporaryDirectory() as folder:
        names = write_files(folder, mutants)
        ours, theirs = ([result.split(":")[0] for result in judge(folder, names, checker)]
                        for checker in (VERIFIED, CHECKER))
    wrong = [verdicts for verdicts in zip(paths, ours, theirs) if verdicts[1] != verdicts[2]]
    tap.check("rejected" in ours and not wrong, f"{name}: both checkers agree on {len(paths)} changes", wrong)
tap.finish()
