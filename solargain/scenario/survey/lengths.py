"""Sizes, and what to make of one that has no unit."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import median

from solargain.scenario.measures import factor
from solargain.scenario.names import quoted
from solargain.scenario.survey.cells import Exact
from solargain.scenario.survey.headings import plain, take_unit
from solargain.scenario.survey.remarks import Remarks
from solargain.scenario.survey.values import readings

LENGTH_UNITS = ("m", "cm", "mm", "ft", "in")
INCH_POUND = ("ft", "in")
FEET_LIKE, SURELY_DOUBTFUL = 3.0, 4.0  # the height of a usual window in feet, and of a rare one in metres
MILLIMETRE_LIKE = 600.0  # likewise, in millimetres and centimetres
LEAST_MILLIMETRES = 200.0
HOW_TO_SAY = "put the unit in the heading or the cell, or give --size-unit"


@dataclass(frozen=True)
class Kind:
    """The sizes that a column can have, in metres."""

    least: float
    most: float
    most_bare: float  # above this, a number with no unit is not taken for metres
    of_room: bool = False


KINDS = {
    "width": Kind(0.1, 100, 15),
    "height": Kind(0.1, 40, 8),
    "sill": Kind(0, 40, 5),
    "overhang": Kind(0, 20, 5),
    "overhang_gap": Kind(0, 20, 5),
    "room_width": Kind(1, 500, 150, of_room=True),
    "room_depth": Kind(1, 500, 150, of_room=True),
    "room_height": Kind(1.8, 50, 7, of_room=True),
}
SMALLEST_ROOM, LARGEST_ROOM = 2.0, 50_000.0  # m²


@dataclass(frozen=True)
class Size:
    """As it was written. `unit` is the cell's, the row's or the heading's."""

    text: str
    numbers: list[float]
    unit: str


def read_size(cell: str, unit: str) -> Size:
    feet_and_inches = re.fullmatch(r"(\d+) ?- ?(\d\d?(?: \d+/\d+)?)", cell) if unit == "ft" else None
    numbers, written = readings(feet_and_inches.expand(r"\1 ft \2 in") if feet_and_inches else cell)
    rest, known = take_unit(plain(written))
    return Size(cell, numbers, known if known and not rest.strip(" .") else written or unit)


def split_sizes(cell: str) -> list[str]:
    """The parts of "1.5 x 1.8 m". A unit at the end alone holds for all of them."""
    parts = [cell] if isinstance(cell, Exact) else re.split(r"(?i) ?(?:[x×*]|\bby\b) ?", cell)
    last = re.fullmatch(r"[\d.,/ ]+(\D+)", parts[-1])
    return [f"{part} {last[1]}" if last and not re.search(r"[^\d.,/ ]", part) else part for part in parts]


@dataclass(frozen=True)
class Ruler:
    """Turns sizes into metres, knowing how the survey's windows are measured."""

    stated: str  # the unit for those that have none, if the user gave one
    inch_pound: bool  # some windows are in feet or inches
    usual_height: float  # of the windows that have no unit
    remarks: Remarks

    @classmethod
    def of(cls, widths: Iterable[Size], heights: list[Size], stated: str, remarks: Remarks) -> "Ruler":
        inch_pound = any((size.unit or stated) in INCH_POUND for size in (*widths, *heights))
        bare = [size.numbers[0] for size in heights if not size.unit]
        return cls(stated, inch_pound, median(bare) if bare else 0.0, remarks)

    def metres(self, size: Size, key: str) -> float:
        kind = KINDS[key]
        unit = size.unit or self._unit(size, key)
        # Only in small units can 1.500 be meant as fifteen hundred.
        value = size.numbers[-1 if unit in ("mm", "cm") and size.numbers[0] < 20 else 0] * factor(unit, "m")
        if not kind.least <= value <= kind.most:
            raise ValueError(
                f"{quoted(size.text)} in {unit} is {value:.4g} m, and a {key.replace('_', ' ')} must be from "
                f"{kind.least:g} to {kind.most:g} m; check its unit"
            )
        return round(value, 9)

    def square_metres(self, size: Size) -> float:
        unit = {"m": "m2", "ft": "ft2"}.get(size.unit, size.unit)
        if not unit and self.inch_pound and not self.stated:
            raise ValueError(f"{quoted(size.text)} has no unit, and could be m2 or ft2; {HOW_TO_SAY}")
        unit = unit or ("ft2" if self.stated in INCH_POUND else "m2")
        areas = [number * factor(unit, "m2") for number in size.numbers]
        possible = [area for area in areas if SMALLEST_ROOM <= area <= LARGEST_ROOM]
        if len(possible) > 1:
            raise ValueError(
                f"{quoted(size.text)} could be {size.numbers[0]:g} or {size.numbers[1]:g}; write one of those"
            )
        if not possible:
            raise ValueError(f"{quoted(size.text)} is not a floor area from {SMALLEST_ROOM:g} to {LARGEST_ROOM:g} m²")
        return possible[0]

    def _unit(self, size: Size, key: str) -> str:
        kind, number = KINDS[key], size.numbers[0]
        if number <= 0:
            return "m"
        if self.stated and not kind.of_room:
            return self.stated
        if self.stated in INCH_POUND:
            return self._assumed("ft", "room sizes with no unit are taken as feet")
        if self.stated:
            return self.stated if number > kind.most_bare else "m"
        of_window = key in ("width", "height")
        if self.usual_height >= MILLIMETRE_LIKE and number >= LEAST_MILLIMETRES and not self.inch_pound:
            return self._assumed("mm", "sizes in the hundreds and thousands with no unit are taken as millimetres")
        feet_like = self.inch_pound and (number >= FEET_LIKE or not of_window)
        if number > kind.most_bare or feet_like or (of_window and self._out_of_step(number)):
            fitting = [unit for unit in LENGTH_UNITS if kind.least <= number * factor(unit, "m") <= kind.most]
            guess = f", and could be in {' or '.join(fitting)}" if fitting else ""
            raise ValueError(f"{quoted(size.text)} has no unit{guess}; {HOW_TO_SAY}")
        if self.inch_pound or self.usual_height >= FEET_LIKE:
            return self._assumed("m", f"sizes with no unit are taken as metres; if they are feet, {HOW_TO_SAY}")
        return "m"

    def _out_of_step(self, number: float) -> bool:
        """Whether the windows as a whole are too tall for this one to be in metres."""
        return SURELY_DOUBTFUL <= self.usual_height <= KINDS["height"].most_bare or (
            self.usual_height >= MILLIMETRE_LIKE and number >= SURELY_DOUBTFUL
        )

    def _assumed(self, unit: str, warning: str) -> str:
        self.remarks.warn(warning)
        return unit
