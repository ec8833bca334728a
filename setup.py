"""Builds libdlce with the Makefile, and puts it into the Python package. The rest is in pyproject.toml."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup  # type: ignore[import]
from setuptools.command.build_ext import build_ext  # type: ignore[import]

LIBRARY = "libdlce.so.1"
HELP = """dlce: the C library could not be built. It needs make, a C compiler, FLINT and more.
On Debian or Ubuntu, `scripts/install-packages build` in the source folder installs them.
For other systems, see docs/install.md."""


class BuildLibrary(build_ext):  # type: ignore[misc]
    def get_ext_filename(self, name: str) -> str:
        return os.path.join(*name.split(".")[:-1], LIBRARY)

    def build_extension(self, extension: Extension) -> None:
        built = f"build/python/dlce/{LIBRARY}"
        try:
            subprocess.run(["make", "-s", f"-j{os.cpu_count() or 1}", "BUILD=build", built], check=True)
        except (OSError, subprocess.CalledProcessError):
            sys.exit(HELP)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(built, target)


setup(version=re.findall(r'#define DLCE_VERSION "(.*)"',
                         Path("include/dlce.h").read_text(encoding="utf-8"))[0],
      ext_modules=[Extension("dlce.libdlce", sources=[])], cmdclass={"build_ext": BuildLibrary})
