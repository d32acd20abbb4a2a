"""Who sits where, and how their comfort is judged."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

Posture: TypeAlias = Literal["seated", "standing"]
Category: TypeAlias = Literal["I", "II", "III"]
AdaptiveStandard: TypeAlias = Literal["EN 16798-1", "ASHRAE 55"]
Model: TypeAlias = Literal["auto", "pmv", "adaptive"]
ClothingRule: TypeAlias = Literal["adjustable", "seasonal", "outdoor"]

PMV_LIMITS: dict[Category, float] = {"I": 0.2, "II": 0.5, "III": 0.7}  # EN 16798-1; II is also ASHRAE 55's
SUMMER_CLOTHING, WINTER_CLOTHING = 0.5, 1.0  # clo, as in ASHRAE 55
EXTRA_LAYER = 0.25  # clo, thin and long-sleeved; without it a windowless room at 20 °C is too cold in dry weather
WALL_CLEARANCE = 0.1  # m: the nearest that the middle of a person may be to a wall, floor or ceiling


@dataclass(frozen=True)
class Clothing:
    """What is worn, in clo. Fixed clothing is a range with both ends alike.

    "adjustable" is anything from `light` to `warm`, as the hour needs; "seasonal" is `light` in summer and `warm` for
    the rest of the year; "outdoor" follows the morning's outdoor temperature, and uses neither.
    """

    rule: ClothingRule = "adjustable"
    light: float = SUMMER_CLOTHING
    warm: float = WINTER_CLOTHING + EXTRA_LAYER


@dataclass(frozen=True)
class Seat:
    name: str
    x: float  # m east of the room's west wall
    y: float  # m north of its south wall
    posture: Posture = "seated"
    facing: float | None = None  # degrees clockwise from the room's north; None is the mean of all directions
    activity: float = 1.2  # met
    air_speed: float = 0.1  # m/s, of the air alone
    clothing: Clothing = Clothing()
    absorptance: float = 0.7  # of skin and clothing, for sunlight

    @property
    def relative_air_speed(self) -> float:
        """With the body's own movement, as ISO 7730 and ASHRAE 55 estimate it."""
        return self.air_speed + 0.3 * max(self.activity - 1, 0)


@dataclass(frozen=True)
class ComfortSettings:
    equal_comfort: bool = False  # also run with the thermostat holding operative temperature at each room's first seat
    model: Model = "auto"  # "auto" is PMV in a cooled room and adaptive in any other
    adaptive_standard: AdaptiveStandard = "EN 16798-1"
    category: Category = "II"
    allowed_share: float = 0.03  # of the occupied hours, that may be uncomfortable
    grid: float = 0.5  # m between the points of a floor map

    @property
    def pmv_limit(self) -> float:
        return PMV_LIMITS[self.category]
