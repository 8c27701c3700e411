"""A file's bytes, within the limits, and the encoding of its text."""

import codecs
import io
import logging
import os
import re
from pathlib import Path

from ritz.errors import InputError
from ritz.io.code_pages import CODE_PAGES, is_utf8_by_chance

MOST_ROWS = 2_000_000
MOST_COLUMNS = 1000
MOST_BYTES = 2 * 10**9

MARKS = (  # UTF-32's little-endian mark begins with UTF-16's, so it comes first
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
SAMPLE_BYTES = 1 << 16
_CONTROL = re.compile(rb"[\x01-\x08\x0e-\x19]")
_NOT_ASCII = re.compile(rb"[\x80-\xff]")


def read_bytes(path: str | os.PathLike[str], limit: int = MOST_BYTES) -> bytes:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the name of a file, not {type(path).__name__}")
    try:
        with Path(path).open("rb") as file:
            size = os.fstat(file.fileno()).st_size  # zero for a pipe
            data = file.read((size or limit) + 1) if size <= limit else b""
    except OSError as error:
        raise InputError(f"cannot read {path} ({error.strerror}): check the file's name") from None
    if max(size, len(data)) > limit:
        raise InputError(f"{path} is larger than the limit of {limit // 10**6:,} MB: split it into smaller files")
    return data


def check_size(rows: int, columns: int = 0) -> None:
    if rows > MOST_ROWS:
        raise InputError(f"the table has more than the limit of {MOST_ROWS:,} rows: split it into smaller ones")
    if columns > MOST_COLUMNS:
        raise InputError(f"the table has more than the limit of {MOST_COLUMNS:,} columns: give one panel to a row")


def open_text(data: bytes, encoding: str | None = None) -> io.TextIOWrapper:
    """The text as a stream, with its line ends as they are."""
    marked = next((name for mark, name in MARKS if data.startswith(mark)), None)
    encoding = marked or encoding or _detect(data)
    try:
        stream = io.TextIOWrapper(io.BytesIO(data), encoding=encoding, newline="")
    except LookupError:
        raise InputError(f"encoding = {encoding!r} is not known: try utf-8, utf-16, cp949, gbk or cp1252") from None
    if not _decodes(data, encoding):
        raise InputError(f"the text is not {encoding}: name its encoding with --encoding, or save it as UTF-8")
    return stream


def _decodes(data: bytes, encoding: str) -> bool:
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        for start in range(0, len(data), SAMPLE_BYTES):
            decoder.decode(data[start : start + SAMPLE_BYTES])
        decoder.decode(b"", final=True)
    except UnicodeError:
        return False
    return True


def _detect(data: bytes) -> str:
    head = data[:SAMPLE_BYTES]
    # A few NULs in otherwise plain text are the padding of a fixed-width export.
    if b"\0" in head and (head.count(0) > len(head) / 8 or _CONTROL.search(head)):
        even, odd = head[::2].count(0), head[1::2].count(0)
        if max(even, odd) < len(head) / 8 or min(even, odd) > len(head) / 8:
            raise InputError("this is not a text file: give a TOML panel, or a table as CSV, TSV, xlsx or JSON")
        return "utf-16-le" if odd > even else "utf-16-be"
    first = None if data.isascii() else _NOT_ASCII.search(data)
    if first is None:
        return "utf-8"
    start = data.rfind(b"\n", 0, first.start()) + 1
    sample = data[start : first.start() + SAMPLE_BYTES]
    if _decodes(data, "utf-8") and not is_utf8_by_chance(sample):
        return "utf-8"
    readable = [name for name in CODE_PAGES if _decodes(data, name)]
    likely = [name for name in readable if CODE_PAGES[name][1](sample)]
    if len(likely) != 1:
        line = data.count(b"\n", 0, start) + 1
        choices = ", ".join(f"{name} ({CODE_PAGES[name][0]})" for name in likely or readable or CODE_PAGES)
        raise InputError(
            f"line {line} is not UTF-8, and its encoding cannot be told from the text: "
            f"name it with --encoding, such as {choices}, or save the file as UTF-8"
        )
    logging.getLogger("ritz").warning(
        f"the text is not UTF-8 and was read as {likely[0]} ({CODE_PAGES[likely[0]][0]}): "
        "if names look wrong, give --encoding"
    )
    return likely[0]
