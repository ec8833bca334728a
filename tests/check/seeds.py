"""Writes the fuzzer's first inputs into a folder."""
import os
import sys

from catalogue import FORGED, HONEST
from exact import Mat
from forgeries import RELAY
from harness import write_files
from reference import certificate

sparse = certificate(RELAY + RELAY[:1], full=True, closed=True, bases=True, effective=(0, 3),
                     write=Mat.sparse)
os.makedirs(sys.argv[1], exist_ok=True)
write_files(sys.argv[1],
            [sparse, *HONEST, *(forgery for _, forgery, reason in FORGED if "limit" not in reason)])
