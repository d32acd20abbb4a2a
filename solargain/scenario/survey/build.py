"""A survey and the user's choices, made into a loaded scenario."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from solargain.errors import InputError, Problem
from solargain.scenario.base import Input, Notes
from solargain.scenario.catalogue import make_catalogue
from solargain.scenario.load import load
from solargain.scenario.measures import FOOT
from solargain.scenario.model import Scenario
from solargain.scenario.openings import USUAL_SILL
from solargain.scenario.survey.cells import tidy
from solargain.scenario.survey.choices import FLAGS, USUAL_USE, Choices, money_tables, named, option_tables
from solargain.scenario.survey.entries import Entry, read_entries
from solargain.scenario.survey.products import Products
from solargain.scenario.survey.remarks import Remarks
from solargain.scenario.survey.rooms import SurveyedRoom, build_rooms
from solargain.scenario.survey.table import read_table
from solargain.scenario.survey.written import scenario_text

ASSUMED = "An assumption of the survey"


@dataclass(frozen=True)
class Survey:
    scenario: Scenario  # its inputs list the survey's assumptions
    rooms: list[SurveyedRoom]
    assumptions: tuple[str, ...]  # of the whole building
    warnings: tuple[str, ...]  # of how the file was read
    file: Path
    outline: str  # how much was read, to check against the spreadsheet

    def text(self, folder: Path) -> str:
        """The scenario as a file to put in `folder`."""
        title = f"Built from the survey {self.file.name}. Correct what you know better, and use `solargain run` on it."
        head = {f"{title} Assumed throughout:": self.assumptions}
        head |= {"How the survey was read:": self.warnings} if self.warnings else {}
        return scenario_text(self.scenario.document, self.rooms, head, folder)


def load_survey(path: Path, choices: Choices) -> Survey:
    """Raises InputError, which lists every problem that was found."""
    flags, remarks = Notes(), Remarks(str(path))
    libraries = {"libraries": [str(library) for library in choices.libraries]} if choices.libraries else {}
    products = Products(make_catalogue(libraries, Path(), flags))
    flags.check()
    options = option_tables(choices, products, flags)
    use = named(products, "uses", choices.use or USUAL_USE, flags.at("--use"))
    glazing = choices.glazing and named(products, "glazings", choices.glazing, flags.at("--glazing"))
    with flags.gathering():
        entries = read_entries(read_table(path, choices.sheet, remarks), products, choices.size_unit, glazing, remarks)
        rooms = build_rooms(entries, use, remarks)
    flags.check()
    document = {
        "name": tidy(path.stem)[:200] or "Survey",
        **libraries,
        "site": {"weather": choices.weather},
        **money_tables(choices),
        **({"glazings": products.labels} if products.labels else {}),
        "rooms": [room.table for room in rooms],
        "options": options,
    }
    scenario, assumptions = _loaded(document, path), tuple(_assumptions(entries, rooms))
    inputs = _inputs(scenario, rooms, (*assumptions, *remarks.warnings))
    return Survey(
        replace(scenario, inputs=inputs), rooms, assumptions, remarks.warnings, path, _outline(entries, rooms)
    )


def _outline(entries: list[Entry], rooms: list[SurveyedRoom]) -> str:
    area, windows = sum(entry.area for entry in entries), sum(entry.count for entry in entries)
    return f"Rooms: {len(rooms)}. Windows: {windows:,}, with {area:,.1f} m² ({area / FOOT**2:,.0f} ft²) in all."


def _loaded(document: dict[str, Any], path: Path) -> Scenario:
    """The user wrote no scenario, so its problems are put down to a flag or to the survey."""

    def traced(problem: Problem) -> Problem:
        flag = next((flag for place, flag in FLAGS.items() if place in problem.place), None)
        if problem.file or flag is None or problem.place.startswith("rooms"):
            return replace(problem, file=problem.file or str(path))
        return replace(problem, place=flag)

    try:
        scenario = load(document)
    except InputError as error:
        raise InputError(*dict.fromkeys(map(traced, error.problems))) from None
    economics = scenario.economics
    unpriced = [each.fuel for each in (economics.cooling, economics.heating) if each.fuel not in economics.tariffs]
    if economics.tariffs and unpriced:
        other = "; for other heating give --oil, --propane, or --heating heat-pump" * (unpriced[0] == "gas")
        raise InputError(
            Problem(f"is needed too, as the equipment runs on {unpriced[0]}{other}", place=f"--{unpriced[0]}")
        )
    return scenario


def _assumptions(entries: list[Entry], rooms: list[SurveyedRoom]) -> Iterator[str]:
    yield "A wall with a window faces outdoors. The other walls, the floor and the ceiling face similar rooms."
    yield "The building is of medium weight and insulated, and nothing near it casts a shadow."
    windows = [window for room in rooms for window in room.table["windows"]]
    yield "Windows are spread evenly along their wall."
    if any("sill" not in window for window in windows):
        yield f"A sill that is not given is at {USUAL_SILL:g} m, or lower if the window needs it."
    if any("frame" not in window for window in windows):
        yield "A window with no frame named is all glass."
    if any("overhang" in window for window in windows):
        yield "An overhang is as wide as its window, and right above it unless a gap is given."
    if any(window["wall"] == "ceiling" for window in windows):
        yield "Skylights are level, and the roof around them is outdoors."
    if any("film" in window or "shade" in window for window in windows):
        yield "Films and shades in the survey are there today. An option's film or shade takes their place."
    if any(entry.of_room.keys() & {"room_width", "room_depth"} for entry in entries):
        yield "The survey's room width runs along the wall with the most glass, and its room depth away from it."
    yield "Each option goes on every window."


def _inputs(scenario: Scenario, rooms: list[SurveyedRoom], remarks: tuple[str, ...]) -> tuple[Input, ...]:
    """The loader takes all that it is given as the user's own, so the report would not show what was assumed."""
    rules = {
        Notes().at("rooms", room.table["name"]).at(key).place: rule
        for room in rooms
        for key, rule in room.assumed.items()
    }
    marked = (
        replace(each, default=True, source=f"{ASSUMED}. {rules[each.place]}") if each.place in rules else each
        for each in scenario.inputs
    )
    listed = (Input(f"survey[{number}]", text, True, ASSUMED) for number, text in enumerate(remarks, 1))
    return (*listed, *marked)
