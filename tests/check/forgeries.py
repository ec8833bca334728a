"""Forged certificates, each with the reason for which dlce-check must refuse it.

Wherever that is possible a forgery breaks one obligation and keeps all the others.
"""
import json
import re
from fractions import Fraction

from exact import Mat, beside, diagonal, identity, zeros
from planted import planted
from reference import PRIME, History, Step, certificate, lean_certificate, write_closed
from stability_forgeries import forge_stability

GONE = object()
HONEST, FORGED = [], []


def changed(original, edits):
    """A copy in which each path such as steps[0].rank has a new value, a function of the old one, or GONE."""
    copy = json.loads(json.dumps(original))
    for path, new in edits.items():
        *parents, last = [int(index) if index else key
                          for index, key in re.findall(r"\[(-?\d+)\]|(\w+)", path)]
        node = copy
        for key in parents:
            node = node[key]
        if new is GONE:
            del node[last]
        else:
            new = new(node[last]) if callable(new) else new
            new = str(new) if isinstance(new, Fraction) else new
            node[last] = new.dense() if isinstance(new, Mat) else new
    return copy


def honest(steps, **options):
    HONEST.append(certificate(steps, **options))
    return HONEST[-1]


def forge(description, original, edits, reason, verdict="rejected"):
    FORGED.append((description, changed(original, edits), f"{verdict}: {reason}"))


def forge_step(description, original, edits, reason):
    forge(description, original, {f"steps[0].{path}": new for path, new in edits.items()},
          "steps[0]" + reason)


def plus(amount):
    return lambda old: old + amount if isinstance(old, int) else Fraction(old) + Fraction(amount)


def times(factor):
    return lambda old: factor * (Fraction(old) if isinstance(old, str) else Mat(old))


def columns(*chosen):
    return lambda old: Mat(old)[:, chosen]


def diagonal_step(*values, L=None, Rbar=None):
    zero = zeros(len(values), len(values))
    return Step(L or zero, diagonal(values), Rbar or zero, sorted({v * v for v in values if v}, reverse=True))


def plain(*values, **options):
    """R = diag(values), so U = V = 1 exactly. With ten digits their radii are 1e-16."""
    return honest([diagonal_step(*values)], **options)


TINY, RAD = Fraction(1, 10**70), Fraction(1, 10**16)
OVER = Fraction(101, 100) * RAD

# Irrational U and V, and no zero in L or Rbar.
SLANTED = Step([[2, 1, 1], [1, 3, 1], [1, 1, -1]], [[1, 1, 0], [1, 1, 0], [0, 0, 3]],
               [[1, 2, 1], [2, 1, -1], [1, -1, 2]], [9, 4])
FULL = honest([SLANTED], full=True)
CLOSED = honest([SLANTED, SLANTED], full=True, closed=True,
                states=[(0, range(6)), (1, range(1, 7)), (2, range(6))])

# Variable 0 propagates, 1 and 2 take turns to be cut off, and 3 is pure gauge.
RELAY = [diagonal_step(1, 1, 0, 0), diagonal_step(1, 0, 1, 0)]
COUNTS, BASES = honest(RELAY + RELAY[:1]), honest(RELAY + RELAY[:1], bases=True)
EFFECTIVE = honest(RELAY + RELAY[:1], effective=(0, 2))


def objects(node, path=""):
    """The path of each object in a certificate."""
    if isinstance(node, dict):
        yield path
        for key, child in node.items():
            yield from objects(child, f"{path}.{key}".lstrip("."))
    elif isinstance(node, list):
        for index, child in enumerate(node):
            yield from objects(child, f"{path}[{index}]")


