"""A room of a scenario as EnergyPlus input, and a timed run of it. It covers what the benchmark's room uses."""

import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
import pyenergyplus
from pyenergyplus.api import EnergyPlusAPI

from solargain.physics.constants import ZERO_CELSIUS
from solargain.room.climate import STEPS_PER_HOUR
from solargain.room.geometry import AXES, Rectangle, side_rectangle, window_rectangle
from solargain.room.model import SIDES, Construction, Room, Side, Site
from solargain.weather.schedule import Schedule
from solargain.windows.filming import filmed_panes

PHOENIX = Path(pyenergyplus.__file__).parent / "data/weather/USA_AZ_Phoenix-Sky.Harbor.Intl.AP.722780_TMY3.epw"
COOLING = "Zone Air System Sensible Cooling Energy"
HEATING = "Zone Air System Sensible Heating Energy"
TERRAINS = {"open": "Country", "suburban": "Suburbs", "city": "City"}
NOMINAL_THICKNESS = 0.05  # m: only a layer's resistance and heat capacity matter


def _corners(rectangle: Rectangle, side: Side) -> list[float]:
    """Anticlockwise from the upper left, seen from outside."""
    right, up, out = np.array(AXES[side])
    right = np.cross(up, out)  # a floor is seen from below
    middle, size = np.add(rectangle.low, rectangle.high) / 2, np.subtract(rectangle.high, rectangle.low) / 2
    turns = ((-1, 1), (-1, -1), (1, -1), (1, 1))
    return [float(value) for across, high in turns for value in middle + (across * right + high * up) * size]


def _schedule(name: str, schedule: Schedule, less: float = 0.0) -> tuple[Any, ...]:
    fields: list[Any] = ["Through: 12/31"]
    for days, values in (("Weekdays", schedule.weekday), ("AllOtherDays", schedule.weekend)):
        fields += [f"For: {days}", *(f"Until: {hour}:00, {value - less}" for hour, value in enumerate(values, 1))]
    return ("Schedule:Compact", name, "any", *fields)


def _construction(name: str, construction: Construction) -> list[tuple[Any, ...]]:
    materials: list[tuple[Any, ...]] = []
    for index, layer in enumerate(construction.layers):
        finish = construction.inside if index else construction.outside
        face = (finish.emissivity, finish.solar_absorptance, finish.solar_absorptance)
        label, depth = f"{name} {index}", NOMINAL_THICKNESS
        solid = (depth, depth / layer.resistance, layer.heat_capacity / depth / 1000, 1000)
        kind, figures = ("Material", solid) if layer.heat_capacity else ("Material:NoMass", (layer.resistance,))
        materials.append((kind, label, "MediumRough", *figures, *face))
    return [*materials, ("Construction", name, *(material[1] for material in materials))]


def _fabric(room: Room) -> list[tuple[Any, ...]]:
    objects: list[tuple[Any, ...]] = []
    for side, surface in zip(SIDES, room.surfaces, strict=True):
        outdoors = ("Outdoors", "", "SunExposed", "WindExposed")
        boundary = {"outdoors": outdoors, "interior": ("Adiabatic", "", "NoSun", "NoWind")}[surface.boundary]
        kind, corners = {"floor": "Floor", "ceiling": "Ceiling"}.get(side, "Wall"), side_rectangle(room, side)
        objects += _construction(side, surface.construction)
        objects.append(
            ("BuildingSurface:Detailed", side, kind, side, "room", "", *boundary, "", 4, *_corners(corners, side))
        )
    for window in room.windows:
        (pane,), name = filmed_panes(window.glazing, window.film), window.name
        heat = (0, pane.emissivity_front, pane.emissivity_back, pane.conductivity)
        corners = _corners(window_rectangle(room, window), window.wall)
        objects += [
            ("WindowMaterial:Glazing", name, "SpectralAverage", "", pane.thickness, *pane.solar, *pane.visible, *heat),
            ("Construction", name, name),
            ("FenestrationSurface:Detailed", name, "Window", name, window.wall, "", "", "", 1, 4, *corners),
        ]
    return objects


