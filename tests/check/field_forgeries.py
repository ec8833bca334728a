"""Forgeries of a `field` that is any real number field. The original and its case are in fields/."""
import json

from forgeries import HONEST, forge

with open("tests/check/fields/tower.json", encoding="utf-8") as file:
    TOWER = json.load(file)
HONEST.append(TOWER)
GENERATORS = TOWER["field"]["generators"]
SQUARE, CUBE = (f"generators[{k}]" for k in sorted(range(2), key=lambda k: "square" not in GENERATORS[k]))


def case(description, edits, reason, verdict="rejected"):
    forge(description, TOWER, {f"field.{path}": new for path, new in edits.items()}, "field" + reason,
          verdict)


def negated(column):
    return [[value[1:] if value[0] == "-" else "-" + value] for value, in column]


def with_other_root(powers):
    """The basis elements that hold the square root change their sign."""
    return [sum(negated([[value] for value in row]), [])
            if (s % 2 if SQUARE == "generators[0]" else s >= 3) else row
            for s, row in enumerate(powers)]


case("an unknown key of a field", {"more": 1}, ': the key "more"')
case("an unknown key of a generator", {f"{CUBE}.more": 1}, f'.{CUBE}: the key "more"')
case("a field of degree 33", {"polynomial": ["1"] * 34}, ".polynomial: is past", "undecided")
for polynomial in ["1", "1"], ["-2", "0", "1/2"], ["2", "0", "-1"]:
    case(f"the polynomial {polynomial}", {"polynomial": polynomial}, ".polynomial: is not")
case("an interval without a root", {"low": "100", "high": "101"}, ": its polynomial does not")
case("an interval upside down", {"low": TOWER["field"]["high"], "high": TOWER["field"]["low"]},
     ": its polynomial does not")
REDUCIBLE = {"polynomial": ["-1", "0", "1"], "low": "1/2", "high": "2"}
case("z^2 - 1, with one row twice", {**REDUCIBLE, "independence": [["1", "1"]] * 2}, ".independence: is not")
case("z^2 - 1, with fractions", {**REDUCIBLE, "independence": [["1", "1"], ["0", "1/100"]]},
     ".independence: is not")
case("z^2 - 1, with a far row", {**REDUCIBLE, "independence": [["1", "1"], ["0", "1"]]},
     ".independence: is too far")
case("a generator left out", {"generators": GENERATORS[:1]}, ".powers: is not the inverse")
case("the last of the powers", {"powers[5][5]": "7"}, ".powers: is not the inverse")
case("another square", {f"{SQUARE}.square": "5"}, f".{SQUARE}: is not the positive")
case("the negative square root", {f"{SQUARE}.value": negated, "powers": with_other_root},
     f".{SQUARE}: is not the positive")
for polynomial in [], [["-5", 0], ["1", 3]]:
    case(f"a generator with the polynomial {polynomial}", {f"{CUBE}.polynomial": polynomial},
         f".{CUBE}: is not a root")
