"""Which option to recommend, and which few to show in full."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from solargain.comfort.assess import SeatComfort
from solargain.study.optimise.results import Optimum
from solargain.study.results import OptionResult, RoomResult, Study

Finding: TypeAlias = Literal[
    "no_options", "comfort", "unconditioned", "no_prices", "no_costs", "none_pays", "pays", "mix", "no_mix"
]

MOST_FEATURED = 5
NOTABLE_HOURS = 10.0  # a year; fewer won or lost count as no change in comfort


@dataclass(frozen=True, eq=False)
class Advice:
    finding: Finding
    ranked: tuple[OptionResult, ...]  # the options, the best first
    most_comfort: OptionResult | None  # None if no option makes a notable difference
    featured: tuple[OptionResult, ...]  # the lead, the most comfortable and the next best, in the scenario's order

    @property
    def lead(self) -> OptionResult | None:
        """The option to describe first. It is a recommendation only for "pays" and "mix"."""
        return self.ranked[0] if self.ranked else None

    @property
    def by_money(self) -> bool:
        return self.finding in ("no_costs", "none_pays", "pays", "mix", "no_mix")


def worst_seats(option: OptionResult) -> list[tuple[RoomResult, SeatComfort]]:
    """Each room that is ever occupied, with its least comfortable seat."""
    return [(room, room.comfort.worst_seat) for room in option.rooms if room.comfort.occupied_hours]


def room_mean(option: OptionResult, of_seat: Callable[[SeatComfort], float]) -> float:
    """At the worst seat of the average occupied room."""
    seats = worst_seats(option)
    return sum(room.count * of_seat(seat) for room, seat in seats) / (sum(room.count for room, _ in seats) or 1)


def warm_and_cold_hours(option: OptionResult) -> tuple[float, float]:
    return room_mean(option, lambda seat: seat.too_warm_hours), room_mean(option, lambda seat: seat.too_cold_hours)


def uncomfortable_hours(option: OptionResult) -> float:
    return sum(warm_and_cold_hours(option))


def hours_won(study: Study, option: OptionResult) -> float:
    return uncomfortable_hours(study.options[0]) - uncomfortable_hours(option)


def services(study: Study) -> tuple[str, ...]:
    """Those of "cooling" and "heating" that any option needs."""
    accounts = [option.account for option in study.options]
    return tuple(name for name in ("cooling", "heating") if any(getattr(each, name).any() for each in accounts))


def conditioned(study: Study) -> bool:
    """Whether there is any heating or cooling to pay for."""
    return bool(services(study))


def advise(study: Study, *, comfort_only: bool = False, optimum: Optimum | None = None) -> Advice:
    """With an `optimum`, the study's last option is its winner. That leads, as the others may break its limits."""
    options = study.options[1:]
    by_comfort = sorted(options, key=uncomfortable_hours)
    most_comfort = next((option for option in by_comfort if _wins_notably(study, option)), None)
    finding = _finding(study, comfort_only, optimum)
    if finding in ("comfort", "unconditioned", "no_prices"):
        ranked = by_comfort if most_comfort else sorted(options, key=lambda option: option.account.bill.co2_kg)
    else:
        ranked = sorted(options, key=_worth, reverse=True)
    if finding == "mix":
        ranked.sort(key=lambda option: option is not options[-1])
    if finding == "no_mix":
        ranked.remove(options[-1])
    chosen = list(dict.fromkeys(filter(None, [*ranked[:1], most_comfort, *ranked])))[:MOST_FEATURED]
    featured = tuple(option for option in options if option in chosen)
    return Advice(finding, tuple(ranked), most_comfort, featured)


def _wins_notably(study: Study, option: OptionResult) -> bool:
    """In some one room, since a real gain there is lost in the average of many."""
    pairs = zip(worst_seats(study.options[0]), worst_seats(option), strict=True)
    return hours_won(study, option) > 0 and any(
        old.uncomfortable_hours - new.uncomfortable_hours >= NOTABLE_HOURS for (_, old), (_, new) in pairs
    )


def _finding(study: Study, comfort_only: bool, optimum: Optimum | None) -> Finding:
    values = [option.account.appraisal.npv for option in study.options[1:]]
    if not values:
        return "no_options"
    if comfort_only:
        return "comfort"
    if optimum:
        return "mix" if optimum.best.placements else "no_mix"
    if not conditioned(study):
        return "unconditioned"
    if not study.scenario.economics.priced:
        return "no_prices"
    known = [value for value in values if value is not None]
    if not known:
        return "no_costs"
    return "pays" if max(known) > 0 else "none_pays"


def _worth(option: OptionResult) -> tuple[bool, float]:
    """Options with a cost rank by NPV, and come before those without, which rank by their saving."""
    appraisal = option.account.appraisal
    return (True, appraisal.npv) if appraisal.npv is not None else (False, appraisal.annual_saving or 0.0)
