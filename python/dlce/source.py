"""Matrices in memory, as the bytes of a file that the library reads."""

from __future__ import annotations

import bisect
import io
import itertools
import operator
import re
import sys
from dataclasses import dataclass, field
from typing import Any, Callable, Iterable, Mapping

import numpy as np

from .entries import complex_parts, complex_text, entry_text, is_expression
from .errors import Error

NAMES = ("L", "R", "Rbar")
LARGEST_DENSE = 1 << 25  # entries; past it the library refuses a matrix anyway


@dataclass
class Source:
    """`places` has, for each line that holds a row, the row's name and the columns of its entries."""

    data: bytes | None
    places: dict[int, tuple[str, int, list[int]]] = field(default_factory=dict)
    symbols: dict[str, Any] = field(default_factory=dict)  # those of SymPy, by their names in the case

    def reworded(self, message: str) -> str:
        """The message with an entry, such as R[0, 1], in place of a line and column that nobody wrote."""
        match = re.match(r"\w+:(\d+):(\d+): ", message)
        if not match or not self.places:
            return message
        name, row, starts = self.places.get(int(match[1]), ("", 0, []))
        column = bisect.bisect_right(starts, int(match[2])) - 1
        place = f"{name}[{row}, {column}]" if column >= 0 else name.rpartition(": ")[0]
        return (place and place + ": ") + message[match.end():]


def whole_number(value: Any, name: str, most: int) -> int:
    try:
        if 1 <= operator.index(value) <= most:
            return operator.index(value)
    except TypeError:
        pass
    raise Error(f"{name} must be a whole number from 1 to {most}")


def is_sparse(matrix: object) -> bool:
    return hasattr(matrix, "tocsr")


def is_binary(matrix: Any) -> bool:
    """Whether an .npy file can hold its entries."""
    kind = matrix.dtype.kind
    return bool(kind in "biufc" and matrix.dtype.itemsize <= (16 if kind == "c" else 8))


def is_complex(matrix: Any) -> bool:
    return bool(matrix.dtype.kind == "c" or (matrix.dtype == object and any(map(complex_parts, matrix.flat))))


def as_matrix(value: Any, name: str) -> Any:
    """A sparse matrix, or an array of two dimensions. No entry is converted to a type that could round it."""
    if is_sparse(value):
        return value
    if any(map(np.ma.is_masked, value if isinstance(value, (list, tuple)) else [value])):
        raise Error(f"{name} has masked entries")
    if not isinstance(value, np.ndarray):
        try:
            value = np.array(value.tolist() if hasattr(value, "tolist") else value, dtype=object)
        except ValueError:
            raise Error(f"the rows of {name} differ in shape") from None
    matrix = np.asarray(value).reshape(value.shape or (1, 1))
    if matrix.ndim != 2:
        raise Error(f"{name} must be a matrix, with rows of one length, but its shape is {matrix.shape}")
    if matrix.size == 0:
        raise Error(f"{name} has no entries")
    if matrix.dtype == object and all(type(entry) is float for entry in matrix.flat):
        return matrix.astype(float)
    if matrix.dtype == object and all(type(entry) in (float, complex) for entry in matrix.flat):
        return matrix.astype(complex)
    return matrix


def dense(matrix: Any, name: str) -> Any:
    if is_sparse(matrix) and matrix.shape[0] * matrix.shape[1] > LARGEST_DENSE:
        raise Error(f"{name} is {matrix.shape[0]} x {matrix.shape[1]}; the limit is {LARGEST_DENSE} entries")
    return matrix.toarray() if is_sparse(matrix) else matrix


@dataclass
class Step:
    matrices: dict[str, Any]
    repeat: int
    place: str  # for messages


def as_step(given: Any, place: str) -> Step:
    """From (L, R, Rbar), or a mapping with those keys and perhaps "repeat"."""
    if isinstance(given, (tuple, list)) and len(given) == len(NAMES):
        given = dict(zip(NAMES, given))
    if not isinstance(given, Mapping) or given.get("R") is None or set(given) - {*NAMES, "repeat"}:
        raise Error(f"{place}a step is (L, R, Rbar), or a dict with R and perhaps L, Rbar and repeat")
    return Step({name: as_matrix(given[name], place + name) for name in NAMES if given.get(name) is not None},
                whole_number(given.get("repeat", 1), place + "repeat", 10**9), place)


