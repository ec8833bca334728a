"""Forgeries of the subjects. The honest witnesses are worked out here, and come from no program."""
from fractions import Fraction

from exact import Mat, above, beside, blocks, diagonal, identity, zeros
from forgeries import GONE, HONEST, changed, forge, plus
from reference import PRIME, History, Step, certificate, lean_certificate
from root_forgeries import SILVER, parts
from surds import sqrt

PI = Fraction("3.14159265358979323846")
SINE = Fraction("0.86602540378443864676")  # of pi/3
TINY = Fraction(1, 10**12)


def words(*numbers):
    return list(map(str, numbers))


def column(*numbers):
    return Mat([numbers]).T.dense()


def honest(original, **subjects):
    HONEST.append({**original, "version": 3, "detail": original.get("detail", "compact"), **subjects})
    return HONEST[-1]


def forger(key):
    def change(description, original, edits, reason):
        forge(f"{key}: {description}", original,
              {key + ("" if path[0] == "[" else ".") + path: new for path, new in edits.items()},
              key + reason)
    return change


def oscillators(*traces):
    """x' = a x + p and p' = -x, with the polynomial z^2 - a z + 1."""
    q = len(traces)
    return Step(-diagonal(traces), identity(q), zeros(q, q), [1])


def transfer(traces, polynomial, verdict, degree=None, **witness):
    q, A = len(traces), diagonal(traces)
    one, zero = identity(q), zeros(q, q)
    return {"map": blocks(A, one, -one, zero).dense(), "modes": blocks(one, zero, A, one).dense(),
            "polynomial": words(*polynomial), "verdict": verdict,
            **({} if degree is None else {"growth_degree": degree}),
            "witness": {"prime": str(PRIME), "summands": [words(1, -a, 1) for a in traces],
                        "reached": zeros(2 * q, 0).sparse(), "chain": [], **witness}}


def disc(re, im, rad=TINY, **more):
    return {"re": str(re), "im": str(im), "rad": str(rad), **more}


HALF = Fraction(1, 2)
STABLE = honest(
    lean_certificate([oscillators(1, 0)]),
    stability=transfer([1, 0], [1, -1, 2, -1, 1], "stable", 0, fold=words(1, -1, 0),
                       points=words(-2, HALF, 2)),
    roots={"factors": [words(1, -1, 1), words(1, 0, 1)], "powers": [[1, 0], [0, 1]],
           "discs": [disc(HALF, SINE, factor=0, frequency=str(PI / 3)),
                     disc(0, 1, factor=1, frequency=str(PI / 2))]})
FREE = honest(lean_certificate([oscillators(2)]),
              stability=transfer([2], [1, -2, 1], "power", 1, fold=["1"], points=["0"]),
              roots={"factors": [words(1, -1)], "powers": [[2]],
                     "discs": [disc(1, 0, factor=0, frequency="0")]})
DOUBLING = oscillators(Fraction(5, 2))
GROWING = honest(
    lean_certificate([DOUBLING] * 3),
    period={"steps": 1,
            **transfer([Fraction(5, 2)], [1, "-5/2", 1], "exponential", outside=disc(2, 0, HALF))},
    roots={"factors": [words(1, -2), words(1, -HALF)], "powers": [[1, 1]],
           "discs": [disc(2, 0, factor=0), disc(HALF, 0, factor=1)], "growth": {"mid": "8", "rad": "1e-10"}})
TURN = transfer([0], [1, 0, 1], "stable", 0, fold=words(1, 0), points=words(-1, 1))
QUARTER = oscillators(0)