def forge_form():
    one, seen = plain(1), set()
    for original in one, CLOSED, BASES, EFFECTIVE:
        for path in objects(original):
            if path not in seen:
                seen.add(path)
                forge(f"an unknown key in {path or 'the top level'}", original, {f"{path}.extra": 1},
                      f'{path}: the key "extra" does not belong'.lstrip(": "))
    forge("another format", one, {"format": "other"}, "not a dlce certificate", "unreadable")
    forge("no format", one, {"format": GONE}, "not a dlce certificate", "unreadable")
    forge("another version", one, {"version": 4}, "not version 1, 2 or 3", "unreadable")
    forge("version 0", one, {"version": 0}, "not version 1, 2 or 3", "unreadable")
    forge("a name that hides data", one, {"name": {"rank": 0}}, "name: is not a string")
    forge("no steps", one, {"steps": []}, "steps: is empty")
    forge("q = 0", one, {"q": 0}, "q: is not a count")
    forge("no digits, which would allow radii of 1", one, {"digits": 0}, "digits: is not a count")
    forge("a huge q", one, {"q": 4097}, "q: is past the limit", "undecided")
    forge("huge digits", one, {"digits": 100001}, "digits: is past the limit", "undecided")
    forge("too many steps", one, {"steps": [0] * 1000001}, "steps: is longer than the limit", "undecided")
    for exponent in "4000001", "-4000001", "9" * 30:
        forge(f"the exponent {exponent}", one, {"steps[0].L[0][0]": f"1e{exponent}"},
              "steps[0].L[0][0]: an exponent is past the limit", "undecided")
    for text in ("", "-", "+0", " 0", "0 ", "0.", ".0", "0e", "0e+", "0e 1", "0/", "0/-1", "0.0/1", "0/1e1",
                 "0x0", "nan"):
        forge_step(f"the number '{text}'", one, {"L[0][0]": text}, ".L[0][0]: is not an exact number")
    forge_step("0/0", one, {"L[0][0]": "0/0"}, ".L[0][0]: divides by zero")
    forge_step("a JSON number for a rational", one, {"L[0][0]": 0}, ".L[0][0]: is not a string")
    forge_step("a string for a count", plain(0), {"rank": "0"}, ".rank: is not a count")
    forge_step("a rank above q", one, {"rank": 2}, ".rank: is not a count")
    forge_step("a missing key", one, {"pinv": GONE}, ': the key "pinv" is missing')
    forge_step("a list for an object", one, {"witness": []}, ".witness: is not an object")
    forge_step("an object for a list", plain(0), {"singular_values": {}}, ".singular_values: is not an array")
    forge_step("a row too many", one, {"L": [["0"], ["0"]]}, ".L: has length 2")
    forge_step("a column too many", one, {"L": [["0", "0"]]}, ".L[0]: has length 2")
    forge_step("part of a full step", one, {"C": [["5", "5"]]}, ': the key "C" does not belong')
    for description, edits, reason in [
        ("an unknown key", {"extra": 1}, ': the key "extra"'),
        ("another height", {"rows": 2}, ": is not of size 1 x 1"),
        ("another width", {"cols": 2}, ": is not of size 1 x 1"),
        ("a long entry", {"entries": [[0, 0, "0", "1"]]}, ".entries[0]: has length 4"),
        ("a row outside", {"entries": [[1, 0, "0"]]}, ".entries[0][0]: is not a count"),
        ("a column outside", {"entries": [[0, -1, "0"]]}, ".entries[0][1]: is not a count"),
        ("a place given twice", {"entries": [[0, 0, "0"], [0, 0, "0"]]},
         ".entries: gives row 0, column 0 twice"),
    ]:
        forge_step(f"a sparse matrix with {description}", one, {"L": {**zeros(1, 1).sparse(), **edits}},
                   ".L" + reason)
    thrice = honest([diagonal_step(1)] * 3)
    forge("same_as itself", thrice, {"steps[2].same_as": 2}, "steps[2].same_as: is not a count")
    forge("a chain of same_as", thrice, {"steps[2].same_as": 1},
          "steps[2]: refers to a step that is not written")
    forge("a slice too many", thrice, {"global.slices": lambda old: old + [{}]},
          "global.slices: has length 5")
    forge("a false last step", COUNTS, {"steps[1].pinv[0][0]": "2"}, "steps[1].pinv: R^T (R X - 1)")


