"""What can go wrong."""


class Error(Exception):
    """Bad input. Every other error of this package is a kind of it."""

    __module__ = "dlce"


class Undecided(Error):
    """A limit was reached, so nothing was proved or refuted."""

    __module__ = "dlce"


class OutOfMemory(Undecided, MemoryError):
    """The library ran out of memory. What it held is free again."""

    __module__ = "dlce"
