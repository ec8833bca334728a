"""Forgeries of the certificates of complex matrices, and of what holds within radii."""
from fractions import Fraction

from forgeries import GONE, HONEST, TINY, changed, diagonal_step, forge, forge_step, plus
from reference import certificate, lean_certificate


def honest(original, edits):
    HONEST.append(changed(original, edits))
    return HONEST[-1]


def value(mid, multiplicity=1):
    return {"mid": str(mid), "rad": "1e-16", "multiplicity": multiplicity}


def complex_matrix(R, values, U, V, **more):
    """From matrices of Python's complex numbers, whose parts are short decimals."""
    def parts(M):
        return [[str(part(complex(entry))) for entry in row] for row in M
                for part in (lambda z: z.real, lambda z: z.imag)]

    step = {"rows": len(R), "cols": len(R[0]), "R": parts(R), "rank": len(V[0]), "singular_values": values,
            "U": {"mid": parts(U), "rad": "1e-14"}, "V": {"mid": parts(V), "rad": "1e-14"},
            "witness": {"polynomial": []}, **more}
    return honest({"format": "dlce-certificate", "version": 3, "detail": "lean", "complex": True, "name": "z",
                   "q": max(len(R), len(R[0])), "digits": 10, "steps": [step]}, {})


def forge_steps_only():
    alone = honest({"format": "dlce-certificate", "version": 3, "detail": "lean", "steps_only": True,
                    "name": "s", "q": 1, "digits": 10,
                    "steps": [{"rank": 1, "rows": 1, "cols": 1, "L": [["0"]], "R": [["2"]], "Rbar": [["0"]],
                               "singular_values": [value(2)], "U": {"mid": [["1"]], "rad": "0"},
                               "V": {"mid": [["1"]], "rad": "0"}, "witness": {"polynomial": []}}]}, {})
    forge("steps_only is false", alone, {"steps_only": False}, "steps_only: is not true")
    forge("steps_only in version 2", alone, {"version": 2}, 'the key "steps_only" does not belong')
    for key in ("global", "stability", "sources", "periodic"):
        forge(f"steps_only with {key}", alone, {key: {}}, f'the key "{key}" does not belong')


def forge_complex():
    """lemma:complex"""
    one = [[1, 0], [0, 1]]
    simple = complex_matrix([[3 + 4j, 0], [0, 1j]], [value(5), value(1)], [[0.6 + 0.8j, 0], [0, 1j]], one)
    row = complex_matrix([[3, 4j]], [value(5)], [[1]], [[0.6], [-0.8j]])
    singular = complex_matrix([[3, 4j], [0, 0]], [value(5)], [[1], [0]], [[0.6], [-0.8j]],
                              null_R=[["0", "4"], ["-4", "0"], ["3", "0"], ["0", "3"]])
    double = complex_matrix([[1j, 0], [0, 1]], [value(1, 2)], [[1j, 0], [0, 1]], one,
                            witness={"polynomial": ["-1", "1"]})
    forge("complex is false", simple, {"complex": False}, "complex: is not true")
    forge("complex in version 2", simple, {"version": 2}, 'the key "complex" does not belong')
    forge("complex and compact", simple, {"detail": "compact"}, 'the key "complex" does not belong')
    for key in "global", "field", "stability":
        forge(f"complex with {key}", simple, {key: {}}, f'the key "{key}" does not belong')
    forge("two complex steps", simple, {"steps": lambda old: old + [{"same_as": 0}]}, "steps: has more than")
    forge_step("a complex matrix with L", simple, {"L": [["0"]]}, ': the key "L" does not belong')
    forge_step("an imaginary part changed", simple, {"R[-1][-1]": plus("1e-15")},
               ".singular_values[1]: the residual exceeds")
    forge_step("a transpose without the conjugate", row, {"V.mid[3][0]": "0.8"},
               ".singular_values[0]: the residual exceeds")
    forge_step("a complex value passed off as zero", singular, {"R[3][1]": TINY}, ".null_R: R N is not zero")
    forge_step("a null space counted in complex dimensions", singular,
               {"null_R": [["0"], ["-4"], ["3"], ["0"]]}, ".null_R[0]: has length 1")
    forge_step("two close complex values as one", double, {"R[1][0]": plus(TINY), "witness.polynomial": []},
               ".witness.polynomial: has length 0")
    forge_step("a vector and i times it", double,
               {"U.mid": [["0", "-1"], ["1", "0"], ["0", "0"], ["0", "0"]],
                "V.mid": [["1", "0"], ["0", "1"], ["0", "0"], ["0", "0"]]},
               ".singular_values[0]: its columns of U and V are too far from orthonormal")
    return simple


def within(norm, least, most, vectors, **more):
    return {"norm": norm, "rank_at_least": least, "rank_at_most": most, "vectors": vectors, **more}


def uncertain(values, within_radii, **radii):
    return honest(lean_certificate([diagonal_step(*values)]),
                  {"version": 3, "steps[0].within_radii": within_radii, **radii})


