"""Matching the names that users write."""

import difflib
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from itertools import islice

MAX_LISTED = 12
MAX_COMPARED = 1000


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """The form in which names are compared: whatever their letter case, spacing and encoding of accents."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def quoted(text: object, longest: int = 70) -> str:
    """A user's value as a message shows it: cut short, and with control characters spelt out."""
    shown = repr(text)
    return shown if len(shown) <= longest else f"{shown[: longest - 4]}...{shown[-1]}"


def suggestion(name: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown name: the nearest known ones, or else all of a short list."""
    return _suggestion(name, tuple(islice(known, MAX_COMPARED)))


@lru_cache(maxsize=64)  # one misspelling is often repeated on every window
def _suggestion(name: str, known: tuple[str, ...]) -> str:
    names = {fold(each): each for each in known}
    if near := difflib.get_close_matches(fold(name[:100]), names, n=3):
        best = difflib.SequenceMatcher(None, fold(name[:100]), near[0]).ratio()
        return f"; did you mean {' or '.join(quoted(names[each]) for each in near[: 1 if best > 0.8 else 3])}?"
    return f"; choose from {', '.join(map(quoted, names.values()))}" if 0 < len(names) <= MAX_LISTED else ""
