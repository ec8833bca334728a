#!/usr/bin/python3
"""The walk-through's NumPy implementation: on the suite, with deliberate bugs, and in random valid bases."""

import glob
import json
import os
import subprocess
import sys
from fractions import Fraction

import numpy as np
import scipy.io
import scipy.linalg

sys.path.insert(0, "tests/compare")
from points import check, done_testing, expect, run, scratch, write

os.environ["OPENBLAS_NUM_THREADS"] = "1"
SCRIPT = "docs/examples/evolution.py"
COMMAND = f"{sys.executable} {SCRIPT}"
with open(SCRIPT) as file:
    SOURCE = file.read()
suite = os.path.join(scratch.name, "suite")
expect("dlce-gen writes the suite", run("dlce-gen", "suite", suite), 0)
easy, extreme = (sorted(glob.glob(f"{suite}/{grade}-*.txt")) for grade in ("easy", "extreme"))
examples = [f"cases/ex{n}.txt" for n in range(1, 7)]

expect("the implementation passes the paper's examples and the easy cases",
       run("dlce-compare", "--run", COMMAND, *examples, *easy), 0, f"cases: {len(examples + easy)} passed")
status, text = run("dlce-compare", "--tap", "--run", COMMAND, *easy[:3])
check(subprocess.run(["prove", "--exec", "cat", write("easy.tap", text)], capture_output=True).returncode
      == 0,
      "prove agrees", text)
check(len(easy) >= 5 and len(extreme) >= 2, "the suite has both grades")
for case in extreme:
    expect(f"matrix_rank is fooled by {os.path.basename(case)}", run("dlce-compare", "--run", COMMAND, case),
           1,
           "FAILED  rank", "rank lost to a threshold")


def steps_of(case):
    path = os.path.join(scratch.name, "input.json")
    run("dlce-compare", "--run", f"cat > '{path}'", case)
    with open(path) as file:
        return [[np.array(step[key]) for key in ("L", "R", "Rbar")] for step in json.load(file)["steps"]]


def implementation(old="", new=""):
    assert not old or SOURCE.count(old) == 1, old
    names = {"__name__": "evolution"}
    exec(SOURCE.replace(old, new) if old else SOURCE, names)
    return names["one_step"]


def compare(case, results):
    return run("dlce-compare", case, "-", given=json.dumps(results, default=np.ndarray.tolist))


rng = np.random.default_rng(int(os.environ.get("DLCE_SEED", 1)))
GENERIC = write("generic.txt", """step
  L    = [1 2 0 1; 2 -3 1 0; 0 1 4 2; 1 0 2 5]
  R    = [1 2 0 3; 0 1 4 1; 1 3 4 4; 2 3 -4 5]
  Rbar = [2 1 1 0; 1 0 3 1; 1 3 -1 2; 0 1 2 7]
""")
GRADED = write("graded.txt", "step\nR = [1 1; 1 1.000000059604644775390625]\n")
BUGS = [  # the change, the case, a result that must fail, and words that the report must have
    ("V = Vt.T", "V = Vt", GENERIC, "V", "this is Vᵀ, not V"),
    ('"V": V,', '"Vt": V,', GENERIC, "Vt", "this is V, not Vᵀ"),
    ('"pinv": pinv', '"pinv": pinv.T', GENERIC, "pinv", "it is transposed"),
    ("    U, sigma, Vt =", "    L, R, Rbar = -L, -R, -Rbar\n    U, sigma, Vt =", GENERIC, "E",
     "momenta have the opposite"),
    ("np.hstack([-P @ L, P])", "np.hstack([P, -P @ L])", GENERIC, "C", "p comes before x"),
    ("np.vstack([V2, Rbar @ V2])", "np.vstack([Rbar @ V2, V2])", GENERIC, "F", "p comes before x"),
    ("matrix_rank(R)", "matrix_rank(R, 1e-6)", GRADED, "rank", "threshold is too high"),
    ("np.linalg.matrix_rank(R)", "np.count_nonzero(sigma)", GENERIC, "rank", "rounding noise"),
    ("[-R.T - Rbar", "[-R - Rbar", GENERIC, "E", "conditioning does not explain"),
    ("[-pinv @ L, pinv]", "[-L @ pinv, pinv]", GENERIC, "E", "no digit is right"),
    ("V1 / sigma[:r]", "V1 * sigma[:r]", GENERIC, "pinv", "worst at row"),
    ("U2 @ U2.T, V2 @ V2.T", "V2 @ V2.T, U2 @ U2.T", GENERIC, "Cbar", "worst at row"),
    ('"null_R": V2', '"null_R": U2', GENERIC, "null_R", "null space of R"),
    ('"null_Rt": U2', '"null_Rt": U2.T', GENERIC, "null_Rt", "given as columns"),
    ('"null_R": V2', '"null_R": V2[:, [0, 0]]', GENERIC, "null_R", "not independent"),
    ('"sigma": sigma', '"sigma": sigma[::-1]', GENERIC, "sigma", "ascend"),
    ('"sigma": sigma', '"sigma": sigma ** 2', GENERIC, "sigma", "entry 1"),
    ("[U2, L @ U2]", "[U2, Rbar @ U2]", GENERIC, "Fbar", "worst at row"),
    ("[-U.T, zero]", "[U.T, zero]", GENERIC, "Wdot", "worst at row"),
    ("np.ones(len(R) - r)", "np.zeros(len(R) - r)", GENERIC, "Wddot", "NaN or infinite"),
    ("[scale * V.T, zero]", "[V.T, zero]", GENERIC, "Wddot", "worst at row"),
    ("V = Vt.T", "V = np.linalg.eigh(R.T @ R)[1][:, ::-1]; V *= -np.sign(U[:, 0] @ R @ V[:, 0])", GENERIC,
     "V",
     "same signs and bases as U"),
    ("np.linalg.svd(R)", "np.linalg.svd(R.astype(np.float32))", GENERIC, "U", "single precision"),
]
expect("without a bug the generic case passes", compare(GENERIC, implementation()(*steps_of(GENERIC)[0])), 0)
for old, new, case, key, words in BUGS:
    with np.errstate(all="ignore"):
        results = implementation(old, new)(*steps_of(case)[0])
    expect(f"bug caught: {' '.join(new.split())}", compare(case, results), 1, f"FAILED  {key}\n", words)


