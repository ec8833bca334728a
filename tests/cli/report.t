#!/usr/bin/env python3
"""The report and the LaTeX, as a reader takes them."""
import csv
import io
import os
import random
import re
import subprocess
import sys
from decimal import Decimal, getcontext
from fractions import Fraction
from pathlib import Path

sys.path.insert(0, "tests/check")
from harness import Tap

BUILD = Path(os.environ.get("DLCE_BUILD", "build")).resolve()
tap = Tap()


def run(text, *flags):
    return subprocess.run([BUILD / "dlce-verify", *flags, "-"], input=text, capture_output=True,
                          encoding="utf-8").stdout


def case(name):
    return Path(f"cases/{name}.txt").read_text(encoding="utf-8")


def says(name, output, *phrases, never=()):
    flat = " ".join(output.split())
    wrong = [phrase for phrase in phrases if phrase not in flat] + [word for word in never if word in flat]
    tap.check(bool(output) and not wrong, name, wrong)


def section(report, heading):
    return next(part for part in report.split("\n\n") if part.startswith(heading))


def matrix(report, symbol):
    """A rational matrix that the report shows."""
    found = re.search(rf"^  {symbol} = (\S+ )?(\[.*\n(?: +\[.*\n)*)", report, re.M)
    return [[Fraction(found[1] or 1) * Fraction(entry) for entry in line.strip(" []").split()]
            for line in found[2].splitlines()]


EX2, EX6, MAXWELL = run(case("ex2")), run(case("ex6")), run(case("maxwell"))
says("the answer comes first", EX6.split("\n\n")[1], "Summary 1 degree of freedom propagates from slice 0",
     "all first class", "Nothing is gauge")
says("Example 6.5 is second class", section(run(case("ex5")), "Summary"), "all second class")
says("Maxwell theory has gauge freedom, and no physical parameter", MAXWELL, "free parameters are gauge",
     never=("physical", " real ", "10 propagating"))
says("its Gauss law and A0 are constraints of D", MAXWELL, "Slice 1 has 7 first-class constraints", "p₉ = 0")
says("a repeated step owns up to a different count", MAXWELL, "No pre-constraint on slice 0",
     "On slice 1, where fewer variables are virtual, the same equations make 4 pre-constraints")
says("a refuted claim is in the summary", section(run("step\nR = [1]\nclaim rank = 0"), "Summary"), "refuted")

# R = (1, 2)^T (1, 2, 2), with the singular value 3 sqrt(5).
BARE = run("1 2 2\n2 4 4\n")
says("a bare matrix is about a matrix", BARE, "a 2×3 matrix", "Rank 1 of 2", "R has dimension 2",
     "Rᵀ has dimension 1", "σ₁ = 3√5", "σ₂ = 0 exactly",
     never=("padded", "Ẇ", "ω", "slice", "σ₃", "propagate"))
tap.check(matrix(BARE, "R⁺") == [[Fraction(a * b, 45) for b in (1, 2)] for a in (1, 2, 2)],
          "its pseudoinverse has its own shape")
tap.check(matrix(BARE, "N′") in ([[2], [-1]], [[-2], [1]]) and len(matrix(BARE, "N")[0]) == 2,
          "and so have its null spaces")
says("the condition number", run("0 1000\n0.3 0\n"), "from σ₁ = 1000 down to σ₂ = 3/10", "σ₁/σ₂ ≈ 3333.33")
TALL = run("".join(f"{k} {k * k % 7} {k + k * k % 7}\n" for k in range(300)))
tap.check(matrix(TALL, "N") in ([[1], [1], [-1]], [[-1], [-1], [1]]), "a tall matrix shows its null vector")
says("nor does its LaTeX speak of steps",
     run("1 2 2\n2 4 4\n", "--latex", "-").split(r"\dlcedefine{summary}")[1],
     "Rank 1 of 2", never=("omega", "slice", "dot W"))

says("equations use the numbers of the vertices", EX6,
     "x₄ - x₆ + 2p₄ - 2p₆ = 0", "x₁₀ - x₁₁ - 2p₁₀ + 2p₁₁ = 0")
says("or their names", run(case("graph")), "x_a0 - 2x_b0 + x_c0 + 2p_b0 = 0")
GAUGE = """variables phi[2], N
step repeat 2
  action (phi[0]' - phi[0] - N')^2/2 + (phi[1]' - phi[1] + N')^2/2
"""
says("or those of the variables", run(GAUGE), "p_phi[0] - p_phi[1] + p_N = 0", "phi[0], phi[1], N",
     never=("p₁",))
says("in LaTeX too", run(GAUGE, "--latex", "-").replace("%\n", ""),
     r"p_{\phi_{0}}\dlcebreak0 - p_{\phi_{1}}\dlcebreak0 + p_{N} = 0")


def names(text):
    return [row.get("name") for row in csv.DictReader(io.StringIO(run(text, "--solutions", "-")))]


tap.check(names(GAUGE + "state 0 = [0 0 0 1 1 0]")[:3] == ["phi[0]", "phi[1]", "N"], "and in CSV")
tap.check(names("vertices @a -\nvertices c&d e\nedge @a c&d = 1, @a e = 1\nstate 0 = [0 0 1 0]")[:4]
          == ["'@a", "", "c&d", "e"], "where a name stays text")

RING = "strip " + "UD" * 40
says("a long constraint is left out whole, with the way to get it", run(RING), "--all-values writes it out",
     never=("more term",))
