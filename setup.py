"""Compiles every module that has a ``.pxd`` header, or none of them if there is no C compiler."""

import functools
import multiprocessing
import os
import sys
import sysconfig
import tempfile
import threading
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Distribution, Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

PACKAGES = ("cpkernel", "scheduling", "search")
JOBS = os.cpu_count() or 1
WAIT = "Compiling. The first time, this takes a few minutes."
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,
    "infer_types": True,
    "auto_pickle": False,
    "binding": False,
    "emit_code_comments": False,
}


def can_compile() -> bool:
    """Try a tiny extension first, because the compiled modules work only all together."""
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "probe.c")
        source.write_text("#include <Python.h>\nPyMODINIT_FUNC PyInit_probe(void) { return 0; }\n")
        probe = Distribution({"ext_modules": [Extension("probe", [str(source)])]})
        command = probe.get_command_obj("build_ext")
        command.build_lib = command.build_temp = folder
        try:
            probe.run_command("build_ext")
        except (BaseError, CCompilerError, OSError) as error:
            print(f"cpkernel: installing without compiled modules: {error}")
            return False
    return True


def extension(header: Path) -> Extension:
    source = header.with_suffix(".pyx")
    if not source.exists():
        source = header.with_suffix(".py")
    flags = [] if sysconfig.get_platform().startswith("win") else ["-O2", "-g0"]
    flags += os.environ.get("CPKERNEL_CFLAGS", "").split()  # after Python's own, so they prevail
    name = ".".join(header.with_suffix("").parts)
    return Extension(name, [str(source)], extra_compile_args=flags)


class Progress:
    """One line, which appears once the build proves long. On a terminal it counts up."""

    def __init__(self, steps: int) -> None:
        self.steps, self.done = steps, 0
        self.started, self.shown = time.monotonic(), False
        self.lock = threading.Lock()

    def advance(self, steps: int) -> None:
        with self.lock:
            self.done += steps
            if time.monotonic() - self.started < 5:
                return
            if sys.stdout.isatty():
                print(f"\r{WAIT} {self.done / self.steps:.0%}", end="", flush=True)
            elif not self.shown:
                print(WAIT, end="", flush=True)
            self.shown = True

    def close(self) -> None:
        if self.shown:
            print(flush=True)


class Build(build_ext):
    """Translates to C only when it builds, so that metadata and an sdist come at once."""

    def run(self) -> None:
        self.progress = Progress(3 * len(self.extensions))  # the C compiler takes twice as long
        try:
            self.translate()
            super().run()
        finally:
            self.progress.close()

    def translate(self) -> None:
        one = functools.partial(
            cythonize, build_dir="build/c", compiler_directives=DIRECTIVES, quiet=True
        )
        # Elsewhere a new process would run this file again.
        forks = multiprocessing.get_context("fork") if sys.platform == "linux" else None
        with ProcessPoolExecutor(JOBS, forks) if forks else ThreadPoolExecutor(1) as pool:
            for each, [made] in zip(self.extensions, pool.map(one, self.extensions), strict=True):
                each.sources, each.depends = made.sources, made.depends
                self.progress.advance(1)

    def build_extension(self, extension: Extension) -> None:
        super().build_extension(extension)
        self.progress.advance(2)


def extensions() -> list[Extension]:
    if not can_compile():
        return []
    headers = sorted(header for package in PACKAGES for header in Path(package).rglob("*.pxd"))
    return [extension(header) for header in headers]


if __name__ == "__main__":
    setup(
        ext_modules=extensions(),
        cmdclass={"build_ext": Build},
        options={"build_ext": {"parallel": JOBS}},
    )
