"""Writing a set of result files so that a failed or interrupted run leaves the earlier set as it was."""

import contextlib
import tempfile
from collections.abc import Iterator
from pathlib import Path

from solargain.errors import InputError, Problem


@contextlib.contextmanager
def staged(folder: Path) -> Iterator[Path]:
    """Gives a scratch folder. Only if the block ends well do its files move into `folder`, all or none."""
    made = [parent for parent in (folder, *folder.parents) if not parent.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".partial-", dir=folder) as scratch:
            new, old = Path(scratch, "new"), Path(scratch, "old")
            new.mkdir()
            old.mkdir()
            yield new
            _swap(new, folder, old)
    except OSError as error:
        cause = f"results cannot be written here: {error.strerror or error}"
        raise InputError(Problem(cause, str(error.filename or folder))) from None
    finally:
        for parent in made:
            with contextlib.suppress(OSError):
                parent.rmdir()  # only if it is still empty


def _swap(new: Path, folder: Path, old: Path) -> None:
    """One file may refuse, as when a spreadsheet program has it open: then the others go back."""
    names = sorted(file.name for file in new.iterdir())
    try:
        for name in names:
            if (folder / name).is_file():
                (folder / name).replace(old / name)
            (new / name).replace(folder / name)
    except BaseException:
        for name in names:
            if (old / name).exists():
                (old / name).replace(folder / name)
            elif not (new / name).exists():
                (folder / name).unlink()
        raise
