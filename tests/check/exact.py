"""Dense linear algebra over the rationals, as plain as can be. It shares nothing with the programs."""
from fractions import Fraction


class Mat:
    def __init__(self, rows, cols=None):
        self.a = [[Fraction(v) for v in row] for row in rows]
        self.m, self.n = len(self.a), len(self.a[0]) if cols is None else cols

    @staticmethod
    def read(value, cols=0):
        """From a certificate. `cols` is the width of a matrix written as []."""
        if isinstance(value, list):
            return Mat(value, None if value else cols)
        result = zeros(value["rows"], value["cols"])
        for i, j, v in value["entries"]:
            result.a[i][j] = Fraction(v)
        return result

    def dense(self):
        return [[str(v) for v in row] for row in self.a]

    def sparse(self):
        return {"rows": self.m, "cols": self.n, "entries": [[i, j, str(v)] for i, j, v in self.entries()]}

    def entries(self):
        return [(i, j, v) for i, row in enumerate(self.a) for j, v in enumerate(row) if v]

    @property
    def T(self):
        return Mat([[row[j] for row in self.a] for j in range(self.n)], self.m)

    def __getitem__(self, index):
        """M[rows, cols], each a slice or a list."""
        rows, cols = (range(size)[i] if isinstance(i, slice) else i
                      for i, size in zip(index, (self.m, self.n)))
        return Mat([[self.a[i][j] for j in cols] for i in rows], len(cols))

    def __eq__(self, other):
        return (self.m, self.n, self.a) == (other.m, other.n, other.a)

    def __add__(self, other):
        assert (self.m, self.n) == (other.m, other.n)
        return Mat([[u + v for u, v in zip(x, y)] for x, y in zip(self.a, other.a)], self.n)

    def __rmul__(self, c):
        return self.map(lambda v: c * v)

    def __neg__(self):
        return -1 * self

    def __sub__(self, other):
        return self + -other

    def __matmul__(self, other):
        assert self.n == other.m
        product = zeros(self.m, other.n)
        for i, k, u in self.entries():
            product.a[i] = [s + u * v if v else s for s, v in zip(product.a[i], other.a[k])]
        return product

    def padded(self, size):
        return beside(above(self, zeros(size - self.m, self.n)), zeros(size, size - self.n))

    def map(self, function):
        return Mat([[function(v) for v in row] for row in self.a], self.n)

    def is_zero(self):
        return not self.entries()

    def echelon(self):
        """The non-zero rows of the reduced echelon form, and their pivots."""
        rows, pivots = list(self.a), []
        for j in range(self.n):
            k = len(pivots)
            i = next((i for i in range(k, self.m) if rows[i][j]), None)
            if i is not None:
                rows[i], rows[k] = rows[k], [v / rows[i][j] for v in rows[i]]
                rows = [[u - row[j] * v if v else u for u, v in zip(row, rows[k])] if i != k and row[j]
                        else row
                        for i, row in enumerate(rows)]
                pivots.append(j)
        return Mat(rows[:len(pivots)], self.n), pivots

    def rank(self):
        return len(self.echelon()[1])

    def span(self):
        """A marked basis of the columns' span."""
        return self.T.echelon()[0].T

    def kernel(self):
        reduced, pivots = self.echelon()
        free = [j for j in range(self.n) if j not in pivots]
        basis = identity(self.n)[:, free]
        for row, pivot in zip(reduced.a, pivots):
            basis.a[pivot] = [-row[j] for j in free]
        return basis

    def inverse(self):
        return beside(self, identity(self.n)).echelon()[0][:, self.n:]

    def pinv(self):
        C, pivots = self.echelon()
        B = self[:, pivots]
        return C.T @ (B.T @ self @ C.T).inverse() @ B.T


def zeros(m, n):
    return Mat([[0] * n] * m, n)


def diagonal(values):
    return Mat([[v if i == j else 0 for j in range(len(values))] for i, v in enumerate(values)], len(values))


def identity(n):
    return diagonal([1] * n)


def above(*parts):
    return Mat([row for part in parts for row in part.a], parts[0].n)


def beside(*parts):
    return above(*(part.T for part in parts)).T


def blocks(A, B, C, D):
    return above(beside(A, B), beside(C, D))


def J(n):
    return blocks(zeros(n, n), identity(n), -identity(n), zeros(n, n))
