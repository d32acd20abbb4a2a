"""What the two hand methods share in reading their command-line options."""

from collections.abc import Mapping
from typing import Annotated, TypeVar

from pydantic import ConfigDict

from solargain.errors import InputError
from solargain.scenario.base import Notes, Spec
from solargain.scenario.names import fold, quoted
from solargain.scenario.units import Unit
from solargain.weather.clear_day import REFERENCE_SHGC

POINTS = ("N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW")
HORIZONTAL = "horizontal"

Latitude = Annotated[float, Unit("°", -90, 90)]
GlassArea = Annotated[float, Unit("m²", above=0, most=1e7)]
Shgc = Annotated[float, Unit("", 0, 1, slip="%")]
ShadingCoefficient = Annotated[float, Unit("", 0, 1.15, slip="%")]


class OptionsSpec(Spec):
    """Its keys are options: the field `new_shgc` is "--new-shgc"."""

    model_config = ConfigDict(alias_generator=lambda name: "--" + name.replace("_", "-"))


OptionsT = TypeVar("OptionsT", bound=OptionsSpec)


def parse_options(kind: type[OptionsT], options: Mapping[str, object], notes: Notes) -> OptionsT:
    """`options` are by field name, with None for those not given. Raises for all that cannot be read."""
    spec = notes.parse(
        kind, {kind.model_fields[key].alias: value for key, value in options.items() if value is not None}
    )
    if spec is None or notes.problems:
        raise InputError(*notes.problems)
    return spec


def read_facing(written: str) -> float | None:
    """Degrees clockwise from north, from "W", "south-west" or "250"; None for "horizontal"."""
    name = fold(written).replace("-", "").replace(" ", "")
    if name == HORIZONTAL:
        return None
    for word in ("north", "east", "south", "west"):
        name = name.replace(word, word[0])
    if name.upper() in POINTS:
        return 22.5 * POINTS.index(name.upper())
    try:
        return Unit("°", 0, 360).read(written)
    except ValueError:
        cause = "is not a compass point, 0 to 360 degrees clockwise from north, or 'horizontal'"
        raise ValueError(f"{quoted(written)} {cause}") from None


def facing_name(azimuth: float | None) -> str:
    if azimuth is None:
        return HORIZONTAL
    return f"{azimuth:g}°" if azimuth % 22.5 else POINTS[int(azimuth / 22.5) % 16]


def gain_coefficient(shgc: float | None, shading_coefficient: float | None, notes: Notes) -> float | None:
    """The SHGC, from whichever of the two was given."""
    if shading_coefficient is None:
        return shgc
    if shgc is not None:
        notes.problem("give the SHGC or the shading coefficient, not both")
    return shading_coefficient * REFERENCE_SHGC
