"""A room's people, gains, air and setpoints: what it writes, over what its use gives."""

from dataclasses import dataclass, replace
from typing import Any, TypeVar

from solargain.physics.constants import ZERO_CELSIUS
from solargain.room.model import HEATING_OFF, FreeCooling, Furniture, Gain, Room, Ventilation
from solargain.scenario.base import Notes, Spec
from solargain.scenario.catalogue import Catalogue, Entry
from solargain.scenario.fabric import construction
from solargain.scenario.measures import CELSIUS, HOUR
from solargain.scenario.names import fold, quoted
from solargain.scenario.uses import (
    MAX_AIR_CHANGES,
    FreeCoolingSpec,
    FurnitureSpec,
    GainSpec,
    LoadsSpec,
    UseSpec,
    VentilationSpec,
)
from solargain.weather.schedule import Schedule

SpecT = TypeVar("SpecT", bound=Spec)

ASSUMED = "An assumption"
ALWAYS = Schedule.constant(1.0)
FLOWS = ("air_changes", "flow", "flow_per_person", "flow_per_area")
SENSIBLE = ("power", "power_per_area", "power_per_person")
LATENT = ("latent_power", "latent_per_area", "latent_per_person")
# What a room may write that sets aside a whole group of its use's keys, and not only the same key.
ALTERNATIVES = (("people", "area_per_person"), FLOWS, SENSIBLE + LATENT, ("area", "area_per_floor_area"))
PERSON = {"name": "people", "power_per_person": 75, "latent_per_person": 55, "radiant_fraction": 0.6}
PERSON_SOURCE = "ASHRAE Handbook of Fundamentals: moderately active office work"
MOST_GAIN = 5000  # W/m² of floor
# The most air changes an hour, and the coldest and warmest outdoor air in °C.
ECONOMISER, OPEN_WINDOWS = (6.0, -90.0, 21.0), (4.0, 10.0, 60.0)
WINDOWS_OPEN_ABOVE = ZERO_CELSIUS + 23


def with_loads(room: Room, written: LoadsSpec, use: Entry[UseSpec] | None, catalogue: Catalogue, notes: Notes) -> Room:
    """`room` in use. Problems are noted."""
    source = f"Use {use.name}: {use.spec.source or use.file}" if use else ""
    loads = _Loads(room, written, use.spec if use else UseSpec(), source, notes)
    spec = loads.spec
    room = replace(
        room,
        heating_setpoint=spec.heating_setpoint or room.heating_setpoint,
        cooling_setpoint=spec.cooling_setpoint or room.cooling_setpoint,
        infiltration=spec.infiltration or 0.0,
        occupancy=loads.occupancy,
        gains=loads.gains(),
        ventilation=loads.ventilation(),
        furniture=notes.at("furniture").attempt(loads.furniture, catalogue, use.catalogue if use else catalogue),
    )
    if not loads.doubtful or (written.heating_setpoint and written.cooling_setpoint):
        _check_setpoints(room, written, notes)
    if spec.free_cooling is not None:
        return replace(room, free_cooling=_free_cooling(spec.free_cooling, room, notes.at("free_cooling")))
    if use and not room.cooled:
        notes.warn('has no cooling and its windows never open; if they do, add free_cooling = "windows"')
    return room


def _overlaid(written: SpecT, usual: Spec, source: str, notes: Notes, apart: tuple[str, ...] = ()) -> SpecT:
    """`written`, with the keys that it lacks taken from `usual` and listed as defaults."""
    given = {key for key, value in vars(written).items() if value is not None}
    given.update(apart, *(group for group in ALTERNATIVES if given.intersection(group)))
    taken = {key: value for key, value in vars(usual).items() if key in vars(written) and key not in given}
    notes.record(usual.model_copy(update={key: None for key in vars(usual) if key not in taken}), source)
    return written.model_copy(update=taken)


