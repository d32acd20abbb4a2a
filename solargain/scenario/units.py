"""Types for the quantities in a file. Each takes a bare number in its unit, or text with any unit of that kind.

class SeatSpec(Spec):
    x: Annotated[Length, Field(ge=0)]
    air: Temperature | None = None                   # kelvin once read; give a default in kelvin too
    thickness: Annotated[float, Unit("m", above=0, most=0.1, slip="mm")]   # 6 gets: did you mean "6 mm"?
    gas: PriceValue | None = None                    # a Price: `gas.per("kWh")`, `gas.measures("m3")`
"""

import math
from dataclasses import dataclass
from numbers import Real
from typing import Annotated, Any

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler, PlainValidator, WithJsonSchema
from pydantic_core import CoreSchema, core_schema

from solargain.physics.constants import ZERO_CELSIUS
from solargain.scenario.measures import CELSIUS
from solargain.scenario.measures import Price as Price
from solargain.scenario.measures import convert as convert
from solargain.scenario.measures import parse_price as parse_price

LARGEST = 1e15  # far above any real figure, and small enough that products of a few stay finite


@dataclass(frozen=True)
class Unit:
    """Marks a float as a quantity. Limits are in `symbol`; `slip` is the unit that a user may have left off."""

    symbol: str
    least: float = -LARGEST
    most: float = LARGEST
    above: float | None = None
    slip: str = ""

    def read(self, written: object) -> float:
        if isinstance(written, str):
            value = convert(written, self.symbol)
        elif isinstance(written, bool) or not isinstance(written, Real):
            raise ValueError("must be a number" + (f" of {self.symbol}, or text with a unit" if self.symbol else ""))
        elif isinstance(written, int) and abs(written) > LARGEST:
            raise ValueError("is too large")
        elif not math.isfinite(value := float(written)):
            raise ValueError(f"must be a finite number, not {written}")
        if limit := self._broken_limit(value):
            raise ValueError(f"{self._show(value)} is out of range: it must be {limit}{self._hint(written, value)}")
        return value + ZERO_CELSIUS if self.symbol == CELSIUS else value

    def _broken_limit(self, value: float) -> str:
        if self.above is not None and value <= self.above:
            return f"above {self._show(self.above)}"
        if value < self.least:
            return f"at least {self._show(self.least)}"
        return f"at most {self._show(self.most)}" if value > self.most else ""

    def _hint(self, written: object, value: float) -> str:
        if isinstance(written, str) and not written.replace(".", "").strip().isdigit():
            return ""
        guesses = (f"{value:g}{'' if unit == '%' else ' '}{unit}" for unit in self.slip.split(",") if unit)
        fitting = [f'"{guess}"' for guess in guesses if not self._broken_limit(convert(guess, self.symbol))]
        return f"; did you mean {' or '.join(fitting)}?" if fitting else ""

    def _show(self, value: float) -> str:
        return f"{value:g} {'year' if (value, self.symbol) == (1, 'years') else self.symbol}".strip()

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_before_validator_function(self.read, core_schema.float_schema())

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        limits = {"minimum": self.least, "maximum": self.most, "exclusiveMinimum": self.above}
        stated = {key: limit for key, limit in limits.items() if limit is not None and abs(limit) < LARGEST}
        return {"type": ["number", "string"], **stated} | ({"x-unit": self.symbol} if self.symbol else {})


def _price(written: object) -> Price:
    if isinstance(written, Price):
        return written
    price = parse_price(written) if isinstance(written, str) else Price(Unit("").read(written))
    Unit("", least=0).read(price.amount)
    return price


Number = Annotated[float, Unit("")]
Fraction = Annotated[float, Unit("", 0, 1, slip="%")]
Length = Annotated[float, Unit("m")]
Area = Annotated[float, Unit("m²", 0)]
Temperature = Annotated[float, Unit(CELSIUS, -90, 60, slip="F,K")]  # of air; written in °C, and read as kelvin
TemperatureDifference = Annotated[float, Unit("K")]
Angle = Annotated[float, Unit("°", -360, 360)]
Power = Annotated[float, Unit("W", 0)]
PowerPerArea = Annotated[float, Unit("W/m²", 0)]
UFactor = Annotated[float, Unit("W/m²K", above=0)]
Resistance = Annotated[float, Unit("m²K/W", above=0)]
Conductivity = Annotated[float, Unit("W/mK", above=0)]
Density = Annotated[float, Unit("kg/m³", 0)]
SpecificHeat = Annotated[float, Unit("J/kgK", 0)]
Speed = Annotated[float, Unit("m/s", 0)]
Flow = Annotated[float, Unit("m³/s", 0)]
Energy = Annotated[float, Unit("kWh", 0)]
Years = Annotated[float, Unit("years", 0)]
PriceValue = Annotated[Price, PlainValidator(_price), WithJsonSchema({"type": ["number", "string"], "minimum": 0})]
