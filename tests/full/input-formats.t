#!/usr/bin/python3
"""What other programs write and print is read as they mean it: the certificate has exactly their R."""
import json
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from fractions import Fraction
from pathlib import Path

import numpy as np
import scipy.io
import scipy.sparse
import sympy

VERIFY = Path(os.environ.get("DLCE_BUILD", "build")) / "dlce-verify"
DATA = Path(os.environ.get("DLCE_DATA", os.devnull)).resolve()
results = []


def ok(passed, description, detail=""):
    results.append(passed)
    print("ok" if passed else "not ok", len(results), "-", description)
    if not passed:
        print("#", detail.replace("\n", " "))


def verify(path, member):
    case = tmp / "case.txt"
    case.write_text(f'step\nR = file "{path}"' + (f' "{member}"' if member else ""))
    command = [VERIFY, "--lean", "--cert", tmp / "cert.json", case]
    return subprocess.run(command, capture_output=True, text=True)


def certified_matrix():
    matrix = json.loads((tmp / "cert.json").read_text())["steps"][0]["R"]
    if isinstance(matrix, dict):
        entries = matrix["entries"]
    else:
        entries = [(i, j, value) for i, row in enumerate(matrix) for j, value in enumerate(row)]
    return {(i, j): Fraction(value) for i, j, value in entries if Fraction(value)}


def reads(path, expected, member=None, decimal=False):
    """Decimals are read as written, so they are rounded to doubles before they are compared."""
    expected = expected.toarray() if scipy.sparse.issparse(expected) else np.asarray(expected)
    rows = expected.reshape(expected.shape[0] if expected.ndim else 1, -1).tolist()
    wanted = {(i, j): Fraction(x) for i, row in enumerate(rows) for j, x in enumerate(row) if x}
    run = verify(path, member)
    got = certified_matrix() if run.returncode == 0 else {}
    if decimal:
        got = {place: Fraction(float(value)) for place, value in got.items()}
    ok(run.returncode == 0 and got == wanted, f"reads {path.name} {member or ''}", run.stderr)


def refuses(path, reason, member=None):
    run = verify(path, member)
    ok(run.returncode == 2 and reason in run.stderr, f"refuses {path.name}: {reason}", run.stderr)


def check_numpy(matrix):
    for code in "? i1 u1 <i2 >u2 >i4 <u4 <i8 >u8 <f2 >f4 <f8 >f8".split():
        kind = np.dtype(code)
        if kind.kind == "f":
            info = np.finfo(kind)
            array = np.array([[info.max, 0.1, -0.0], [-info.tiny / 8, info.tiny, -3]], kind)
        elif kind.kind == "b":
            array = matrix > 0
        else:
            array = np.array([[np.iinfo(kind).max, 1, 0], [np.iinfo(kind).min, 2, 3]], kind)
        for order in "CF":
            path = tmp / f"{kind.name}-{order}.npy"
            np.save(path, np.asarray(array, order=order))
            reads(path, array)
    arrays = {"scalar": np.float64(0.1), "vector": matrix[0], "R": matrix}
    np.savez_compressed(tmp / "several.npz", **arrays)
    for name, array in arrays.items():
        reads(tmp / "several.npz", array, name)
    refused = {"complex": matrix * 1j, "objects": [Fraction(1)], "text": ["a"],
               "records": np.zeros(2, "i4,f8")}
    for reason, array in refused.items():
        np.save(tmp / "refused.npy", array)
        refuses(tmp / "refused.npy", reason)


def check_text(matrix):
    for name, delimiter in {"spaces.txt": " ", "commas.csv.gz": ",", "tabs.tsv": "\t",
                            "semicolons.csv": ";"}.items():
        np.savetxt(tmp / name, matrix, delimiter=delimiter, header="a header")
        reads(tmp / name, matrix, decimal=True)
    with np.printoptions(floatmode="unique"):
        for name, text in {"repr": repr(matrix), "print": str(matrix), "list": str(matrix.tolist())}.items():
            (tmp / name).write_text(text)
            reads(tmp / name, matrix, decimal=True)
    for width in 20, 75:
        with np.printoptions(linewidth=width):
            for show in repr, str:
                (tmp / "summary").write_text(show(np.ones((40, 40)) / 3))
                refuses(tmp / "summary", "left out")


def check_scipy(matrix):
    sparse = scipy.sparse.coo_matrix(matrix * (matrix > 0))
    for form in "csr", "csc", "coo", "dia":
        scipy.sparse.save_npz(tmp / f"{form}.npz", sparse.asformat(form))
        reads(tmp / f"{form}.npz", sparse)
    scipy.sparse.save_npz(tmp / "bsr.npz", sparse.tobsr())
    refuses(tmp / "bsr.npz", "tocsr")
    square = matrix[:, : len(matrix)]
    for name, array in {"general": matrix, "symmetric": square + square.T, "skew": square - square.T}.items():
        for form in np.asarray, scipy.sparse.coo_matrix:
            path = tmp / f"{name}-{form.__name__}.mtx"
            scipy.io.mmwrite(path, form(array), precision=17)
            reads(path, array, decimal=True)


