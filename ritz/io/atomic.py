"""Writes a file whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ritz.errors import InputError


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[Path]:
    """A draft path with the same suffix, which takes the place of ``path`` once the block has finished."""
    target = Path(path).resolve()
    if Path(path).exists() and not (Path(path).is_file() or Path(path).is_dir()):
        yield Path(path)  # a pipe or a device is written to, never replaced
        return
    draft = target.with_name(f".{target.stem}.{os.getpid()}.part{target.suffix}")
    try:
        yield draft
        with draft.open("r+b") as file:
            os.fsync(file.fileno())  # a full disk may show only now, and a checkpoint is dropped on our word
        if target.is_file():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    except OSError as error:
        remedy = "check that its folder exists and that no other program has it open"
        raise InputError(f"cannot write {path} ({error.strerror}): {remedy}") from None
    finally:
        with suppress(OSError):
            draft.unlink()
