#!/usr/bin/env python3
"""The SVG shows the lattice that the case describes, and the LaTeX says what is true."""
import itertools
import os
import random
import re
import subprocess
import tempfile
import xml.etree.ElementTree as ElementTree
from pathlib import Path

VERIFY = str(Path(os.environ.get("DLCE_BUILD", "build")) / "dlce-verify")
SVG = "{http://www.w3.org/2000/svg}"
points = failures = 0


def check(passed, description):
    global points, failures
    points += 1
    failures += not passed
    print(f"{'' if passed else 'not '}ok {points} - {description}")


def run(option, case, status=0):
    """The file that the option writes, for a case given as a path or as text."""
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "out"
        if not isinstance(case, Path):
            (Path(folder) / "case.txt").write_text(case, encoding="utf-8")
            case = Path(folder) / "case.txt"
        done = subprocess.run([VERIFY, option, out, case], capture_output=True, encoding="utf-8")
        assert done.returncode == status, done.stderr
        return out.read_text(encoding="utf-8")


class Figure:
    """The lattice's part of an SVG: what stands at or above slice 0, which is at y = 0."""

    def __init__(self, case):
        self.root = ElementTree.fromstring(run("--svg", case))
        self.dashed, self.solid, self.filled, self.hollow, self.labels = [], [], [], [], []
        for group in self.root.iter(SVG + "g"):
            for part in group:
                if part.tag == SVG + "text":
                    self.labels.append((float(part.get("x")), -float(part.get("y")),
                                        "".join(part.itertext())))
                elif part.tag == SVG + "circle" and float(part.get("cy")) <= 0:
                    kind = self.hollow if group.get("stroke") else self.filled
                    kind.append((float(part.get("cx")), -float(part.get("cy"))))
                elif group.get("stroke-dasharray"):
                    x1, y1, x2, y2 = map(float, re.findall(r"-?[\d.]+", part.get("d")))
                    if max(y1, y2) <= 0:
                        self.dashed.append(((x1, -y1), (x2, -y2)))
                elif part.tag == SVG + "path" and group.get("stroke"):
                    ends = map(float, re.findall(r"-?[\d.]+", part.get("d")))
                    self.solid.append((group.get("stroke"), *ends))

    def name_at(self, place):
        return next(text for x, y, text in self.labels if x == place[0] and abs(y - place[1]) < 4)

    def edges(self):
        """Pairs of names. The two pieces of an edge meet the sides of the cut at one height."""
        whole, pieces = [], {}
        for ends in self.dashed:
            names = [int(self.name_at(end)) for end in ends if end in self.filled]
            if len(names) == 2:
                whole.append(names)
            else:
                pieces.setdefault(next(end[1] for end in ends if end not in self.filled), []).extend(names)
        return sorted(tuple(sorted(pair)) for pair in whole + list(pieces.values()))

    def has_crossing(self):
        def side(a, b, c):
            return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

        def splits(line, other):
            sides = [side(*line, end) for end in other]
            return min(sides) < -1 and max(sides) > 1

        return any(splits(a, b) and splits(b, a) for a, b in itertools.combinations(self.dashed, 2))

    def texts(self):
        return [text for _, _, text in self.labels]


def random_strips(chance):
    """A case, and its timelike edges by the rule of the manual."""
    sizes = [chance.randint(2, 8) for _ in range(chance.randint(2, 5))]
    q, text, edges = max(sizes), "", []
    for n, (lower, upper) in enumerate(zip(sizes, sizes[1:])):
        word = chance.sample("U" * lower + "D" * upper, lower + upper)
        text += f"strip {''.join(word)}\n"
        for k in range(len(word)):
            edges.append((n * q + word[:k].count("U") % lower + 1,
                          (n + 1) * q + word[:k].count("D") % upper + 1))
    return text, sorted(edges)


ex5 = Figure(Path("cases/ex5.txt"))
check(sorted(int(ex5.name_at(place)) for place in ex5.hollow) == [1, 3, 10, 12],
      "6.5 has the paper's virtual vertices")
check(ex5.edges()
      == [(2, 4), (2, 5), (2, 6), (4, 7), (4, 9), (5, 7), (5, 8), (6, 8), (6, 9), (7, 11), (8, 11), (9, 11)],
      "and its timelike edges")