def forge_verdict():
    change = forger("stability")
    forge("a verdict in version 2", STABLE, {"version": 2, "roots": GONE}, "stability: the key")
    forge("a subject in version 2", STABLE, {"version": 2}, 'the key "roots"')
    change("a disc beside a fold", STABLE, {"witness.outside": disc(2, 0)}, ".witness: the key")
    change("another word", STABLE, {"verdict": "bounded"}, ".verdict: does not go")
    change("a Jordan block called stable", FREE, {"verdict": "stable"}, ".verdict: does not go")
    change("a Jordan block left out", FREE, {"verdict": "stable", "growth_degree": 0}, ".witness: a summand")
    change("a Jordan block made up", STABLE, {"verdict": "power", "growth_degree": 1},
           ".growth_degree: is too")
    change("the last summand's roots left out", STABLE,
           {"witness.fold": words(1, -1), "witness.points": words(0, 2)}, ".witness: a summand")
    change("a point too few", STABLE, {"witness.points": words(-2, HALF)}, ".witness.points: has length")
    change("a root at a point", STABLE, {"witness.points[2]": "1"}, ".witness.points[2]: the fold")
    change = forger("period")
    as_stable = {"verdict": "stable", "growth_degree": 0, "witness.outside": GONE,
                 "witness.fold": words(1, "-5/2")}
    change("a root of the fold past 2", GROWING, {**as_stable, "witness.points": words(0, 3)},
           ".witness.points[1]: is not between")
    change("no change of sign", GROWING, {**as_stable, "witness.points": words(0, 2)},
           ".witness.points[1]: the fold")
    mixed = changed(lean_certificate([oscillators(0, 3)]), {"version": 3, "stability": transfer(
        [0, 3], [1, -3, 2, -3, 1], "stable", 0, fold=words(1, -3, 0), points=words(-1, 1, -1))})
    forge("one root of the fold counted twice", mixed, {}, "stability.witness.points[2]: is not above")
    change("an unknown key of a disc", GROWING, {"witness.outside.x": "0"}, ".witness.outside: the key")
    change("a disc that meets the circle", GROWING, {"witness.outside.rad": "1"},
           ".witness.outside: is not out")
    change("a disc without a root", GROWING, {"witness.outside": disc(3, 0, HALF)},
           ".witness.outside: may hold")
    change = forger("stability")
    as_growing = {"verdict": "exponential", "growth_degree": GONE, "witness.fold": GONE,
                  "witness.points": GONE}
    change("a negative radius", FREE, {**as_growing, "witness.outside": disc(2, 0, -1)},
           ".witness.outside.rad: is negative")
    change("a disc round a root without a slope", FREE, {**as_growing, "witness.outside": disc(1, 0)},
           ".witness.outside: the derivative")


def forge_period():
    change = forger("period")
    change("an unknown key", GROWING, {"x": 1}, ": the key")
    forge("a period that the last step lacks", honest(lean_certificate([QUARTER, QUARTER, DOUBLING])),
          {"period": {"steps": 1, **TURN}}, "period.steps: step 2 is not")
    forge("a period that does not divide", GROWING, {"period.steps": 2}, "period.steps: does not divide")


def forge_roots():
    change = forger("roots")
    forge("roots of no map", STABLE, {"stability": GONE}, "roots: needs")
    change("an unknown key", STABLE, {"x": 1}, ": the key")
    change("the powers of a summand left out", STABLE, {"powers": [[1, 0]]}, ".powers: has length")
    change("a power too many", STABLE, {"powers[1]": [0, 1, 0]}, ".powers[1]: has length")
    change("another multiplicity", FREE, {"powers": [[1]]}, ".powers[0]: does not give")
    change("a root of no summand", FREE,
           {"factors": [words(1, -1), words(1, -HALF)], "powers": [[2, 0]],
            "discs": lambda old: old + [disc(HALF, 0, factor=1)]}, ".discs[1]: its factor")
    change("a wide disc", STABLE, {"discs[1].rad": "1e-10"}, ".discs[1].rad: is larger")
    change("a disc below the real line", STABLE, {"discs[1].im": "-1"}, ".discs[1]: is too near to the real")
    change("no frequency", STABLE, {"discs[1].frequency": GONE}, ".discs[1]: must have")
    change("a frequency off the circle", GROWING, {"discs[1].frequency": "0"}, ".discs[1]: must have")
    change("discs out of order", STABLE, {"discs": lambda old: old[::-1]}, ".discs[1]: lies to the right")
    change("a Jordan block split between two factors", FREE,
           {"factors": [words(1, -1)] * 2, "powers": [[1, 1]],
            "discs": lambda old: old + [{**old[0], "factor": 1}]}, ".discs[1]: is too near to root 0")
    change("the largest root left out", GROWING, {"discs": lambda old: old[1:], "growth": GONE},
           ".factors[0]: has not a disc")
    change("a frequency a turn too large", STABLE, {"discs[1].frequency": plus(2 * PI)},
           ".discs[1].frequency: is not between")
    change("the last frequency", STABLE, {"discs[1].frequency": plus("1e-10")},
           ".discs[1].frequency: is not the angle")
    change("an unknown key of the growth", GROWING, {"growth.x": "1"}, ".growth: the key")
    change("a wide growth", GROWING, {"growth.rad": "1e-9"}, ".growth.rad: is larger")
    for name, shift in ("above", "1e-10"), ("below", "-1e-10"):
        change(f"a growth just {name} the truth", GROWING, {"growth.mid": plus(shift)},
               ".growth: does not hold")


