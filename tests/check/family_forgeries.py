"""Forgeries of the certificates of cases with a parameter or a stencil.

The originals are stored in families/, each beside its case.
"""
import json

from forgeries import GONE, HONEST, changed, forge


def stored(name):
    with open(f"tests/check/families/{name}.json", encoding="utf-8") as file:
        return json.load(file)


ORIGINALS = {name: stored(name) for name in ("poles", "intervals", "stencils", "torus")}
POLES, INTERVALS, STENCILS, TORUS = ORIGINALS.values()
ONE = [["1", 0]]
GENERIC = changed(POLES, {"special": GONE})
HONEST += [*ORIGINALS.values(), GENERIC]


def without_last(items):
    return items[:-1]


def one_more(items):
    return items + items[-1:]


def forge_form():
    for original, paths in [
        (POLES, ["", "kinds[1]", "sweeps", "sweeps.ranks[1]", "sweeps.future[1]", "counts",
                 "counts.slices[4]", "special",
                 "special.there[2]", "special.there[2].counts.slices[0]"]),
        (INTERVALS, ["bulk", "bulk.probe", "dispersion[1]", "intervals"]),
        (STENCILS, ["sites", "stencils", "stencils.constraints[0]"]),
        (TORUS, ["torus", "torus.exceptional[0]"]),
    ]:
        for path in paths:
            forge(f"an unknown key in a family's '{path}'", original, {f"{path}.more": 1},
                  f'{path}: the key "more" does not belong'.lstrip(": "))
    for original, paths in [
        (POLES, ["kinds[0].R[1]", "denominator[1]", "sweeps.ranks", "counts.ranks", "counts.slices",
                 "special.roots[2]",
                 "special.there", "variables"]),
        (INTERVALS, ["bulk.probe.point", "intervals.apart", "intervals.gaps"]),
        (STENCILS, ["sites.sides", "stencils.gauge", "stencils.constraints"]),
    ]:
        for path in paths:
            forge(f"one item too many in {path}", original, {path: one_more}, f"{path}: has length")
    forge("a family's name is a number", POLES, {"name": 1}, "name: is not a string")
    forge("a parameter that reads as a formula", POLES, {"parameters[0]": "m + 1"},
          "parameters[0]: is not a name")
    for edits in {"parameters[0]": "y"}, {"parameters[0]": "x[1]", "variables": GONE}:
        forge(f"a parameter called {edits['parameters[0]']}, like a variable", POLES, edits,
              "parameters[0]: could pass for")
    forge("an axis that reads as a formula", TORUS, {"sites.axes[0]": "i+1"}, "sites.axes[0]: is not a name")
    forge("nine parameters", POLES, {"parameters": list("abcdefghi")}, "parameters: has more than")
    for axes in [], list("ijklm"):
        forge(f"{len(axes)} axes", STENCILS, {"sites": {"axes": axes, "sides": [0] * len(axes)}},
              "sites: has not 1 to 4")
    forge("sides without a torus", TORUS, {"torus": GONE}, "sites.sides[0]: is not a count")
    forge("special values of a stencil", STENCILS, {"special": POLES["special"]},
          'the key "special" does not belong')
    for value in "1/2", "0":
        forge(f"the coefficient {value}", POLES, {"denominator[0][0]": value},
              "denominator[0][0]: is zero, or not")
    forge("entries out of order", POLES, {"kinds[0].R": lambda old: old[::-1]},
          "kinds[0].R[1]: does not come after")
    forge("an entry that the cofactor hides", POLES, {"kinds[0].R[1][3]": ONE},
          "kinds[0].R[1]: its denominator times")
    forge("an entry that is zero", POLES, {"kinds[0].R[1][2]": []}, "kinds[0].R[1]: is zero")
    forge("an asymmetric L of functions", POLES, {"kinds[1].L": without_last},
          "kinds[1].L: is not its own adjoint")
    forge("no steps and no kinds", POLES, {"steps": [], "kinds": []}, "steps: does not use")
    forge("a kind that no step has", POLES, {"steps[3]": 0}, "steps: does not use")
    forge("a power that would overflow", POLES, {"kinds[0].R[1][2]": [["1", 30000]]}, "a power is past",
          "undecided")
    forge("a matrix whose places would overflow", STENCILS,
          {"dispersion[0].blocks": [1] * 20000}, "a matrix is past", "undecided")


