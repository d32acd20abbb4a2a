"""What the optimiser is asked, and what it finds. Every figure comes from running the rooms as mixed."""

from dataclasses import dataclass

from solargain.scenario.model import Option, Scenario


@dataclass(frozen=True)
class Limits:
    budget: float | None = None  # the most installed cost, before rebates
    min_visible_transmittance: float | None = None  # of each window that is changed
    max_uncomfortable_hours: int | None = None  # too warm or too cold, at every seat of every room
    no_thermal_stress: bool = False
    one_per_facade: bool = False  # all the windows that face one way take the same option, or none does


@dataclass(frozen=True)
class Placement:
    """One of the scenario's options, on one façade of one room."""

    room: str
    count: int  # of such rooms
    facade: str  # where it truly faces: a compass point such as "W" or "SSW", or "horizontal"
    windows: tuple[str, ...]
    option: str  # its name, followed in brackets by any swept value, or by the part of it that these windows get
    area: float  # m² of window, in all those rooms


@dataclass(frozen=True)
class Mix:
    placements: tuple[Placement, ...]  # none is "do nothing"
    installed_cost: float  # before rebates
    annual_saving: float
    npv: float
    uncomfortable_hours: int  # too warm or too cold at each room's worst seat, summed over all rooms with their counts
    worst_room_hours: int  # the most that any one room has


@dataclass(frozen=True)
class SweepPoint:
    value: float
    mix: Mix  # the option with this value, alone and on all its windows


@dataclass(frozen=True)
class Sweep:
    option: str
    key: str  # such as "overhang.depth"
    unit: str  # of the values, such as "m"; it may be empty
    points: tuple[SweepPoint, ...]  # by rising value

    @property
    def best(self) -> SweepPoint:
        return max(self.points, key=lambda point: point.mix.npv)


@dataclass(frozen=True, eq=False)
class Optimum:
    scenario: Scenario  # the one that was given, with the winner added as its last option
    limits: Limits
    best: Mix
    # From the cheapest to the most comfortable: mixes that no other one found beats on both installed cost and
    # uncomfortable hours. They keep the limits on products, but not the budget or the limit on hours.
    frontier: tuple[Mix, ...]
    sweep: Sweep | None
    proven: bool  # no allowed mix is better; otherwise `notes` says what was not searched
    notes: tuple[str, ...]  # in English: what was left out, and why

    @property
    def option(self) -> Option:
        """The winner. It has no changes if doing nothing is best."""
        return self.scenario.options[-1]