def forge_norms(simple):
    """lemma:radii-norm"""
    place = ".within_radii"
    uniform = uncertain([5, 1], within("0.2", 2, 2, ["0.11", "0.51"]), radius="0.1")
    each = uncertain([5, 1], within("0.5", 2, 2, [None, None], weights=["3", "4"]),
                     radii=[["0.3", "0.4"], ["0", "0"]])
    disc = honest(simple, {"radius": "0.1", "steps[0].within_radii": within("0.2", 2, 2, ["0.11", "0.51"])})
    forge("radii in version 2", uniform, {"version": 2}, 'the key "radius" does not belong')
    forge("radii in a compact certificate", certificate([diagonal_step(5, 1)]),
          {"version": 3, "detail": "compact", "radius": "0"}, 'the key "radius" does not belong')
    forge("a radius and radii", uniform, {"radii": each["radii"]}, "has both `radius` and `radii`")
    forge("a negative radius", uniform, {"radius": "-0.1"}, "radius: is negative")
    forge("a negative entry of the radii", each, {"radii[1][1]": -TINY}, "radii: is negative")
    forge("bounds without radii", uniform, {"radius": GONE}, 'steps[0]: the key "within_radii" does not')
    forge_step("radii without bounds", uniform, {"within_radii": GONE}, ': the key "within_radii" is missing')
    forge_step("weights for one radius", uniform, {"within_radii.weights": []}, place + ': the key "weights"')
    forge_step("a negative norm", uniform, {"within_radii.norm": "-0.2"}, place + ".norm: is negative")
    for name, original in ("one radius", uniform), ("a complex matrix", disc), ("radii", each):
        forge_step(f"too small a norm for {name}", original, {"within_radii.norm": plus(-TINY)},
                   place + ".norm: is below")
    forge("radii with a row too few", each, {"radii": [["0.3", "0.4"]]}, "steps[0]" + place + ": R has not")
    forge("radii with a column too few", each, {"radii": [["0.3"], ["0.4"]]},
          "steps[0]" + place + ": R has not")
    forge_step("a weight too few", each, {"within_radii.weights": ["1"]}, place + ".weights: has length 1")
    for weights in ["0", "0"], ["-3", "-4"]:
        forge_step(f"the weights {weights}", each,
                   {"within_radii.weights": weights, "within_radii.norm": "0"},
                   place + ".weights: are not all positive")


def forge_ranks():
    """lemma:weyl and lemma:radii-rank"""
    place = ".within_radii.rank_at_"
    touching = uncertain([5, 1], within("1", 1, 2, [None, None]), radius="0.5")
    forge_step("a value that the radii can make zero", touching, {"within_radii.rank_at_least": 2},
               place + "least: is")
    zero, full, first, last = ["0"] * 4, ["0.01"] * 4, ["0.01", "0", "0", "0"], ["0", "0", "0", "0.01"]
    for radii, most in [({"radius": "0.01"}, 4), ({"radius": "0"}, 2),
                        ({"radii": [zero, zero, full, full]}, 2), ({"radii": [last] * 4}, 2),
                        ({"radii": [first] * 4}, 3), ({"radii": [full, full, zero, zero]}, 4)]:
        weights = {"weights": ["1"] * 4} if "radii" in radii else {}
        original = uncertain([0, 0, 5, 1], within("0.1", 2, most, [None, None], **weights), **radii)
        forge_step(f"a rank below {most} within the radii", original, {"within_radii.rank_at_most": most - 1},
                   place + "most: is")


def forge_vectors():
    """lemma:radii-vectors"""
    place = ".within_radii.vectors"
    three = uncertain([9, 8, 4], within("0.3", 3, 3, ["0.86", "0.86", "0.17"]), radius="0.1")
    forge_step("a radius of the vectors too few", three, {"within_radii.vectors[2]": GONE},
               place + ": has length 2")
    for j, radius in (0, "0.85"), (1, "0.85"), (2, "0.16"):
        forge_step(f"too small a radius of vector {j}", three, {f"within_radii.vectors[{j}]": radius},
                   f"{place}[{j}]: is too small")
    exact = uncertain([5, 1], within("0", 2, 2, ["1e-16", "1e-16"]), radius="0")
    forge_step("vectors sharper than their own balls", exact, {"within_radii.vectors[1]": plus(-TINY)},
               place + "[1]: is too small")
    meeting = uncertain([9, 8], within("0.5", 2, 2, [None, None]), radius=str(Fraction(1, 4)))
    forge_step("vectors of values that can meet", meeting, {"within_radii.vectors[0]": "10"},
               place + "[0]: the value is not apart")
    double = uncertain([1, 1], within("0.02", 2, 2, [None]), radius="0.01")
    forge_step("vectors of a double value", double, {"within_radii.vectors[0]": "1"},
               place + "[0]: belongs to a repeated value")


forge_steps_only()
forge_norms(forge_complex())
forge_ranks()
forge_vectors()