def forge_exact():
    """lemma:rank, lemma:pinv, lemma:omega, lemma:evolution, lemma:adapted"""
    thin = plain(1, 0, 0)
    for key in "L", "Rbar":
        forge_step(f"an asymmetric {key}", plain(1, 1), {f"{key}[1][0]": TINY}, f".{key}: is not symmetric")
    forge_step("a tiny value passed off as zero", plain(1, 0), {"R[1][1]": TINY}, ".null_R: R N is not zero")
    for key, product in ("null_R", "R N"), ("null_Rt", "R^T N"):
        forge_step(f"{key} with a column missing", thin, {key: columns(0)}, f".{key}[0]: has length 1")
        forge_step(f"{key} with a column twice", thin, {key: columns(0, 0)}, f".{key}: is not marked")
        forge_step(f"{key} with a zero column", thin, {f"{key}[2][1]": "0"}, f".{key}: is not marked")
        forge_step(f"{key} not null", plain(1, 0), {f"{key}[0][0]": TINY}, f".{key}: {product} is not zero")
    forge_step("a generalised inverse that is not shortest", thin, {"pinv[2][0]": "1"},
               ".pinv: N^T X is not zero")
    forge_step("a generalised inverse that is not least squares", thin, {"pinv[0][2]": "1"},
               ".pinv: R^T (R X - 1)")
    for key in "C", "Cbar", "E", "Ebar", "Wdot_rational", "Wddot_rational":
        place = "[-1][0]" if key == "Wddot_rational" else "[-1][-1]"
        forge_step(f"a wrong {key}", FULL, {key + place: plus(TINY)}, f".{key}: differs from its formula")
    forge_step("a wrong inverse of A", FULL, {"Wdot_rational[3][0]": plus(1)},
               ".Wdot_rational: A^-1 A is not 1")
    forge_step("a wrong inverse of B", FULL, {"Wddot_rational[0][0]": plus(1)},
               ".Wddot_rational: B^-1 B is not 1")
    step = diagonal_step(1, 0)
    sheared = Mat([[1, 1], [0, 1]])
    forge_step("bases that do not bring R to D", honest([step], full=True),
               step.adapted(identity(2), sheared),
               ".Wddot_rational: A^T R B is not D")
    forge_step("bases of another generalised inverse", honest([step], full=True),
               step.adapted(identity(2), sheared.T),
               ".Wddot_rational: B D A^T is not")


def forge_svd():
    """lemma:count, lemma:rank, lemma:subspace, lemma:null-vectors"""
    two, double, first = plain(2, 1), plain(1, 1), ".singular_values[0]"
    simple = {"mid": "1", "rad": "0", "multiplicity": 1}
    forge_step("no singular values", plain(2), {"singular_values": []},
               ".singular_values: the multiplicities add up to 0")
    forge_step("a value of multiplicity 0", two, {"singular_values[1].multiplicity": 0},
               ".singular_values[1].multiplicity: is not a count")
    forge_step("a double value passed off as two", double,
               {"singular_values": [simple, simple], "witness.polynomial": []},
               ".singular_values[1]: the interval is not below")
    forge_step("zero passed off as a singular value", plain(1),
               {"R[0][0]": "0", "singular_values[0]": {**simple, "mid": "0"},
               "pinv[0][0]": "0"}, first + ": the interval is not positive")
    forge_step("a negative singular value", plain(1), {"singular_values[0].mid": "-1", "U.mid": times(-1)},
               first + ": the interval is not positive")
    for ball in "singular_values[0]", "U", "V":
        forge_step(f"a negative radius of {ball}", two, {f"{ball}.rad": -RAD}, f".{ball}.rad: is negative")
        forge_step(f"a radius of {ball} beyond digits", two, {f"{ball}.rad": "1.01e-10"},
                   f".{ball}.rad: is larger")
    forge_step("too few significant digits", plain(Fraction(1, 10)), {"singular_values[0].rad": "1e-11"},
               first + ": the relative radius")
    forge_step("U and V each right but not paired", double, {"U.mid": columns(1, 0)},
               first + ": the residual exceeds")
    forge_step("a value just outside its interval", two,
               {"singular_values[1].mid": plus(OVER), "U.rad": "1e-10", "V.rad": "1e-10"},
               ".singular_values[1]: the residual exceeds")
    for key in "UV":
        forge_step(f"a residual only in the equation for {key}", plain(1, 0), {f"{key}.mid[1][0]": OVER,
                   "U.rad": "1e-10", "V.rad": "1e-10"}, first + ": the residual exceeds")
    loose = {"singular_values[0].rad": "1e-11", "singular_values[1].rad": "1e-11"}
    for key in "UV":
        forge_step(f"the radius of {key} a little too small", plain(11, 10),
                   {**loose, "U.rad": "1e-10", "V.rad": "1e-10", f"{key}.rad": RAD, "U.mid[1][0]": OVER,
                    "V.mid[1][0]": OVER},
                   first + ": the residual over the gap below")
    forge_step("a vector that leans towards a larger value", plain(11, 10),
               {**loose, "U.mid[0][1]": OVER, "V.mid[0][1]": OVER},
               ".singular_values[1]: the residual over the gap above")
    forge_step("a vector that leans towards the null space", plain(1, 0),
               {"singular_values[0].rad": "1e-11", "V.mid[1][0]": OVER},
               first + ": the residual over the gap below")
    forge_step("one singular vector used twice", double, {"U.mid": columns(0, 0), "V.mid": columns(0, 0)},
               first + ": its columns of U and V are too far from orthonormal")
    forge_step("vectors a little too long", plain(1), {"U.mid[0][0]": plus(OVER), "V.mid[0][0]": plus(OVER)},
               first + ": its columns of U and V are too far from orthonormal")
    for key in "UV":
        forge_step(f"one null vector of {key} used twice", plain(1, 0, 0), {f"{key}.mid": columns(0, 1, 1)},
                   f".{key}: the last columns are too far from orthonormal")
        forge_step(f"a null vector of {key} that leans towards a small value", plain(2, Fraction(1, 1000), 0),
                   {f"{key}.mid[1][2]": OVER}, f".{key}: the last columns are too far from the null space")


