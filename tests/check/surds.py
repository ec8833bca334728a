"""Sums of square roots, and Gaussian elimination with them. It shares nothing with the programs."""
import re
from fractions import Fraction
from math import gcd, isqrt


class Surd:
    """A coefficient for each square-free radicand."""

    def __init__(self, terms=0):
        terms = terms.terms if isinstance(terms, Surd) else terms if isinstance(terms, dict) else {1: terms}
        self.terms = {n: Fraction(c) for n, c in terms.items() if c}

    def __add__(self, other):
        other = Surd(other)
        return Surd({n: self.terms.get(n, 0) + other.terms.get(n, 0) for n in {*self.terms, *other.terms}})

    def __mul__(self, other):
        product = {}
        for m, a in self.terms.items():
            for n, b in Surd(other).terms.items():
                common = gcd(m, n)
                product[m * n // common**2] = product.get(m * n // common**2, 0) + a * b * common
        return Surd(product)

    def __truediv__(self, other):
        """Each multiplication by a conjugate takes one prime out of the divisor."""
        other = Surd(other)
        largest = max(other.terms)
        if largest == 1:
            return self * (1 / other.terms[1])
        prime = next(p for p in range(2, largest + 1) if largest % p == 0)
        conjugate = Surd({n: -c if n % prime == 0 else c for n, c in other.terms.items()})
        return self * conjugate / (other * conjugate)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self):
        return self * -1

    def __sub__(self, other):
        return self + -Surd(other)

    def __rsub__(self, other):
        return -self + other

    def __bool__(self):
        return bool(self.terms)

    def __eq__(self, other):
        return other is not None and not self - other

    def __str__(self):
        return "(" + "+".join(f"({c})*sqrt({n})" for n, c in self.terms.items()) + ")" if self else "0"

    def near(self, places=60):
        unit = 10**places
        return sum(c * Fraction(isqrt(n * unit * unit), unit) for n, c in self.terms.items())


def sqrt(n):
    square = max(k for k in range(1, isqrt(n) + 1) if n % (k * k) == 0)
    return Surd({n // square**2: square})


def parse(text):
    """As the programs write a surd: (1 - 2*sqrt(5))/3, or (1 - 2√5)/3."""
    top, _, bottom = text.replace(" ", "").partition("/")
    terms = re.findall(r"([-+]?)(\d*)\*?(?:(?:sqrt\(|√)(\d+))?", top)
    return sum(int(sign + (size or "1")) * sqrt(int(radicand or 1))
               for sign, size, radicand in terms if size or radicand) / int(bottom or 1)


def transpose(a):
    return [list(column) for column in zip(*a)]


def product(a, *others):
    for b in others:
        a = [[sum((u * v for u, v in zip(row, column) if u and v), Surd()) for column in zip(*b)]
             for row in a]
    return a


def combine(a, factor, b):
    return [[u + factor * v for u, v in zip(x, y)] for x, y in zip(a, b)]


def echelon(a):
    """The rows of the reduced echelon form, by pivot column."""
    rows = {}
    for row in a:
        row = [Surd(v) for v in row]
        for column, known in rows.items():
            row = combine([row], -row[column], [known])[0] if row[column] else row
        pivot = next((j for j, v in enumerate(row) if v), None)
        if pivot is not None:
            inverse = Surd(1) / row[pivot]
            row = [v * inverse for v in row]
            rows = {column: combine([known], -known[pivot], [row])[0] for column, known in rows.items()}
            rows[pivot] = row
    return rows


def rank(a):
    return len(echelon(a))


def null_vectors(a, size):
    rows = echelon(a)
    return [[-rows[j][free] if j in rows else Surd(int(j == free)) for j in range(size)]
            for free in range(size) if free not in rows]


def pseudoinverse(a):
    """With a = B C, both of full rank, it is C^T (B^T a C^T)^-1 B^T."""
    rows = echelon(a)
    if not rows:
        return [[Surd() for _ in a] for _ in a[0]]
    Ct, Bt = transpose(list(rows.values())), [[row[j] for row in a] for j in rows]
    solved = echelon([left + right for left, right in zip(product(Bt, a, Ct), Bt)])
    return product(Ct, [solved[j][len(rows):] for j in range(len(rows))])
