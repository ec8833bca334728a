#!/usr/bin/env python3
"""Simplices: the Hessian against differences of Regge's action, the counts of tent moves, and refusals."""
import itertools
import json
import math
import os
import random
import subprocess
import sys
import tempfile
from fractions import Fraction

sys.path.insert(0, "tests/check")
from exact import Mat  # noqa: E402
from harness import Tap  # noqa: E402

tap, rng = Tap(), random.Random(int(os.environ.get("DLCE_SEED", 1)))
ROUNDS = 3 * int(os.environ.get("DLCE_TEST_SCALE", 1))
folder = tempfile.TemporaryDirectory()


def run(program, text, *arguments):
    done = subprocess.run([os.path.join(os.environ.get("DLCE_BUILD", "build"), program), *arguments],
                          input=text, capture_output=True, text=True, check=False)
    return done.returncode, done.stdout + done.stderr


def expect(description, text, status, words=""):
    got, output = run("dlce-verify", text, "-")
    tap.check(got == status and words in output, description, text + output[-600:])


def point(name, coordinates, place=None):
    return f"point {name} = [{', '.join(map(str, coordinates))}]{'' if place is None else f' on {place}'}\n"


def determinant(a):
    return sum((-1)**j * v * determinant([row[:j] + row[j + 1:] for row in a[1:]])
               for j, v in enumerate(a[0])) if a else 1


def volume(squares, corners):
    first, rest = corners[0], corners[1:]
    gram = [[(squares[first][a] + squares[first][b] - squares[a][b]) / 2 for b in rest] for a in rest]
    return math.sqrt(determinant(gram)) / math.factorial(len(rest)), gram


def areas_and_angles(squares):
    """Of each hinge of a Euclidean simplex. The angle is between the two edges that leave it, projected."""
    corners = range(len(squares))
    for i, j in itertools.combinations(corners, 2):
        hinge = [k for k in corners if k not in (i, j)]
        gram, n = volume(squares, hinge + [i, j])[1], len(hinge) - 1

        def projected(a, b):
            return determinant([[gram[r][c] for c in [*range(n), b]] for r in [*range(n), a]])

        cosine = projected(n, n + 1) / math.sqrt(projected(n, n) * projected(n + 1, n + 1))
        yield volume(squares, hinge)[0], math.acos(cosine)


def hessian_is_right(D):
    """One simplex, with two corners on slice 1. Its boundary action is Σ A (θ₀ - θ)."""
    points = [[9 * (k == axis) + rng.randint(-1, 1) for axis in range(D)] for k in range(D + 1)]
    edges = sorted(itertools.combinations(range(D + 1), 2), key=lambda e: (e[0] >= D - 1, e[1] >= D - 1, e))

    def geometry(*changes):
        squares = [[Fraction(sum((u - v)**2 for u, v in zip(p, q))) for q in points] for p in points]
        for (a, b), amount in changes:
            squares[a][b] = squares[b][a] = squares[a][b] + amount
        return list(areas_and_angles(squares))

    def action(*changes):
        return sum(area * (flat - angle) for (area, angle), (_, flat) in zip(geometry(*changes), background))

    background, h, path = geometry(), Fraction(1, 100), os.path.join(folder.name, "golden.json")
    run("dlce-gen", "".join(point(f"p{k}", p, int(k >= D - 1)) for k, p in enumerate(points))
        + "simplex " + " ".join(f"p{k}" for k in rng.sample(range(D + 1), D + 1)), "export", "-", path)
    with open(path, encoding="utf-8") as file:
        golden = json.load(file)
    L, R, last = golden["L"], golden["R"], len(edges) - 1
    for e, f in itertools.combinations_with_replacement(range(len(edges)), 2):
        read = -L[e][f] if f < last else -R[e][0] if e < last else golden["Rbar"][0][0]
        second = sum(s * t * action((edges[e], s * h), (edges[f], t * h)) for s in (1, -1) for t in (1, -1))
        if abs(second / (4 * h * h) - read) > 1e-8:
            return False
    return True


for D in 3, 4:
    tap.check(hessian_is_right(D), f"the Hessian of a simplex in {D} dimensions")


def tent(D, n, sign):
    """A simplex round the axis, whose faces are split at random until it has n corners."""
    link = [[Fraction(40 * (k == axis) - 10 + rng.randint(0, 3)) for axis in range(D - 1)] for k in range(D)]
    faces = list(itertools.combinations(range(D), D - 1))
    while len(link) < n:
        face = faces.pop(rng.randrange(len(faces)))
        weights = [Fraction(rng.randint(50, 90), 100) for _ in face]
        faces += [(*rest, len(link)) for rest in itertools.combinations(face, D - 2)]
        link.append([sum(w * link[k][axis] for w, k in zip(weights, face)) for axis in range(D - 1)])
    return (f"signature {'+ ' * (D - 1)}{sign}\n"
            + "".join(point(f"a[{k}]", [*p, 0]) for k, p in enumerate(link))
            + "".join(point(f"v[{k}]", [0] * (D - 1) + [Fraction(10 * k + rng.randint(1, 9), 71)], k)
                      for k in range(4))
            + "for n = 0..2\n"
            + "".join(f"simplex v[n] v[n+1] {' '.join(f'a[{k}]' for k in face)}\n" for face in faces)
            + "end\n")


