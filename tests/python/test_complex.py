"""Complex matrices and radii, against constructions and mpmath. dlce-check judges each certificate."""
import subprocess
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import scipy.io
import scipy.linalg
import scipy.sparse
import sympy

import dlce


@pytest.fixture(autouse=True)
def many_digits():
    with mpmath.workdps(70):
        yield


def checked(f, folder):
    """What dlce-check says of the certificate, which must be about the same case."""
    f.write(folder / "certificate.json", "full")
    said = subprocess.check_output(["dlce-check", folder / "certificate.json"], text=True)
    assert f.digest in said
    return said


def gaussian(rng, m, n):
    return rng.integers(-9, 10, (m, n)) + 1j * rng.integers(-9, 10, (m, n))


def true_svd(A):
    U, s, Vt = mpmath.svd_c(mpmath.matrix(A.tolist()))
    return np.array(U.tolist()), list(s), np.array(Vt.tolist())


def middle(ball):
    if isinstance(ball, dlce.ComplexBall):
        return mpmath.mpc(middle(ball.real), middle(ball.imag))
    return mpmath.mpf(ball.mid.numerator) / ball.mid.denominator


def holds_pair(balls, u, vt):
    """Whether the balls of one u and v^H hold these, in the phase that brings them nearest."""
    overlap = sum(middle(ball) * x.conjugate() for ball, x in zip(balls[0], u))
    overlap += sum(middle(ball).conjugate() * x for ball, x in zip(balls[1], vt))
    phase = overlap / abs(overlap) if overlap else 1
    return all((x if isinstance(ball, dlce.ComplexBall) else x.real) in ball
               for ball, x in zip([*balls[0], *balls[1]], [*(u * phase), *(vt / phase)]))


@pytest.mark.parametrize("m, n, r", [(1, 1, 1), (5, 5, 5), (5, 5, 2), (7, 3, 3), (3, 7, 2), (3, 2, 0),
                                     (200, 4, 2), (2, 150, 1), (60, 70, 60)])
def test_a_complex_svd_has_the_shapes_of_numpy(m, n, r, tmp_path):
    rng = np.random.default_rng(m * n + r)
    A = gaussian(rng, m, r) @ gaussian(rng, r, n)
    f, theirs = dlce.svd(A), np.linalg.svd(A, full_matrices=False)
    U, s, Vt = f
    assert (f.rank, f.shape, f.multiplicities, f.verdict) == (r, (m, n), [1] * r, "proved")
    assert [(part.shape, part.dtype) for part in f] == [(part.shape, part.dtype) for part in theirs]
    assert np.allclose(s, theirs[1], rtol=1e-12, atol=1e-10) and not s[r:].any()
    assert np.allclose(U * s @ Vt, A, rtol=0, atol=1e-10)
    for gram in U.conj().T @ U, Vt @ Vt.conj().T:
        assert np.allclose(gram, np.eye(min(m, n)), rtol=0, atol=1e-13)
    assert f"complex {m} x {n} matrix R, of rank {r}." in checked(f, tmp_path)


@pytest.mark.parametrize("digits", [3, 15, 40])
def test_complex_balls_hold_the_true_svd(digits):
    rng = np.random.default_rng(digits)
    A = (rng.standard_normal((6, 4)) + 1j * rng.standard_normal((6, 4))) * [1, 1e-5, 1e-10, 1e-15]
    f, (U, s, Vt) = dlce.svd(A, digits), true_svd(A)
    for k, ball in enumerate(f.balls("s")):
        assert s[k] in ball and ball.rad <= 1.02 * 10.0**-digits
        assert holds_pair((f.balls("U")[:, k], f.balls("Vt")[k]), U[:, k], Vt[k])
        first = next(x for x in f.Vt[k] if abs(x) ** 2 > 1 / (2 * np.pi * 6))
        assert first.real > 0 and abs(first.imag) <= 10.0**-digits


@pytest.mark.parametrize("values", [[3, 3, 1, 0], [2, 2, 2, 2], [1 + 2**-40, 1, 1, 2**-40]])
def test_complex_multiplicities_are_exact(values, tmp_path):
    unitary = np.array([1, 1j, -1, -1j])[np.outer(range(4), range(4)) % 4] / 2
    A = unitary * values @ (unitary[::-1] * [1, 1j, -1, 1])
    f, distinct = dlce.svd(A), sorted(set(values) - {0}, reverse=True)
    assert f.s.tolist() == values and f.multiplicities == [values.count(value) for value in distinct]
    assert np.allclose(f.U * f.s @ f.Vt, A) and np.allclose(f.Vt @ f.Vt.conj().T, np.eye(4))
    checked(f, tmp_path)


def test_rounds_go_on_after_the_convention_has_rotated_the_vectors():
    circulant = scipy.linalg.circulant(np.random.default_rng(1).standard_normal(90))
    for A, parts in (circulant * (1 + 2j), 1), (np.kron(circulant, [[1, -2], [2, 1]]), 2):
        assert sorted(dlce.svd(A, digits=8).multiplicities) == [parts] * 2 + [2 * parts] * 44