def orthogonal(size):
    return np.linalg.qr(rng.standard_normal((size, size)))[0] * rng.choice([-1, 1],
                                                                           size) if size else np.eye(0)


def any_svd(R):
    """LAPACK's SVD with each repeated value's vectors, and each null space, turned at random."""
    U, sigma, Vt = np.linalg.svd(R)
    r = np.linalg.matrix_rank(R)
    ends = [k for k in range(1, r + 1) if k == r or sigma[k - 1] - sigma[k] > 1e-13 * sigma[0]]
    turns = [orthogonal(size) for size in np.diff([0, *ends])]
    left, right = (scipy.linalg.block_diag(*turns, orthogonal(len(R) - r)) for _ in range(2))
    return U @ left, sigma, right.T @ Vt


def any_basis(columns):
    size = columns.shape[1]
    return columns @ rng.standard_normal((size, size)) * 10.0 ** rng.integers(-20, 20, size)


def surfaces(steps):
    """Bases of D_n, from the null space of the equations of motion."""
    q, t = len(steps[0][0]), len(steps)
    x = np.eye((t + 1) * q).reshape(t + 1, q, -1)
    pre = [L @ x[n] + R @ x[n + 1] for n, (L, R, _) in enumerate(steps)]
    post = [Rbar @ x[n + 1] - R.T @ x[n] for n, (_, R, Rbar) in enumerate(steps)]
    solutions = scipy.linalg.null_space(np.vstack([0 * x[0]] + [a - b for a, b in zip(pre[1:], post)]))
    return [scipy.linalg.orth(np.vstack([x[n], p]) @ solutions, 1e-10) for n, p in enumerate(pre + post[-1:])]


turned_step = implementation("np.linalg.svd(R)", "any_svd(R)")
turned_step.__globals__["any_svd"] = any_svd
STIFF = write("stiff.txt", """step
  L    = [1e12 1e12 0; 1e12 1e12+3 1; 0 1 2]
  R    = 1e-7 * [1 1 1; 1 1 1; 1 1 1]
  Rbar = 1e-12 * [1 2 0; 2 1 1; 0 1 5]
""")
for case in examples + easy + [GENERIC, STIFF]:
    steps, failures = steps_of(case), ""
    for trial in range(6):
        results = {"steps": [turned_step(*step) for step in steps]}
        for step in results["steps"]:
            step["null_R"], step["null_Rt"] = any_basis(step["null_R"]), any_basis(step["null_Rt"])
            for key in list(step)[1:]:
                if trial > 1 and rng.random() < 0.6:
                    del step[key]
        if case in examples:
            results["D"] = [any_basis(basis) for basis in surfaces(steps)]
        status, text = compare(case, results)
        failures += text if status else ""
    check(not failures, f"random valid bases and subsets pass on {os.path.basename(case)}", failures)


