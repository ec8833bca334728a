"""Decides whether what a certificate says is true, from the definitions and with the tests' own arithmetic.

It raises AssertionError if not. An SVD is shown to lie in the balls by a closed form, which it verifies.
In a lean step it is computed to 80 decimals instead, so the singular values may be any algebraic numbers.
"""
from fractions import Fraction
from math import isqrt

from exact import J, Mat, above, beside, blocks, diagonal, identity, zeros
from reference import History, Step
from spectrum import NEGLIGIBLE, approx_nearest_basis, approx_singular_spaces, polynomial

read = Mat.read


def signed_square(x):
    return x * abs(x)


def squares(form, by_row):
    """A closed form's entries x as x|x|, which determines them."""
    rational, roots = form[0].map(signed_square), diagonal(form[1])
    assert all(x > 0 for x in form[1])
    return roots @ rational if by_row else rational @ roots


def read_closed(node):
    return read(node["rational"], len(node["roots"])), [Fraction(x) for x in node["roots"]]


def assert_in_ball(square, mid, rad):
    mid, rad = Fraction(mid), Fraction(rad)
    assert signed_square(mid - rad) <= square <= signed_square(mid + rad)


def assert_basis(node, basis):
    claimed = read(node)
    assert claimed.n == basis.n and claimed.span() == basis.span()


def assert_svd(node, step, tolerance):
    (U, a), (V, b), values = step.U, step.V, node["singular_values"]
    sigma_squared = [v for v, m in zip(step.squares, step.multiplicities)
                     for _ in range(m)] + [0] * (step.q - step.r)
    assert diagonal(a) @ U.T @ U == diagonal(b) @ V.T @ V == identity(step.q)
    assert squares((step.R @ V, b), False) == squares(step.U, False) @ diagonal(sigma_squared)
    assert [value["multiplicity"] for value in values] == step.multiplicities
    for value, square in zip(values, step.squares):
        assert_in_ball(square, value["mid"], value["rad"])
        assert Fraction(value["rad"]) ** 2 <= tolerance**2 * min(1, square)
    assert [Fraction(c) for c in node["witness"]["polynomial"]] == polynomial(step.R)
    for key, form in step.closed_forms().items():
        truth = squares(form, key[0] == "W")
        if key in node.get("closed_form", ()):
            assert squares(read_closed(node["closed_form"][key]), key[0] == "W") == truth
        if key in node:
            assert Fraction(node[key]["rad"]) <= tolerance
            for true_row, row in zip(truth.a, read(node[key]["mid"]).a, strict=True):
                for square, mid in zip(true_row, row, strict=True):
                    assert_in_ball(square, mid, node[key]["rad"])


def true_step(node, known_form, tolerance):
    form = node.get("closed_form", known_form)
    step = Step(read(node["L"]), read(node["R"]), read(node["Rbar"]), form["sigma_squared"])
    step.U, step.V = read_closed(form["U"]), read_closed(form["V"])
    assert step.L == step.L.T and step.Rbar == step.Rbar.T
    assert node["rank"] == step.r and read(node["pinv"]) == step.X
    assert_basis(node["null_R"], step.R.kernel())
    assert_basis(node["null_Rt"], step.R.T.kernel())
    assert_svd(node, step, tolerance)
    if "E" in node:
        q, D = step.q, diagonal([1] * step.r + [0] * (step.q - step.r))
        A, B = read(node["Wdot_rational"])[:q, q:].T, read(node["Wddot_rational"])[q:, q:].T
        assert A.T @ step.R @ B == D and B @ D @ A.T == step.X
        assert all(read(node[key]) == M for key, M in {**step.exact_formulas(), **step.adapted(A, B)}.items())
    return step


def assert_near(M, mid, rad):
    assert all(abs(v) <= Fraction(rad) + NEGLIGIBLE for _, _, v in (M - mid).entries())


