"""What a weather file may hold: each quantity's headings, units, missing-value codes and possible range."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solargain.errors import InputError, Problem
from solargain.physics.constants import ZERO_CELSIUS
from solargain.physics.laws import Array

NEGATIVE_CODES = (-99, -99.9, -999, -999.9, -9900, -9999, -99999)


@dataclass(frozen=True)
class Unit:
    spellings: str  # as `squeeze` leaves them, between spaces
    scale: float = 1.0
    offset: float = 0.0
    codes: tuple[float, ...] = ()  # that mean "missing" in this unit


@dataclass(frozen=True)
class Kind:
    """Values are held in `symbol`, the first of the units, until the year is put together."""

    symbol: str
    units: tuple[Unit, ...]
    low: float
    high: float
    strict: bool = True  # whether a value out of range is refused, or only taken as missing


FLUX_UNITS = (
    Unit("wm2 whm2 wm whm wsqm wperm2 wattsm2", codes=(9999, 99999, 999999)),
    Unit("kwm2 kwhm2 kwhrm2", 1000, codes=(9999,)),
    Unit("mjhr mjm2hr mjm2h", 1e6 / 3600, codes=(9999,)),
    Unit("btuhft2 btuhrft2 btuft2h", 3.154591, codes=(9999,)),
)
SUNLIGHT = Kind("W/m²", FLUX_UNITS, -50, 2000)  # pyranometers read a little below zero at night
INFRARED = Kind("W/m²", FLUX_UNITS, 30, 700)
TEMPERATURE = Kind(
    "°C",
    (
        Unit("c degc degreesc celsius degreecelsius degreescelsius oc", codes=(99, 99.9, 999, 999.9, 9999, 9999.9)),
        Unit("f degf degreesf fahrenheit", 5 / 9, -160 / 9, codes=(999, 999.9, 9999, 9999.9)),
        Unit("k kelvin", 1, -ZERO_CELSIUS, codes=(999, 999.9, 9999)),
    ),
    -95,
    62,
)
PRESSURE = Kind(
    "Pa",
    (
        Unit("pa", codes=(0, 9999, 999999)),
        Unit("hpa mbar mb millibar", 100, codes=(0, 9999, 9999.9, 99999, 999999)),
        Unit("kpa", 1000, codes=(0, 999, 9999, 999999)),
        Unit("inhg", 3386.389, codes=(0, 999, 9999, 999999)),
    ),
    30_000,
    120_000,
)
SPEED = Kind(
    "m/s",
    (
        Unit("ms mps ms1", codes=(99, 99.9, 999, 999.9, 9999)),
        Unit("kmh kph kmhr", 1 / 3.6, codes=(999, 9999)),
        Unit("mph", 0.44704, codes=(999, 9999)),
        Unit("kn kt kts knots", 1852 / 3600, codes=(999, 9999)),
    ),
    0,
    75,
)
DIRECTION = Kind("°", (Unit("deg degree degrees"),), 0, 360, strict=False)
HUMIDITY = Kind("%", (Unit("% percent pct"), Unit("fraction", 100)), 0.1, 110, strict=False)
COVER = Kind(
    "tenths",
    (Unit("tenths", codes=(99,)), Unit("% percent pct", 0.1), Unit("fraction", 10), Unit("okta oktas", 1.25)),
    0,
    10,
    strict=False,
)


@dataclass(frozen=True)
class Quantity:
    label: str
    kind: Kind
    headings: str  # as `squeeze` leaves them, between spaces


QUANTITIES = {
    "ghi": Quantity(
        "global horizontal irradiance",
        SUNLIGHT,
        "ghi gh global globalhorizontal globalhorizontalirradiance globalhorizontalradiation globalradiation "
        "globalirradiance solarradiation shortwaveradiation allskysfcswdwn",
    ),
    "dni": Quantity(
        "direct normal irradiance",
        SUNLIGHT,
        "dni dn gbn bni beam beamnormal directnormal directnormalirradiance directnormalradiation allskysfcswdni",
    ),
    "dhi": Quantity(
        "diffuse horizontal irradiance",
        SUNLIGHT,
        "dhi df dif gdh diffuse diffusehorizontal diffusehorizontalirradiance diffusehorizontalradiation "
        "diffuseradiation diffuseirradiance allskysfcswdiff",
    ),
    "beam_horizontal": Quantity("direct horizontal irradiance", SUNLIGHT, "bhi directhorizontal directradiation"),
    "infrared": Quantity(
        "sky infrared",
        INFRARED,
        "infrared skyinfrared ghiinfrared irh lwd longwavedown horizontalinfraredradiationintensity allskysfclwdwn",
    ),
    "air": Quantity(
        "air temperature",
        TEMPERATURE,
        "tempair airtemperature airtemp temperature temp drybulb drybulbtemperature drybulbtemp tdry tamb tair t2m "
        "temperature2m ambienttemperature outdoortemperature",
    ),
    "dew": Quantity(
        "dew point", TEMPERATURE, "tempdew dewpoint dewpointtemperature dewpointtemp tdew t2mdew dewpoint2m"
    ),
    "humidity": Quantity("relative humidity", HUMIDITY, "relativehumidity humidity rh rhum rh2m relativehumidity2m"),
    "pressure": Quantity(
        "pressure", PRESSURE, "pressure airpressure atmosphericpressure stationpressure surfacepressure pres sp ps"
    ),
    "wind": Quantity("wind speed", SPEED, "windspeed wind wspd ws ws10m windspeed10m windvelocity"),
    "wind_at_2m": Quantity("wind speed at 2 m", SPEED, "ws2m windspeed2m"),
    "direction": Quantity("wind direction", DIRECTION, "winddirection winddir wdir wd wd10m winddirection10m"),
    "opaque_cover": Quantity("opaque sky cover", COVER, "opaqueskycover opaquecloudcover opqcld"),
    "total_cover": Quantity(
        "total sky cover", COVER, "totalskycover skycover cloudcover totalcloudcover totcld cloudamt"
    ),
}
LIGHT = ("ghi", "dni", "dhi")


def squeeze(text: str) -> str:
    """Lower-case letters, digits and per cent signs only: "W/m²" and "w m^-2" both become "wm2"."""
    return re.sub(r"[^a-z0-9%]", "", unicodedata.normalize("NFKD", text).lower())


def find_unit(kind: Kind, spelling: str) -> Unit | None:
    return next((unit for unit in kind.units if squeeze(spelling) in unit.spellings.split()), None)


def convert(columns: Mapping[str, tuple[Array, str]], lines: NDArray[np.int64]) -> dict[str, Array]:
    """Columns, each with its unit or "", in the usual units with NaN where missing. Empty ones are left out."""
    converted, problems = {}, []
    for name, (written, spelling) in columns.items():
        label, kind = QUANTITIES[name].label, QUANTITIES[name].kind
        unit = find_unit(kind, spelling if squeeze(spelling) else _unstated_unit(kind, written))
        if unit is None:
            problems.append(Problem(f"{spelling[:40]!r} is not a known unit of {label}; give it in {kind.symbol}"))
            continue
        codes = NEGATIVE_CODES + unit.codes + ((0, 999) if kind is INFRARED else ())
        with np.errstate(over="ignore"):
            values = np.where(np.isin(written, codes), np.nan, written * unit.scale + unit.offset)
        impossible = (values < kind.low) | (values > kind.high)
        if kind.strict and impossible.any():
            row = np.argmax(impossible)
            cause = (
                f"{label} of {values[row]:g} {kind.symbol} is impossible (rows outside {kind.low:g} to "
                f"{kind.high:g}: {impossible.sum()}); check the column and its unit"
            )
            problems.append(Problem(cause, place=f"row {lines[row]}"))
        values[impossible] = np.nan
        if not np.isnan(values).all():
            converted[name] = values
    if problems:
        raise InputError(*problems)
    return converted


def _unstated_unit(kind: Kind, written: Array) -> str:
    """The usual unit, unless the size of the values leaves only one other that they can be in."""
    usual = kind.units[0].spellings.split()[0]
    if kind not in (PRESSURE, HUMIDITY, COVER):
        return usual
    values = written[(written > 0) & (written < 200_000) & ~np.isin(written, (99, 999, 9999))]
    if not values.size:
        return usual
    if kind is PRESSURE:
        middle = np.median(values)
        return "inhg" if middle < 35 else "kpa" if middle < 200 else "hpa" if middle < 2000 else usual
    return "fraction" if values.max() <= 1.1 else "%" if np.mean(values > 10) > 0.1 else usual if kind is COVER else "%"
