"""Reading text such as "72 F", 5'6" or "0.48 Btu/h/ft2/F". It is split into words and never evaluated.

The trade's units are in a table, because importing pint costs more than a whole study. Any other word goes to pint.
Every function raises ValueError, with a message for the user.
"""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, NamedTuple

from solargain.physics.constants import ZERO_CELSIUS

MAX_LENGTH = 80  # characters
CELSIUS = "°C"  # as a target, a reading on the scale; "K" is a difference


class Measure(NamedTuple):
    size: float  # in SI
    powers: tuple[int, ...]  # of metre, kilogram, second, kelvin and degree of angle


FOOT, POUND, BTU, HOUR, GALLON = 0.3048, 0.45359237, 1055.05585262, 3600.0, 3.785411784e-3  # NIST SP 811
# fmt: off
_TABLE: dict[tuple[int, ...], dict[str, float]] = {
    (1, 0, 0, 0, 0): {
        "m metre meter": 1, "cm": 0.01, "mm": 0.001, "μm um micron": 1e-6, "km": 1000,
        "ft foot feet": FOOT, "in inch inches": FOOT / 12, "mil": FOOT / 12000, "yd yard": 3 * FOOT,
    },
    (2, 0, 0, 0, 0): {"sf sqft": FOOT**2, "sqm": 1},
    (3, 0, 0, 0, 0): {
        "l litre liter": 0.001, "gal gallon": GALLON, "imperial_gallon": 4.54609e-3,
        "cf": FOOT**3, "ccf": 100 * FOOT**3, "mcf": 1000 * FOOT**3,
    },
    (0, 1, 0, 0, 0): {"kg": 1, "g": 0.001, "t tonne": 1000, "lb lbs pound": POUND},
    (0, 0, 1, 0, 0): {
        "s sec second": 1, "min minute": 60, "h hr hour": HOUR, "day": 24 * HOUR,
        "month": 730.5 * HOUR, "y yr year": 8766 * HOUR,
    },
    (0, 0, 0, 1, 0): {"k kelvin c degc celsius": 1, "f degf fahrenheit": 5 / 9},
    (0, 0, 0, 0, 1): {"° deg degree": 1, "rad radian": 180 / math.pi},
    (2, 1, -2, 0, 0): {
        "j": 1, "kj": 1e3, "mj": 1e6, "gj": 1e9, "wh": HOUR, "kwh": 1e3 * HOUR, "mwh": 1e6 * HOUR,
        "btu": BTU, "kbtu": 1e3 * BTU, "therm": 1e5 * BTU, "mmbtu dth dekatherm": 1e6 * BTU,
    },
    (2, 1, -3, 0, 0): {
        "w watt": 1, "kw": 1e3, "mw": 1e6, "btuh": BTU / HOUR, "mbh": 1e3 * BTU / HOUR, "ton": 12000 * BTU / HOUR,
    },
    (1, 0, -1, 0, 0): {"fpm": FOOT / 60, "mph": 5280 * FOOT / HOUR},
    (3, 0, -1, 0, 0): {"cfm": FOOT**3 / 60},
    (0, 0, -1, 0, 0): {"ach": 1 / HOUR},
    (-1, 1, -2, 0, 0): {"pa": 1, "hpa mbar": 100, "kpa": 1000},
    (0, 0, 0, 0, 0): {"% percent": 0.01, "person": 1},
}
# fmt: on
WORDS = {
    word: Measure(size, powers)
    for powers, row in _TABLE.items()
    for words, size in row.items()
    for word in words.split()
}
_DOUBTFUL = {"MBtu": "kBtu or MMBtu", "MBTU": "kBtu or MMBtu", "mbtu": "kBtu or MMBtu", "mW": "W, kW or MW"}
_REWRITES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"(?:°|\bdeg(?:rees?)?)[ _]?(?=(?:[CFK]|celsius|fahrenheit)\b)", " "),
        (r"\b(m|kg)(?=k\b)", r"\1 "),
        (r"\b(?:sq\.?|square) ([a-z]+)", r"\g<1>2"),
        (r"\b(?:cu\.?|cubic) ([a-z]+)", r"\g<1>3"),
        (r"\b(?:imperial|imp|uk) gal(?:lon)?", "imperial_gallon"),
        (r"\bus gal", "gal"),
        (r"\bper\b", "/"),
        (r"^1 ?/", "/"),
    )
]
_SIGNS = str.maketrans({"º": "°", "˚": "°", "−": "-", "’": "'", "′": "'", "”": '"', "″": '"', "½": " 1/2", "¼": " 1/4"})
_SIGNS[ord("¾")] = " 3/4"
_NUMBER = r"(?:\d+[ -])?\d+/\d+|(?:\d+(?:[.,]\d+)*\.?|\.\d+)(?:[eE][-+]?\d{1,3})?"
_AMOUNT = re.compile(rf"([-+]?)({_NUMBER}) ?(.*)")
_FEET_AND_INCHES = re.compile(  # but "430 ft2" is an area, and "12 ft3" a volume
    rf"(\d+) ?(?:'|(?:ft|feet|foot)(?![23]$))[ -]*({_NUMBER}) ?(?:\"|in|inch|inches)?", re.IGNORECASE
)
_RATING = re.compile(r"(RSI|R|U)[- ]?([\d.].*)", re.IGNORECASE)
_RATING_UNITS = {"RSI": "m2 K/W", "R": "h ft2 F/Btu", "U": "Btu/h/ft2/F"}
_TOKEN = re.compile(r"([A-Za-zμ_]+|[°%])(?:(?:\^|\*\*)?(-?[1-4]))?(?!\d)|(/)|[ ·⋅*.()-]")
_PRICE = re.compile(rf"[$€£¥]? ?([-+]?(?:{_NUMBER})) ?[$€£¥]? ?(?:(?:per |/) ?(?:(1000|100) )?(.+))?", re.IGNORECASE)


