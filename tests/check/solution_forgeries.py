"""Forgeries of equations, gauge transformations, longer histories and effective sources, and of claims of
results that are not unique."""
from fractions import Fraction

from exact import Mat, diagonal, zeros
from forgeries import GONE, forge, plus
from reference import PRIME, History, Step, certificate, lean_certificate
from subject_forgeries import (BOUNDARIES, FREE, HALF_TURN, QUARTER, STABLE, STATES, STOPPING, claim, column,
                               forger, honest, none, oscillators, words)

# The action is (x' - x - g)^2/2, and a third variable is virtual. A change of g is undone one step later.
GAUGED = 3 * [Step(-Mat([[1, 1], [1, 1]]).padded(3), Mat([[1, 0], [1, 0]]).padded(3), diagonal([1, 0, 0]),
                   [2])]
SHIFT = column(0, 1, 0, 1, -1, 0)


def forge_surfaces():
    """Variable 1 has p = x on the first slice, and both are 0 on the next."""
    change = forger("surfaces")
    original = honest(lean_certificate(STOPPING), surfaces={
        "prime": str(PRIME), "solutions": History(STOPPING).solutions(0, 2).dense(), "slices": [
            {"slice": 0, "equations": [words(0, -1, 0, 1, 0)], "null": column(0, 1, 0, 1)},
            {"slice": 1, "equations": [words(0, 1, 0, 0, 0), words(0, 0, 0, 1, 0)], "null": none(4)}]})
    change("an unknown key", original, {"x": 1}, ": the key")
    change("an unknown key of a slice", original, {"slices[1].x": 1}, ".slices[1]: the key")
    change("no solutions", original, {"solutions": zeros(6, 4)}, ".solutions: the columns are dependent")
    change("a path for a solution", original, {"solutions[3][0]": plus(1)}, ".solutions: a column is not")
    change("a false equation", original, {"slices[1].equations[1][2]": "1"},
           ".slices[1].equations: a solution")
    change("an equation twice", original, {"slices[1].equations[1]": words(0, 1, 0, 0, 0)},
           ".slices[1].equations: they are dependent")
    change("a slice twice", original, {"slices": lambda old: old + old[1:]}, ".slices[2]: is not later")
    change("a constant", original, {"slices[1].equations[1][4]": "1"}, ".slices[1].equations: a constant")
    for name, state, reason in [("off the surface", (0, 1, 0, 0), "a column is not on"),
                                ("that propagates", (1, 0, 0, 0), "a column is not omega"),
                                ("that is zero", (0, 0, 0, 0), "they are dependent")]:
        change(f"a null state {name}", original, {"slices[0].null": column(*state)},
               ".slices[0].null: " + reason)


def forge_transformations():
    change = forger("transformations")
    original = honest(lean_certificate(GAUGED),
                      transformations={"prime": str(PRIME), "slices": [{"from": 1, "x": SHIFT}]})
    change("an unknown key", original, {"x": 1}, ": the key")
    change("an unknown key of a slice", original, {"slices[0].y": 1}, ".slices[0]: the key")
    change("a slice twice", original, {"slices": lambda old: old * 2}, ".slices[1]: is not later")
    change("one that is not undone", original, {"slices[0].x[4][0]": "0"}, ".slices[0].x: a column is not")
    change("a virtual variable", original, {"slices[0].x": column(0, 0, 1)},
           ".slices[0].x: they are dependent")
    change("one that reaches the end", original, {"slices[0].x": SHIFT + column(0, 0, 1)},
           ".slices[0].x: reaches")


def forge_longer():
    change = forger("longer")
    original = honest(lean_certificate(STOPPING[:1]), longer=lean_certificate(STOPPING * 2)["global"])
    change("an unknown key", original, {"x": 1}, ": the key")
    change("another count", original, {"propagating": 0}, ".propagating: is 0")
    forge("a history that is no longer", lean_certificate(STOPPING * 2),
          {"version": 3, "longer": original["longer"]}, "longer.slices: are no more")


def pushed(t, x, momenta, action, **more):
    """Each step has the terms x + 3, so p = x' - 1 and p' = -x."""
    base = certificate([QUARTER] * t, effective=(0, t))
    L, R, Rbar, constraints = (Mat.read(base["global"]["effective"][key], 2)
                               for key in ("L", "R", "Rbar", "constraints"))
    ends, step = Mat([[x[0]], [x[-1]]]), History([Step(L, R, Rbar)]).hessian(0, 1)
    linear = Mat([[-momenta[0]], [momenta[1]]]) - step @ ends
    constant = action - (ends.T @ step @ ends).a[0][0] / 2 - (ends.T @ linear).a[0][0]
    return honest(base, **more, sources={
        "runs": [{"repeat": t, "terms": column(1, 0, 3)}], "solvable": 1,
        "effective": {"x": column(*x), "terms": linear.dense() + column(constant),
                      "values": (constraints @ ends).sparse()}})


RIGID = pushed(3, [0, 0, 1, 1], [-1, -1], 9,
               claims=[claim("effective_sources", 0, -1, 10), claim("effective_R", -1)])
CONSTRAINED = pushed(2, [0, 0, 1], [-1, 0], 6,
                     claims=[claim("effective_constraints", 1, 1), claim("effective_values", 1)])
