"""Forgeries of the factors and symmetries that prove repeated values. Most hide two close values in one."""
from fractions import Fraction

from exact import J, Mat, blocks, diagonal, identity, zeros
from forgeries import GONE, HONEST, TINY, changed, diagonal_step, forge, forge_step, plus, rectangular_step
from reference import certificate, lean_certificate


def witnessed(step, **witness):
    return changed(lean_certificate([step]),
                   {"version": 3, "steps[0].witness": {"polynomial": [], **witness}})


def honest(step, **witness):
    HONEST.append(witnessed(step, **witness))
    return HONEST[-1]


def factor(values, polynomial, null):
    return {"values": values, "polynomial": [str(c) for c in polynomial], "null": null.dense()}


def symmetry(values, *maps):
    return {"values": values, "maps": [K.sparse() for K in maps]}


def twice(K):
    return blocks(K, zeros(K.m, K.m), zeros(K.m, K.m), K)


def single(size, *entries):
    """The same map of the rows and of the columns, from its entries."""
    return twice(Mat.read({"rows": size, "cols": size, "entries": entries}))


def forge_factors():
    """lemma:factor"""
    place, one = ".witness.factors[0]", identity(4)
    pairs = honest(diagonal_step(2, 2, 1, 1), factors=[factor([0, 1], [4, -5, 1], one)])
    apart = honest(diagonal_step(2, 2, 1, 1),
                   factors=[factor([0], [-4, 1], one[:, :2]), factor([1], [-1, 1], one[:, 2:])])
    golden = Mat([[1, 1], [0, 1]])
    honest(rectangular_step(twice(golden).a), factors=[factor([0, 1], [1, -3, 1], one)])
    honest(rectangular_step([[Fraction(1, 3), 0, 0], [0, Fraction(1, 3), 0]]),
           factors=[factor([0], [-1, 1], identity(2))])
    HONEST.append(changed(certificate([diagonal_step(2, 2, 1, 1)]),
                          {"version": 3, "steps[0].witness": pairs["steps"][0]["witness"]})
                  | {"detail": "compact"})
    forge("a factor in version 2", pairs, {"version": 2},
          'steps[0].witness: the key "factors" does not belong')
    forge_step("an unknown key in a factor", pairs, {"witness.factors[0].extra": 1},
               place + ': the key "extra"')
    forge_step("a value that no factor names", apart, {"witness.factors[1]": GONE},
               ".witness.polynomial: has length 0")
    forge_step("a polynomial that no value needs", apart, {"witness.polynomial": ["4", "-5", "1"]},
               ".witness.polynomial: has length 3")
    forge_step("a value past the last", pairs, {"witness.factors[0].values[1]": 2},
               place + ".values[1]: is not a count")
    forge_step("a false last factor", apart, {"witness.factors[1].null[0][1]": TINY},
               ".witness.factors[1].null: f(G) N is not zero")
    forge_step("a factor with a fraction", pairs, {"witness.factors[0].polynomial[0]": plus(TINY)},
               place + ".polynomial[0]: is not an integer")

    # The values 1 + TINY and 1 pass as a double one. With d = 1/TINY, their roots are `high` and `low`.
    d = 1 / TINY
    high, low, two = (d + 1) ** 2, d ** 2, identity(2)
    close = changed(witnessed(diagonal_step(1, 1)), {"steps[0].R[0][0]": plus(TINY)})
    for description, witness, reason in [
        ("a null vector too few", factor([0], [-low, 1], two[:, 1:]), ".null[0]: has length 1"),
        ("a null vector twice", factor([0], [-low, 1], two[:, [1, 1]]), ".null: is not marked"),
        ("a vector that is nearly null", factor([0], [-low, 1], two), ".null: f(G) N is not zero"),
        ("the zero polynomial", factor([0], [0, 0], two), ".polynomial: is not monic"),
        ("too high a degree",
         factor([0], [-high * low * low, 2 * high * low + low * low, -high - 2 * low, 1], two),
         ".polynomial: has length 4"),
    ]:
        forge_step(f"a factor with {description}", close, {"witness.factors": [witness]}, place + reason)
    hidden = changed(witnessed(diagonal_step(2, 2, 1, 1)), {"steps[0].R[2][2]": plus(TINY)})
    forge_step("a factor of one value for another", hidden,
               {"witness.factors": [factor([j], [-4 * low, 1], one[:, :2]) for j in (0, 1)]},
               ".witness.factors[1].polynomial: does not change its sign over singular_values[1]")
    hidden = changed(witnessed(diagonal_step(2, 2, 2, 2, 1, 1)), {"steps[0].R[4][4]": plus(TINY)})
    wide = identity(6)[:, :4]
    forge_step("a value named twice, to allow a second root", hidden,
               {"witness.factors": [factor([0], [-4 * low, 1], wide),
                                    factor([1, 1], [4 * low * low, -5 * low, 1], wide)]},
               ".witness.factors[1].values: does not increase")


