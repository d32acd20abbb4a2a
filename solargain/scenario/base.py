"""What every table of a file is checked with, and the notes that are kept while a scenario is built.

class HvacSpec(Spec):
    cop: Annotated[Number, Field(gt=0), Source("An assumption: a packaged unit")] = 3.0
    fuel: Annotated[Literal["gas", "oil"], AnyCase] = "gas"

def build_hvac(spec: HvacSpec, notes: Notes) -> Hvac:   # called with notes.at("hvac")
    notes.record(spec)                                  # an Input for each value, written or default
    share = notes.default("share", 0.5, "", "ISO 52016")  # a default that is worked out in code
    notes.at("cop").problem("is too low for a heat pump")  # noted, and building goes on
    notes.at("cop").warn("looks like an EER")
"""

import unicodedata
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from typing import Annotated, Any, TypeAlias, TypeVar, get_args

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    PlainValidator,
    Tag,
    ValidationError,
    WithJsonSchema,
    model_validator,
)

from solargain.errors import InputError, Problem
from solargain.physics.constants import ZERO_CELSIUS
from solargain.scenario.explain import MAX_FAULTS, UnknownKey, Unusable, explain, join, label, without
from solargain.scenario.measures import CELSIUS, Price
from solargain.scenario.units import Unit
from solargain.weather.schedule import Schedule

T = TypeVar("T")
SpecT = TypeVar("SpecT", bound="Spec")


@dataclass(frozen=True)
class Input:
    """One figure that the results rest on, as the report lists it."""

    place: str  # such as rooms[office].infiltration
    value: str  # readable, in SI with its unit
    default: bool  # True if the user did not write it
    source: str = ""  # where a default comes from
    number: float | None = None  # the value in `unit`, if it is one number; a temperature is in °C
    unit: str = ""


@dataclass(frozen=True)
class Source:
    """Marks a field with where its default comes from."""

    text: str


