"""The answers about a sequence of steps, straight from their definitions."""
import hashlib

from numbers_in_atoms import Number, entrywise, null_vectors, product, rank, transpose


def padded(a, q):
    return [[a[i][j] if i < len(a) and j < len(a[0]) else Number() for j in range(q)] for i in range(q)]


def digest(steps, q, sources=None):
    """Of rational steps, as docs/certificate.md defines it."""
    def of_lines(lines):
        return hashlib.sha256("".join(f"{line}\n" for line in lines).encode()).hexdigest()

    def of_step(step):
        for name, a in zip(("L", "R", "Rbar"), step):
            yield name
            yield from (f"{i} {j} {v.fraction()}" for i, row in enumerate(a) for j, v in enumerate(row) if v)

    def of_terms(terms):
        return (f"{i} 0 {v.fraction()}" for i, v in enumerate(v for part in terms for v in part) if v)

    matrices = of_lines([q, *(of_lines(of_step(step)) for step in steps)])
    if not sources:
        return matrices
    return of_lines([matrices, "sources", *(of_lines(of_terms(terms)) for terms in sources)])


def difference(a, b):
    return [[u - v for u, v in zip(x, y)] for x, y in zip(a, b)]


class Answers:
    """A path is the x of all slices. Every quantity is a matrix that acts on it."""

    def __init__(self, steps, q):
        self.q, self.t, self.size = q, len(steps), (len(steps) + 1) * q
        self.steps = [[entrywise(Number.residue, padded(a, q)) for a in step] for step in steps]
        self.equations = [row for n in range(1, self.t) for row in difference(self.pre(n), self.post(n))]
        self.solutions = transpose(null_vectors(self.equations, self.size))

    def on_slices(self, n, first, second):
        return [[0] * (n * self.q) + u + v + [0] * ((self.t - n - 1) * self.q) for u, v in zip(first, second)]

    def x(self, n):
        return [[int(j == n * self.q + i) for j in range(self.size)] for i in range(self.q)]

    def pre(self, n):
        L, R, _ = self.steps[n]
        return self.on_slices(n, L, R)

    def post(self, n):
        _, R, Rbar = self.steps[n - 1]
        return self.on_slices(n - 1, entrywise(lambda v: -v, transpose(R)), Rbar)

    def y(self, n):
        return self.x(n) + (self.pre(n) if n < self.t else self.post(n))

    def counts(self):
        states = [product(self.y(n), self.solutions) for n in range(self.t + 1)]
        x, p = states[0][:self.q], states[0][self.q:]
        omega = rank(difference(product(transpose(x), p), product(transpose(p), x)))
        dims = [rank(y) for y in states]
        return {**{f"rank {n}": rank(step[1]) for n, step in enumerate(self.steps)},
                "dim_solutions": len(self.solutions[0]), "propagating": omega // 2, "dims": dims,
                "first_class": [dim - omega for dim in dims],
                "second_class": [2 * self.q - 2 * dim + omega for dim in dims]}

    def periodic(self):
        return self.size - rank(self.equations + difference(self.y(0), self.y(self.t)))

    def is_reached(self, quantity, values):
        """Whether the quantity has these values on some solution."""
        image = product(quantity, self.solutions)
        return rank(image) == rank([row + [v.residue()] for row, v in zip(image, values)])


class Driven:
    """The same with sources (a, b, c) for each step. A quantity has one more column, for its constant."""

    def __init__(self, free, sources):
        self.free, self.q, self.t = free, free.q, free.t
        self.sources = [entrywise(Number.residue, step) for step in sources]
        self.equations = [row for n in range(1, self.t) for row in difference(self.pre(n), self.post(n))]

    def x(self, n):
        return [row + [0] for row in self.free.x(n)]

    def pre(self, n):
        return [row + [-v] for row, v in zip(self.free.pre(n), self.sources[n][0])]

    def post(self, n):
        return [row + [v] for row, v in zip(self.free.post(n), self.sources[n - 1][1])]

    def y(self, n):
        return self.x(n) + (self.pre(n) if n < self.t else self.post(n))

    def allows(self, conditions):
        rows = self.equations + conditions
        return rank(rows) == rank([row[:-1] for row in rows])

    def periodic(self):
        return self.free.periodic() if self.allows(difference(self.y(0), self.y(self.t))) else -1

    def is_reached(self, quantity, values):
        return self.allows([row[:-1] + [row[-1] - v.residue()] for row, v in zip(quantity, values)])
