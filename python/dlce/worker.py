"""The process in which the library runs.

FLINT and GMP abort when memory runs out, and the kernel kills a process that takes too much. Neither can be
caught. So each thread's work is done in a child process, which is also ended at once by Ctrl-C.
"""

from __future__ import annotations

import atexit
import os
import re
import signal
import subprocess
import sys
import tempfile
import threading
from typing import Any

from . import binding
from .errors import Error, OutOfMemory, Undecided

# What FLINT, GMP, Python, the loader and dlce say.
NO_MEMORY = re.compile(r"(cannot|unable to) (re)?allocate|MemoryError|failed to map|can't start new thread|"
                       r"out of memory", re.IGNORECASE)
LAST_WORDS_BYTES = 4096


def error_of(status: int, message: str) -> Error:
    if status != binding.UNDECIDED:
        return Error(message)
    return OutOfMemory(message) if "out of memory" in message else Undecided(message)


class Lost(Exception):
    """Another thread stopped the worker before it could be asked."""


class Worker:
    def __init__(self) -> None:
        self.thread = threading.current_thread()
        self.lock = threading.Lock()
        self.unwanted: list[int] = []
        try:
            self.last_words = tempfile.TemporaryFile()  # a pipe could fill, and block the process
            self.process = subprocess.Popen(
                [sys.executable, "-S", binding.__file__], bufsize=0,
                stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self.last_words,
                env={**os.environ, "OPENBLAS_NUM_THREADS": "1"})  # so that `jobs` alone decides the cores
        except OSError as error:
            raise Undecided(f"cannot start a process for the library: {error}") from None
        assert self.process.stdin and self.process.stdout
        self.requests, self.replies = self.process.stdin, self.process.stdout

    def is_running(self) -> bool:
        return not self.requests.closed and self.process.poll() is None

    def close_pipes(self) -> None:
        for pipe in self.requests, self.replies, self.last_words:
            pipe.close()

    def stop(self) -> None:
        self.process.kill()
        self.close_pipes()
        self.process.wait()

    def cause_of_death(self) -> Error:
        status = self.process.wait()
        self.last_words.seek(max(0, self.last_words.seek(0, os.SEEK_END) - LAST_WORDS_BYTES))
        words = self.last_words.read().decode(errors="replace").strip()
        if NO_MEMORY.search(words):
            return OutOfMemory("out of memory")
        if status == binding.NO_LIBRARY:
            return Error(f"dlce cannot load its C library: {words}. Install what is missing, or dlce again")
        if status == -signal.SIGKILL:
            return OutOfMemory("the library's process was killed, most likely for lack of memory")
        return Undecided(f"the library's process ended with status {status}\n{words}".strip())

    def ask(self, *request: object) -> Any:
        """Calls the method of binding.Library that the request names first."""
        with self.lock:
            if self.requests.closed:
                raise Lost
            try:
                try:
                    binding.send(self.requests.fileno(), request)
                    status, reply = binding.receive(self.replies.fileno())
                except (EOFError, BrokenPipeError):
                    raise self.cause_of_death() from None
            except BaseException:  # also Ctrl-C
                self.stop()
                raise
        self.forget()
        if status != binding.OK:
            raise error_of(status, reply)
        return reply

    def forget(self, *numbers: int) -> None:
        """Frees analyses. The garbage collector calls this at any time, so it never waits."""
        self.unwanted += numbers
        if not self.lock.acquire(blocking=False):
            return
        try:
            while self.unwanted and self.is_running():
                binding.send(self.requests.fileno(), ("forget", self.unwanted.pop()))
        except BrokenPipeError:
            self.stop()
        except BaseException:
            self.stop()
            raise
        finally:
            self.lock.release()


workers: list[Worker] = []
choosing = threading.Lock()


def own_worker() -> Worker:
    """This thread's worker. That of a thread that has ended is used again."""
    thread = threading.current_thread()
    with choosing:
        for worker in [worker for worker in workers if not worker.is_running() and not worker.lock.locked()]:
            workers.remove(worker)
            worker.stop()
        usable = ([worker for worker in workers if worker.thread is thread]
                  or [worker for worker in workers if not worker.thread.is_alive()])
        if not usable:
            workers.append(Worker())
        worker = (usable or workers)[-1]
        worker.thread = thread
        return worker


def ask(*request: object) -> tuple[Worker, Any]:
    """Asks this thread's worker, and tells which that was."""
    while True:
        worker = own_worker()
        try:
            return worker, worker.ask(*request)
        except Lost:
            continue


@atexit.register
def stop_workers() -> None:
    for worker in workers:
        worker.process.kill()
        if not worker.lock.locked():
            worker.stop()


def leave_workers_to_parent() -> None:
    global choosing
    choosing = threading.Lock()
    while workers:
        worker = workers.pop()
        worker.lock = threading.Lock()
        worker.close_pipes()
        worker.process.returncode = 0  # it is not ours to wait for


os.register_at_fork(after_in_child=leave_workers_to_parent)
