"""What a dealer must tell the client about an option."""

from collections.abc import Sequence

from solargain.study.results import RoomResult, WindowResult

MORE_CONDENSATION = 1.25  # times the baseline's hours, and at least a day more, is worth a warning
HOURS_IN_A_DAY = 24


def _pairs(before: Sequence[RoomResult], after: Sequence[RoomResult]) -> list[tuple[WindowResult, WindowResult]]:
    rooms = zip(before, after, strict=True)
    return [pair for old, new in rooms for pair in zip(old.windows, new.windows, strict=True)]


def stressed(before: Sequence[RoomResult], after: Sequence[RoomResult]) -> list[WindowResult]:
    """The windows whose new film or glazing breaks the 50% rule, or may do so, being known only by a label."""
    return [
        new
        for old, new in _pairs(before, after)
        if new.breakage.warning and (new.window.glazing, new.window.film) != (old.window.glazing, old.window.film)
    ]


def put_at_risk(before: Sequence[RoomResult], after: Sequence[RoomResult]) -> list[WindowResult]:
    return [window for window in stressed(before, after) if window.breakage.at_risk]


def worse_condensation(before: Sequence[RoomResult], after: Sequence[RoomResult]) -> tuple[int, int] | None:
    """Hours a year before and after, on the window that gains most, if the gain is notable."""
    hours = [(old.condensation_hours, new.condensation_hours) for old, new in _pairs(before, after)]
    notable = [(old, new) for old, new in hours if new >= max(MORE_CONDENSATION * old, old + HOURS_IN_A_DAY)]
    return max(notable, key=lambda pair: pair[1] - pair[0], default=None)


def most_unmet(rooms: Sequence[RoomResult]) -> RoomResult | None:
    """The room that most often misses its setpoints, if any does."""
    missing = (room for room in rooms if room.unmet_heating_hours + room.unmet_cooling_hours)
    return max(missing, key=lambda room: room.unmet_heating_hours + room.unmet_cooling_hours, default=None)


def cautions(before: Sequence[RoomResult], after: Sequence[RoomResult]) -> tuple[str, ...]:
    warnings = list(dict.fromkeys(window.breakage.warning for window in stressed(before, after)))
    if hours := worse_condensation(before, after):
        warnings.append(f"condensation on the inside of the glass rises from {hours[0]} to {hours[1]} hours a year")
    if room := most_unmet(after):
        warnings.append(
            f"room {room.room.name!r} misses its heating setpoint in {room.unmet_heating_hours} hours and its cooling "
            f"setpoint in {room.unmet_cooling_hours}, for want of capacity; its bill is that much lower"
        )
    return tuple(warnings)
