"""Reading a year of weather."""

from importlib.util import find_spec
from pathlib import Path

import numpy as np

from solargain.weather.year import TYPICAL_YEAR, Location, Weather

BUNDLED = {"greensboro": "723170TYA.CSV", "miami": "12839.tm2", "sand-point": "703165TY.csv"}


def read_weather(source: str | Path, location: Location | None = None) -> Weather:
    """The weather in a clean EPW, TMY3 or TMY2 file, or one of the `BUNDLED` years."""
    from pvlib import iotools

    path = Path(source)
    if str(source).lower() in BUNDLED:
        path = Path(find_spec("pvlib").origin).parent / "data" / BUNDLED[str(source).lower()]
    names = ["ghi", "dni", "dhi", "temp_air", "temp_dew", "pressure", "wind_speed", "wind_direction"]
    if path.suffix == ".epw":
        rows, site = iotools.read_epw(path)
        rows = rows.rename(columns={"atmospheric_pressure": "pressure", "opaque_sky_cover": "OpqCld (tenths)"})
    elif path.suffix == ".tm2":
        rows, site = iotools.read_tmy2(path)
        theirs = ["GHI", "DNI", "DHI", "DryBulb", "DewPoint", "Pressure", "Wspd", "Wdir", "OpqCld"]
        rows = rows.rename(columns=dict(zip(theirs, [*names, "OpqCld (tenths)"], strict=True)))
        rows[["temp_air", "temp_dew", "wind_speed"]] /= 10
    else:
        rows, site = iotools.read_tmy3(path)
    ghi, dni, dhi, air, dew, pressure, speed, direction = (rows[name].to_numpy(float) for name in names)
    air, dew = air + 273.15, dew + 273.15
    if path.suffix == ".epw":
        infrared = rows["ghi_infrared"].to_numpy(float)
    else:
        cover = rows["OpqCld (tenths)"].to_numpy(float)
        cloud = 1 + 0.0224 * cover - 0.0035 * cover**2 + 0.00028 * cover**3
        infrared = (0.787 + 0.764 * np.log(dew / 273)) * cloud * 5.670374419e-8 * air**4
        pressure = pressure * 100
    location = location or Location(path.stem, site["latitude"], site["longitude"], site["TZ"], site["altitude"])
    return Weather(
        location, path.name, TYPICAL_YEAR, ghi, dni, dhi, 0.5, air, dew, infrared, pressure, speed, direction, 1.0
    )
