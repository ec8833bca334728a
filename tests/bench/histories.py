"""Prints the table of gauge theories and whole histories in docs/performance.md: the default report."""
import array
import pathlib
import random
import tempfile
import zipfile
from typing import NamedTuple

from inputs import Case, doubles, npy
from measure import BUILD, generate, is_wanted, peer, row, run, show_time, table

HERE = pathlib.Path(__file__).parent


def written(text: str) -> Case:
    def make(folder: pathlib.Path) -> pathlib.Path:
        path = folder / "case.txt"
        path.write_text(text)
        return path
    return make


def lattice(name: str, side: int) -> Case:
    """A file beside this one, at another side and with 4 steps."""
    return written((HERE / name).read_text().replace("N = 3", f"N = {side}").replace("T = 2", "T = 4"))


def shifted(axes: str, along: int = -1) -> str:
    return ",".join(axis + "+1" * (a == along) for a, axis in enumerate(axes))


def torus(axes: str, side: int, variables: str, steps: int, terms: list[str]) -> str:
    sides = ",".join([str(side)] * len(axes))
    return "\n".join(["let h = 1/10", "variables " + variables.replace("#", sides), f"step repeat {steps}",
                      *(f"for {axis} = 0..{side - 1}" for axis in axes),
                      *(f"action {term}" for term in terms), *["end"] * len(axes), ""])


def maxwell(axes: str, side: int) -> Case:
    """Yee's scheme."""
    def d(field: str, along: int) -> str:
        return f"({field}{shifted(axes, along)}] - {field}{shifted(axes)}])"
    here, count = shifted(axes), len(axes)
    electric = [f"(A[{a},{here}]' - A[{a},{here}] - h*{d('phi[', a)})^2/(2*h)" for a in range(count)]
    magnetic = [f"-h*({d(f'A[{a},', b)} - {d(f'A[{b},', a)})^2/2" for a in range(count) for b in range(a)]
    return written(torus(axes, side, f"A[{count},#], phi[#]", 4, electric + magnetic))


def vector(source: random.Random, size: int) -> str:
    return "[" + " ".join(str(source.randint(-9, 9)) for _ in range(size)) + "]"


def field_between_ends(side: int, steps: int) -> Case:
    source = random.Random(1)
    terms = ["(f[i,j]' - f[i,j])^2/(2*h) - h*f[i,j]^2/2",
             "-h*((f[i+1,j] - f[i,j])^2 + (f[i,j+1] - f[i,j])^2)/2"]
    return written(torus("ij", side, "f[#]", steps, terms)
                   + f"boundary {vector(source, side * side)} {vector(source, side * side)}\n")


def steps_of_doubles(q: int, steps: int, question: str = "", singular: bool = False) -> Case:
    """Standard normal, from one .npz. A singular R has a last row that copies its first."""
    def make(folder: pathlib.Path) -> pathlib.Path:
        source = random.Random(1)
        text = ""
        with zipfile.ZipFile(folder / "steps.npz", "w") as archive:
            for n in range(steps):
                text += "step\n"
                for name in ("L", "R", "Rbar"):
                    a = [[source.gauss(0, 1) for _ in range(q)] for _ in range(q)]
                    if name != "R":
                        a = [[a[min(i, j)][max(i, j)] for j in range(q)] for i in range(q)]
                    elif singular:
                        a[-1] = a[0]
                    archive.writestr(f"{name}{n}.npy", npy(array.array("d", sum(a, [])), q, q))
                    text += f'{name} = file "steps.npz" "{name}{n}"\n'
        return written(text + question + "\n")(folder)
    return make


def massive_cdt(folder: pathlib.Path) -> pathlib.Path:
    lines = generate(folder, "cdt --width 32 --steps 32").read_text().splitlines(keepends=True)
    return written("mass = 0.1\n" + "".join(line for line in lines if "claim" not in line))(folder)


def cdt_with_open_mass(folder: pathlib.Path) -> pathlib.Path:
    lines = generate(folder, "cdt --width 16 --steps 16").read_text().splitlines(keepends=True)
    strips = "".join(line for line in lines if "claim" not in line)
    return written("parameter m\nmass^2 = m\n" + strips)(folder)


class Work(NamedTuple):
    name: str
    case: Case
    target: float
    certified: bool = False


WORKS = [Work("Gravity, side 3, 2 steps", lambda _: HERE / "gravity-3.txt", 3),
         Work("Gravity, side 5", lattice("gravity-3.txt", 5), 30),
         Work("Regge, side 3", lattice("regge-3.txt", 3), 3),
         Work("Regge, side 4", lattice("regge-3.txt", 4), 20),
         Work("Maxwell 3+1, side 6", maxwell("ijk", 6), 20),
         Work("Maxwell 2+1, side 20", maxwell("ij", 20), 20),
         Work("`boundary`, a field on 8×8 sites, 100 steps", field_between_ends(8, 100), 3),
         Work("`state`, doubles, q = 100, 3 steps",
              steps_of_doubles(100, 3, "state 0 = " + vector(random.Random(1), 200)), 15),
         Work("`effective`, doubles, q = 30, 10 steps", steps_of_doubles(30, 10, "effective 0 10"), 15),
         Work("CDT, 16 steps of width 16, with its mass open", cdt_with_open_mass, 5),
         Work("CDT, 32 steps of width 32, mass 0.1, a full certificate", massive_cdt, 10, certified=True),
         Work("Singular doubles, q = 100, 100 steps", steps_of_doubles(100, 100, singular=True), 6),
         Work("Regular doubles, q = 100, 100 steps", steps_of_doubles(100, 100), 2)]


def main(folder: pathlib.Path, works: list[Work], title: str = "Whole histories") -> None:
    unit = peer("dgesdd", doubles(1000, 1000)(folder)).seconds
    table(title, "Work", "Whole run", "Against `dgesdd`", "Target")
    for work in works:
        certificate = ["--cert", str(folder / "certificate.json")] if work.certified else []
        command = [str(BUILD / "dlce-verify"), "--jobs", "1", *certificate, str(work.case(folder))]
        cost = run(command, repeats=2)
        row(work.name, cost, f"{cost.seconds / unit:.1f} units", work.target)
    print(f"\nA unit was {show_time(unit)}.")


if __name__ == "__main__" and (wanted := [work for work in WORKS if is_wanted("histories " + work.name)]):
    with tempfile.TemporaryDirectory() as scratch:
        main(pathlib.Path(scratch), wanted)