def forge_sweeps():
    """lemma:inner-inverse, lemma:passage"""
    rank, nothing = "sweeps.ranks[1]", {"rank": 0, "unit": ONE, "inverse": []}
    forge("a rank of 0 by a zero inverse", GENERIC, {rank: nothing, "counts.ranks[1]": 0},
          f"{rank}: A X A is not")
    forge("a rank of 0 by a zero unit", GENERIC, {rank: {**nothing, "unit": []}, "counts.ranks[1]": 0},
          f"{rank}.unit: is zero")
    forge("a rank that is not the trace", GENERIC, {f"{rank}.rank": 2}, f"{rank}: the trace of A X")
    forge("states that are not the image", GENERIC, {"sweeps.past[1].states": []},
          "sweeps.past[1].states: times the unit")
    forge("any states by a zero unit", GENERIC,
          {"sweeps.past[0].unit": [], "sweeps.past[0].states": [[0, 0, "1", 0]]},
          "sweeps.past[0].unit: is zero")
    forge("a passage repeated while the states move", GENERIC,
          {"sweeps.future": lambda old: [old[0], {**old[1], "steps": 3}]},
          "sweeps.future[1]: is repeated, but")
    forge("a passage repeated for another step", GENERIC,
          {"sweeps.past": lambda old: [{**old[0], "steps": 4}]},
          "sweeps.past[0]: is repeated for")
    forge("the last passage left out", GENERIC, {"sweeps.past": without_last}, "sweeps.past: does not pass")
    for path in ("dim_solutions", "propagating", "ranks[1]", "slices[4].dim", "slices[4].first_class",
                 "slices[3].open"):
        forge(f"the generic {path}", GENERIC, {f"counts.{path}": lambda old: old + 1}, f"counts.{path}: is ")
    forge("a torus with the counts of generic wave vectors", TORUS, {"counts.propagating": 4100},
          "counts.propagating: is")


def forge_special():
    """lemma:sturm, lemma:walls"""
    def case(description, edits, reason):
        forge(description, POLES, {f"special.{path}": new for path, new in edits.items()}, reason)

    roots, there = POLES["special"]["roots"], "special.there[2]"
    case("both special values left out",
         {"polynomials": without_last, "there": without_last, "roots": roots[1:2]},
         "sweeps.ranks[0].unit: has a factor that is not listed")
    case("the pole left out", {"polynomials[0]": [["1", 2], ["3", 0]], "there[0]": None, "roots": roots[::2]},
         "denominator: has a factor that is not listed")
    case("the last root left out", {"roots": without_last}, "special.polynomials[2]: has a real root")
    case("one root twice for two", {"roots": [roots[1], roots[2], roots[2]]},
         "special.roots[2]: does not ascend")
    case("an interval upside down, around the one before", {"roots[2]": [2, "1", "-2"]},
         "special.roots[2]: does not ascend")
    case("a root in the wrong place", {"roots[2]": [2, "2", "3"]},
         "special.roots[2]: its polynomial does not change")
    case("a constant among the walls", {"polynomials[1]": [["2", 0]]}, "special.polynomials[1]: is constant")
    case("special values passed off as poles", {"there[2]": "pole"}, f"{there}: no entry has a pole")
    case("a pole passed off as a value", {"there[0]": POLES["special"]["there"][2]},
         "special.there[0]: is zero")
    case("special values passed off as generic", {"there[2].counts": GONE}, f"{there}: must have `counts`")
    case("dim S at a special value", {"there[2].counts.dim_solutions": 4},
         f"{there}.counts.dim_solutions: is")
    case("the last dim D_n at a special value", {"there[2].counts.slices[4].dim": 3},
         f"{there}.counts.slices[4].dim: is")
    case("the generic witness at a special value", {"there[2]": {"sweeps": POLES["sweeps"]}},
         f"{there}.sweeps.ranks[0].unit: is zero")
    # The unit m is zero at only one root of m (m - 1).
    wall = [["1", 2], ["-1", 1]]
    forge("a unit that is zero at one root of its wall", POLES,
          {"denominator": ONE, "steps": [0], "kinds": [{"L": [], "R": [], "Rbar": []}], "q": 1,
           "variables": GONE,
           "sweeps": idle_sweeps(ONE), "counts": IDLE_COUNTS,
           "special": {"polynomials": [wall], "roots": [[0, "-0.5", "0.25"], [0, "0.5", "2"]],
                       "there": [{"sweeps": idle_sweeps([["1", 1]])}]}},
          "special.there[0].sweeps.ranks[0].unit: is zero at a root")


