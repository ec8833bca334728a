#!/usr/bin/env python3
"""Square roots in the matrices and states: known answers, and random histories solved another way."""
import csv
import json
import math
import os
import random
import subprocess
import sys
import tempfile

sys.path.insert(0, "tests/check")
from harness import Tap  # noqa: E402
from surds import (Surd, combine, null_vectors, parse, product, pseudoinverse, rank, sqrt,  # noqa: E402
                   transpose)

tap = Tap()
folder = tempfile.TemporaryDirectory()
CASE, CERTIFICATE, SOLUTIONS = (os.path.join(folder.name, name) for name in ("case.txt", "c.json", "s.csv"))


def run(program, *arguments):
    done = subprocess.run([os.path.join(os.environ.get("DLCE_BUILD", "build"), program), *arguments],
                          capture_output=True, text=True, check=False)
    return done.returncode, done.stdout + done.stderr


def verify(text, *options):
    with open(CASE, "w", encoding="utf-8") as file:
        file.write(text)
    return run("dlce-verify", *options, CASE)


def expect(description, text, status, *words, options=()):
    got, output = verify(text, *options)
    tap.check(got == status and all(word in output for word in words), description, output[-1500:])


def fault_of(text, *detail):
    """None if all is proved, and the checker accepts the certificate with the same digest."""
    status, report = verify(text, *detail, "--cert", CERTIFICATE)
    if status != 0:
        return text + report[-1500:]
    status, verdict = run("dlce-check", CERTIFICATE)
    digest = next(line for line in report.splitlines() if line.startswith("sha256:"))
    return None if status == 0 and digest in verdict else text + verdict


def certified(description, text):
    for detail in ["--lean"], ["--compact"], []:
        fault = fault_of(text, *detail)
        tap.check(not fault, f"{description}, {detail or 'full'}", fault)


def matrix(a):
    return "[" + "; ".join(", ".join(map(str, map(Surd, row))) for row in a) + "]"


SINGULAR = "step\nR = [1 sqrt(3); sqrt(3) 3]\n"
certified("rank 1, with the value 4", SINGULAR + "claim rank = 1\nclaim singular_values = 4\n")
expect("its report", SINGULAR + "L = [1 0; 0 0]", 0, "σ₁ = 4 exactly", "√3 x₁ - √3 p₁ + p₂ = 0")
expect("rounded, it is regular", SINGULAR.replace("sqrt(3)", "1.7320508075688772") + "claim rank = 2", 0)
certified("one double value",
          "step\nR = [sqrt(3) 1; -1 sqrt(3)]\nclaim singular_values = 2\nclaim multiplicities = 2\n")
certified("a double value that is irrational, beside a simple one",
          "step\nR = [1+sqrt(5), 2, 0; -2, 1+sqrt(5), 0; 0, 0, sqrt(2)]/2\nclaim multiplicities = [2 1]\n"
          "claim singular_values = [sqrt(10 + 2*sqrt(5))/2, sqrt(2)/2]\n")
certified("dependent roots", "step\nR = [sqrt(2) sqrt(8); sqrt(18) 6*sqrt(2)]\nclaim rank = 1\n")
certified("four roots", "step\nL = [sqrt(5) 1; 1 sqrt(7)]\n"
          "R = [sqrt(2) sqrt(3); sqrt(10)*sqrt(7) sqrt(105)]\nclaim rank = 1\n")
certified("values that part at the 80th digit",
          "step\nR = [1, 0; 0, 1 + 1e-80*sqrt(2)]\nclaim multiplicities = [1 1]\n")
certified("a value that cancels to 1e-41", "step\nR = [(sqrt(2) - 1)^107, 0; 0, 1]\nclaim rank = 2\n")
for places in 60, 120:
    REST = f"sqrt(2) - {math.isqrt(2 * 100 ** places)}e-{places}"
    certified(f"√2 less its first {places} decimals", f"step\nR = [{REST}]\nclaim rank = 1\n")
    certified("and that beside a 1", f"step\nR = [{REST}, 0; 0, 1]\nclaim rank = 2\n")
certified("a wide step",
          "step\nR = [1 sqrt(2) 0; sqrt(2) 2 0]\nRbar = [1 0 0; 0 1 0; 0 0 sqrt(2)]\nclaim rank = 1\n")

