"""Forgeries of what a family adds to its counts: a field, sources, single values, formulas and claims.

The originals are stored in families/, each beside its case.
"""
from family_forgeries import INTERVALS, ONE, STENCILS, one_more, stored, without_last
from forgeries import GONE, HONEST, changed, forge

ORIGINALS = {name: stored(name) for name in ("values", "ends", "formulas", "cell", "cosine", "gauged")}
VALUES, ENDS, FORMULAS, CELL, COSINE, GAUGED = ORIGINALS.values()
AT_ROOT, CELLS = "special.values[0]", "intervals.values"
HONEST += ORIGINALS.values()


def claimed(original, key, value, holds=True, **more):
    return changed(original, {"claims": [{"key": key, "line": 1, "value": value, "holds": holds, **more}]})


def forge_form():
    for original, paths in [
        (VALUES, ["sources[0]", AT_ROOT, "claims[0]", "claims[1].value[0]"]),
        (FORMULAS, ["formulas[0]", "formulas[0].post", "periodic"]),
        (CELL, ["stencil"]),
        (GAUGED, ["surfaces[0]", "transformations[0]"]),
    ]:
        for path in paths:
            forge(f"an unknown key in a family's '{path}'", original, {f"{path}.more": 1},
                  f'{path}: the key "more" does not belong')
    for original, paths in [
        (VALUES, ["range", "special.values", "sources[0].terms[0]", "claims[0].value[0]"]),
        (ENDS, [CELLS]),
        (FORMULAS, ["formulas", "formulas[0].E"]),
        (CELL, ["stencil.claims[1].value"]),
    ]:
        for path in paths:
            forge(f"one item too many in {path}", original, {path: one_more}, f"{path}: has length")
    forge("an empty range, in which nothing is special", VALUES, {"range": ["2", "2"]}, "range: is empty")
    forge("sources for no step", VALUES, {"sources": []}, "sources: does not cover")
    forge("a source without a coefficient", VALUES, {"sources[0].terms[1]": [1]},
          "sources[0].terms[1]: has no")
    forge("a number for the text of a source", VALUES, {"sources[0].terms[1][1]": 3},
          "sources[0].terms[1][1]: is not a text")


def forge_field():
    """lemma:family-field"""
    forge("a product that would be rounded", COSINE, {"sweeps.ranks[0].inverse": [[0, 0, "1", 0, 1]],
                                                      "denominator": [["1", 0]],
                                                      "kinds[0].R": lambda old: [[*entry[:4], [["1", 0, 0]]]
                                                                                 for entry in old]},
          "a product of two irrational terms")
    forge("an irrational unit at a wave vector", COSINE,
          {"stencil.torus.exceptional[0].sweeps.ranks[0].unit": [["1", 0, 0, 1]]},
          "stencil.torus.exceptional[0].sweeps.ranks[0].unit: is not rational")
    forge("the conjugate root for a wall's own", VALUES, {"special.roots[0]": [1, "-1.5", "-1.4"]},
          "special.roots[0]: its polynomial does not change")
    forge("a zero of an entry passed off as a pole", VALUES, {"special.there[1]": "pole"},
          "special.there[1]: no entry has a pole")


def forge_values():
    """lemma:values"""
    def case(description, edits, reason):
        forge(description, ENDS, edits, f"{CELLS}{reason}")

    cells = ENDS["intervals"]["values"]
    plain = changed(cells[1]["case"], {"stability": GONE})
    case("another root with the same matrices", {f"{CELLS}[1].value": ["2"]}, "[1].value: is not that root")
    case("a root below its interval", {f"{CELLS}[5]": cells[1]}, "[5].value: is not that root")
    case("a value near the root", {f"{CELLS}[5]": {**cells[4], "value": ["1"]},
                                   "intervals.roots[2]": [2, "0.5", "3"], f"{CELLS}[4]": None},
         "[5].value: is not that root")
    case("two numbers for a root", {f"{CELLS}[1].value": ["-2", "0"]}, "[1].value: is not one number")
    case("a stable case for an end", {f"{CELLS}[1].case": cells[2]["case"]}, "[1].case: its step 0 is not")
    case("a sample from the gap below", {f"{CELLS}[4]": cells[2]}, "[4].value: is not in its gap")
    case("a sample from the gap above", {f"{CELLS}[2]": cells[4]}, "[2].value: is not in its gap")
    case("an end passed off as a pole", {f"{CELLS}[1]": "pole"}, "[1]: no entry has a pole")
    case("an end without a verdict", {f"{CELLS}[1].case": plain}, "[1]: has no verdict")
    case("a case within the case", {f"{CELLS}[1].case.stencil": CELL["stencil"]}, "[1].case: is not a plain")
    case("a case without counts", {f"{CELLS}[1].case": changed(plain, {"global": GONE, "steps_only": True})},
         "[1].case: is not a plain")
    twice = changed(plain, {"steps": lambda old: old + [{"same_as": 0}],
                            "global.slices": lambda old: old[:1] + old,
                            "global.witness": {"prime": "2147483647", "gauge": [], "windows": []}})
    case("two steps for one", {f"{CELLS}[1].case": twice}, "[1].case: has not q = 1 and 1 steps")
    case("a case with more variables", {f"{CELLS}[1].case": changed(CELL, {"stencil": GONE})},
         "[1].case: has not q = 1")
    forge("an entry that the family lacks", VALUES, {f"{AT_ROOT}.case.steps[0].L.parts[0]": [["1"]],
                                                     f"{AT_ROOT}.case.global.slices[0].real": 1},
          f"{AT_ROOT}.case: its step 0 is not")
    forge("another field with the same table of numbers", VALUES, {f"{AT_ROOT}.case.field": ["3"]},
          f"{AT_ROOT}.case: its field does not begin")
    forge("ghosts of a period of two steps", stored("longer"), {CELLS: [cells[0]]},
          f"{CELLS}[0]: is for a period of more")
    forge("twice the period, which doubles what a claim counts", FORMULAS,
          {"bulk": {**INTERVALS["bulk"], "period": 2}}, "bulk.period: is not the shortest")