def test_blocks_and_real_entries_in_a_complex_matrix(tmp_path):
    A = np.array([[0, 2, 0, 0], [1j, 0, 0, 1], [0, 0, 0, 0], [0, 0, 2j, 0], [1, 0, 0, 1j]])
    f = dlce.svd(A)
    assert list(f.exact("s")) == [2, 2, "sqrt(2)", "sqrt(2)"] and np.allclose(f.U * f.s @ f.Vt, A)
    assert f.nearest("U")[0, 0] == 1
    checked(f, tmp_path)
    assert dlce.svd(A.real + 0j).digest != dlce.svd(A.real).digest


def test_every_way_to_give_a_complex_matrix_agrees(tmp_path):
    A = np.array([[1.5, -2j, 0], [2j, 0.25, 3 - 4j], [0, 3 + 4j, -1]])
    writers = {"a.npy": np.save, "a.npz": np.savez_compressed, "a.txt": np.savetxt,
               "a.csv": lambda path, A: np.savetxt(path, A, delimiter=","),
               "a.tsv": lambda path, A: np.savetxt(path, A, "%g", delimiter="\t"),
               "f.npy": lambda path, A: np.save(path, np.asfortranarray(A.astype(">c8"))),
               "a.mtx": scipy.io.mmwrite,
               "g.mtx": lambda path, A: scipy.io.mmwrite(path, A, symmetry="general"),
               "s.mtx": lambda path, A: scipy.io.mmwrite(path, scipy.sparse.coo_matrix(A)),
               "s.npz": lambda path, A: scipy.sparse.save_npz(path, scipy.sparse.dia_matrix(A)),
               "a.mat": lambda path, A: scipy.io.savemat(path, {"A": A, "z": 1j}, do_compression=True),
               "4.mat": lambda path, A: scipy.io.savemat(path, {"A": A}, format="4"),
               "s.mat": lambda path, A: scipy.io.savemat(path, {"A": scipy.sparse.csc_matrix(A)}),
               "t.mat": lambda path, A: scipy.io.savemat(path, {"A": scipy.sparse.csc_matrix(A)}, format="4")}
    digest = dlce.svd(A).digest
    for name, write in writers.items():
        write(str(tmp_path / name), A)
        assert dlce.svd(tmp_path / name).digest == digest, name
    for given in (A.tolist(), A.astype(np.clongdouble), scipy.sparse.csr_matrix(A), mpmath.matrix(A.tolist()),
                  sympy.Matrix(A).applyfunc(sympy.nsimplify)):
        assert dlce.svd(given).digest == digest
    assert list(dlce.svd([[Fraction(1, 3) + sympy.I / 4]]).exact("s")) == [Fraction(5, 12)]


def test_steps_stay_real(tmp_path):
    A = np.array([[1, 1j], [1j, 1]])
    np.save(tmp_path / "a.npy", A)
    for case in ({"L": np.eye(2), "R": A}, {"L": A, "R": np.eye(2)}, {"R": A, "lines": "stability"},
                 {"steps": [(np.eye(2), A, np.eye(2))] * 2}, {"text": f'step\nR = file "{tmp_path}/a.npy"'}):
        with pytest.raises(dlce.Error, match="complex.*steps are real"):
            dlce.analyse(**case)
    with pytest.raises(dlce.Error, match="a complex matrix is no step"):
        dlce.analyse(A).steps[0].pinv
    with pytest.raises(dlce.Error, match="needs real matrices"):
        dlce.testing.assert_matches(A, rank=2)


def changes(A, radii, rng):
    """Inside the radii, at their corners, and at the corners that move each value and mix each pair most."""
    U, _, Vt = np.linalg.svd(A)
    ways = [np.ones(A.shape), *(rng.standard_normal(A.shape) for _ in range(2))]
    if np.iscomplexobj(A):
        ways.append(gaussian(rng, *A.shape))
    for k in range(min(A.shape)):
        ways += [np.outer(U[:, k], Vt[k]), np.outer(U[:, k], Vt[k - 1]) + np.outer(U[:, k - 1], Vt[k])]
    exact = np.vectorize(mpmath.mpmathify, otypes=[object])
    unit = np.vectorize(lambda x: x / abs(x) if x else x, otypes=[object])
    for way in ways:
        for size in 1, -1, rng.random(A.shape):
            yield exact(A) + unit(exact(way)) * exact(radii) * size


