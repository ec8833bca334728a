"""Python's numbers as dlce's exact text, and back."""

from __future__ import annotations

import importlib
import numbers
import re
import sys
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from .errors import Error

RATIONAL = re.compile(r"-?[0-9]+(/[0-9]+|(\.[0-9]+)?([eE][-+]?[0-9]+)?)")
INFINITIES = ("inf", "-inf")  # the ends of an interval
LARGEST_BINARY_EXPONENT = 10**6
SHORT_INTEGER = 640  # digits, which int reads under any limit of Python's


def ratio_text(numerator: Any, denominator: Any) -> str:
    """Decimal has no limit on the length of an integer's text, as int has."""
    return "/".join(str(Decimal(int(part))) for part in (numerator, denominator)[:1 + (denominator != 1)])


def is_expression(entry: object) -> bool:
    """Whether it comes from SymPy, which need not be installed."""
    return hasattr(entry, "free_symbols")


def number_text(entry: Any) -> str | None:
    """A rational of any type, or a binary float, exactly. None for anything else, such as NaN."""
    if isinstance(entry, (np.bool_, int)):
        return ratio_text(entry, 1)
    if isinstance(entry, numbers.Rational):
        return ratio_text(entry.numerator, entry.denominator)
    if isinstance(entry, Decimal):
        return str(entry) if entry.is_finite() else None
    if isinstance(entry, (float, np.floating)):
        return ratio_text(*entry.as_integer_ratio()) if np.isfinite(entry) else None
    if hasattr(type(entry), "_mpf_") and not getattr(entry, "args", ()):  # a float of mpmath or SymPy
        negative, mantissa, exponent, _ = entry._mpf_
        if (mantissa or not exponent) and abs(exponent) <= LARGEST_BINARY_EXPONENT:
            return ratio_text((-1) ** negative * mantissa << max(exponent, 0), 1 << max(-exponent, 0))
    return None


def is_one_expression(text: str) -> bool:
    """Whether the text, put in parentheses, can be nothing but one entry of a case file."""
    depth = 0
    for character in text:
        depth += (character == "(") - (character == ")")
        if depth < 0 or not (character.isalnum() or character in " ()+-*/^._√−"):
            return False
    return depth == 0 and text.strip() != "" and "..." not in text


def expression_text(entry: Any, place: str) -> str:
    """I and E print as names, which a symbol or `set` might define. The library knows pi, for cos(pi/7)."""
    sympy = sys.modules["sympy"]
    for atom in entry.atoms():
        if not (atom.is_Symbol or atom.is_Rational or atom.is_Float or atom is sympy.pi):
            advice = "; put a symbol in its place, or round it" if atom.is_NumberSymbol else ""
            raise Error(f"{place}: {atom} is no real algebraic number{advice}")
    try:
        return str(entry.xreplace({part: sympy.Rational(part) for part in entry.atoms(sympy.Float)}))
    except ValueError:
        raise Error(f"{place}: a number in this expression is too long for Python to print") from None


def entry_text(entry: Any, place: str) -> str:
    if complex_parts(entry) and not is_expression(entry):
        raise Error(f"{place}: {repr(entry)[:60]} is complex, but steps are real; only a lone matrix of "
                    "numbers may be complex")
    if is_expression(entry) and not entry.is_Rational:
        entry = expression_text(entry, place)
    text = entry.strip() if isinstance(entry, str) else number_text(entry)
    if text is not None and RATIONAL.fullmatch(text):
        return text
    if text is None or not is_one_expression(text):
        raise Error(f"{place}: {repr(entry)[:60]} is not a finite real number")
    return f"({text})"


def complex_parts(entry: Any) -> tuple[Any, Any] | None:
    """The real and imaginary part, of a number whose type is complex or an expression with SymPy's I."""
    if is_expression(entry):
        return entry.as_real_imag() if entry.is_number and entry.has(sys.modules["sympy"].I) else None
    if isinstance(entry, (complex, np.complexfloating)) or hasattr(type(entry), "_mpc_"):
        return entry.real, entry.imag
    return None


def complex_text(entry: Any, place: str) -> str:
    """As a cell of a table, such as 1/2-3i/4."""
    real, imaginary = (entry_text(part, place) for part in complex_parts(entry) or (entry, 0))
    if not (RATIONAL.fullmatch(real) and RATIONAL.fullmatch(imaginary)):
        raise Error(f"{place}: in a complex matrix both parts of {repr(entry)[:60]} must be rational")
    numerator, slash, denominator = imaginary.partition("/")
    return f"{real}{'+' * (imaginary[0] != '-')}{numerator}i{slash}{denominator}"


def read_fraction(text: str) -> Fraction:
    numerator, _, denominator = text.partition("/")
    if len(text) <= SHORT_INTEGER and numerator.lstrip("-").isdigit():
        return Fraction(int(numerator), int(denominator or 1))
    return Fraction(Decimal(numerator)) / int(Decimal(denominator or 1))


def read_exact(text: str) -> Fraction | float | str:
    if text in INFINITIES:
        return float(text)
    return read_fraction(text) if RATIONAL.fullmatch(text) else text


def as_sympy(exact: Any, symbols: dict[str, Any]) -> Any:
    """What read_exact gives, or an array of such, with the caller's symbols for those of their names."""
    try:
        sympy = importlib.import_module("sympy")
    except ImportError:
        raise Error("SymPy is not installed; exact() gives the same as text") from None
    own = {sympy.Symbol(name): symbol for name, symbol in symbols.items()}

    def read(entry: Any) -> Any:
        if isinstance(entry, Fraction):
            return sympy.Rational(entry.numerator, entry.denominator) if entry else sympy.S.Zero
        return sympy.sympify(entry).xreplace(own)

    if isinstance(exact, np.ndarray):
        return sympy.Matrix(*(*exact.shape, 1)[:2], [read(entry) for entry in exact.flat])
    return sympy.Matrix(exact) if isinstance(exact, list) else read(exact)


@dataclass(frozen=True)
class Ball:
    """The true value is proved to be within `rad` of `mid`."""

    __module__ = "dlce"
    mid: Fraction
    rad: Fraction
    text: str

    def __contains__(self, number: Any) -> bool:
        """Exact, for a rational or a float of any type, or its text."""
        text = entry_text(number, "in a ball")
        if not RATIONAL.fullmatch(text) or re.search("/0+$", text):
            raise Error(f"in a ball: {text} is not a plain rational")
        return abs(read_fraction(text) - self.mid) <= self.rad

    def __float__(self) -> float:
        return float(self.mid)

    def __repr__(self) -> str:
        return f"[{self.text}]"


@dataclass(frozen=True)
class ComplexBall:
    """A ball for each of the two parts."""

    __module__ = "dlce"
    real: Ball
    imag: Ball

    def __contains__(self, number: Any) -> bool:
        real, imag = complex_parts(number) or (number, 0)
        return real in self.real and imag in self.imag

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))

    def __repr__(self) -> str:
        return f"{self.real} + {self.imag}j"


def read_ball(text: str) -> Ball | float:
    if text in INFINITIES:
        return float(text)
    mid, rad = text.split(" +/- ")
    return Ball(read_fraction(mid), read_fraction(rad), text)
