"""Keeps finished chunks on disk, so that a run can resume.

A chunk is found by a digest of its inputs, the method, its options, the code of ritz and the code of the user's
modes. So a checkpoint never answers for a panel that has been edited, and rows may be added or moved between runs.
"""

import hashlib
import json
import logging
import os
import sqlite3
from contextlib import ExitStack, closing, suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ritz.errors import InputError
from ritz.solving.stamp import code_digest
from ritz.tables.chunks import Chunk, Columns
from ritz.tables.user_code import UserCode

APPLICATION_ID = int.from_bytes(b"ritz")


class Checkpoint:
    """An SQLite file, which stays whole wherever a write is cut short."""

    def __init__(self, path: str | os.PathLike[str], method: str, options: dict[str, Any]) -> None:
        self.path = Path(path)
        self.complete = True  # until a row is left for the next run
        self._writable = True
        code = UserCode(options)
        if code.unknown:
            logging.getLogger("ritz").warning(
                f"this run cannot be resumed: there is no telling whether your modes have changed ({code.unknown})"
            )
        self._run = hashlib.sha256(f"{code_digest()} {method} {code.digest}".encode()).digest()
        with ExitStack() as on_failure:
            try:
                self._database = sqlite3.connect(self.path, isolation_level=None, timeout=30)
                on_failure.callback(self.close)
                self._prepare()
            except sqlite3.Error as error:
                raise InputError(f"cannot use {self.path} as a checkpoint ({error}): name a new file") from None
            on_failure.pop_all()

    def load(self, chunk: Chunk) -> Columns | None:
        try:
            row = self._database.execute("SELECT texts, numbers FROM chunks WHERE key = ?", [self._key(chunk)])
            texts, numbers = row.fetchone()
            floats = iter(np.frombuffer(numbers, "<f8").reshape(-1, len(chunk)))
            return {
                name: next(floats) if cells is None else np.array(cells, object)
                for name, cells in json.loads(texts).items()
            }
        except (sqlite3.Error, TypeError, ValueError, StopIteration):
            return None  # not there, or damaged: either way it is solved again

    def save(self, chunk: Chunk, columns: Columns) -> None:
        texts = {name: None if cells.dtype.kind in "fiu" else cells.tolist() for name, cells in columns.items()}
        numbers = np.array([columns[name] for name, cells in texts.items() if cells is None], "<f8").tobytes()
        try:
            self._database.execute(
                "REPLACE INTO chunks VALUES (?, ?, ?)", [self._key(chunk), json.dumps(texts), numbers]
            )
        except sqlite3.Error as error:
            if self._writable:
                logging.getLogger("ritz").warning(f"cannot add to {self.path} ({error}): the run goes on without it")
            self._writable = False

    def finish(self) -> None:
        """Record whether the run left nothing to resume."""
        with suppress(sqlite3.Error):
            self._database.execute(f"PRAGMA user_version = {int(self.complete)}")

    def close(self) -> None:
        self._database.close()

    def _prepare(self) -> None:
        (owner,) = self._database.execute("PRAGMA application_id").fetchone()
        if owner != APPLICATION_ID and self.path.stat().st_size:
            raise sqlite3.DatabaseError("it is another program's file")
        self._database.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        self._database.execute("CREATE TABLE IF NOT EXISTS chunks (key BLOB PRIMARY KEY, texts TEXT, numbers BLOB)")
        self._database.execute("PRAGMA user_version = 0")

    def _key(self, chunk: Chunk) -> bytes:
        digest = hashlib.sha256(self._run + bytes([chunk.defer_slow]))
        for name, cells in sorted({**chunk.inputs, "error": chunk.errors}.items()):
            digest.update(name.encode())
            digest.update(cells.tobytes() if cells.dtype.kind == "f" else ascii(cells.tolist()).encode())
        return digest.digest()


def open_own(path: str | os.PathLike[str], method: str, options: dict[str, Any]) -> Checkpoint | None:
    """A checkpoint in the cache folder. A damaged one is begun again, and one that cannot be made is done without."""
    try:
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        with suppress(InputError):
            return Checkpoint(path, method, options)
        Path(path).unlink(missing_ok=True)
        return Checkpoint(path, method, options)
    except (InputError, OSError):
        logging.getLogger("ritz").warning(
            f"cannot write in {Path(path).parent}: give --checkpoint to keep finished rows"
        )
        return None


class Standing(NamedTuple):
    rows: bool  # whether it holds any
    complete: bool  # whether its last run left nothing to resume


def standing_of(path: Path) -> Standing:
    if os.path.isfile(path):
        with suppress(sqlite3.Error), closing(sqlite3.connect(path)) as database:
            rows = database.execute("SELECT 1 FROM chunks LIMIT 1").fetchone()
            return Standing(rows is not None, database.execute("PRAGMA user_version").fetchone() == (1,))
    return Standing(rows=False, complete=False)
