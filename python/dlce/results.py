"""What is proved about a case. The names of the results come from the library's table."""

from __future__ import annotations

import difflib
import functools
import os
import tempfile
from typing import Any, Callable, Iterator, NamedTuple, Sequence, overload

import numpy as np
from numpy.typing import NDArray

from .analysis import Analysis, Form, Scope, keys
from .case import Case
from .entries import as_sympy
from .errors import Error

VERDICTS = ("proved", "refuted", "unreadable", "undecided")  # by dlce_status
FORMATS = {"report": 0, "tap": 1, "full": 2, "compact": 3, "latex": 4, "document": 5, "svg": 6, "lean": 7,
           "html": 8}  # dlce_format
PARTS: dict[int, str] = {Scope.STEP: "steps", Scope.STATE: "states", Scope.BOUNDARY: "boundaries"}


class Statement(NamedTuple):
    verdict: str  # "proved", "refuted" or "undecided"
    text: str
    detail: str


class Results:
    """Each result is an attribute, in doubles or as a formula, and is computed when it is first read."""

    def __init__(self, analysis: Analysis, n: int, names: dict[str, str]) -> None:
        self._analysis, self._n, self._keys = analysis, n, names

    def _unknown(self, name: object) -> str:
        meant = difflib.get_close_matches(str(name), self._keys, 1)
        if parts := PARTS.get(keys().get(str(name), Scope.CASE)):
            meant = [f"{parts}[n].{name}"]
        return f"there is no result {name!r} here" + "".join(f"; did you mean {word}?" for word in meant)

    def _value(self, name: str, form: Form) -> Any:
        if not isinstance(name, str) or name not in self._keys:
            raise Error(self._unknown(name))
        return self._analysis.value(self._keys[name], self._n, form)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._keys:
            raise AttributeError(self._unknown(name))
        return vars(self).setdefault(name, self._analysis.plain_value(self._keys[name], self._n))

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._keys})

    def nearest(self, name: str) -> Any:
        """Doubles that are each proved to be the nearest. That can take many more digits."""
        return self._value(name, Form.NEAREST_DOUBLES)

    def exact(self, name: str) -> Any:
        """Fractions, and strings such as "sqrt(2)/2". Undecided if there is no such form."""
        return self._value(name, Form.EXACT_TEXT)

    def sympy(self, name: str) -> Any:
        """The same as a SymPy matrix or expression, in the symbols that the case was given with."""
        return as_sympy(self.exact(name), self._analysis.case._source.symbols)

    def balls(self, name: str) -> Any:
        """A Ball for each entry."""
        return self._value(name, Form.BALL_TEXT)


RANK_BOUNDS = {name: name for name in ("rank_at_least", "rank_at_most")}


def count_text(results: Results, name: str) -> str:
    """With radii a count may be undecided, and a complex matrix has none."""
    try:
        return str(getattr(results, name))
    except Error:
        return "?"


def rank_text(results: Results) -> str:
    least, most = results.rank_at_least, results.rank_at_most
    return f"rank {least} to {most}" if least < most else f"rank {least}"


def names_of(*scopes: Scope) -> dict[str, str]:
    return {key: key for key, scope in keys().items() if scope in scopes}


class Step(Results):
    """Step n leads from slice n to slice n + 1."""

    rank: int
    rank_at_least: int
    rank_at_most: int

    def __init__(self, analysis: Analysis, n: int) -> None:
        super().__init__(analysis, n, {**names_of(Scope.STEP), **RANK_BOUNDS})

    def __repr__(self) -> str:
        return f"<dlce.Step {self._n}: {rank_text(self)}>"


class Slice(Results):
    dim: int

    def __init__(self, analysis: Analysis, n: int) -> None:
        super().__init__(analysis, n, {**names_of(Scope.SLICE), "dim": "dims"})

    @property
    def variables(self) -> list[str]:
        return self._analysis.names("variables", self._n)

    def __repr__(self) -> str:
        return f"<dlce.Slice {self._n}: dim {count_text(self, 'dim')}>"


class State(Results):
    """What follows from a line `state` of the case."""

    def __init__(self, analysis: Analysis, n: int) -> None:
        super().__init__(analysis, n, names_of(Scope.STATE))

    def __repr__(self) -> str:
        return f"<dlce.State {self._n}>"


class Boundary(Results):
    """Likewise for a line `boundary`. Its keys may go without "boundary_"."""

    def __init__(self, analysis: Analysis, n: int) -> None:
        names = names_of(Scope.BOUNDARY)
        super().__init__(analysis, n, {**names, **{key.removeprefix("boundary_"): key for key in names}})

    def __repr__(self) -> str:
        return f"<dlce.Boundary {self._n}>"


class Matrices(NamedTuple):
    L: NDArray[Any]
    R: NDArray[Any]
    Rbar: NDArray[Any]


def matrices_of_step(analysis: Analysis, n: int) -> Matrices:
    return Matrices(*(analysis.plain_value(name, n) for name in Matrices._fields))


def matrices_of(case: Case) -> Sequence[Matrices]:
    analysis = Analysis(case, digits=1, jobs=1)
    return Parts(matrices_of_step, analysis, analysis.facts["steps"], "(L, R, Rbar)")


