"""The benchmarks' inputs. Each is a function that makes its file in a folder, the same on every run."""
import array
import pathlib
import random
import sys
from typing import Callable

from measure import DATA, generate

Case = Callable[[pathlib.Path], pathlib.Path]


def generated(arguments: str) -> Case:
    return lambda folder: generate(folder, arguments)


def public(name: str) -> Case:
    return lambda _: DATA / name


def npy(entries: "array.array[float]", rows: int, cols: int) -> bytes:
    order = "<" if sys.byteorder == "little" else ">"
    kind = order + ("f8" if len(entries) == rows * cols else "c16")
    header = f"{{'descr': '{kind}', 'fortran_order': False, 'shape': ({rows}, {cols})}}".ljust(117)
    return b"\x93NUMPY\1\0\x76\0" + header.encode() + b"\n" + entries.tobytes()


def doubles(rows: int, cols: int, decades: int = 0, copies: int = 0, parts: int = 1) -> Case:
    """Standard normal, with the columns falling evenly over the decades. The last rows may copy the first.
    With two parts the entries are complex."""
    def make(folder: pathlib.Path) -> pathlib.Path:
        source = random.Random(1)
        scales = [10.0 ** (-decades * j / (cols - 1)) for j in range(cols) for _ in range(parts)]
        entries = array.array("d", (source.gauss(0, scale) for _ in range(rows - copies) for scale in scales))
        entries += entries[:copies * cols * parts]
        path = folder / "doubles.npy"
        path.write_bytes(npy(entries, rows, cols))
        return path
    return make


def write_square(folder: pathlib.Path, size: int, entries: list[tuple[int, int, object]]) -> pathlib.Path:
    path = folder / "square.mtx"
    path.write_text(f"%%MatrixMarket matrix coordinate real general\n{size} {size} {len(entries)}\n"
                    + "".join(f"{i + 1} {j + 1} {value}\n" for i, j, value in entries))
    return path


def laplacian(folder: pathlib.Path, side: int = 30) -> pathlib.Path:
    """Of the grid as a graph: the degree on the diagonal, and -1 for each neighbour."""
    entries: list[tuple[int, int, object]] = []
    for node in range(side * side):
        x, y = divmod(node, side)
        near = [i * side + j for i, j in ((x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1))
                if 0 <= i < side and 0 <= j < side]
        entries += [(node, node, len(near)), *((node, other, -1) for other in near)]
    return write_square(folder, side * side, entries)


def low_rank(folder: pathlib.Path, size: int = 500, rank: int = 50) -> pathlib.Path:
    source = random.Random(1)
    left, right = ([[source.randint(-9, 9) for _ in range(rank)] for _ in range(size)] for _ in range(2))
    return write_square(folder, size, [(i, j, sum(map(int.__mul__, left[i], right[j])))
                                       for i in range(size) for j in range(size)])


def tridiagonal(folder: pathlib.Path, size: int = 400) -> pathlib.Path:
    source = random.Random(1)
    return write_square(folder, size, [(i, j, f"{source.uniform(-1, 1):.15f}")
                                       for i in range(size) for j in range(max(i - 1, 0), min(i + 2, size))])


def patterned(size: int, entry: Callable[[Callable[[int, int], float], int, int], float]) -> Case:
    """Doubles. `entry` makes that of row i and column j from a standard normal matrix."""
    def make(folder: pathlib.Path) -> pathlib.Path:
        source = random.Random(1)
        normal = [[source.gauss(0, 1) for _ in range(size)] for _ in range(size)]
        entries = (entry(lambda k, m: normal[k][m], i, j) for i in range(size) for j in range(size))
        path = folder / "patterned.npy"
        path.write_bytes(npy(array.array("d", entries), size, size))
        return path
    return make


def close_pairs(folder: pathlib.Path, size: int = 160) -> pathlib.Path:
    """Like Wilkinson's matrix. Its values come in pairs, the closest of which agree in 2,000 digits."""
    entries: list[tuple[int, int, object]] = [(i, i, 7 * max(size // 2 - i, i + 1 - size // 2))
                                              for i in range(size)]
    entries += [(i + k, i + 1 - k, "3e-12") for i in range(size - 1) for k in (0, 1)]
    return write_square(folder, size, entries)