def forge_multiplicity():
    """lemma:multiplicity"""
    d, place = 10**70, ".witness.polynomial"
    close = changed(plain(1, 1), {"steps[0].R[1][1]": 1 + TINY, "steps[0].pinv[1][1]": 1 / (1 + TINY)})
    for description, polynomial, reason in [
        ("with one of them as the root", [-d * d, 1], ": f(G) G W is not zero"),
        ("with the other as the root", [-((d + 1) ** 2), 1], ": f(G) G W is not zero"),
        ("with both as roots", [(d * (d + 1)) ** 2, -d * d - (d + 1) ** 2, 1], ": has length 3"),
        ("with f = 0", [0, 0], ": is not monic"),
        ("with no f", [], ": has length 0"),
    ]:
        forge_step(f"two values 1e-70 apart as one double, {description}", close,
                   {"witness.polynomial": [str(c) for c in polynomial]}, place + reason)
    forge_step("a polynomial where none is needed", plain(1), {"witness.polynomial": ["7"]},
               place + ": has length 1")
    forge_step("a fractional coefficient", plain(1, 1), {"witness.polynomial[0]": "-1/2"},
               place + "[0]: is not an integer")
    forge_step("radii too wide for W to see every vector", plain(*range(10, 0, -1), 1, digits=1),
               {"U.rad": "0.1", "V.rad": "0.1"}, place + ": k times the radius")


def forge_derived():
    """lemma:derived"""
    for key, place, line in [("F", "[5][0]", "column 0"), ("Fbar", "[5][0]", "column 0"),
                             ("Wdot", "[2][5]", "row 2"),
                             ("Wdot", "[5][5]", "row 5"), ("Wddot", "[2][5]", "row 2"),
                             ("Wddot", "[5][5]", "row 5")]:
        forge_step(f"{key}{place} just outside", FULL, {f"{key}.mid{place}": plus("1.01e-11")},
                   f".{key}: {line} does not hold")
        forge_step(f"the radius of {key} beyond digits", FULL, {f"{key}.rad": "1"}, f".{key}.rad: is larger")
    forge_step("a radius that forgets the size of L", FULL, {"Fbar.rad": 2 * RAD},
               ".Fbar: column 0 does not hold")
    wide = changed(plain(1, full=True), {"steps[0].singular_values[0].rad": "9e-12"})
    HONEST.append(wide)
    for row in 0, 1:
        for shift in "2e-12", "-2e-12":
            forge_step(f"row {row} of Wddot misses one end of sigma by {shift}", wide,
                       {f"Wddot.mid[{row}][{row}]": plus(shift)}, f".Wddot: row {row} does not hold")


