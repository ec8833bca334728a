"""dlce.testing, with the manual's implementation in NumPy."""
import json
import runpy
import subprocess
from fractions import Fraction

import numpy as np
import pytest
import sympy

import dlce
from dlce.testing import assert_matches, suite

one_step = runpy.run_path("docs/examples/evolution.py")["one_step"]


@pytest.mark.parametrize("case", suite("easy"), ids=str)
def test_a_right_program_passes(case):
    assert_matches(case, [one_step(*step) for step in case.steps], require=["rank", "E"])


def test_the_suite_is_that_of_dlce_gen(tmp_path):
    subprocess.run(["dlce-gen", "suite", tmp_path], check=True)
    assert sorted(map(str, suite())) == sorted(path.stem for path in tmp_path.iterdir())
    assert len(suite("hard", "extreme")) + len(suite("easy")) == len(suite())
    with pytest.raises(dlce.Error, match="easy, hard, extreme"):
        suite("simple")


def test_a_failure_has_the_words_of_dlce_compare():
    wrong = {"rank": 1, "E": np.eye(6).tolist()}
    run = subprocess.run(["dlce-compare", "cases/ex2.txt", "-"], input=json.dumps(wrong), capture_output=True,
                         text=True)
    with pytest.raises(AssertionError, match="FAILED +E") as failure:
        assert_matches("cases/ex2.txt", **wrong)
    assert str(failure.value) == run.stdout.rstrip()


def test_options():
    R = np.diag([1, 2.0**-40])
    assert_matches(R, sigma=[1, 2.0**-41])
    assert_matches(R, sigma=[1.0001, 0], tol=1e-3)
    for options in {"sigma": [1.0001, 0]}, {"sigma": [1, 2.0**-41], "each_value": True}, {"rank": 2,
                                                                                          "require": "E"}:
        with pytest.raises(AssertionError):
            assert_matches(R, **options)


def test_kinds_of_results():
    case = dlce.Case(R=[[1, 1], [-1, 1]])
    assert_matches(case, {"rank": np.int64(2)}, sigma=[sympy.sqrt(2)] * 2, null_R=np.zeros((2, 0)),
                   tol="1e-100",
                   pinv=np.array([[1, -1], [1, 1]]) * Fraction(1, 2), propagating=2)
    for nan in np.array([np.nan, 1]), [np.float32("inf"), 1]:
        with pytest.raises(AssertionError, match="FAILED +sigma"):
            assert_matches(case, sigma=nan)


@pytest.mark.parametrize("results, words", [
    ({"rank": 1, "Wdott": [[1]]}, "Wdott.*Wdot"), ({}, "no result"), ({"rank": None}, "rank: None"),
    ({"sigma": np.ones(3, complex)}, "not a real"), ({"rank": 1, "tol": 2}, "tol"),
    ({"rank": 1, "require": ["Q"]}, "Q"),
    ({"E_7": [[1]]}, "step 7")])
def test_mistakes_in_the_test_are_errors(results, words):
    with pytest.raises(dlce.Error, match=words):
        assert_matches("cases/ex2.txt", **results)