def forge_ghosts():
    """With -R and -L the second oscillator has the opposite action. The form is then M^T J - J M."""
    change, A, signs = forger("ghosts"), diagonal([1, 0]), diagonal([1, -1])
    M = blocks(A, signs, -signs, zeros(2, 2))
    T = Mat([[1, 0, -1, 0], [0, 1, 0, 0], [0, 0, 2, 0], [0, 0, 0, 1]])
    energies = diagonal([2, -2, 6, -2])
    original = honest(
        lean_certificate([Step(-A, signs, zeros(2, 2), [1])]), roots=STABLE["roots"],
        stability={**STABLE["stability"], "map": M.dense(),
                   "modes": blocks(identity(2), zeros(2, 2), A, signs).dense()},
        ghosts={"count": 1, "directions": T.dense(), "energies": energies.dense()},
        claims=[claim("ghosts", 1), claim("ghost_free", 0)])

    def positive_twice(second):
        C = Mat([[1, 1, 0, 1], [0, 0, 0, 0], [0, second, 1, -second], [0, 0, 0, 0]])
        return {"count": 0, "directions": T @ C, "energies": C.T @ energies @ C}

    change("an unknown key", original, {"x": 1}, ": the key")
    change("another count", original, {"count": 0}, ".count: is 0")
    change("other signs", original, {"count": 0, "energies": diagonal([2, 2, 6, 2])}, ".energies: is not the")
    change("the positive directions twice", original, positive_twice(1), ".energies: is not diagonal")
    change("the negative directions left out", original,
           {"count": 0, "directions": T @ diagonal([1, 0, 1, 0]), "energies": diagonal([2, 0, 6, 0])},
           ".energies: has a zero")
    forge("ghosts without the roots", original, {"roots": GONE}, "ghosts: needs")
    forge("ghosts of two steps", HALF_TURN,
          {"ghosts": {"count": 0, "directions": none(2), "energies": []}}, "ghosts: needs")


def forge_periodic():
    """Free particles stay where they are."""
    change = forger("periodic")
    free = Step(-identity(2), identity(2), identity(2), [1])
    original = honest(lean_certificate([free] * 2), periodic={
        "dim": 2, "witness": {"prime": str(PRIME), "solutions": above(identity(2), identity(2)).dense()}})
    change("an unknown key", original, {"x": 1}, ": the key")
    change("an unknown key of the witness", original, {"witness.x": 1}, ".witness: the key")
    change("another dimension", original, {"dim": 3}, ".dim: is 3")
    change("a solution left out", original, {"dim": 1, "witness.solutions": column(1, 0, 1, 0)},
           ".witness.solutions: has 1 columns")
    change("a solution twice", original, {"witness.solutions": Mat([[1, 1], [0, 0]] * 2)},
           ".witness.solutions: the columns are dependent")
    change("no solution", original, {"witness.solutions[3][1]": "2"}, ".witness.solutions: a column is not")
    forge("a solution whose momentum does not close up", honest(lean_certificate([QUARTER])),
          {"periodic": {"dim": 1, "witness": {"prime": str(PRIME), "solutions": [["1"]]}}},
          "periodic.witness.solutions: a column has the wrong")


