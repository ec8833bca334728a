"""The ways to write a case. Each takes a Draw, and gives its lines and the steps that they mean."""
import itertools
import json
import struct
from fractions import Fraction

from numbers_in_atoms import Number, entrywise, product, transpose

HALF = Fraction(1, 2)


def matrix(a):
    return "[" + "; ".join(", ".join(map(str, row)) for row in a) + "]"


class Draw:
    """Random numbers of `bits` bits, some with atoms, and matrices that are often singular."""

    def __init__(self, rng, bits, atoms):
        self.rng, self.bits, self.atoms, self.files = rng, bits, atoms, {}
        self.sources = self.history = None

    def number(self):
        rng = self.rng
        if self.atoms and rng.random() < 0.3:
            return Number(rng.choice(self.atoms)) * rng.choice([1, -1, 2]) + rng.choice([0, 0, 1])
        return Number(rng.choice([0, 1, 1, -1, -1]) * (2**(self.bits - 1) + rng.getrandbits(self.bits - 1)))

    def dense(self, rows, cols):
        return [[self.number() for _ in range(cols)] for _ in range(rows)]

    def coupling(self, rows, cols):
        if self.rng.random() < 0.5:
            return self.dense(rows, cols)
        inner = self.rng.randint(1, min(rows, cols))
        return product(self.dense(rows, inner),
                       [[self.rng.randint(-2, 2) for _ in range(cols)] for _ in range(inner)])

    def symmetric(self, size):
        a = self.dense(size, size) if self.rng.random() < 0.7 else [[Number()] * size] * size
        return [[a[min(i, j)][max(i, j)] for j in range(size)] for i in range(size)]

    def runs(self, sizes):
        """Steps between these sizes, each with its count. An L often cancels the Rbar before it."""
        runs = []
        for rows, cols in zip(sizes, sizes[1:]):
            L = runs[-1][0][2] if runs and self.rng.random() < 0.5 else self.symmetric(rows)
            R = self.coupling(rows, cols)
            if runs and self.rng.random() < 0.3:
                R = self.lookalike(runs[-1][0][1], R)
            repeat = self.rng.choice([1, 1, 2]) if rows == cols else 1
            runs.append(((L, R, self.symmetric(cols)), repeat))
        return runs

    def lookalike(self, before, fresh):
        """The rational entries of the R before, in the shape and with the other entries of a fresh one."""
        def entry(i, j):
            is_kept = i < len(before) and j < len(before[0]) and not before[i][j].atoms()
            return before[i][j] if is_kept else fresh[i][j] if fresh[i][j].atoms() else Number()
        return [[entry(i, j) for j in range(len(fresh[0]))] for i in range(len(fresh))]

    def sizes(self):
        return [self.rng.randint(1, 3) for _ in range(self.rng.randint(2, 4))]


def npy(a):
    header = f"{{'descr': '<i8', 'fortran_order': False, 'shape': ({len(a)}, {len(a[0])}), }}"
    return (b"\x93NUMPY\1\0\x76\0" + header.ljust(117).encode() + b"\n"
            + b"".join(struct.pack("<q", v) for row in a for v in row))


def market(a):
    entries = [f"{i + 1} {j + 1} {v}\n" for i, row in enumerate(a) for j, v in enumerate(row) if v]
    return (f"%%MatrixMarket matrix coordinate integer general\n{len(a)} {len(a[0])} {len(entries)}\n"
            + "".join(entries)).encode()


FILES = {"npy": npy, "mtx": market, "json": lambda a: json.dumps(a).encode(),
         "csv": lambda a: "".join(",".join(map(str, row)) + "\r\n" for row in a).encode(),
         "txt": lambda a: "".join(" ".join(map(str, row)) + "\n" for row in a).encode()}


def saved(draw, a):
    """The name of a new file that holds a matrix of integers."""
    integers = entrywise(lambda v: int(v.fraction()), a)
    fits = all(abs(v) < 2**63 for row in integers for v in row)
    kind = draw.rng.choice([kind for kind in FILES if fits or kind not in ("npy", "json")])
    name = f"matrix{len(draw.files)}.{kind}"
    draw.files[name] = FILES[kind](integers)
    return name


def from_file(draw, a):
    if any(v.atoms() for row in a for v in row):
        return matrix(a)
    if draw.rng.random() < 0.3:
        return f'file "{saved(draw, transpose(a))}"\''
    return f'file "{saved(draw, a)}"'


