"""The options: which windows each changes, and how."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, WithJsonSchema

from solargain.scenario.base import UNLISTED, Name, Notes, about
from solargain.scenario.catalogue import Catalogue
from solargain.scenario.model import Change, Option
from solargain.scenario.money import CostSpec, build_investment
from solargain.scenario.names import fold, quoted, suggestion
from solargain.scenario.openings import FITTINGS, FittingsSpec, fittings
from solargain.scenario.rooms import BuiltRoom

MAX_OPTIONS = 500
MAX_CHANGES = 5000  # in one option, and names in one list
MAX_PICKED = 2_000_000  # windows, summed over all changes
BASELINE = "baseline"
PLATES = ("overhang", "fins")

Position = tuple[int, int]  # of a room, and of a window in it
Names = Annotated[
    list[str],
    Field(min_length=1, max_length=MAX_CHANGES),
    BeforeValidator(lambda value: [value] if isinstance(value, str) else value),
    WithJsonSchema({"type": ["array", "string"], "items": {"type": "string"}, "minItems": 1}),
]


class ChangeSpec(CostSpec, FittingsSpec):
    """What is done to some windows, and what it costs."""

    windows: Annotated[Names, about('Names of windows or walls, or "room/window". Absent means all.')] | None = None
    rooms: Annotated[Names, about("Only the windows of these rooms.")] | None = None


class OptionSpec(ChangeSpec):
    """A change to the rooms as they are written."""

    name: Annotated[Name, UNLISTED]
    changes: Annotated[list[ChangeSpec], Field(max_length=MAX_CHANGES), about("Several changes at once.")] | None = None


class Windows:
    """The building's windows, by every name that picks them."""

    def __init__(self, rooms: Sequence[BuiltRoom]) -> None:
        self.rooms = {fold(room.name): index for index, room in enumerate(rooms)}
        self.named: defaultdict[str, set[Position]] = defaultdict(set)
        self.labels: dict[Position, str] = {}
        self.skylights: set[Position] = set()
        self.picked_so_far = 0
        for index, room in enumerate(rooms):
            for place, opening in enumerate(room.openings):
                self.labels[index, place] = f"{room.name}/{opening.name}"
                names = [opening.name, opening.row, opening.spec.side]
                if opening.spec.side == "ceiling":
                    self.skylights.add((index, place))
                    names.append("roof")
                for name in filter(None, names):
                    self.named[fold(name)].add((index, place))
                    self.named[fold(f"{room.name}/{name}")].add((index, place))

    def picked(self, spec: ChangeSpec, notes: Notes) -> set[Position]:
        for name in spec.rooms or ():
            if fold(name) not in self.rooms:
                raise notes.at("rooms").error(f"no room is called {quoted(name)}{suggestion(name, self.rooms)}")
        rooms = {self.rooms[fold(name)] for name in spec.rooms} if spec.rooms else None
        picked: set[Position] = set()
        for name in dict.fromkeys(spec.windows or [""]):
            found = self.named.get(fold(name), set()) if spec.windows else self.labels.keys()
            if not (chosen := {position for position in found if rooms is None or position[0] in rooms}):
                raise notes.at("windows").error(self._why_not(name, bool(found)))
            picked |= chosen
        return picked

    def _why_not(self, name: str, elsewhere: bool) -> str:
        if not name or elsewhere:
            return f"{quoted(name) if name else 'the option'} matches no window{' in those rooms' if elsewhere else ''}"
        hint = suggestion(name, (known for known in self.named if ("/" in known) == ("/" in name)))
        return f"{quoted(name)} is not the name of a window, or of a wall that has one{hint}"


def build_options(
    tables: object, rooms: Sequence[BuiltRoom], whole: bool, catalogue: Catalogue, notes: Notes
) -> tuple[Option, ...]:
    """Problems are noted. Unless the rooms were read `whole`, a name that matches nothing may not be at fault."""
    windows = Windows(rooms) if whole else None
    options, taken = [], set()
    for table, place in notes.each("options", tables, MAX_OPTIONS):
        spec = place.parse(OptionSpec, table)
        if spec is None:
            continue
        if fold(spec.name) == BASELINE:
            place.at("name").problem("cannot be 'baseline', which stands for the rooms as they are written")
        elif fold(spec.name) in taken:
            place.at("name").problem("is the name of another option")
        taken.add(fold(spec.name))
        parts: list[tuple[ChangeSpec, Notes]] = [(spec, place)]
        if spec.changes is not None:
            parts = [(change, place.at("changes", index)) for index, change in enumerate(spec.changes)]
            for key in sorted(spec.model_fields_set - {"name", "changes"}):
                place.at(key).problem("belongs in one of the option's `changes`, as it lists some")
        for part, at in parts:
            if not part.model_fields_set.intersection(FITTINGS) and not at.faulty():
                at.problem(f"changes nothing; give one of {', '.join(FITTINGS)}")
        changes = [_change(part, windows, catalogue, at) for part, at in parts]
        if any(change.investment.costed for change in changes):
            for at in (at for change, (_, at) in zip(changes, parts, strict=True) if not change.investment.costed):
                at.warn("has no cost, so the whole option has no payback; write cost = 0 if this part is free")
        if windows and len(changes) > 1:
            _check_clashes(changes, windows, place)
        options.append(Option(spec.name, tuple(changes)))
    return tuple(options)


def _change(spec: ChangeSpec, windows: Windows | None, catalogue: Catalogue, notes: Notes) -> Change:
    notes.record(spec.model_copy(update=dict.fromkeys(CostSpec.model_fields)))
    fields = fittings(spec, catalogue, notes)
    investment = build_investment(spec, notes, fields)
    picked = (notes.attempt(windows.picked, spec, notes) if windows else None) or set()
    if windows:
        windows.picked_so_far += len(picked)
        if windows.picked_so_far > MAX_PICKED:
            raise notes.error(f"with this one, the options change more than the limit of {MAX_PICKED} windows in all")
    if windows and picked & windows.skylights and any(fields.get(key) for key in PLATES):
        if spec.windows or fields.keys() - PLATES or picked <= windows.skylights:
            label = windows.labels[min(picked & windows.skylights)]
            notes.at("windows").problem(f"include the skylight {quoted(label)}, which can have no overhang or fins")
        picked -= windows.skylights
    if "glazing" in fields:
        fields.setdefault("film", None)  # the old film goes with the old glass
    return Change(fields, frozenset(picked), investment)


def _check_clashes(changes: Sequence[Change], windows: Windows, notes: Notes) -> None:
    changed: dict[tuple[Position, Any], int] = {}
    for index, change in enumerate(changes):
        for position, key in ((position, key) for position in sorted(change.windows) for key in change.fields):
            if (earlier := changed.setdefault((position, key), index)) != index:
                label = quoted(windows.labels[position])
                notes.at("changes", index).problem(f"sets the {key} of {label}, and so does change {earlier + 1}")
                break
