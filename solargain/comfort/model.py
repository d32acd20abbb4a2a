"""Who sits where, and how their comfort is judged."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Seat:
    name: str
    x: float  # m east of the room's west wall
    y: float  # m north of its south wall


@dataclass(frozen=True)
class ComfortSettings:
    equal_comfort: bool = False  # also run with the thermostat holding operative temperature at each room's first seat
