"""dlce.analyse against the paper, the formulas and dlce-verify."""
import glob
import pickle
import subprocess
from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pytest
import scipy.sparse
import sympy

import dlce

L, R, Rbar = [[-3, -1], [-1, -3]], [[2, 2], [2, 2]], [[3, 1], [1, 3]]  # the paper's example 4


def test_one_step():
    result = dlce.analyse(L=L, R=R, Rbar=Rbar)
    step = result.steps[0]
    assert (result.q, result.propagating, result.dim_solutions, step.rank) == (2, 1, 4, 1)
    assert result.dims == [piece.dim for piece in result.slices] == [3, 3]
    assert type(step.rank) is int and step.multiplicities == [1] and list(step.sigma) == [4, 0]
    X = np.full((2, 2), Fraction(1, 8))
    E = np.block([[-X @ L, X], [-np.transpose(R) - Rbar @ X @ L, Rbar @ X]])
    assert (step.exact("E") == E).all() and (step.E == E).all() and step.E.dtype == float
    assert all(x in ball for x, ball in zip(E.flat, step.balls("E").flat))
    assert np.allclose(step.Wddot @ step.E @ np.linalg.inv(step.Wdot), np.diag([1, 0, 1, 0]))
    assert not (step.C @ result.slices[0].D).any()


def test_ways_to_give_steps():
    text = "step repeat 2\nL = [-3 -1; -1 -3]\nR = [2 2; 2 2]\nRbar = [3 1; 1 3]\nstep\nR = [1/3; 1]"
    last = {"R": [["1/3"], [1]]}
    assert {dlce.analyse(steps=steps).digest for steps in (
        [(L, R, Rbar), (np.array(L), scipy.sparse.csr_matrix(R), Rbar), last],
        iter([{"L": L, "R": R, "Rbar": Rbar, "repeat": 2}, last]))} == {dlce.analyse(text=text).digest}
    assert dlce.analyse(steps=[tuple(map(np.array, (L, R, Rbar)))] * 2).digest == dlce.analyse(
        steps=[(L, R, Rbar)] * 2).digest
    arrays = {"L": scipy.sparse.csr_matrix(L), "R": np.array(R), "Rbar": np.array(Rbar, float)}
    assert dlce.analyse(**arrays).digest == dlce.analyse(dlce.Case("cases/ex4.txt")).digest
    assert dlce.analyse(L=-1, R=1, Rbar=1).steps[0].E.tolist() == [[1, 1], [0, 1]]  # a free particle


@pytest.mark.parametrize("arguments, words", [
    ({}, "give one of"), ({"L": L}, "give one of"), ({"R": R, "text": ""}, "give one of"),
    ({"steps": []}, "at least one"),
    ({"steps": [{"R": R, "Rbarr": R}]}, "step 0: a step is"), ({"steps": 3}, "at least one"),
    ({"text": 3}, "string"),
    ({"L": [[1, 2], [3, 4]], "R": R}, "^L is not symmetric"),
    ({"L": np.eye(3), "R": np.eye(2)}, "L is 3 x 3"),
    ({"steps": [{"R": R}, {"R": [[1]]}]}, "^step 1: R is 1 x 1"), ({"text": "step\nR = [1 2; 3"}, "input:2:"),
    ({"R": R, "set": {"a\nstep": 1}}, "cannot be the name")])
def test_bad_cases(arguments, words):
    with pytest.raises(dlce.Error, match=words):
        dlce.analyse(**arguments)


def test_unknown_names():
    result = dlce.analyse(R=R)
    with pytest.raises(AttributeError, match="did you mean Wdot"):
        result.steps[0].Wdott
    with pytest.raises(dlce.Error, match=r"steps\[n\].rank"):
        result.exact("rank")
    with pytest.raises(IndexError):
        result.steps[1]
    assert {"E", "pinv"} <= set(dir(result.steps[-1]))


@pytest.mark.parametrize("path", sorted(glob.glob("cases/*.txt")))
def test_every_result_of_every_case_has_a_value_or_a_reason(path):
    result = dlce.analyse(path)
    report = subprocess.run(["dlce-verify", path], capture_output=True, text=True).stdout
    assert result.digest in report and f"verdict: {result.verdict}" in report.lower()
    slices = result.slices[1], result.slices[-1]
    for part in result, result.steps[0], *slices, *result.states, *result.boundaries:
        for name in part._keys.keys() - {"dispersion"}:  # that is always a formula
            try:
                doubles, balls = np.array(getattr(part, name)), np.array(part.balls(name))
            except dlce.Error as error:
                assert name in str(error)
                continue
            assert doubles.shape == balls.shape
            if name not in ("D", "null_R", "null_Rt"):  # these are scaled
                assert np.allclose(doubles, balls.astype(float), rtol=1e-15, atol=1e-29), name


def test_a_refuted_claim_gives_a_result():
    result = dlce.analyse(text="step\nR = [1 1; 1 1]\nclaim rank = 2")
    refuted = [statement for statement in result.statements if statement.verdict != "proved"]
    assert result.verdict == "refuted" and len(refuted) == 1 and "claim rank" in refuted[0].text
    assert "1" in refuted[0].detail and result.steps[0].rank == 1


def test_a_change_to_the_input_is_a_warning():
    with pytest.warns(UserWarning, match="1/3"):
        assert dlce.svd([[1 / 3, 1.0], [1.0, 3.0]], rationalise=True).rank == 1


