"""Holds docs/limits.md to the sources. Usage: limits.py SRC DOC

A limit is a constant that is called LIMIT_, stands in a message about a limit, or starts a meter. A section
of the document must name it in a comment, as <!-- LIMIT_Q -->, and give its value.
"""
import pathlib
import re
import sys

STRING = r'"(?:[^"\\\n]|\\.)*"'
NAME = r"\b[A-Z][A-Z0-9]*(?:_[A-Z0-9]+)+\b"
RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
UNITS = {"MiB": 2**20, "GiB": 2**30}


def read_sources(folder):
    return [re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.S) for path in sorted(folder.rglob("*.[ch]"))
            if "check" not in path.relative_to(folder).parts]


def find_definitions(sources):
    found = {}
    for text in sources:
        for name, value in re.findall(rf"({NAME})(?: = |(?<=_WORK) )([\w.<*+ ()-]+?)\s*[,;}}\n]", text):
            found.setdefault(name, set()).add(value)
    return found


def evaluate(text, definitions):
    return eval(re.sub(NAME, lambda name: f"({evaluate(min(definitions[name[0]]), definitions)})", text))


def find_limits(sources, definitions):
    """The constants, and the bare numbers from which a meter starts."""
    limits, bare = set(), []
    for text in sources:
        text = re.sub(STRING, lambda s: "MESSAGE" if re.search("limit|more than", s[0]) else "", text)
        for call in re.findall(r"MESSAGE[^;{]*|meter_(?:start|part)\([^;{]*", text):
            limits |= {name for name in re.findall(NAME, call) if name in definitions}
            bare += re.findall(r"meter_start\((\de\d\d?),", call)
    limits |= {name for name in definitions if name.startswith("LIMIT_")}
    return {name for name in limits if re.search("LIMIT|MOST|WORK|MEGABYTES", name)}, bare


def numbers_in(text):
    found = set()
    pattern = r"(?:(\d+)·)?(\d+(?:,\d{3})*)([⁰¹²³⁴-⁹]*)(?: ([MG]iB))?"
    for factor, base, power, unit in re.findall(pattern, text):
        value = int(factor or 1) * int(base.replace(",", "")) ** int(power.translate(RAISED) or 1)
        found |= {value, value * UNITS.get(unit, 1), value * UNITS.get(unit, 2**20) // 2**20}
    return found


def faults(folder, document):
    sources = read_sources(folder)
    definitions = find_definitions(sources)
    limits, bare = find_limits(sources, definitions)
    whole = document.read_text()
    yield from (f"a meter of {work} is not listed" for work in bare if float(work) not in numbers_in(whole))
    for section in whole.split("\n## "):
        for name in " ".join(re.findall("<!--(.*?)-->", section, re.S)).split():
            limits.discard(name)
            if name not in definitions:
                yield f"{name} is no constant of the sources"
            for text in definitions.get(name, ()):
                if evaluate(text, definitions) not in numbers_in(section):
                    yield f"{name} is {text}, which its section does not say"
    for name in sorted(limits):
        yield f"{name} is not listed: give it a row, and add its name to the comment that ends the section"


found = list(faults(pathlib.Path(sys.argv[1]), pathlib.Path(sys.argv[2])))
print("\n".join(found))
sys.exit(bool(found))
