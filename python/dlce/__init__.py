"""Proved results about discrete linear canonical evolution, and a verified SVD. See docs/python.md."""

from __future__ import annotations

from typing import Any

from . import testing
from .analysis import Analysis
from .case import Case, as_case
from .entries import Ball, ComplexBall
from .errors import Error, OutOfMemory, Undecided
from .results import SVD, Boundary, Result, Slice, State, Statement, Step

__all__ = ["svd", "analyse", "testing", "Case", "SVD", "Result", "Step", "Slice", "State", "Boundary",
           "Statement", "Ball", "ComplexBall", "Error", "Undecided", "OutOfMemory"]


def svd(A: Any, digits: int = 30, *, jobs: int = 1, **options: Any) -> SVD:
    """Proves the rank and an SVD of a matrix, or of a matrix file, with radii of at most 10^-digits.

    U, s and Vt have the shapes of numpy.linalg.svd(A, full_matrices=False). A may be complex.
    The options are those of Case. With `radius`, the balls and the counts hold for every matrix within it.
    """
    analysis = Analysis(as_case(A, **options), digits, jobs)
    if analysis.facts["steps"] > 1:
        raise Error("this case has several steps, so use dlce.analyse")
    return SVD(analysis)


def analyse(case: Any = None, *, digits: int = 30, jobs: int = 1, **options: Any) -> Result:
    """Proves a case: a path, a Case, or the arguments of Case, such as R= or action=.

    A refuted or undecided claim still gives a result, whose `verdict` and `statements` say so.
    """
    return Result(Analysis(as_case(case, **options), digits, jobs))
