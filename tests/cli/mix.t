#!/usr/bin/env python3
"""Draws every mix of features, and holds what was read and answered against a second implementation.

A way to write a case belongs in tests/mix/forms.py, a kind of number in NUMBERS, and a question in QUESTIONS.
"""
import csv
import json
import os
import random
import re
import subprocess
import sys
import tempfile
from fractions import Fraction

sys.path[:0] = ["tests/check", "tests/mix"]
from answers import Answers, Driven, digest, padded  # noqa: E402
from exact import Mat, identity  # noqa: E402
from forms import FORMS, Draw, matrix, saved  # noqa: E402
from harness import Tap  # noqa: E402
from numbers_in_atoms import PRIME, Number, entrywise, rank, residue_of  # noqa: E402

BUILD = os.path.abspath(os.environ.get("DLCE_BUILD", "build"))
SEED, SCALE = int(os.environ.get("DLCE_SEED", 1)), int(os.environ.get("DLCE_TEST_SCALE", 1))
KERNELS = ["portable", "fma", "ifma"]
PARAMETERS = {"m", "g"}

# The atoms that entries may hold, and the values of which --set gives one to m.
NUMBERS = {"rationals": ([], []),
           "roots": (["sqrt(2)", "sqrt(3)"], []),
           "a cube root": (["sqrt(2)", "2^(1/3)"], []),
           "a parameter": (["m"], []),
           "a parameter beside a root": (["m", "sqrt(2)"], []),
           "two parameters": (["m", "g"], []),
           "two parameters beside a root": (["m", "g", "sqrt(2)"], []),
           "a parameter in terms of another": (["m", "g"], ["g", 1]),
           "a parameter that is set": (["m"], [0, 1, Fraction(-1, 2), "sqrt(2)"])}


class Case:
    def __init__(self, folder, draw, kernel):
        self.folder, self.draw, self.kernel = folder, draw, kernel
        self.lines, self.options, self.words = [], [], []

    def write(self, form, values):
        lines, self.steps = form(self.draw)
        self.lines = [f"parameter {atom}" for atom in self.draw.atoms if atom in PARAMETERS] + lines
        self.open = PARAMETERS & set(self.draw.atoms)
        if values:
            value = Number(self.draw.rng.choice(values))
            self.options += ["--set", f"m={value}"]
            self.open.remove("m")
            self.draw.atoms = [atom for atom in self.draw.atoms if atom != "m"]
            self.steps = [[entrywise(lambda v: v.with_value("m", value), a) for a in step]
                          for step in self.steps]
            for name in "sources", "history":
                setattr(self.draw, name, getattr(self.draw, name) and [
                    entrywise(lambda v: v.with_value("m", value), a) for a in getattr(self.draw, name)])
        self.q = max(len(a) for step in self.steps for a in step)
        self.answers = self.free = Answers(self.steps, self.q)
        if self.draw.sources:
            self.answers = Driven(self.free, self.draw.sources)
        self.is_rational = not any(v.atoms() for step in self.steps for a in step for row in a for v in row)

    def run(self, program, *arguments, statuses=(0,)):
        for name, content in {**self.draw.files, "case.txt": "\n".join(self.lines + [""]).encode()}.items():
            with open(os.path.join(self.folder, name), "wb") as file:
                file.write(content)
        done = subprocess.run([os.path.join(BUILD, program), *arguments], cwd=self.folder, text=True,
                              env={**os.environ, "DLCE_KERNEL": self.kernel}, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, check=False)
        assert done.returncode in statuses, f"{program} {arguments}: {done.returncode}\n{done.stdout[-600:]}"
        return done.stdout

    def certify(self, path):
        """The report. The checker accepts a certificate about the same matrices."""
        detail = self.draw.rng.choice([["--lean"], ["--compact"], []])
        report = self.run("dlce-verify", *self.options, *detail, "--cert", "certificate.json", path)
        said = re.findall(r"(?:sha256:|whose\s+digest\s+is\s+)(\w{64})", report)[-1]  # without any sources
        assert said in self.run("dlce-check", "certificate.json"), "the certificate has another digest"
        return report

    def vector(self, size):
        return self.draw.dense(1, size)[0] if self.draw.rng.random() < 0.7 else [Number()] * size


def ask_state(case):
    n = case.draw.rng.randint(0, case.answers.t)
    y, z = case.vector(2 * case.q), case.vector(2 * case.q)
    omega = sum(y[i] * z[case.q + i] - y[case.q + i] * z[i] for i in range(case.q))
    case.lines += [f"state {n} = {matrix([y])}", f"state {n} = {matrix([z])}", f"claim omega = {omega}"]
    case.words += ["It is on D" if case.answers.is_reached(case.answers.y(n), state) else "It is not on D"
                   for state in (y, z)]


def ask_boundary(case):
    first, last = case.vector(case.q), case.vector(case.q)
    case.lines.append(f"boundary {matrix([first])}, {matrix([last])}")
    is_solved = case.answers.is_reached(case.answers.x(0) + case.answers.x(case.answers.t), first + last)
    case.words.append("The action is" if is_solved else "There is no solution")


