#!/usr/bin/env python3
"""Field theories by wave vector: known counts, stencils, dispersion relations and frequencies."""
import math
import os
import re
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

sys.path.insert(0, "tests/check")
from harness import Tap

BUILD = Path(os.environ.get("DLCE_BUILD", "build")).resolve()
tap = Tap()


def without_claims(text):
    return re.sub(r"(?m)^claim.*\n", "", text)


def on_torus(text, side):
    return re.sub(r"(?m)^(sites [a-z, ]*[a-z])( = \d+)?", rf"\1 = {side}", text)


def run(text, *flags):
    done = subprocess.run([BUILD / "dlce-verify", *flags, "-"], input=text.replace("; ", "\n") + "\n",
                          capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


def gives(name, status, text, *phrases, flags=()):
    got, output = run(text, *flags)
    missing = [phrase for phrase in phrases if phrase not in " ".join(output.split())]
    tap.check(got == status and not missing, name, (got, missing, output[-700:]))
    return output


def counts(**values):
    return "".join(f"\nclaim {key} = {value}" for key, value in values.items())


MAXWELL, GRAVITY = (Path(f"cases/{name}.txt").read_text() for name in ("maxwell-sites", "gravity"))
REGGE = subprocess.run([BUILD / "dlce-gen", "regge"], capture_output=True, text=True, check=True).stdout
REGGE_WAVES = "(sin(omega/2)^2 + sin(k_i/2)^2 + sin(k_j/2)^2 + sin(k_k/2)^2)^2"
PLANES = "sites i, j; variables u; step repeat 3; action u^2 - (u[i+1,j] + u[i,j])*(u[i,j+1]' + u[i,j]')"
WAVE_IN_SPACE = """parameter h; parameter m; sites i, j, k; variables u[5]; step; for n = 0..4
action (u[n]' - u[n])^2/h - h*(m^2*u[n]^2 + sum(a = 0..2, (shift(u[n], a) - u[n])^2)); end"""
GAUSS = "p_A[0,i,j,k] - p_A[0,i-1,j,k] + p_A[1,i,j,k] - p_A[1,i,j-1,k] + p_A[2,i,j,k] - p_A[2,i,j,k-1] = 0"
GRADIENT = "δA[0,i,j,k] = ξ[i+1,j,k] - ξ[i,j,k] δA[1,i,j,k] = ξ[i,j+1,k] - ξ[i,j,k]"

gives("Maxwell on the endless lattice", 0, MAXWELL + counts(dim_solutions=10, rank=3, bulk_first_class=2),
      GAUSS, GRADIENT, "multiplicity 2, is sin²(ω/2) = h² (sin²(k_i/2) + sin²(k_j/2) + sin²(k_k/2))")
for side, flags in (2, ["--set", "h=1/2"]), (11, []), (12, ["--set", "h=sqrt(2)/3"]):
    gives(f"Maxwell, side {side}", 0,
          on_torus(without_claims(MAXWELL), side) + counts(
              propagating=2 * side**3 + 1, dim_solutions=10 * side**3 + 1, gauge_fields=1,
              exceptional="[0 0 0]"),
          GAUSS, GRADIENT, flags=flags)
gives("gravity on the endless lattice", 0, GRAVITY + counts(dim_solutions=28, bulk_first_class=8),
      "Gauge transformation 4 of 4", "δh[0,1,i,j,k] = ξ[i,j+1,k] - ξ[i,j,k]")
gives("gravity, side 9", 0, on_torus(without_claims(GRAVITY), 9) + counts(
    propagating=2 * 9**3 + 4, dim_solutions=28 * 9**3 + 4, gauge_fields=4))
gives("with a mass", 0, on_torus(without_claims(GRAVITY), 8) + counts(
    propagating=5 * 8**3, gauge_fields=0, bulk_first_class=0, bulk_second_class=10), flags=["--set", "m2=1"])
gives("five fields with two parameters", 0, WAVE_IN_SPACE + counts(
    dispersion="(sin(omega/2)^2 - h^2*(m^2/4 + sin(k_i/2)^2 + sin(k_j/2)^2 + sin(k_k/2)^2))^5"))
gives("Regge's lattice, side 10", 0, on_torus(REGGE, 10) + counts(
    propagating=2004, dim_solutions=41004, gauge_fields=4, dispersion=REGGE_WAVES))
for side in 3, 4, 99, 100:
    gives(f"planes, side {side}", 0, on_torus(PLANES, side) + counts(
        propagating=(side - 1 + side % 2)**2, dim_solutions=2 * side**2),
        *["k_i = π; k_j = π"] * (side % 2 == 0))

# R is 1 + w_i + w_j, which vanishes at two points; w_i + w_j, along a diagonal; and √2 - 2 cos k.
COUPLED = "sites i, j = {}; variables u; step repeat 2; action u^2 + u*({})"
gives("Dirac points", 0, COUPLED.format(90, "u' + u[i+1,j]' + u[i,j+1]'") + counts(
    propagating=90**2 - 2, exceptional="[30 60;60 30]"), "(2π/3, -2π/3)")
gives("a diagonal, with a parameter", 0,
      "parameter m; " + COUPLED.format(70, "m*u[i+1,j]' + m*u[i,j+1]'") + counts(propagating=70 * 69))
gives("a wave vector that its conjugates do not follow", 0,
      COUPLED.format("8, 601", "sqrt(2)*u' - u[i+1,j]' - u[i-1,j]'") + counts(propagating=6 * 601),
      "at most 2404")
gives("a singular step before many regular ones", 0,
      "sites i, j; variables u, v; step; action (u[i+1,j] + v[i,j+1])*u'; step repeat 200;"
      " action (u' - u)^2 + (v' - v)^2 - (u[i+1,j] - v[i,j+1])^2" + counts(propagating=1))

WAVE = "sites i; variables u; step; action (u' - u)^2/2 - (u[i+1] - u)^2/8"
DRIFT = "sites i; variables u; step; action (u[i+1]' - u)^2/2 - u^2/2"
SQUARE = "sites i; variables x; let square(a) = a^2; step; action square(x' - x) - square(x[i+1] - x)"
for name, status, text, formula, words in [
        ("in cosines", 0, WAVE, "4*cos(omega) - cos(k_i) - 3", "sin²(ω/2) = sin²(k_i/2)/4"),
        ("with a factor in k", 0, WAVE, "(4*sin(ω/2)^2 - sin(k_i/2)^2)*tan(k_i)/sqrt(3)", ""),
        ("with shifted angles", 0, WAVE, "4*sin(omega + pi/2) + cos(k_i - pi) - 3", ""),
        ("with another speed", 1, WAVE, "sin(omega/2)^2 - sin(k_i/2)^2", "depends on omega"),
        ("squared", 1, WAVE, "(4*cos(omega) - cos(k_i) - 3)^2", ""),
        ("as zero", 1, WAVE, "sin(omega)^2 + cos(omega)^2 - 1", ""),
        ("of a drift", 0, DRIFT, "2*cos(omega)*cos(k_i) + 2*sin(omega)*sin(k_i) - 1", "cos(ω - k_i) = 1/2"),
        ("of the opposite drift", 1, DRIFT, "2*cos(omega + k_i) - 1", "with -omega"),
        ("that factors", 0, WAVE.replace("/8", "/2"), "cos(omega) - cos(k_i)", "sin(ω/2 - k_i/2)"),
        ("with roots off the circle", 0, "sites i; variables u; step; action 5*u^2 - 4*u*u'",
         "4*cos(omega) - 5", "sin²(ω/2) = -1/8"),
        ("of two steps", 0, WAVE + "; step; action (u' - u)^2/2", "sin(omega/2)^2 - sin(k_i/2)^2/2",
         "periods of 2"),
        ("over a field", 0, "sites i; variables u, v, w; step; action (u' - u)^2 + (v' - v)^2 + (w' - w)^2"
         " - sqrt(2)*(u^2 + v^2 + (w[i+1] - w)^2)",
         "(4*sin(omega/2)^2 - sqrt(2))^2*(sin(omega/2)^2 - sqrt(2)*sin(k_i/2)^2)", "√2/4 (2-fold)"),
        ("of gauge freedom over a field", 0, "sites i; variables u, v; step;"
         " action (u' - sqrt(2)*u[i+1] + v' - v)^2", "1", "no wave"),
        ("with a bare angle", 2, WAVE, "omega^2 - k_i^2", "only in sin, cos and tan"),
        ("with a third of one", 2, WAVE, "cos(omega/3)", "whole and half multiples"),
        ("with a variable for an angle", 2, "sites i; variables x; step; action x*x'", "cos(x)", "multiples"),
        ("with a primed angle", 2, WAVE, "cos(omega) - cos(k_i')", "multiples"),
        ("with a shifted angle", 2, WAVE, "cos(shift(omega, 0))", "multiples"),
        ("with a cube that a background would cut", 2,
         "sites i; variables x; background x = 0; step; action x*x'", "cos(omega + omega^3)", "multiples"),
        ("with an axis for an angle", 2, SQUARE, "square(i)", "only in an index"),
        ("through a formula with an argument", 0, SQUARE, "square(sin(omega/2)) - square(sin(k_i/2))",
         "claim dispersion"),
        ("with a high multiple of an angle", 0, SQUARE, "sin(omega/2)^2 - sin(k_i/2)^2 + 0*cos(33*k_i)",
         "claim dispersion"),
        ("divided by zero", 2, WAVE, "1/(sin(omega)^2 + cos(omega)^2 - 1)", "by zero"),
        ("without sites", 2, "step; R = [1]", "cos(omega)", 'needs a line "sites"')]:
    gives(f"a dispersion relation {name}", status, text + counts(dispersion=formula), words)


def frequencies(output):
    """Each row as its wave vector in units of pi, its frequency and its modes."""
    for sign, vector, frequency, modes in re.findall(r"(?m)^  (±?)(\S+) +([\d.]+) +(\d+)$",
                                                     output.split("Stability by wave vector")[1]):
        yield sign, Fraction(re.sub(r"(?<!\d)π", "1", vector).replace("π", "")), float(frequency), int(modes)


for side in 7, 12, 4100:
    rows = list(frequencies(gives(f"a massive field on {side} sites is stable", 0,
                                  on_torus(WAVE, side) + " - u^2/8" + counts(growth=1, growth_degree=0),
                                  "is stable", flags=["--all-values"])))
    tap.check(sum(row[3] for row in rows) == side and all(
        abs(2 * math.asin(math.sqrt(math.sin(math.pi * k / 2)**2 / 4 + 1 / 16)) - frequency) < 1e-10
        for _, k, frequency, _ in rows), "and each frequency is that of its wave vector", rows[:9])
rows = [row for row in frequencies(run(on_torus(DRIFT, 7) + "; stability", "--all-values")[1]) if not row[0]]
tap.check(len(rows) == 7 and all(abs(math.cos(omega - math.pi * k) - 0.5) < 1e-10 for _, k, omega, _ in rows),
          "a drift tells k from -k", rows)
gives("only the constant mode of a massless field grows", 0, on_torus(WAVE, 5000) + counts(growth_degree=1),
      "grows linearly", "Only the wave vector k = 0 grows")
gives("past the Courant limit the shortest wave is the fastest", 0,
      on_torus(WAVE.replace("/8", "*9/16"), 5000)
      + counts(**{"rounded growth": "2.000000", "spectrally_stable": 0}),
      "k = π is among the fastest")

with tempfile.TemporaryDirectory() as folder:
    svg, tex = Path(folder, "plot.svg"), Path(folder, "case.tex")
    for h, grows in ("1/2", False), ("2/3", True):
        run(without_claims(MAXWELL), "--set", f"h={h}", "--svg", svg, "--latex", tex)
        words = " ".join(ElementTree.parse(svg).getroot().itertext())
        tap.check("Γ" in words and ("grows" in words) == grows, f"h = {h} is plotted", words)
    tap.check(all(word in tex.read_text() for word in ("{dispersion_plot}", "\\sin^{2}", "{A_{0}}")),
              "the LaTeX has the plot, the relation and the stencils")
    gives("a large torus has a certificate", 0, on_torus(WAVE, 5000), "Verdict: proved",
          flags=["--lean", "--cert", Path(folder, "case.json")])
gives("the report says what it leaves out", 0, on_torus(WAVE, 5000),
      "Not shown The matrices of the whole torus")
for question in "claim sigma = [1]", "periodic", "claim transfer_polynomial = [1]", "claim special = []":
    gives(f"past the limit, {question} is undecided", 3, on_torus(WAVE, 5000) + "; " + question, "limit")
for number in "sqrt(2)", "cos(pi/7)":
    gives(f"branches that share a factor in m - {number}", 0,
          f"parameter m > 0; parameter c; sites i; variables x, y, u; let r = {number}; let w = 1/(m - r); "
          "let wave(f, df, a) = df^2 - c*f^2 - a*(shift(f, 0) - f)^2; "
          "let branch(a, s, t) = 4*s^2 - c - 4*a*t^2; step repeat 2; "
          "action wave(x, x' - x, w) + w*wave(y, y' - y, r) + w*wave(u, u' - u, r); claim dispersion = "
          "branch(w, sin(omega/2), sin(k_i/2))*branch(r, sin(omega/2), sin(k_i/2))^2", "Verdict: proved")
gives("stencils cannot be claimed", 2, WAVE + counts(gauge_stencils=1), "cannot be claimed")
digests = {re.search("sha256:.*", run(text)[1])[0]
           for text in (WAVE, DRIFT, on_torus(WAVE, 5000), on_torus(WAVE, 5001))}
tap.check(len(digests) == 4, "the digest tells stencils and sides apart")
tap.finish()
