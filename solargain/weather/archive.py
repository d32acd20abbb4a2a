"""Taking a weather file out of the .zip or .gz that it was downloaded in."""

import gzip
import io
import zipfile
import zlib
from pathlib import PurePosixPath

from solargain.errors import InputError, Problem

SIZE_LIMIT = 100_000_000  # bytes, packed or unpacked; a year of one-minute rows is about 40 MB
MEMBER_LIMIT = 1000
NESTING_LIMIT = 2
GZIP_MARK, ZIP_MARK, ZIP_ENTRY_MARK = b"\x1f\x8b", b"PK\x03\x04", b"PK\x01\x02"
# An EPW is often packed with tables and reports made from it, so it is looked for first.
PREFERRED_ENDINGS = ((".epw",), (".csv", ".tm2", ".tm3", ".tmy2", ".tmy3"), (".gz", ".zip"), ("",))


def unpack(content: bytes) -> bytes:
    """The file inside, told by content. What is not packed comes back as it is."""
    depth = 0
    while content.startswith((GZIP_MARK, ZIP_MARK)):
        if (depth := depth + 1) > NESTING_LIMIT:
            raise InputError(Problem(f"is packed more than {NESTING_LIMIT} times over; unpack it first"))
        try:
            content = _from_gzip(content) if content.startswith(GZIP_MARK) else _from_zip(content)
        except InputError:
            raise
        except (OSError, EOFError, ValueError, OverflowError, RuntimeError, zipfile.BadZipFile, zlib.error):
            raise InputError(Problem("is a damaged, incomplete or encrypted archive; download it again")) from None
        if len(content) > SIZE_LIMIT:
            raise InputError(Problem(f"unpacks to more than the limit of {SIZE_LIMIT / 1e6:g} MB"))
    return content


def _from_gzip(content: bytes) -> bytes:
    with gzip.GzipFile(fileobj=io.BytesIO(content)) as file:
        return file.read(SIZE_LIMIT + 1)


def _from_zip(content: bytes) -> bytes:
    if content.count(ZIP_ENTRY_MARK) > MEMBER_LIMIT:
        raise InputError(Problem(f"holds more than the limit of {MEMBER_LIMIT} files"))
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        name = _weather_member(archive.namelist())
        # zipfile cannot bound the memory that the other methods take.
        if archive.getinfo(name).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(Problem("is packed by an unusual method; unpack it first"))
        with archive.open(name) as file:
            return file.read(SIZE_LIMIT + 1)


def _weather_member(names: list[str]) -> str:
    if "[Content_Types].xml" in names or "content.xml" in names:
        raise InputError(Problem("is a workbook or a document; save the weather as CSV"))
    files = [name for name in names if not name.endswith("/") and not PurePosixPath(name).name.startswith(".")]
    for endings in PREFERRED_ENDINGS:
        found = [name for name in files if name.lower().endswith(endings)]
        if len(found) == 1:
            return found[0]
        if found:
            listed = ", ".join(map(repr, found[:5]))
            raise InputError(Problem(f"holds {len(found)} files that may be weather ({listed}); unpack the one to use"))
    raise InputError(Problem("is an archive with no file in it"))
