"""Forgeries of what is said about polynomials: irreducible factors, powers of a map, and exact angles."""
from fractions import Fraction

from forgeries import GONE, forge
from reference import lean_certificate
from subject_forgeries import (DOUBLING, FREE, GROWING, HALF, SPECTRA, STABLE, disc, forger, honest, transfer,
                               words)


def witness(prime, exponent, *factors):
    return {"prime": prime, "exponent": exponent, "point": 2, "factors": [words(*g) for g in factors]}


def factor(polynomial, *proof):
    return {"polynomial": words(*polynomial), "power": 1,
            **({"irreducible": witness(*proof)} if proof else {})}


def forge_factors():
    """57^2 = -1 modulo 125. Both factors of the quartic stay irreducible modulo 11."""
    change, sixth, fourth, quartic = forger("factors"), [1, -1, 1], [1, 0, 1], [1, -1, 2, -1, 1]
    original = honest(STABLE,
                      factors=[factor(sixth, 2, 1, [1, 1, 1]), factor(fourth, 5, 3, [1, 57], [1, 68])])
    change("an unknown key", original, {"[1].x": 1}, "[1]: the key")
    change("an unknown key of the witness", original, {"[1].irreducible.x": 1}, "[1].irreducible: the key")
    change("another power", original, {"[1].power": 2}, ": their product")
    change("a constant", original, {"[0]": factor([1])}, "[0]: its polynomial is constant")
    change("a witness too short", original, {"[1].irreducible.exponent": 1}, "[1].irreducible.factors: some")
    forge("factors of no polynomial", original, {"stability": GONE, "roots": GONE}, "factors: needs")
    for description, base, polynomial, proof, reason in [
        ("another's witness", STABLE, quartic, (2, 1, [1, 0, 0, 1, 1]), "factors: their product"),
        ("a local factor that splits", STABLE, quartic, (11, 1, quartic),
         "factors: one of them is reducible"),
        ("a rational local factor", STABLE, quartic, (11, 4, sixth, fourth), "factors: some of them"),
        ("a negative rational one", STABLE, quartic, (11, 4, sixth, [1, 0, 1 - 11**4]),
         "factors: some of them"),
        ("a constant local factor", STABLE, quartic, (11, 4, quartic, [1]), "factors[1]: is constant"),
        ("a fraction in one", STABLE, quartic, (11, 4, sixth, [1, HALF]), "factors[1]: is constant, or not"),
        ("no prime", STABLE, quartic, (4, 1, quartic), "prime: is not a prime"),
        ("a square", FREE, [1, -2, 1], (3, 1, [1, -2, 1]), "factors: a factor is repeated"),
        ("a root for the point",
         honest(lean_certificate([DOUBLING]),
                stability=transfer([Fraction(5, 2)], [1, "-5/2", 1], "exponential",
                                   outside=disc(2, 0, HALF))),
         [1, "-5/2", 1], (7, 2, [1, -2], [1, 24]), "point: is a root"),
    ]:
        forge(f"factors: a product called irreducible, with {description}", base,
              {"factors": [factor(polynomial, *proof)]}, "factors[0].irreducible." + reason)
    both = {"polynomial": words(1, -2, -2, 4), "irreducible": witness(3, 1, [1, 1, 1, 1])}
    forge("a minimal polynomial that has a rational root", SPECTRA,
          {"spectra[0].factors": [both], "spectra[0].values": [0, 0]}, "spectra[0].factors[0].irreducible")


def forge_power():
    change = forger("period")
    whole, one = words(1, "-65/8", 1), words(1, "-5/2", 1)
    original = honest(GROWING, period={**GROWING["period"], "power": {
        "polynomial": whole, "factors": [{"factor": one, "exponent": 1, "polynomial": whole}]}})

    def both(polynomial):
        return {"power.polynomial": polynomial, "power.factors[0].polynomial": polynomial}

    change("an unknown key of the power", original, {"power.x": 1}, ".power: the key")
    change("an unknown key of its factor", original, {"power.factors[0].x": 1}, ".power.factors[0]: the key")
    change("a constant factor", original, {"power.factors[0].factor": ["1"]}, ".power.factors[0].factor: is")
    for name, polynomial, reason in [("the polynomial of one period", one, "coefficient 1"),
                                     ("another last coefficient", words(1, "-65/8", 2), "coefficient 2"),
                                     ("a further root", [*whole, "0"], "has not the degree")]:
        change(f"{name} in the power", original, both(polynomial), ".power.factors[0].polynomial: " + reason)
    change("the power of one root only", original,
           {**both(words(1, -8)), "power.factors[0].factor": words(1, -2)},
           ".power.factors: their product")
    change("another product", original, {"power.polynomial": one}, ".power.polynomial: is not")


def forge_angles():
    change = forger("roots")
    original = honest(STABLE, roots={**STABLE["roots"], "discs": [
        {**one, "over_pi": f"1/{b}"} for one, b in zip(STABLE["roots"]["discs"], (3, 2))]})
    change("the angle of another root of unity", original, {"discs[1].over_pi": "1/4"},
           ".discs[1].over_pi: is not near")
    change("a fraction near the angle", original, {"discs[0].over_pi": "333/1000"},
           ".discs[0].over_pi: its factor")
    change("an angle off the circle", GROWING, {"discs[0].over_pi": "0"}, ".discs[0]: has `over_pi`")


for group in forge_factors, forge_power, forge_angles:
    group()