@dataclass
class _Loads:
    room: Room
    written: LoadsSpec
    usual: UseSpec
    source: str
    notes: Notes

    def __post_init__(self) -> None:
        self.doubtful = self.notes.faulty()
        self.spec = spec = _overlaid(self.written, self.usual, self.source, self.notes, apart=("gains",))
        self.people = self.room.floor_area / spec.area_per_person if spec.area_per_person else spec.people
        self.occupancy = spec.occupancy or self.notes.default("occupancy", ALWAYS, "", "Every hour counts as occupied")

    def gains(self) -> tuple[Gain, ...]:
        own = self.written.gains
        usual = [] if own == [] else self.usual.gains or []
        source = self.source
        if self.people and own != [] and not any(map(_is_people, usual + (own or []))):
            usual, source = [*usual, GainSpec.model_validate(PERSON)], source or PERSON_SOURCE
        left = {fold(gain.name) or index: gain for index, gain in enumerate(usual)}
        gains = []
        for index, gain in enumerate(own or []):
            notes = self.notes.at("gains", gain.name or index)
            replaced = left.pop(fold(gain.name), None)
            if not replaced and (alike := _alike(gain.name, usual, own or [])):
                notes.warn(f"is added to the use's {quoted(alike)}; to replace that gain, give this one its name")
            built = self._gain(_overlaid(gain, replaced, source, notes) if replaced else gain, notes)
            if replaced and self._amount(gain, LATENT, notes) is None and self._amount(gain, SENSIBLE, notes):
                sensible, latent = (self._amount(replaced, keys, notes) for keys in (SENSIBLE, LATENT))
                if sensible and latent:
                    moisture = notes.default("latent_power", built.power * latent / sensible, "W", source)
                    built = replace(built, latent_power=moisture)
            gains.append(built)
        for index, gain in enumerate(left.values(), len(gains)):
            notes = self.notes.at("gains", gain.name or index)
            notes.record(gain, source)
            gains.append(self._gain(gain, notes))
        return tuple(gains)

    def _gain(self, spec: GainSpec, notes: Notes) -> Gain:
        power, latent = self._amount(spec, SENSIBLE, notes), self._amount(spec, LATENT, notes)
        if power is None and latent is None and not self.doubtful:
            notes.problem("needs power, power_per_area or power_per_person")
        if (density := max(power or 0.0, latent or 0.0) / self.room.floor_area) > MOST_GAIN:
            notes.problem(f"comes to {density:.0f} W per m² of floor, and the limit is {MOST_GAIN}")
        radiant = spec.radiant_fraction
        if radiant is None:
            radiant = notes.default("radiant_fraction", 0.5, "", ASSUMED)
        schedule = spec.schedule
        if schedule is None and _is_people(spec):
            schedule = notes.default("schedule", self.occupancy, "", "The room's occupancy")
        schedule = schedule or notes.default("schedule", ALWAYS, "", "On at all hours")
        return Gain(spec.name or "gain", power or 0.0, radiant, schedule, latent or 0.0)

    def _amount(self, spec: GainSpec, keys: tuple[str, ...], notes: Notes) -> float | None:
        whole, per_area, per_person = (getattr(spec, key) for key in keys)
        if per_person is not None:
            return float(per_person * self._people(notes.at(keys[2])))
        return float(per_area * self.room.floor_area) if per_area is not None else whole

    def _people(self, notes: Notes) -> float:
        if self.people is None and not self.doubtful:
            notes.problem("needs the room's people or area_per_person")
        return self.people or 0.0

    def ventilation(self) -> Ventilation | None:
        spec: VentilationSpec | None = self.spec.ventilation
        notes = self.notes.at("ventilation")
        if spec is None:
            return None
        if self.written.ventilation and self.usual.ventilation:
            spec = _overlaid(spec, self.usual.ventilation, self.source, notes)
        if all(getattr(spec, key) is None for key in FLOWS) and not self.doubtful:
            notes.problem(f"needs one of {', '.join(FLOWS)}")
        flow = (spec.flow or 0.0) + (spec.flow_per_area or 0.0) * self.room.floor_area
        if spec.flow_per_person:
            flow += spec.flow_per_person * self._people(notes.at("flow_per_person"))
        changes = (spec.air_changes or 0.0) + flow * HOUR / self.room.volume
        if changes > MAX_AIR_CHANGES:
            advice = 'a bare flow is in m³/s, so write "50 L/s" or "100 cfm"'
            notes.problem(f"comes to {changes:.0f} air changes an hour, and the limit is {MAX_AIR_CHANGES}; {advice}")
        return Ventilation(changes, spec.schedule or notes.default("schedule", ALWAYS, "", "On at all hours"))

    def furniture(self, catalogue: Catalogue, of_use: Catalogue) -> Furniture | None:
        spec, notes = self.spec.furniture, self.notes.at("furniture")
        if isinstance(spec, str) and fold(spec) != "none":
            raise notes.error(f'must be "none" or a table such as {{ area = 40 }}, not {quoted(spec)}')
        if not isinstance(spec, FurnitureSpec):
            return None
        if not (isinstance(self.written.furniture, FurnitureSpec) and self.written.furniture.construction):
            catalogue = of_use
        if self.written.furniture and isinstance(self.usual.furniture, FurnitureSpec):
            spec = _overlaid(spec, self.usual.furniture, self.source, notes)
        area, ratio = spec.area, spec.area_per_floor_area
        if area is None:
            ratio = notes.default("area_per_floor_area", 2.0, "", ASSUMED) if ratio is None else ratio
            area = ratio * self.room.floor_area
        name = spec.construction or notes.default("construction", "furniture-wood", "", ASSUMED)
        return Furniture(area, construction(catalogue, name)) if area else None


