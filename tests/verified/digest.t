#!/usr/bin/env python3
"""The text of a digest is never held whole. Its library would take its length modulo 2^32."""
import hashlib
import json
import resource
import subprocess
import sys
import tempfile
from fractions import Fraction

sys.path.insert(0, "tests/check")
from harness import CHECKER, Tap
from planted import planted

SIZE, DECIMALS = 16, 300_000  # A line is longer than one piece of the hash.
power = "1" + "0" * DECIMALS
places = [(i, j) for i in range(SIZE) for j in range(SIZE)]

certificate = planted(SIZE, 1)
step = certificate["steps"][0]
step["L"]["entries"] = [[i, j, f"1e-{DECIMALS}"] for i, j in places]

text = hashlib.sha256(b"L\n")
for i, j in places:
    text.update(f"{i} {j} 1/{power}\n".encode())
text.update(b"R\n")
for i, (entry,) in enumerate(step["R"]):
    text.update(f"{i} 0 {Fraction(entry)}\n".encode() if Fraction(entry) else b"")
text.update(b"Rbar\n")
digest = hashlib.sha256(f"{SIZE}\n{text.hexdigest()}\n".encode()).hexdigest()

with tempfile.NamedTemporaryFile("w") as file:
    json.dump(certificate, file)
    file.flush()
    run = subprocess.run([CHECKER + "-verified", file.name], capture_output=True, text=True, check=False)
memory = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024)

tap = Tap()
tap.check(run.returncode == 0 and digest in run.stdout, "the digest of 77 MB of text is right", run.stdout)
tap.check(memory < 2 * len(places) * DECIMALS, "it needs less memory than two copies of that text", memory)
tap.finish()