def as_steps(runs, lines_of):
    lines = [line for step, repeat in runs for line in [f"step repeat {repeat}", *lines_of(*step)]]
    return lines, [step for step, repeat in runs for _ in range(repeat)]


def matrices(draw, spelling=matrix):
    def lines_of(L, R, Rbar):
        return [f"{name} = {spelling(a)}" for name, a in (("L", L), ("R", R), ("Rbar", Rbar))
                if name == "R" or any(map(any, a))]
    return as_steps(draw.runs(draw.sizes()), lines_of)


def files(draw):
    return matrices(draw, lambda a: from_file(draw, a))


def action(draw, spelling="{0}".format):
    """`spelling` may put another formula in the place of each variable."""
    q = draw.rng.randint(1, 3)

    def terms(factor, a, first, second):
        return "action " + " + ".join(
            f"{v * factor}*{spelling(f'x[{i}]{first}')}*{spelling(f'x[{j - q}]{second}')}"
            for i, row in enumerate(a) for j, v in enumerate(row))

    lines, steps = as_steps(draw.runs([q] * draw.rng.randint(2, 4)), lambda L, R, Rbar: [
        terms(-HALF, L, "", ""), terms(-1, R, "", "'"), terms(HALF, Rbar, "'", "'")])
    return [f"variables x[{q}]", *lines], steps


def dot(u, v):
    return sum((a * b for a, b in zip(u, v)), Number())


def sources(draw):
    """Most have the sources that make a random history a solution. It is kept, with its action."""
    lines, steps = action(draw)
    q, t = len(steps[0][0]), len(steps)
    x, p = ([[Number(draw.rng.randint(-3, 3)) for _ in range(q)] for _ in range(t + 1)] for _ in "xp")
    is_solved, total, result = draw.rng.random() < 0.7, Number(), lines[:1]
    draw.sources = []
    blocks = [lines[k + 1:k + 4] for k in range(1, len(lines), 4) for _ in range(int(lines[k].split()[-1]))]
    for n, ((L, R, Rbar), block) in enumerate(zip(steps, blocks)):
        pre = [dot(u, x[n]) + dot(v, x[n + 1]) for u, v in zip(L, R)]
        post = [dot(u, x[n + 1]) - dot(v, x[n]) for u, v in zip(Rbar, transpose(R))]
        a, b, c = draw.dense(3, q)
        if is_solved:
            a, b = [u - v for u, v in zip(pre, p[n])], [u - v for u, v in zip(p[n + 1], post)]
        if n == 0:  # one source is surely not zero
            a[0], p[0][0] = Number(1), p[0][0] + a[0] - 1
        total += (dot(post, x[n + 1]) - dot(pre, x[n])) * HALF + dot(a, x[n]) + dot(b, x[n + 1]) + c[0]
        draw.sources.append([a, b, c[:1]])
        result += ["step", *block, f"action {c[0]} + " + " + ".join(
            f"{a[i]}*x[{i}] + {b[i]}*x[{i}]'" for i in range(q))]
    draw.history = [x, p, [[total]]] if is_solved else None
    return result, steps


def nonlinear(draw):
    """Each of these is the deviation from the background, to first order."""
    deviations = ["sin({0} - 1)", "log({0})", "({0}^3 - 1)/3", "(2*sqrt({0}) - 2)", "(1 - 1/{0})",
                  "tanh({0} - 1)", "(exp({0} - 1) - 1)"]
    lines, steps = action(draw, lambda x: draw.rng.choice(deviations).format(x))
    return [lines[0], "background x = 1", *lines[1:]], steps


def maps(draw):
    """A kick, a step whose R is triangular with ones on its diagonal, and a kick."""
    q = draw.rng.randint(1, 2)
    one, zero = ([[Number(c * (i == j)) for j in range(q)] for i in range(q)] for c in (1, 0))

    def negated(a):
        return entrywise(Number.__neg__, a)

    def blocks(A, B, C, D):
        return matrix([u + v for u, v in zip(A + C, B + D)])

    def lines_of(L, R, Rbar):
        inverse = [[v if i == j else -v for j, v in enumerate(row)] for i, row in enumerate(R)]
        return [f"map = {blocks(one, zero, Rbar, one)} * {blocks(zero, inverse, negated(transpose(R)), zero)}"
                f" * {blocks(one, zero, negated(L), one)}"]

    runs = draw.runs([q] * draw.rng.randint(2, 3))
    return as_steps([((L, [one[i][:i + 1] + R[i][i + 1:] for i in range(q)], Rbar), repeat)
                     for (L, R, Rbar), repeat in runs], lines_of)


