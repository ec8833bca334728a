#!/usr/bin/env python3
"""Long work shows what it is doing on a terminal, and nowhere else. Cases in pipes make it long."""
import fcntl
import os
import pty
import re
import select
import shutil
import signal
import struct
import subprocess
import sys
import tempfile
import termios
import time
from concurrent.futures import ThreadPoolExecutor

BUILD = os.environ.get("DLCE_BUILD", os.path.abspath("build"))
os.environ["PATH"] = BUILD + os.pathsep + os.environ["PATH"]
signal.signal(signal.SIGINT, signal.default_int_handler)


class Terminal:
    """A command whose output and errors go to a pseudo-terminal."""

    def __init__(self, *command, columns=100):
        self.master, slave = pty.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
        self.run = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=slave, stderr=slave)
        os.close(slave)
        self.bytes = b""

    def text(self):
        return self.bytes.decode(errors="replace")

    def read(self, pattern=None):
        """Up to the pattern, or else to the end."""
        deadline = time.monotonic() + 60
        while not (pattern and re.search(pattern, self.text())):
            try:
                ready = select.select([self.master], [], [], max(0, deadline - time.monotonic()))[0]
                more = os.read(self.master, 1 << 16) if ready else b""
            except OSError:
                more = b""
            if not more:
                return False
            self.bytes += more
        return True

    def screen(self):
        """What is left to see at the end."""
        self.read()
        self.run.wait()
        return [line.split("\r")[-1].replace("\033[K", "") for line in self.text().split("\r\n")]


def waiting(name):
    os.mkfifo(name)
    return name


def feed(name):
    with open(name, "w") as pipe:
        pipe.write("1 2\n2 4\n")


def one_case():
    terminal = Terminal("dlce-verify", waiting("one"))
    shown = terminal.read(r"\rreading \(\d+ s\)")
    feed("one")
    screen = terminal.screen()
    return shown and screen[0].startswith("one") and not any("reading" in line for line in screen)


def ensemble():
    terminal = Terminal("dlce-verify", "--csv", "table.csv", "ex2.txt", waiting("second"))
    shown = terminal.read(r"\r1 of 2 cases done; second: reading \(\d+ s\)")
    feed("second")
    return shown and terminal.screen()[:2] == ["proved     ex2.txt", "proved     second"]


def narrow():
    terminal = Terminal("dlce-verify", waiting("é" * 60), "ex2.txt", columns=40)
    shown = terminal.read(r"éé \(\d+ s\)")
    terminal.run.send_signal(signal.SIGINT)
    lines = re.findall(r"\r(.*?)\033", terminal.text())
    return shown and max(map(len, lines)) < 40 and terminal.screen() == [""]


def compare():
    command = f"cat {waiting('go')} >/dev/null; echo '{{\"rank\": 1}}'"
    terminal = Terminal("dlce-compare", "--run", command, "ex2.txt")
    shown = terminal.read(r"\rrunning the command \(\d+ s\)")
    feed("go")
    return shown and "1 passed" in terminal.screen()[0] and "running" not in terminal.screen()[0]


def export():
    terminal = Terminal("dlce-gen", "export", waiting("exported"), "golden.json")
    shown = terminal.read(r"\rreading \(\d+ s\)")
    feed("exported")
    return shown and terminal.screen() == [""]


def not_a_terminal():
    run = subprocess.Popen(["dlce-verify", waiting("quiet")], stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    with open("quiet", "w") as pipe:
        time.sleep(1.5)
        pipe.write("1\n")
    return run.communicate()[1] == b"" and run.returncode == 0


TESTS = {
    "dlce-verify shows its stage, and erases it before the report": one_case,
    "an ensemble counts its cases, and shows the stage of the one that it waits for": ensemble,
    "the line fits a narrow terminal, and Ctrl-C erases it": narrow,
    "dlce-compare shows its stage": compare,
    "dlce-gen shows its stage": export,
    "nothing is drawn into a pipe": not_a_terminal,
}

with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(len(TESTS)) as pool:
    shutil.copy("cases/ex2.txt", folder)
    os.chdir(folder)
    results = list(pool.map(lambda test: test(), TESTS.values()))
for number, (description, passed) in enumerate(zip(TESTS, results), 1):
    print("ok" if passed else "not ok", number, "-", description)
print(f"1..{len(TESTS)}")
sys.exit(not all(results))
