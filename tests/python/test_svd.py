"""dlce.svd against constructions, NumPy and mpmath."""
import math
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import scipy.sparse
import sympy

import dlce


def of_rank(m, n, r):
    rng = np.random.default_rng(m * n + r)
    return rng.integers(-9, 10, (m, r)) @ rng.integers(-9, 10, (r, n))


@pytest.mark.parametrize("m, n, r",
                         [(1, 1, 1), (5, 5, 5), (5, 5, 2), (7, 3, 3), (3, 7, 3), (7, 4, 2), (4, 7, 2),
                                     (3, 2, 0), (200, 4, 4), (200, 4, 2), (4, 200, 1), (5000, 3, 2),
                          (100, 2, 0)])
def test_it_has_the_shapes_of_numpy_and_is_an_svd(m, n, r):
    A = of_rank(m, n, r)
    f, theirs = dlce.svd(A), np.linalg.svd(A, full_matrices=False)
    U, s, Vt = f
    assert (f.rank, f.shape) == (r, (m, n))
    assert [part.shape for part in f] == [part.shape for part in theirs]
    assert np.allclose(s, theirs[1], rtol=1e-12, atol=1e-10) and not s[r:].any()
    assert np.allclose(U * s @ Vt, A, rtol=0, atol=1e-11)
    for gram in U.T @ U, Vt @ Vt.T:
        assert np.allclose(gram, np.eye(min(m, n)), rtol=0, atol=1e-13)


def test_the_first_rows_of_a_long_matrix_may_be_zero():
    A = np.vstack([np.zeros((3, 3), int), of_rank(100, 3, 2)])
    U, s, Vt = dlce.svd(A)
    assert np.allclose(U * s @ Vt, A) and np.allclose(U.T @ U, np.eye(3)) and np.allclose(Vt @ Vt.T,
                                                                                          np.eye(3))


@pytest.mark.parametrize("n", [10, 33, 80, 129])
def test_single_precision(n):
    A = np.random.default_rng(n).random((n, n), np.float32)
    assert np.allclose(dlce.svd(A).s, np.linalg.svd(A.astype(float), compute_uv=False), rtol=0, atol=1e-12)


def as_fraction(x):
    return int(mpmath.sign(x)) * int(x.man) * Fraction(2) ** int(x.exp)  # they may be gmpy2's


def test_doubles_and_balls_agree_with_mpmath():
    hilbert = [[Fraction(1, i + j + 1) for j in range(9)] for i in range(9)]
    f = dlce.svd(hilbert, digits=40)
    with mpmath.workdps(100):
        U, s, _ = mpmath.svd_r(mpmath.hilbert(9))
        true = {"s": [as_fraction(x) for x in s],
                "U": [as_fraction(U[i, j] * mpmath.sign(U[0, j] * f.U[0, j])) for i in range(9)
                      for j in range(9)]}
    for name, values in true.items():
        assert list(getattr(f, name).flat) == list(f.nearest(name).flat) == [float(x) for x in values]
        for ball, x in zip(f.balls(name).flat, values):
            assert x in ball and x + 3 * ball.rad not in ball and ball.rad <= 1.02e-40
    with pytest.raises(dlce.Undecided, match="no form in rationals"):
        f.exact("s")


def test_nearest_settles_what_the_balls_leave_open():
    f = dlce.svd([[1, "1e-40"], ["1e-40", 2]])  # the off-diagonal entries of U are +-1e-40, to 80 digits
    assert abs(f.U[0, 0]) <= 1e-30 and abs(f.nearest("U")[0, 0]) == 1e-40
    assert dlce.svd([[2**53 + 1]]).nearest("s")[0] == 2**53  # a tie goes to the even double
    assert dlce.svd([[1, 1], [0, 1]], digits=3).nearest("s")[0] == float((1 + Decimal(5).sqrt()) / 2)


def test_a_singular_value_near_a_tie_is_still_the_nearest_double():
    with mpmath.workdps(100):
        true = mpmath.svd_r(mpmath.matrix([[1, 1], [1, 1 + 2**-52]]), compute_uv=False)
        assert list(dlce.svd([[1, 1], [1, 1 + 2**-52]]).s) == [float(as_fraction(x)) for x in true]


def test_exact_forms():
    f = dlce.svd([[1, 1, 0], [-3, 3, 0]])
    assert list(f.exact("s")) == ["3*sqrt(2)", "sqrt(2)"]
    U, s, Vt = (sympy.Matrix(sympy.sympify(f.exact(name).tolist())) for name in ("U", "s", "Vt"))
    assert U * sympy.diag(*s) * Vt == sympy.Matrix([[1, 1, 0], [-3, 3, 0]])


