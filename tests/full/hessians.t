#!/usr/bin/python3
"""Random nonlinear actions about random backgrounds, against SymPy's derivatives."""
import os
import random
import subprocess
import sys

import sympy

sys.path.insert(0, "tests/check")
from harness import Tap  # noqa: E402

tap, rng = Tap(), random.Random(int(os.environ.get("DLCE_SEED", 1)))
NAMES = ["u", "v", "u'", "v'"]
VARIABLES = sympy.symbols("u v U V")
m = sympy.Symbol("m")


def formula(depth, background):
    """Its text and its expression. Each function is taken where its derivatives are algebraic."""
    if depth == 0:
        k = rng.randrange(4)
        return (NAMES[k], VARIABLES[k]) if rng.random() < 0.85 else rng.choice([("m", m), ("3", sympy.S(3))])
    text, f = formula(depth - 1, background)
    if rng.random() < 0.5:
        other_text, g = formula(depth - 1, background)
        operation = rng.choice("+-*/" if sympy.simplify(g.subs(background)) != 0 else "+-*")
        return (f"({text} {operation} {other_text})",
                {"+": f + g, "-": f - g, "*": f * g, "/": f / g}[operation])
    name = rng.choice(["sqrt", "exp", "log", "cos", "sin", "tan", "cot", "cosh", "sinh", "tanh", "sech", "^"])
    point = {"sqrt": 2, "log": 1, "^": rng.choice([1, 4])}.get(name, 0)
    if name in ("cos", "sin", "tan", "cot"):
        point = sympy.pi / rng.choice([3, 4, 6])
    offset = point - f.subs(background)
    if name == "^":
        power = sympy.Rational(rng.choice([-3, -2, 3, 5, 6]), 2)
        return f"(({text} + ({offset}))^({power}))", (f + offset)**power
    return f"{name}({text} + ({offset}))", getattr(sympy, name)(f + offset)


def matrix(rows):
    return "[" + "; ".join(", ".join(map(str, row)) for row in rows.tolist()) + "]"


for _ in range(25 * int(os.environ.get("DLCE_TEST_SCALE", 1))):
    background = {variable: sympy.Rational(rng.randint(-3, 3), rng.randint(1, 2)) for variable in VARIABLES}
    text, action = formula(3, background)
    H = sympy.hessian(action, VARIABLES).subs(background)
    case = ("parameter m; variables u, v; step\nbackground "
            + ", ".join(f"{name} = {value}" for name, value in zip(NAMES, background.values()))
            + f"\naction {text}\nclaim L = {matrix(-H[:2, :2])}\nclaim R = {matrix(-H[:2, 2:])}\n"
            + f"claim Rbar = {matrix(H[2:, 2:])}\n")
    done = subprocess.run([os.path.join(os.environ.get("DLCE_BUILD", "build"), "dlce-verify"), "-"],
                          input=case, capture_output=True, text=True, check=False)
    tap.check(done.returncode == 0, text, done.stdout[-400:] + done.stderr + case)
tap.finish()
