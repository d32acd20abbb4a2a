"""Finding the shipped data, reading users' text however it was saved, and writing without losing anything."""

import codecs
import contextlib
import os
from pathlib import Path

from solargain.errors import InputError, Problem

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
WINDOWS_BYTES = "solargain.windows-1252"


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    """A byte that is not UTF-8 is read by itself, so that one pasted character cannot garble the rest of a file."""
    assert isinstance(error, UnicodeDecodeError)
    byte = error.object[error.start : error.start + 1]
    return byte.decode("cp1252", "ignore") or byte.decode("latin-1"), error.start + 1


codecs.register_error(WINDOWS_BYTES, _as_windows_1252)


def shipped(folder: str) -> Path:
    """`data` or `scenarios`: inside the package once installed, and beside it in a checkout."""
    package = Path(__file__).resolve().parent
    return package / folder if (package / folder).is_dir() else package.parent / folder


def read_bytes(path: Path, limit: int) -> bytes:
    """A file's contents, refused if it holds more than `limit` bytes."""
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(Problem("no such file", str(path))) from None
    except (OSError, ValueError) as error:
        raise InputError(Problem(f"cannot be read: {getattr(error, 'strerror', error)}", str(path))) from None
    if len(content) > limit:
        raise InputError(Problem(f"is larger than the limit of {limit / 1e6:g} MB", str(path)))
    return content


def decode(content: bytes, name: str) -> str:
    """Text in UTF-8, UTF-16, UTF-32 or Windows-1252, with every kind of line end made a line feed."""
    encodings = [encoding for mark, encoding in MARKS if content.startswith(mark)][:1]
    head = content[:200]
    if not encodings and head.count(0) > len(head) / 10:  # UTF-16 with no mark: every other byte of Latin text is zero
        encodings = ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    with contextlib.suppress(UnicodeDecodeError):
        text = content.decode(encodings[0]) if encodings else content.decode("utf-8", WINDOWS_BYTES)
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
    raise InputError(Problem("is not a text file, or its text is damaged; save it as UTF-8", name))


def code_page_guessed(content: bytes) -> bool:
    """Whether `decode` reads any of it as Windows-1252, which a file cannot say of itself."""
    return b"\0" not in content and "\ufffd" in content.decode(errors="replace")


def read_text(path: Path, limit: int) -> str:
    return decode(read_bytes(path, limit), str(path))


def write_text(path: Path, text: str) -> None:
    """Write UTF-8 so that the file is either wholly new or as it was."""
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_text(text, encoding="utf-8")
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(Problem(f"cannot be written: {error.strerror}", str(path))) from None
