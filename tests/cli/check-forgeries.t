#!/usr/bin/env python3
"""Each forgery is refused for its own reason, and the certificates that they were made from are accepted."""
import shutil
import sys

sys.path.insert(0, "tests/check")
from catalogue import FORGED, HONEST
from harness import CHECKER, Tap, verdicts

tap = Tap()
refusals = [verdict for verdict in verdicts(HONEST) if verdict != "accepted"]
tap.check(not refusals, f"the {len(HONEST)} originals are accepted", refusals)
for (description, _, reason), verdict in zip(FORGED, verdicts(forgery for _, forgery, _ in FORGED)):
    tap.check(verdict.startswith(reason), description, f"wanted '{reason}', got '{verdict}'")

# The comparison with a second checker can fail: `true` prints no digest and refuses nothing.
true_and_false = [next(c for c in group if c.get("detail") == "lean")
                  for group in (HONEST, (forgery for _, forgery, reason in FORGED if "residual" in reason))]
for second, complaints in (CHECKER, 0), (shutil.which("true"), 2):
    results = verdicts(true_and_false, second)
    tap.check(sum(result.startswith("the second checker") for result in results) == complaints,
              f"a second checker that differs on {complaints} of 2 files is seen to", results)
tap.finish()
