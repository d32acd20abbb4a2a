"""The examples that ship with the product."""

from dataclasses import dataclass
from pathlib import Path

from solargain.errors import InputError, Problem
from solargain.files import shipped
from solargain.scenario.names import fold, quoted, suggestion

STARTER = "west-office"


@dataclass(frozen=True)
class Example:
    name: str
    path: Path

    @property
    def is_survey(self) -> bool:
        return self.path.suffix != ".toml"

    @property
    def summary(self) -> str:
        return "A window survey." if self.is_survey else self.path.read_text("utf-8").partition("\n")[0].lstrip("# ")

    def copy_to(self, target: Path) -> Path:
        """Writes the example at `target`, or inside it if it is a folder. Nothing is ever overwritten."""
        try:
            if target.is_dir():
                target /= self.path.name
            elif not target.suffix:
                target = target.with_name(target.name + self.path.suffix)
            target.parent.mkdir(parents=True, exist_ok=True)
            with target.open("xb") as file:
                file.write(self.path.read_bytes())
        except OSError as error:
            taken = isinstance(error, FileExistsError) and error.filename == str(target)
            cause = "exists already, and was left as it is; give another name"
            raise InputError(Problem(cause if taken else f"cannot be written: {error.strerror}", str(target))) from None
        return target


def examples() -> dict[str, Example]:
    paths = sorted(path for path in shipped("scenarios").iterdir() if path.is_file() and path.name[0] != ".")
    stems = [path.stem for path in paths]
    names = [path.stem if stems.count(path.stem) == 1 or path.suffix == ".toml" else path.name for path in paths]
    return {name: Example(name, path) for name, path in zip(names, paths, strict=True)}


def example(name: str) -> Example:
    known = examples()
    for each in known.values():
        if fold(name) in (each.name, each.path.name):
            return each
    raise InputError(Problem(f"there is no example called {quoted(name)}{suggestion(name, known)}"))
