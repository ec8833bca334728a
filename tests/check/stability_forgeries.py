"""Forgeries of the key `stability`. The honest witnesses are worked out here, and come from no program."""
from exact import Mat, diagonal, identity, zeros
from reference import PRIME, Step, certificate, lean_certificate


def with_stability(original, M, polynomial, modes, summands, reached, chain):
    witness = {"prime": str(PRIME), "summands": [list(map(str, f)) for f in summands],
               "reached": reached.sparse(), "chain": chain.sparse()}
    return {**original, "version": 2, "detail": original.get("detail", "compact"),
            "stability": {"map": M.dense(), "polynomial": list(map(str, polynomial)), "modes": modes.dense(),
                          "witness": witness}}


def forge_stability(honest, forge):
    """`honest` collects the originals."""
    # With L = Rbar = 0 and R = 1, p = x' and p' = -x. So x'' = -x: two steps are -1.
    turn = Step(zeros(1, 1), identity(1), zeros(1, 1), [1])
    one = with_stability(lean_certificate([turn]), Mat([[0, 1], [-1, 0]]), [1, 0, 1], identity(2),
                         [[1, 0, 1]], zeros(2, 0), zeros(0, 0))
    two = with_stability(certificate([turn, turn]), -identity(2), [1, 2, 1], Mat([[1, 0], [0, 1], [-1, 0]]),
                         [[1, 1], [1, 1]], zeros(3, 0), zeros(0, 0))
    # Here p_0 = x_1' and p_1' = -x_0. Variable 0 is free on each slice, and gives the next its p_1.
    relay = Step(zeros(2, 2), Mat([[0, 1], [0, 0]]), zeros(2, 2), [1])
    reached = Mat([[0, 1], [0, 0], [1, 0], [0, 0]])
    none = with_stability(lean_certificate([relay]), zeros(0, 0), [1], zeros(4, 0), [], reached,
                          Mat([[0, 1], [0, 0]]))
    # Variable 0 turns, and variable 1 is virtual.
    half = with_stability(lean_certificate([Step(zeros(2, 2), diagonal([1, 0]), zeros(2, 2), [1])]),
                          Mat([[0, 1], [-1, 0]]), [1, 0, 1], Mat([[1, 0], [0, 0], [0, 1], [0, 0]]),
                          [[1, 0, 1]], Mat([[0], [0], [0], [1]]), zeros(1, 1))
    honest += [one, two, none, half]

    def change(description, original, edits, reason):
        forge(description, original, {f"stability.{path}": new for path, new in edits.items()},
              "stability" + reason)

    def words(*numbers):
        return list(map(str, numbers))

    change("an unknown key of stability", one, {"growth": "1"}, "")
    change("an unknown key of its witness", one, {"witness.growth": "1"}, ".witness")
    change("its prime is composite", one, {"witness.prime": str(PRIME - 2)}, ".witness.prime: is not a prime")
    change("a map larger than the phase space", one, {"map": identity(4), "modes": zeros(2, 4)},
           ".map: is larger")
    change("the map of the other direction", one, {"map": Mat([[0, -1], [1, 0]])}, ".modes: y_t is not")
    change("a mode that is no solution", two, {"modes": Mat([[1, 0], [0, 1], [1, 0]]), "map": identity(2)},
           ".modes: a column is not a solution")
    change("modes that are zero, and so fit any map", one,
           {"modes": zeros(2, 2), "map": Mat([[0, 1], [-1, 3]]), "polynomial": words(1, -3, 1),
            "witness.summands": [words(1, -3, 1)]}, ".modes: omega is degenerate")
    nothing = {"map": [], "polynomial": ["1"], "modes": zeros(2, 0), "witness.summands": []}
    change("the modes left out, with a zero for the reached state", one,
           {**nothing, "witness.reached": zeros(2, 1), "witness.chain": zeros(1, 1)},
           ".witness.reached: the y_t are dependent")
    change("the modes left out, with a state that is not reached", one,
           {**nothing, "witness.reached": Mat([[1], [0]]), "witness.chain": zeros(1, 1)},
           ".witness.reached: y_0 is not")
    change("the modes left out, with a state that is reached from itself", two,
           {**nothing, "modes": zeros(3, 0), "witness.reached": Mat([[1], [0], [-1]]),
            "witness.chain": Mat([[-1]])}, ".witness.chain: is not strictly")
    change("the modes left out, with a jump from zero", two,
           {**nothing, "modes": zeros(3, 0), "witness.reached": Mat([[0], [0], [1]]),
            "witness.chain": zeros(1, 1)}, ".witness.reached: a column is not a solution")
    change("the last link of the chain", none, {"witness.chain": Mat([[0, 2], [0, 0]])},
           ".witness.reached: y_0 is not")
    change("a polynomial that does not annihilate", half,
           {"polynomial": words(1, 0, 2), "witness.summands": [words(1, 0, 2)]},
           ".witness.summands[0]: does not annihilate")
    change("the last summand wrong", two,
           {"polynomial": words(1, 0, -1), "witness.summands[1]": words(1, -1)},
           ".witness.summands[1]: does not annihilate")
    change("one summand with a factor too many", two,
           {"polynomial": words(1, 3, 2), "witness.summands": [words(1, 3, 2)]},
           ".witness.summands: they do not span")
    change("no summands", one, {"witness.summands": []}, ".witness.summands: they do not span")
    change("a summand that is not monic", one,
           {"polynomial": words(2, 0, 1), "witness.summands": [words(2, 0, 1)]},
           ".witness.summands[0]: does not begin with 1")
    change("a summand of degree 0", two, {"witness.summands": [words(1, 1), words(1, 1), words(1)]},
           ".witness.summands[2]: has a wrong degree")
    change("a summand of too high a degree", one, {"witness.summands": [words(1, 0, 1, 0)]},
           ".witness.summands[0]: has a wrong degree")
    change("the last coefficient", two, {"polynomial[2]": "2"}, ".polynomial: is not the product")
    change("a polynomial times z", one, {"polynomial": words(1, 0, 1, 0)}, ".polynomial")
    forge("stability in version 1", certificate([turn, turn]), {"stability": two["stability"]}, "")
    forge("stability with square roots", one, {"field": ["2"]}, "has both `field` and `stability`")