check("1 degree of freedom propagates from slice 0 to slice 3" in ex5.texts(), "and its degree of freedom")
row = [text for _, y, text in sorted(ex5.labels) if -4 < y < 0]
check(row == ["0", "1", "2", "3", "1", "0", "0", "0"], "slice 0 has one real vertex and no constraint on it")

seed = int(os.environ.get("DLCE_SEED", "1"))
print(f"# seed {seed}")
chance = random.Random(seed)
drawn = [(Figure(text), edges) for text, edges in (random_strips(chance) for _ in range(12))]
check(all(figure.edges() == edges for figure, edges in drawn), "random strips are drawn edge for edge")
check(not any(figure.has_crossing() for figure, _ in drawn), "and without crossings")

ring = Figure("strip " + "UD" * 6)
check([ring.texts().count(text) for text in ("×2", "double", "higher")] == [2, 1, 0],
      "a ring of 6 has two double values")
check(not any(colour == "#3f6fa8" for colour, *_ in Figure("2 0\n0 2").solid), "a double value has no bar")
check([sum(x1 == y1 == y2 == 0 for _, x1, y1, _, y2 in Figure("strip " + word).solid)
       for word in ("UDDD", "UUDDD")] == [0, 1], "a slice of one vertex has no spacelike edge")
check("active" not in Figure(Path("cases/maxwell.txt")).texts(), "a tangle of couplings is not drawn")
check("active" in Figure(Path("cases/graph.txt")).texts(), "but a simple graph is")
check("10−400" in Figure("step\nR = [1 0; 0 1e-400]").texts(), "the scale goes beyond doubles")
check(len(Figure("strip UDUDUD repeat 5000").filled) < 100, "a long history is cut short")
check(len(Figure("step\nR = [1 1; 0 1]").dashed) == 3, "without a lattice, R's entries are the edges")
name = "a_b & 50% #1 <x> é中"
check(Figure(f'name "{name}"\nstrip UUU').root.find(SVG + "title").text == name, "a name stays text")


def item(latex, key):
    return re.search(r"\\dlcedefine\{" + re.escape(key) + r"\}\{(.*?)\}%\n", latex, re.S).group(1)


def matrix(latex, key):
    factor, body = re.fullmatch(r"\\ensuremath\{(.*)\\left\(.*?\n(.*)\n\\end.*", item(latex, key),
                                re.S).groups()
    return re.sub(r"\\sqrt\{(\d+)\}", r"√\1",
                  factor + " " + body.replace(" & ", " ").replace(" \\\\\n", "; "))


ex1 = run("--latex", Path("cases/ex1.txt"))
check(matrix(ex1, "U/0") == r"\frac{1}{√6} √2 0 -2; √2 -√3 1; √2 √3 1", "U of 6.1 is as the paper prints it")
check(matrix(ex1, "Wddot/0") == r"\frac{1}{4√6} 16√2 16√2 16√2 0 0 0; -8√3 0 8√3 0 0 0; -8 16 -8 0 0 0; "
      "-4√2 -4√2 -4√2 √2 √2 √2; 5√3 0 -5√3 -2√3 0 2√3; 5 -10 5 -2 4 -2", "and so is Wddot")
check(matrix(ex1, "ydot/0").startswith(r"\frac{1}{√6} 4√2 0 -5 -√2"), "and the state's adapted coordinates")
report = subprocess.run([VERIFY, "cases/ex1.txt"], capture_output=True, encoding="utf-8").stdout
check(re.sub(r"\\hskip.*?relax ", "", item(ex1, "digest"))[8:-1] in report, "the digest is the report's")
check("claims of the case file hold" in item(ex1, "long_statement"), "true claims are said to hold")
wrong = item(run("--latex", "step\nR = [1]\nclaim rank = 0", status=1), "statement")
check("Refuted" in wrong and "hold" not in wrong, "a false one is said to be refuted")
golden = run("--latex", "step\nR = [1 1; 0 1]")
check(r"\Sigma \approx" in golden and matrix(golden, "Sigma/0") == " 1.6180 0; 0 0.6180",
      "rounded matrices say so")
check("16\\times16" in item(run("--latex", "strip " + "UD" * 16), "R/0"), "a large matrix is summarised")

print(f"1..{points}")
raise SystemExit(failures > 0)
