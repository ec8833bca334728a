"""Random families in two parameters, each as a case and as the same question for QEPCAD."""
import pathlib
import random
import re
import subprocess
import sys
from typing import NamedTuple

HEAD = "parameter -3 < a < 3\nparameter -3 < b < 3\n"
BOX = r"a > -3 /\ a < 3 /\ b > -3 /\ b < 3"


class Question(NamedTuple):
    name: str
    case: str
    variables: str
    formula: str


def linear(rng: random.Random, least: int = 0) -> str:
    """Both programs read a formula with its brackets, once QEPCAD's has spaces for its stars."""
    constant, of_a, of_b = least + rng.randint(0, 2), rng.choice([-1, 1, 1, 2]), rng.randint(-2, 2)
    return f"({constant} {of_a:+}*a {of_b:+}*b)"


def kicks(rng: random.Random, steps: int) -> Question:
    """One oscillator, whose stiffness changes from step to step. The trace of its map lies from -2 to 2."""
    stiffnesses = [linear(rng) for _ in range(steps)]
    upper, lower = ["1", "0"], ["0", "1"]
    for k in stiffnesses:
        upper, lower = [f"((2 - {k})*{now} - {before})" for now, before in zip(upper, lower)], upper
    trace = f"{upper[0]} + {lower[1]}"
    case = "".join(f"step\naction (x' - x)^2/2 - {k}*x^2/2\n" for k in stiffnesses)
    return Question(f"An oscillator with {steps} kicks", "variables x\n" + case, "a,b",
                    rf"[{trace} <= 2 /\ {trace} >= -2]")


def coupled(rng: random.Random) -> Question:
    """One of the two may have a negative mass. Both squared frequencies are real, and lie from 0 to 4."""
    sign, p, q, r = rng.choice("-+"), linear(rng), linear(rng), linear(rng)
    case = (f"variables x, y\nstep\naction (x' - x)^2/2 - {p}*x^2/2 - {r}*x*y"
            f" {sign} ((y' - y)^2/2 - {q}*y^2/2)\n")
    formula = rf"(E u)(E v)[u >= 0 /\ u <= v /\ v <= 4 /\ u + v = {p} + {q} /\ u*v {sign} {r}^2 = {p}*{q}]"
    return Question("Two coupled oscillators", case, "a,b,u,v", formula)


def field(rng: random.Random, axes: int) -> Question:
    """With second neighbours. For each c = cos k, the squared frequency lies from 0 to 4."""
    mass, near, far, across = linear(rng, 4), linear(rng), linear(rng), rng.randint(1, 3)
    case = (f"sites {'i, j' if axes == 2 else 'i'}\nvariables f\nstep\naction (f' - f)^2/2"
            f" - ({mass}*f^2 + {near}*(shift(f, 0) - f)^2 + {far}*(shift(f, 0, 2) - f)^2")
    square = f"{mass} + {near}*(2 - 2*c) + {far}*(4 - 4*c^2)"
    zone = r"c >= -1 /\ c <= 1"
    if axes == 2:
        case += f" + {across}*(shift(f, 1) - f)^2"
        square += f" + {across}*(2 - 2*d)"
        zone += r" /\ d >= -1 /\ d <= 1"
    return Question(f"An endless lattice in {axes}D", case + ")/16\n", "a,b,c,d"[:3 + 2 * axes],
                    "(A c)(A d)"[:5 * axes] + rf"[[{zone}] ==> [{square} >= 0 /\ {square} <= 32]]")


def questions(seed: int, count: int) -> list[Question]:
    rng = random.Random(seed)
    return [question for _ in range(count) for question in
            (kicks(rng, 3), kicks(rng, 5), coupled(rng), field(rng, 1), field(rng, 2))]


def script(question: Question) -> str:
    formula = question.formula.replace("*", " ")
    return f"[]\n({question.variables})\n2\n{formula}.\nassume [{BOX}]\nfinish\n"


COMMAND = ["qepcad", "+N2000000", "-noecho"]  # a larger heap takes longer to set up


def as_condition(output: str) -> str:
    """QEPCAD's answer as a claim. Sets without interior do not matter there."""
    text = " ".join(output.split("An equivalent quantifier-free formula:")[1].split("=====")[0].split())
    text = re.sub(r"(?<=[0-9ab]) (?=[ab])", "*", text)
    text = re.sub(r"[-+*^0-9ab ]+ /= 0|TRUE", " 1 > 0", text)
    text = re.sub(r"[-+*^0-9ab ]+ = 0|FALSE", " 1 < 0", text)
    for old, new in ((">=", ">"), ("<=", "<"), ("/\\", "and"), ("\\/", "or"), ("[", "("), ("]", ")")):
        text = text.replace(old, new)
    return text


def solve(question: Question) -> str:
    roomy = ["qepcad", "+N20000000", "-noecho"]
    return as_condition(subprocess.check_output(roomy, input=script(question), text=True, timeout=120))


def write_claims(folder: pathlib.Path, seed: int, count: int) -> None:
    """Each case with QEPCAD's region for a claim, and with that region turned inside out in a small box."""
    box = "1 < a < 1.01 and 0.5 < b < 0.51"
    for index, question in enumerate(questions(seed, count)):
        region = solve(question)
        swapped = {"<": ">", ">": "<", "and": "or", "or": "and"}
        outside = re.sub("<|>|and|or", lambda word: swapped[word[0]], region)  # QEPCAD brackets every level
        wrong = f"({region}) and (a < 1 or a > 1.01 or b < 0.5 or b > 0.51) or ({outside}) and {box}"
        for name, claim in (("true", region), ("false", wrong)):
            text = f"{HEAD}{question.case}claim spectrally_stable = {claim}\n"
            (folder / f"{name}{index}.txt").write_text(text)


if __name__ == "__main__":
    write_claims(pathlib.Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]))
