"""Prints the table of whole runs with --lean, beside dgesdd, as docs/performance.md has it."""
import os
import pathlib
import tempfile
from typing import NamedTuple, Optional

from inputs import (Case, close_pairs, doubles, generated, laplacian, low_rank, patterned, public,
                    tridiagonal)
from measure import is_wanted, kernels, peer, prove, row, show_size, show_time, table, verify

LARGE, COMPLEX = doubles(1000, 1000), doubles(500, 500, parts=2)


class Work(NamedTuple):
    name: str
    case: Case
    target: float
    beside: Optional[Case] = None  # the matrix whose dgesdd is the measure, if that is not the unit
    options: tuple[str, ...] = ()
    peer: str = "dgesdd"


WORKS = [Work("Doubles, 500", doubles(500, 500), 10, doubles(500, 500)),
         Work("Doubles, 1,000", LARGE, 6),
         Work("Doubles, 1,000, 15 digits", LARGE, 3.5, options=("--digits", "15")),
         Work("Doubles, 1,000, 8 digits", LARGE, 3.5, options=("--digits", "8")),
         Work("Doubles, 1,000, with a radius", LARGE, 6, options=("--radius", "1e-15")),
         Work("Complex doubles, 500, against `zgesdd`", COMPLEX, 15, COMPLEX, peer="zgesdd"),
         Work("Doubles, 1,000, with a repeated row", doubles(1000, 1000, copies=1), 10),
         Work("Ring of 1,000", generated("ring --size 1000"), 4, generated("ring --size 1000")),
         Work("Doubles, 4,000×50", doubles(4000, 50), 3),
         Work("Doubles, 100,000×5", doubles(100000, 5), 6),
         Work("Hilbert 100", generated("hilbert --size 100"), 10),
         Work("Doubles, 100, graded over 30 decades", doubles(100, 100, 30), 10),
         Work("Laplacian of a 30×30 grid", laplacian, 15),
         Work("Integers, 500 of rank 50", low_rank, 10),
         Work("Tridiagonal, 400, with 15 decimals", tridiagonal, 10),
         *(Work(name, public(f"matrices/{name}.mtx"), 15) for name in ("494_bus", "lp_e226")),
         *(Work(name, public(f"matrices/{name}.mtx"), target)
           for name, target in (("west0479", 5), ("bp_1200", 10), ("bcspwr06", 25), ("olm1000", 30))),
         Work("Doubles, 300, skew-symmetric", patterned(300, lambda a, i, j: a(i, j) - a(j, i)), 3),
         Work("Doubles, 300, circulant", patterned(300, lambda a, i, j: a(0, (i - j) % 300)), 3),
         Work("Doubles, 300, A⊗1₂", patterned(300, lambda a, i, j: a(i // 2, j // 2) * (i % 2 == j % 2)), 3),
         Work("Close pairs, 160", close_pairs, 100),
         Work("CDT, 200 steps of width 200", generated("cdt --width 200 --steps 200"), 30)]


def measure_of(folder: pathlib.Path, work: Work, unit: float) -> tuple[float, str]:
    return (peer(work.peer, work.beside(folder)).seconds, "times") if work.beside else (unit, "units")


def checked_row(folder: pathlib.Path, work: Work, unit: float) -> None:
    seconds, word = measure_of(folder, work, unit)
    case = work.case(folder)
    if not case.exists():
        row(work.name, "absent: set DLCE_DATA", *[""] * 5)
        return
    proof = prove(folder, case, ["--lean", *work.options])
    row(work.name, proof.verify, f"{proof.verify.seconds / seconds:.1f} {word}", work.target,
        show_size(proof.megabytes), proof.check, f"{proof.check.seconds / proof.verify.seconds:.1f}")


def kernel_row(folder: pathlib.Path, work: Work, unit: float, kernel: str, target: float) -> None:
    seconds, word = measure_of(folder, work, unit)
    os.environ["DLCE_KERNEL"] = kernel
    cost = verify(folder, work.case(folder), ["--lean"])
    del os.environ["DLCE_KERNEL"]
    row(f"{work.name}, {kernel} kernel", cost, f"{cost.seconds / seconds:.1f} {word}", target, "", "", "")


def main(folder: pathlib.Path) -> None:
    unit = peer("dgesdd", LARGE(folder)).seconds
    table("Lean certificates", "Work", "Whole run", "Against `dgesdd`", "Target", "Certificate",
          "`dlce-check`", "Check / run")
    for work in WORKS:
        if is_wanted("lean " + work.name):
            checked_row(folder, work, unit)
    for work, kernel, target in (WORKS[1], "fma", 8), (WORKS[0], "portable", 20), (WORKS[1], "portable", 20):
        if is_wanted(f"lean {work.name}, {kernel} kernel"):
            kernel_row(folder, work, unit, kernel, target)
    if is_wanted("lean Doubles, 1,000, two jobs"):
        one, two = (verify(folder, LARGE(folder), ["--lean"], cores) for cores in (1, 2))
        row("Doubles, 1,000, two jobs", two, f"{one.seconds / two.seconds:.2f} times faster than one", 1.7,
            "", "", "")
    print(f"\nA unit was {show_time(unit)}. {kernels()}.")


with tempfile.TemporaryDirectory() as scratch:
    main(pathlib.Path(scratch))
