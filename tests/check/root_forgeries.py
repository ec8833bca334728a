"""Certificates with square roots, written out from known decompositions, and their forgeries."""
from fractions import Fraction

from forgeries import GONE, HONEST, changed, forge, forge_step
from surds import Surd, combine, product, pseudoinverse, sqrt, transpose

RAD = "1e-20"


def parts(a, squares=(1, 3)):
    return {"parts": [[[str(Surd(v).terms.get(n, 0)) for v in row] for row in a] for n in squares]}


def ball(a):
    return {"mid": [[str(Surd(v).near()) for v in row] for row in a], "rad": RAD}


def value(sigma, multiplicity=1):
    return {"mid": str(Surd(sigma).near()), "rad": RAD, "multiplicity": multiplicity}


def zero(q):
    return [[0] * q for _ in range(q)]


def one_step(R, values, U, V, squares=(1, 3), polynomial=(), **more):
    """Lean, with L = Rbar = 0 and no virtual variable."""
    q, r = len(R), sum(v["multiplicity"] for v in values)
    step = {"rows": q, "cols": q, "L": parts(zero(q), squares), "R": parts(R, squares), "rank": r,
            "Rbar": parts(zero(q), squares), "singular_values": values, "U": ball(U), "V": ball(V),
            "witness": {"places": 40, "polynomial": [parts([[c]], squares) for c in polynomial]}, **more}
    counts = {"real": q, "dim": q + r, "first_class": q - r, "second_class": 0}
    HONEST.append({
        "format": "dlce-certificate", "version": 2, "detail": "lean", "name": "roots", "q": q, "digits": 10,
        "field": [str(squares[1])], "steps": [step],
        "global": {"dim_solutions": 2 * q, "propagating": r,
                   "slices": [{**counts, "fixed": 0, "gauge": 0, "open": q - r}, counts]}})
    return HONEST[-1]


HALF = Fraction(1, 2)
R = [[Surd(1), sqrt(3)], [sqrt(3), Surd(3)]]
RANGE, NULL = [[HALF], [sqrt(3) * HALF]], [[-sqrt(3)], [1]]
SINGULAR = one_step(R, [value(4)], RANGE, RANGE, null_R=parts(NULL))
SILVER = one_step([[1 + sqrt(2)]], [value(1 + sqrt(2))], [[1]], [[1]], squares=(1, 2))
TURN = [[sqrt(3), 1], [-1, sqrt(3)]]
DOUBLE = one_step(TURN, [value(2, 2)], combine(zero(2), HALF, TURN), [[1, 0], [0, 1]], polynomial=[-4, 1])

X = pseudoinverse(R)
ORTHOGONAL = [[HALF, -sqrt(3) * HALF], [sqrt(3) * HALF, HALF]]
COMPACT = changed(SINGULAR, {"detail": "compact", "steps[0].rows": GONE, "steps[0].cols": GONE,
                             "steps[0].null_Rt": parts(NULL), "steps[0].pinv": parts(X),
                             "steps[0].U": ball(ORTHOGONAL), "steps[0].V": ball(ORTHOGONAL)})
HONEST.append(COMPACT)

forge_step("the conjugate's singular value", SILVER,
           {"singular_values[0]": value(sqrt(2) - 1), "U": ball([[-1]])}, ".singular_values[0]: the residual")
CONJUGATE = ball([[HALF], [-sqrt(3) * HALF]])
forge_step("the conjugate's singular vectors", SINGULAR, {"U": CONJUGATE, "V": CONJUGATE},
           ".singular_values[0]: the residual")
forge_step("the conjugate's null vector", SINGULAR, {"null_R": parts([[sqrt(3)], [1]])}, ".null_R: R N")
forge_step("the singular value of the rounded matrix", SILVER,
           {"singular_values[0]": value(Fraction("2.41421")), "witness.places": 5},
           ".singular_values[0]: the residual")
forge_step("a zero null vector", SINGULAR, {"null_R": parts([[0], [0]])}, ".null_R: is not marked")
forge_step("an L that is symmetric only in its rational part", SINGULAR,
           {"L": parts([[0, sqrt(3)], [0, 0]])}, ".L: is not symmetric")
forge_step("a missing part", SINGULAR, {"R.parts": lambda old: old[:1]}, ".R.parts: ")
forge_step("a key beside the parts", SINGULAR, {"R.mid": []}, ".R: ")
forge_step("no places", SINGULAR, {"witness.places": GONE}, ".witness: ")
forge_step("a polynomial whose leading coefficient has a root", DOUBLE,
           {"witness.polynomial": [parts([[-4 - 4 * sqrt(3)]]), parts([[1 + sqrt(3)]])]},
           ".witness.polynomial: is not monic")
forge_step("two values that differ by a tiny root, as one", DOUBLE,
           {"R": parts(product(TURN, [[1, 0], [0, 1 + sqrt(3) * Fraction(1, 10**25)]])),
            "witness.polynomial[0]": parts([[-4 * 10**50]])}, ".witness.polynomial: f(G) G W")
forge_step("a pseudoinverse that is only a solution", COMPACT,
           {"pinv": parts(combine(X, 1, product(NULL, transpose(RANGE))))}, ".pinv: N^T X")
forge_step("a closed form, which would be that of the block form", COMPACT, {"closed_form": {}}, ": ")

# With 2 and 8, the entry 2 b1 - b2 is zero, but its block form is not.
forge("dependent roots", SILVER, {"field": ["2", "8"]}, "field[1]: its root depends")
forge("a root made of two others", SILVER, {"field": ["6", "10", "15"]}, "field[2]: its root depends")
forge("a rational root", SILVER, {"field": ["4"]}, "field[0]: its root depends")
forge("an imaginary root", SILVER, {"field": ["-2"]}, "field[0]: is not a positive integer")
forge("the root of a fraction", SILVER, {"field": ["2/3"]}, "field[0]: is not a positive integer")
forge("a field with no root", SILVER, {"field": []}, "field: is empty")
forge("too many roots", SILVER, {"field": ["2", "3", "5", "7", "11", "13"]}, "field[5]: is past", "undecided")
forge("a field in version 1", COMPACT, {"version": 1, "detail": GONE}, "")
forge("states with a field", COMPACT, {"states": []}, "has both")
forge("the counts of the trace form", SINGULAR, {"global.dim_solutions": 8}, "global.dim_solutions")