def _loads(room: Room) -> list[tuple[Any, ...]]:
    flows = {"leaks": (room.infiltration, Schedule.constant(1))}
    if room.ventilation:
        flows["fresh air"] = (room.ventilation.air_changes, room.ventilation.schedule)
    objects: list[tuple[Any, ...]] = []
    for name, (changes, schedule) in flows.items():
        flow = (
            "ZoneInfiltration:DesignFlowRate",
            name,
            "room",
            name,
            "AirChanges/Hour",
            "",
            "",
            "",
            changes,
            1,
            0,
            0,
            0,
        )
        objects += [_schedule(name, schedule), flow]
    for gain in room.gains:
        level = ("EquipmentLevel", gain.power, "", "", 0, gain.radiant_fraction)
        objects += [
            _schedule(gain.name, gain.schedule),
            ("OtherEquipment", gain.name, "None", "room", gain.name, *level),
        ]
    no_limits = (50, 13, 0.0156, 0.0077, "NoLimit", "", "", "NoLimit", "", "", "", "", "None", "", "None")
    return [
        *objects,
        _schedule("heating", room.heating_setpoint, ZERO_CELSIUS),
        _schedule("cooling", room.cooling_setpoint, ZERO_CELSIUS),
        _schedule("dual", Schedule.constant(4)),
        ("ThermostatSetpoint:DualSetpoint", "setpoints", "heating", "cooling"),
        ("ZoneControl:Thermostat", "thermostat", "room", "dual", "ThermostatSetpoint:DualSetpoint", "setpoints"),
        ("ZoneHVAC:IdealLoadsAirSystem", "ideal", "", "supply", "", "", *no_limits),
        ("ZoneHVAC:EquipmentList", "plant", "SequentialLoad", "ZoneHVAC:IdealLoadsAirSystem", "ideal", 1, 1),
        ("ZoneHVAC:EquipmentConnections", "room", "plant", "supply", "", "air", "return"),
    ]


def input_text(room: Room, site: Site) -> str:
    """Four steps an hour, and monthly outputs only. All else is at EnergyPlus's defaults, shadows every 20 days too."""
    objects = [
        ("Building", "benchmark", 0, TERRAINS[site.terrain], 0.04, 0.4, "FullInteriorAndExterior"),
        ("Timestep", STEPS_PER_HOUR),
        ("SimulationControl", "No", "No", "No", "No", "Yes"),
        ("RunPeriod", "year", 1, 1, 2018, 12, 31, 2018, "Monday", "No", "No", "No", "No", "No"),
        ("GlobalGeometryRules", "UpperLeftCorner", "Counterclockwise", "World"),
        ("OutputControl:Files", "No", "No", "Yes", *["No"] * 28),
        ("ScheduleTypeLimits", "any"),
        ("Zone", "room"),
        *_fabric(room),
        *_loads(room),
        *(("Output:Variable", "*", name, "Monthly") for name in (COOLING, HEATING)),
    ]
    return "".join(", ".join(map(str, fields)) + ";\n" for fields in objects)


def run(text: str) -> tuple[float, float]:
    """Seconds inside EnergyPlus, and the year's cooling in kWh. Call it in a process of its own."""
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "in.idf")
        source.write_text(text)
        api = EnergyPlusAPI()
        state = api.state_manager.new_state()
        api.runtime.set_console_output_status(state, False)
        start = time.perf_counter()
        status = api.runtime.run_energyplus(state, ["-w", str(PHOENIX), "-d", folder, str(source)])
        seconds = time.perf_counter() - start
        if status:
            raise RuntimeError(Path(folder, "eplusout.err").read_text())
        rows = [line.split(",") for line in Path(folder, "eplusout.eso").read_text().splitlines()]
    code = next(row[0] for row in rows if COOLING in ",".join(row))
    return seconds, sum(float(row[1]) for row in rows if row[0] == code and COOLING not in ",".join(row)) / 3.6e6
