"""One proved case, as the library holds it."""

from __future__ import annotations

import enum
import functools
import itertools
import warnings
import weakref
from typing import Any

import numpy as np

from . import worker
from .case import Case
from .entries import ComplexBall, read_ball, read_exact
from .errors import Error, Undecided
from .source import whole_number

# These two are enums of dlce.h.
Scope = enum.IntEnum("Scope", "CASE STEP SLICE STATE BOUNDARY", start=0)
Form = enum.IntEnum("Form", "DOUBLES NEAREST_DOUBLES EXACT_TEXT BALL_TEXT", start=0)

MOST_JOBS = 256
numbers = itertools.count()


@functools.lru_cache(maxsize=None)
def keys() -> dict[str, int]:
    """The library's table of results, with the scope of each."""
    return dict(worker.ask("keys")[1])


class Analysis:
    """If its worker is lost, to Ctrl-C, a lack of memory or a fork, the case is proved again when needed."""

    def __init__(self, case: Case, digits: int, jobs: int) -> None:
        self.case = case
        self.digits = whole_number(digits, "digits", 10**18)
        self.jobs = whole_number(jobs, "jobs", MOST_JOBS)
        self.held: tuple[worker.Worker, int] | None = None
        self.facts = self.prove()
        for note in self.facts["notes"]:
            if not note.startswith("--set "):  # that is no news to the caller
                warnings.warn(note, stacklevel=3)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "held": None}

    def prove(self) -> Any:
        number = next(numbers)
        holder, facts = self.case._ask("analyse", number, self.digits, self.jobs)
        weakref.finalize(self, holder.forget, number).atexit = False
        if facts != getattr(self, "facts", facts):
            raise Error("the case's files have changed since it was analysed")
        self.held = holder, number
        return facts

    def ask(self, name: str, *arguments: object) -> Any:
        while True:
            try:
                if self.held and self.held[0].is_running():
                    holder, number = self.held
                    return holder.ask(name, number, *arguments)
            except worker.Lost:
                pass
            self.prove()

    def names(self, key: str, n: int) -> list[str]:
        names: bytes = self.ask("array", key.encode(), n, int(Form.EXACT_TEXT))[-1]
        return names.decode().split("\n")[:-1]

    def plain_value(self, key: str, n: int) -> Any:
        """In doubles, unless it is a formula."""
        try:
            return self.value(key, n, Form.EXACT_TEXT if key == "dispersion" else Form.DOUBLES)
        except Undecided:
            if not self.names("parameters", 0):
                raise
        return self.value(key, n, Form.EXACT_TEXT)

    def value(self, key: str, n: int, form: Form) -> Any:
        shape, counts, is_complex, data = self.ask("array", key.encode(), n, int(form))
        if form in (Form.DOUBLES, Form.NEAREST_DOUBLES):
            array = np.frombuffer(data, complex if is_complex else float).reshape(shape).copy()
        else:
            read = read_exact if form == Form.EXACT_TEXT else read_ball
            entries: list[Any] = [read(line) for line in data.decode().splitlines()]
            if is_complex:
                entries = list(map(ComplexBall, entries[::2], entries[1::2]))
            array = np.array(entries, dtype=object).reshape(shape)
        if counts and form != Form.BALL_TEXT:
            return array.astype(int) if len(shape) == 2 else array.astype(int).tolist()
        return array if shape else array.item()