def convert(text: str, unit: str) -> float:
    """The quantity in `text` as a number of `unit`. Text with no unit of its own is taken to be in `unit`.

    >>> convert("5'6\\"", "m"), convert("68 F", "°C"), convert("9 F", "K"), convert("77%", "")
    (1.6764, 20.0, 5.0, 0.77)
    """
    number, written = split(text)
    if not written:
        return number
    value = number * factor(written, unit)
    if unit == CELSIUS:
        scale = _words(written)
        if len(scale) != 1 or scale[0][0].lower() not in WORDS:
            raise ValueError(f"{text!r} is not a temperature in C, F or K")
        letter = scale[0][0].lower().removeprefix("deg")[0]
        value -= {"c": 0.0, "f": 32 * 5 / 9, "k": ZERO_CELSIUS}[letter]
    if not math.isfinite(value):
        raise ValueError(f"{text!r} is too large")
    return float(f"{value:.14g}")  # so that "68 F" is exactly 20, and "12 in" exactly "1 ft"


def split(text: str) -> tuple[float, str]:
    """The number in `text`, and its unit, which is empty if it has none."""
    clean = _clean(text)
    if found := _FEET_AND_INCHES.fullmatch(clean):
        if _number(found[2]) >= 12:
            raise ValueError(f"{text!r} has feet, and then 12 inches or more")
        return 12 * _number(found[1]) + _number(found[2]), "in"
    if found := _RATING.fullmatch(clean):
        number, unit = split(found[2])
        return number, unit or _RATING_UNITS[found[1].upper()]
    if not (found := _AMOUNT.fullmatch(clean)):
        raise ValueError(f"{text!r} is not a number with a unit, such as '6 mm'")
    return _number(found[2]) * (-1 if found[1] == "-" else 1), {"'": "ft", '"': "in"}.get(found[3], found[3])


def factor(unit: str, target: str) -> float:
    """How many of `target` make one `unit`. Temperatures count as differences."""
    given, wanted = measure(unit), measure(target)
    if given.powers != wanted.powers:
        raise ValueError(f"{unit!r} is the wrong kind of unit here; it must convert to {target or 'a plain number'}")
    return given.size / wanted.size


