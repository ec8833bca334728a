"""Prints how a whole run's cost grows with q, t and digits, and plots it in the SVG file given."""
import math
import pathlib
import sys
import tempfile

from measure import generate, is_wanted, prove, show_time, table

# title, axis, the arguments of dlce-gen, and the values that replace {}
SERIES = [("Ring, one step", "q", "ring --size {}", [32, 64, 128, 256, 512, 1000]),
          ("Ring of 16", "t", "ring --size 16 --steps {}", [100, 1000, 10000, 100000]),
          ("Dense 32", "digits", "dense --size 32 --seed 1", [30, 100, 300, 1000, 3000, 10000])]
WIDTH, HEIGHT, LEFT, TOP = 220, 200, 60, 40
LOW, HIGH = -3, 1  # decades of seconds
COLOURS = {"dlce-verify": "#1f5fa8", "dlce-check": "#c2571a"}


def text(x: float, y: float, words: str, anchor: str = "middle", colour: str = "#222") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{colour}">{words}</text>'


def height(seconds: float) -> float:
    return TOP + HEIGHT * (HIGH - math.log10(seconds)) / (HIGH - LOW)


def panel(left: float, title: str, axis: str, values: list[int], times: dict[str, list[float]]) -> list[str]:
    places = [left + 15 + (WIDTH - 35) * math.log(v / values[0]) / math.log(values[-1] / values[0])
              for v in values]
    parts = [text(left + WIDTH / 2, TOP - 14, title), text(left + WIDTH / 2, TOP + HEIGHT + 36, axis)]
    parts += [f'<path d="M{left} {height(10.0**k):.1f}h{WIDTH}" stroke="#ddd"/>'
              for k in range(LOW, HIGH + 1)]
    parts += [text(x, TOP + HEIGHT + 17, str(value)) for x, value in zip(places, values)]
    for name, colour in COLOURS.items():
        points = [(x, height(seconds)) for x, seconds in zip(places, times[name])]
        line = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        parts.append(f'<polyline points="{line}" fill="none" stroke="{colour}" stroke-width="1.5"/>')
        parts += [f'<circle cx="{x:.1f}" cy="{y:.1f}" r="2.5" fill="{colour}"/>' for x, y in points]
    return parts


def main(folder: pathlib.Path) -> None:
    parts = [text(LEFT - 6, height(10.0**k) + 4, f"{10.0**k:g} s", "end")
             for k in range(LOW, HIGH + 1)]
    parts += [text(LEFT + 8, TOP + 18 + 16 * k, name, "start", COLOURS[name])
              for k, name in enumerate(COLOURS)]
    table("Growth", "Case", "Size", "Whole run", "Certificate", "`dlce-check`")
    for k, (title, axis, arguments, values) in enumerate(SERIES):
        proofs = [prove(folder, generate(folder, arguments.format(value)),
                        ["--compact", "--digits", str(value if axis == "digits" else 30)])
                  for value in values]
        for value, proof in zip(values, proofs):
            print(f"| {title} | {axis} = {value:,} | {proof.verify} | {proof.megabytes:.2f} MB "
                  f"| {show_time(proof.check.seconds)} |", flush=True)
        times = {"dlce-verify": [p.verify.seconds for p in proofs],
                 "dlce-check": [p.check.seconds for p in proofs]}
        parts += panel(LEFT + k * (WIDTH + 25), title, axis, values, times)
    pathlib.Path(sys.argv[1]).write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{LEFT + 3 * (WIDTH + 25)}" '
        f'height="{TOP + HEIGHT + 50}" font-family="sans-serif" font-size="11">\n'
        '<rect width="100%" height="100%" fill="white"/>\n'
        + "\n".join(parts) + "\n</svg>\n")


if is_wanted("growth"):
    with tempfile.TemporaryDirectory() as scratch:
        main(pathlib.Path(scratch))
