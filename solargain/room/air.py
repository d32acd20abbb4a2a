"""A step of the kernel: the heat and moisture balances of the room's air, and its ideal heating and cooling."""

import numpy as np

from solargain.physics.blackbody import radiant_temperature
from solargain.physics.constants import ZERO_CELSIUS
from solargain.physics.laws import step
from solargain.physics.moist_air import dry_air_density, humidity_ratio, moist_specific_heat, saturation_pressure
from solargain.room.climate import STEP_SECONDS
from solargain.room.records import Records
from solargain.room.state import Air, Hour, RoomTotals, Weather
from solargain.windows.heat import Lanes, emission_line

# Air leaves the cooling coil in the state that EnergyPlus's reference buildings are sized for.
COIL_TEMPERATURE = ZERO_CELSIUS + 12.8
COIL_HUMIDITY = 0.0085
LEAST_COIL_DROP = 3.0  # K


@step
def sensor_reading(air: Air, faces: Records, sun: Lanes) -> tuple[Lanes, Lanes]:
    """The thermostat reads offset + slope × the air's temperature. `sun` is the K that sunlight adds at its seat."""
    offset = by_air = 0 * sun
    for face in faces:
        offset += face.sensor_view * face.radiosity_offset
        by_air += face.sensor_view * face.radiosity_by_air
    base, slope = emission_line(radiant_temperature(offset + by_air * air.temperature))
    radiant_weight = 1 - air.sensor_air_weight
    return radiant_weight * ((offset - base) / slope + sun), air.sensor_air_weight + radiant_weight * by_air / slope


@step
def condition(
    air: Air, hour: Hour, weather: Weather, faces: tuple[Lanes, Lanes], sensor: tuple[Lanes, Lanes], totals: RoomTotals
) -> None:
    """Advance the air. `faces` is their (conductance, source) to it, and `sensor` the thermostat's reading."""
    heat = moist_specific_heat(air.humidity)
    mass = dry_air_density(air.temperature, air.humidity, weather.pressure) * (air.volume / STEP_SECONDS)  # kg/s
    fresh = weather.density * hour.air_flow
    conductance = faces[0] + (mass + fresh) * heat
    source = faces[1] + (mass * air.temperature + fresh * weather.air) * heat + hour.convective_gains
    per_reading = 1 / sensor[1]
    lowest, highest = (
        (hour.heating_setpoint - sensor[0]) * per_reading,
        (hour.cooling_setpoint - sensor[0]) * per_reading,
    )

    free = 0 * heat  # kg/s
    if hour.free_flow > 0 and air.free_outdoor_min <= weather.air <= air.free_outdoor_max:
        target = (hour.free_setpoint - sensor[0]) * per_reading
        # Air too warm to hold the target still helps, if the room would end up warmer than it.
        warmest = np.minimum(source / conductance, np.maximum(highest, (source - air.cooling_capacity) / conductance))
        wanted = (source - conductance * target) / (heat * np.maximum(target - weather.air, 1e-9))
        free = np.where(
            warmest > weather.air, np.minimum(np.maximum(wanted, 0.0), weather.density * hour.free_flow), 0.0
        )
        conductance, source = conductance + free * heat, source + free * heat * weather.air

    needed_heating, needed_cooling = conductance * lowest - source, source - conductance * highest
    heating = np.minimum(np.maximum(needed_heating, 0.0), air.heating_capacity)
    cooling = np.minimum(np.maximum(needed_cooling, 0.0), air.cooling_capacity)
    per_watt = 1 / conductance
    air.temperature = temperature = (source + heating - cooling) * per_watt
    _carry_moisture(air, hour, weather, mass, fresh + free, cooling / heat)

    totals.air_temperature += temperature
    totals.humidity_ratio += air.humidity
    totals.heating += heating
    totals.cooling += cooling
    totals.free_cooling += free * heat * (temperature - weather.air)
    totals.air_exchange += fresh * heat * (weather.air - temperature)
    totals.unmet_heating += np.maximum(needed_heating - heating, 0.0) * per_watt
    totals.unmet_cooling += np.maximum(needed_cooling - cooling, 0.0) * per_watt


@step
def _carry_moisture(air: Air, hour: Hour, weather: Weather, mass: Lanes, fresh: Lanes, chilled: Lanes) -> None:
    """`mass` and `fresh` are kg/s, and `chilled` is kg/s × K through the coil, which dries but never wets."""
    water, flow = mass * air.humidity + fresh * weather.humidity + hour.moisture_gains, mass + fresh
    coil = chilled / np.maximum(air.temperature - COIL_TEMPERATURE, LEAST_COIL_DROP)
    coil = np.where(water > flow * COIL_HUMIDITY, coil, 0.0)
    vapour = np.minimum(saturation_pressure(air.temperature), 0.5 * weather.pressure)
    saturated = humidity_ratio(vapour, weather.pressure)
    air.humidity = np.minimum((water + coil * COIL_HUMIDITY) / (flow + coil), saturated)