certified("steps of two shapes, whose rational entries agree",
          "step\nR = [sqrt(2) sqrt(2)]\nstep\nR = [sqrt(2) 0; 0 sqrt(3)]\n"
          "claim rank 0 = 1\nclaim rank 1 = 2\n")
certified("the second with more columns",
          "step\nR = [sqrt(2)]\nstep\nR = [sqrt(2) sqrt(3)]\nclaim rank 0 = 1\nclaim rank 1 = 1\n")
# R is the timelike weight times a matrix that counts edges, so it has the ranks of the paper's weights.
certified("strips of several sizes, with two irrational weights",
          "weight spacelike = sqrt(2)\nweight timelike = -sqrt(3)\nstrip UD\nclaim rank = 1\nstrip UDD\n"
          "claim rank = 1\nstrip UUDDD\nclaim rank = 2\nstrip UDUDUD\nclaim rank = 3\n")


def fault_of_shapes(rng):
    """Steps without a rational entry, on slices of random sizes, against the same steps padded with zeros."""
    sizes = [rng.randint(1, 3) for _ in range(5)]
    steps = [[[rng.choice([0, 1, 1, -2]) * sqrt(rng.choice([2, 3])) for _ in range(n)] for _ in range(m)]
             for m, n in zip(sizes, sizes[1:])]
    q = max(sizes)
    padded = [[row + [0] * (q - len(row)) for row in R] + [[0] * q] * (q - len(R)) for R in steps]
    texts = ["".join(f"step\nR = {matrix(written)}\nclaim rank = {rank(R)}\n"
                     for written, R in zip(form, steps)) for form in (steps, padded)]
    outcomes = [verify(text) for text in texts]
    digests = {line for _, report in outcomes for line in report.splitlines() if line.startswith("sha256:")}
    return None if len(digests) == 1 and not any(status for status, _ in outcomes) else texts[0]


faults = [fault_of_shapes(random.Random(seed)) for seed in range(12)]
tap.check(not any(faults), "random shapes have their ranks, and the digest of the padded steps",
          next(filter(None, faults), ""))

NEAR = "step\nR = [1 + 1e-60*sqrt(2)]\nclaim sigma = 1 %s 1e-60*sqrt(2)\n"
expect("a value beside its conjugate", NEAR % "+", 0)
expect("is told from that conjugate", NEAR % "-", 1)

STRIPS = "strip DDDDD\nstrip UDUDUDUDUD\nstrip UUUUU\nmass^2 = %s\n"
certified("the golden mass",
          STRIPS % "(5 - sqrt(5))/2" + "claim dim_solutions = 12\nclaim dims = [6 4 4 6]\n")
for places in 3, 17, 100:
    mass = ((5 - sqrt(5)) / 2).near(places)
    expect(f"and to {places} places", STRIPS % mass + "claim dim_solutions = 10\n", 0)

FRAME = SINGULAR + """L = [sqrt(3) 0; 0 1]
Rbar = [0 1; 1 sqrt(3)]
claim U = [1, -sqrt(3); sqrt(3), 1]/2
claim V = [1, sqrt(3); sqrt(3), -1]/2
claim Wdot = [-sqrt(3), -sqrt(3), 1, sqrt(3); 3, -1, -sqrt(3), 1
              -1, -sqrt(3), 0, 0; sqrt(3), -1, 0, 0]/2
claim F = [sqrt(3); -1; -1; 0]/2
claim rounded U1 = [0.500; 0.866]
claim Wdot_rational = [-sqrt(3), -sqrt(3), 1, sqrt(3); 3, -1, -sqrt(3), 1
                       -1/4, -sqrt(3)/4, 0, 0; sqrt(3)/4, -1/4, 0, 0]
claim rounded pinv = [0.0625 0.108; 0.108 0.1875]
claim null_R = [-sqrt(6); sqrt(2)]
state 0 = [1 0 sqrt(3) 0]
claim ydot = [0, 0, -1/2, sqrt(3)/2]
"""
expect("results that depend on a choice", FRAME, 0)
for right, wrong in (("sqrt(3), -1, 0, 0]", "sqrt(3), 1, 0, 0]"), ("0.866", "-0.866"),
                     ("0.108 0.1875", "0.109 0.1875"), ("-sqrt(6)", "sqrt(6)"),
                     ("-1/2, sqrt(3)/2", "-1/2, -sqrt(3)/2"), ("-1/4, 0, 0]", "-1/3, 0, 0]")):
    expect(f"but not with {wrong}", FRAME.replace(right, wrong), 1)

