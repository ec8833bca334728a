"""Prints the table of `stability` in docs/performance.md. Times are of the CPU."""
import pathlib
import resource
import subprocess
import tempfile

from measure import BUILD, is_wanted, table

FIELD = "variables f[256]\nstep\nfor i = 0..255\naction (f[i]' - f[i])^2/2 - {}\nend\nstability\n"
CASES = {
    "The paper's ring of 256": f"strip {'UD' * 256}\nstability\n",
    "A leapfrog ring of 256": FIELD.format("(f[i+1] - f[i])^2/8 - f[i]^2/8"),
    "A midpoint ring of 256": FIELD.format("(f[i+1] + f[i+1]' - f[i] - f[i]')^2/32 - (f[i] + f[i]')^2/32"),
    "The paper's ring of 8, with its mass open": f"parameter m\nmass^2 = m\nstrip {'UD' * 8}\nstability\n",
    "The same for 16": f"parameter m\nmass^2 = m\nstrip {'UD' * 16}\nstability\n",
}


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


if is_wanted("stability"):
    with tempfile.TemporaryDirectory() as folder:
        main(folder)