def check_octave():
    values = "A=[1 2 3;4 5 6]/7; S=sparse(A); D=diag([1 2]); P=eye(3)(:,[2 3 1]); Q=P'; I=int16([1 -2;3 4]);"
    values += "b=A>0.3; r=5:-2:0; s=-pi;"
    names = "A S D P Q I b r s".split()
    script = f"{values} save -text all.txt {' '.join(names)}; save -v6 all.mat {' '.join(names)};"
    script += "B = S > 0.3; t.B = B; save -v7 logical.mat B t A;"
    script += "save -ascii -double ascii.txt A; csvwrite('A.csv', A, 'precision', 17);"
    subprocess.run(["octave-cli", "--norc", "--eval", script], cwd=tmp, capture_output=True, check=True)
    saved = scipy.io.loadmat(tmp / "all.mat")
    for name in names:
        reads(tmp / "all.txt", saved[name], name, decimal=True)
    reads(tmp / "ascii.txt", saved["A"], decimal=True)
    reads(tmp / "A.csv", saved["A"], decimal=True)
    refuses(tmp / "all.mat", "Choose one")
    refuses(tmp / "logical.mat", "save double(A)", "B")
    refuses(tmp / "logical.mat", "save double(A)", "t.B")
    reads(tmp / "logical.mat", saved["A"], "A")
    for name in names:
        reads(tmp / "all.mat", saved[name], name)


def check_mat(matrix):
    sparse = scipy.sparse.csc_matrix(matrix * (matrix > 0))
    arrays = {"full": matrix, "sparse": sparse, "single": matrix.astype("f4"), "small": np.int16([[-3, 4]]),
              "zero": scipy.sparse.csc_matrix((2, 3))}
    unneeded = {"title": "a run", "waves": matrix * 1j}
    scipy.io.savemat(tmp / "level4.mat", {**unneeded, **arrays}, format="4")
    for name, array in arrays.items():
        reads(tmp / "level4.mat", array, name)
    arrays |= {"long": np.uint64([[2**64 - 1]]), "mask": matrix > 0, "pattern": sparse > 0}
    unneeded |= {"cube": np.ones((2, 2, 2)), "cells": np.array([1, "a"], object), "gap": [[np.nan]]}
    for compressed in False, True:
        path = tmp / f"level5-{compressed}.mat"
        nested = {"s": {**unneeded, "inner": {"x": sparse}}}
        scipy.io.savemat(path, {**unneeded, **arrays, **nested}, do_compression=compressed)
        for name, array in arrays.items():
            reads(path, array, name)
        reads(path, sparse, "s.inner.x")
        reads(path, sparse, "x")
        for name, reason in {"title": "text", "waves": "complex", "cube": "dimensions", "gap": "NaN"}.items():
            refuses(path, reason, name)
    large = np.eye(70, 90)  # matio keeps a small field when it lists a struct, and comes back for a large one
    scipy.io.savemat(tmp / "one.mat", {"run": {"title": "a run", "A": large, "seed": 7}}, do_compression=True)
    reads(tmp / "one.mat", large)


def check_results():
    """diag(3, 4) has the rank 2 and the singular values 4 and 3."""
    (tmp / "diagonal.txt").write_text("[3 0; 0 4]")
    right = {"rank": 2, "sigma": [4.0, 3.0], "waves": [1j]}
    files = [(0, right), (0, {"out": right}), (0, {**right, "options": {"sigma": 0.1}}),
             (1, {"out": {**right, "sigma": [4.0, 2.0]}})]
    for status, variables in files:
        scipy.io.savemat(tmp / "results.mat", variables)
        command = [VERIFY.with_name("dlce-compare"), tmp / "diagonal.txt", tmp / "results.mat"]
        run = subprocess.run(command, capture_output=True, text=True)
        ok(run.returncode == status, f"compares a MAT-file of {', '.join(variables)}", run.stdout)


def check_unneeded_members(matrix):
    np.savez(tmp / "more.npz", title="a run", options={"a": 1}, A=matrix, seed=7)
    with zipfile.ZipFile(tmp / "more.npz", "a") as archive:
        archive.writestr("README", "not an array")
    reads(tmp / "more.npz", matrix)
    np.savez(tmp / "complex.npz", H=matrix * 1j, A=matrix)
    refuses(tmp / "complex.npz", "Choose one")


