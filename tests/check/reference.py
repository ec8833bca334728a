"""Writes true certificates from the definitions.

Unless they are lean, the squared singular values must be rational, and given.
The global results come from solving all the equations of motion in one piece, not from a sweep.
"""
from fractions import Fraction

from exact import J, Mat, above, beside, blocks, diagonal, identity, zeros
from spectrum import approx_singular_spaces, polynomial, root, rounded

PRIME = 2**31 - 1


def orthogonalise(basis):
    result = basis[:, :0]
    for k in range(basis.n):
        v = basis[:, [k]]
        result = beside(result, v - result @ result.pinv() @ v)
    return result


def unit_roots(M):
    return [1 / sum(v * v for v in column) for column in M.T.a]


class Step:
    """L, R, Rbar and every result about them. A closed form is a pair (rational, roots)."""

    def __init__(self, L, R, Rbar, sigma_squared=()):
        self.L, self.R, self.Rbar = L, R, Rbar = [M if isinstance(M, Mat) else Mat(M) for M in (L, R, Rbar)]
        self.q, self.r, self.X = R.n, R.rank(), R.pinv()
        self.squares = [Fraction(v) for v in sigma_squared]
        spaces = [orthogonalise((R.T @ R - v * identity(R.n)).kernel()) for v in self.squares]
        self.multiplicities = [space.n for space in spaces]
        V1 = beside(zeros(R.n, 0), *spaces)
        U, V = beside(R @ V1, orthogonalise(R.T.kernel())), beside(V1, orthogonalise(R.kernel()))
        self.U, self.V = (U, unit_roots(U)), (V, unit_roots(V))

    def exact_formulas(self):
        L, R, Rbar, X = self.L, self.R, self.Rbar, self.X
        P, Pbar = identity(self.q) - R @ X, identity(self.q) - X @ R
        return {
            "C": beside(-P @ L, P),
            "Cbar": beside(-Pbar @ Rbar, Pbar),
            "E": blocks(-X @ L, X, -R.T - Rbar @ X @ L, Rbar @ X),
            "Ebar": blocks(X.T @ Rbar, -X.T, R + L @ X.T @ Rbar, -L @ X.T),
        }

    def adapted(self, A, B):
        zero = zeros(self.q, self.q)
        return {
            "Wdot_rational": blocks(-A.T @ self.L, A.T, -A.inverse(), zero),
            "Wddot_rational": blocks(B.inverse(), zero, -B.T @ self.Rbar, B.T),
        }

    def rational_bases(self):
        A = beside(self.R.span(), self.R.T.kernel())
        return A, beside(self.X @ A.inverse().T[:, :self.r], self.R.kernel())

    def closed_forms(self):
        (U, a), (V, b), r, zero = self.U, self.V, self.r, zeros(self.q, self.q)
        bar = [v for v, m in zip(self.squares, self.multiplicities) for _ in range(m)] + [1] * (self.q - r)
        return {
            "U": self.U,
            "V": self.V,
            "F": (above(V, self.Rbar @ V)[:, r:], b[r:]),
            "Fbar": (above(U, self.L @ U)[:, r:], a[r:]),
            "Wdot": (blocks(-U.T @ self.L, U.T, -U.T, zero), a + a),
            "Wddot": (blocks(V.T, zero, -V.T @ self.Rbar, V.T),
                      [x * s for x, s in zip(b, bar)] + [x / s for x, s in zip(b, bar)]),
        }

    def certificate(self, digits, full, closed, write):
        forms = {key: form for key, form in self.closed_forms().items() if full or key in "UV"}
        fine = f"1e-{digits + 6}"
        step = {
            "L": write(self.L), "R": write(self.R), "Rbar": write(self.Rbar), "rank": self.r,
            "null_R": write(self.R.kernel()), "null_Rt": write(self.R.T.kernel()), "pinv": write(self.X),
            "singular_values": [{"mid": str(rounded(root(v), digits + 12)), "rad": fine, "multiplicity": m}
                                for v, m in zip(self.squares, self.multiplicities)],
            "witness": {"polynomial": [str(c) for c in polynomial(self.R)]},
        }
        for key, (rational, roots) in forms.items():
            factors = diagonal([root(x) for x in roots])
            mid = factors @ rational if key[0] == "W" else rational @ factors
            step[key] = {"mid": write(mid.map(lambda v: rounded(v, digits + 12))),
                         "rad": fine if key in "UV" else f"1e-{digits + 1}"}
        if full:
            for key, M in {**self.exact_formulas(), **self.adapted(*self.rational_bases())}.items():
                step[key] = write(M)
        if closed:
            step["closed_form"] = {key: write_closed(*form, write) for key, form in forms.items()}
            step["closed_form"]["sigma_squared"] = [str(v) for v in self.squares]
        return step

    def natural_shape(self):
        """The fewest rows and columns, at least one, outside which L, R and Rbar are zero."""
        return [max([1] + [i + 1 for i, _, _ in beside(*side).entries()])
                for side in ((self.L, self.R), (self.Rbar, self.R.T))]

    def lean(self, digits, write):
        (m, n), r, fine = self.natural_shape(), self.r, f"1e-{digits + 6}"
        R = self.R[:m, :n]
        spaces = approx_singular_spaces(R)
        step = {
            "rows": m, "cols": n, "L": write(self.L[:m, :m]), "R": write(R), "Rbar": write(self.Rbar[:n, :n]),
            "rank": r, "witness": {"polynomial": [str(c) for c in polynomial(R)]},
            "singular_values": [{"mid": str(rounded(sigma, digits + 12)), "rad": fine, "multiplicity": V.n}
                                for sigma, V in spaces],
        }
        for key, mid in (("U", beside(zeros(m, 0), *(1 / sigma * R @ V for sigma, V in spaces))),
                         ("V", beside(zeros(n, 0), *(V for _, V in spaces)))):
            step[key] = {"mid": write(mid.map(lambda v: rounded(v, digits + 12))), "rad": fine}
        if r < min(m, n):
            step.update({"null_R": write(R.kernel())} if n <= m else {"null_Rt": write(R.T.kernel())})
        return step