def forge_closed_forms():
    """lemma:closed-form"""
    two, thin, form = plain(2, 1, closed=True), plain(1, 0, closed=True), ".closed_form"
    forge_step("a sigma_squared too many", two, {"closed_form.sigma_squared": ["4", "1", "7"]},
               form + ".sigma_squared: has length 3")
    forge_step("a root too many", two, {"closed_form.U.roots": ["1/4", "1", "7"]},
               form + ".U.roots: has length 3")
    forge_step("the root of a negative number", CLOSED,
               {"closed_form.F.roots[0]": times(-1), "closed_form.F.rational": times(-1)},
               form + ".F.roots[0]: is not positive")
    for claimed in "3", "5":
        forge_step(f"sigma squared {claimed} for 4", two, {"closed_form.sigma_squared[0]": claimed},
                   form + ".sigma_squared[0]: its root is outside")
    forge_step("sigma squared off by 1e-70", two, {"closed_form.sigma_squared[1]": plus(TINY)},
               form + ": R V is not U Sigma in column 1")
    for key in "UV":
        forge_step(f"a closed {key} too long by 1e-70", thin, {f"closed_form.{key}.roots[1]": plus(TINY)},
                   f"{form}.{key}: column 1 is not a unit vector")
        for side, path in ("below", f"closed_form.{key}.rational[1][1]"), ("above", f"{key}.mid[1][1]"):
            forge_step(f"a closed {key} of another SVD, {side} the ball", thin, {path: "-1"},
                       f"{form}.{key}: column 1 is outside the ball")
    turned = write_closed(Mat([[1, -TINY], [TINY, 1]]), [1 / (1 + TINY**2)] * 2)
    forge_step("a closed U turned by 1e-70", plain(1, 1, closed=True), {"closed_form.U": turned},
               form + ": R V is not U Sigma")
    for key, line in ("F", "column 0"), ("Fbar", "column 0"), ("Wdot", "row 5"), ("Wddot", "row 5"):
        forge_step(f"a wrong closed {key}", CLOSED, {f"closed_form.{key}.rational[-1][-1]": plus(TINY)},
                   f"{form}.{key}: {line} differs")
    forge_step("a closed Wdot of the wrong sign", CLOSED, {"closed_form.Wdot.rational": times(-1)},
               form + ".Wdot: row 0 differs")
    for key in "ydot", "yddot":
        forge(f"a wrong {key}", CLOSED, {f"states[1].{key}.rational[5][0]": plus(1)},
              f"states[1].{key}: row 5 differs")
    forge("ydot on the last slice", CLOSED, {"states[2].ydot": {}},
          'states[2]: the key "ydot" does not belong')
    forge("a state without closed forms", plain(1), {"states": [{"slice": 0, "y": [["1"], ["2"]]}]},
          "states[0]: no step next")


def forge_counts():
    """lemma:modular, lemma:gauge, lemma:window, lemma:counts"""
    prime, gauge, windows = (f"global.witness.{key}" for key in ("prime", "gauge", "windows"))
    for text in "7", "4294967311", "4294967291/3":
        forge(f"the prime {text}", COUNTS, {prime: text}, prime + ": is not an integer between")
    forge("the square of a prime", COUNTS, {prime: str(46337**2)}, prime + ": is not a prime")
    forge("a prime in a denominator", plain(1), {"steps[0].L[0][0]": f"1/{PRIME}"},
          prime + ": divides a denominator")
    for key in "dim_solutions", "propagating":
        forge(f"a wrong {key}", COUNTS, {f"global.{key}": plus(1)}, f"global.{key}: is")
    for key in COUNTS["global"]["slices"][0]:
        path = f"global.slices[{3 if key in COUNTS['global']['slices'][3] else 2}].{key}"
        forge(f"a wrong {key}", COUNTS, {path: plus(1)}, f"{path}: is")

    idle = honest([diagonal_step(0, 0)] * 2)
    stiff = [diagonal_step(0, 0, L=diagonal([0, PRIME]))] * 2
    unlucky = changed(idle,
                      {"steps[0].L[1][1]": str(PRIME), "global.slices[0].real": 1,
                       "global.slices[1].real": 1})
    forge("counts that hold only modulo the prime", unlucky, {gauge + "[1]": GONE},
          gauge + ": has 1 solutions inside [0, 2]")
    forge("a gauge solution only modulo the prime", unlucky, {}, gauge + "[1]: is not a solution")
    forge("true counts with an unlucky prime", certificate(stiff), {},
          gauge + ": has 1 solutions inside [0, 2]")
    forge("no gauge solutions", COUNTS, {gauge: []}, gauge + ": has 0 solutions")
    forge("a zero gauge solution", idle, {gauge + "[1].x": times(0)}, gauge + "[1]: is zero")
    forge("one gauge solution twice", idle, {gauge + "[1].x": [["1"], ["0"]]},
          gauge + "[1]: does not start after")
    forge("gauge on the first slice", idle, {gauge + "[0].from": 0}, gauge + "[0].from: is not a count")
    forge("gauge on the last slice", idle, {gauge + "[1].x": identity(2)},
          gauge + "[1]: reaches the last slice")
    forge("a gauge solution that ends late", COUNTS, {gauge + "[0].x": lambda x: beside(Mat(x), Mat(x))},
          gauge + ": has 0 solutions inside [0, 2]")
    forge("a gauge solution that starts early", COUNTS,
          {gauge + "[1].x": lambda x: beside(zeros(4, 1), Mat(x)), gauge + "[1].from": 1},
          gauge + ": has 0 solutions inside [1, 3]")

    fewer = windows + ": nothing shows that fewer than 2 degrees of freedom propagate over "
    forge("no window for the past", COUNTS, {windows + "[0]": GONE}, fewer + "[0, 2]")
    forge("no window for the future", COUNTS, {windows + "[1]": GONE}, fewer + "[1, 3]")
    forge("a window with one solution twice", COUNTS, {windows + "[1].x": columns(0, 1, 1)},
          windows + "[1]: the last states are dependent")
    forge("a window with too many solutions", COUNTS, {windows + "[1].x": columns(0, 1, 2, 2, 2)},
          windows + "[1]: has more than q")
    forge("a window with p_i not zero", COUNTS, {windows + "[1].x[0][0]": "1", windows + "[1].x[4][0]": "0"},
          windows + "[1]: a column is not a solution")
    forge("a window that breaks an equation of motion", COUNTS, {windows + "[1].x[4][2]": "1"},
          windows + "[1]: a column is not a solution")
    forge("a window of no steps", COUNTS, {windows + "[1].to": 1}, windows + "[1].to: is not a count")


