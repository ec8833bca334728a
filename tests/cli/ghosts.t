#!/usr/bin/env python3
"""Ghosts, in systems that are built from oscillators of known signs."""
import os
import random
import subprocess
import sys
from fractions import Fraction

sys.path[:0] = ["tests/check"]
from harness import Tap  # noqa: E402

VERIFY = os.path.join(os.environ.get("DLCE_BUILD", "build"), "dlce-verify")
SEED, SCALE = int(os.environ.get("DLCE_SEED", 1)), int(os.environ.get("DLCE_TEST_SCALE", 1))
tap = Tap()


def verify(text, *options):
    run = subprocess.run([VERIFY, *options, "-"], input=text, text=True, capture_output=True, check=False)
    return run.returncode, " ".join((run.stdout + run.stderr).split())


def holds(name, text, words="", status=0, options=()):
    got, report = verify(text, *options)
    tap.check(got == status and words in report, name, f"{text}\nexit {got}: {report[-600:]}")


def oscillator(x, m, later=None):
    """It has a pair of roots on the circle for 0 < m < 4, with positive energy."""
    later = later or x + "'"
    return f"(({later} - {x})^2 - ({m})*{x}^2)"


def step(variables, action, *claims, head=""):
    return f"{head}\nvariables {variables}\nstep\naction {action}\n" + "".join(f"claim {c}\n" for c in claims)


def disguised(rng):
    """Oscillators, a gauge mode and a total difference, in mixed variables. Gives the case and its ghosts."""
    masses = {"1": True, "2": True, "1/10^30": True, "4 - 1/10^30": True, "0": False, "4": False, "5": False,
              "-1": False}
    signs = {"1": 1, "-1": -1, "3": 1, "-1/10^20": -1}
    if rng.random() < 0.4:  # the conjugates have other answers
        masses.update({"sqrt(2)": True, "3 + sqrt(2)": False})
        signs.update({"1 - sqrt(2)": -1, "sqrt(2)": 1})
    modes = [(rng.choice(list(signs)), rng.choice(list(masses))) for _ in range(rng.randint(1, 4))]
    q = len(modes) + rng.choice([0, 1, 2])
    rows = [[int(i == j) for j in range(q)] for i in range(q)]
    for _ in range(2 * q - 2):
        i, j = rng.sample(range(q), 2)
        factor = rng.choice([1, -1])
        rows[i] = [u + factor * v for u, v in zip(rows[i], rows[j])]
    x, later = (["(" + " + ".join(f"({c})*x[{j}]{mark}" for j, c in enumerate(row)) + ")" for row in rows]
                for mark in ("", "'"))
    terms = [f"({sign})*{oscillator(x[k], m, later[k])}" for k, (sign, m) in enumerate(modes)]
    if q == len(modes) + 2:
        terms.append(f"({rng.choice([1, -1])})*({later[-1]} - {x[-1]} - {x[-2]})^2")
    terms.append(f"({Fraction(rng.randint(-9, 9), 2)})*(x[0]'*x[{q - 1}]' - x[0]*x[{q - 1}])")
    return f"x[{q}]", " + ".join(terms), sum(signs[sign] < 0 and masses[m] for sign, m in modes)


generator, faults, total = random.Random(SEED), [], 0
for _ in range(60 * SCALE):
    variables, action, ghosts = disguised(generator)
    text = step(variables, action, f"ghosts = {ghosts}", f"ghost_free = {int(ghosts == 0)}")
    total += ghosts
    if verify(text)[0] != 0:
        faults.append(text)
tap.check(not faults and total > 0, f"disguised oscillators have their {total} ghosts", "".join(faults[:1]))

X, Y = oscillator("x", 1), oscillator("y", 1)
holds("the summary says so", step("x, y", f"{X} - {Y}") + "stability\n",
      "is stable. 1 mode has negative energy")
holds("a wrong count is refuted", step("x, y", f"{X} - {Y}", "ghosts = 0"), status=1)
holds("the diagonal may be zero", step("x, y", "(x' - x)*(y' - y) - x*y", "ghosts = 1"))
holds("a Jordan block has one sign of each kind",
      step("x, y", "(x' - x)*(y' - y) - x*y - x^2", "ghosts = 1", "growth_degree = 1"))
# On a hill, a magnetic field B holds a particle if B² > 4|m|, and the slow drift has negative energy.
holds("a Penning trap",
      step("x, y", f"{oscillator('x', '-1/100')} + {oscillator('y', '-1/100')} + x*y' - y*x'",
           "ghosts = 1", "growth = 1"))
holds("a longer period has no signs",
      f"variables x\nstep\naction {X}\nstep\naction 2*{X}\nclaim ghosts = 0\n",
      "a period of one step", 3)

M = "parameter m"
holds("a ghost that grows is none",
      step("x", "-" + oscillator("x", "m"), "ghost_free = [-inf 0; 4 inf]", head=M),
      "free of such ghosts for m < 0 and for m > 4")
holds("--set leaves the rows untested",
      step("x", "-" + oscillator("x", "m"), "ghost_free = [-inf 0; 4 inf]", "ghosts = 1", head=M),
      "not tested", options=["--set", "m=1"])