def idle_sweeps(unit):
    """Of one step in one variable, with the action 0. From y = 0 it reaches every x, with p = 0."""
    passage = {"steps": 1, "conditions": {"rank": 0, "unit": ONE, "inverse": []}, "unit": ONE,
               "image": {"rank": 1, "unit": ONE, "inverse": [[2, 0, "1", 0]]}, "states": [[0, 0, "1", 0]]}
    return {"ranks": [{"rank": 0, "unit": unit, "inverse": []}], "past": [passage], "future": [passage]}


IDLE_COUNTS = {"ranks": [0], "dim_solutions": 2, "propagating": 0,
               "slices": [{"dim": 1, "first_class": 1, "second_class": 0, "fixed": 0, "gauge": 0, "open": 1},
                          {"dim": 1, "first_class": 1, "second_class": 0}]}


def forge_torus():
    """lemma:orbits"""
    first = TORUS["torus"]["exceptional"][0]
    forge("the exceptional wave vectors left out", TORUS, {"torus.exceptional": []},
          "torus.probes: none shows that wave vector number 1025")
    forge("no probes", TORUS, {"torus.probes": []}, "torus.probes: none shows")
    forge("probes that see only k = 0", TORUS, {"torus.exceptional": [], "torus.probes[0].point[0]": 1},
          "torus.probes[0]: its root of unity")
    forge("an orbit counted twice", TORUS, {"torus.exceptional": [first, {**first, "number": 3075}]},
          "torus.exceptional[1]: is conjugate")
    forge("a generic wave vector called exceptional", TORUS,
          {"torus.exceptional": [first, {"number": 0, "sweeps": TORUS["sweeps"]}]},
          "torus.exceptional[1]: is generic")
    forge("the generic witness at an exceptional wave vector", TORUS,
          {"torus.exceptional[0].sweeps": TORUS["sweeps"]},
          "torus.exceptional[0].sweeps.ranks[0].unit: is zero")
    forge("a wave vector whose order would overflow", TORUS,
          {"sites.sides[0]": 40000, "torus.probes": [], "torus.exceptional[0].number": 1},
          "torus.exceptional[0].sweeps: the order is past", "undecided")
    forge("a huge torus", TORUS, {"sites.sides[0]": 2**30}, "torus: is past the limit", "undecided")