with open(CASE, "w", encoding="utf-8") as file:
    file.write(FRAME)
GOLDEN = os.path.join(folder.name, "golden.json")
run("dlce-gen", "export", CASE, GOLDEN)
with open(GOLDEN, encoding="utf-8") as file:
    golden = json.load(file)
U, L = golden["U"], [[3**0.5, 0], [0, 1]]
tap.check(all(abs(golden["Wdot"][k][j] + sum(U[i][k] * L[i][j] for i in range(2))) < 1e-15
              for k in range(2) for j in range(2)), "the exported Wdot holds -U^T L", golden["Wdot"])
tap.check(golden["R"] == [[1, 3**0.5], [3**0.5, 3]], "and R is correctly rounded", golden["R"])
status, output = run("dlce-compare", CASE, GOLDEN)
tap.check(status == 0, "dlce-compare passes all that is exported", output)

expect("a lone ydot", SINGULAR + "state 0 = [1 0 0 0]\nclaim ydot = [0, 0, 1/2, sqrt(3)/2]", 0)
expect("a wrong one", SINGULAR + "state 0 = [1 0 0 0]\nclaim ydot = [0, 0, sqrt(3)/2, 1/2]", 1)
expect("a refutation has the true surd",
       SINGULAR + "claim P = [3/4, sqrt(3)/4; -sqrt(3)/4, 1/4]", 1, "true -sqrt(3)/4")
expect("a claim may nest its roots", "step\nR = [1 + sqrt(2)]\nclaim R = [sqrt(3 + 2*sqrt(2))]", 0)
expect("roots in a state alone", "step\nR = [2]\nstate 0 = [sqrt(2) 1]\nclaim ynext = [1/2, -2*sqrt(2)]", 0)

expect("a root opposite its rounding", "step\nR = [1 0; 0 1]\nL = [0 sqrt(3); 1.7320508075688772 0]", 2,
       "L(1,2) differs from L(2,1)", "repairs only rational entries", options=["--symmetrise"])
expect("pi", "step\nR = [pi]", 2, "pi is irrational", "parameter")
expect("six roots", "step\nR = [sqrt(2) sqrt(3) sqrt(5) sqrt(7) sqrt(11) sqrt(13)]", 3, "limit of 5")


class History:
    """Random steps that are mostly singular, and all their solutions."""

    def __init__(self, rng):
        self.rng, self.q, self.t = rng, rng.choice([1, 2, 2, 3, 3]), rng.randint(1, 3)
        self.roots = rng.choice([[3], [5], [2, 3], [6, 10]])
        self.steps = []
        for _ in range(self.t):
            inner = rng.choice([1, 1, self.q])
            R = product(self.random(self.q, inner), self.random(inner, self.q))
            cancels = self.steps and rng.random() < 0.7
            self.steps.append((self.steps[-1][2] if cancels else self.symmetric(), R, self.symmetric()))
        size = (self.t + 1) * self.q
        self.equations = [row for n in range(1, self.t) for row in combine(self.pre(n), -1, self.post(n))]
        self.solutions = transpose(null_vectors(self.equations, size))

    def random(self, rows, cols):
        choice = self.rng.choice
        return [[choice([0, 1, -1, 2]) + choice([0, 0, 1, -1]) * sqrt(choice(self.roots))
                 for _ in range(cols)] for _ in range(rows)]

    def symmetric(self):
        column = self.random(self.q, 1)
        return product(column, transpose(column))

    def x(self, n):
        return [[Surd(int(j == n * self.q + i)) for j in range((self.t + 1) * self.q)] for i in range(self.q)]

    def pre(self, n):
        L, R, _ = self.steps[n]
        return combine(product(L, self.x(n)), 1, product(R, self.x(n + 1)))

    def post(self, n):
        _, R, Rbar = self.steps[n - 1]
        return combine(product(Rbar, self.x(n)), -1, product(transpose(R), self.x(n - 1)))

    def y(self, n, paths):
        return product(self.x(n) + (self.pre(n) if n < self.t else self.post(n)), paths)

    def omega(self, y, z):
        q = self.q
        return combine(product(transpose(y[:q]), z[q:]), -1, product(transpose(y[q:]), z[:q]))

    def action(self, path):
        ends = [self.y(n, path) for n in (0, self.t)]
        first, last = (product(transpose(y[:self.q]), y[self.q:])[0][0] for y in ends)
        return (last - first) / 2

    def text(self):
        lines = []
        for L, R, Rbar in self.steps:
            X = pseudoinverse(R)
            position = [left + right for left, right in zip(product(X, combine(L, -2, L)), X)]
            momentum = combine(product(Rbar, position), -1, [row + [0] * self.q for row in transpose(R)])
            lines += ["step", f"L = {matrix(L)}", f"R = {matrix(R)}", f"Rbar = {matrix(Rbar)}",
                      f"claim rank = {rank(R)}", f"claim pinv = {matrix(X)}",
                      f"claim E = {matrix(position + momentum)}"]
        states = [self.y(n, self.solutions) for n in range(self.t + 1)]
        lines += [f"claim dim_solutions = {len(self.solutions[0])}",
                  f"claim propagating = {rank(self.omega(states[0], states[0])) // 2}",
                  f"claim dims = {[rank(y) for y in states]}"]
        annihilators = null_vectors(transpose(states[0]), 2 * self.q)
        lines += [f"claim D_0 = {matrix(transpose(null_vectors(annihilators, 2 * self.q)))}"]
        return "\n".join(lines) + "\n"

    def some_solution(self):
        return product(self.solutions, self.random(len(self.solutions[0]), 1))


