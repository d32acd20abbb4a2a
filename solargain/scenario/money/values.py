"""Types for months and hours of the day, which tariffs, equipment and shade controls share, and for sums of money."""

import re
from typing import Annotated

from pydantic import PlainValidator, WithJsonSchema

from solargain.economics.model import LONGEST_YEARS
from solargain.scenario.names import quoted
from solargain.scenario.units import Price, Unit, parse_price

MONTH_NAMES = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
_DASH = re.compile(r"[-–]| to ")
_HOUR = re.compile(r"(\d{1,2})(?::00)?")


def read_month(written: object) -> int:
    text = str(written).strip().lower()
    for number, name in enumerate(MONTH_NAMES, 1):
        if text.lstrip("0") == str(number) or (len(text) >= 3 and name.lower().startswith(text)):
            return number
    raise ValueError(f"{quoted(written)} is not a month; write 1 to 12, or a name such as 'jun'")


def read_months(written: object) -> tuple[int, ...]:
    """Reads "6-9", "oct-apr", "1-3, 12", "none", a number or a list. A range includes both of its ends."""
    if isinstance(written, str) and written.strip().lower() == "none":
        return ()
    months: set[int] = set()
    for part in written if isinstance(written, list | tuple) else str(written).split(","):
        ends = _DASH.split(str(part), maxsplit=1)
        first, last = read_month(ends[0]), read_month(ends[-1])
        months.update((first - 1 + step) % 12 + 1 for step in range((last - first) % 12 + 1))
    return tuple(sorted(months))


def read_hours(written: object) -> tuple[int, ...]:
    """The hours that start within "12-18", "22:00-06:00" or "7-11, 17-21"."""
    hours: set[int] = set()
    for part in written.split(",") if isinstance(written, str) else [""]:
        ends = [_HOUR.fullmatch(end.strip()) for end in _DASH.split(part)]
        clock = [int(end[1]) for end in ends if end]
        if len(ends) != 2 or len(clock) != 2 or max(clock) > 24 or clock[0] == clock[1]:
            raise ValueError(f"{quoted(written)} is not a span of whole hours, such as '12-18' for noon to 18:00")
        first, last = clock
        hours.update((first + step) % 24 for step in range((last - first) % 24 or 24))
    return tuple(sorted(hours))


def _whole_years(written: object) -> int:
    years = Unit("years", 1, LONGEST_YEARS).read(written)
    if years % 1:
        raise ValueError(f"{years:g} is not a whole number of years")
    return int(years)


def money(per: str = "", each: str = "") -> tuple[object, ...]:
    """Marks a float as a sum of money, for each `per` if given. A sum that recurs may end in "per `each`"."""
    recurring = re.compile(rf"(?: ?/ ?| per | a |[ -]){each}$", re.IGNORECASE)

    def read(written: object) -> float:
        if each and isinstance(written, str):
            written = recurring.sub("", written.strip())
        if isinstance(written, str) and written.strip().endswith("%"):
            raise ValueError(f"{quoted(written)} is a share; write the sum of money that it comes to")
        price = parse_price(written) if isinstance(written, str) else Price(Unit("").read(written))
        if not price.measures(per):
            raise ValueError(f"{quoted(str(price))} must be " + (f"a price per {per}" if per else "a plain sum"))
        return Unit("", least=0).read(price.per(per))

    symbol = " ".join(f"per {part}" for part in (per, each) if part)
    return Unit(symbol), PlainValidator(read), WithJsonSchema({"type": ["number", "string"], "minimum": 0})


Months = Annotated[
    tuple[int, ...], PlainValidator(read_months), WithJsonSchema({"type": ["string", "integer", "array"]})
]
Hours = Annotated[tuple[int, ...], PlainValidator(read_hours), WithJsonSchema({"type": "string"})]
WholeYears = Annotated[int, Unit("years", 1, LONGEST_YEARS), PlainValidator(_whole_years)]
Sum = Annotated[float, *money()]
SumPerArea = Annotated[float, *money("m²")]