SPECTRA = honest(
    certificate([Step(zeros(3, 3), Mat([[2, 0, 0], [0, 1, 1], [0, 0, 0]]), zeros(3, 3), [4, 2])]),
    spectra=[{"polynomial": words(1, -6, 8), "values": [0, 1],
              "factors": [{"polynomial": words(1, -2)}, {"polynomial": words(1, 0, -2)}]}])


def forge_spectra():
    change = forger("spectra")
    near = Fraction(1, 10**40)
    forge("a spectrum too few", SPECTRA, {"spectra": []}, "spectra: has length")
    change("an unknown key", SPECTRA, {"[0].x": 1}, "[0]: the key")
    change("an unknown key of a factor", SPECTRA, {"[0].factors[1].x": 1}, "[0].factors[1]: the key")
    change("a value left out", SPECTRA, {"[0].values": [0]}, "[0].values: has length")
    change("the last value's factor", SPECTRA, {"[0].values[1]": 0}, "[0].values[1]: its factor")
    close = {"[0].factors[0].polynomial": words(1, -2 - near)}
    square = (2 + near)**2
    change("a close rational", SPECTRA, close, "[0].factors[0]: does not divide")
    change("a close rational, as a root of P", SPECTRA,
           {**close, "[0].polynomial": words(1, -2 - square, 2 * square)}, "[0].polynomial: P(G) G w")
    change("a close rational, as a further root of P", SPECTRA,
           {**close, "[0].polynomial": words(1, -6 - square, 8 + 6 * square, -8 * square)},
           "[0].polynomial: has not a root")
    values = range(10, 0, -1)
    rough = certificate([Step(zeros(10, 10), diagonal(values), zeros(10, 10), [v * v for v in values])], 1)
    forge("vectors too rough for a spectrum", honest(rough),
          {"steps[0].U.rad": "0.1", "steps[0].V.rad": "0.1",
           "spectra": [{"polynomial": words(1, *[0] * 10), "factors": [], "values": []}]},
          "spectra[0].polynomial: k times")
    silver = honest(SILVER, spectra=[{
        "polynomial": parts([[1, -3 - 2 * sqrt(2)]], (1, 2)), "values": [0],
        "factors": [{"polynomial": words(1, -2, -1), "divisor": parts([[1, -1 - sqrt(2)]], (1, 2))}]}])
    change("a polynomial that its divisor does not divide", silver,
           {"[0].factors[0].polynomial": words(1, -2)},
           "[0].factors[0]: its divisor")


def forge_inverses():
    change = forger("inverses")
    given = {key: SPECTRA["steps"][0][key] for key in ("null_R", "null_Rt", "pinv")}
    original = honest(lean_certificate([Step(zeros(3, 3), Mat.read(SPECTRA["steps"][0]["R"]), zeros(3, 3),
                                             [4, 2])]),
                      inverses=[given], claims=[claim("P", *[0] * 8, 1, step=0)])
    forge("no inverse of the last step", original, {"inverses": []}, "inverses: has length")
    forge("a claim that needs them", original, {"inverses": GONE}, "claims[0].key: names no")
    change("an unknown key", original, {"[0].x": 1}, "[0]: the key")
    change("another null space", original, {"[0].null_Rt": column(0, 1, 0)}, "[0].null_Rt: R^T N")
    change("another inverse", original, {"[0].pinv": zeros(3, 3)}, "[0].pinv: R^T")


