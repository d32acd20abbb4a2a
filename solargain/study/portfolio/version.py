"""Telling one solargain from another, even where both have the same version number."""

import hashlib
from functools import cache
from pathlib import Path

import solargain
from solargain.files import shipped


@cache
def exact_version() -> str:
    """The version with a digest of the code and the library: the same for a checkout and for its wheel."""
    return f"{solargain.__version__}+{source_digest(Path(solargain.__file__).parent, shipped('data'))}"


def source_digest(package: Path, data: Path) -> str:
    digest = hashlib.sha256()
    for folder, pattern in ((package, "[!.]*.py"), (data, "[!.]*.toml")):
        for name in sorted(path.relative_to(folder).as_posix() for path in folder.rglob(pattern)):
            content = (folder / name).read_bytes().replace(b"\r\n", b"\n")  # as git may check it out on Windows
            digest.update(f"{name} {len(content)}\n".encode() + content)
    return digest.hexdigest()[:12]