def forge_formulas():
    """lemma:evolution, lemma:periodic"""
    def case(description, edits, reason):
        forge(description, FORMULAS, edits, reason)

    step, inverse = "formulas[0]", FORMULAS["formulas"][0]["pinv"]["inverse"]
    for name, other in [("X R X", inverse + [[1, 0, "1", 0], [1, 1, "-1", 0]]),
                        ("R X", [[0, 0, "2", 0]]), ("X R", inverse + [[1, 0, "1", 0], [1, 1, "1", 0]])]:
        case(f"an inner inverse that fails on {name}", {f"{step}.pinv.inverse": other},
             f"{step}.pinv: is not the pseudoinverse")
    case("the last entry of E", {f"{step}.E[15][0]": ONE}, f"{step}.E: is not the formula")
    case("0/0 for an entry of E", {f"{step}.E[0]": [[], []]}, f"{step}.E[0]: divides by zero")
    case("a form that R does not annul", {f"{step}.post.forms": [[0, 0, "-1", 1], [0, 2, "1", 0]],
                                          f"{step}.post.span.inverse": [[0, 0, "1", 0]]},
         f"{step}.post: a form is not")
    case("a form with a wrong part in x", {f"{step}.pre.forms": lambda old: old + [[0, 0, "1", 0]]},
         f"{step}.pre: a form is not")
    case("a zero form", {f"{step}.pre": {"forms": [], "span": {"rank": 0, "unit": ONE, "inverse": []}}},
         f"{step}.pre: the forms are dependent")
    first = [term for term in FORMULAS["periodic"]["solutions"] if term[1] == 0]
    case("a periodic solution that is none", {"periodic.solutions": without_last},
         "periodic.solutions: a column is not")
    case("a zero for a periodic solution", {"periodic.solutions": first},
         "periodic.solutions: they are dependent")
    case("a periodic solution left out", {"periodic.solutions": first, "periodic.dim": 1},
         "periodic: there are more")


def forge_slices():
    """lemma:stencils"""
    nothing = {"rank": 0, "unit": ONE, "inverse": []}
    forge("a generic gauge transformation that is none", GAUGED, {"transformations[0].x": without_last},
          "transformations[0]: one is not")
    forge("zero for a generic gauge transformation", GAUGED,
          {"transformations[0].x": [], "transformations[0].independence": nothing},
          "transformations[0]: they are dependent")
    forge("a surface without one of its equations", GAUGED,
          {"surfaces[0].forms": without_last, "surfaces[0].span": SPAN_OF_STATES,
           "surfaces[0].independence": {"rank": 1, "unit": ONE, "inverse": [[3, 0, "1", 0]]}},
          "surfaces[0]: they are dependent")


def forge_cell():
    forge("the stencil of another torus", CELL, {"stencil.kinds[0].R[0][2]": [["1", 2], ["1", 0]]},
          "stencil: its step 0 is not")
    forge("the stencil of another torus with a parameter", COSINE, {"stencil.kinds[0].R[0][2][0][3]": 2},
          "stencil: its step 0 is not")
    for description, original, edits in [
        ("a stencil with another side", CELL, {"stencil.sites.sides": [3]}),
        ("a stencil with more steps", CELL, {"stencil.steps": [0, 0]}),
        ("a stencil with another parameter", COSINE, {"stencil.parameters": ["n"]}),
        ("a stencil without sites", COSINE,
         {"stencil": {key: COSINE[key] for key in COSINE["stencil"] if key in COSINE}}),
    ]:
        forge(description, original, edits, "stencil: has not the sites")
    forge("a stencil too large to write out", CELL, {"stencil.sites.sides": [5000]},
          "stencil: is past the limit",
          "undecided")
    # The shifts w and 1/w of u cancel on two sites, so that only v is active.
    cell = {**stored("cancelled")["stencil"], "format": "dlce-certificate", "version": 3}
    HONEST.append(claimed(cell, "active", ["2", "2"], rows=1))
    forge("a variable that cancels on the torus called active", claimed(cell, "active", ["4", "2"], rows=1),
          {}, "claims[0]: `holds` must be false")
    forge("sources that the stencil does not know", CELL,
          {"stencil.claims": claimed({}, "solvable", ["1"], rows=1)["claims"]},
          "stencil.claims[0].key: names no")


