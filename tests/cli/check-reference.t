#!/usr/bin/env python3
"""On random systems, dlce-check accepts the certificates of two writers that share nothing: dlce-verify, and
a naive one that works from the definitions. An argument sets the number of systems."""
import json
import os
import random
import subprocess
import sys
import tempfile

sys.path.insert(0, "tests/check")
from exact import Mat
from harness import CHECKER, Tap, verdicts
from reference import certificate, lean_certificate, random_steps


def case_text(steps, slice_of_state, effective):
    def matrix(M):
        return "[" + "; ".join(" ".join(row) for row in M.dense()) + "]"

    lines = [f"step\nL = {matrix(step.L)}\nR = {matrix(step.R)}\nRbar = {matrix(step.Rbar)}"
             for step in steps]
    y = matrix(Mat([range(2 * steps[0].q)]))
    return "\n".join([*lines, f"state {slice_of_state} = {y}", f"effective {effective[0]} {effective[1]}",
                      ""])


def from_library(cases):
    with tempfile.TemporaryDirectory() as folder:
        paths = [os.path.join(folder, f"{i}.txt") for i in range(len(cases))]
        for path, text in zip(paths, cases):
            with open(path, "w", encoding="utf-8") as file:
                file.write(text)
        subprocess.run([os.path.join(os.path.dirname(CHECKER), "dlce-verify"), "--cert-dir", folder,
                        *paths], stdout=subprocess.DEVNULL, check=True)
        for path in paths:
            with open(path + ".json", encoding="utf-8") as file:
                yield json.load(file)


tap, rng, naive, lean, cases = Tap(), random.Random(3), [], [], []
for i in range(int(sys.argv[1]) if len(sys.argv) > 1 else 60):
    q, t, rich = rng.randint(1, 3), rng.randint(1, 5), i % 2 == 0
    start, n = rng.randrange(t), rng.randint(0, t)
    steps, effective = random_steps(rng, q, t), (start, rng.randint(start + 1, t))
    naive.append(certificate(steps, full=rich, closed=rich, bases=rich, effective=effective,
                             states=[(n, range(2 * q))] if rich else (), write=Mat.sparse if i % 3
                             else Mat.dense))
    lean.append(lean_certificate(steps, write=Mat.sparse if i % 3 else Mat.dense))
    cases.append(case_text(steps, n, effective))
for writer, certificates in ("the naive writer", naive), ("dlce-verify", list(from_library(cases))):
    refused = [(case, verdict)
               for case, verdict in zip(cases, verdicts(certificates), strict=True) if verdict != "accepted"]
    tap.check(not refused, f"{len(cases)} certificates of {writer} are accepted", refused)
    for kind in "gauge", "windows":
        tap.check(any(c["global"]["witness"][kind] for c in certificates), f"some of them need {kind}")
    tap.check(any(c["global"]["effective"]["constraints"] for c in certificates),
              "some have constraints on the boundary")
results = verdicts(lean)
tap.check(set(results) == {"accepted"}, f"{len(lean)} lean certificates of the naive writer are accepted",
          results)
for key in "null_R", "null_Rt":
    tap.check(any(key in step for c in lean for step in c["steps"]), f"some of them need {key}")
tap.finish()
