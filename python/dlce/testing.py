"""Tests your own implementation against proved results, as dlce-compare does."""

from __future__ import annotations

import functools
import json
import math
from typing import Any, Iterable, Mapping

import numpy as np

from . import binding, worker
from .case import Case, as_case
from .entries import is_expression, number_text
from .errors import Error, Undecided
from .results import Matrices
from .source import is_binary, is_sparse

__all__ = ["assert_matches", "suite", "SuiteCase", "Matrices"]

EACH_VALUE = 1  # DLCE_COMPARE_EACH_VALUE
EXPRESSION_DIGITS = 1020  # beyond the finest tolerance


def as_json(value: Any, name: str) -> Any:
    if isinstance(value, Mapping):
        return {str(key): as_json(item, str(key)) for key, item in value.items()}
    if is_sparse(value):
        value = value.toarray()
    if isinstance(value, np.ndarray) and value.dtype.kind == "f" and is_binary(value):
        return value.tolist()
    if hasattr(value, "tolist") and not isinstance(value, np.generic):
        return as_json(value.tolist(), name)
    if isinstance(value, (list, tuple, range)):
        return [as_json(item, name) for item in value]
    if isinstance(value, (str, float)):
        return value
    if isinstance(value, np.floating) and not np.isfinite(value):
        return math.nan
    if is_expression(value) and not value.is_Rational:
        value = value.evalf(EXPRESSION_DIGITS)
    text = number_text(value)
    if text is None:
        raise Error(f"{name}: {repr(value)[:60]} is not a real number")
    return text


def assert_matches(case: Any, results: Any = None, /, *, tol: Any = 1e-9, require: str | Iterable[str] = (),
                   each_value: bool = False, **named: Any) -> None:
    """Raises AssertionError, in the words of dlce-compare, unless each result is right for the case.

    The case is a path, a Case or a matrix. Results are given by name, as in rank=1 or E_2=E. `results` may
    hold more: a dict of them, or a list with a dict for each step. An unknown name is an Error.
    `tol`, `require` and `each_value` are the options of dlce-compare.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    if not isinstance(results, (Mapping, list, tuple, type(None))):
        raise Error("results must be a dict, or a list with a dict for each step")
    given = {"steps": results} if isinstance(results, (list, tuple)) else dict(results or {})
    if twice := given.keys() & named.keys():
        raise Error(f"{min(twice)} is given twice")
    required = require if isinstance(require, str) else ",".join(map(str, require))
    _, (status, report) = as_case(case)._ask(
        "compare", json.dumps(as_json({**given, **named}, "")).encode(), str(tol).encode(), required.encode(),
        EACH_VALUE * bool(each_value))
    if status != binding.OK:
        raise (AssertionError if status == binding.FALSE else Undecided)(report.rstrip())


class SuiteCase(Case):
    """A case of the conformance suite. Its str is its name."""

    def __init__(self, name: str, text: bytes) -> None:
        super().__init__(text=text.decode())
        self.name = name

    def __repr__(self) -> str:
        return self.name


@functools.lru_cache(maxsize=None)
def suite_texts() -> dict[str, bytes]:
    return dict(worker.ask("suite")[1])


def suite(*grades: str) -> list[SuiteCase]:
    """The cases of `dlce-gen suite` of these grades: "easy", "hard" or "extreme". With none, all of them."""
    grade_of = {name: name.partition("-")[0] for name in suite_texts()}
    for grade in grades:
        if grade not in grade_of.values():
            known = ", ".join(dict.fromkeys(grade_of.values()))
            raise Error(f"there is no grade {grade!r}; there are {known}")
    return [SuiteCase(name, text)
            for name, text in suite_texts().items() if not grades or grade_of[name] in grades]