def forge_bases():
    """lemma:solutions, lemma:directions"""
    solutions, size = "global.solutions", BASES["global"]["dim_solutions"]
    forge("a solution missing", BASES, {solutions: columns(*range(size - 1))}, solutions + "[0]: has length")
    forge("a solution twice", BASES, {solutions: columns(*range(size - 1), size - 2)},
          solutions + ": the columns are dependent")
    forge("a history that is no solution", BASES, {solutions + "[12][-1]": plus(1)},
          solutions + ": a column is not a solution")
    forge("solutions that are not symplectic", BASES, {solutions: times(2)},
          solutions + ": omega on the columns")
    forge("bases without solutions", BASES, {solutions: GONE},
          'global.slices[0]: the key "basis" does not belong')
    last, one = "global.slices[1]", honest([diagonal_step(1, 0)], bases=True)
    forge("a basis of another space", one,
          {last + ".basis": identity(4)[:, [1, 2, 3]], last + ".null": identity(4)[:, [2]]},
          last + ".basis: does not span")
    forge("a basis with a column twice", one, {last + ".basis": columns(0, 1, 1)},
          last + ".basis: is not marked")
    forge("a zero null vector", one, {last + ".null": times(0)}, last + ".null: is not marked")
    forge("a null vector that is not null", one, {last + ".null": identity(4)[:, [0]]},
          last + ".null: a column is not omega-null")
    second_class = honest([diagonal_step(0, 0, Rbar=diagonal([1, 0])), diagonal_step(0, 0)], bases=True)
    forge("a null vector outside D_n", second_class, {last + ".null[0][0]": "1"},
          last + ".null: a column is not the state")
    idle = honest([diagonal_step(0, 0, 1, Rbar=diagonal([0, 0, 1]))] * 2, bases=True)
    for key in idle["global"]["slices"][1]["directions"]:
        path = f"{last}.directions.{key}"
        forge(f"a direction missing from {key}", idle, {path: columns(0)}, path + ": has not as many columns")
        forge(f"a direction twice in {key}", idle, {path: columns(0, 0)}, path + ": is not marked")
        forge(f"a false direction in {key}", idle, {path + "[2][1]": "1"},
              path + ": a column is not a null direction")


def forge_effective():
    """lemma:effective"""
    def case(description, original, edits, reason):
        forge(description, original, {f"global.effective.{path}": new for path, new in edits.items()},
              "global.effective" + reason)

    none = {"constraints": [], "witness.null": zeros(4, 0), "witness.multipliers": zeros(4, 0)}
    case("a wrong effective action", EFFECTIVE, {"R[3][3]": plus(TINY)}, ": H_BB + H_BI T is not")
    case("constraints left out", EFFECTIVE, none, ".witness: H_II T + H_IB is not")
    case("a constraint doubled in scale", EFFECTIVE, {"witness.null": times(2)},
         ".constraints: is not Z^T H_IB")
    case("a constraint twice", EFFECTIVE,
         {"constraints": lambda old: old + old[:1], "witness.null": columns(0, 1, 2, 0),
          "witness.multipliers": lambda old: beside(Mat(old), zeros(4, 1))},
         ".constraints: its transpose is not marked")
    stiff = honest([diagonal_step(1, Rbar=identity(1))] * 2, effective=(0, 2))
    case("an invented constraint", stiff,
         {"constraints": [["1", "1"]], "witness.null": [["-1"]], "witness.multipliers": [["0"]]},
         ".witness.null: H_II Z is not zero")
    free = [diagonal_step(1, 1)] * 2
    for key, column in ("L", 1), ("Rbar", 3):
        T = zeros(2, 4)
        T.a[0][column] = Fraction(1)
        _, IB, BB = History(free).split_hessian(0, 2)
        K = BB + IB.T @ T
        case(f"an asymmetric effective {key}", honest(free, effective=(0, 2)),
             {key: -K[:2, :2] if key == "L" else K[2:, 2:],
             "witness.interior": T}, f".{key}: is not symmetric")


