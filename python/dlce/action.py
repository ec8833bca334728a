"""An action from SymPy, as the text of a case file."""

from __future__ import annotations

import re
import sys
from typing import Any, Iterable, Iterator, Mapping

from .entries import is_expression, number_text
from .errors import Error
from .source import Source, Text, whole_number

FUNCTIONS = "exp log cos sin tan cot sec csc cosh sinh tanh coth sech csch".split()
DECLARATIONS = "parameter", "let"  # these lines stand above the variables
STATEMENT = re.compile(r'(?:[^;\n\["#]|\[(?:[^\[\]]|\[[^\[\]]*\])*\]|"[^"\n]*"|#.*|["\[])+')


def plain_name(symbol: Any) -> str:
    """phi for \\phi, and x_1 for x_{1} or x[1]."""
    name = "_".join(re.findall(r"\w+", re.sub(r"[\\{}]", "", str(symbol))))
    if not name.isidentifier():
        raise Error(f"{symbol} cannot be the name of a variable or a parameter")
    return name


class Printer:
    """`names` has the text of each variable, on either slice. Any other symbol becomes a parameter."""

    def __init__(self, names: dict[Any, str]) -> None:
        self.names = names
        self.parameters: list[Any] = []
        self.words: set[str] = set()  # a symbol with such a name would take its place

    def call(self, word: str, argument: str = "") -> str:
        self.words.add(word)
        return f"{word}({argument})" if argument else word

    def text(self, part: Any) -> str:
        sympy = sys.modules["sympy"]
        if part not in self.names and part.is_Symbol:
            self.names[part] = plain_name(part)
            self.parameters.append(part)
        if part in self.names:
            return self.names[part]
        if (part.is_Rational or part.is_Float) and (number := number_text(part)):
            return number if number.isdigit() else f"({number})"
        if part.is_Add or part.is_Mul:
            return "(" + (" + " if part.is_Add else "*").join(map(self.text, part.args)) + ")"
        if part.is_Pow:
            return f"({self.text(part.base)}^{self.text(part.exp)})"
        if part is sympy.pi or part is sympy.E:
            return self.call("pi") if part is sympy.pi else self.call("exp", "1")
        if type(part).__name__ in FUNCTIONS and type(part) is getattr(sympy, type(part).__name__):
            return self.call(type(part).__name__, self.text(part.args[0]))
        if isinstance(part, (sympy.Sum, sympy.Derivative)) and (done := part.doit()) != part:
            return self.text(done)
        raise Error(f"action: {str(part)[:60]} is no variable, parameter, real number or function that a "
                    "case may hold")


def as_expression(action: Any) -> Any:
    if is_expression(action) and getattr(action, "is_Matrix", False) and action.shape == (1, 1):
        action = action[0, 0]
    if not is_expression(action) or not isinstance(action, sys.modules["sympy"].Expr) or action.is_Matrix:
        raise Error("action must be one SymPy expression, or a list with one for each step")
    return action


def names_of_variables(variables: Any) -> dict[Any, str]:
    pairs = list(variables.items()) if isinstance(variables, Mapping) else []
    if not pairs or not all(is_expression(part) and not part.is_number for pair in pairs for part in pair):
        raise Error("variables must be a dict from each symbol to that of the next slice, such as {x: X}")
    names = {part: plain_name(here) + prime for here, there in pairs
             for part, prime in ((here, ""), (there, "'"))}
    if len(names) < 2 * len(pairs):
        raise Error("variables: a symbol stands twice")
    return names


def placed_lines(lines: str) -> Iterator[tuple[str, str]]:
    """Each statement with its place: above the "variables", the "steps" or each "action", or at the "end"."""
    loops = 0
    for statement in STATEMENT.findall(lines):
        word = (statement.lower().split() or [""])[0]
        loops += (word == "for") - (word == "end")
        if word == "background" and not loops:
            yield "action" if "'" in statement.partition("#")[0] else "steps", statement
        else:
            yield "variables" if word in DECLARATIONS and not loops else "end", statement


def declaration(symbol: Any, name: str) -> str:
    return f"parameter {name}" + (" > 0" if symbol.is_positive else " < 0" if symbol.is_negative else "")


def source_of_action(action: Any, variables: Any, repeat: Any, constants: Iterable[str],
                     lines: str) -> Source:
    printer = Printer(names_of_variables(variables))
    variable_names = list(printer.names.values())[::2]
    steps = [printer.text(as_expression(step))
             for step in (action if isinstance(action, (list, tuple)) and action else [action])]
    symbols = {name: symbol for symbol, name in printer.names.items()}
    for symbol, name in printer.names.items():
        if symbols[name] != symbol or name in printer.words:
            raise Error(f"two different things in the action have the name {name}")
    placed = list(placed_lines(lines))
    declared = {name for place, line in placed if place == "variables"
                for name in re.findall(r"[^\W\d]\w*", re.split("[=#(]", line)[0])}
    text = Text()
    text.source.symbols = symbols

    def add(label: str, *parts: str) -> None:
        for line in (line for part in parts for line in part.split("\n")):
            text.lines.append(line)
            text.source.places[len(text.lines)] = label + ": ", 0, []

    def add_lines(where: str) -> None:
        add("lines", *(line for place, line in placed if place == where))

    add("set", *(f"let {name} = 1" for name in constants if name not in declared))
    add("action", *(declaration(symbol, printer.names[symbol])
                    for symbol in sorted(printer.parameters, key=str)
                    if printer.names[symbol] not in {*declared, *constants}))
    add_lines("variables")
    add("variables", "variables " + ", ".join(variable_names))
    add_lines("steps")
    passes = whole_number(repeat, "repeat", 10**9)
    if len(steps) > 1 and passes > 1:
        raise Error("repeat goes with one action; repeat a list as in [first, second] * 10")
    for step in steps:
        add("repeat", f"step repeat {passes}")
        add_lines("action")
        add("action", "action " + step)
    add_lines("end")
    return text.finished()
