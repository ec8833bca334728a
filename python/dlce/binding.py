"""dlce.h through ctypes. This file runs as a process of its own, which worker.py starts and talks to.

It imports only the standard library, and little of that, so that it starts quickly.
"""

from __future__ import annotations

import _thread
import ctypes
import marshal
import os
import resource
import select
import signal
import sys
from ctypes import POINTER, byref, c_char_p, c_int, c_long, c_size_t, c_uint, c_void_p

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

    # The path, the content or None, the flags, the settings, the working folder, and any radii.
    Source = tuple[bytes, bytes | None, int, list[bytes], bytes, "Source | None"]

OK, FALSE, BAD_INPUT, UNDECIDED = range(4)
LENGTH_BYTES = 8
NO_LIBRARY = 127  # the exit status when it cannot be loaded


def send(descriptor: int, message: object) -> None:
    data = marshal.dumps(message)  # type: ignore[arg-type]
    for part in len(data).to_bytes(LENGTH_BYTES, "little"), data:
        rest = memoryview(part)
        while rest:
            rest = rest[os.write(descriptor, rest):]


def read_exactly(descriptor: int, size: int) -> bytearray:
    data = bytearray(size)
    rest = memoryview(data)
    while rest:
        count = os.readv(descriptor, [rest])
        if count == 0:
            raise EOFError
        rest = rest[count:]
    return data


def receive(descriptor: int) -> Any:
    size = int.from_bytes(read_exactly(descriptor, LENGTH_BYTES), "little")
    return marshal.loads(read_exactly(descriptor, size))


class Array(ctypes.Structure):
    _fields_ = [("dimensions", c_int), ("counts", c_int), ("rows", c_long), ("cols", c_long),
                ("doubles", c_void_p), ("text", c_char_p), ("is_complex", c_int)]


PROTOTYPES: dict[str, tuple[Any, ...]] = {
    "dlce_case_load": (c_int, c_void_p, c_char_p, c_char_p, c_size_t, c_uint, c_void_p, c_char_p),
    "dlce_case_set_radii": (c_int, c_void_p, c_void_p, c_char_p),
    "dlce_case_free": (None, c_void_p),
    "dlce_analyse": (c_int, c_void_p, c_void_p, c_long, c_int, c_void_p, c_void_p, c_char_p),
    "dlce_result_free": (None, c_void_p),
    "dlce_result_digest": (c_char_p, c_void_p),
    "dlce_result_note": (c_char_p, c_void_p, c_long),
    "dlce_result_statement": (c_char_p, c_void_p, c_long, c_void_p, c_void_p),
    "dlce_result_count": (c_long, c_void_p, c_char_p, c_long),
    "dlce_key": (c_char_p, c_long, c_void_p),
    "dlce_result_array": (c_int, c_void_p, c_void_p, c_char_p, c_long, c_int, c_char_p),
    "dlce_array_free": (None, c_void_p),
    "dlce_result_write": (c_int, c_void_p, c_void_p, c_int, c_char_p),
    "dlce_compare": (c_int, c_void_p, c_void_p, c_char_p, c_size_t, c_char_p, c_char_p, c_uint, c_char_p),
    "dlce_suite_write": (c_char_p, c_void_p, c_long),
    # These are the C library's.
    "open_memstream": (c_void_p, c_void_p, c_void_p),
    "fclose": (c_int, c_void_p),
    "free": (None, c_void_p),
}


class Failure(Exception):
    """A status and its message."""


def decoded(text: bytes | None) -> str:
    return (text or b"").decode(errors="replace")


def until_null(item: Callable[[int], Any]) -> list[Any]:
    items: list[Any] = []
    while (found := item(len(items))) is not None:
        items.append(found)
    return items


def copy_of(address: int | None, size: int) -> bytes:
    return bytes((ctypes.c_char * size).from_address(address)) if address else b""


