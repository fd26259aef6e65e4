"""Reading files as people save them, and writing them back the same way."""

from __future__ import annotations

import codecs
import contextlib
import errno
import os
import stat
from pathlib import Path
from typing import BinaryIO, NamedTuple

MAX_SIZE = 200_000_000
"""In bytes for a file, in characters for a text."""

# UTF-32 comes first, because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
LEGACY = "cp1252"


class TooLargeError(OSError):
    def __init__(self) -> None:
        super().__init__(errno.EFBIG, f"it is larger than the limit of {MAX_SIZE // 1_000_000} MB")


class TextFile(NamedTuple):
    text: str
    encoding: str = "utf-8"
    mark: bytes = b""

    @property
    def is_legacy(self) -> bool:
        return self.encoding == LEGACY

    def encode(self, text: str) -> bytes:
        """A new text as this file would hold it."""
        try:
            return self.mark + text.encode(self.encoding, "surrogateescape")
        except UnicodeEncodeError as error:
            reason = f"its encoding ({self.encoding}) cannot hold {text[error.start]!r}; save it as UTF-8 first"
            raise OSError(errno.EILSEQ, reason) from None


def _marked(data: bytes) -> tuple[bytes, str]:
    return next(((mark, name) for mark, name in _MARKS if data.startswith(mark)), (b"", "utf-8"))


def decode(data: bytes) -> TextFile:
    mark, encoding = _marked(data)
    body = memoryview(data)[len(mark) :]
    try:
        return TextFile(str(body, encoding), encoding, mark)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise OSError(errno.EILSEQ, f"it is marked as {encoding.upper()} but is damaged or cut short") from None
        return TextFile(str(body, LEGACY, "surrogateescape"), LEGACY, mark)


def read_stream(stream: BinaryIO) -> TextFile:
    data = stream.read(MAX_SIZE + 1)
    if len(data) > MAX_SIZE:
        raise TooLargeError
    return decode(data)


def read_file(path: Path) -> TextFile:
    if path.stat().st_size > MAX_SIZE:
        raise TooLargeError
    with path.open("rb") as stream:
        return read_stream(stream)


def encoding_of(path: Path, is_ascii: bool) -> str:
    """Of a file whose text is known. ASCII needs only its mark read."""
    if not is_ascii:
        return read_file(path).encoding
    with path.open("rb") as stream:
        return _marked(stream.read(len(codecs.BOM_UTF32)))[1]


def rewrite_file(path: Path, original: TextFile, text: str) -> None:
    """Replaces the file in one step, keeping its encoding, mark, permissions, owner and symlink."""
    import tempfile

    data = original.encode(text)
    target = path.resolve()
    status = target.stat()
    if not stat.S_ISREG(status.st_mode):
        raise OSError(errno.EINVAL, "it is not a regular file")
    if not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "it is read-only")
    handle, name = tempfile.mkstemp(dir=target.parent, prefix=".cesm-", suffix=".tmp")
    draft = Path(name)
    try:
        with os.fdopen(handle, "wb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if hasattr(os, "chown"):
            with contextlib.suppress(OSError):
                os.chown(draft, status.st_uid, status.st_gid)
        draft.chmod(stat.S_IMODE(status.st_mode))
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def create_file(path: Path, text: str) -> None:
    """In UTF-8. It never replaces a file, and leaves none that is cut short."""
    data = TextFile("").encode(text)
    stream = path.open("xb")
    try:
        with stream:
            stream.write(data)
    except BaseException:
        path.unlink()
        raise