def forge_types():
    change = forger("types")
    steps = [Step(diagonal([1, 0]), diagonal([1, 0]), zeros(2, 2), [1]), oscillators(1, 0)]
    history = History([steps[0], steps[0], steps[0], steps[1]])

    def item(n):
        bases = {key: M.kernel() for key, M in history.direction_maps(n).items()}
        bases["none"] = beside(bases["before"], bases["after"], bases["hessian"]).T.kernel()
        return {key: M.sparse() for key, M in bases.items()}

    original = honest(certificate(history.steps), types={"prime": str(PRIME), "slices": [item(1), item(3)]})
    change("an unknown key", original, {"x": 1}, ": the key")
    change("the last pair of steps left out", original, {"slices": [item(1)]}, ".slices: has length")
    change("the types of another pair", original, {"slices[1]": item(1)}, ".slices[1].after")
    change("no direction without a type", original, {"slices[1].none": zeros(2, 0).sparse()},
           ".slices[1].none")
    honest(lean_certificate(history.steps), types=original["types"])

    # Null before is (1, 0), null after (0, 1), and null for the Hessian their sum.
    history = History([Step(zeros(2, 2), diagonal([0, 1]), Mat([[1, -1], [-1, 1]]), [1]),
                       Step(zeros(2, 2), diagonal([1, 0]), zeros(2, 2), [1])])
    plane = honest(certificate(history.steps),
                   types={"prime": str(PRIME), "slices": [{**item(1), "basis": identity(2).dense()}]})
    for name, rows, reason in [("of zeros", [[0, 0], [0, 0]], "the columns are"),
                               ("not null before", [[1, 0], [1, 1]], "a column"),
                               ("not null after", [[1, 1], [0, 2]], "two columns"),
                               ("with another sum", [[1, 0], [0, 2]], "two columns")]:
        change(f"a basis {name}", plane, {"slices[0].basis": Mat(rows)}, ".slices[0].basis: " + reason)


def none(rows):
    return zeros(rows, 0).sparse()


# Variable 0 turns. Variable 1 has no inertia and p = x, so it is 0 between two steps, and virtual at the end.
STOPPING = [Step(diagonal([0, 1]), diagonal([1, 0]), zeros(2, 2), [1])] * 2


def state(y, x, action):
    return {"slice": 0, "y": column(*y), "action": [[str(action)]], "backward": {"reach": 0},
            "forward": {"reach": 2, "x": column(*x), "modes": column(0, 0, 0, 0, 0, 1),
                        "preimage": column(1, 0)}}


STATES = honest(certificate(STOPPING), courses={
    "prime": str(PRIME), "solutions": History(STOPPING).solutions(0, 2).dense(),
    "states": [state([1, 0, 2, 0], [1, 0, 2, 0, -1, 0], 0), state([1, 4, 2, 4], [1, 4, 2, 0, -1, 0], -8),
               {"slice": 1, "y": column(0, 1, 0, 0),
                "forward": {"reach": 1, "obstruction": column(0, 1, 0, 0),
                            "constraint": column(0, 1, 0, -1, 0)},
                "backward": {"reach": 0, "x": column(0, 0, 0, 1), "modes": column(0, 1, 0, 0),
                             "preimage": column(0, 0)}}]})
BOUNDARIES = honest(lean_certificate([QUARTER] * 2), boundaries={"prime": str(PRIME), "problems": [
    {"first": [["1"]], "last": [["-1"]], "x": column(1, 0, -1), "modes": column(0, 1, 0), "action": [["0"]]},
    {"first": [["1"]], "last": [["2"]], "obstruction": column(0, 1, 0), "constraint": column(1, 1, 0)}]})

# Two quarter turns, taken as one period.
HALF_TURN = honest(
    lean_certificate([QUARTER] * 2), stability=changed(TURN, {
        "map": -identity(2), "modes": Mat([[1, 0], [0, 1], [-1, 0]]), "polynomial": words(1, 2, 1),
        "witness.summands": [words(1, 1)] * 2, "witness.fold": ["1"], "witness.points": ["0"],
        "witness.reached": zeros(3, 0).sparse()}),
    roots={"factors": [words(1, 1)], "powers": [[1], [1]],
           "discs": [disc(-1, 0, factor=0, frequency=str(PI))]})


