#!/usr/bin/env python3
"""Runs the ```console blocks of the manual, and compares what they print with what the page shows.

Each page gets a scratch folder with cases/, docs/ and proofs/, and one shell for all its commands. A block
whose info string has file=NAME is written to that file. "..." stands for any lines, or within a line for any
text. A command may fail only if the page shows its output or the next command shows $?.
The ```pycon blocks of a page are one doctest, and its other ```python blocks one script. Both run first.
Arguments, if any, are the pages to run.
"""
import difflib
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

FENCE = re.compile(r"^( *)```([^\n]*)\n(.*?)^\1```$", re.M | re.S)
HERE_DOCUMENT = re.compile(r"<<-? *['\"]?(\w+)")


def commands_of(block):
    """Pairs of a command, with its continuation lines, and the lines that it should print."""
    commands = []
    while block:
        line = block.pop(0)
        if not line.startswith("$ "):
            if not commands:
                raise ValueError(f"a console block begins with {line!r}, not with '$ '")
            commands[-1][1].append(line)
            continue
        lines, here = [line[2:]], HERE_DOCUMENT.search(line)
        while lines[-1].endswith(("\\", "|", "&&")) or (here and lines[-1] != here[1]):
            lines.append(block.pop(0).removeprefix("> "))
        commands.append(("\n".join(lines), []))
    return commands


def script_of(page, logs):
    """The page as a shell script that leaves each command's output and status in `logs`, and the commands."""
    script, commands = [], []
    blocks = FENCE.findall(page.read_text(encoding="utf-8"))

    def add(command, shown):
        log = shlex.quote(str(logs / str(len(commands))))
        # The subshell hands the status on, for a following "echo $?".
        script.append(f"{{ {command}\n}} >{log} 2>&1; was=$?; echo $was >{log}.status; (exit $was)")
        commands.append((command, shown))

    for language, options in ("pycon", "-m doctest -o ELLIPSIS "), ("python", ""):
        if bodies := [textwrap.dedent(body) for _, info, body in blocks if info.strip() == language]:
            (logs / language).write_text("\n".join(bodies), encoding="utf-8")
            add(f"python3 {options}../{language}", ["..."])
    for indent, info, body in blocks:
        block = [line.removeprefix(indent) for line in body.splitlines()]
        name = re.search(r"\bfile=(\S+)", info)
        if name:
            text, path = shlex.quote("".join(line + "\n" for line in block)), shlex.quote(name[1])
            script.append(f'mkdir -p "$(dirname {path})"; printf %s {text} >{path}')
        elif info.strip() == "console":
            for command, shown in commands_of(block):
                add(command, shown)
    return "\n".join(script), commands


def tidy(lines):
    return "".join(line.rstrip() + "\n" for line in "\n".join(lines).rstrip().splitlines())


def matches(shown, printed):
    pattern = "".join(
        r"(?:.*\n)*?" if line.strip() == "..." else ".*".join(map(re.escape, line.split("..."))) + "\n"
        for line in tidy(shown).splitlines()
    )
    return re.fullmatch(pattern, tidy(printed)) is not None


def mismatch(shown, printed):
    for i, line in enumerate(shown):
        if not matches([*shown[: i + 1], "..."], printed):
            nearest = difflib.get_close_matches(line, printed, cutoff=0)
            return [f"not printed here: {line}", *(f"         nearest: {other}" for other in nearest)]
    return ["more is printed than shown; it ends:", *printed[-10:]]


def faults_of(log, shown, status_is_shown):
    status = log.with_suffix(".status")
    if not status.exists():
        return ["the shell stopped before this command ended"]
    printed = log.read_text(encoding="utf-8", errors="replace").splitlines()
    if not matches(shown, printed):
        return mismatch(shown, printed)
    says_something = any(line.strip() not in ("", "...") for line in shown)
    if int(status.read_text()) != 0 and not (says_something or status_is_shown):
        return [f"exit {status.read_text().strip()}", *printed[-20:]]
    return []


def run_page(page, environment):
    """Yields each command with the lines that say what is wrong with it."""
    with tempfile.TemporaryDirectory() as scratch:
        logs, folder = Path(scratch), Path(scratch, "page")
        script, commands = script_of(page, logs)
        for name in ("cases", "docs", "proofs"):
            shutil.copytree(name, folder / name)
        (logs / "script").write_text(script, encoding="utf-8")
        subprocess.run(["bash", logs / "script"], cwd=folder, env=environment, stdin=subprocess.DEVNULL)
        for i, (command, shown) in enumerate(commands):
            status_is_shown = any("$?" in later for later, _ in commands[i:i + 2])
            yield command, faults_of(logs / str(i), shown, status_is_shown)


def main():
    build = os.environ.get("DLCE_BUILD", os.path.abspath("build"))
    # The system's python3 comes early because it is the one with the packaged NumPy.
    environment = dict(os.environ, PATH=f"{build}:/usr/bin:{os.environ['PATH']}", LC_ALL="C.UTF-8",
                       PYTHONPATH=f"{build}/python")
    pages = [Path(name) for name in sys.argv[1:]] or [Path("README.md"), *sorted(Path("docs").glob("*.md"))]
    points = failures = 0
    for page in pages:
        for command, faults in run_page(page, environment):
            points += 1
            failures += bool(faults)
            description = re.sub(r"([\\#])", r"\\\1", f"{page}: {command.splitlines()[0]}")
            print("not ok" if faults else "ok", points, "-", description, flush=True)
            for line in faults and [description, *faults]:
                print("#", line, file=sys.stderr)
    print(f"1..{points}")
    return failures > 0 or points == 0


if __name__ == "__main__":
    sys.exit(main())
