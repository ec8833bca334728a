"""Prints the tables of `stability` in docs/performance.md. Times are of the CPU."""
import pathlib
import resource
import subprocess
import tempfile

import qepcad
from histories import HERE, Work, steps_of_doubles, written
from histories import main as in_units
from measure import BUILD, is_wanted, row, run, show_time, table

FIELD = "variables f[256]\nstep\nfor i = 0..255\naction (f[i]' - f[i])^2/2 - {}\nend\nstability\n"
CASES = {
    "The paper's ring of 256": f"strip {'UD' * 256}\nstability\n",
    "A leapfrog ring of 256": FIELD.format("(f[i+1] - f[i])^2/8 - f[i]^2/8"),
    "A midpoint ring of 256": FIELD.format("(f[i+1] + f[i+1]' - f[i] - f[i]')^2/32 - (f[i] + f[i]')^2/32"),
    "The paper's ring of 8, with its mass open": f"parameter m\nmass^2 = m\nstrip {'UD' * 8}\nstability\n",
    "The same for 16": f"parameter m\nmass^2 = m\nstrip {'UD' * 16}\nstability\n",
}


MASSIVE = """parameter m
sites i, j = 8
variables f
step
action (f' - f)^2/2 - sum(a = 0..1, (shift(f, a) - f)^2)/8 - m*f^2/2
stability
"""
GRAVITY = (HERE.parents[1] / "cases" / "gravity.txt").read_text().split("claim")[0]
GHOSTS = GRAVITY.replace("m2 = 0", "m2 = 1").replace("let c = 1", "let c = 1/2")
WORKS = [Work("The ghost of massive gravity, endless", written(GHOSTS + "claim ghosts = 1\n"), 10),
         Work("The same on a torus of side 4",
              written(GHOSTS.replace("i, j, k\n", "i, j, k = 4\n") + "claim ghosts = 64\n"), 10),
         Work("`stability` on dense doubles, q = 60", steps_of_doubles(60, 1, "stability"), 10),
         Work("A field on 8×8 sites, with its mass open and `stability`", written(MASSIVE), 10),
         *(Work(path.read_text().splitlines()[0].strip("# ."), written(path.read_text()), 10)
           for path in sorted((HERE / "schemes").glob("*.txt")))]


def seconds(program: str, *arguments: object) -> str:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([BUILD / program, *map(str, arguments)], stdout=subprocess.DEVNULL, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return f"{after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime:.1f} s"


def main(scratch: str) -> None:
    case, certificate = pathlib.Path(scratch, "case.txt"), pathlib.Path(scratch, "case.json")
    table("Stability", "Case", "Without `stability`", "With it", "`dlce-check`, lean")
    for index, (name, text) in enumerate(CASES.items()):
        case.write_text(text.replace("stability\n", ""))
        without = seconds("dlce-verify", case)
        case.write_text(text)
        options = ["--lean", "--cert", certificate] if index < 2 else []
        whole = seconds("dlce-verify", *options, case)
        checking = seconds("dlce-check", certificate) if options else ""
        print(f"| {name} | {without} | {whole} | {checking} |", flush=True)


def beside_qepcad() -> None:
    table("Random regions", "Question", "`dlce-verify`", "QEPCAD", "Ratio", "Target")
    for question in qepcad.questions(seed=1, count=2):
        case = f"{qepcad.HEAD}{question.case}stability\n"
        ours = run([str(BUILD / "dlce-verify"), "--jobs", "1", "-"], text=case).seconds
        theirs = run(qepcad.COMMAND, text=qepcad.script(question)).seconds
        row(question.name, show_time(ours), show_time(theirs), f"{ours / theirs:.2f}", 0.5)


if is_wanted("stability qepcad"):
    beside_qepcad()
with tempfile.TemporaryDirectory() as folder:
    if is_wanted("stability"):
        main(folder)
    if wanted := [work for work in WORKS if is_wanted("stability " + work.name)]:
        in_units(pathlib.Path(folder), wanted, "Stability, in units")
