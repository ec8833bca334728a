"""Prints every include and linked symbol that points the wrong way, every folder that is too full, and every
name that stands for two types.

usage: layers.py SOURCES OBJECTS ARCHITECTURE

The order of the folders is that of the table in ARCHITECTURE. A module is a .c file with its header. A header
without a .c file of its own name is a module too. A library whose versions differ is included by one header.
"""
import os
import re
import subprocess
import sys
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

MOST_MODULES = 15
HOMES = {"nettle/": "base/sha256", "flint/": "base/flint_compat", "calcium/": "base/flint_compat"}


def module(path, root):
    return str(path.relative_to(root).with_suffix(""))


def folder(name):
    return str(Path(name).parent)


def is_checker(name):
    return name.startswith("check/")


def includes(sources):
    for path in sorted(sources.rglob("*.[ch]")):
        for name in re.findall(r'^#include "(.*)"', path.read_text(), re.M):
            for target in (Path(os.path.normpath(path.parent / name)), sources / name):
                if target.exists():
                    yield module(path, sources), module(target, sources), f"includes {name}"
                    break


def stray_libraries(sources):
    for path in sorted(sources.rglob("*.[ch]")):
        name = module(path, sources)
        for library, home in HOMES.items():
            if name != home and not is_checker(name) and f"#include <{library}" in path.read_text():
                yield f"{name} includes {library}, which only {home} may"


def ambiguous_types(sources):
    homes = defaultdict(list)
    for path in sorted(sources.rglob("*.[ch]")):
        name = module(path, sources)
        for type_name in re.findall(r"^(?:typedef .*)?} (\w+);", path.read_text(), re.M):
            homes[is_checker(name), type_name].append(name)
    return [f"{key[1]} is a type in {' and '.join(names)}" for key, names in homes.items() if len(names) > 1]


def symbols(sources, objects):
    """The checker is a program of its own, so its names are looked up among its own."""
    homes, uses = {}, []
    for path in sorted(sources.rglob("*.c")):
        name = module(path, sources)
        program = is_checker(name)
        listing = subprocess.check_output(["nm", "-gP", objects / f"{name}.o"], text=True)
        for symbol, kind, *_ in map(str.split, listing.splitlines()):
            if kind == "U":
                uses.append((name, (program, symbol)))
            else:
                homes[program, symbol] = name
    return [(name, homes[key], f"uses {key[1]}") for name, key in uses if key in homes]


def faults(sources, objects, architecture):
    order = re.findall(r"^\| `src/([\w/]+)/` \|", architecture.read_text(), re.M)
    modules = defaultdict(set)
    for path in sources.rglob("*.[ch]"):
        modules[folder(module(path, sources))].add(path.stem)
    for name in sorted(set(order) ^ set(modules)):
        yield f"{name} must be both a folder and a row of the table"
    for name, members in modules.items():
        if len(members) > MOST_MODULES:
            yield f"{name} has {len(members)} modules"
    yield from stray_libraries(sources)
    yield from ambiguous_types(sources)
    place = defaultdict(int, {name: k for k, name in enumerate(order)})
    within = defaultdict(set)
    for user, used, how in [*includes(sources), *symbols(sources, objects)]:
        here, there = folder(user), folder(used)
        if place[there] > place[here] or is_checker(user) != is_checker(used):
            yield f"{user} {how}, of {there}"
        elif here == there and user != used:
            within[user].add(used)
    while True:
        try:
            TopologicalSorter(within).prepare()
            return
        except CycleError as error:
            cycle = error.args[1][::-1]
            yield "a cycle: " + " -> ".join(cycle)
            within[cycle[0]].remove(cycle[1])


if __name__ == "__main__":
    found = list(faults(*map(Path, sys.argv[1:])))
    print("\n".join(found))
    sys.exit(bool(found))
