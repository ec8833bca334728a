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

# With a spacing of 1/a along one axis, the same laws hold with a factor a on those links.
STRETCHED = MAXWELL.replace("repeat 2", "repeat 4").split("claim")[0]
STRETCHED = "parameter a\n" + STRETCHED.replace("(A0[i+1,j]'", "a*(A0[i+1,j]'")
STRETCHED = STRETCHED.replace("A[1,i+1,j] - A[0,i,j+1] - A[1,i,j]", "a*(A[1,i+1,j] - A[1,i,j]) - A[0,i,j+1]")
for factor, flags in ("a", []), ("√2", ["--set", "a=sqrt(2)"]):
    report = run(STRETCHED, "--set", "N=3", "--all-values", *flags)
    laws = section(report, "The constraints of each").split("Slice 1 has")[1].split("Slice")[0].splitlines()
    tap.check(sorted((law.count("p_A["), law.count(factor + " p_A[0")) for law in laws[1:-1])
              == [(0, 0)] * 9 + [(4, 2)] * 8, f"Gauss's law is local with {factor}", laws)
    gauge = section(report, "Gauge transformations").split("9 start on slice 1:")[1].split(" start")[0]
    tap.check([(change.count("δ"), change.count(factor)) for change in gauge.split("on slice 1:")[1:]]
              == [(6, 2)] * 9, "and so are the gauge transformations", gauge)

latex = run(GRAVITY, "--set", "m2=0", "--latex", "-")
says("TeX names", latex, r"{h_{xx}}{(0,0)}", r"{\pi^{xx}}{(0,0)}", r"Here \({m^2} = 0\)", never=["hxx"])
says("the report keeps the plain ones", run(GRAVITY), "p_hxx[0,0]", never=["h_{", "\\pi"])
says("a power of a power", run(MATHIEU + r'tex a = "\omega^2"', "--latex", "-"), r"(\omega^2)^{3}")
NAMED = 'variables A[2,3]\ntex A = "{}"\nstep\naction A[1,2]*A[0,0]\'\n'
says("indices can be placed", run(NAMED.format("A^#1_#2"), "--latex", "-"), "A^{1}_{2}")
for tex, cause in [(r"\input{x}", r"\input cannot"), ("a{", "do not match"), ("}{", "do not match"),
                   ("a%", "ASCII"), ("^^5c", "needs something"), ("a#3", "has 2"), ("", "1 to 80"),
                   ("a\\", "cannot stand")]:
    says(f"the TeX {tex} is refused", run(NAMED.format(tex)), ":2:9:", cause)
says("so is that of an unknown name", run('tex b = "b"\nstep\nR = 1'), "b is not defined")

for path in [*sorted(Path("cases").glob("*.txt")), *sorted(Path("tests/papers").glob("*.txt")),
             Path("tests/bench/schemes/two-stages.txt")]:
    text = subprocess.run([BUILD / "dlce-verify", "--latex", "-", path], capture_output=True, text=True)
    statement = re.search(r"dlcedefine{statement}{(.*?)}%\n", text.stdout, re.S)[1]
    says(f"no option or command in the LaTeX of {path.name}", text.stdout, never=["-{}-", "dlce-"])
    tap.check(3 <= statement.count(".\n") + 1 <= 4, "and its statement is short", statement)


def item(latex, name):
    """Without the braces, spaces and breaks that only lay it out."""
    body = re.search(r"dlcedefine{" + name + r"}{(.*?)}%\n\\dlcedefine", latex, re.S)[1]
    return re.sub(r"%\n|\\dlce[a-z]+\d?|\\displaystyle|\\[()]|[{}\s]", "", body)


# By hand: Fierz and Pauli's constraint is Σ (Δ̄_a Δ̄_b h_ab - Δ_a Δ̄_a h_bb).
latex = run(Path("tests/papers/graviton.txt").read_text(), "--set", "m2=0", "--set", "c=1", "--latex", "-")
says("a paper has stencils in differences", item(latex, "first_class_constraint/4"),
     r"(\Delta_y\bar\Delta_y+\Delta_z\bar\Delta_z)h_xx(x-1,y,z)-2\bar\Delta_x\bar\Delta_yh_xy")
says("and primes in fractions", item(latex, "gauge_transformation/1"), r"\deltaN_x=\frac\xi'-\xi\tau")
says("and a displayed relation", item(latex, "dispersion_relation"),
     r"\sin^2\frac\omega2=\tau^2\Bigl(\sin^2\frack_x2+")
says("the values make one sentence", item(latex, "statement"), "Herem^2=0andc=1.")
THIRD = "sites x\nvariables u, v[2]\nstep\naction v[1]*(u[x+1] - 3*u + 3*u[x-1] - u[x-2])"
THIRD += " + (u' - u)^2 + v[0]*v[0]'"
says("a difference of third order", item(run(THIRD, "--latex", "-"), "stencils"),
     r"\Delta_x^2\bar\Delta_xu=0")
latex = run("sites x = 3\nvariables A[2]\nstep\naction A[0]*A[1,x+1]'\neffective 0 1", "--latex", "-")
says("on a torus the site is an argument", item(latex, "variables"), "A_0(0),", "A_1(2)")
says("an edge is named by its ends", run(Path("cases/tent.txt").read_text(), "--latex", "-"),
     r"x_{v_{0}\,a_{0}}")
BOUNDED = "parameter a\nparameter b\nvariables x\nstep\naction (x' - x)^2 - (a + 3)*x^2 + 0*b\nstability"
says("a bound has the parameter on its left", run(BOUNDED), "a > -3", "a < 1")

# The half trace of a scheme of order p agrees with cos h up to the power p.
STAGES = Path("tests/bench/schemes/two-stages.txt").read_text()
says("two stages", run(STAGES), "cos θ = 1 - h²/2 + h⁴ b/4 - h⁴ b²/2",
     "(a) h² b < 2 and h² (1 - 2 b) < 4 (b)")
says("fourth order", run(Path("tests/bench/schemes/forest-ruth.txt").read_text()),
     "cos θ = 1 - h²/2 + h⁴/24 +")
says("no degenerate sentence", run(STAGES, "--latex", "-"), never=["exactly 0", "stands for"])

says("intervals are a table", section(run(MATHIEU), "Stability"), "on 6 intervals", "stable from to -0.08171")
svg = run(MATHIEU, "--svg", "-")
bands = sum(group.count("<path") for group in re.findall(r'<g[^>]*#f2cdc5.*?</g>', svg, re.S))
tap.check(bands == 2 * 3 + 1, "three narrow gaps have a band, a cut in the bar, and a key", bands)
tap.finish()
