"""The SVD of any small rational matrix to some 80 decimals, by a method that neither program uses."""
from fractions import Fraction
from math import isqrt, lcm

from exact import Mat, identity

NEGLIGIBLE = Fraction(1, 10**80)


def root(x):
    """Exact if it is rational, else to 100 decimals."""
    x = Fraction(x)
    exact = Fraction(isqrt(x.numerator), isqrt(x.denominator))
    return exact if exact * exact == x else Fraction(isqrt(int(x * 10**200)), 10**100)


def rounded(x, decimals=100):
    return Fraction(round(x * 10**decimals), 10**decimals)


def approx_eigenpairs(G):
    """Jacobi's rotations. Gives the eigenvalues and, as columns, the eigenvectors."""
    V = identity(G.n)
    while True:
        size, i, j = max([(0, 0, 0)] + [(abs(v), i, j) for i, j, v in G.entries() if i < j])
        if size < NEGLIGIBLE / 10**10:
            return [G.a[k][k] for k in range(G.n)], V
        cotangent = (G.a[j][j] - G.a[i][i]) / (2 * G.a[i][j])
        tangent = rounded((1 if cotangent >= 0 else -1) / (abs(cotangent) + root(cotangent**2 + 1)))
        turn = identity(G.n)
        turn.a[i][i] = turn.a[j][j] = cosine = rounded(1 / root(tangent**2 + 1))
        turn.a[i][j], turn.a[j][i] = tangent * cosine, -tangent * cosine
        G, V = (turn.T @ G @ turn).map(rounded), (V @ turn).map(rounded)


def approx_singular_spaces(R):
    """Each distinct non-zero singular value, descending, with an orthonormal basis of its right vectors."""
    squares, V = approx_eigenpairs(R.T @ R)
    groups = []
    for k in sorted(range(R.n), key=lambda k: -squares[k])[: R.rank()]:
        if not groups or squares[groups[-1][0]] - squares[k] > NEGLIGIBLE:
            groups.append([])
        groups[-1].append(k)
    return [(root(squares[group[0]]), V[:, group]) for group in groups]


def approx_nearest_basis(space, target):
    """The orthonormal basis of the space that is nearest to `target`, if that is close to one."""
    turn = space.T @ target
    assert turn.rank() == turn.n
    for _ in range(8):
        turn = (Fraction(1, 2) * (turn + turn.inverse().T)).map(rounded)
    assert all(abs(v) < NEGLIGIBLE for _, _, v in (turn.T @ turn - identity(turn.n)).entries())
    return space @ turn


def polynomial(R):
    """The witness of obligation 5, exactly: the first linear relation between G, G^2, and so on."""
    d = lcm(*(v.denominator for _, _, v in R.entries()))
    powers = [d * d * R.T @ R]
    while (relation := Mat([sum(power.a, []) for power in powers]).T.kernel()).n == 0:
        powers.append(powers[-1] @ powers[0])
    return [] if len(powers) - 1 == R.rank() else relation.T.a[0]