@lru_cache(maxsize=256)
def measure(unit: str) -> Measure:
    """A unit's size and kind. All that follows the first slash divides, as in W/m2K."""
    size = 1.0
    powers: tuple[int, ...] = (0,) * 5
    for word, exponent in _words(unit):
        part = _look_up(word)
        size *= math.prod([part.size if exponent > 0 else 1 / part.size] * abs(exponent))
        powers = tuple(total + exponent * power for total, power in zip(powers, part.powers, strict=True))
    if not 1e-30 < size < 1e30:
        raise ValueError(f"{unit!r} is not a usable unit")
    return Measure(size, powers)


@dataclass(frozen=True)
class Price:
    """An amount of money for each `unit`. A bare number has no unit, and is for whichever unit is asked of it."""

    amount: float
    unit: str = ""

    def measures(self, unit: str) -> bool:
        """Whether it can be put per `unit`: "3.5 per gallon" measures "m3", and not "kWh"."""
        return not self.unit or measure(self.unit).powers == measure(unit).powers

    def per(self, unit: str) -> float:
        return self.amount / factor(self.unit, unit) if self.unit else self.amount

    def __str__(self) -> str:
        return f"{self.amount:g} per {self.unit}" if self.unit else f"{self.amount:g}"


def parse_price(text: str) -> Price:
    """Reads "1.20 per therm", "$5/ft2", "12 per 1000 ft3" or "0.15"."""
    if not (found := _PRICE.fullmatch(_clean(text))):
        raise ValueError(f"{text!r} is not a price, such as '1.20 per therm'")
    measure(found[3] or "")
    return Price(split(found[1])[0] / int(found[2] or 1), found[3] or "")


def _clean(text: str) -> str:
    if len(text) > MAX_LENGTH:
        raise ValueError(f"a quantity may have at most {MAX_LENGTH} characters")
    if re.search(r"\d[⁰¹²³⁴-⁹]", text):  # which would be read as one more digit
        raise ValueError(f"{text!r} has a power of a number; write the number out")
    plain = unicodedata.normalize("NFKC", text.translate(_SIGNS)).replace("−", "-").replace("''", '"')
    return " ".join(plain.split())


def _number(text: str) -> float:
    if "/" in text:
        *whole, above, below = map(float, re.split("[ /-]", text))
        if not below:
            raise ValueError(f"{text!r} divides by zero")
        return sum(whole) + above / below
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
        raise ValueError(f"{text!r} could be {text.replace(',', '')} or {text.replace(',', '.')}; write one of those")
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", text):
        text = text.replace(",", "")
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        raise ValueError(f"{text!r} is not a number") from None
    if not math.isfinite(number):
        raise ValueError(f"{text!r} is too large")
    return number


def _words(unit: str) -> list[tuple[str, int]]:
    text = _clean(unit)
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    words, sign, position = [], 1, 0
    while position < len(text):
        if not (found := _TOKEN.match(text, position)):
            raise ValueError(f"{unit!r} is not a unit that can be read")
        if found[1]:
            words.append((found[1], sign * int(found[2] or 1)))
        elif found[3]:
            sign = -1
        position = found.end()
    return words


def _look_up(word: str) -> Measure:
    if word in _DOUBTFUL:
        raise ValueError(f"{word!r} is read in more than one way; write {_DOUBTFUL[word]}")
    lower = word.lower()
    known = WORDS.get(lower) or (WORDS.get(lower.removesuffix("s")) if len(word) > 2 else None)
    return known or _ask_pint(word)


def _ask_pint(word: str) -> Measure:
    from pint import PintError

    registry = _registry()
    try:
        size, base = registry.get_base_units(registry.UnitsContainer({registry.get_name(word): 1}))
    except (PintError, KeyError):
        raise ValueError(f"{word!r} is not a known unit") from None
    kind = dict(base.dimensionality)
    powers = tuple(kind.pop(name, 0) for name in ("[length]", "[mass]", "[time]"))
    if kind or not any(powers) or not size or size < 0 or any(power % 1 for power in powers):
        raise ValueError(f"{word!r} is not a unit that is used here")
    return Measure(float(size), (*map(int, powers), 0, 0))


@cache
def _registry() -> Any:
    from pint import UnitRegistry

    return UnitRegistry()