def forge_histories():
    change = forger("courses")
    change("an unknown key", STATES, {"x": 1}, ": the key")
    change("an action of a state that stops", STATES, {"states[2].action": [["0"]]}, ".states[2]: the key")
    change("an obstruction at the end", STATES, {"states[1].forward.obstruction": []},
           ".states[1].forward: the")
    change("another action", STATES, {"states[1].action": [["8"]]}, ".states[1].action: is not")
    change("a course that is no solution", STATES, {"states[1].forward.x[4][0]": "1"},
           ".states[1].forward.x: is not a")
    change("the course of another state", STATES, {"states[1].y[2][0]": "3"},
           ".states[1].forward.x: does not")
    change("a free parameter left out", STATES, {"states[2].backward.modes": none(4)},
           ".states[2].backward.modes: has 0 columns")
    change("an obstruction that bars nothing", STATES, {"states[2].y": column(0, 1, 0, 1)},
           ".states[2].forward.constraint: the given")
    change("another constraint", STATES, {"states[2].forward.constraint[4][0]": "1"},
           ".states[2].forward.constraint: is not that")
    change("a representative state called null", STATES, {"states[0].forward.preimage": column(0, 0)},
           ".states[0].forward.preimage: does not")
    change("an obstruction that does not end in 0", STATES,
           {"states[0].action": GONE, "states[0].forward": {"reach": 0, "obstruction": column(1, 0, 0, 0),
                                                            "constraint": column(0, 0, -1, 0, 0)}},
           ".states[0].forward.obstruction: a column has the wrong")
    change("too few solutions to tell states apart", STATES, {"solutions": zeros(6, 4)},
           ".solutions: the columns are dependent")

    change, original = forger("boundaries"), BOUNDARIES
    change("an unknown key", original, {"x": 1}, ": the key")
    change("a solution beside an obstruction", original, {"problems[1].x": []}, ".problems[1]: the key")
    change("values that have a solution", original, {"problems[1].last": [["-1"]]},
           ".problems[1].constraint: the given")
    change("another last value", original, {"problems[0].last": [["2"]]}, ".problems[0].x: does not")


def claim(key, *value, holds=True, **more):
    return {"key": key, "value": words(*value), "holds": holds, **more}


def forge_claims():
    """Each honest claim is also forged with the other verdict."""
    change = forger("claims")
    root = ["1e-9", "1e-9", "0"]
    originals = [
        honest(SPECTRA, claims=[
            claim("rank", 2, step=0), claim("rank", 2, 0, step=0, holds=False), claim("dims", 5, slice=1),
            claim("multiplicities", 1, 1, step=0),
            claim("singular_values", 2, "1.41", step=0, rad=["0.005"] * 2),
            claim("singular_values", 2, "1.42", step=0, rad=["0.005"] * 2, holds=False),
            claim("sigma", 2, "1.4142135624", 0, step=0, rad=root,
                  polynomials=[words(1, -2), words(1, 0, -2), None]),
            claim("P", *[0] * 8, 1, step=0), claim("Pbar", 0, 0, 0, 0, 0.5, -0.5, 0, -0.5, 0.5, step=0),
            claim("pinv", 0.5, 0, 0, 0, 0.5, 0, 0, 0.4, 0, step=0, rad=["0.1"] * 9),
            claim("pinv", 0.5, 0, 0, 0, 0.5, 0, 0, 0.7, 0, step=0, rad=["0.1"] * 9, holds=False)]),
        honest(GROWING, claims=[claim("growth", 8, rad=["1e-9"], polynomials=[words(1, -8)]),
                                claim("growth", 2, holds=False), claim("growth_degree", 0),
                                claim("spectrally_stable", 0)]),
        honest(FREE, claims=[claim("growth", 1), claim("growth_degree", 1), claim("K", -2, 1, 1, 0),
                             claim("transfer_polynomial", 1, -2, 1)]),
        honest(STATES, claims=[claim("omega", 0, state=1), claim("equivalent", 1, state=1),
                               claim("ynext", 2, 0, -1, 0, state=0)])]
    for original in originals:
        for k, one in enumerate(original["claims"]):
            change(f"the other verdict on {one['key']}, claim {k}", original,
                   {f"[{k}].holds": not one["holds"]},
                   f"[{k}]: `holds` must be")
    spectra, growing, _, states = originals
    change("an unknown key", spectra, {"[0].slice": 0}, "[0]: the key")
    change("a true value, refuted by a negative radius", spectra,
           {"[4].rad": ["-1", "1"], "[4].holds": False},
           "[4]: has a negative")
    change("a true polynomial, refuted beside its root", spectra,
           {"[6].value[1]": "1.4142", "[6].holds": False},
           "[6].polynomials[1]: does not change")
    change("a radius too few", spectra, {"[4].rad": ["0.005"]}, "[4]: has not a radius")
    change("a polynomial too few", spectra, {"[6].polynomials": [words(1, -2)]}, "[6]: has not a radius")
    change("another polynomial", spectra, {"[6].polynomials[1]": words(1, "-1.4142135624")},
           "[6]: the certificate does not")
    change("an exact value, refuted for want of a polynomial", growing,
           {"[1].value": ["8"]}, "[1]: the certificate does not")
    change("the polynomial of one period's growth", growing,
           {"[0].polynomials": [words(1, "-10.0000000001", "16.0000000002")]},
           "[0]: the certificate does not")
    change("a result that is not proved", growing, {"[2].key": "periodic"}, "[2].key: names no")
    change("states on two slices", states, {"[0].state": 2}, "[0].state: is not on one")