class Spec(BaseModel):
    """A table of a file. It refuses unknown keys, NaN, infinity, and true or false for a number."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        defer_build=True,
        str_max_length=2000,
    )

    @model_validator(mode="before")
    @classmethod
    def _mark_misfits(cls, table: Any) -> Any:
        if not isinstance(table, Mapping):
            return table
        traits = _traits(cls)
        marked = dict(table)
        for key, value in table.items():
            if key not in traits:
                marked[key] = UnknownKey(tuple(known for known in traits if known not in table))
            elif isinstance(value, bool) and not traits[key].boolean:
                marked[key] = Unusable(f"cannot be {str(value).lower()}")
        return marked


class EntrySpec(Spec):
    """A named entry, such as a pane or a construction, which may be in a library."""

    description: str = Field("", description="What it is, for `solargain library`.")
    source: str = Field("", description="Where its figures come from.")


def about(description: str) -> Any:
    """Marks a field with what an editor shows of it."""
    return Field(description=description)


def _name(text: str) -> str:
    if not text.strip():
        raise ValueError("cannot be empty")
    if any(unicodedata.category(letter) in ("Cc", "Cs") for letter in text):
        raise ValueError("cannot hold a line break, a tab or another control character")
    return unicodedata.normalize("NFC", text.strip())


Name = Annotated[str, Field(max_length=200), AfterValidator(_name)]
AnyCase = BeforeValidator(lambda value: value.strip().lower() if isinstance(value, str) else value)
NameOr: TypeAlias = Annotated[  # NameOr[FrameSpec] is a name or a table, with the errors of that one alone
    Annotated[str, Tag("<name>")] | Annotated[T, Tag("<table>")],
    Discriminator(lambda value: "<table>" if isinstance(value, Mapping | Spec) else "<name>"),
]


def schedule_of(unit: Unit, off: float | None = None) -> tuple[object, ...]:
    """Marks a `Schedule`: one value, 24, or a table of weekday and weekend. With `off`, "off" stands for that."""

    def hour(value: object) -> float:
        return off if off is not None and isinstance(value, str) and value.lower() == "off" else unit.read(value)

    def day(values: object) -> tuple[float, ...]:
        if not isinstance(values, list | tuple):
            return (hour(values),) * 24
        if len(values) != 24:
            raise ValueError(f"has {len(values)} values; a day needs 24, the first for 00:00-01:00")
        return tuple(map(hour, values))

    def read(written: object) -> Schedule:
        if isinstance(written, Schedule):
            return written
        if not isinstance(written, Mapping):
            return Schedule(*[day(written)] * 2)
        if set(written) != {"weekday", "weekend"}:
            raise ValueError(f"needs the keys weekday and weekend, and has {', '.join(map(str, written)) or 'none'}")
        return Schedule(day(written["weekday"]), day(written["weekend"]))

    value = {"type": ["number", "string"]}
    one_day = {"anyOf": [value, {"type": "array", "items": value, "minItems": 24, "maxItems": 24}]}
    days = {"weekday": one_day, "weekend": one_day}
    week = {"type": "object", "properties": days, "required": list(days), "additionalProperties": False}
    return unit, PlainValidator(read), WithJsonSchema({"anyOf": [*one_day["anyOf"], week]})


ShareSchedule = Annotated[Schedule, *schedule_of(Unit("", 0, 10, slip="%"))]  # what a peak value is multiplied by


@dataclass(frozen=True)
class Notes:
    """The problems, warnings and inputs found so far, seen from one place in one file."""

    file: str = ""
    place: str = ""
    problems: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    inputs: dict[str, Input] = field(default_factory=dict)

    def at(self, key: str, item: str | int | None = None) -> "Notes":
        """The same notes from further in: at("hvac"), or at("seats", "desk") and at("seats", 0) in a list."""
        place = join(self.place, key) if item is None else join(join(self.place, key), item, listed=True)
        return self.moved(self.file, place)

    def moved(self, file: str, place: str) -> "Notes":
        return Notes(file, place, self.problems, self.warnings, self.inputs)

    def problem(self, cause: str) -> None:
        self.problems.append(Problem(cause, self.file, self.place))

    def error(self, cause: str) -> InputError:
        """An error at this place, to raise when building cannot go on."""
        return InputError(Problem(cause, self.file, self.place))

    def warn(self, message: str) -> None:
        self.warnings.append(str(Problem(message, place=self.place)))

    @contextmanager
    def gathering(self) -> Iterator[None]:
        """Notes an InputError's problems in place of raising it. One that names no file is put at this place."""
        try:
            yield
        except InputError as error:
            for found in error.problems:
                self.problems.append(
                    found if found.file else Problem(found.cause, self.file, found.place or self.place)
                )

    def attempt(self, build: Callable[..., T], *arguments: Any) -> T | None:
        """What `build(*arguments)` gives, or None with its problems noted."""
        with self.gathering():
            return build(*arguments)
        return None

    def faulty(self) -> bool:
        """Whether a key in here was at fault, so that its absence from what was read proves nothing."""
        inside = f"{self.place}."
        return any(found.file == self.file and found.place.startswith(inside) for found in self.problems[-MAX_FAULTS:])

    def check(self) -> None:
        """Raises all the problems, if there are any."""
        if self.problems:
            raise InputError(*dict.fromkeys(self.problems))

    def parse(self, kind: type[SpecT], table: object) -> SpecT | None:
        """A checked table. Its problems are noted; if it stands without the keys at fault, checking goes on."""
        try:
            return kind.model_validate(table)
        except ValidationError as error:
            faults = explain(error, table, self.place)
        self.problems.extend(Problem(fault.cause, self.file, fault.place) for fault in faults)
        try:
            return kind.model_validate(without(table, faults))
        except ValidationError:
            return None

    def parse_each(self, key: str, kind: type[SpecT], tables: object, limit: int) -> list[tuple[SpecT | None, "Notes"]]:
        """Each table of the list at `key`, checked by itself so that a bad one hides no other, with its place."""
        return [(notes.parse(kind, table), notes) for table, notes in self.each(key, tables, limit)]

    def each(self, key: str, tables: object, limit: int) -> list[tuple[Any, "Notes"]]:
        """The items of the list at `key`, each with its place."""
        if not isinstance(tables, list):
            self.at(key).problem("must be a list of tables, each headed in double brackets, as in [[rooms]]")
            return []
        if len(tables) > limit:
            raise self.at(key).error(f"has {len(tables)} items, and the limit is {limit}")
        return [(table, self.at(key, label(table, index))) for index, table in enumerate(tables)]

    def default(self, key: str, value: T, unit: str, source: str) -> T:
        """Lists a default that was used, and gives it back. With the unit "°C", `value` is in kelvin."""
        self._list(join(self.place, key), value, unit, True, source)
        return value

    def record(self, spec: Spec, source: str | None = None) -> None:
        """Lists every value of `spec`. With a `source`, as for a library's entry, none counts as written."""
        written = spec.model_fields_set
        for key, trait in _traits(type(spec)).items():
            value = getattr(spec, trait.attribute)
            if value is None or trait.unlisted or value in ("", [], (), {}):
                continue
            given = trait.attribute in written
            origin = source if given else trait.source or source or ""
            if isinstance(value, Spec):
                self.at(key).record(value, source if given else origin)
            elif isinstance(value, list | tuple) and isinstance(value[0], Spec):
                names = [getattr(item, "name", None) for item in value]
                for index, (item, name) in enumerate(zip(value, names, strict=True)):
                    shared = name and names.count(name) > 1
                    self.at(key, f"{index + 1}, {name}" if shared else name or index).record(item, origin)
            else:
                self._list(join(self.place, key), value, trait.unit, origin is not None, origin or "")

    def _list(self, place: str, value: object, unit: str, default: bool, source: str) -> None:
        number = None
        if isinstance(value, Schedule) and len(set(value.weekday + value.weekend)) == 1:
            value = value.weekday[0]
        if isinstance(value, Price):
            unit = f"per {value.unit or 'kWh'}"
            value = float(value.amount)
        text = _readable(value, unit)
        if isinstance(value, int | float) and not isinstance(value, bool) and text != "off":
            number = round(value - ZERO_CELSIUS, 10) if unit == CELSIUS else float(value)
        if unit and text != "off":
            text = f"{text} {unit}"
        self.inputs[place] = Input(place, text, default, source, number, unit)


