"""Reading one cell. Every function raises ValueError, with a message for the user."""

import re
import unicodedata

from solargain.scenario.measures import split
from solargain.scenario.money.options import read_facing
from solargain.scenario.names import quoted
from solargain.scenario.survey.cells import Exact
from solargain.scenario.survey.headings import plain
from solargain.scenario.survey.workbook import UNCALCULATED

MAX_COUNT = 10_000  # in one row
HIGHEST_FLOOR = 200

BLANKS = frozenset({"", "-", "--", "–", "—", "n/a", "na", "null"})
NOTHING = frozenset({"no", "n", "none", "nil", "false", "0", "nein", "keine", "ninguno", "ninguna", "non"})
DITTOS = frozenset({'"', "''", "〃", "”", "ditto", "same", "same as above", "as above"})
SKYWARD = frozenset({"roof", "skylight", "rooflight", "ceiling", "horizontal", "up", "dach", "techo", "toit"})
COMPASS_WORDS = {
    "w": "oeste|ouest|ovest|westen|west",
    "e": "osten|ost|este|east|est|leste",
    "n": "norden|north|norte|nord|nor",
    "s": "sueden|suden|south|sued|sud|sur|sul",
}
_COMPASS = re.compile("|".join(f"(?P<{letter}>{words})" for letter, words in COMPASS_WORDS.items()))
_AROUND_A_POINT = re.compile(r"\b(facing|faces|elevation|facade|side|wall)\b|(?<=th|st)ern\b|(?<=[a-z])\.")
_GROUPED = re.compile(r"([1-9]\d{0,2})[.,](\d{3})(?![\d.,])(.*)")
_FLOOR_WORDS = r"floor|level|storey|story|etage|planta|piso|og|lvl|fl"
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")


def readings(cell: str) -> tuple[list[float], str]:
    """A cell's number and its unit. For "1,500" there are two numbers: 1.5, and then 1500."""
    if cell == UNCALCULATED:
        raise ValueError(f"is {cell}; open the workbook in a spreadsheet program and save it")
    if re.fullmatch(r"\d{1,4}([-/])\d\d?\1\d{1,4}", cell):
        raise ValueError(f"{quoted(cell)} is a date; the spreadsheet may have made one of what was typed")
    text = re.sub(r"(?<=\d) (?=\d{3}(?![\d/]))", "", cell.translate({0xFF0E: ".", 0xFF0C: ","}))
    if re.match(r"\d+ ?['’′] ?-?(1[2-9]|[2-9]\d|\d{3})", text):
        raise ValueError(f"{quoted(cell)} has 12 inches or more after its feet")
    text = re.sub(r"^(\d{1,3})\.(\d{3},\d)", r"\1\2", text)
    if not isinstance(cell, Exact) and (found := _GROUPED.fullmatch(text)):
        number, unit = split(f"{found[1]}.{found[2]}{found[3]}")
        return [number, float(found[1] + found[2])], unit
    if not re.match(r"[-+−]?[.\d½¼¾]|U[- ]?\d", text):
        raise ValueError(f"{quoted(cell)} is not a number")
    number, unit = split(text)
    return [number], unit


def read_count(cell: str) -> int:
    numbers, unit = readings(re.sub(r"^[x×] ?", "", cell))
    counted = plain(unit).rstrip(".") in ("", "x", "×", "pc", "pcs", "ea", "each", "no", "off", "window", "windows")
    if not counted or numbers[0] % 1 or not 0 <= numbers[0] <= MAX_COUNT:
        raise ValueError(f"{quoted(cell)} is not a whole number of windows, up to {MAX_COUNT:,}")
    if len(numbers) > 1:
        raise ValueError(f"{quoted(cell)} could be {numbers[0]:g} or {numbers[1]:g}; write one of those")
    return int(numbers[0])


def read_share(cell: str, unit: str) -> float:
    """Such as an SHGC: 0.7, "70%" or 70."""
    (number, *_), written = readings(cell)
    if written not in ("", "%"):
        raise ValueError(f"{quoted(cell)} is not a fraction or a percentage")
    return round(number / 100, 10) if written or number >= 2 or (unit == "%" and number > 1) else number


def read_bearing(cell: str) -> float | None:
    """Degrees clockwise from north, or None for a skylight."""
    text = re.sub(
        r"\b(facing|faces|elevation|facade|side|wall)\b|(?<=th|st)ern\b|(?<=[a-z])\.", " ", plain(cell)
    ).strip(" -")
    if text in SKYWARD:
        return None
    letters = re.sub(r"[ /_-]", "", _COMPASS.sub(lambda found: found.lastgroup or "", text))
    if letters in ("o", "no", "so", "nno", "sso", "ono", "oso"):
        east, west = (letters.upper().replace("O", point) for point in "EW")
        raise ValueError(
            f"{quoted(cell)} is ambiguous: O is west in Spanish and French, and east in German; write {west} or {east}"
        )
    try:
        bearing = read_facing(letters if letters.isalpha() else unicodedata.normalize("NFKC", cell.replace("º", "°")))
    except ValueError:
        cause = "is not a compass point, 0 to 360 degrees clockwise from north, or 'roof'"
        raise ValueError(f"{quoted(cell)} {cause}") from None
    return None if bearing is None else bearing % 360


def floor_number(label: str) -> int | None:
    """The number in "3", "3rd floor" or "Level 3". It is 0 for the ground floor, and None if there is none."""
    text = re.sub(rf"\b({_FLOOR_WORDS})\b\.?", "", plain(label)).strip(" :")
    if text in ("g", "gf", "ground", "eg", "erdgeschoss", "pb", "baja", "rdc"):
        return 0
    if text in _ORDINALS:
        return _ORDINALS.index(text) + 1
    found = re.fullmatch(r"[lf]?(\d{1,3})(?:[.,]0*|st|nd|rd|th|f)?", text)
    return int(found[1]) if found and int(found[1]) <= HIGHEST_FLOOR else None


def names_a_floor(text: str) -> bool:
    return floor_number(text) is not None and bool(re.search(rf"\b({_FLOOR_WORDS})\b", plain(text)))
