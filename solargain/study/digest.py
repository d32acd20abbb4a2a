"""A room's hours, reduced to its yearly figures."""

from functools import lru_cache

import numpy as np

from solargain.comfort.assess import assess
from solargain.physics.moist_air import dew_point, vapour_pressure
from solargain.room.climate import Climate
from solargain.room.hours import RoomHours
from solargain.room.model import Room
from solargain.scenario.model import Scenario, Space
from solargain.study.results import RoomResult, WindowResult, kwh
from solargain.windows.risks import breakage_risk

UNMET = 0.2  # K from the setpoint, over an hour, that counts as unmet; EnergyPlus's default

_breakage_risk = lru_cache(maxsize=1024)(breakage_risk)


def digest(scenario: Scenario, climate: Climate, space: Space, room: Room, hours: RoomHours) -> RoomResult:
    glazed = hours.windows
    room_dew_point = dew_point(vapour_pressure(hours.humidity_ratio, climate.pressure))
    windows = [
        WindowResult(
            window=window,
            incident_kwh=kwh(glazed.incident[index]),
            transmitted_kwh=kwh(glazed.direct[index]) + kwh(glazed.diffuse[index]),
            reemitted_kwh=kwh(glazed.reemitted[index]),
            conducted_kwh=kwh(glazed.conducted[index]),
            peak_glass_temperature=float(glazed.hottest_pane_temperature[index].max()),
            condensation_hours=int(np.count_nonzero(glazed.glass_temperature[index] < room_dew_point)),
            shade_down_hours=float(glazed.shade_down[index].sum()),
            breakage=_breakage_risk(window.glazing, window.film),
        )
        for index, window in enumerate(room.windows)
    ]
    return RoomResult(
        room=room,
        count=space.count,
        heating_kwh=kwh(hours.heating),
        cooling_kwh=kwh(hours.cooling),
        free_cooling_kwh=kwh(hours.free_cooling),
        peak_heating=float(hours.heating.max()),
        peak_cooling=float(hours.cooling.max()),
        air_temperature_min=float(hours.air_temperature.min()),
        air_temperature_max=float(hours.air_temperature.max()),
        air_temperature_mean=float(hours.air_temperature.mean()),
        unmet_heating_hours=int(np.count_nonzero(hours.unmet_heating > UNMET)),
        unmet_cooling_hours=int(np.count_nonzero(hours.unmet_cooling > UNMET)),
        comfort=assess(room, space.seats, scenario.comfort, climate, hours),
        windows=tuple(windows),
    )
