"""Drawn cases with a parameter or sites, and changes to each value of a certificate."""
import re
from fractions import Fraction


def drawn_case(draw):
    """With a parameter, sites or both, and up to two kinds of step."""
    names = "abc"[:draw.randint(1, 3)]
    sites = draw.choice(["", "", "sites i, j\n", "sites i, j = 72, 60\n", "sites i, j = 2, 3\n"])
    parameter = draw.choice(["parameter m\n", "parameter -1 < m < 2\n"] + [""] * 2 * bool(sites))
    root = draw.choice(["2", "2", "sqrt(7)", "2^(1/3)"]) if "2, 3" not in sites or not parameter else "2"
    numbers = ["1", "-1", f"1/{root}"]
    numbers += ["m", f"m - {root}", "1/m", f"1/(m - {root})", "m^2 - 2"] * bool(parameter)

    def name(prime):
        return draw.choice(names) + draw.choice(["", "", "[i+1,j]", "[i,j-1]"] if sites else [""]) + prime

    def term():
        now, then, other = name(""), name("'"), name(draw.choice(["", "'"]))
        forms = [f"{now}*{other}", f"({then} - {now})^2", f"({then} - {now} + {other})^2"]
        return f"({draw.choice(numbers)})*{draw.choice(forms)}"

    steps = "".join(f"step repeat {draw.choice([1, 2, 3])}\n"
                    + "".join(f"action {term()}\n" for _ in range(draw.randint(1, 3)))
                    for _ in range(draw.choice([1, 1, 2])))
    return f"{parameter}{sites}variables {', '.join(names)}\n{steps}" + "stability\nperiodic\n" * (not sites)


def mutate(node, path=""):
    """Yields a path while the value there is changed in place."""
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        old = node[key]
        if key == "case" or (not path and "stencil" in node and key != "stencil"):
            continue  # other tests change plain certificates, and the family's own keys
        if key == 1 and len(node) == 2 and node[0] == []:
            continue  # zero has any denominator
        if isinstance(old, bool):
            changes = [not old]
        elif isinstance(old, (dict, list)):
            changes = [old[:-1]] if isinstance(old, list) and old else []
        elif isinstance(old, str):
            word = "stable" if old == "grows" else "grows"
            changes = [str(Fraction(old) + 1) if re.match(r"-?\d", old) else word]
        else:
            changes = [0 if old is None else old + 1]
        for node[key] in changes:
            yield f"{path}/{key}"
        node[key] = old
        if isinstance(old, (dict, list)):
            yield from mutate(old, f"{path}/{key}")
