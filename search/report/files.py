"""Paths, and writing to them."""

import contextlib
import os
import secrets
import shutil
from collections.abc import Collection
from pathlib import Path

from cpkernel import ModelError
from cpkernel.text import quoted

FilePath = str | os.PathLike[str]


def as_path(path: object) -> Path:
    name = os.fspath(path) if isinstance(path, os.PathLike) else path
    if not isinstance(name, str) or "\0" in name:
        raise ModelError(f"{quoted(path)} is not a path")
    return Path(name)


def format_of(path: object, known: Collection[str]) -> str:
    suffix = as_path(path).suffix.lower()[1:]
    if suffix not in known:
        endings = " or ".join(f".{each}" for each in known)
        raise ModelError(f"the name {str(path)!r} must end in {endings}")
    return suffix


def write_atomically(path: FilePath, content: bytes) -> None:
    """A reader sees the old file or the new one, whole. A link and permissions are kept,
    and a file that ``open`` could not write to is refused."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{secrets.token_hex(8)}.tmp")
    try:
        if target.is_file():
            os.close(os.open(target, os.O_WRONLY))
        with open(draft, "xb") as stream:
            with contextlib.suppress(FileNotFoundError):
                shutil.copymode(target, draft)
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(draft, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
