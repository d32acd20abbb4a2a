"""A document as TOML text that a person can read and edit."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import tomli_w

from solargain.scenario.catalogue import SECTIONS
from solargain.scenario.document import copy_document, resolve_path
from solargain.scenario.names import fold
from solargain.weather.read import BUNDLED

WIDTH = 120
PATH_KEYS = ("weather", "file", "logo", "libraries")


def to_toml(document: Mapping[str, Any], folder: Path, new_folder: Path, comment: str = "") -> str:
    """The text of `document`, whose paths start from `folder`, for a file in `new_folder`. `comment` heads it."""
    moved = _rebased(copy_document(document, ""), folder, new_folder)
    lines = [f"# {''.join(filter(str.isprintable, line))}".rstrip() for line in comment.splitlines()]
    return "\n".join([*lines, *_table(moved, ())]).lstrip("\n") + "\n"


def _rebased(value: Any, folder: Path, new_folder: Path, key: str = "") -> Any:
    if isinstance(value, dict):
        return {inner: _rebased(item, folder, new_folder, inner) for inner, item in value.items()}
    if isinstance(value, list):
        return [_rebased(item, folder, new_folder, key) for item in value]
    if key not in PATH_KEYS or not isinstance(value, str) or (key == "weather" and fold(value) in BUNDLED):
        return value
    if Path(value).is_absolute() or value.startswith("~"):
        return value
    target = resolve_path(value, folder).resolve()
    try:
        return Path(os.path.relpath(target, new_folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return target.as_posix()


def _table(table: Mapping[str, Any], path: tuple[str, ...]) -> Iterator[str]:
    """Short values go on a line each; sections, and whatever is too long for a line, get a heading."""
    headed = {}
    for key, value in table.items():
        line = f"{_key(key)} = {_inline(value)}"
        tables = isinstance(value, list) and value and all(isinstance(item, dict) for item in value)
        section = not path or (len(path) == 1 and path[0] in SECTIONS)
        rows = [f"  {_inline(item)}," for item in value] if tables and not section else []
        if rows and len(line) > WIDTH and max(map(len, rows)) <= WIDTH:
            yield from (f"{_key(key)} = [", *rows, "]")
        elif (tables or isinstance(value, dict)) and (section or len(line) > WIDTH):
            headed[key] = value
        else:
            yield line
    for key, value in headed.items():
        heading = ".".join(map(_key, (*path, key)))
        for item in value if isinstance(value, list) else [value]:
            body = list(_table(item, (*path, key)))
            if isinstance(value, list):
                yield from ("", f"[[{heading}]]")
            elif not body or body[0]:  # a table that holds only other tables needs no heading of its own
                yield from ("", f"[{heading}]")
            yield from body


def _inline(value: Any) -> str:
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{_key(key)} = {_inline(item)}' for key, item in value.items())} }}" if value else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    return tomli_w.dumps({"": value}).removeprefix('"" = ').removesuffix("\n")


def _key(key: str) -> str:
    return tomli_w.dumps({key: 0}).removesuffix(" = 0\n")