def forge_widths():
    """lemma:multiplicity, where W is narrower than a value that a factor names."""
    step, d = diagonal_step(2, 2, 2, 1, 1), 1 / TINY
    mixed = honest(step, polynomial=["4", "-5", "1"], factors=[factor([0], [-4, 1], identity(5)[:, :3])])
    forge_step("a close pair in the last column of W", mixed,
               {"R[4][4]": plus(TINY), "witness.factors[0].polynomial[0]": -4 * d * d,
                "witness.polynomial": [str(4 * d ** 4), str(-5 * d * d), "1"]},
               ".witness.polynomial: f(G) G W is not zero")


def forge_symmetries():
    """lemma:symmetry"""
    place, one = ".witness.symmetries[0]", identity(4)
    skew = honest(rectangular_step([[0, 1, 2], [-1, 0, 3], [-2, -3, 0]]),
                  symmetries=[symmetry([0], identity(6), J(3))])
    honest(rectangular_step([[1, -2], [2, 1], [3, -1], [1, 3]]),
           symmetries=[symmetry([0], identity(6), blocks(twice(J(1)), zeros(4, 2), zeros(2, 4), J(1)))])
    copies = [single(3, (0, 0, 1)), single(3, (1, 0, 1)), single(3, (2, 1, 1))]
    triple = honest(diagonal_step(1, 1, 1), symmetries=[symmetry([0], *copies)])
    forge("a symmetry in version 2", skew, {"version": 2},
          'steps[0].witness: the key "symmetries" does not belong')
    forge_step("an unknown key in a symmetry", skew, {"witness.symmetries[0].extra": 1},
               place + ': the key "extra"')
    forge_step("a symmetry that names nothing", skew, {"witness.symmetries[0].values": []},
               ".witness.polynomial: has length 0")
    forge_step("a last map that nearly commutes", triple, {"R[2][2]": plus(TINY)},
               place + ".maps[2]: does not commute with H")
    close = changed(triple, {"steps[0].R[2][2]": plus(TINY)})
    forge_step("a map too few", close, {"witness.symmetries[0].maps[2]": GONE},
               place + ".values[0]: its multiplicity is not the number of maps")
    forge_step("a last map that returns to the first block", close,
               {"witness.symmetries[0].maps[2]": single(3, (0, 1, 1)).sparse()},
               place + ".maps[2]: M_1^T M_3 is not skew")
    forge_step("a last map that is zero", close, {"witness.symmetries[0].maps[2]": zeros(6, 6).sparse()},
               place + ".values[0]: the maps may be zero")
    close = changed(witnessed(diagonal_step(1, 1)), {"steps[0].R[1][1]": plus(TINY)})
    forge_step("a symmetric map", close,
               {"witness.symmetries": [symmetry([0], one, twice(diagonal([1, -1])))]},
               place + ".maps[1]: M_1^T M_2 is not skew")
    hidden = changed(witnessed(diagonal_step(2, 2, 1, 1)), {"steps[0].R[3][3]": plus(TINY)})
    turn = symmetry([0, 1], identity(8), single(4, (0, 1, 1), (1, 0, -1)))
    forge_step("a symmetry that meets only the errors of the vectors", hidden,
               {"witness.symmetries": [turn],
                "V.mid[0][3]": TINY}, place + ".values[1]: the maps may be zero")


for group in forge_factors, forge_widths, forge_symmetries:
    group()
