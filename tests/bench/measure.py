"""Running and timing the programs, for the benchmarks."""
import os
import pathlib
import re
import subprocess
import tempfile
import time
from typing import NamedTuple, Sequence

BUILD = pathlib.Path(os.environ.get("DLCE_BUILD", "build")).resolve()
CORES = sorted(os.sched_getaffinity(0))
DATA = pathlib.Path(os.environ.get("DLCE_DATA", os.devnull))


def is_wanted(name: str) -> bool:
    """Whether the pattern in ROWS, if there is one, occurs in a row's name."""
    return re.search(os.environ.get("ROWS", ""), name, re.IGNORECASE) is not None


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def table(title: str, *headings: str) -> None:
    print(f"\n## {title}\n")
    row(*headings)
    row(*["---"] * len(headings))


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    output: str

    def __str__(self) -> str:
        return f"{show_time(self.seconds)}, {self.megabytes:.0f} MB"


def show_time(seconds: float) -> str:
    return f"{1000 * seconds:.0f} ms" if seconds < 0.1 else f"{seconds:.2f} s"


def run(command: list[str], cores: int = 1, repeats: int = 3, text: str = "") -> Cost:
    """The fastest of the runs by the wall clock, with its peak memory. A failure stops the benchmark."""
    costs = []
    for _ in range(repeats):
        with tempfile.NamedTemporaryFile("r") as memory:
            os.sched_setaffinity(0, CORES[:cores])
            start = time.perf_counter()
            done = subprocess.run(["/usr/bin/time", "-f", "%M", "-o", memory.name, *command], input=text,
                                  stdout=subprocess.PIPE, text=True, check=True)
            costs.append(Cost(time.perf_counter() - start, int(memory.read()) / 1024, done.stdout))
    return min(costs)


def generate(folder: pathlib.Path, arguments: str) -> pathlib.Path:
    path = folder / (arguments.replace(" ", "").replace("--", "-") + ".txt")
    with path.open("w") as out:
        subprocess.run([str(BUILD / "dlce-gen"), *arguments.split()], stdout=out, check=True)
    return path


class Proof(NamedTuple):
    verify: Cost
    check: Cost
    megabytes: float


def inner(cost: Cost) -> Cost:
    """With the time that the program printed, which leaves out its reading."""
    return cost._replace(seconds=float(cost.output))


def peer(name: str, case: pathlib.Path, repeats: int = 3) -> Cost:
    return min(inner(run([str(BUILD / "bench/peers"), name, str(case)], repeats=1)) for _ in range(repeats))


def kernels() -> str:
    forced = ". OPENBLAS_CORETYPE chose the first" if "OPENBLAS_CORETYPE" in os.environ else ""
    return run([str(BUILD / "bench/peers")], repeats=1).output + forced


def show_size(megabytes: float) -> str:
    return f"{megabytes:.0f} MB" if megabytes >= 1 else f"{1024 * megabytes:.0f} kB"


def verify(folder: pathlib.Path, case: pathlib.Path, options: Sequence[str], cores: int = 1,
           repeats: int = 2) -> Cost:
    """A whole run, which leaves its certificate in the folder."""
    return run([str(BUILD / "dlce-verify"), *options, "--cert", str(folder / "certificate.json"), "--jobs",
                str(cores), str(case)], cores, repeats)


def prove(folder: pathlib.Path, case: pathlib.Path, options: Sequence[str] = ("--compact",), cores: int = 1,
          repeats: int = 2) -> Proof:
    """A whole run, and the checker on its certificate. A slow check runs once."""
    certificate = folder / "certificate.json"
    whole = verify(folder, case, options, cores, repeats)
    command = [str(BUILD / "dlce-check"), str(certificate)]
    check = run(command, repeats=1)
    if check.seconds < 1:
        check = min(check, run(command, repeats=repeats))
    return Proof(whole, check, certificate.stat().st_size / 2**20)