@pytest.mark.parametrize("entry, value", [
    (0.1, Fraction(0.1)), ("0.1", Fraction(1, 10)), (" -1/3", Fraction(-1, 3)),
    ("2^10 - 1/2", Fraction(2047, 2)),
    (Decimal("1E+2"), 100), (Fraction(2, 7), Fraction(2, 7)), (2**64 + 1, 2**64 + 1), (True, 1),
    (5e-324, Fraction(5e-324)),
    (np.float32(0.1), Fraction(13421773, 2**27)), (np.uint64(2**64 - 1), 2**64 - 1), (np.True_, 1),
    (sympy.Rational(1, 3), Fraction(1, 3)), (sympy.Float(0.1), Fraction(0.1)),
    (mpmath.mpf(-0.1), Fraction(-0.1))])
def test_every_kind_of_entry_is_taken_exactly(entry, value):
    assert dlce.analyse(R=[[entry, 0], [0.5, 1]]).steps[0].exact("R").tolist() == [[value, 0], [0.5, 1]]


A = np.array([[1, 0, 2], [0, 0, -3]])


@pytest.mark.parametrize("same", [
    A.astype(kind) for kind in ("i1", ">i4", "f2", "f4", "f8", np.longdouble, object, str)] + [
    np.asfortranarray(A), np.repeat(A, 2, axis=1)[:, ::2], A.tolist(), list(A), tuple(map(tuple, A)),
        sympy.Matrix(A),
    sympy.SparseMatrix(A), mpmath.matrix(A.tolist()), np.ma.array(A),
    scipy.sparse.coo_matrix(([1, 1, 1, -3], ([0, 0, 0, 1], [0, 2, 2, 2])))] + [
    scipy.sparse.csr_matrix(A).asformat(form) for form in ("csr", "csc", "lil", "dok", "dia", "bsr")])
def test_every_kind_of_matrix_is_the_same_case(same):
    assert dlce.svd(same).digest == dlce.analyse(text="step\nR = [1 0 2; 0 0 -3]").digest


def test_long_floats_and_integers_lose_nothing():
    tiny = np.finfo(np.longdouble).eps
    assert dlce.svd(np.array([[1, 1], [1, 1 + tiny]], np.longdouble)).rank == 2
    assert dlce.svd([[7**6000]]).exact("s")[0] == 7**6000  # too long for str and int
    assert dlce.svd([[2**60, 2**60 + 1], [1.0, 1.0]]).rank == 2


def test_a_file(tmp_path):
    np.save(tmp_path / "A.npy", A)
    assert dlce.svd(tmp_path / "A.npy").digest == dlce.svd(A).digest


@pytest.mark.parametrize("bad, words", [
    ([[1, math.nan]], r"R\[0, 1\]"), (np.array([[np.inf]]), "(?i)inf"), ([[1j, None]], "None"),
    (np.full((2, 2), complex(1, np.nan)), "NaN"), ([[1, 2], [3]], "rows of one length"),
    ([], "must be a matrix"),
    ([[]], "no entries"), (np.ones((2, 2, 2)), r"\(2, 2, 2\)"), (None, "give one of"), ([[None]], "None"),
    (object(), "not a finite real"), ({1: 2}, "not a finite real"),
    ([[1, 2], [3, "1/0"]], r"^R\[1, 1\]: .*zero"),
    ([[1, "two"]], r"^R\[0, 1\]: "), ([[""]], "not a finite"), ([["1 2"]], r"^R\[0, 0\]: "),
    ([["1,5"]], "1,5"),
    ([["1]]\nclaim rank = [[0"]], "not a finite"), ([["1) + (2"]], "not a finite"),
    ([["1 # 2"]], "not a finite"),
    ([[sympy.sqrt(2) * sympy.I]], r"R\[0, 0\]"), ([[sympy.oo]], r"R\[0, 0\]"), ([[Decimal("NaN")]], "NaN"),
    ([[mpmath.inf]], "inf"),
    (np.ma.array([[1, 2]], mask=[[0, 1]]), "masked"), ("absent.txt", "No such file"), ("a\0b", "zero byte"),
    (list(np.ma.array([[1, 2]], mask=[[0, 1]])), "masked"),
    ([[sympy.Symbol("I"), sympy.I]], r"R\[0, 1\]: I is no real"),
    ([[sympy.Symbol("E"), 2 * sympy.E]], r"R\[0, 1\]: E is no real"),
    ([[sympy.Symbol("x"), sympy.Symbol("x", positive=True)]], "two different symbols"),
    ("-", "No such file"), ("cases/ex6.txt", "several steps")])
def test_bad_input_is_an_error(bad, words):
    with pytest.raises(dlce.Error, match=words):
        dlce.svd(bad)


@pytest.mark.parametrize("options",
                         [{"digits": 0}, {"digits": 1.5}, {"digits": 2**64 + 30}, {"jobs": -1},
                          {"jobs": "2"}])
def test_bad_options(options):
    with pytest.raises(dlce.Error, match="whole number"):
        dlce.svd(A, **options)


def test_limits_are_undecided():
    for matrix, digits in (A, 10**6), (scipy.sparse.eye(10**5), 30), ([["1e999999999"]], 30):
        with pytest.raises(dlce.Undecided, match="limit"):
            dlce.svd(matrix, digits)
