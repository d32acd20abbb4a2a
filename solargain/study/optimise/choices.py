"""What there is to choose: the groups of windows that are treated as one, and the options that each may take."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from math import prod

from solargain.room.model import WALL_AZIMUTHS, Room, Window
from solargain.scenario.model import Option, Scenario
from solargain.scenario.money.options import facing_name
from solargain.study.compare import with_baseline
from solargain.study.optimise.results import Limits, Placement
from solargain.windows.products import Control, Film, Glazing, Shade
from solargain.windows.rating import normal_optics
from solargain.windows.risks import breakage_risk

NOTHING = 0  # options are numbered as in a study, where the baseline is first
POINT = 22.5  # degrees: walls that face the same point of the compass are one façade

Pick = tuple[int, ...]  # the option on each slot of a room
Plan = tuple[Pick, ...]  # for each room
Part = tuple[int, int]  # an option, and one of its changes


@dataclass(frozen=True)
class Slot:
    """The windows in one wall of a room that the same changes name."""

    facade: str
    windows: tuple[int, ...]
    area: float  # m², times the room's count
    parts: tuple[Part, ...]
    allowed: tuple[int, ...]  # the options that keep the limits on products, and repeat no earlier one


@dataclass(frozen=True)
class RoomChoices:
    slots: tuple[Slot, ...]
    # The decisions that are free of one another. Each is a list of ways, and a way gives some slots their options.
    decisions: tuple[tuple[dict[int, int], ...], ...]

    @property
    def nothing(self) -> Pick:
        return (NOTHING,) * len(self.slots)

    @property
    def size(self) -> int:
        return prod(map(len, self.decisions))

    def every(self) -> Iterator[Pick]:
        return (changed(self.nothing, *ways) for ways in product(*self.decisions))

    def neighbours(self, pick: Pick) -> list[Pick]:
        return [changed(pick, way) for ways in self.decisions for way in ways]

    def ways_of(self, option: int) -> list[dict[int, int]]:
        return [way for ways in self.decisions for way in ways if option in way.values()]

    def whole(self, option: int) -> Pick:
        """The option on all its windows, whatever the limits."""
        return tuple(option if any(each == option for each, _ in slot.parts) else NOTHING for slot in self.slots)

    def allows(self, pick: Pick) -> bool:
        return all(any(changed(pick, way) == pick for way in ways) for ways in self.decisions)

    def taken(self, pick: Pick) -> Iterator[tuple[Part, Slot]]:
        pairs = zip(self.slots, pick, strict=True)
        return ((part, slot) for slot, option in pairs for part in slot.parts if part[0] == option)

    def areas(self, pick: Pick) -> dict[Part, float]:
        areas: dict[Part, float] = defaultdict(float)
        for part, slot in self.taken(pick):
            areas[part] += slot.area
        return areas


def changed(pick: Pick, *ways: dict[int, int]) -> Pick:
    new = {slot: option for way in ways for slot, option in way.items()}
    return tuple(new.get(slot, option) for slot, option in enumerate(pick))


class Choices:
    def __init__(self, scenario: Scenario, limits: Limits) -> None:
        self.scenario, self.limits, self.options = scenario, limits, with_baseline(scenario)
        self.costed = [
            number
            for number, option in enumerate(self.options)
            if option.changes and all(change.investment.costed for change in option.changes)
        ]
        self._barred: Counter[tuple[int, str]] = Counter()
        self._naming: dict[tuple[int, int], list[Part]] = defaultdict(list)
        for option in self.costed:
            for number, change in enumerate(self.options[option].changes):
                for place in change.windows:
                    self._naming[place].append((option, number))
        self.rooms = tuple(map(self._room_choices, range(len(scenario.spaces))))

    @property
    def notes(self) -> list[str]:
        uncosted = (option for option in self.scenario.options if not all(c.investment.costed for c in option.changes))
        return [
            *(f"{option.name!r} is left out, as it has no cost; write cost = 0 if it is free" for option in uncosted),
            *(
                f"{self.options[option].name!r} is kept off {count} window{'s' * (count > 1)}, where it would {reason}"
                for (option, reason), count in sorted(self._barred.items())
            ),
        ]

    def windows_taken(self, picks: Sequence[tuple[int, Pick]]) -> dict[Part, set[tuple[int, int]]]:
        """Where each change goes, given the picks of some rooms."""
        taken: dict[Part, set[tuple[int, int]]] = defaultdict(set)
        for index, pick in picks:
            for part, slot in self.rooms[index].taken(pick):
                taken[part] |= {(index, window) for window in slot.windows}
        return dict(sorted(taken.items()))

    def room(self, index: int, pick: Pick) -> Room:
        changes = (
            replace(self.options[option].changes[number], windows=frozenset(windows))
            for (option, number), windows in self.windows_taken([(index, pick)]).items()
        )
        return Option("", tuple(changes)).applied(index, self.scenario.spaces[index].room)

    def placements(self, plan: Plan) -> tuple[Placement, ...]:
        placements = []
        for space, room, pick in zip(self.scenario.spaces, self.rooms, plan, strict=True):
            alike = defaultdict(list)
            for slot, option in zip(room.slots, pick, strict=True):
                if option != NOTHING:
                    alike[slot.facade, self._label(option, slot)].append(slot)
            for (facade, label), slots in alike.items():
                names = tuple(space.room.windows[window].name for slot in slots for window in slot.windows)
                area = sum(slot.area for slot in slots)
                placements.append(Placement(space.room.name, space.count, facade, names, label, area))
        return tuple(placements)

    def _label(self, number: int, slot: Slot) -> str:
        """An option of several changes may bring only some of its products to these windows: then they are named."""
        option = self.options[number]
        here = {key: None for each, part in slot.parts if each == number for key in option.changes[part].fields}
        whole = all(key in here for change in option.changes for key in change.fields)
        return option.name if whole else f"{option.name} ({', '.join(here)})"

    def _room_choices(self, index: int) -> RoomChoices:
        space = self.scenario.spaces[index]
        alike = defaultdict(list)
        for place, window in enumerate(space.room.windows):
            if parts := tuple(self._naming[index, place]):
                alike[_facade(space.room, window), parts, self._allowed(window, parts, space.count)].append(place)
        slots = tuple(
            Slot(facade, tuple(places), space.count * sum(space.room.windows[p].area for p in places), parts, allowed)
            for (facade, parts, allowed), places in alike.items()
        )
        together = defaultdict(list)
        for number, slot in enumerate(slots):
            together[slot.facade if self.limits.one_per_facade else number].append(number)
        decisions = (
            tuple(
                {number: option if option in slots[number].allowed else NOTHING for number in numbers}
                for option in sorted({NOTHING}.union(*(slots[number].allowed for number in numbers)))
            )
            for numbers in together.values()
        )
        return RoomChoices(slots, tuple(decisions))

    def _allowed(self, window: Window, parts: Sequence[Part], count: int) -> tuple[int, ...]:
        fitted: dict[int, Window] = {}
        for option, number in parts:
            fitted[option] = self.options[option].changes[number].applied(fitted.get(option, window))
        objections = {option: objection(window, new, self.limits) for option, new in fitted.items()}
        self._barred.update({pair: count for pair in objections.items() if pair[1]})
        allowed = [option for option, reason in objections.items() if not reason]
        if self.limits.one_per_facade:
            return tuple(allowed)
        distinct: dict[Hashable, int] = {}
        for option in allowed:
            distinct.setdefault(self._offer(option, fitted[option], parts), option)
        return tuple(distinct.values())

    def _offer(self, option: int, fitted: Window, parts: Sequence[Part]) -> Hashable:
        """Equal for options that leave a window the same at the same price, whatever else they are put on."""
        terms = tuple(self.options[option].changes[number].investment for each, number in parts if each == option)
        shared = any(each.cost or each.upkeep or each.rebate or each.rebate_cap is not None for each in terms)
        return option if shared else (fitted, terms)


def _facade(room: Room, window: Window) -> str:
    if window.wall == "ceiling":
        return facing_name(None)
    return facing_name(round((WALL_AZIMUTHS[window.wall] + room.rotation) / POINT) * POINT % 360)


def objection(old: Window, new: Window, limits: Limits) -> str:
    """Which limit the change breaks, if any. What is wrong with a window already is not held against an option."""
    least = limits.min_visible_transmittance
    if least is not None and _light(new) < min(least, _light(old)):
        return f"pass less than {least:.0%} of the light"
    if limits.no_thermal_stress and (new.glazing, new.film) != (old.glazing, old.film):
        return "bring a thermal-stress warning" if _at_risk(new.glazing, new.film) else ""
    return ""


def _light(window: Window) -> float:
    """A shade counts only if it is always down."""
    fixed = window.shade if window.shade and window.shade.control == Control() else None
    return _visible_transmittance(window.glazing, window.film, fixed)


@lru_cache(maxsize=1024)
def _visible_transmittance(glazing: Glazing, film: Film | None, shade: Shade | None) -> float:
    return normal_optics(glazing, film, shade).visible_transmittance


@lru_cache(maxsize=1024)
def _at_risk(glazing: Glazing, film: Film | None) -> bool:
    return breakage_risk(glazing, film).at_risk