pre, post = re.findall(r"constraint on slice \d:\n(.*?) = 0", run(RING, "--all-values"), re.S)
tap.check(pre.count("p") == post.count("x") == 40 and pre != post, "--all-values gives it in full")
says("a geometry says how to get its constraints", run(case("cdt")),
     "--all-values shows every step, with its singular values and its constraints")


def counts_agree(report):
    """Whether each step's sentences give the numbers of the table."""
    lines = section(report, "Global").splitlines()
    titles = next(line for line in lines if line.split()[0] == "slice")
    rows = {line.split()[0]: line for line in lines[lines.index(titles) + 1:]}
    said = re.findall(r"^  (No|\d+) (pre|post)-constraints? on slice (\d+)", report, re.M)
    table = [rows[n][:titles.index(kind) + len(kind)].split()[-1] for _, kind, n in said]
    return len(said) > 4 and table == [count.replace("No", "0") for count, _, _ in said]


tap.check(counts_agree(run(case("cdt"), "--all-values")), "the text and the table count constraints alike")

PLANE = run("step\nR = [0 1; 0 0]\nRbar = [1 -1; -1 1]\nstep\nR = [1 0; 0 0]\n")
says("three lines in a plane are the ninth type", section(PLANE, "Types"), "planes 1 0 0 0 0 0 0 0 0 1")

# The step keeps x1 and p1. It forgets x2, whose null direction is (0, 1; 0, 1).
PAIRS = run("step\nR = [1 0; 0 0]\nL = [0 0; 0 1]\n" + "".join(
    f"state 0 = [{y}]\n" for y in ("1 0 0 0", "1 5 0 5", "0 0 3 0", "0 0 1 1")))
says("states are compared", section(PAIRS, "Pairs"), "line 4 line 5 0 yes", "line 4 line 6 3 no 0",
     "line 5 line 7 6 no: only one is on a solution")
says("and a certificate lacks none of that", PAIRS, "Statements", never=("in no certificate",))
W, inverse = matrix(PAIRS, "Ẇ"), matrix(PAIRS, "Ẇ⁻¹")
tap.check([[sum(a * b for a, b in zip(row, column)) for column in zip(*inverse)] for row in W]
          == [[i == j for j in range(4)] for i in range(4)], "the adapted basis inverts the coordinates")
tap.check(matrix(EX2, "P") == [[(i == j) - Fraction(1, 3) for j in range(3)] for i in range(3)]
          and matrix(EX2, "K")[4] == [2, 2, 2, 0, -6, 0], "P and K of Example 6.2 are as printed")

says("the LaTeX has the whole story",
     run(case("ex6") + "state 0 = [1 1 1 0 0 0]\neffective 0 3", "--latex", "-"),
     "arXiv:2008.10456", "Notation", "Effective action", "Forward to slice~3", "The constraints of each",
     "Representative solutions", "independent checker", never=("4.000", r"\sigma - 4"))
says("a diagonal is no matrix", run(case("maxwell"), "--latex", "-"),
     r"{Sigma/0}{\ensuremath{\operatorname{diag}(3,", never=(r"\begin{figure}",))


def first_coordinate(a, b, c, p1, p2):
    """|u . p|, for the first left singular vector u of [a b; 0 c]."""
    top, side, bottom = Decimal(a * a + b * b), Decimal(b * c), Decimal(c * c)
    largest = (top + bottom + ((top - bottom) ** 2 + 4 * side ** 2).sqrt()) / 2
    return abs(side * p1 + (largest - top) * p2) / (side ** 2 + (largest - top) ** 2).sqrt()


def is_rounding(text, value):
    shown = Decimal(text)
    return shown != 0 and abs(abs(shown) - value) <= Decimal("0.5").scaleb(shown.as_tuple().exponent)


def printed_coordinate(a, b, c, p1, p2, digits):
    report = run(f"step\nR = [{a} {b}; 0 {c}]\nstate 0 = [0 0 {p1} {p2}]", "--digits", digits)
    found = re.search(r"ẏ ≈ \(([^,]*)", report)
    return found and found[1]


getcontext().prec = 300
HUGE = -781159929861028023981387055897, 3309046564190282556879396344248
tap.check(printed_coordinate(2, 1, 1, *HUGE, "30") == "0.03857177",
          "a coordinate that cancels 30 digits is no 0")
says("nor is one at a single digit, in LaTeX",
     run("step\nR = [2 1; 0 1]\nstate 0 = [0 0 1 -4]", "--digits", "1", "--latex", "-"), "0.054237")

seed = int(os.environ.get("DLCE_SEED", "1"))
print(f"# seed {seed}")
chance, wrong, tested = random.Random(seed), [], 0
for _ in range(25 * int(os.environ.get("DLCE_TEST_SCALE", "1"))):
    R = [chance.randint(1, 9) * 10 ** chance.choice((0, 0, 3, 20)) for _ in range(3)]
    # p2 nearly cancels p1.
    p1 = chance.randint(1, 10 ** chance.randint(1, 40))
    p2 = -int(first_coordinate(*R, p1, 0) / first_coordinate(*R, 0, 1))
    text, value = printed_coordinate(*R, p1, p2, str(chance.randint(1, 4))), first_coordinate(*R, p1, p2)
    tested += text is not None
    if text and not (is_rounding(text, value) or (re.fullmatch(r"0\.0+", text) and value < Decimal("5e-7"))):
        wrong.append((R, p1, p2, text, f"{value:.8e}"))
tap.check(tested > 15 and not wrong, "with few digits and bad scales, every printed digit is right", wrong)
tap.finish()