def forge_dispersion():
    """lemma:branches, lemma:gaps"""
    def case(description, edits, reason):
        forge(description, INTERVALS, edits, reason)

    first = INTERVALS["dispersion"][0]
    forge("a period that the steps lack", POLES, {"bulk": INTERVALS["bulk"]}, "bulk.period: is not a period")
    settled = STENCILS["bulk"]["sweeps"]
    forge("a bulk that has not settled", STENCILS,
          {"bulk.settling": 1, **{f"bulk.sweeps.{key}": [{**passage, "steps": 1} for passage in settled[key]]
                                  for key in ("past", "future")}},
          "bulk.settling: is too few")
    case("a branch left out", {"dispersion": without_last}, "dispersion: has degree 2")
    case("one branch twice for two", {"dispersion[1]": first}, "dispersion[1].polynomial: may share a root")
    case("one vector twice for a double branch",
         {"dispersion": [{**first, "multiplicity": 2, "blocks": [1, 1],
                          "vectors": [[1, 0, "1", 0, 0], [1, 1, "1", 0, 0]]}]},
         "dispersion[0].vectors: may be dependent")
    case("a Jordan block that is not there", {"dispersion": [{**first, "multiplicity": 2, "blocks": [2]}]},
         "dispersion[0].blocks[0]: that power")
    case("another polynomial", {"dispersion[0].polynomial[1][0]": "-3"},
         "dispersion[0].blocks[0]: that power")
    case("another multiplicity", {"dispersion[1].multiplicity": 2}, "dispersion[1].multiplicity: is")
    case("a branch without blocks", {"dispersion[1].blocks": [], "dispersion[1].vectors": []},
         "dispersion[1].blocks: is empty")
    case("a branch without z", {"dispersion[1].polynomial": [["1", 0, 1]]},
         "dispersion[1].polynomial: does not hold z")
    case("z for a branch", {"dispersion[1].polynomial": [["1", 1, 0]]}, "dispersion[1].polynomial: is zero")
    forge("a gauge vector that is none", STENCILS, {"dispersion[0].vectors[0][2]": "2"},
          "dispersion[0].vectors: the first 1 are not")
    case("a meeting of roots left out",
         {"intervals.polynomials[2]": [["1", 2], ["1", 0]], "intervals.roots": lambda old: old[::2],
          "intervals.gaps": ["grows", "grows", "stable"]},
         "intervals.apart[2]: has a factor")
    case("a combination that holds z", {"intervals.apart[2]": [[0, 0, "1", 0, 0]]},
         "intervals.apart[2]: the combination holds z")
    for k, verdict in (0, "stable"), (3, "grows"), (3, "spectral"):
        case(f"gap {k} called {verdict}", {f"intervals.gaps[{k}]": verdict},
             f"intervals.gaps[{k}]: is not the true")
    idle = {"denominator": [["1", 1]], "steps": [0], "kinds": [{"L": [], "R": [], "Rbar": []}], "q": 1,
            "variables": GONE,
            "special": GONE, "sweeps": idle_sweeps(ONE), "counts": IDLE_COUNTS}
    case("a pole that the intervals lack", {**idle, "intervals.polynomials": [], "intervals.roots": []},
         "bulk: has a factor")


def forge_stencils():
    """lemma:stencils"""
    def case(description, edits, reason):
        forge(description, STENCILS, {f"stencils.{path}": new for path, new in edits.items()},
              f"stencils.{reason}")

    gauge, forms = STENCILS["stencils"]["gauge"][0], "constraints[0].forms"
    case("a gauge transformation that is none", {"gauge[0][3][2]": "-2"}, "gauge: one is not a solution")
    case("a zero gauge transformation", {"gauge[0]": []}, "gauge[0]: is zero")
    case("a gauge transformation from slice 0", {"gauge[0]": [[row - 4, *rest] for row, *rest in gauge]},
         "gauge[0]: is zero, or starts")
    case("a sum of two shifts for the transformation",
         {"gauge[0]": gauge + [[row + 4, *rest] for row, *rest in gauge]}, "gauge: their shifts give")
    root = STENCILS["bulk"]["probe"]["point"][1]
    case("a gauge transformation that the probe cannot see",
         {"gauge[0]": [[row, 0, str(int(value) * factor), power + step] for row, _, value, power in gauge
                       for factor, step in ((1, 1), (-root, 0))]},
         "gauge: they are dependent")
    case("another number of the first class", {"constraints[0].first_class": 1},
         "constraints[0].first_class: is")
    case("a constraint twice", {f"{forms}[4][1]": 7, "constraints[0].span": SPAN_WITHOUT_FORMS},
         "constraints[0]: the forms are dependent")
    case("a second-class constraint called first class",
         {forms: lambda old: [[{0: 2, 2: 0}.get(row, row), *rest] for row, *rest in old],
          "constraints[0].span": SPAN_WITHOUT_FORMS},
         "constraints[0]: one of the first 2")
    case("u = 0 for a constraint", {f"{forms}[4][1]": 2, "constraints[0].span": SPAN_WITH_U},
         "constraints[0]: a form is not")


# The span of p_phi, (w - 1) p_A, p_v and v, from rows of the adjoint of J Y alone; and with u from row 3.
ROWS = [[4, 4, "-8", 0], [5, 5, "-8", 0], [7, 7, "-8", 0], [3, 15, "-1", 0], [3, 7, "1", 0]]
SPAN_WITHOUT_FORMS = {"rank": 4, "unit": [["8", 0]], "inverse": ROWS}
SPAN_WITH_U = {"rank": 5, "unit": [["8", 0]], "inverse": ROWS + [[2, 3, "2", 0]]}

for group in forge_form, forge_sweeps, forge_special, forge_torus, forge_dispersion, forge_stencils:
    group()
