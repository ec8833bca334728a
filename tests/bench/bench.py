"""Prints the tables of compact certificates and of dlce beside its peers, as docs/performance.md has them."""
import pathlib
import tempfile

from inputs import Case, doubles, generated, public
from measure import Cost, generate, inner, is_wanted, peer, prove, row, run, show_size, table, verify

JACOBI = """default(realprecision, 38); q = 256;
R = matrix(q, q, i, j, 2 * (i == j || (i - j) % q == 1)); G = 1. * R~ * R;
start = getwalltime(); qfjacobi(G); print((getwalltime() - start) / 1000.)
"""


def versus(work: str, ours: Cost, name: str, theirs: Cost) -> None:
    ratio = ours.seconds / theirs.seconds
    row(work, ours, name, theirs,
        f"{ratio:.1f} times its time" if ratio >= 1 else f"{1 / ratio:.1f} times faster")


def beside_peers(folder: pathlib.Path) -> None:
    large, ring = generate(folder, "ring --size 1000"), generate(folder, "ring --size 256")
    dense = generate(folder, "dense --size 256 --seed 1")
    table("Beside peers", "Work", "dlce", "Peer", "Peer's cost", "dlce against it")
    versus("Ring of 1,000, whole run", verify(folder, large, ["--compact"]), "LAPACK `dgesdd`, unverified",
           peer("dgesdd", large))
    versus("Ring of 256, whole run", verify(folder, ring, ["--compact"]),
           "PARI/GP `qfjacobi`, 38 digits, unverified",
           inner(run(["gp", "-q", "-f", "-s", "400M"], repeats=1, text=JACOBI)))
    versus("Dense 256, the SVD alone", peer("svd", dense),
           "Arb `acb_mat_approx_eig_qr` and `acb_mat_eig_simple`, 128 bits", peer("arb-eig", dense, 1))
    versus("Dense 256, whole run", verify(folder, dense, ["--compact"]), "FLINT `fmpz_mat_inv` alone",
           peer("fmpz-inv", dense, 1))


def whole_run(folder: pathlib.Path, name: str, case: Case, cores: int = 1, repeats: int = 2) -> None:
    if not is_wanted("compact " + name):
        return
    path = case(folder)
    if not path.exists():
        row(name, "absent: set DLCE_DATA", "", "", "")
        return
    proof = prove(folder, path, cores=cores, repeats=repeats)
    row(name, proof.verify, show_size(proof.megabytes), proof.check,
        f"{proof.check.seconds / proof.verify.seconds:.1f}")


def whole_runs(folder: pathlib.Path) -> None:
    table("Compact certificates", "Case", "Whole run", "Certificate", "`dlce-check`", "Check / run")
    whole_run(folder, "Ring of 1,000", generated("ring --size 1000"), repeats=1)
    whole_run(folder, "Ring of 256", generated("ring --size 256"))
    whole_run(folder, "Dense 256", generated("dense --size 256 --seed 1"))
    whole_run(folder, "Doubles, 200", doubles(200, 200), repeats=1)
    for name in ("geometry-v2048-t32-s1.dat", "geometry-v8192-t64-s1.dat"):
        whole_run(folder, f"`{name}`, two cores", public("cdt/" + name), cores=2)
    for width, steps in ((64, 64), (128, 32)):
        whole_run(folder, f"Random CDT, {steps} steps of width {width}, two cores",
                  generated(f"cdt --width {width} --steps {steps} --seed 1"), cores=2)
    whole_run(folder, "`cases/ex2.txt`", lambda _: pathlib.Path("cases/ex2.txt"), repeats=20)


with tempfile.TemporaryDirectory() as scratch:
    if is_wanted("peers"):
        beside_peers(pathlib.Path(scratch))
    whole_runs(pathlib.Path(scratch))