def _alike(name: str, usual: list[GainSpec], own: list[GainSpec]) -> str:
    """A gain of the use that the room keeps, and whose name starts as this one does: "lights" for "lighting"."""
    replaced = {fold(gain.name) for gain in own}
    kept = (gain.name for gain in usual if fold(gain.name) not in replaced)
    return next((other for other in kept if name and fold(other)[:5] == fold(name)[:5]), "")


def _is_people(gain: GainSpec) -> bool:
    return fold(gain.name) == "people" or gain.power_per_person is not None or gain.latent_per_person is not None


def _hours(schedule: Schedule) -> tuple[float, ...]:
    return schedule.weekday + schedule.weekend


def _celsius(kelvin: float) -> str:
    return f"{round(kelvin - ZERO_CELSIUS, 2):g} °C"


def _check_setpoints(room: Room, written: LoadsSpec, notes: Notes) -> None:
    pairs = zip(_hours(room.heating_setpoint), _hours(room.cooling_setpoint), strict=True)
    for index, (heating, cooling) in enumerate(pairs):
        if heating > cooling:
            when = f"at {index % 24:02}:00 on {'weekends' if index > 23 else 'weekdays'}"
            taken = [key for key in ("heating_setpoint", "cooling_setpoint") if getattr(written, key) is None]
            notes.at("heating_setpoint").problem(
                f"{_celsius(heating)} is above the cooling setpoint of {_celsius(cooling)} {when}"
                + (f"; the use gives {' and '.join(taken)}, so write both" if taken else "")
            )
            return


def _free_cooling(given: str | FreeCoolingSpec, room: Room, notes: Notes) -> FreeCooling | None:
    spec = notes.parse(FreeCoolingSpec, {"type": given}) if isinstance(given, str) else given
    if spec is None or spec.type == "none":
        return None

    def value(key: str, usual: Any, unit: str) -> Any:
        return notes.default(key, usual, unit, ASSUMED) if getattr(spec, key) is None else getattr(spec, key)

    by_hand = spec.type == "windows"
    changes, coldest, warmest = OPEN_WINDOWS if by_hand else ECONOMISER
    hours, above = _hours(spec.schedule or ALWAYS), spec.above
    if by_hand:
        hours = tuple(share * (present > 0) for share, present in zip(hours, _hours(room.occupancy), strict=True))
    heated = (setpoint for setpoint, share in zip(_hours(room.heating_setpoint), hours, strict=True) if share)
    heating = max(heated, default=HEATING_OFF)
    if by_hand:
        above = value("above", max(WINDOWS_OPEN_ABOVE, heating + 1), CELSIUS)
    if above is None and not room.cooled:
        notes.problem("an economiser holds the cooling setpoint, and this room has none; give it `above`")
    if above is not None and above < heating:
        notes.at("above").problem(f"is below the heating setpoint of {_celsius(heating)}")
    coldest = value("outdoor_min", ZERO_CELSIUS + coldest, CELSIUS)
    warmest = value("outdoor_max", ZERO_CELSIUS + warmest, CELSIUS)
    if coldest >= warmest:
        notes.at("outdoor_min").problem(f"must be below outdoor_max, which is {_celsius(warmest)}")
    return FreeCooling(value("air_changes", changes, "1/h"), Schedule(hours[:24], hours[24:]), above, coldest, warmest)