def ask_effective(case):
    """The checker holds it against the Hessian."""
    case.lines.append(f"effective 0 {case.answers.t}")
    case.words.append("ffective action")


def ask_periodic(case):
    if case.open and case.draw.sources and case.free.periodic() > 0:  # it needs a value
        return
    case.lines.append(f"claim periodic = {case.answers.periodic()}")


def ask_stability(case):
    """For regular rational steps, the polynomial is that of the product of their maps (Faddeev-LeVerrier)."""
    if len(case.open) > 1 or (case.open and "sqrt(2)" in case.draw.atoms):  # random ones pass the limits
        return
    case.lines.append("stability")
    case.words.append("Repeated for ever")
    if case.open or not case.is_rational or any(rank(step[1]) < case.q for step in case.free.steps):
        return
    size, q = 2 * case.q, case.q
    y = identity(size)
    for L, R, Rbar in ([Mat(entrywise(Number.fraction, a)) for a in step] for step in case.steps):
        x = R.inverse() @ (y[q:, :] - L @ y[:q, :])
        y = Mat(x.a + (Rbar @ x - R.T @ y[:q, :]).a)
    coefficients, power = [1], y
    for k in range(1, size + 1):
        coefficients.append(-sum(power.a[i][i] for i in range(size)) / k)
        power = y @ (power + coefficients[-1] * identity(size))
    case.lines.append(f"claim transfer_polynomial = {matrix([coefficients])}")


def ask_ghosts(case):
    """One variable turns on the circle if |Rbar - L| < 2|R|, and its kinetic term has the sign of R."""
    residues = [[padded(a, 1)[0][0].residue() for a in step] for step in case.steps]
    if case.open or case.q > 1 or any(step != residues[0] for step in residues):
        return
    L, R, Rbar = (padded(a, 1)[0][0] for a in case.steps[0])
    (gap, size), (sign, _) = (4 * R * R - (Rbar - L) * (Rbar - L)).near(), R.near()
    if abs(gap) > 1e-9 * size:
        case.lines.append(f"claim ghosts = {int(gap > 0 and sign < 0)}")


QUESTIONS = [ask_periodic, ask_stability, ask_ghosts]
QUESTIONS_OF_A_VALUE = [ask_state, ask_boundary, ask_effective]


def assert_exported(case):
    """Claims pass through the reader too, so the matrices are also compared as doubles."""
    n = case.draw.rng.randrange(case.answers.t)
    case.run("dlce-gen", "export", *case.options, "case.txt", "golden.json", statuses=(0, 3))  # 3: a tie in U
    with open(os.path.join(case.folder, "golden.json"), encoding="utf-8") as file:
        golden = json.load(file)
    for name, a in zip(("L", "R", "Rbar"), case.steps[n]):
        read = golden[name] if case.answers.t == 1 else golden[f"{name}_{n}"]
        for true_row, row in zip(entrywise(Number.near, padded(a, case.q)), read, strict=True):
            for (value, size), v in zip(true_row, row, strict=True):
                assert abs(v - value) <= 1e-14 * size, f"{name} of step {n} is read as {read}"


def assert_solutions(case):
    """Each row of the file is held against the equations with the sources."""
    x, p, ((action,),) = case.draw.history
    n, t, q = case.draw.rng.randint(0, case.free.t), case.free.t, case.q
    case.lines += [f"state {n} = {matrix([x[n] + p[n]])}", f"boundary {matrix(x[:1])}, {matrix(x[t:])}"]
    case.words += [f"of line {len(case.lines) - 1}, on slice {n}, extends to a", "The action is"]
    if not action.atoms() and abs(action.fraction()) < 10**12:
        case.words.append(f"The action is {action.fraction()}")
    if n < t and rank(case.free.steps[n][1]) == q:
        case.lines.append(f"claim ynext = {matrix([x[n + 1] + p[n + 1]])}")
    case.run("dlce-verify", *case.options, "--solutions", "solutions.csv", "case.txt")
    with open(os.path.join(case.folder, "solutions.csv"), encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["parameter"] == "0"]
    for problem in {(row["line"], row["problem"]) for row in rows}:
        own = {(int(row["slice"]), int(row["variable"]) - 1): row for row in rows
               if (row["line"], row["problem"]) == problem}
        path = [residue_of(own[m, i]["x"]) if (m, i) in own else 0 for m in range(t + 1) for i in range(q)]
        for (m, i), row in own.items():
            for momenta, other in (case.answers.pre, m + 1), (case.answers.post, m - 1):
                if (other, i) in own:
                    value = sum(u * v for u, v in zip(momenta(m)[i], path + [1]))
                    assert value % PRIME == residue_of(row["p"]), f"{problem} is no solution on slice {m}"