def rational_bases(L, R, Rbar):
    """A random valid pair, with columns of very different lengths."""
    U, _, Vt = np.linalg.svd(R)
    q, r = len(R), np.linalg.matrix_rank(R)
    A, B = (X @ scipy.linalg.block_diag(orthogonal(r), orthogonal(q - r)) for X in (U, Vt.T))
    a, b = 2.0 ** rng.integers(-30, 30, (2, q, 1))
    B[:, :r], b[:r] = np.linalg.pinv(R, 1e-13) @ A[:, :r], 1 / a[:r]
    inverse = np.vstack([A[:, :r].T @ R, B[:, r:].T])
    return {"Wdot_rational": np.block([[-a * A.T @ L, a * A.T], [-A.T / a, 0 * R]]),
            "Wddot_rational": np.block([[inverse / b, 0 * R], [-b * B.T @ Rbar, b * B.T]])}


def rescaled(steps, factor):
    """The steps in other units, as a case that holds exactly these doubles."""
    steps = [[factor * a for a in step] for step in steps]
    text = "".join("step\n" + "".join(
        f"{key} = [{'; '.join(' '.join(str(Fraction(x)) for x in row) for row in a)}]\n"
        for key, a in zip(("L", "R", "Rbar"), step)) for step in steps)
    return write("rescaled.txt", text), steps


inputs = {case: steps_of(case) for case in examples + easy + [GENERIC]}
# Powers of two near 1e5 and 1e12 keep the ranks.
for factor in 2.0 ** 17, 2.0 ** -17, 2.0 ** 40, 2.0 ** -40:
    failures = ""
    for original in inputs:
        case, steps = rescaled(inputs[original], factor)
        others = {"steps": [turned_step(*step) | rational_bases(*step) for step in steps]}
        if original in examples:
            units = np.repeat([1, factor], len(steps[0][0]))[:, None]
            others["D"] = [any_basis(units * basis) for basis in surfaces(inputs[original])]
        for results in [implementation()(*step) for step in steps], others:
            status, text = compare(case, results)
            failures += original + text if status else ""
    check(not failures, f"the implementation and random valid bases pass in units of {factor:.0e}", failures)
    for old, new, key in (("[-pinv @ L, pinv]", "[-pinv @ L, -pinv]", "E"),
                          ("[-R.T - Rbar", "[-R - Rbar", "E"),
                          ("Rbar, -pinv.T]", "Rbar, zero]", "Ebar"),
                          ("scale, V.T / scale]", "scale, zero]", "Wddot")):
        expect(f"there {new} is caught", compare(case, implementation(old, new)(*steps[0])), 1,
               f"FAILED  {key}\n")

results = turned_step(*steps_of(GENERIC)[0])
for key, value in results.items():
    spoilt = np.array(value, float)
    spoilt.flat[rng.integers(spoilt.size)] += 1e-7 * np.linalg.norm(spoilt)
    expect(f"a lone {key} that is wrong in its seventh digit fails", compare(GENERIC, {key: spoilt}), 1)

for case in GENERIC, "cases/ex1.txt":
    results = implementation()(*steps_of(case)[0])
    folder = os.path.join(scratch.name, os.path.basename(case) + ".results")
    os.mkdir(folder)
    np.savez_compressed(folder + ".npz", **results)
    expect("an .npz", run("dlce-compare", case, folder + ".npz"), 0, f"{len(results)} passed")
    for extension, save in ((".npy", np.save), (".txt", np.savetxt), (".mtx", scipy.io.mmwrite),
                            (".csv", lambda path, a: np.savetxt(path, a, delimiter=","))):
        os.mkdir(os.path.join(folder, extension))
        for key, value in results.items():
            save(os.path.join(folder, extension, key + extension), np.atleast_2d(value))
        expect(f"a folder of {extension}", run("dlce-compare", case, os.path.join(folder, extension)), 0,
               f"{len(results)} passed")
done_testing()