def check_repeated_entries():
    """SciPy adds them in their own type."""
    places = ([0, 1, 1, 1], [1, 0, 0, 0])
    entries = {"?": [1] * 4, "f8": [1, 0.1, 0.2, 0.7], "f4": [1, 1e8, 1, -1e8], "i2": [1, 9, 9, 9]}
    for kind, data in entries.items():
        repeated = scipy.sparse.coo_matrix((np.array(data, kind), places))
        scipy.sparse.save_npz(tmp / "repeated.npz", repeated)
        reads(tmp / "repeated.npz", repeated)
    scipy.sparse.save_npz(tmp / "wrapped.npz", scipy.sparse.coo_matrix((np.int8([100] * 4), places)))
    refuses(tmp / "wrapped.npz", "overflows")


def check_displays(program, command, scripts, expected):
    """Each script prints the matrix in another way."""
    if not shutil.which(command[0]):
        return ok(True, f"displays # SKIP {program} is not installed")
    for k, script in enumerate(scripts):
        path = tmp / f"{program}-{k}.txt"
        path.write_text(subprocess.run(command, input=script, capture_output=True, text=True).stdout)
        reads(path, expected)


def check_programs():
    """The matrix is too wide for a screen, and its entries are exact in the digits that are shown."""
    rows = [[Fraction((-1) ** (i + j) * (7 * j + i) * (j % 5), 4) for j in range(24)] for i in range(3)]
    lists = str([[str(x) for x in row] for row in rows]).replace("'", "")
    matlab = lists[1:-1].replace("], [", "; ")
    shows = ["A", "disp(A)", "S = sparse(A)", "format long; A", "format short e; A", "format rat; A",
             "disp(mat2str(A))", "format compact; A", "B = single(A)"]
    check_displays("Octave", ["octave-cli", "--norc", "-q"], [f"A = {matlab}; {x}" for x in shows], rows)
    shows = ["A", "print(A)", "A * 1."]
    check_displays("PARI", ["gp", "-f", "-q"], [f"A = {matlab};\n{x}" for x in shows], rows)
    shows = ["m", "dput(m)", "write.table(m)", "write.csv(m)", "options(width = 999); as.data.frame(m)",
             "colnames(m) <- LETTERS[1:24]; m", "rownames(m) <- c('a', 'b', 'c'); dput(m)"]
    made = "m <- rbind(" + lists[1:-1].replace("[", "c(").replace("]", ")") + ")"
    check_displays("R", ["R", "--vanilla", "-s"], [f"{made}\n{x}\n" for x in shows], rows)
    check_displays("R-session", ["R", "--vanilla", "-q"], [f"{made}\nm\n", f"{made}\n"], rows)
    matrix = sympy.Matrix(rows)
    shown = [str(matrix), repr(matrix), sympy.srepr(matrix), sympy.latex(matrix), str(rows),
             sympy.srepr(matrix.evalf()), sympy.mathematica_code(matrix), sympy.julia_code(matrix),
             sympy.octave_code(matrix), sympy.maple_code(matrix)]
    shown += [sympy.pretty(matrix, use_unicode=unicode, num_columns=width)
              for unicode in (False, True) for width in (60, 999)]
    for k, text in enumerate(shown):
        (tmp / f"SymPy-{k}.txt").write_text(text)
        reads(tmp / f"SymPy-{k}.txt", rows)


def market(path):
    """Old versions of SciPy refuse empty lines, indentation and a banner with one percent sign."""
    if path.suffix == ".gz":
        return scipy.io.mmread(path)
    lines = [line.strip() for line in path.read_text().lower().splitlines() if line.strip()]
    (tmp / "tidy.mtx").write_text("\n".join(["%%MatrixMarket " + lines[0].split(None, 1)[1], *lines[1:], ""]))
    return scipy.io.mmread(tmp / "tidy.mtx")


def check_public_file(path):
    if path.suffix == ".npz" and "format" not in np.load(path):
        for name, array in np.load(path).items():
            reads(path, array, name)
        return
    load = {".npz": scipy.sparse.load_npz, ".npy": np.load}.get(path.suffix, market)
    array = load(path)
    array = array.toarray() if scipy.sparse.issparse(array) else array
    if array.imag.any():
        refuses(path, "complex")
    elif array.ndim > 2:
        refuses(path, "dimensions")
    elif not np.isfinite(array).all():
        refuses(path, "NaN")
    else:
        reads(path, array.real, decimal=load is market)


with tempfile.TemporaryDirectory() as folder:
    tmp = Path(folder)
    sample = np.random.default_rng(1).normal(size=(4, 7))
    check_numpy(sample)
    check_text(sample)
    check_scipy(sample)
    check_octave()
    check_mat(sample)
    check_results()
    check_unneeded_members(sample)
    check_repeated_entries()
    check_programs()
    for public in sorted(DATA.glob("formats/*")):
        check_public_file(public)
    for public in DATA.glob("matlab/*.mat"):
        reads(public, scipy.io.loadmat(public)["Problem"]["A"][0, 0])
    if not (DATA / "formats").is_dir():
        ok(True, "public files # SKIP the public data is absent")
print(f"1..{len(results)}")
sys.exit(not all(results))
