"""The interpreter survives, and stays responsive. Each script runs in an interpreter of its own."""
import os
import select
import shutil
import signal
import subprocess
import sys
import textwrap

import pytest

import dlce

PRELUDE = """
import gc, os, resource, signal, sys, threading, time
import numpy as np
import dlce
from dlce.worker import own_worker, workers

def endless():
    dlce.svd(np.random.default_rng(1).random((300, 300)), digits=20000)
"""


def start(script, **options):
    return subprocess.Popen([sys.executable, "-X", "dev", "-c", PRELUDE + textwrap.dedent(script)], text=True,
                            env={**os.environ, "OPENBLAS_NUM_THREADS": "1"}, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, **options)


def run(script):
    """The script must end with status 0, and print nothing."""
    with start(script) as process:
        try:
            assert (process.communicate(timeout=300)[0], process.returncode) == ("", 0)
        finally:
            process.kill()


def test_ctrl_c_stops_the_work_and_keeps_earlier_results():
    with start("""
        signal.signal(signal.SIGINT, signal.default_int_handler)
        earlier, pid = dlce.svd([[3, 4]]), own_worker().process.pid
        try:
            threading.Timer(0.5, print, ["working"], {"flush": True}).start()
            endless()
        except KeyboardInterrupt:
            print(earlier.s, os.path.exists(f"/proc/{pid}"))
    """, start_new_session=True) as process:
        assert process.stdout.readline() == "working\n"  # which also shows that other threads run
        os.killpg(process.pid, signal.SIGINT)  # as a terminal does
        assert process.communicate(timeout=60)[0] == "[5.] False\n"


def test_threads_work_side_by_side():
    run("""
        threading.Thread(target=endless, daemon=True).start()
        found = {}
        def work(k):
            found[k] = dlce.svd([[3 * k, 4 * k]])
        for batch in (1, 2), (3, 4):
            threads = [threading.Thread(target=work, args=[k]) for k in batch]
            [thread.start() for thread in threads], [thread.join() for thread in threads]
        assert [found[k].s[0] for k in sorted(found)] == [5, 10, 15, 20] and len(workers) <= 3
        os._exit(0)
    """)


@pytest.mark.parametrize("limit", ["RLIMIT_AS", "RLIMIT_DATA"])
def test_a_lack_of_memory_is_an_error(limit):
    run(f"""
        resource.setrlimit(resource.{limit}, (450 << 20, 450 << 20))
        earlier = dlce.svd([[3, 4]])
        try:
            dlce.analyse(R=np.eye(2000, dtype=bool)).steps[0].balls("Wdot")
            sys.exit("it had enough")
        except dlce.Error as error:
            assert isinstance(error, MemoryError) and "out of memory" in str(error), error
        assert earlier.s[0] == 5 and dlce.svd([[1, 1], [1, 1]]).rank == 1
    """)


@pytest.mark.parametrize("megabytes", [4, 12, 25, 50, 100])
def test_too_little_memory_to_start(megabytes, tmp_path):
    limited = tmp_path / "python"
    limited.write_text(f'#!/bin/sh\nulimit -v {megabytes * 1024}\nexec "{sys.executable}" "$@"\n')
    limited.chmod(0o755)
    run(f"""
        sys.executable = {str(limited)!r}
        try:
            dlce.svd(np.random.default_rng(1).random((1000, 1000)))
            sys.exit("it had enough")
        except dlce.Undecided:
            pass
    """)


def test_the_kernel_may_kill_the_work():
    run("""
        threading.Timer(0.5, own_worker().process.kill).start()
        try:
            endless()
        except dlce.OutOfMemory:
            assert dlce.svd([[3, 4]]).s[0] == 5
    """)


def test_a_changed_file_is_not_taken_for_the_old_one(tmp_path):
    run(f"""
        os.chdir({str(tmp_path)!r})
        np.save("A.npy", [[3, 4]])
        f = dlce.svd("A.npy")
        np.save("A.npy", [[5, 12]])
        os.chdir("/")
        assert f.s[0] == 5
        own_worker().stop()
        try:
            sys.exit(str(f.Vt))
        except dlce.Error as error:
            assert "changed" in str(error)
    """)


def test_nor_is_one_whose_claim_has_changed(tmp_path):
    run(f"""
        import pathlib, pickle
        case = pathlib.Path({str(tmp_path)!r}, "case.txt")
        case.write_text("step; R = 1; claim rank = 1")
        stored = pickle.dumps(dlce.analyse(case))
        case.write_text("step; R = 1; claim rank = 0")
        try:
            sys.exit(pickle.loads(stored).text())
        except dlce.Error as error:
            assert "changed" in str(error)
    """)


def test_a_fork_has_its_own_worker():
    run("""
        import multiprocessing
        f = dlce.svd([[3, 4]])
        def work(k):
            return f.s[0], dlce.svd([[k]])
        with multiprocessing.get_context("fork").Pool(2) as pool:
            assert [(s, g.s[0]) for s, g in pool.map(work, [1, 2, 3])] == [(5, 1), (5, 2), (5, 3)]
        assert f.Vt.tolist() == [[0.6, 0.8]] and len(workers) == 1
    """)


def test_results_that_are_dropped_are_freed():
    run("""
        number = dlce.svd([[1]])._analysis.held[1]
        try:
            own_worker().ask("write", number, 0)
            sys.exit("it is still there")
        except dlce.Undecided as error:
            assert "KeyError" in str(error)
    """)


def test_the_work_ends_with_the_interpreter():
    with start("""
        threading.Timer(0.5, print, [own_worker().process.pid], {"flush": True}).start()
        endless()
    """) as process:
        worker = os.pidfd_open(int(process.stdout.readline()))
        process.kill()
        ended = select.select([worker], [], [], 60)[0]
        if not ended:
            signal.pidfd_send_signal(worker, signal.SIGKILL)
        os.close(worker)
        assert ended


def copy_of_package(folder):
    shutil.copytree(os.path.dirname(dlce.__file__), folder / "dlce")
    return folder / "dlce"


def output_beside(folder, script):
    return subprocess.run([sys.executable, "-c", "import dlce\n" + script], cwd=folder, text=True, timeout=60,
                          capture_output=True).stdout


def test_a_missing_library_is_named_plainly(tmp_path):
    (copy_of_package(tmp_path) / "libdlce.so.1").unlink()
    said = output_beside(tmp_path, "try: dlce.svd([[1]])\nexcept dlce.Error as error: print(error)")
    assert "cannot load its C library" in said and "libdlce.so.1" in said and said.count("\n") == 1


def test_a_talkative_library_does_not_block(tmp_path):
    binding = copy_of_package(tmp_path) / "binding.py"
    binding.write_text(binding.read_text().replace("    main()", "    os.write(2, bytes(10**6)), main()"))
    assert output_beside(tmp_path, "print(dlce.svd([[3, 4]]).s)") == "[5.]\n"


def test_notes_are_kept_and_warned_of():
    with pytest.warns(UserWarning, match="level of rounding"):
        result = dlce.analyse(L=[[1, 0], [0, 1]], R=[[1 / 3, 1 / 7], [1, 3 / 7]])
    assert len(result.notes) == 1