IMBALANCE = {"from": 1, "x": SHIFT, "value": [["1"]]}
EMPTY = honest(certificate(GAUGED, effective=(0, 3)), sources={
    "runs": [{"repeat": 3, "terms": column(1, *[0] * 6)}], "solvable": 0, "imbalance": IMBALANCE,
    "effective": IMBALANCE})


def forge_effective():
    change = forger("sources")
    change("an effective action without them", RIGID, {"effective": GONE}, ': the key "effective"')
    change("an unknown key of the effective action", RIGID, {"effective.y": 1}, ".effective: the key")
    change("another effective term", RIGID, {"effective.terms[0][0]": "1"},
           ".effective.terms: do not give the solution its m")
    change("another effective constant", RIGID, {"effective.terms[2][0]": "9"},
           ".effective.terms: do not give the solution its a")
    change("other values of the constraints", CONSTRAINED, {"effective.values": [["0"]]},
           ".effective.values: are not")
    for key in "imbalance", "effective":
        change(f"an unknown key of an {key}", EMPTY, {key + ".y": 1}, f".{key}: the key")
        change(f"another sum in an {key}", EMPTY, {key + ".value": [["2"]]}, f".{key}.value: is not the sum")
        change(f"a balance for an {key}", EMPTY, {key + ".x": column(0, 0, 1), key + ".value": [["0"]]},
               f".{key}.value: is zero")
    forge("an imbalance past the slices of the effective action", EMPTY,
          {"global.effective": certificate(GAUGED, effective=(0, 2))["global"]["effective"]},
          "sources.effective.x: reaches")


def forge_claims():
    """Each honest claim is also forged with the other verdict."""
    states = honest(STATES, claims=[
        claim("extends", 0, state=2), claim("reach", 0, 1, state=2), claim("freedom", 1, state=2),
        claim("state_class", 2, 0, state=0), claim("state_class", 3, 0, state=1),
        claim("state_class", 0, 1, state=2),
        claim("action", -8, state=1), claim("trajectory", 1, 0, 2, 0, 2, 0, -1, 0, -1, 0, -2, 0, state=0),
        claim("active", 2, 2, 1), claim("fixed", 1, 0, 0), claim("gauge", 0, slice=0), claim("open", 0, 1, 0),
        claim("pre_constraints", 1, 1, 0), claim("post_constraints", 0, 1, 0), claim("solvable", 1)])
    boundaries = honest(BOUNDARIES, claims=[
        claim("boundary_solvable", 0, boundary=1), claim("boundary_freedom", 1, boundary=0),
        claim("boundary_action", 0, boundary=0)])
    turning = honest(certificate([oscillators(1, 0)]), stability=STABLE["stability"], roots=STABLE["roots"],
                     claims=[
        claim("frequencies", "1.047", "1.571", rad=["0.0005"] * 2), claim("jordan_blocks", 1, 1),
                         claim("dim_reduced", 4),
        claim("transfer_map", 1, 0, 1, 0, 0, 0, 0, 1, -1, 0, 0, 0, 0, -1, 0, 0), claim("direction_types")])
    free = honest(FREE, claims=[claim("frequencies", 0), claim("jordan_blocks", 2),
                                claim("transfer_basis", 1, 0, 0, 1)])
    change = forger("claims")
    for original in states, boundaries, turning, free, RIGID, CONSTRAINED:
        for k, one in enumerate(original["claims"]):
            change(f"the other verdict on {one['key']}", original, {f"[{k}].holds": False},
                   f"[{k}]: `holds` must")

    def unknown(description, original, one, edits=None):
        forge(f"a claim of {description}", original, {**(edits or {}), "claims": [one]},
              "claims[0].key: names no")

    unknown("a trajectory with a free parameter", STATES,
            claim("trajectory", 0, 0, 0, 0, 0, 1, 0, 0, state=2))
    unknown("a trajectory that moves a virtual variable", STATES,
            claim("trajectory", 0, state=0, holds=False),
            {"courses.states[0].forward.x[5][0]": "1"})
    unknown("one of many boundary solutions", BOUNDARIES,
            claim("boundary_solution", 1, 0, 0, -1, -1, 0, boundary=0))
    unknown("the action of no solution", BOUNDARIES, claim("boundary_action", 0, boundary=1))
    unknown("an effective action with constraints", CONSTRAINED, claim("effective_R", 0))
    unknown("the constraints of no solution", EMPTY, claim("effective_values", 0, holds=False))
    plain = honest(certificate([QUARTER] * 2, effective=(0, 2)))
    unknown("constraints that are not reduced", plain, claim("effective_constraints", 2, 2), {
        f"global.effective.{key}": lambda old, c=c: c * Mat.read(old)
        for key, c in [("constraints", 2), ("witness.null", 2), ("witness.multipliers", Fraction(1, 2))]})
    unknown("the map of irregular steps", STATES, claim("transfer_map", 0, holds=False))
    unknown("a basis of irregular steps", STATES, claim("transfer_basis", 0, holds=False))
    unknown("the frequency of two periods", HALF_TURN, claim("frequencies", "3.14", rad=["0.005"]))


for group in forge_surfaces, forge_transformations, forge_longer, forge_effective, forge_claims:
    group()
