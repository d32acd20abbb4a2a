"""What a page is made of. All of it is plain text, which the template escapes, but for a figure's SVG."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

Tone: TypeAlias = Literal["", "good", "bad", "quiet"]


@dataclass(frozen=True)
class Cell:
    text: str
    note: str = ""  # smaller, on a line of its own
    tone: Tone = ""
    colour: str = ""  # of a dot before the text
    flag: str = ""  # a warning in a word or two


@dataclass(frozen=True)
class Column:
    heading: str
    unit: str = ""
    words: bool = False  # and not numbers; the first column always is


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell | str]]
    note: str = ""
    chosen: int | None = None  # a row to pick out


@dataclass(frozen=True)
class Key:
    """An entry of a legend."""

    label: str
    colour: str
    shape: Literal["patch", "line", "dashes", "dots", "ring"] = "patch"


@dataclass(frozen=True)
class Figure:
    title: str
    svg: str
    alternative: str  # what it shows, for a reader who cannot see it
    caption: str = ""
    legend: Sequence[Key] = ()


@dataclass(frozen=True)
class Figures:
    """Side by side where there is room, with the legend and note that they share."""

    figures: Sequence[Figure]
    legend: Sequence[Key] = ()
    note: str = ""
    title: str = ""
    aside: str = ""  # text in the place of one more figure


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Point:
    lead: str
    text: str = ""
    english: str = ""  # a message that exists in no other language


@dataclass(frozen=True)
class Points:
    points: Sequence[Point]
    warning: bool = False


@dataclass(frozen=True)
class Tile:
    label: str
    value: str
    note: str = ""
    tone: Tone = ""


@dataclass(frozen=True)
class Verdict:
    headline: str
    sentences: Sequence[str]
    good: bool
    subject: Cell | None = None  # what the tiles are about
    tiles: Sequence[Tile] = ()


@dataclass(frozen=True)
class Entry:
    """One input."""

    label: str
    value: str
    default: bool
    source: int | None  # its number in the list of sources


@dataclass(frozen=True)
class Group:
    title: str
    entries: Sequence[Entry]
    folded: bool = False  # and so not printed


@dataclass(frozen=True)
class Inputs:
    groups: Sequence[Group]
    sources: Sequence[str]  # in English


Block: TypeAlias = Table | Figures | Heading | Paragraph | Points | Verdict | Inputs


@dataclass(frozen=True)
class Section:
    key: str
    title: str
    blocks: Sequence[Block]
