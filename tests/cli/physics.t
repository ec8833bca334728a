#!/usr/bin/env python3
"""The summary says the physics, in bases and in LaTeX that a paper can print."""
import os
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

sys.path.insert(0, "tests/check")
from harness import Tap

BUILD = Path(os.environ.get("DLCE_BUILD", "build")).resolve()
GRAVITY, MATHIEU = (Path(f"tests/papers/{name}.txt").read_text() for name in ("gravity", "mathieu"))
MAXWELL = Path("cases/maxwell-action.txt").read_text()
PROCA = """let T = 4\nlet m2 = 1\nvariables A[3], A0[3]\nstep repeat T\nfor i = 0..2
action (A[i]' - A[i] - A0[i+1] + A0[i])^2/2 - m2*(A[i]^2 - A0[i]^2)/2\nend\n"""
tap = Tap()


def run(text, *flags):
    done = subprocess.run([BUILD / "dlce-verify", *flags, "-"], input=text, capture_output=True, text=True)
    return done.stdout or done.stderr


def says(name, output, *phrases, never=()):
    flat = " ".join(output.split())
    wrong = [phrase for phrase in phrases if phrase not in flat] + [word for word in never if word in flat]
    tap.check(not wrong, name, wrong)


def section(report, heading):
    return next(part for part in report.split("\n\n") if part.startswith(heading))


# Proca's field has two second-class constraints on a site, and Fierz and Pauli's in 2+1 dimensions has eight.
says("Proca's bulk", run(PROCA), "In the bulk, slices 1 to 3 have 6 constraints each, all second class")
says("with roots too", run(PROCA, "--set", "m2=sqrt(2)"), "6 constraints each, all second class")
says("too few steps for the bulk", run(GRAVITY, "--set", "m2=1", "--set", "T=2"),
     "In the bulk a slice has 72 constraints, all second class. It takes 4 steps")
says("and enough", run(GRAVITY, "--set", "m2=1"), "slice 2 has 72 constraints, all second class",
     never=["More steps"])
says("one step of gravity", run(GRAVITY, "--set", "T=1"), "27 degrees of freedom", "over 2 steps it is 3.")
says("two steps", run(GRAVITY, "--set", "T=2"), "3 degrees of freedom", never=["More steps"])
says("long entries are not proved again", run("step\nR = [0 0.123456789; 0 0]"), "it is 0 (found, but not")

# On a 5 x 5 torus, Gauss's law has four terms, and a gauge transformation moves four links and A0 twice.
report = run(MAXWELL.replace("repeat 2", "repeat 4").split("claim")[0], "--set", "N=5", "--all-values")
laws = section(report, "The constraints of each").split("Slice 1 has")[1].split("Slice")[0].splitlines()[1:-1]
tap.check(sorted(law.count("p_") for law in laws) == [1] * 25 + [4] * 24, "every Gauss law is local", laws)
gauge = section(report, "Gauge transformations").split("25 start on slice 1:")[1].split(" start")[0]
changes = [re.findall(r"δ(A0?)\[", change) for change in gauge.split("on slice 1:")[1:]]
local = sum(sorted(change) == ["A"] * 4 + ["A0"] * 2 for change in changes)
tap.check((len(changes), local) == (25, 25), "and so is every gauge transformation", changes)
tap.check(all(sum(Fraction(value) * chain.count("δA0") for chain, value in
                  re.findall(r"((?:δ\S+\s+=\s+)+)(-?\d+)", change)) == 0
              for change in gauge.split("on slice 1:")[1:]), "in which A0 changes by a difference")

latex = run(GRAVITY, "--set", "m2=0", "--latex", "-")
says("TeX names", latex, r"{h_{xx}(0,0)}", r"{\pi^{xx}(0,0)}", r"Here \({m^2} = 0\)", never=["hxx"])
says("the report keeps the plain ones", run(GRAVITY), "p_hxx[0,0]", never=["h_{", "\\pi"])
says("a power of a power", run(MATHIEU, "--latex", "-"), r"(\omega^2)^{3}")
NAMED = 'variables A[2,3]\ntex A = "{}"\nstep\naction A[1,2]*A[0,0]\'\n'
says("indices can be placed", run(NAMED.format("A^#1_#2"), "--latex", "-"), "A^{1}_{2}")
for tex, cause in [(r"\input{x}", r"\input cannot"), ("a{", "do not match"), ("}{", "do not match"),
                   ("a%", "ASCII"), ("^^5c", "needs something"), ("a#3", "has 2"), ("", "1 to 80"),
                   ("a\\", "cannot stand")]:
    says(f"the TeX {tex} is refused", run(NAMED.format(tex)), ":2:9:", cause)
says("so is that of an unknown name", run('tex b = "b"\nstep\nR = 1'), "b is not defined")

for path in [*sorted(Path("cases").glob("*.txt")), *sorted(Path("tests/papers").glob("*.txt"))]:
    text = subprocess.run([BUILD / "dlce-verify", "--latex", "-", path], capture_output=True, text=True)
    statement = re.search(r"dlcedefine{statement}{(.*?)}%\n", text.stdout, re.S)[1]
    says(f"no option or command in the LaTeX of {path.name}", text.stdout, never=["-{}-", "dlce-"])
    tap.check(3 <= statement.count(".\n") + 1 <= 4, "and its statement is short", statement)

says("intervals are a table", section(run(MATHIEU), "Stability"), "on 6 intervals", "stable from to -0.08171")
svg = run(MATHIEU, "--svg", "-")
bands = sum(group.count("<path") for group in re.findall(r'<g[^>]*#f2cdc5.*?</g>', svg, re.S))
tap.check(bands == 2 * 3 + 1, "three narrow gaps have a band, a cut in the bar, and a key", bands)
tap.finish()