class Library:
    """Each public method is a request. The caller chooses the number by which an analysis is known."""

    def __init__(self) -> None:
        self.c = ctypes.CDLL(os.path.join(os.path.dirname(os.path.abspath(__file__)), "libdlce.so.1"))
        for name, (result, *arguments) in PROTOTYPES.items():
            function = getattr(self.c, name)
            function.restype, function.argtypes = result, arguments
        self.error = ctypes.create_string_buffer(1024)
        self.cases: dict[int, c_void_p] = {}
        self.results: dict[int, c_void_p] = {}

    def _check(self, status: int) -> None:
        if status != OK:
            raise Failure(status, decoded(self.error.value))

    def _load(self, source: Source) -> c_void_p:
        case, radii = self._read(source), c_void_p()
        try:
            if source[-1]:
                radii = self._read(source[-1])
                self._check(self.c.dlce_case_set_radii(case, radii, self.error))
        except Failure:
            self.c.dlce_case_free(case)
            raise
        finally:
            self.c.dlce_case_free(radii)
        return case

    def _read(self, source: Source) -> c_void_p:
        path, data, flags, settings, folder, _ = source
        try:
            os.chdir(folder)
        except OSError as error:
            raise Failure(BAD_INPUT, str(error)) from None
        case, names = c_void_p(), (c_char_p * (len(settings) + 1))(*settings)
        self._check(self.c.dlce_case_load(byref(case), path, data, len(data or b""), flags, names,
                                          self.error))
        return case

    def _notes(self, result: c_void_p) -> list[str]:
        return [decoded(note) for note in until_null(lambda k: self.c.dlce_result_note(result, k))]

    def _written(self, write: Callable[[int], Any]) -> tuple[Any, bytes]:
        """What a function returns, and what it writes to a stream."""
        buffer, size = c_void_p(), c_size_t()
        stream = self.c.open_memstream(byref(buffer), byref(size))
        if not stream:
            raise MemoryError
        outcome = write(stream)
        if self.c.ferror(c_void_p(stream)) or self.c.fclose(stream) != 0:
            raise MemoryError
        text = copy_of(buffer.value, size.value)
        self.c.free(buffer)
        return outcome, text

    def keys(self) -> list[tuple[str, int]]:
        def key(k: int) -> tuple[str, int] | None:
            scope = c_int()
            name = self.c.dlce_key(k, byref(scope))
            return (decoded(name), scope.value) if name else None

        return until_null(key)

    def suite(self) -> list[tuple[str, bytes]]:
        def member(k: int) -> tuple[str, bytes] | None:
            name, text = self._written(lambda stream: self.c.dlce_suite_write(stream, k))
            return (decoded(name), text) if name else None

        return until_null(member)

    def analyse(self, source: Source, number: int, digits: int, jobs: int) -> dict[str, Any]:
        case, result = self._load(source), c_void_p()
        status = self.c.dlce_analyse(byref(result), case, digits, jobs, None, None, self.error)
        if not result:
            self.c.dlce_case_free(case)
            self._check(status)
        self.cases[number], self.results[number] = case, result

        def statement(k: int) -> tuple[int, str, str] | None:
            verdict, detail = c_int(), c_char_p()
            text = self.c.dlce_result_statement(result, k, byref(verdict), byref(detail))
            return (verdict.value, decoded(text), decoded(detail.value)) if text else None

        return {"status": status, "digest": decoded(self.c.dlce_result_digest(result)),
                "statements": until_null(statement), "notes": self._notes(result),
                **{key: self.c.dlce_result_count(result, key.encode(), 0)
                   for key in ("q", "steps", "states", "boundaries", "rows", "cols")}}

    def forget(self, number: int) -> None:
        self.c.dlce_result_free(self.results.pop(number, None))
        self.c.dlce_case_free(self.cases.pop(number, None))

    def array(self, number: int, key: bytes, n: int,
              form: int) -> tuple[tuple[int, ...], bool, bool, bytes]:
        """The shape, whether the entries are counts or complex, and the doubles or the text."""
        out = POINTER(Array)()
        self._check(self.c.dlce_result_array(byref(out), self.results[number], key, n, form, self.error))
        array = out.contents
        size = 8 * array.rows * array.cols << array.is_complex
        data = copy_of(array.doubles, size) if array.doubles else array.text
        found = (array.rows, array.cols)[:array.dimensions], bool(array.counts), bool(array.is_complex), data
        self.c.dlce_array_free(out)
        return found

    def write(self, number: int, format: int) -> bytes:
        result = self.results[number]
        status, text = self._written(lambda stream: self.c.dlce_result_write(stream, result, format,
                                                                             self.error))
        self._check(status)
        return text

    def compare(self, source: Source, results: bytes, tolerance: bytes, required: bytes,
                flags: int) -> tuple[int, str]:
        case = self._load(source)
        status, report = self._written(lambda stream: self.c.dlce_compare(
            stream, case, results, len(results), tolerance, required, flags, self.error))
        self.c.dlce_case_free(case)
        if not report:
            self._check(status)
        return status, decoded(report)


def end_with_caller(requests: int) -> None:
    """Waits until nobody can send a request, and then ends the process, even in the middle of its work."""
    watch = select.poll()
    watch.register(requests, select.POLLHUP)
    watch.poll()
    os._exit(0)


def serve(requests: int, replies: int) -> None:
    try:
        library = Library()
    except (OSError, AttributeError) as error:
        print(error, file=sys.stderr)
        sys.exit(NO_LIBRARY)
    while True:
        name, *arguments = receive(requests)
        try:
            reply = OK, getattr(library, name)(*arguments)
        except Failure as failure:
            reply = failure.args[0], failure.args[1]
        if name != "forget":
            send(replies, reply)
        del arguments, reply  # they may be large


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the caller decides what Ctrl-C means
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    requests, replies = sys.stdin.fileno(), os.dup(sys.stdout.fileno())
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # FLINT's last words go to standard output
    _thread.stack_size(1 << 18)
    _thread.start_new_thread(end_with_caller, (requests,))
    serve(requests, replies)


if __name__ == "__main__":
    main()