def write_closed(rational, roots, write=Mat.dense):
    return {"rational": write(rational), "roots": [str(x) for x in roots]}


class History:
    """Solutions over steps, each of which needs only L, R and Rbar."""

    def __init__(self, steps):
        self.steps, self.q, self.t = steps, steps[0].R.n, len(steps)

    def hessian(self, i, j):
        q = self.q
        H = zeros((j - i + 1) * q, (j - i + 1) * q)
        for n, step in enumerate(self.steps[i:j]):
            for row, col, v in blocks(-step.L, -step.R, -step.R.T, step.Rbar).entries():
                H.a[n * q + row][n * q + col] += v
        return H

    def solutions(self, i, j):
        return self.hessian(i, j)[self.q:-self.q, :].kernel()

    def states(self, X, n, i=0):
        """y_n of solutions that start on slice i."""
        q, at = self.q, (n - i) * self.q
        x = X[at:at + q, :]
        if at + q < X.m:
            return above(x, self.steps[n].L @ x + self.steps[n].R @ X[at + q:at + 2 * q, :])
        return above(x, self.steps[n - 1].Rbar @ x - self.steps[n - 1].R.T @ X[at - q:at, :])

    def from_rest(self, i, j):
        X = self.solutions(i, j)
        return X @ self.states(X, i, i).kernel()

    def omega(self, Y, Z):
        return Y.T @ J(self.q) @ Z

    def propagating(self, i, j):
        Y = self.states(self.solutions(i, j), i, i)
        return self.omega(Y, Y).rank() // 2

    def symplectic_solutions(self):
        rest = self.solutions(0, self.t)
        firsts = seconds = rest[:, :0]
        while True:
            Y = self.states(rest, 0)
            form = self.omega(Y, Y)
            if form.is_zero():
                return beside(firsts, seconds, rest)
            i, j, v = form.entries()[0]
            firsts, seconds = beside(firsts, rest[:, [i]]), beside(seconds, 1 / v * rest[:, [j]])
            rest = rest @ form[[i, j], :].kernel()

    def counts(self, X, n):
        """The counts of slice n, and bases of D_n and of its null space."""
        q, basis = self.q, self.states(X, n).span()
        null = (basis @ self.omega(basis, basis).kernel()).span()
        sides = [M for step in self.steps[n:n + 1] for M in (step.L, step.R)]
        sides += [M for step in self.steps[max(n - 1, 0):n] for M in (step.Rbar, step.R.T)]
        counts = {"real": sum(any(row) for row in beside(*sides).a), "dim": basis.n, "first_class": null.n,
                  "second_class": 2 * q - basis.n - null.n}
        if n < self.t:
            free = self.from_rest(n, self.t)
            unfixed = free[q:2 * q, :].rank()
            gauge = (free @ self.states(free, self.t, n).kernel())[q:2 * q, :].rank()
            counts.update(fixed=q - self.steps[n].R.rank() - unfixed, gauge=gauge, open=unfixed - gauge)
        return counts, basis, null

    def direction_maps(self, n):
        maps = {"before": self.steps[n - 1].R, "after": self.steps[n].R.T,
                "hessian": self.steps[n - 1].Rbar - self.steps[n].L}
        pairs = {f"{a}_{b}": above(maps[a], maps[b])
                 for a, b in (("before", "after"), ("before", "hessian"), ("after", "hessian"))}
        return {**maps, **pairs, "all": above(*maps.values())}

    def gauge(self):
        """Distinct starts and distinct ends, so that each interval holds as many as it can."""
        q, by_end = self.q, {}
        for row in reversed(self.hessian(0, self.t)[:, q:-q].kernel().span().T.a):
            while (end := max(j for j, v in enumerate(row) if v)) in by_end:
                row = [u - row[end] / by_end[end][end] * v for u, v in zip(row, by_end[end])]
            by_end[end] = row
        for end, row in reversed(by_end.items()):
            first = min(j for j, v in enumerate(row) if v) // q
            yield first + 1, Mat([row[n * q:(n + 1) * q] for n in range(first, end // q + 1)]).T

    def windows(self):
        bounds = [(n, n + 1, step.R.rank()) for n, step in enumerate(self.steps)]
        for i, j in [(0, n) for n in range(1, self.t + 1)] + [(n, self.t) for n in range(self.t - 1, 0, -1)]:
            if self.propagating(i, j) < min(bound for a, b, bound in bounds if i <= a and b <= j):
                X = self.from_rest(i, j)
                X = X[:, self.states(X, j, i).echelon()[1]]
                bounds.append((i, j, self.q - X.n))
                yield i, j, X[self.q:, :]

    def split_hessian(self, i, j):
        """H_II, H_IB and H_BB."""
        H, q = self.hessian(i, j), self.q
        boundary = [*range(q), *range(H.n - q, H.n)]
        return H[q:-q, q:-q], H[q:-q, boundary], H[boundary, boundary]

    def effective(self, i, j, write):
        q, (II, IB, BB) = self.q, self.split_hessian(i, j)
        T, kernel = -II.pinv() @ IB, II.kernel()
        Gamma, K = (kernel.T @ IB).echelon()[0], BB + IB.T @ T
        Z, Y = kernel @ (Gamma @ (kernel.T @ IB).pinv()).T, (II @ T + IB) @ Gamma.pinv()
        return {"from": i, "to": j, "L": write(-K[:q, :q]), "R": write(-K[:q, q:]), "Rbar": write(K[q:, q:]),
                "constraints": write(Gamma),
                "witness": {"interior": write(T), "null": write(Z), "multipliers": write(Y)}}

    def certificate(self, bases, write):
        X = self.symplectic_solutions()
        result = {"dim_solutions": X.n, "propagating": self.propagating(0, self.t), "slices": [], "witness": {
            "prime": str(PRIME), "gauge": [{"from": n, "x": write(x)} for n, x in self.gauge()],
            "windows": [{"from": i, "to": j, "x": write(x)} for i, j, x in self.windows()]}}
        for n in range(self.t + 1):
            counts, basis, null = self.counts(X, n)
            if bases:
                result["solutions"] = write(X)
                counts.update(basis=write(basis), null=write(null))
            if bases and 0 < n < self.t:
                counts["directions"] = {key: write(M.kernel()) for key, M in self.direction_maps(n).items()}
            result["slices"].append(counts)
        return result


def state(steps, n, y):
    result = {"slice": n, "y": y.dense()}
    for key, matrix, index in (("ydot", "Wdot", n), ("yddot", "Wddot", n - 1)):
        if 0 <= index < len(steps):
            rational, roots = steps[index].closed_forms()[matrix]
            result[key] = write_closed(rational @ y, roots)
    return result


def write_system(steps, digits, write_step, whole):
    return {
        "format": "dlce-certificate", "version": 1, "name": "reference", "q": steps[0].q, "digits": digits,
        "steps": [write_step(step) if steps.index(step) == n else {"same_as": steps.index(step)}
                  for n, step in enumerate(steps)],
        "global": whole,
    }


def certificate(steps, digits=10, full=False, closed=False, bases=False, effective=None, states=(),
                write=Mat.dense):
    history = History(steps)
    result = write_system(steps, digits, lambda step: step.certificate(digits, full, closed, write),
                          history.certificate(bases, write))
    if effective:
        result["global"]["effective"] = history.effective(*effective, write)
    if states:
        result["states"] = [state(steps, n, Mat([y]).T) for n, y in states]
    return result


def lean_certificate(steps, digits=10, write=Mat.dense):
    whole = History(steps).certificate(False, write)
    if len(steps) == 1:
        del whole["witness"]
    return {**write_system(steps, digits, lambda step: step.lean(digits, write), whole),
            "version": 2, "detail": "lean"}


def random_steps(rng, q, t):
    """Sparse, so that constraints, gauge freedom and losses of propagation all occur."""

    def symmetric():
        M = Mat([[rng.choice([0, 0, 0, 0, 0, 0, 0, 1, -1, Fraction(1, 2)]) for _ in range(q)]
                 for _ in range(q)])
        return M + M.T

    def step():
        values = [rng.choice([0, 1, 1, 1, -1, 2, Fraction(1, 3)]) for _ in range(q)]
        R = diagonal(values)[rng.sample(range(q), q), rng.sample(range(q), q)]
        if rng.random() < 0.3:
            v = Mat([[rng.randint(1, 2)] for _ in range(q)])
            R = R - 2 * v @ v.pinv() @ R
        return Step(symmetric(), R, symmetric(), sorted({v * v for v in values if v}, reverse=True))

    pool = [step() for _ in range(rng.randint(1, t))]
    return [rng.choice(pool) for _ in range(t)]