def true_lean_step(node, q, tolerance):
    L, R, Rbar, U, V = (read(M)
                        for M in (node["L"], node["R"], node["Rbar"], node["U"]["mid"], node["V"]["mid"]))
    m, n, r = node["rows"], node["cols"], node["rank"]
    assert [(M.m, M.n) for M in (L, R, Rbar, U, V)] == [(m, m), (m, n), (n, n), (m, r), (n, r)]
    assert L == L.T and Rbar == Rbar.T and r == R.rank() and max(m, n) <= q
    for key, M in ("null_R", R), ("null_Rt", R.T):
        if key in node:
            assert_basis(node[key], M.kernel())
    assert [Fraction(c) for c in node["witness"]["polynomial"]] == polynomial(R)
    assert all(Fraction(node[key]["rad"]) <= tolerance for key in "UV")
    spaces, first = approx_singular_spaces(R), 0
    assert [value["multiplicity"] for value in node["singular_values"]] == [space.n for _, space in spaces]
    for value, (sigma, space) in zip(node["singular_values"], spaces):
        owned, first = slice(first, first + space.n), first + space.n
        basis = approx_nearest_basis(space, V[:, owned])
        assert Fraction(value["rad"]) <= tolerance * min(1, sigma)
        assert_near(Mat([[sigma]]), Mat([[value["mid"]]]), value["rad"])
        assert_near(basis, V[:, owned], node["V"]["rad"])
        assert_near(1 / sigma * R @ basis, U[:, owned], node["U"]["rad"])
    return Step(L.padded(q), R.padded(q), Rbar.padded(q))


def assert_witness(witness, history):
    q, prime = history.q, int(witness["prime"])
    assert all(prime % d for d in range(2, isqrt(prime) + 1))
    whole = zeros((history.t + 1) * q, 0)
    for item in witness["gauge"]:
        x = [[v] for column in read(item["x"]).T.a for v in column]
        whole = beside(whole,
                       Mat([[0]] * (item["from"] * q) + x + [[0]] * (whole.m - item["from"] * q - len(x))))
    assert (history.hessian(0, history.t) @ whole).is_zero() and whole.rank() == whole.n
    for item in witness["windows"]:
        i, j, x = item["from"], item["to"], read(item["x"])
        X = above(zeros(q, x.n), x)
        assert (history.hessian(i, j) @ X)[:-q, :].is_zero() and history.states(X, j, i).rank() == X.n


def assert_effective(node, history):
    q, (II, IB, BB) = history.q, history.split_hessian(node["from"], node["to"])
    L, R, Rbar, Gamma = (read(node[key], 2 * q) for key in ("L", "R", "Rbar", "constraints"))
    assert_basis(Gamma.T.dense(), (IB.T @ II.kernel()).span())
    allowed = Gamma.kernel()
    assert (allowed.T @ (BB - IB.T @ II.pinv() @ IB - blocks(-L, -R, -R.T, Rbar)) @ allowed).is_zero()
    T, Z, Y = (read(node["witness"][key], n)
               for key, n in (("interior", 2 * q), ("null", Gamma.m), ("multipliers", Gamma.m)))
    assert (II @ Z).is_zero() and Z.T @ IB == Gamma and II @ T + IB == Y @ Gamma


def assert_global(node, history):
    X, pairs = history.solutions(0, history.t), history.propagating(0, history.t)
    assert (node["dim_solutions"], node["propagating"]) == (X.n, pairs)
    for n, claimed in zip(range(history.t + 1), node["slices"], strict=True):
        counts, basis, null = history.counts(X, n)
        assert all(claimed[key] == count for key, count in counts.items())
        if "solutions" in node:
            assert_basis(claimed["basis"], basis)
            assert_basis(claimed["null"], null)
        for key, directions in claimed.get("directions", {}).items():
            assert_basis(directions, history.direction_maps(n)[key].kernel())
    if "solutions" in node:
        assert_basis(node["solutions"], X)
        Y = history.states(read(node["solutions"]), 0)
        assert history.omega(Y, Y).entries() == J(pairs).entries()
    if "witness" in node:
        assert_witness(node["witness"], history)
    if "effective" in node:
        assert_effective(node["effective"], history)


def assert_true(certificate, known_forms):
    """known_forms[n] is a closed form to try for step n if the certificate has none."""
    steps, tolerance = [], Fraction(1, 10 ** certificate["digits"])
    for node, form in zip(certificate["steps"], known_forms, strict=True):
        if "same_as" in node:
            steps.append(steps[node["same_as"]])
        elif certificate.get("detail") == "lean":
            steps.append(true_lean_step(node, certificate["q"], tolerance))
        else:
            steps.append(true_step(node, form, tolerance))
    assert all(step.q == certificate["q"] for step in steps)
    assert_global(certificate["global"], History(steps))
    for state in certificate.get("states", ()):
        for key, matrix, n in ("ydot", "Wdot", state["slice"]), ("yddot", "Wddot", state["slice"] - 1):
            if key in state:
                W, roots = steps[n].closed_forms()[matrix]
                assert n >= 0 and squares(read_closed(state[key]),
                                          True) == squares((W @ read(state["y"]), roots), True)