def binary_source(steps: list[Step]) -> Source:
    out, R = io.BytesIO(), steps[0].matrices["R"]
    if len(steps) > 1 or len(steps[0].matrices) > 1:
        np.savez(out, **{f"{name}_{n}" if len(steps) > 1 else name: dense(matrix, step.place + name)
                         for n, step in enumerate(steps) for name, matrix in step.matrices.items()})
    elif is_sparse(R):
        import scipy.sparse  # type: ignore[import]
        scipy.sparse.save_npz(out, R.tocoo().tocsr(), compressed=False)  # repeated entries add up as in SciPy
    else:
        np.save(out, R)
    return Source(out.getvalue())


class Text:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.source = Source(None)

    def add_matrix(self, prefix: str, cells: list[list[str]], name: str) -> None:
        for i, row in enumerate(cells):
            start = prefix + "[[" if i == 0 else " ["
            self.lines.append(start + ", ".join(row) + ("]]" if i == len(cells) - 1 else "],"))
            columns = itertools.accumulate((len(cell) + 2 for cell in row[:-1]), initial=len(start) + 1)
            self.source.places[len(self.lines)] = name, i, list(columns)

    def finished(self) -> Source:
        self.source.data = "".join(line + "\n" for line in self.lines).encode(errors="surrogatepass")
        return self.source


def cells_of(matrix: Any, name: str, text: Callable[[Any, str], str] = entry_text) -> list[list[str]]:
    return [["0" if type(entry) in (int, float) and entry == 0 else text(entry, f"{name}[{i}, {j}]")
             for j, entry in enumerate(row)] for i, row in enumerate(dense(matrix, name).tolist())]


def symbols_of(steps: list[Step], constants: Iterable[str]) -> dict[str, Any]:
    expressions = {entry for step in steps for matrix in step.matrices.values() if matrix.dtype == object
                   for entry in matrix.flat if is_expression(entry)}
    symbols = {symbol for entry in expressions for symbol in entry.free_symbols}
    names = sorted(map(str, symbols))
    if "pi" in {*names, *constants} and any(entry.has(sys.modules["sympy"].pi) for entry in expressions):
        raise Error("two different things have the name pi")
    for name, following in zip(names, names[1:]):
        if name == following:
            raise Error(f"two different symbols have the name {name}")
    return {str(symbol): symbol for symbol in symbols}


def checked_name(name: object) -> str:
    if not isinstance(name, str) or not name.isidentifier():
        raise Error(f"{name!r} cannot be the name of a constant or a parameter")
    return name


def source_of_steps(steps: list[Step], constants: Iterable[str], lines: str) -> Source:
    """The library gives the constants their values. Any other symbol of SymPy is a parameter."""
    text = Text()
    text.lines += [f"let {name} = 1" for name in constants]
    symbols = text.source.symbols = symbols_of(steps, constants)
    text.lines += [f"parameter {checked_name(name)}" for name in sorted(symbols.keys() - set(constants))]
    plain = not text.lines and not lines and all(step.repeat == 1 for step in steps)
    fits_archive = len(steps) == 1 or all(len(step.matrices) == len(NAMES) for step in steps)
    if plain and fits_archive and all(is_binary(M) for step in steps for M in step.matrices.values()):
        return binary_source(steps)
    lone_R = plain and len(steps) == len(steps[0].matrices) == 1
    if lone_R and is_complex(steps[0].matrices["R"]):
        text.lines += map(", ".join, cells_of(steps[0].matrices["R"], steps[0].place + "R", complex_text))
        return text.finished()
    for step in steps:
        cells = {name: cells_of(matrix, step.place + name) for name, matrix in step.matrices.items()}
        if lone_R and not any("(" in cell for row in cells["R"] for cell in row):
            text.add_matrix("", cells["R"], "R")  # a bare matrix, as an array is
            break
        text.lines.append(f"step repeat {step.repeat}")
        for name in cells:
            text.add_matrix(f"{name} = ", cells[name], step.place + name)
    text.lines.append(lines)
    return text.finished()