def assert_effective(case):
    """Its case gives the boundary values of the history the same momenta and action."""
    x, p, ((action,),) = case.draw.history
    q, t = case.q, case.free.t
    if rank(case.free.equations + case.free.x(0) + case.free.x(t)) < rank(case.free.equations) + 2 * q:
        return
    if not any(line.startswith("effective") for line in case.lines):
        ask_effective(case)
    case.run("dlce-verify", *case.options, "--effective-case", "effective.txt", "case.txt")
    with open(os.path.join(case.folder, "effective.txt"), encoding="utf-8") as file:
        terms = re.findall(r"(?m)^  action (.*)", file.read())

    def at(ends):
        return sum(residue_of(re.sub(r"x\[(\d)\]('?)", lambda v: str(ends[int(v[1]) + q * len(v[2])]), term))
                   for term in terms)

    ends = x[0] + x[t]
    assert not terms or at(ends) % PRIME == action.residue(), "the effective action has another value"
    for k, slope in enumerate([-v for v in p[0]] + p[t] if terms else []):
        up, down = ([v + sign * (j == k) for j, v in enumerate(ends)] for sign in (1, -1))
        assert (at(up) - at(down) - 2 * slope.residue()) % PRIME == 0, "its momenta are others"


def try_history(case, form, values):
    rng = case.draw.rng
    case.write(form, values)
    if not case.open and not case.is_rational:
        assert_exported(case)
    counts = case.free.counts()
    case.lines += [f"claim {key} = {value}" for key, value in counts.items()]
    case.lines += [f"claim {name} {n} = {matrix(padded(a, case.q))}"
                   for n, step in enumerate(case.steps) for name, a in zip(("L", "R", "Rbar"), step)]
    for ask in QUESTIONS + ([] if case.open else QUESTIONS_OF_A_VALUE):
        if rng.random() < 0.4:
            ask(case)
    if case.draw.sources and case.open and case.free.t > 1 and counts["dim_solutions"] > 2 * case.q:
        report = case.run("dlce-verify", *case.options, "case.txt", statuses=(3,))
        assert "UNDECIDED whether the sources allow" in report
        return
    case.lines.append(f"claim solvable = {int(not case.draw.sources or case.answers.allows([]))}")
    if case.draw.history and not case.open:
        assert_solutions(case)
        assert_effective(case)
    if case.open or "2^(1/3)" in case.draw.atoms:
        report = case.run("dlce-verify", *case.options, "case.txt")
    else:
        report = case.certify("case.txt")
    if not case.draw.atoms and case.is_rational and not (case.draw.sources and values):
        case.words.append(digest(case.steps, case.q, case.draw.sources))
    missing = [word for word in case.words if word not in report]
    assert not missing, f"the report lacks {missing}"
    if rng.random() < 0.15:
        key = rng.choice([key for key, value in counts.items() if isinstance(value, int)])
        case.lines.append(f"claim {key} = {counts[key] + 1}")
        case.run("dlce-verify", *case.options, "case.txt", statuses=(1,))


def try_matrix(case):
    """Large enough for the vector kernels, and for sums that are longer than their terms."""
    rng = case.draw.rng
    a = case.draw.dense(rng.randint(9, 20), rng.randint(9, 20))
    if rng.random() < 0.3:
        a[-1] = a[0]
    case.lines = [matrix(a)]
    report = case.certify(saved(case.draw, a))
    assert f"Rank {rank(entrywise(Number.residue, a))} of" in report, "the rank is wrong"
    assert digest([([], a, [])], max(len(a), len(a[0]))) in report, "another matrix was read"


def first_fault(name, trials):
    """Each trial is its bits, its atoms, a kernel and what to try."""
    for k, (bits, atoms, kernel, trial) in enumerate(trials):
        with tempfile.TemporaryDirectory() as folder:
            case = Case(folder, Draw(random.Random(f"{SEED} {name} {k}"), bits, atoms), kernel)
            try:
                trial(case)
            except AssertionError as error:
                print("\n".join(["# " + line for line in case.lines]), file=sys.stderr)
                return f"DLCE_SEED={SEED}, trial {k}, {bits} bits, {kernel}: {error}"
    return None


tap, chooser = Tap(), random.Random(SEED)
lengths = iter(chooser.sample(range(1, 65), 64) * SCALE * len(FORMS) * len(NUMBERS))
for form in FORMS:
    for kind, (atoms, values) in NUMBERS.items():
        name = f"{form.__name__} with {kind}"
        fault = first_fault(name, [(chooser.randint(1, 2) if k % 2 else next(lengths), atoms, KERNELS[k % 3],
                                    lambda case: try_history(case, form, values)) for k in range(6 * SCALE)])
        tap.check(not fault, name, fault)
for k, kernel in enumerate(KERNELS):
    fault = first_fault(kernel, [(bits, [], kernel, try_matrix) for turn in range(SEED, SEED + SCALE)
                                 for bits in range(1, 65) if (bits + turn) % len(KERNELS) == k])
    tap.check(not fault, f"matrix files with entries of 1 to 64 bits, on the kernel {kernel}", fault)
tap.finish()