class Parts(Sequence[Any]):
    """Steps, slices or the like. There may be a million, so each is made when it is asked for."""

    def __init__(self, kind: Callable[[Analysis, int], Any], analysis: Analysis, count: int,
                 name: str = "") -> None:
        self._name = name or f"dlce.{kind.__name__}"
        self._kind, self._analysis, self._numbers = kind, analysis, range(count)
        self._made: dict[int, Any] = {}

    def __len__(self) -> int:
        return len(self._numbers)

    @overload
    def __getitem__(self, index: int) -> Any: ...

    @overload
    def __getitem__(self, index: slice) -> list[Any]: ...

    def __getitem__(self, index: int | slice) -> Any:
        if isinstance(index, slice):
            return [self[n] for n in self._numbers[index]]
        n = self._numbers[index]
        return self._made[n] if n in self._made else self._made.setdefault(n, self._kind(self._analysis, n))

    def __repr__(self) -> str:
        return f"<{len(self)} of {self._name}>"


class Whole(Results):
    """What belongs to a whole analysis: its statements, and what can be written about it."""

    def __init__(self, analysis: Analysis, n: int, names: dict[str, str]) -> None:
        super().__init__(analysis, n, names)
        facts = analysis.facts
        self.verdict: str = VERDICTS[facts["status"]]
        self.digest: str = "sha256:" + facts["digest"]
        self.notes: list[str] = facts["notes"]
        self.statements = [Statement(VERDICTS[status], *words) for status, *words in facts["statements"]]

    def _written(self, format: str) -> bytes:
        if not isinstance(format, str) or format not in FORMATS:
            raise Error(f"there is no format {format!r}; there are {', '.join(FORMATS)}")
        data: bytes = self._analysis.ask("write", FORMATS[format])
        return data

    def text(self, format: str = "report") -> str:
        """As "report", "tap", "html", "latex", a LaTeX "document", "svg", or a certificate: "lean", "compact"
        or "full"."""
        return self._written(format).decode(errors="replace")

    def write(self, path: str | os.PathLike[str], format: str) -> None:
        """Writes text(format). A file that exists is replaced only once all is written."""
        data = self._written(format)
        try:
            replace_file(os.path.realpath(path), data)
        except (OSError, TypeError, ValueError) as error:
            raise Error(f"{path}: {getattr(error, 'strerror', error)}") from None

    def __str__(self) -> str:
        return self.text()

    def _repr_html_(self) -> str:
        return self.text("html")


def replace_file(path: str, data: bytes) -> None:
    if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe
        with open(path, "wb") as stream:
            stream.write(data)
        return
    with tempfile.TemporaryDirectory(dir=os.path.dirname(path), prefix=".dlce-") as folder:
        with open(os.path.join(folder, "part"), "wb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if os.path.exists(path):
            os.chmod(stream.name, os.stat(path).st_mode)
        os.replace(stream.name, path)


class Result(Whole):
    """From dlce.analyse. A count of slices, such as `dims`, is a list with an entry for each."""

    propagating: int
    dim_solutions: int
    dims: list[int]

    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis, -1, names_of(Scope.CASE, Scope.SLICE))
        self.q: int = analysis.facts["q"]
        self.steps: Sequence[Step] = Parts(Step, analysis, analysis.facts["steps"])
        self.slices: Sequence[Slice] = Parts(Slice, analysis, analysis.facts["steps"] + 1)
        self.states: Sequence[State] = Parts(State, analysis, analysis.facts["states"])
        self.boundaries: Sequence[Boundary] = Parts(Boundary, analysis, analysis.facts["boundaries"])

    @functools.cached_property
    def variables(self) -> list[str]:
        """Their names on slice 0, in the order of every vector and matrix."""
        return self._analysis.names("variables", 0)

    @functools.cached_property
    def parameters(self) -> list[str]:
        """The names of those without a value."""
        return self._analysis.names("parameters", 0)

    def __repr__(self) -> str:
        steps = f"{len(self.steps)} step{'s' * (len(self.steps) > 1)}"
        propagating = count_text(self, "propagating")
        return f"<dlce.Result {self.verdict}: q = {self.q}, {steps}, {propagating} propagating>"


class SVD(Whole):
    """From dlce.svd. It unpacks as U, s, Vt."""

    rank: int
    rank_at_least: int
    rank_at_most: int
    U: NDArray[Any]  # complex if the matrix is
    s: NDArray[np.float64]
    Vt: NDArray[Any]  # then it is the conjugate transpose of V
    singular_values: NDArray[np.float64]  # the distinct ones that are not zero
    multiplicities: list[int]

    def __init__(self, analysis: Analysis) -> None:
        names = {name: name for name in ("rank", "singular_values", "multiplicities")}
        super().__init__(analysis, 0, {**names, **RANK_BOUNDS, "U": "svd_U", "s": "svd_s", "Vt": "svd_Vt"})
        self.s = self._value("s", Form.DOUBLES)  # at once, so that a parameter without a value is refused
        self.shape: tuple[int, int] = analysis.facts["rows"], analysis.facts["cols"]

    def __iter__(self) -> Iterator[NDArray[Any]]:
        return iter((self.U, self.s, self.Vt))

    def __repr__(self) -> str:
        return f"<dlce.SVD {self.verdict}: {self.shape[0]} x {self.shape[1]}, {rank_text(self)}>"
