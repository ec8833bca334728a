"""Shows that no check in src/check/ can be removed unnoticed by tests/cli/check-forgeries.t.

    necessity.py BUILD_FOLDER COMPILER [FLAGS AND LIBRARIES...]

A copy of the sources is rewritten so that the environment can switch off one site, and is compiled once. A
site is a conjunct in the condition of a `require`, a call of a require_* or check_* procedure, or a
`read_marked`. If SITES holds a regular expression, only the sites whose "FILE:LINE: TEXT" matches are tried.
"""
import glob
import os
import re
import shutil
import subprocess
import sys
import tempfile

from catalogue import FORGED
from harness import judge, write_files

BATCH = 50
PRELUDE = "#include <stdlib.h>\n#define OFF(site) (atoi(getenv(\"DLCE_SITE\")) == (site))\n"
SITE = re.compile(r"^ +(?:(require|require_limit|require_readable)|((?:require|check)_\w+))\("
                  r"|(?<!^Matrix )\b(read_marked)\(", re.M)


def conjuncts(text, start):
    """The spans of the terms joined by && in the first argument of a call, which begins at `start`."""
    depth, begin = 0, start
    for token in re.finditer(r"""'(?:\\.|[^'])'|"[^"]*"|&&|[(),]""", text[start:]):
        if depth == 0 and token[0] in ("&&", ","):
            yield begin, start + token.start()
            begin = start + token.end()
            if token[0] == ",":
                return
        depth += (token[0] == "(") - (token[0] == ")")


def instrument(path, sites):
    with open(path, encoding="utf-8") as file:
        text = file.read()
    insertions = []

    def new_site(start, end):
        sites.append(f"{path}:{text.count(chr(10), 0, start) + 1}: {' '.join(text[start:end].split())[:60]}")
        return f"OFF({len(sites) - 1})"

    for match in SITE.finditer(text):
        if match[1]:
            for start, end in conjuncts(text, match.end()):
                insertions += [(start, f"({new_site(start, end)} || ("), (end, "))")]
        elif match[2]:
            is_off = new_site(match.start(2), text.index(";", match.end()))
            insertions.append((match.start(2), f"{is_off} ? (void)0 : "))
        else:
            insertions += [(match.start(3), f"({new_site(*match.span(3))} ? read_matrix : "),
                           (match.end(3), ")")]
    for position, insertion in sorted(insertions, key=lambda pair: -pair[0]):
        text = text[:position] + insertion + text[position:]
    return PRELUDE + text


def build(folder, command):
    shutil.copytree("src/check", os.path.join(folder, "src/check"), dirs_exist_ok=True)
    sites, copies, program = [], [], os.path.join(folder, "dlce-check")
    for path in sorted(glob.glob("src/check/**/*.c", recursive=True)):
        copies.append(os.path.join(folder, path))
        with open(copies[-1], "w", encoding="utf-8") as file:
            file.write(instrument(path, sites))
    words = next(k for k, word in enumerate(command) if word.startswith("-"))  # of the compiler
    subprocess.run([*command[:words], "-Isrc/check", *copies, *command[words:], "-o", program], check=True)
    return program, sites


def main():
    program, sites = build(sys.argv[1], sys.argv[2:])
    sites = [pair for pair in enumerate(sites) if re.search(os.environ.get("SITES", ""), pair[1])]
    needless = 0
    with tempfile.TemporaryDirectory() as folder:
        names = write_files(folder, (forgery for _, forgery, _ in FORGED))

        cases = list(zip(names, FORGED))
        batches = [cases[k:k + BATCH] for k in range(0, len(cases), BATCH)]

        def failures(site):
            """Those of the first batch that has any. It is tried first for the next site, which is nearby."""
            for k, batch in enumerate(batches):
                results = judge(folder, [name for name, _ in batch], program, {"DLCE_SITE": str(site)})
                failed = [(description, result)
                          for (_, (description, _, reason)), result in zip(batch, results)
                          if not result.startswith(reason)]
                if failed:
                    batches[:] = batches[k:] + batches[:k]
                    return failed
            return []

        if failures(-1):
            sys.exit(f"with every check in place, these fail: {failures(-1)}")
        for site, place in sites:
            failed = failures(site)
            accepted = [description for description, result in failed if result == "accepted"]
            needless += not failed
            outcome = (f"accepts {accepted[0]}" if accepted
                       else f"fails on {failed[0][0]}" if failed else "NO TEST FAILS")
            print(f"{place}\n    without it: {outcome}")
    print(f"{len(sites) - needless} of {len(sites)} checks are needed by a test.")
    sys.exit(bool(needless) or not sites)


main()