def written_paths(history, problem):
    """The solution and then its modes, from the CSV file. A slice that is not listed is zero."""
    paths = {}
    with open(SOLUTIONS, encoding="utf-8") as file:
        for row in csv.DictReader(file):
            if row["problem"] == problem:
                path = paths.setdefault(row["parameter"], [[Surd()] for _ in history.solutions])
                path[int(row["slice"]) * history.q + int(row["variable"]) - 1][0] = parse(row["x"])
    return list(paths.values())


def is_zero(a):
    return not any(v for row in a for v in row)


def shown_action(report):
    """Exact, or None if the report rounds it."""
    shown = report.split("The action is ")[1].split(".\n")[0].split(" on all")[0]
    return None if "≈" in shown else parse(shown)


def are_solutions(history, paths, given_values, values):
    """The first path has the values. The others are independent modes, which leave them as they are."""
    return (all(is_zero(product(history.equations, x)) for x in paths)
            and given_values(paths[0]) == values and all(is_zero(given_values(x)) for x in paths[1:])
            and rank([transpose(x)[0] for x in paths[1:]]) == len(paths) - 1)


def fault_of_questions(history):
    """A state and boundary values from a known solution, and the effective action on it."""
    q, path, other = history.q, history.some_solution(), history.some_solution()
    y, z = history.y(0, path), history.y(0, other)
    boundary = f"boundary {matrix(path[:q])}, {matrix(path[-q:])}\n"
    text = history.text() + f"state 0 = {matrix(y)}\n" + boundary
    status, report = verify(text, "--solutions", SOLUTIONS)
    right = (status == 0 and shown_action(report) in (None, history.action(path))
             and are_solutions(history, written_paths(history, "forward"), lambda x: history.y(0, x), y)
             and are_solutions(history, written_paths(history, "boundary"), lambda x: x[:q] + x[-q:],
                               path[:q] + path[-q:])
             and verify(f"{text}state 0 = {matrix(z)}\nclaim omega = {history.omega(y, z)[0][0]}")[0] == 0)
    effective = os.path.join(folder.name, "effective.txt")
    if right and verify(history.text() + f"effective 0 {history.t}\n", "--effective", effective)[0] == 0:
        with open(effective, encoding="utf-8") as file:
            right = shown_action(verify(file.read() + boundary)[1]) in (None, history.action(path))
    return None if right else text + report[-2500:]


rng = random.Random(int(os.environ.get("DLCE_SEED", 1)))
histories = [History(rng) for _ in range(12 * int(os.environ.get("DLCE_TEST_SCALE", 1)))]
faults = [fault_of(history.text(), *rng.choice([["--lean"], ["--compact"], []])) for history in histories]
tap.check(not any(faults), f"{len(histories)} random histories have the right results",
          next(filter(None, faults), ""))
tap.check(any(len(history.solutions[0]) > 2 * history.q for history in histories), "some have gauge freedom")
faults = [fault_of_questions(history) for history in histories]
tap.check(not any(faults), "and the right evolution", next(filter(None, faults), ""))
tap.finish()
