#!/usr/bin/env python3
"""Changes every value of several certificates in turn. Whatever dlce-check still accepts must be true.

With arguments, mutates those certificates instead. They must be lean or have closed forms. The subjects
are left to check-subjects.t.
"""
import json
import re
import sys
from fractions import Fraction

sys.path.insert(0, "tests/check")
from exact import Mat, blocks, diagonal, zeros
from harness import Tap, verdicts
from mutation import SUBJECTS, mutate
from reference import Step, certificate, lean_certificate
from truth import assert_true


def replacements(key, old, rad):
    if isinstance(old, (dict, list)):
        return []
    if isinstance(old, int):
        return [old + 1, old - 1]
    if key in ("name", "format", "detail"):
        return [old + "x"]
    if key == "rad":
        return ["0", str(Fraction(old) * 10**9)]
    return [str(Fraction(old) + (Fraction(rad) * Fraction(21, 10) if rad else 1))]  # only just too far


def lean_replacements(key, old, rad):
    """Also changes of shape, and changes on both sides of what the obligations allow."""
    more = []
    if isinstance(old, list):
        more = [old[:-1], old + old[-1:]]
    elif isinstance(old, dict):
        more = [{k: v for k, v in old.items() if k != gone} for gone in old]
    elif key == "rad":
        more = [str(Fraction(old) / 10**power) for power in (4, 5, 6, 7)]
    elif rad and isinstance(old, str):
        more = [str(Fraction(old) + Fraction(rad) * Fraction(part)) for part in ("0.02", "-0.2", "-1.01")]
    return replacements(key, old, rad) + more


def is_true(text, forms):
    try:
        assert_true(json.loads(text), forms)
    except AssertionError:
        return False
    return True


def test(name, original, forms=None):
    forms, text = forms or [None] * len(original["steps"]), json.dumps(original)
    choices = lean_replacements if original.get("detail") == "lean" else replacements
    changes, mutants = zip(*((change, json.dumps(original)) for change in mutate(original, choices)))
    first, *results = verdicts([text, *mutants])
    tap.check(first == "accepted" and is_true(text, forms), f"{name} is true and accepted", first)
    accepted = [i for i, result in enumerate(results) if not result.startswith(("rejected", "unreadable"))]
    wrong = [(changes[i], results[i])
             for i in accepted if results[i] != "accepted" or not is_true(mutants[i], forms)]
    tap.check(not wrong, f"{name}: of {len(mutants)} changes, the {len(accepted)} that are accepted are true",
              wrong)
    moved = [i for i, change in enumerate(changes)
             if re.match(r"/steps/0/[UV]/mid/(\d+/\d+|entries/\d+/2) ", change)
             and not changes[i - 1].startswith(change.split("=")[0])]  # the first change of each entry
    tap.check(moved
              and not any(is_true(mutants[i], forms)
                          for i in moved[::3] + [changes.index(f"/q = {original['q'] + 1}")]),
              f"{name}: the test's arithmetic can say no")


tap = Tap()
for path in sys.argv[1:] or ["proofs/certificates/ex2.json", "proofs/certificates/ex4.json"]:
    with open(path, encoding="utf-8") as file:
        test(path, {key: value for key, value in json.load(file).items() if key not in SUBJECTS})
if not sys.argv[1:]:
    # Gauge freedom, windows and constraints on the boundary, which the paper's examples lack.
    steps = [Step([[0, "1/2"], ["1/2", 2]], diagonal([0, 1]), diagonal([0, 0]), [1])] * 2
    steps.append(Step(diagonal([0, 0]), [[0, 1], [0, 0]], diagonal([0, -2]), [1]))
    double = [Step(diagonal([1, 2, 3]), [[1, 1, 0], [1, -1, 0], [0, 0, 0]], diagonal([0, 1, 0]), [2])]
    for name, system, options in [("a history", steps, {"bases": True, "effective": (0, 3)}),
                                  ("a compact, sparse double value", double, {"write": Mat.sparse})]:
        test(name, certificate(system, **options),
             [step.get("closed_form") for step in certificate(system, closed=True)["steps"]])

    # Lean, with irrational squared singular values. Those of `golden` are (3 + sqrt 5)/2 and its inverse.
    golden, zero = Mat([[1, 1], [0, 1]]), zeros(2, 2)
    cubic = Step(diagonal([1, 0, 2]), [[1, 2, 0], [0, 1, "1/2"], [1, 0, 3]], diagonal([0, 1, 0]))
    tall = Mat([[1, 0, 1], [2, 1, 3], [0, 1, 1], [1, 1, 2]]).padded(4)
    for name, system, write in [
        ("a lean step with the roots of a cubic", [cubic], Mat.dense),
        ("a lean, tall step of lower rank", [Step(zeros(4, 4), tall, zeros(4, 4))], Mat.dense),
        ("a lean, wide step of lower rank", [Step(zeros(4, 4), tall.T, zeros(4, 4))], Mat.sparse),
        ("a lean step with two irrational double values",
         [Step(zeros(4, 4), blocks(golden, golden, golden, -golden), zeros(4, 4))], Mat.dense),
        ("a lean history", [*steps, Step(zero, golden, diagonal([1, 0]))], Mat.dense),
    ]:
        test(name, lean_certificate(system, write=write))
tap.finish()
