"""A TOML file as a plain document, within limits."""

import re
import tomllib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from solargain.errors import InputError, Problem
from solargain.files import code_page_guessed, decode, read_bytes
from solargain.scenario.names import fold

FORMAT = 1
NO_BREAK_SPACE = "\xa0"
MAX_BYTES = 5_000_000
MAX_NESTING = 12
MAX_VALUES = 2_000_000
MAX_MARKS = 400_000  # points and opening brackets, any of which may make tomllib build a table
_LONG_KEY = re.compile(
    r"""(?:^|[\[{,])(?:[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+\.){50}""", re.MULTILINE
)
_WINDOWS_PATH = re.compile(r'(\b(?:weather|file|logo)[ \t]*=[ \t]*)"([^"\'\n\\]*\\[^"\'\n]*)"')
_LIBRARIES = re.compile(r"^[ \t]*libraries[ \t]*=[ \t]*\[[^\[\]]*+\]", re.MULTILINE)
_ESCAPED = re.compile(r'()"([^"\'\n\\]*\\[^"\'\n]*)"')


def read_document(path: Path, warn: Callable[[str], None] | None = None) -> dict[str, Any]:
    content = read_bytes(path, MAX_BYTES)
    if warn and code_page_guessed(content):
        warn("the file is not UTF-8, and was read as Windows-1252; if names look wrong, save it as UTF-8")
    return parse_document(decode(content, str(path)), str(path))


def parse_document(text: str, file: str) -> dict[str, Any]:
    too_deep = InputError(Problem(f"is nested more than {MAX_NESTING} levels deep", file))
    if sum(map(text.count, ".[{")) > MAX_MARKS:
        raise InputError(Problem(f"holds more than the limit of {MAX_MARKS} tables, lists and decimals", file))
    if _LONG_KEY.search(text):  # tomllib's time and memory grow with the square of a dotted key's length
        raise too_deep
    try:
        document = tomllib.loads(_literal_paths(text) if "\\" in text else text)
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        if NO_BREAK_SPACE in text:  # as in text that was copied from a web page
            return parse_document(text.replace(NO_BREAK_SPACE, " "), file)
        raise InputError(_syntax_problem(str(error), text, file)) from None
    _check_document(document, file)
    return document


def _check_document(document: Mapping[str, Any], file: str) -> None:
    """Refuses a document of a later format, or one past the limits."""
    version = document.get("format", FORMAT)
    if type(version) is int and version > FORMAT:
        cause = f"is {version}, and this version of solargain reads format {FORMAT}; upgrade solargain"
        raise InputError(Problem(cause, file, "format"))
    level: list[Any] = [document]
    for _ in range(MAX_NESTING):
        if sum(map(len, level)) > MAX_VALUES:
            raise InputError(Problem(f"holds more than the limit of {MAX_VALUES} values", file))
        inner = (item for each in level for item in (each.values() if isinstance(each, Mapping) else each))
        level = [item for item in inner if isinstance(item, list | tuple | Mapping)]
    if level:
        raise InputError(Problem(f"is nested more than {MAX_NESTING} levels deep", file))


def copy_document(document: Mapping[str, Any], file: str) -> dict[str, Any]:
    """A document that was made in Python, as if it had been read from a file. A key whose value is None is absent."""

    def plain(value: Any) -> Any:
        if isinstance(value, Mapping):
            return {str(key): plain(item) for key, item in value.items() if item is not None}
        if isinstance(value, list | tuple):
            return [plain(item) for item in value]
        if hasattr(value, "tolist"):  # numpy's arrays and numbers
            return value.tolist()
        return str(value) if isinstance(value, Path) else value

    _check_document(document, file)
    return dict(plain(document))


def resolve_path(written: str, folder: Path) -> Path:
    """Where a path in a file leads. Either slash serves, and so does any letter case if only one file fits."""
    path = folder / written.replace("\\", "/")
    try:
        if written.startswith(("~/", "~\\")):
            path = Path.home() / written[2:].replace("\\", "/")
        return path if path.exists() else _in_any_case(path)
    except (OSError, ValueError, RuntimeError):
        return path  # reading it will say what is wrong


def is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # such as a name that is too long
        return False


def _in_any_case(path: Path) -> Path:
    found = Path()
    for part in path.parts:
        fits = [found / part] if (found / part).exists() else [p for p in found.iterdir() if fold(p.name) == fold(part)]
        if len(fits) != 1:
            return path
        found = fits[0]
    return found


def _literal_paths(text: str) -> str:
    """Takes the backslashes in "weather\\new.epw" as Windows means them, where TOML would see escapes."""

    def literal(found: re.Match[str]) -> str:
        escaped = not re.search(r"\\", re.sub(r"\\\\|\\u[0-9a-fA-F]{4}", "", found[2]))
        return found[0] if escaped else f"{found[1]}'{found[2]}'"

    return _LIBRARIES.sub(lambda found: _ESCAPED.sub(literal, found[0]), _WINDOWS_PATH.sub(literal, text))


def _syntax_problem(message: str, text: str, file: str) -> Problem:
    found = re.search(r" \(at line (\d+), column \d+\)", message)
    if not found:
        return Problem(f"is not valid TOML: {message[:200]}", file)
    line = text.split("\n")[int(found[1]) - 1].strip()
    hints = {
        "[“”‘’]": "use straight quotes",
        r"=\s*\d+,\d": "write decimals with a point",
        r"=\s*\.\d": "write a zero before the point",
        r"=\s*[\d.]+\s*[A-Za-z%°]": 'put a number with a unit in quotes, as in "6 mm"',
        r"=\s*(?!true|false)[A-Za-z]": "put text in quotes",
    }
    hint = next((f"; {advice}" for pattern, advice in hints.items() if re.search(pattern, line[:500])), "")
    return Problem(
        f"is not valid TOML: {message[: found.start()][:200]} in {line[:80]!r}{hint}", file, f"line {found[1]}"
    )
