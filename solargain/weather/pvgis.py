"""A typical year for any place on land, from the European Commission's PVGIS, fetched once and then kept."""

import os
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from threading import Thread

from solargain.errors import InputError, Problem
from solargain.files import read_text, write_text
from solargain.weather.archive import SIZE_LIMIT
from solargain.weather.read import weather_from_text
from solargain.weather.timeline import check_site
from solargain.weather.year import Weather

ADDRESS_VARIABLE = "SOLARGAIN_PVGIS_URL"
CACHE_VARIABLE = "SOLARGAIN_CACHE"
TIME_OUT = 60.0  # seconds, for the whole reply
BUSY = (429, 529)  # PVGIS's statuses for too many calls and for overload
BY_HAND = "download a weather file (from climate.onebuilding.org, for one) and give its path as the weather"


def fetch_weather(latitude: float, longitude: float, time_out: float = TIME_OUT) -> Weather:
    """The typical year at a place, to a thousandth of a degree. Only the first call for a place needs the network."""
    check_site(latitude=latitude, longitude=longitude)
    latitude, longitude = round(latitude, 3) + 0.0, round(longitude, 3) + 0.0
    name = f"PVGIS typical year at {latitude:g}, {longitude:g}"
    kept = _cache_folder() / f"pvgis_{latitude:.3f}_{longitude:.3f}.csv"
    with suppress(InputError):  # a copy that is absent or damaged is fetched anew
        return weather_from_text(read_text(kept, SIZE_LIMIT), name)
    text = _download_within(latitude, longitude, time_out, name)
    try:
        weather = weather_from_text(text, name)
    except InputError as error:
        cause = f"the reply was not a year of weather ({error.problems[0].cause}); try again later, or {BY_HAND}"
        raise InputError(Problem(cause, name)) from None
    try:
        write_text(kept, text)
    except InputError as error:
        note = f"This year will be fetched again next time ({error}). {CACHE_VARIABLE} can name another folder."
        return replace(weather, warnings=(*weather.warnings, note))
    return weather


def _cache_folder() -> Path:
    from platformdirs import user_cache_path

    return Path(os.environ.get(CACHE_VARIABLE) or user_cache_path("solargain", appauthor=False)) / "weather"


def _download_within(latitude: float, longitude: float, time_out: float, name: str) -> str:
    """A socket's time-out starts again with every byte, so the whole call is waited for in a thread."""
    import requests

    reply: Future[str] = Future()

    def download() -> None:
        try:
            reply.set_result(_download(latitude, longitude, time_out))
        except Exception as error:
            reply.set_exception(error)

    Thread(target=download, daemon=True).start()
    try:
        return reply.result(time_out)
    except (TimeoutError, requests.Timeout):
        cause = f"PVGIS did not answer within {time_out:g} s; try again, or"
    except requests.HTTPError as error:
        if error.response is None:  # pvlib passes on PVGIS's own words
            cause = f"PVGIS answered {str(error)[:200]!r}; check the place (north and east are positive), or"
        else:
            status = error.response.status_code
            cause = f"PVGIS {'is busy' if status in BUSY else 'failed'} (HTTP {status}); try again later, or"
    except OSError:
        cause = "PVGIS could not be reached, and this place has not been fetched before; connect to the internet, or"
    except (ValueError, LookupError, TypeError):
        cause = "the reply was not a year of weather; try again later, or"
    raise InputError(Problem(f"{cause} {BY_HAND}", name))


def _download(latitude: float, longitude: float, time_out: float) -> str:
    """The year as a PVGIS CSV file, so that the copy that is kept can be read like any other."""
    from pvlib.iotools import pvgis

    address = (os.environ.get(ADDRESS_VARIABLE) or pvgis.URL).rstrip("/") + "/"
    rows, about = pvgis.get_pvgis_tmy(
        latitude, longitude, outputformat="csv", map_variables=False, url=address, timeout=time_out, coerce_year=None
    )
    labels = {
        "latitude": "Latitude (decimal degrees)",
        "longitude": "Longitude (decimal degrees)",
        "elevation": "Elevation (m)",
        "irradiance time offset": "Irradiance Time Offset (h)",
    }
    header = "".join(f"{label}: {about['inputs'][key]:f}\n" for key, label in labels.items() if key in about["inputs"])
    table = rows.to_csv(index_label="time(UTC)", date_format="%Y%m%d:%H%M", lineterminator="\n")
    return f"{header}{table}\nPVGIS (c) European Union\n"
