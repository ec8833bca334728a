"""Prints the table of cases with sites in docs/performance.md."""
import pathlib
import re
import subprocess
import tempfile

from inputs import doubles
from measure import BUILD, is_wanted, peer, row, run, show_time, table

CASES = pathlib.Path(__file__).resolve().parents[2] / "cases"
PLANES = "sites i, j\nvariables u\nstep repeat 3\naction u^2 - (u[i+1,j] + u[i,j])*(u[i,j+1]' + u[i,j]')\n"

# The theory, the side, what else is asked, and the target in units.
WORKS = [("Regge", "64", "", "30, in 500 MB"), ("Regge", "inf", "", "10"), ("Gravity", "inf", "", "10"),
         ("Maxwell", "inf", "", "10"), ("Planes", "inf", "", "10"), ("Planes", "1000", "", ""),
         ("Gravity", "32", "stability", "")]


def theory(name: str) -> str:
    if name == "Regge":
        return subprocess.check_output([BUILD / "dlce-gen", "regge"], text=True)
    if name == "Planes":
        return PLANES
    return (CASES / ("gravity.txt" if name == "Gravity" else "maxwell-sites.txt")).read_text()


def main(folder: pathlib.Path, works: list[tuple[str, str, str, str]]) -> None:
    unit = peer("dgesdd", doubles(1000, 1000)(folder)).seconds
    table("Wave vectors", "Theory", "Side", "Whole run", "Against `dgesdd`", "Target")
    for name, side, question, target in works:
        text = re.sub(r"(?m)^claim.*", "", theory(name))
        text = re.sub(r"(?m)^(sites [^=\n]*?)( = .*)?$", rf"\1 = {side}", text) + question + "\n"
        cost = run([str(BUILD / "dlce-verify"), "--jobs", "1", "-"], repeats=2, text=text)
        row(name + (f", with `{question}`" if question else ""), side, cost,
            f"{cost.seconds / unit:.1f} units", target)
    print(f"\nA unit was {show_time(unit)}.")


if __name__ == "__main__" and (wanted := [work for work in WORKS if is_wanted("sites " + work[0])]):
    with tempfile.TemporaryDirectory() as scratch:
        main(pathlib.Path(scratch), wanted)