UNLISTED = object()  # marks a field that `Notes.record` passes over


@dataclass(frozen=True)
class _Trait:
    attribute: str
    unit: str
    source: str
    boolean: bool
    unlisted: bool


@cache
def _traits(kind: type[Spec]) -> dict[str, _Trait]:
    traits = {}
    for name, info in kind.model_fields.items():
        marks = [*_parts(info.annotation), *info.metadata]
        traits[info.alias or name] = _Trait(
            name,
            next((mark.symbol for mark in marks if isinstance(mark, Unit)), ""),
            next((mark.text for mark in marks if isinstance(mark, Source)), ""),
            any(mark is bool for mark in marks),
            any(mark is UNLISTED for mark in marks) or (issubclass(kind, EntrySpec) and name in EntrySpec.model_fields),
        )
    return traits


def _parts(annotation: object) -> Iterator[object]:
    yield annotation
    for argument in get_args(annotation):
        yield from _parts(argument)


def _readable(value: object, unit: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float) and unit == CELSIUS:
        return f"{round(value - ZERO_CELSIUS, 6):.4g}" if 100 < value < 500 else "off"
    if isinstance(value, float):
        return f"{value:.6g}"
    if isinstance(value, Schedule):
        weekday, weekend = _spans(value.weekday, unit), _spans(value.weekend, unit)
        return weekday if weekday == weekend else f"weekdays {weekday}; weekends {weekend}"
    if isinstance(value, Mapping):
        return ", ".join(f"{key} {_readable(item, unit)}" for key, item in value.items())
    if isinstance(value, list | tuple):
        return f"[{', '.join(_readable(item, unit) for item in value)}]"
    return str(value) if isinstance(value, str | int) else repr(value)


def _spans(day: tuple[float, ...], unit: str) -> str:
    """A day as runs of equal hours: "0-7 h: 16, 7-24 h: 21"."""
    starts = [hour for hour in range(24) if hour == 0 or day[hour] != day[hour - 1]]
    ends = [*starts[1:], 24]
    return ", ".join(f"{start}-{end} h: {_readable(day[start], unit)}" for start, end in zip(starts, ends, strict=True))
