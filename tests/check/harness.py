"""Runs dlce-check on many certificates in one call, and speaks TAP.

If DLCE_SECOND_CHECKER names a program, it must agree on each lean certificate and family that is decided.
It may be undecided only where it names a key that it does not cover. A rejection must then be about that key.
"""
import json
import os
import re
import subprocess
import sys
import tempfile

CHECKER = os.path.join(os.environ.get("DLCE_BUILD", "build"), "dlce-check")
SECOND_CHECKER = os.environ.get("DLCE_SECOND_CHECKER")
STATUS = {"unreadable": 2, "rejected": 1, "undecided": 3, "accepted": 0}  # the worst first


def write_files(folder, certificates):
    """Each certificate is an object, or its text."""
    names = []
    for certificate in certificates:
        names.append(str(len(names)))
        with open(os.path.join(folder, names[-1]), "w", encoding="utf-8") as file:
            file.write(certificate if isinstance(certificate, str) else json.dumps(certificate))
    return names


def judge(folder, names, checker=CHECKER, env=None):
    """For each file what follows its name, or "no verdict". The exit status must be that of the worst."""
    run = subprocess.run([os.path.abspath(checker), *names], cwd=folder, env=env, stdout=subprocess.PIPE,
                         errors="replace", check=False)
    lines = dict(line.split(": ", 1)
                 for line in run.stdout.splitlines() if line[:1].isdigit() and ": " in line)
    results = [lines.get(name, "no verdict") for name in names]
    words = {result.split(":")[0] for result in results}
    status = next((status for word, status in STATUS.items() if word in words), 0)
    if run.returncode != status and "no verdict" not in results:
        return [f"exit status {run.returncode}"] * len(names)
    return results


def outcome(program, path):
    """The exit status on one file, the digests printed, and the keys named as not covered."""
    run = subprocess.run([os.path.abspath(program), path], capture_output=True, errors="replace", check=False)
    left = re.search("not covered.*?: (.*)", run.stdout) if run.returncode == STATUS["undecided"] else None
    return run.returncode, re.findall("sha256:[0-9a-f]{64}", run.stdout), left[1].split(", ") if left else []


def lean_keys(path):
    """The top keys of a lean certificate or a family. Any other file has none."""
    try:
        with open(path, encoding="utf-8") as file:
            certificate = json.load(file)
        lean = "kinds" in certificate or certificate["detail"] == "lean"
        return set(certificate) if lean and certificate["version"] in (2, 3) else set()
    except (ValueError, TypeError, KeyError, RecursionError):
        return set()


def confirmed(verdict, path, second):
    """The verdict, or a complaint if the second checker has another exit status or digest."""
    word, keys = verdict.split(":")[0], lean_keys(path)
    if word not in ("accepted", "rejected", "unreadable") or not keys:
        return verdict
    ours = outcome(CHECKER, path) if word == "accepted" else (STATUS[word], [], [])
    theirs = _, digests, left = outcome(second, path)
    is_about_left = any(re.findall(r"\w+", key)[-1] in verdict for key in left)
    if left and (not digests or (digests == ours[1] if word == "accepted" else is_about_left)):
        return verdict
    return verdict if theirs == ours else f"the second checker gives {theirs}, not {ours}: {verdict}"


def verdicts(certificates, second=SECOND_CHECKER):
    with tempfile.TemporaryDirectory() as folder:
        names = write_files(folder, certificates)
        return [confirmed(verdict, os.path.join(folder, name), second) if second else verdict
                for name, verdict in zip(names, judge(folder, names))]


class Tap:
    def __init__(self):
        self.points = self.failures = 0

    def check(self, passed, description, detail=""):
        self.points += 1
        self.failures += not passed
        print(f"{'ok' if passed else 'not ok'} {self.points} - {description}")
        if not passed:
            print(f"# {description}: {str(detail)[:1000]}", file=sys.stderr)

    def finish(self):
        print(f"1..{self.points}")
        sys.exit(bool(self.failures) or not self.points)
