"""Finished buildings, kept so that a run can resume: a small JSON file for each, named by its fingerprint."""

import hashlib
import json
import tempfile
from pathlib import Path

from solargain.errors import InputError, Problem
from solargain.files import read_text, write_text

FORMAT = 1
FOLDER = ".resume"
MAX_BYTES = 50_000_000


class Store:
    def __init__(self, out: Path) -> None:
        """Refuses a folder that cannot be written now, and not after the work is done."""
        try:
            out.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=out).close()
        except OSError as error:
            raise InputError(Problem(f"results cannot be written here: {error.strerror}", str(out))) from None
        self._folder = out / FOLDER
        self.warning: str | None = None

    def get(self, key: str) -> str | None:
        """The result as JSON. None if it is absent, damaged or of another format: the building is then redone."""
        try:
            entry = json.loads(read_text(self._folder / f"{key}.json", MAX_BYTES))
            result = json.dumps(entry["result"], allow_nan=False)
            return result if (entry["format"], entry["checksum"]) == (FORMAT, _checksum(key, result)) else None
        except (ValueError, LookupError, TypeError, RecursionError):
            return None

    def put(self, key: str, result: str) -> None:
        entry = {"format": FORMAT, "checksum": _checksum(key, result), "result": json.loads(result)}
        try:
            write_text(self._folder / f"{key}.json", json.dumps(entry) + "\n")
        except InputError as error:
            self.warning = f"{self._folder} {error.problems[0].cause}; the next run will redo some buildings"


def _checksum(key: str, result: str) -> str:
    """A changed digit leaves valid JSON, and so does a file under another's name."""
    return hashlib.sha256((key + result).encode()).hexdigest()
