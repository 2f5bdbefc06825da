"""Compiles every module that has a ``.pxd`` header, or none of them if there is no C compiler."""

import os
import sys
import sysconfig
import tempfile
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Distribution, Extension, setup
from setuptools.errors import BaseError, CCompilerError

PACKAGES = ("cpkernel", "scheduling", "search")
JOBS = os.cpu_count() or 1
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
            print(f"cpkernel: installing without compiled modules: {error}", file=sys.stderr)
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


def extensions() -> list[Extension]:
    if not can_compile():
        return []
    headers = sorted(header for package in PACKAGES for header in Path(package).rglob("*.pxd"))
    return cythonize(
        [extension(header) for header in headers],
        build_dir="build/c",
        compiler_directives=DIRECTIVES,
        nthreads=JOBS if sys.platform == "linux" else 0,
    )


if __name__ == "__main__":
    setup(ext_modules=extensions(), options={"build_ext": {"parallel": JOBS}})