def forge_sources():
    """The first is pushed by the term x of each step: p = x' - 1 and p' = -x. The second is all gauge."""
    change = forger("sources")
    pushed = honest(
        lean_certificate([QUARTER] * 2),
        sources={"runs": [{"repeat": 2, "terms": column(1, 0, 3)}], "solvable": 1},
        boundaries={"prime": str(PRIME), "problems": [
            {"first": [["0"]], "last": [["1"]], "x": column(0, 0, 1), "modes": column(0, 1, 0),
             "action": [["6"]]},
            {"first": [["0"]], "last": [["0"]], "obstruction": column(0, 1, 0),
             "constraint": column(1, 1, -1)}]})
    gauge = honest(lean_certificate([Step(zeros(1, 1), zeros(1, 1), zeros(1, 1))] * 3), sources={
        "runs": [{"repeat": 2, "terms": column(1, -1, 0)}, {"repeat": 1, "terms": column(2, 0, 0)}],
        "solvable": 0})
    change("an unknown key", pushed, {"x": 1}, ": the key")
    change("an unknown key of a run", pushed, {"runs[0].x": 1}, ".runs[0]: the key")
    change("none on the last step", pushed, {"runs[0].repeat": 1}, ".runs: ends before")
    change("not conserved on the last slice", gauge, {"solvable": 1}, ".solvable: is 1")
    forge("a solution without the sources", pushed,
          {"boundaries.problems[0].last": [["0"]], "boundaries.problems[0].x": column(0, 0, 0)},
          "boundaries.problems[0].x: is not a")
    forge("an obstruction without the sources", pushed, {"boundaries.problems[1].last": [["1"]]},
          "boundaries.problems[1].constraint: the given")
    forge("sources beside adapted states", honest(certificate([QUARTER] * 2)),
          {"sources": pushed["sources"], "states": []}, "has `sources` beside")


def forge_variables():
    original = honest(STABLE, variables=["φ_1", "A[0,1]"])
    forge("a name too few", original, {"variables": ["u"]}, "variables: has length")
    forge("a name twice", original, {"variables": ["u", "u"]}, "variables[1]: is the name")
    like_signs = "u−v", "u\u0384", "u\u0387v", "u\u03f6v"
    for name in "u + v", "2", "u'", "A[0] - u", "A[0]]", "u\n", *like_signs, "", 1:
        forge(f"the name {name!r}", original, {"variables[1]": name}, "variables[1]: is not a name")


for group in (forge_verdict, forge_period, forge_roots, forge_ghosts, forge_periodic, forge_spectra,
              forge_inverses, forge_types,
              forge_histories, forge_claims, forge_sources, forge_variables):
    group()