@pytest.mark.parametrize("detail", ["lean", "compact", "full"])
def test_certificates_are_accepted(detail, tmp_path):
    result = dlce.analyse("cases/ex6.txt")
    result.write(tmp_path / "c.json", detail)
    assert result.digest in subprocess.check_output(["dlce-check", tmp_path / "c.json"], text=True)
    assert [path.name for path in tmp_path.iterdir()] == ["c.json"]


def test_a_failed_write_is_an_error(tmp_path):
    for path, format in (tmp_path / "absent" / "x", "report"), ("/dev/full", "report"), (tmp_path / "x",
                                                                                         "pdf"):
        with pytest.raises(dlce.Error):
            dlce.analyse(R=R).write(path, format)


def test_a_result_can_be_pickled():
    assert pickle.loads(pickle.dumps(dlce.analyse(R=R))).steps[0].pinv.tolist() == [[1 / 8] * 2] * 2


def test_a_notebook_shows_the_report_and_the_figure():
    page = ElementTree.fromstring(dlce.analyse("cases/ex6.txt")._repr_html_())  # it is well formed
    words = "".join(page.itertext())
    assert "Verdict: proved" in words and page.findall(".//table") and page.findall(".//{*}svg/{*}title")
    assert "mathjax_ignore" in page.get("class")


def test_a_users_text_stays_text_in_a_notebook():
    name = "<script>alert(1)</script> & $x$ `y` </div>"
    html = dlce.analyse(text=f"name {name}\nstep\nR = [1 2; 3 4]\nclaim rank = 1")._repr_html_()
    page = ElementTree.fromstring(html)
    assert "<script" not in html and page.find("h3").text.startswith(name) and "<details open" in html


def test_constants_can_be_set():
    h = sympy.Symbol("h")
    for case in {"text": "let h = 5\nstep\nR = [1/h]"}, {"R": [[1 / h]]}, {"R": [["1/h"]]}:
        assert dlce.analyse(**case, set={"h": Fraction(1, 20)}).steps[0].exact("R") == [[20]]
    with pytest.raises(dlce.Error, match="k"):
        dlce.analyse(text="let h = 5\nstep\nR = [1/h]", set={"k": 1})


def test_stability():
    """The action (x' - x)^2/2 + x^2/2 gives x'' = 3 x' - x."""
    result = dlce.analyse(L=-2, R=1, Rbar=1, lines="stability\nperiodic")
    assert list(result.exact("transfer_polynomial")) == list(result.transfer_polynomial) == [1, -3, 1]
    assert sympy.sympify(result.exact("growth")) - (3 + sympy.sqrt(5)) / 2 == 0
    assert result.growth == pytest.approx(2.618033988749895, 1e-15) and (result.growth_degree,
                                                                         result.periodic) == (0, 0)
    with pytest.raises(dlce.Error, match="stability"):
        dlce.analyse(R=R).growth


def test_a_symbol_is_the_parameter():
    m = sympy.Symbol("m")
    result = dlce.analyse(R=sympy.Matrix([[m, 1], [2, m]]))
    assert result.steps[0].rank == 2 and list(result.exact("special")) == ["-sqrt(2)", "sqrt(2)"]
    assert list(result.special) == [-2**0.5, 2**0.5] and "Verdict: proved" in result._repr_html_()
    for ask in lambda: result.steps[0].U, lambda: dlce.svd([[m]]):
        with pytest.raises(dlce.Error, match="parameter|value"):
            ask()


def test_intervals_of_stability():
    """The action (x' - x)^2/2 - m (x + x')^2/8 is stable for all m > 0."""
    m = sympy.Symbol("m")
    result = dlce.analyse(L=m / 4 - 1, R=1 + m / 4, Rbar=1 - m / 4, lines="stability")
    assert result.stable.tolist() == result.exact("stable").tolist() == [[0, np.inf]]
    assert 0 in result.balls("stable")[0, 0]


def test_square_roots():
    A = sympy.Matrix([[1, sympy.sqrt(3), 0], [sympy.sqrt(3), 3, 0]])
    f, step = dlce.svd(A), dlce.analyse(R=[["1", "sqrt(3)"], ["sqrt(3)", 3]]).steps[0]
    assert f.rank == 1 and list(f.s) == [4, 0] and np.allclose(f.U * f.s @ f.Vt, np.array(A, float))
    assert sympy.Matrix(sympy.sympify(step.exact("pinv").tolist())) == A[:, :2] / 16
    assert step.R[0, 1] == 3**0.5 and np.allclose(step.R @ step.null_R, 0)
    assert dlce.svd(A + sympy.diag(sympy.Rational(1, 10**60), 0).row_join(sympy.zeros(2, 1))).rank == 2
    long = sympy.Matrix(70, 2, lambda i, j: (i + 1) * sympy.sqrt(2) ** j)
    U, s, Vt = dlce.svd(long)
    assert np.allclose(U * s @ Vt, np.array(long, float)) and np.allclose(U.T @ U, np.eye(2)) and s[1] == 0
    assert dlce.analyse(R=[["m^2 - 5"]], set={"m": sympy.sqrt(5)}).steps[0].rank == 0
    dlce.testing.assert_matches(A, rank=1, sigma=[4, 0])