def sites(draw):
    """A stencil on a small torus, whose steps are summed here site by site."""
    rng = draw.rng
    sides = rng.choice([[2], [3], [4], [2, 2], [1, 3]])
    places = list(itertools.product(*map(range, sides)))
    count, axes, lines, steps = rng.randint(1, 4 // len(places)), "ij"[:len(sides)], [], []
    q = count * len(places)

    def factor():
        return rng.randrange(2), rng.randrange(count), [rng.randint(-2, 2) for _ in sides]

    def spelt(later, variable, offsets):
        return f"u[{variable},{','.join(f'{axis}{n:+}' for axis, n in zip(axes, offsets))}]" + "'" * later

    def number(place, later, variable, offsets):
        moved = tuple((a + b) % side for a, b, side in zip(place, offsets, sides))
        return later * q + variable * len(places) + places.index(moved)

    for _ in range(rng.randint(1, 2)):
        terms = [(draw.number(), factor(), factor()) for _ in range(rng.randint(2, 6))]
        K, repeat = [[Number()] * (2 * q) for _ in range(2 * q)], rng.randint(1, 2)
        for (v, a, b), place in itertools.product(terms, places):
            for first, second in (a, b), (b, a):
                K[number(place, *first)][number(place, *second)] -= v
        lines += [f"step repeat {repeat}", *(f"action {v}*{spelt(*a)}*{spelt(*b)}" for v, a, b in terms)]
        steps += [([row[:q] for row in K[:q]], [row[q:] for row in K[:q]],
                   [[-v for v in row[q:]] for row in K[q:]])] * repeat
    return [f"sites {', '.join(axes)} = {', '.join(map(str, sides))}", f"variables u[{count}]", *lines], steps


def field_step(rows, cols, edges, mass):
    """Edges (a, b, weight) number the first slice and then the second."""
    K = [[mass * HALF * (i == j) for j in range(rows + cols)] for i in range(rows + cols)]
    for a, b, weight in edges:
        for i, j, sign in (a, a, 1), (b, b, 1), (a, b, -1), (b, a, -1):
            K[i][j] += weight * sign
    return ([row[:rows] for row in K[:rows]], [row[rows:] for row in K[:rows]],
            [[-v for v in row[rows:]] for row in K[rows:]])


def strips(draw):
    sizes, lines, steps = draw.sizes(), [], []
    for rows, cols in zip(sizes, sizes[1:]):
        space, time, mass = draw.number(), draw.number(), draw.number()
        letters = draw.rng.sample("U" * rows + "D" * cols, rows + cols)
        edges = [(letters[:k].count("U") % rows, rows + letters[:k].count("D") % cols, time)
                 for k in range(rows + cols)]
        edges += [(start + i, start + (i + 1) % size, space * HALF)
                  for start, size in ((0, rows), (rows, cols)) for i in range(size)]
        repeat = draw.rng.choice([1, 2]) if rows == cols else 1
        lines += [f"weight spacelike = {space}", f"weight timelike = {time}", f"mass^2 = {mass}",
                  f"strip {''.join(letters)} repeat {repeat}"]
        steps += [field_step(rows, cols, edges, mass)] * repeat
    return lines, steps


def graph(draw):
    sizes, mass, steps = draw.sizes(), draw.number(), []
    lines = [f"mass^2 = {mass}"]
    lines += ["vertices " + " ".join(f"v{n}{i}" for i in range(size)) for n, size in enumerate(sizes)]
    for n, (rows, cols) in enumerate(zip(sizes, sizes[1:])):
        edges = [(draw.rng.randrange(rows), rows + draw.rng.randrange(cols), draw.number())
                 for _ in range(rows + cols)]
        lines += [f"edge v{n}{a} v{n + 1}{b - rows} = {weight}" for a, b, weight in edges]
        steps.append(field_step(rows, cols, edges, mass))
    return lines, steps


FORMS = [matrices, files, action, nonlinear, maps, sites, strips, graph, sources]