@pytest.mark.parametrize("seed", range(16))
def test_everything_within_the_radii_lies_in_the_balls(seed, tmp_path):
    rng = np.random.default_rng(seed)
    m, n = rng.integers(1, 5, 2)
    r = rng.integers(1, min(m, n) + 1)
    left = gaussian(rng, m, r)
    A = left @ gaussian(rng, r, n) if seed % 2 else left.real @ rng.random((r, n))
    size = 10.0 ** rng.choice([-20, -6, -1, 0, 1])
    uneven = rng.random((m, n)) ** 4 * (rng.random((m, n)) < 0.7) + np.eye(m, n) / 9
    radius = size if seed % 4 < 2 else size * uneven
    radii = np.broadcast_to(radius, A.shape)
    f, norm = dlce.svd(A, radius=radius), np.linalg.norm(radii, 2)
    assert f"at least {f.rank_at_least}, and at most {f.rank_at_most}." in checked(f, tmp_path)
    assert all(ball.rad < 1.02 * norm for ball in f.balls("s"))
    assert f.rank_at_least >= (f.s > 1.02 * norm).sum()
    s, U, Vt = map(f.balls, ("s", "U", "Vt"))
    for changed in changes(A, radii, rng):
        true_U, true_s, true_Vt = true_svd(changed)
        assert f.rank_at_least <= sum(x > 1e-60 for x in true_s) <= f.rank_at_most
        for k in range(min(m, n)):
            assert (true_s[k] if true_s[k] > 1e-60 else 0) in s[k]
            assert holds_pair((U[:, k], Vt[k]), true_U[:, k], true_Vt[k])


def test_the_bounds_are_reached():
    f = dlce.svd([[1, 1], [1, 1]], radius="1/4")
    top, zero = f.balls("s")
    assert "2.5" in top and "1.5" in top and "2.51" not in top and 0 in zero and "0.5" in zero
    assert dlce.svd([[1]], radius=1).rank_at_least == 0 and dlce.svd([[1]], radius="0.999").rank == 1


def test_only_values_that_are_apart_have_sharp_vectors():
    f = dlce.svd(np.diag([9, 4, 4, 2.001, 2, 0]), radius=1e-3)
    assert [ball.rad < 0.01 for ball in f.balls("U")[0]] == [True] + [False] * 5
    assert (f.rank_at_least, f.rank_at_most, f.verdict, f.s[0]) == (5, 6, "undecided", 9)
    assert "rank 5 to 6" in repr(f)
    for ask in lambda: f.rank, lambda: f.multiplicities, lambda: f.exact("s"), lambda: f.nearest("U"):
        with pytest.raises(dlce.Undecided, match="radii"):
            ask()


def test_without_the_svd_there_are_no_intervals():
    """The Kronecker square has double values, and one long entry puts their proof past the limit."""
    v, values = np.arange(1, 8).astype(object), [Fraction(p, 140) for p in (1, 2, 3, 5, 7, 11, 13)]
    A = (140 * np.eye(7, dtype=int) - 2 * np.outer(v, v)) * values
    rows = scipy.linalg.block_diag(np.kron(A, A), [[Fraction(1)]])
    rows[-1, -1] = 200 + Fraction(1, 10**30000)
    with pytest.raises(dlce.Undecided, match="would pass the limit"):
        dlce.svd(rows, radius=1e-9)


def test_zeros_in_the_radii_keep_the_rank():
    A = [[1, 2, 0], [3, 4, 0], [5, 7, 0]]
    f = dlce.svd(A, radius=1e-9 * np.array(A))
    assert (f.rank, f.verdict, f.multiplicities, f.balls("s")[2].rad) == (2, "proved", [1, 1], 0)
    assert dlce.svd([[1, 1], [1, 1]], radius=0).exact("s").tolist() == [2, 0]


@pytest.mark.parametrize("steps, propagating", [
    ([{"L": -1, "R": 1, "Rbar": 1, "repeat": 9}, {"R": "sqrt(2)"}], 1), ([{"R": [[1, 0, 2], [0, 1, 0]]}], 2),
    ([{"R": [[1, 1], [1, 1]]}], None), ([{"R": [[1, 1]]}, {"R": [[1], [-1]]}], None)])
def test_counts_hold_within_the_radii_or_are_undecided(steps, propagating, tmp_path):
    r = dlce.analyse(steps=steps, radius=1e-3)
    assert f"steps are {'the same' if propagating else 'undecided'}" in checked(r, tmp_path)
    assert r.verdict == ("proved" if propagating else "undecided") and r.verdict in repr(r)
    if propagating:
        assert r.propagating == propagating
    for ask in [lambda: r.steps[0].pinv] + [lambda: r.propagating] * (not propagating):
        with pytest.raises(dlce.Undecided, match="within the radii"):
            ask()


@pytest.mark.parametrize("radius, words", [
    (-1, "negative"), ([[1, -1], [1, 1]], "negative"), ([[1, 1]], "are 1 x 2, but its R is 2 x 2"),
    (1j, "real number"), (np.nan, "NaN"), ([1, 2], "radius must be a matrix"), ("sqrt(2)", "radii are")])
def test_bad_radii_are_errors(radius, words):
    with pytest.raises(dlce.Error, match=words):
        dlce.svd(np.eye(2), radius=radius)
