"""The rows of a survey, read into metres, degrees and the library's names."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import Any

from solargain.scenario.measures import factor
from solargain.scenario.names import fold, quoted
from solargain.scenario.survey.headings import plain, take_unit
from solargain.scenario.survey.lengths import KINDS, LENGTH_UNITS, Ruler, Size, read_size, split_sizes
from solargain.scenario.survey.products import Products
from solargain.scenario.survey.remarks import Remarks
from solargain.scenario.survey.rows import Record, window_records
from solargain.scenario.survey.table import Table
from solargain.scenario.survey.values import NOTHING, read_bearing, read_count, read_share, readings

LONGEST_NAMES = {"building": 35, "floor": 25, "room": 100}  # together they fit a scenario's name for a room
LONGEST_LABEL = 50
FITTED = {"film": "films", "shade": "shades", "frame": "frames"}
SHARES = ("shgc", "shading_coefficient", "visible_transmittance")
COMPOUND = {"size": ("width", "height"), "room_size": ("room_width", "room_depth", "room_height")}
HEIGHT_FIRST = re.compile(r"\b(?:h|ht|height|hohe) ?(?:[x×*]|by) ?(?:w|width|b|breite)\b")
BTU_U_FACTOR = "Btu/h/ft2/F"
WORST_IN_BTU, BEST_IN_SI = 1.3, 0.5  # a U-factor between these could be in either unit
CLEAR_SHGC = 0.66  # glass that passes more has no U-factor as low as 1.3 W/m²K


@dataclass(frozen=True)
class Entry:
    """One row: some equal windows, and what it says of their room."""

    row: int
    place: tuple[str, str, str]  # building, floor and room; any may be empty
    label: str
    bearing: float | None  # None for a skylight
    width: float
    height: float
    count: int
    sill: float | None
    fittings: dict[str, Any]  # keys of a scenario's window
    of_room: dict[str, Any]  # use, room_width, room_depth, room_height, room_area

    @property
    def area(self) -> float:
        return self.width * self.height * self.count


def read_entries(table: Table, products: Products, unit: str, glazing: str | None, remarks: Remarks) -> list[Entry]:
    """`unit` and `glazing` are for rows that have none. Raises InputError."""
    records, totals = window_records(table, remarks)
    rows = [_Row(record, table, products, remarks) for record in records]
    for row in rows:
        row.read_sizes()
    widths, heights = ([row.sizes[key] for row in rows if key in row.sizes] for key in ("width", "height"))
    if table.unit and not unit and not all(size.unit for row in rows for size in row.sizes.values()):
        remarks.warn(f"sizes with no unit are taken to be in {table.unit}, as the title says")
    ruler = Ruler.of(widths, heights, unit or table.unit, remarks)
    entries = [entry for row in rows if (entry := row.entry(ruler, glazing))]
    remarks.check()
    if not entries:
        remarks.problem("has headings, and no windows below them")
        remarks.check()
    if totals and "count" in totals.cells:
        with suppress(ValueError):
            if (stated := read_count(totals.cells["count"])) != (found := sum(entry.count for entry in entries)):
                remarks.warn(f"the total is {stated} windows, but the rows come to {found}", totals.row)
    return entries


@dataclass
class _Row:
    record: Record
    table: Table
    products: Products
    remarks: Remarks
    sizes: dict[str, Size] = field(default_factory=dict)
    sound: bool = True

    def read_sizes(self) -> None:
        cells, row_unit = self.record.cells, ""
        if "unit" in cells:
            with self._at("unit"):
                if (row_unit := take_unit(plain(cells["unit"]))[1]) not in LENGTH_UNITS:
                    raise ValueError(f"{quoted(cells['unit'])} is not one of {', '.join(LENGTH_UNITS)}")
        for key in (*COMPOUND, *KINDS, "room_area"):
            if key not in cells or (key.startswith("overhang") and plain(cells[key]) in NOTHING):
                continue
            with self._at(key):
                unit = self.table.columns[key].unit or ("" if key.startswith("room") else row_unit)
                parts = split_sizes(cells[key]) if key in COMPOUND else [cells[key]]
                keys = ("room_area",) if key == "room_size" and len(parts) == 1 else COMPOUND.get(key, (key,))
                if key == "size" and HEIGHT_FIRST.search(plain(self.table.columns[key].heading)):
                    keys = keys[::-1]
                if not min(len(keys), 2) <= len(parts) <= len(keys):
                    raise ValueError(f"{quoted(cells[key])} is not a size such as '1.5 x 1.8 m'")
                self.sizes |= {each: read_size(part, unit) for each, part in zip(keys, parts, strict=False)}

    def entry(self, ruler: Ruler, glazing: str | None) -> Entry | None:
        """None if it is at fault, or counts no windows."""
        cells, count, bearing = self.record.cells, 1, None
        if "count" in cells:
            with self._at("count"):
                count = read_count(cells["count"])
        elif "count" in self.table.columns:
            self._warn("is empty, and is taken as 1", "count")
        if count == 0:
            self._warn("is 0, so the row is passed over", "count")
            return None
        for key in ("facing", *(("size",) if "size" in self.table.columns else ("width", "height"))):
            with self._at(key):
                if key not in cells:
                    raise ValueError("is empty")
                if key == "facing":
                    bearing = self._bearing()
        for key, longest in LONGEST_NAMES.items():
            with self._at(key):
                if len(cells.get(key, "")) > longest:
                    raise ValueError(f"{quoted(cells[key], 30)} is longer than the limit of {longest} characters")
        sizes = self._metres(ruler)
        fittings = self._fittings(sizes, ruler, glazing)
        if bearing is None and self.sound and fittings.pop("overhang", None):
            self._warn("is left out, as this is a skylight", "overhang")
        of_room: dict[str, Any] = {key: size for key, size in sizes.items() if key.startswith("room")}
        if "use" in cells:
            with self._at("use"):
                of_room["use"] = self._matched("uses", "use")
        if not self.sound:
            return None
        return Entry(
            row=self.record.row,
            place=(cells.get("building", ""), cells.get("floor", ""), cells.get("room", "")),
            label=str(cells.get("label", ""))[:LONGEST_LABEL],
            bearing=bearing,
            width=sizes["width"],
            height=sizes["height"],
            count=count,
            sill=None if bearing is None else sizes.get("sill"),
            fittings=fittings,
            of_room=of_room,
        )

    def _bearing(self) -> float | None:
        cell, column = self.record.cells["facing"], self.table.columns["facing"]
        if not column.sure and column.unit != "°" and re.fullmatch(r"[\d.,]+", cell):
            raise ValueError("a number here may be a wall's number or a height; if it is degrees, head it 'facing'")
        return read_bearing(cell)

    def _metres(self, ruler: Ruler) -> dict[str, float]:
        sizes = {}
        for key, size in self.sizes.items():
            with self._at(key if key in self.record.cells else "room_size" if key.startswith("room") else "size"):
                sizes[key] = ruler.square_metres(size) if key == "room_area" else ruler.metres(size, key)
        return sizes

    def _fittings(self, sizes: dict[str, float], ruler: Ruler, glazing: str | None) -> dict[str, Any]:
        fittings: dict[str, Any] = {}
        with self._at("glazing"):
            fittings["glazing"] = self._glazing(ruler, glazing)
        for key, section in FITTED.items():
            if plain(self.record.cells.get(key, "none")) not in NOTHING:
                with self._at(key):
                    fittings[key] = self._matched(section, key)
        if sizes.get("overhang"):
            gap = {"gap": sizes["overhang_gap"]} if "overhang_gap" in sizes else {}
            fittings["overhang"] = {"depth": sizes["overhang"], **gap}
        return fittings

    def _glazing(self, ruler: Ruler, usual: str | None) -> str:
        """A name in the library comes first, then ratings, then a description."""
        cells = self.record.cells
        given = [key for key in ("u_factor", *SHARES) if key in cells]
        rated = "u_factor" in given and ("shgc" in given or "shading_coefficient" in given)
        if "glazing" in cells and (not rated or self.products.exact("glazings", cells["glazing"])):
            for key in given:
                self._warn("is not used, as the row names its glazing", key)
            return self._matched("glazings", "glazing")
        if not rated:
            if given:
                raise ValueError("needs both a U-factor and an SHGC, or else a name")
            if usual is None:
                raise ValueError("is not given; name it, give its U-factor and SHGC, or use --glazing for such rows")
            self._warn(f"is not given, and is taken as {quoted(usual)}", "glazing")
            return usual
        figures: dict[str, Any] = {}
        for key in given[1:]:
            with self._at(key):
                figures[key] = read_share(cells[key], self.table.columns[key].unit)
        with self._at("u_factor"):
            figures = {"u_factor": self._u_factor(ruler, figures.get("shgc", 0.0))} | figures
        return self.products.rated(figures) if self.sound else ""

    def _u_factor(self, ruler: Ruler, shgc: float) -> float:
        cell = self.record.cells["u_factor"]
        (number, *_), unit = readings(cell)
        unit = unit or self.table.columns["u_factor"].unit
        if not unit and 0 < number <= WORST_IN_BTU:
            if ruler.inch_pound:
                unit = BTU_U_FACTOR
                self._warn(f"has no unit, and is taken as {unit}, since the sizes are in feet or inches", "u_factor")
            elif number < BEST_IN_SI or shgc > CLEAR_SHGC:
                raise ValueError(f"{quoted(cell)} looks like {BTU_U_FACTOR}; put that or W/m2K in the heading")
            else:
                self._warn("has no unit, and is taken as W/m²K", "u_factor")
        return round(number * factor(unit or "W/m2K", "W/m2K"), 4)

    def _matched(self, section: str, key: str) -> str:
        cell = self.record.cells[key]
        name = self.products.match(section, cell)
        if fold(name) != fold(cell) and not self.products.exact(section, cell):
            self._warn(f"{quoted(cell)} is taken as {quoted(name)}", key)
        return name

    def _heading(self, key: str) -> str:
        return self.table.columns[key].heading if key in self.table.columns else key

    def _warn(self, cause: str, key: str) -> None:
        self.remarks.warn(cause, self.record.row, heading=self._heading(key))

    @contextmanager
    def _at(self, key: str) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            self.sound = False
            self.remarks.problem("; ".join(str(error).splitlines()), self.record.row, heading=self._heading(key))