for D, sign, _ in itertools.product((3, 4), "+-", range(ROUNDS)):
    n = rng.randint(D, D + 4)
    expect(f"tent moves in {D} dimensions ({sign}), {n} neighbours",
           tent(D, n, sign) + f"claim propagating = {n - D}\n", 0)

OCTAHEDRON = """signature + + + -
point a[0] = [3 0 0 0]; point a[1] = [-2 0 1 0]; point b[0] = [0 3 0 0]
point b[1] = [1 -2 0 0]; point c[0] = [0 1 3 0]; point c[1] = [0 0 -2 0]
for n = 0..3; point v[n] = [0 0 0 (n+1)/7] on n; end
for n = 0..2; for i = 0..1; for j = 0..1; for k = 0..1; simplex v[n] v[n+1] a[i] b[j] c[k]; end; end; end; end
"""
expect("an octahedron", OCTAHEDRON + "claim rank 0 = 3; claim propagating = 2; claim dim_solutions = 21", 0,
       "p_(v[0],v[1])")
expect("a regular hexagon", """for k = 0..6; point a[k] = [cos(k*pi/3), sin(k*pi/3), 0]; end
for n = 0..3; point v[n] = [0 0 n+1] on n; end
for n = 0..2; for k = 0..4; simplex v[n] v[n+1] a[k] a[k+1]; end; simplex v[n] v[n+1] a[5] a[0]; end
claim propagating = 3""", 0)
expect("two dimensions are topological", "point a = [0 0]; point b = [1 0] on 0; point c = [0 1] on 1\n"
       "simplex a b c\nclaim rank = 0", 0)


def overlap(A, B):
    """A vertex of the intersection has D of the faces through it, and those vertices span all or less."""
    D, faces = len(A[0]), []
    for simplex in A, B:
        faces += Mat([[*p, 1] for p in simplex]).T.inverse().a
    vertices = [v.T.a[0] for chosen in itertools.combinations(faces, D)
                for v in [Mat(chosen).kernel()] if v.n == 1 and v.a[D][0]
                if all(x * v.a[D][0] >= 0 for [x] in (Mat(faces) @ v).a)]
    return Mat(vertices, D + 1).rank() == D + 1


seen, wrong = set(), []
for D in (2, 3, 3, 3, 4) * 2 * ROUNDS:
    pool = rng.sample(list(itertools.product(range(-1, 3), repeat=D)), 2 * D + 1)
    pair = [[0, *rng.sample(range(1, len(pool)), D)], rng.sample(range(len(pool)), D + 1)]
    corners = [[pool[k] for k in simplex] for simplex in pair]
    if all(determinant([[*p, 1] for p in simplex]) for simplex in corners):
        text = ("".join(point(f"p{k}", p, int(k > 0)) for k, p in enumerate(pool))
                + "".join("simplex " + " ".join(f"p{k}" for k in simplex) + "\n" for simplex in pair))
        status, output = run("dlce-verify", text, "-")
        seen.add(overlap(*corners))
        if (status, "overlaps" in output) != ((2, True) if overlap(*corners) else (0, False)):
            wrong.append(text + output[-300:])
tap.check(not wrong and len(seen) == 2, "random pairs are refused exactly if they overlap", wrong)

BASE = "point a = [0 0 0]\npoint b = [2 0 0]\npoint c = [0 2 0] on 0\npoint d = [0 0 1] on 1\n"
for text, words in [
        ("point e = [1 1 0] on 1\nsimplex a b c e", ":6:1: the simplex a b c e is flat"),
        ("simplex a c d d", "is flat"),
        ("signature + + -\npoint e = [0 2 2] on 1\nsimplex a b c e", ":7:1: the face a b e is null"),
        ("signature + + -\npoint e = [0 5 3] on 1\nsimplex a b c e", "the face c e is null"),
        ("simplex a b c d\nsimplex d c b a",
         ":6:1: the simplex d c b a overlaps the simplex a b c d of line 5"),
        ("point e = [0 0 2] on 2\nsimplex a c d e", ":6:1: the simplex a c d e spans three slices"),
        ("point e = [0 0 2] on 2\nsimplex a b c d", "slice 2 has no edge"),
        ("simplex a b c z[1]", ":5:15: there is no point z[1]"),
        ("simplex a b c", "needs 4 points, not 3"),
        ("point e = [1 2]", "needs 3 coordinates, not 2"),
        ("point a = [1 2 3]\nsimplex a b c d", ":5:1: the point a is given twice"),
        ("parameter h\npoint e = [0 0 h]\nsimplex a b c d", "--set"),
        ("simplex a b c d\nstep", "both simplices and step blocks"),
        ("simplex a b c d\nmass = 1", "scalar field")]:
    expect(words, BASE + text, 2, words)
tap.finish()