def forge_claims():
    """lemma:family-claims"""
    for original, start in (VALUES, ""), (ENDS, ""), (FORMULAS, ""), (CELL, "stencil."):
        for k in range(len((original["stencil"] if start else original)["claims"])):
            forge(f"a true claim {k} of {original['name']} called false", original,
                  {f"{start}claims[{k}].holds": False}, f"{start}claims[{k}]: `holds` must be true")
    two, cubic = [["1", 2], ["-2", 0]], [["1", 3], ["-2", 1]]
    for description, original, key, value, more in [
        ("the conjugate root", VALUES, "special", [[two, "-2", "-1"]], {"rows": 1}),
        ("a near root of another polynomial", VALUES, "special",
         [[[[str(10**40), 2], [str(-2 * 10**40 - 1), 0]], "1", "2"]], {"rows": 1}),
        ("a number rounded down too far", VALUES, "special", [{"mid": "1.41", "rad": "0.004"}], {"rows": 1}),
        ("a number rounded up too far", VALUES, "special", [{"mid": "1.42", "rad": "0.005"}], {"rows": 1}),
        ("intervals joined at a pole", ENDS, "stable", ["-2", "2"], {"rows": 1}),
        ("intervals in one row", ENDS, "stable", ["-2", "0", "0", "2"], {"rows": 1}),
        ("the last end", ENDS, "stable", ["-2", "0", "0", "inf"], {"rows": 2}),
        ("a formula's last entry", FORMULAS, "R", FORMULAS["claims"][1]["value"][:3] + [[ONE, ONE]],
         {"step": 1}),
        ("zero for the dispersion relation", STENCILS, "dispersion", [[[], [["1", 0, 0]]]] * 2, {}),
        ("a relation without omega", STENCILS, "dispersion", [[[["1", 0, 0]]] * 2] * 2, {}),
    ]:
        HONEST.append(claimed(original, key, value, False, **more))
        forge(description, claimed(original, key, value, **more), {}, "claims[0]: `holds` must be false")
    for description, value, reason in [
        ("an interval with three roots", [cubic, "-2", "2"], "does not single out"),
        ("a double root", [[["1", 4], ["-4", 2], ["4", 0]], "1", "2"], "does not single out"),
        ("a negative radius", {"mid": "1.4", "rad": "-1"}, "has a negative radius"),
    ]:
        forge(description, claimed(VALUES, "special", [value], False, rows=1), {},
              f"claims[0].value[0]: {reason}")
    forge("rows that do not come out", ENDS, {"claims[0].rows": 3, "claims[0].holds": False},
          "claims[0].value: does not fill")
    for description, original, edits in [
        ("a claim on intervals whose join is left open", ENDS, {f"{CELLS}[3]": None}),
        ("a claim on spectral intervals that are joined at a pole",
         claimed(ENDS, "spectrally_stable", ["-2", "2"], rows=1), {f"{CELLS}[3]": None}),
        ("a claim on intervals with a gap left open", ENDS, {"intervals.gaps[3]": None}),
        ("a claim on special values with a root left open", VALUES, {AT_ROOT: None}),
        ("a claim on periodic solutions that sources may prevent", FORMULAS,
         {"sources": [{"repeat": 2, "terms": [[2, ONE, ONE]]}]}),
        ("a claim on poles beside a source with one", claimed(VALUES, "poles", ["3"], rows=1),
         {"sources[0].terms": without_last}),
        ("a claim on poles beside a source that is a text", claimed(VALUES, "poles", ["3"], rows=1),
         {"sources[0].terms": [[1, "sqrt(3)/m"]]}),
        ("a claim that sources are conserved", claimed(STENCILS, "solvable", ["1"], rows=1),
         {"sources": [{"repeat": len(STENCILS["steps"]), "terms": [[2, "1"]]}]}),
        ("a map of steps with constraints", claimed(FORMULAS, "transfer_map", FORMULAS["formulas"][0]["E"]),
         {}),
    ]:
        forge(description, original, edits, "claims[0].key: names no result")


# Of p_a and p_x, from rows of the adjoint of J Y alone.
SPAN_OF_STATES = {"rank": 2, "unit": ONE, "inverse": [[3, 3, "-1", 0], [2, 6, "-1", 0]]}

for group in forge_form, forge_field, forge_values, forge_formulas, forge_slices, forge_cell, forge_claims:
    group()
