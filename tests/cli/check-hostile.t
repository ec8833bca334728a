#!/usr/bin/env python3
"""Files made to crash dlce-check or to keep it busy get a verdict; long honest ones are not refused."""
import json
import sys

sys.path.insert(0, "tests/check")
from forgeries import COUNTS, EFFECTIVE, changed, plain
from harness import Tap, verdicts


def sparse(rows, cols, entries=()):
    return {"rows": rows, "cols": cols, "entries": list(entries)}


def regular_step(q, value):
    """R = value times the identity."""
    one, zero = sparse(q, q, ([i, i, "1"] for i in range(q))), sparse(q, q)
    return {"L": zero, "R": sparse(q, q, ([i, i, str(value)] for i in range(q))), "Rbar": zero, "rank": q,
            "null_R": sparse(q, 0), "null_Rt": sparse(q, 0),
            "pinv": sparse(q, q, ([i, i, f"1/{value}"] for i in range(q))),
            "singular_values": [{"mid": str(value), "rad": "0", "multiplicity": q}],
            "U": {"mid": one, "rad": "0"},
            "V": {"mid": one, "rad": "0"}, "witness": {"polynomial": [str(-value * value), "1"]}}


def long_history(q, t, period):
    last = {"real": q, "dim": 2 * q, "first_class": 0, "second_class": 0}
    return changed(plain(1), {
        "q": q, "global.dim_solutions": 2 * q, "global.propagating": q,
        "steps": [regular_step(q, n + 1) if n < period else {"same_as": n % period} for n in range(t)],
        "global.slices": [{**last, "fixed": 0, "gauge": 0, "open": 0}] * t + [last]})


one, text = plain(1), json.dumps(plain(1))
BUDGET = "undecided: the file asks for far more"
empty = {"L": sparse(4096, 4096), "R": sparse(4096, 4096), "Rbar": sparse(4096, 4096), "rank": 0}
many = range(100 * 100)
cases = [
    ("an empty file", "", "unreadable"),
    ("binary data", "\0\1\2", "unreadable"),
    ("a list", "[]", "unreadable: not a dlce certificate"),
    ("text after the end", text + "{}", "unreadable"),
    ("deep arrays", "[" * 1000000, "unreadable"),
    ("deep objects", '{"a":' * 100000, "unreadable"),
    ("deep nesting inside a certificate", text.replace('"rank": 1', '"rank": ' + "[" * 2000 + "]" * 2000),
     "rejected"),
    ("a repeated key", text.replace('"rank": 1', '"rank": 0, "rank": 1'), "rejected: line 1"),
    ("a repeated key in disguise", text.replace('"rank": 1', '"r\\u0061nk": 0, "rank": 1'),
     "rejected: line 1"),
    ("a NUL inside a number", text.replace('"pinv": [["1"]]', '"pinv": [["1\\u00002"]]'), "unreadable"),
    ("a key that is two keys", changed(one, {"steps[0].witness": {"polynomial ": []}}),
     "rejected: steps[0].witness: the key"),
    ("a key with a line feed", {**one, "\n0: accepted": 1}, 'rejected: the key "?0: accepted"'),
    ("a count past 64 bits", text.replace('"q": 1', '"q": 18446744073709551617'), "unreadable"),
    ("a count past 32 bits", changed(one, {"steps[0].rank": 2**32 + 1}), "rejected: steps[0].rank"),
    ("a count as a float", changed(one, {"steps[0].rank": 1.0}), "rejected: steps[0].rank"),
    ("empty matrices of the largest size", changed(one, {"q": 4096, "steps": [empty]}), "rejected: steps"),
    ("five thousand of them", changed(one, {"q": 4096, "steps": [empty] * 5000}), BUDGET),
    ("a declared height of 2^40", changed(EFFECTIVE, {"global.effective.constraints": sparse(2**40, 8)}),
     BUDGET),
    ("a declared width of 2^40", changed(COUNTS, {"global.witness.gauge[0].x": sparse(4, 2**40)}),
     "rejected"),
    ("large exponents", changed(one, {"q": 100, "steps[0].L": [["1e3999999"] * 100] * 100}), BUDGET),
    ("one tiny entry that scales all the others",
     changed(one, {"q": 100, "steps[0].L": [["1e-3999999"] + ["1"] * 99] + [["1"] * 100] * 99}), BUDGET),
    ("a common denominator that explodes",
     changed(one, {"q": 100,
                   "steps[0].L": sparse(100, 100, ([k // 100, k % 100, f"1/{10**30 + k}"] for k in many))}),
     BUDGET),
    ("many alternating steps times a large q", long_history(300, 1000, 2), BUDGET),
    ("as many equal steps of that size", long_history(300, 1000, 1), "accepted"),
]
cuts = [text[:size] for size in range(1, len(text), 7)]

tap = Tap()
for (description, _, reason), verdict in zip(cases, verdicts(case for _, case, _ in cases)):
    tap.check(verdict.startswith(reason), description, verdict)
results = verdicts(cuts)
tap.check(all(result.startswith("unreadable") for result in results), f"{len(cuts)} cut-off ends", results)
tap.finish()
