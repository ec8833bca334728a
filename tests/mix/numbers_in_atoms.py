"""Numbers as polynomials in atoms such as sqrt(2) or a parameter, and linear algebra on their residues.

The prime has 122 bits, so a rank modulo it is the true one for all that a test can tell. The residue of a
parameter is arbitrary, which makes it generic.
"""
import re
from fractions import Fraction

PRIME = next(p for p in range(2**121 + 2**64 + 23 - (2**121 + 2**64) % 24, 2**122, 24)
             if pow(2, p - 1, p) == pow(3, p - 1, p) == 1)  # 23 modulo 24: it has √2, √3 and ∛2
ATOMS = {"sqrt(2)": (pow(2, (PRIME + 1) // 4, PRIME), 2**0.5),
         "sqrt(3)": (pow(3, (PRIME + 1) // 4, PRIME), 3**0.5),
         "2^(1/3)": (pow(2, (2 * PRIME - 1) // 3, PRIME), 2**(1 / 3)),
         "m": (pow(7, 1000, PRIME), None),
         "g": (pow(11, 1000, PRIME), None)}


class Number:
    """A coefficient for each sorted tuple of atoms. Nothing is reduced: that is left to the reader."""

    def __init__(self, value=0):
        terms = (value.terms if isinstance(value, Number) else value if isinstance(value, dict)
                 else {(value,): 1} if isinstance(value, str) else {(): value})
        self.terms = {atoms: Fraction(c) for atoms, c in terms.items() if c}

    def __add__(self, other):
        other = Number(other).terms
        return Number({a: self.terms.get(a, 0) + other.get(a, 0) for a in {**self.terms, **other}})

    def __mul__(self, other):
        return sum((Number({tuple(sorted(a + b)): c * d})
                    for a, c in self.terms.items() for b, d in Number(other).terms.items()), Number())

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self):
        return self * -1

    def __sub__(self, other):
        return self + -Number(other)

    def __bool__(self):
        return bool(self.terms)

    def __str__(self):
        terms = ("*".join([str(c), *atoms]) for atoms, c in self.terms.items())
        return "(" + " + ".join(terms).replace("+ -", "- ") + ")" if self else "0"

    def atoms(self):
        return {atom for atoms in self.terms for atom in atoms}

    def fraction(self):
        assert not self.atoms()
        return self.terms.get((), Fraction(0))

    def with_value(self, name, value):
        total = Number()
        for atoms, term in self.terms.items():
            for atom in atoms:
                term = Number(value if atom == name else atom) * term
            total += term
        return total

    def residue(self):
        total = 0
        for atoms, c in self.terms.items():
            term = c.numerator * pow(c.denominator, -1, PRIME)
            for atom in atoms:
                term *= ATOMS[atom][0]
            total += term
        return total % PRIME

    def near(self):
        """A double, and the size of the terms that it is the sum of."""
        terms = []
        for atoms, c in self.terms.items():
            terms.append(float(c))
            for atom in atoms:
                terms[-1] *= ATOMS[atom][1]
        return sum(terms), sum(map(abs, terms))


def residue_of(text):
    """Of a number as dlce writes it in a file."""
    text = text.replace("sqrt(6)", "sqrt(2)*sqrt(3)").replace("**", "^").replace("2^(2/3)", "2^(1/3)*2^(1/3)")
    for atom, (residue, _) in ATOMS.items():
        text = text.replace(atom, str(residue))
    return Number(eval(re.sub(r"\d+", r"Fraction(\g<0>)", text))).residue()


def transpose(a):
    return [list(column) for column in zip(*a)]


def product(a, b):
    return [[sum(u * v for u, v in zip(row, column)) for column in zip(*b)] for row in a]


def entrywise(function, a):
    return [[function(v) for v in row] for row in a]


def echelon(a):
    """The rows of the reduced echelon form of residues, by pivot column."""
    rows = {}
    for row in a:
        for column, known in rows.items():
            row = [u - row[column] * v for u, v in zip(row, known)]
        row = [v % PRIME for v in row]
        pivot = next((j for j, v in enumerate(row) if v), None)
        if pivot is not None:
            inverse = pow(row[pivot], -1, PRIME)
            row = [v * inverse % PRIME for v in row]
            rows = {column: [(u - known[pivot] * v) % PRIME for u, v in zip(known, row)]
                    for column, known in rows.items()}
            rows[pivot] = row
    return rows


def rank(a):
    return len(echelon(a))


def null_vectors(a, size):
    rows = echelon(a)
    return [[-rows[j][free] if j in rows else int(j == free) for j in range(size)]
            for free in range(size) if free not in rows]