def lean(*steps, **options):
    HONEST.append(lean_certificate(steps, **options))
    return HONEST[-1]


def rectangular_step(R):
    q = max(len(R), len(R[0]))
    return Step(zeros(q, q), Mat(R).padded(q), zeros(q, q))


def forge_detail():
    """`detail` says what is there."""
    step = diagonal_step(1, 0)
    thin = lean(step)
    compact, full = ({**certificate([step], **options), "version": 2, "detail": detail}
                     for detail, options in (("compact", {}), ("full", {"full": True, "bases": True})))
    HONEST.extend([compact, full, {**EFFECTIVE, "version": 2, "detail": "compact"}])
    forge("version 2 without detail", thin, {"detail": GONE}, 'the key "detail" is missing')
    forge("version 1 with detail", compact, {"version": 1}, 'the key "detail" does not belong')
    forge("a lean step in version 1", thin, {"version": 1, "detail": GONE}, 'steps[0]: the key "rows"')
    for detail in "fullest", 2:
        forge(f"the detail {detail}", full, {"detail": detail}, "detail: is not lean, compact or full")
    forge("compact called full", compact, {"detail": "full"}, 'steps[0]: the key "C" is missing')
    forge("compact called lean", compact, {"detail": "lean"}, 'steps[0]: the key "rows" is missing')
    forge("full called compact", full, {"detail": "compact"}, 'steps[0]: the key "')
    forge("full without bases", full, {"global": compact["global"]}, 'global: the key "solutions" is missing')
    forge("compact with bases", compact, {"global": full["global"]}, 'global: the key "solutions" does not')
    forge("a padded q of a lean size", compact, {"q": 4097}, "q: is past the limit", "undecided")
    forge("a huge lean q", thin, {"q": 2**26 + 1}, "q: is past the limit", "undecided")
    twice = lean(step, step)
    for path in "states", "global.solutions", "global.effective", "global.slices[1].basis", \
            "global.slices[1].directions", "steps[0].pinv", "steps[0].closed_form", "steps[0].E":
        place, _, key = path.rpartition(".")
        forge(f"a lean certificate with {path}", twice, {path: []},
              f'{place}: the key "{key}" does not belong'.lstrip(": "))
    forge("one lean step with a witness", thin, {"global.witness": compact["global"]["witness"]},
          'global: the key "witness" does not belong')
    forge("two lean steps without a witness", twice, {"global.witness": GONE},
          'global: the key "witness" is missing')


