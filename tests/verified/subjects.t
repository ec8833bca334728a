#!/usr/bin/env python3
"""Stability, periodic solutions and claims: witnesses that are written out here, and forgeries of them."""
import json
import os
import subprocess
import sys
import tempfile

sys.path.insert(0, "tests/check")
from forgeries import GONE, changed
from harness import CHECKER, Tap, judge, write_files

PRIME = "2147483647"
tap = Tap()


def gives(description, certificate, wanted):
    with tempfile.TemporaryDirectory() as folder:
        verdict = judge(folder, write_files(folder, [certificate]), CHECKER + "-verified")[0]
    tap.check(verdict.startswith(wanted), description, f"wanted '{wanted}', got '{verdict}'")


def refuses(original, reason, **forgeries):
    for description, edits in forgeries.items():
        gives(description.replace("_", " "), changed(original, edits), "rejected: " + reason)


def lean(case):
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "case.json")
        subprocess.run([os.path.join(os.path.dirname(CHECKER), "dlce-verify"), "--lean", "--cert", path, "-"],
                       input=case, text=True, stdout=subprocess.DEVNULL, check=True)
        with open(path, encoding="utf-8") as file:
            return json.load(file)


def text(rows):
    return [[str(x) for x in row] for row in rows]


def oscillator(w, verdict, **witness):
    """p = wx - x' and p' = x, so that x'' = wx' - x. The modes start with (x_0, x_1) = (1, 0) and (0, 1)."""
    certificate = lean(f"step\nL = [{w}]\nR = [-1]\nRbar = [0]\n")
    polynomial = ["1", str(-w), "1"]
    witness = {"prime": PRIME, "reached": [[], []], "chain": [], "summands": [polynomial], **witness}
    return certificate | {"stability": {"map": text([[0, 1], [-1, w]]), "modes": text([[1, 0], [0, 1]]),
                                        "polynomial": polynomial, "witness": witness, **verdict}}


STABLE, POWER = {"verdict": "stable", "growth_degree": 0}, {"verdict": "power", "growth_degree": 1}
stable = oscillator(1, STABLE, fold=["1", "-1"], points=["0", "3/2"])
free = oscillator(2, POWER, fold=["1"], points=["0"])
growing = oscillator(3, {"verdict": "exponential"}, outside={"re": "2.6", "im": "0.01", "rad": "0.1"})
for name, certificate in {"stable": stable, "free": free, "growing": growing}.items():
    gives(f"the {name} oscillator", certificate, "accepted")

W = "stability.witness."
refuses(stable, "stability: the prime", a_composite={W + "prime": "2147483645"})
refuses(stable, "stability: its sizes", no_reached_state={"stability.map": [], "stability.modes": [[], []]})
refuses(stable, "stability: the modes", another_map={"stability.map[1][1]": "0"},
        modes_that_are_zero={"stability.modes": text([[0, 0], [0, 0]])})
refuses(stable, "stability: the summands", another_polynomial={"stability.polynomial[2]": "2"},
        a_multiple={"stability.polynomial": ["2", "-2", "2"]}, no_summand={W + "summands": []},
        another_summand={"stability.polynomial[2]": "2", W + "summands[0][2]": "2"})
VERDICT = "stability: the witness does not prove"
refuses(stable, VERDICT, no_change_of_sign={W + "points[1]": "1/2"}, a_root={W + "points[1]": "1"},
        descending={W + "points": ["3/2", "0"]}, a_point_too_few={W + "points": ["0"]},
        another_fold={W + "fold[1]": "-1/2"}, too_fast={f"stability.{key}": POWER[key] for key in POWER})
refuses(stable, "stability.growth_degree", the_wrong_word={"stability.verdict": "power"})
refuses(free, VERDICT, a_free_particle_as_stable={f"stability.{key}": STABLE[key] for key in STABLE},
        quadratic={"stability.growth_degree": 2})
refuses(growing, VERDICT, a_disc_too_small={W + "outside.rad": "0.01"}, a_wide_disc={W + "outside.rad": "2"},
        a_negative_radius={W + "outside.rad": "-0.1"})
gives("a root above 2", oscillator(3, STABLE, fold=["1", "-3"], points=["0", "4"]), "rejected: " + VERDICT)
gives("a root below -2", oscillator(-3, STABLE, fold=["1", "3"], points=["-4", "0"]), "rejected: " + VERDICT)
gives("a root at 2", oscillator(2, STABLE, fold=["1", "-2"], points=["0", "2"]), "rejected: " + VERDICT)

# With R = 0 nothing propagates: the state (1, 1) is reached from zero.
stuck = lean("step\nL = [0]\nR = [0]\nRbar = [1]\n") | {"stability": {
    "map": [], "polynomial": ["1"], "modes": [[], []], **STABLE, "witness": {
        "prime": PRIME, "reached": text([[0], [1]]), "chain": [["0"]], "summands": [], "fold": ["1"],
        "points": ["0"]}}}
gives("a reduced phase space of dimension 0", stuck, "accepted")
refuses(stuck, "stability: the reached", a_state_that_is_zero={W + "reached[1][0]": "0"},
        a_past_that_is_not_zero={W + "reached[0][0]": "1"})
refuses(stuck, VERDICT, growth_of_nothing={f"stability.{key}": POWER[key] for key in POWER})
gives("a chain that is not nilpotent", changed(free, {
    "stability": stuck["stability"], W + "reached": text([[1], [1]]), W + "chain": [["1"]]}),
    "rejected: stability: the reached")

# x'' = -x' - x has the period 3.
loop = lean("step repeat 3\nL = [-1]\nR = [-1]\nRbar = [0]\n") | {
    "periodic": {"dim": 2, "witness": {"prime": PRIME, "solutions": text([[1, 0], [0, 1], [-1, -1]])}}}
gives("periodic solutions", loop, "accepted")
P = "periodic.witness.solutions"
refuses(loop, "periodic", one_too_few={"periodic.dim": 1, P: text([[1], [0], [-1]])},
        one_twice={P: text([[1, 1], [0, 0], [-1, -1]])}, no_solution={P + "[2][1]": "1"})

claims = [{"key": "rank", "step": 2, "value": ["1"], "holds": True, "line": 3},
          {"key": "dims", "value": ["2", "2", "2", "2"], "holds": True},
          {"key": "dims", "value": ["2", "2", "2"], "holds": False},
          {"key": "first_class", "slice": 3, "value": ["0"], "holds": True},
          {"key": "second_class", "slice": 0, "value": ["1/2"], "holds": False},
          {"key": "dim_solutions", "value": ["2"], "holds": True},
          {"key": "propagating", "value": ["2"], "holds": False},
          {"key": "periodic", "value": ["4/2"], "holds": True}]
claimed = loop | {"claims": claims}
gives("claims of counts", claimed, "accepted")
growth = [{"key": "growth_degree", "value": ["1"], "holds": True}]
gives("a claim of growth", free | {"claims": growth}, "accepted")
for k, claim in enumerate(claims):
    gives(f"claim {k} with the other verdict", changed(claimed, {f"claims[{k}].holds": not claim["holds"]}),
          "rejected: claims")
refuses(claimed, "claims", a_step_past_the_last={"claims[0].step": 3},
        a_slice_past_the_last={"claims[3].slice": 4})
for description, edits in ("a matrix", {"claims[0].key": "R"}), ("rounded", {"claims[0].rad": ["1"]}), \
        ("without its result", {"periodic": GONE}):
    gives(f"a claim that is {description} is left", changed(claimed, edits), "undecided: not covered")
tap.finish()
