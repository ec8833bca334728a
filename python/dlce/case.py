"""A case, from a file or from memory."""

from __future__ import annotations

import functools
import os
import re
from typing import Any, Iterable, Mapping, Sequence

from . import worker
from .action import source_of_action
from .entries import entry_text
from .errors import Error
from .source import Source, as_step, checked_name, source_of_steps

SYMMETRISE, RATIONALISE = 1, 2


class Case:
    """Time-steps, given in one of five ways.

    path:       a case file or a matrix file
    text:       the text of a case file
    L, R, Rbar: one step; an L or Rbar that is left out is zero
    steps:      several, each as (L, R, Rbar) or as a dict, which may also have "repeat"
    action:     a SymPy expression, which is taken `repeat` times, or a list with one for each step.
                `variables` is a dict from each variable to the same on the next slice

    A matrix is a NumPy array, a SciPy sparse matrix, a SymPy matrix, or a list of rows of integers,
    fractions, floats or strings such as "1/3", "0.1" and "sqrt(3)/2". Each is taken exactly, and copied.
    `lines` are more lines of a case file such as "stability".
    `set`, `symmetrise` and `rationalise` are the options of dlce-verify.
    `radius` says how far each entry of R may be off: a number, a matrix of them, or a pathlib.Path to one.
    """

    __module__ = "dlce"

    def __init__(self, path: str | os.PathLike[str] | None = None, *, text: str | None = None, L: Any = None,
                 R: Any = None, Rbar: Any = None, steps: Iterable[Any] | None = None,
                 action: Any = None, variables: Mapping[Any, Any] | None = None, repeat: int = 1,
                 lines: str = "", set: Mapping[str, Any] | None = None, symmetrise: bool = False,
                 rationalise: bool = False, radius: Any = None) -> None:
        if sum(way is not None for way in (path, text, R, steps, action)) != 1 or (
                R is None and (L is not None or Rbar is not None)):
            raise Error("give one of: a path, text=, R= (with L= and Rbar=, unless they are zero), steps= or "
                        "action=")
        if action is None and (variables is not None or repeat != 1):
            raise Error("variables and repeat go with action=")
        if not isinstance(lines, str) or (lines and (path is not None or text is not None)):
            raise Error("lines must be a string, and goes with R=, steps= or action=")
        if not isinstance(set, (Mapping, type(None))):
            raise Error('set must be a dict, such as {"h": "1/20"}')
        values = {checked_name(str(name)): entry_text(value, str(name))
                  for name, value in (set or {}).items()}
        self._settings = [f"{name}={value}".encode() for name, value in values.items()]
        self._flags = SYMMETRISE * bool(symmetrise) | RATIONALISE * bool(rationalise)
        self._folder = working_folder()
        self._path = b"input" if path is None else checked_path(path)
        self._radii = None if radius is None else radii_of(radius)
        if path is not None:
            self._source = Source(None)
        elif text is not None:
            if not isinstance(text, str):
                raise Error("text must be a string")
            self._source = Source(text.encode(errors="surrogatepass"))
        elif action is not None:
            self._source = source_of_action(action, variables, repeat, values, lines)
        elif R is not None:
            self._source = source_of_steps([as_step((L, R, Rbar), "")], values, lines)
        else:
            given = list(steps) if isinstance(steps, Iterable) and not isinstance(steps, Mapping) else []
            if not given:
                raise Error("steps must be a list of at least one step")
            checked = [as_step(step, f"step {n}: ") for n, step in enumerate(given)]
            self._source = source_of_steps(checked, values, lines)

    def __repr__(self) -> str:
        return f"<dlce.Case {os.fsdecode(self._path)}>"

    @functools.cached_property
    def steps(self) -> Sequence[Any]:
        """(L, R, Rbar) for each step, padded to q x q: in doubles, or with a parameter as formulas."""
        from .results import matrices_of  # that module needs this one
        return matrices_of(self)

    def _sent(self) -> tuple[object, ...]:
        radii = self._radii and self._radii._sent()
        return self._path, self._source.data, self._flags, self._settings, self._folder, radii

    def _ask(self, name: str, *arguments: object) -> tuple[worker.Worker, Any]:
        """A request whose first argument is this case."""
        try:
            return worker.ask(name, self._sent(), *arguments)
        except Error as error:
            raise type(error)(self._source.reworded(str(error))) from None


def radii_of(radius: Any) -> Case:
    if isinstance(radius, os.PathLike):
        return Case(radius)
    try:
        radii = Case(R=radius)
    except Error as error:
        raise Error(re.sub(r"\bR\b", "radius", str(error), count=1)) from None
    radii._path = b"radius"
    return radii


def working_folder() -> bytes:
    try:
        return os.getcwdb()
    except FileNotFoundError:
        return b"/"


def checked_path(path: Any) -> bytes:
    try:
        encoded: bytes = os.fsencode(path)
    except (TypeError, UnicodeError):
        raise Error(f"{repr(path)[:60]} is not a path; give a matrix as R=") from None
    if b"\0" in encoded:
        raise Error("a path cannot hold a zero byte")
    return b"./-" if encoded == b"-" else encoded  # never standard input


def as_case(given: Any, **options: Any) -> Case:
    """A Case as it is, a path as its file, and anything else as the matrix R."""
    if isinstance(given, Case):
        if options:
            raise Error(f"give {', '.join(options)} to dlce.Case")
        return given
    if given is None or isinstance(given, (str, bytes, os.PathLike)):
        return Case(given, **options)  # type: ignore[arg-type]
    if "R" in options:
        raise Error("R is given twice")
    return Case(R=given, **options)