def forge_lean_shapes():
    """lemma:rank, lemma:single-step"""
    tall = lean(rectangular_step([[1, 1], [1, 1], [1, 1]]))
    wide = lean(rectangular_step([[1, 1, 1], [1, 1, 1]]))
    square, regular = lean(rectangular_step([[1, 1], [1, 1]])), lean(diagonal_step(2, 1))
    lean(diagonal_step(0, 0))
    for key in "rows", "cols":
        for size in 0, 3:
            forge_step(f"{size} {key} where q is 2", regular, {key: size}, f".{key}: is not a count")
    forge("a step that does not fit into q", tall, {"q": 2}, "steps[0].rows: is not a count")
    forge_step("a rank above the shorter side", tall, {"rank": 3}, ".rank: is not a count")
    forge_step("a row of R left out", tall, {"R": lambda old: old[:2]}, ".R: has length 2")
    forge_step("a padded Rbar", tall, {"Rbar": zeros(3, 3)}, ".Rbar: has length 3")
    forge_step("a null vector in a lean U", square, {"U.mid": identity(2)}, ".U.mid[0]: has length 2")
    forge_step("an empty null space", regular, {"null_R": zeros(2, 0)}, ': the key "null_R" does not belong')
    for shape, original, key, other, product in [("tall", tall, "null_R", "null_Rt", "R N"),
                                                 ("square", square, "null_R", "null_Rt", "R N"),
                                                 ("wide", wide, "null_Rt", "null_R", "R^T N")]:
        forge_step(f"a tiny value of a {shape} R passed off as zero", original, {"R[-1][-1]": plus(TINY)},
                   f".{key}: {product} is not zero")
        forge_step(f"a {shape} R without {key}", original, {key: GONE}, f': the key "{key}" is missing')
        forge_step(f"a {shape} R with {other}", original, {other: []}, f': the key "{other}" does not belong')
        forge_step(f"a {shape} R with a zero {key}", original, {key: times(0)}, f".{key}: is not marked")
    lopsided = lean(rectangular_step([[1, 2], [1, 2]]))
    left = changed(lopsided, {"steps[0].null_R": GONE, "steps[0].null_Rt": [["1"], ["-1"]]})
    HONEST.append(left)
    forge_step("a square R whose null_R is passed off as null_Rt", left, {"null_Rt": [["2"], ["-1"]]},
               ".null_Rt: R^T N is not zero")
    forge_step("a tiny value passed off as zero by null_Rt", left, {"R[-1][-1]": plus(TINY)},
               ".null_Rt: R^T N is not zero")
    forge_step("a square R with a zero null_Rt", left, {"null_Rt": times(0)}, ".null_Rt: is not marked")
    forge_step("a tall R with null_Rt alone", tall, {"null_R": GONE, "null_Rt": [["1"], ["-1"], ["0"]]},
               ': the key "null_Rt" does not belong')
    for key in "dim_solutions", "propagating", *(f"slices[0].{key}" for key in tall["global"]["slices"][0]), \
            *(f"slices[1].{key}" for key in tall["global"]["slices"][1]):
        forge(f"a wrong {key} of one lean step", tall, {f"global.{key}": plus(1)}, f"global.{key}: is")


def forge_dense():
    """Products that are large enough to be packed."""
    dense = planted(70, 66)
    HONEST.append(dense)
    for row, col in (0, 0), (33, 63), (33, 64), (69, 65):
        forge_step(f"entry {row}, {col} of a large R changed", dense, {f"R[{row}][{col}]": plus("1e-9")},
                   ".singular_values[0]: the residual exceeds")
    for key in "UV":
        forge_step(f"the last entry of a large {key} changed", dense, {f"{key}.mid[-1][-1]": plus("1e-14")},
                   ".singular_values[65]: the residual exceeds")


def as_lean(forgery):
    """The lean certificate that says the same, in as far as it can. Its steps stay q x q."""
    forgery = changed(forgery, {"version": 2, "detail": "lean"})
    q = forgery["q"]
    for step in forgery["steps"]:
        if "same_as" not in step:
            step.update(rows=q, cols=q)
            for key in "pinv", "null_Rt", *(["null_R"] if step["rank"] == q else []):
                del step[key]
            for key in "UV":
                step[key]["mid"] = [row[:step["rank"]] for row in step[key]["mid"]]
    if len(forgery["steps"]) == 1:
        del forgery["global"]["witness"]
    return forgery


def forge_lean_twins():
    """Each forgery of a compact certificate once more, if a lean one has the obligation that it breaks."""
    padded_only = re.compile(r"pinv|null_Rt|last columns|not a dlce|not version|^undecided: (q|steps):")
    for description, forgery, reason in list(FORGED):
        steps, whole = forgery["steps"], forgery["global"]
        compact = forgery["version"] == 1 and not {"states", "detail"} & set(forgery) and all(
            isinstance(step, dict) and not {"E", "closed_form", "rows"} & set(step) for step in steps
        ) and not {"solutions", "effective"} & set(whole) and "basis" not in whole["slices"][0]
        needs_witness = len(steps) == 1 and "global.witness" in reason
        if compact and not needs_witness and not padded_only.search(reason) and ".rank:" not in reason:
            FORGED.append((f"lean: {description}", as_lean(forgery), reason))


for group in (forge_form, forge_exact, forge_svd, forge_multiplicity, forge_derived, forge_closed_forms,
              forge_counts,
              forge_bases, forge_effective, forge_lean_twins, forge_detail, forge_lean_shapes, forge_dense):
    group()
forge_stability(HONEST, forge)