holds("an ordinary oscillator is always free",
      step("x", oscillator("x", "m"), "ghost_free = [-inf inf]", head=M), "No mode on")
holds("a factor turns the sign",
      step("x, y", f"{X} + (m^2 - 2)*{Y}", "ghost_free = [-inf, -sqrt(2); sqrt(2), inf]", head=M))
holds("a mode that vanishes at one value", step("x, y", f"{X} + m^2*{Y}", "ghost_free = [-inf inf]", head=M))
for mass in "1", "2", "3", "1/2":  # at one value, which may be a sample, the two pairs of roots coincide
    holds(f"a ghost of mass {mass} beside an oscillator of any",
          step("x, y", f"{oscillator('x', 'm')} - {oscillator('y', mass)}", "ghost_free = []", head=M))
holds("a pole", step("x, y", f"{X} + {Y}/m^2", "ghost_free = [-inf 0; 0 inf]", head=M))
holds("roots that touch the circle at one value",
      step("x, y", f"{X} - {Y} + m*x*y", "ghost_free = [-inf 0; 0 inf]", head=M), "for m < 0 and for m > 0")
# With w = -2 cos θ, H is [w³ m; m w] on c and d. Its determinant (w² - m)(w² + m) has two real roots for
# m ≠ 0. Both are positive, as H rises from negative to positive definite. At m = 0 the Jordan block of w³ has
# a negative sign.
CROSSING = "a*b + m*c*d - a*c' - c*a' - b*b' - d*d'"
holds("two pairs leave the circle on opposite sides of one value",
      step("a, b, c, d", CROSSING, "ghost_free = [-1 0; 0 1]", head="parameter -1 < m < 1"))
holds("and so they do on a lattice",
      step("a, b, c, d", f"{CROSSING} + (a*c[i+1] + c*a[i+1] + b*b[i+1] + d*d[i+1])/4",
           "ghost_free = [-1 0; 0 1]", head="parameter -1 < m < 1\nsites i"))
holds("a range, gauge freedom and a root",
      step("x, y, n", f"(m - sqrt(2))*{X} + m*(y' - y - n)^2", "ghost_free = [sqrt(2) 3]",
           head="parameter 0 < m < 3"))
TWO = "parameter m\nparameter c"
holds("two parameters",
      step("x", "c*" + oscillator("x", "m"), "ghost_free = c > 0 or m < 0 or m > 4",
           head=TWO), "exactly where")
holds("a wrong region", step("x", "c*" + oscillator("x", "m"), "ghost_free = c > 0", head=TWO), status=1)


def field(x, mass, slope="1/4"):
    return f"({oscillator(x, mass)} - {slope}*({x}[i+1] - {x})^2)"


for sites, ghosts in ("i = 6", 6), ("i = 7", 7), ("i = 3000", 3000), ("i", 1):
    holds(f"sites {sites}",
          step("x, y", f"{field('x', 1)} - {field('y', 1)}", f"ghosts = {ghosts}", head="sites " + sites))
holds("a constant mode is no ghost", step("x", "-" + field("x", 0), "ghosts = 7", head="sites i = 8"))
holds("only the long waves are on the circle",
      step("x", "-" + field("x", 1, 1), "ghosts = 0", head="sites i"), "between 0 and 1", 3)
holds("an endless lattice with a mass",
      step("x", "-" + field("x", "m"), "ghost_free = [-inf -1; 4 inf]", head=M + "\nsites i"))
# With the drift v, long waves obey (ω - v k)² = k²/100. Past that speed the slow one runs backwards.
DRIFT = ("(x' - x)^2 + v*(x' - x)*(x[i+1] - x[i-1] + x[i+1]' - x[i-1]')/2"
         " + (v^2 - 1/100)*(x[i+1] - x)^2")
for v, free in ("1/20", 1), ("1/5", 0):
    for sites in "i", "i = 40":
        holds(f"a drift of {v} on sites {sites}",
              step("x", DRIFT, f"ghost_free = {free}", head=f"let v = {v}\nsites {sites}"))
holds("the speed of sound", step("x", DRIFT, "ghost_free = [0 1/10]", head="parameter 0 < v < 1/4\nsites i"))

with open("cases/gravity.txt", encoding="utf-8") as file:
    ENDLESS = file.read().split("claim")[0]
MASSIVE = ["--set", "m2=1"]
holds("massless gravity has no ghost", ENDLESS + "claim ghosts = 0\n")
holds("nor has that of Fierz and Pauli", ENDLESS + "claim ghosts = 0\n", options=MASSIVE)
holds("another mass term has one, at the frequency of the other five",
      ENDLESS + "claim ghosts = 1\nclaim dispersion = "
      "(64*sin(omega/2)^2 - 4*(sin(k_i/2)^2 + sin(k_j/2)^2 + sin(k_k/2)^2) - 1)^6\n",
      options=MASSIVE + ["--set", "c=1/2"])
holds("for each wave vector of a torus", ENDLESS.replace("i, j, k\n", "i, j, k = 2\n") + "claim ghosts = 8\n",
      options=MASSIVE + ["--set", "c=1/2"])
tap.finish()
