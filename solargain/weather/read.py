"""Reading a year of weather from a file or a DataFrame."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from difflib import get_close_matches
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from solargain.errors import InputError, Problem
from solargain.files import decode, read_bytes
from solargain.weather.archive import SIZE_LIMIT, unpack
from solargain.weather.formats import read_plain, read_rows
from solargain.weather.headings import meaning
from solargain.weather.quantities import QUANTITIES
from solargain.weather.repair import make_weather
from solargain.weather.table import ROW_LIMIT, Table
from solargain.weather.year import Location, Weather

if TYPE_CHECKING:
    import pandas as pd

BUNDLED = {"greensboro": "723170TYA.CSV", "miami": "12839.tm2", "sand-point": "703165TY.csv"}  # in pvlib's data


def read_weather(source: str | Path, location: Location | None = None) -> Weather:
    """The checked year in a weather file of any format that is read, packed or not, or one of the `BUNDLED` years.

    `location` is for a file that has none, and otherwise replaces the file's own. Every repair is among the result's
    `warnings`, and what cannot be repaired raises InputError.
    """
    bundled = str(source).lower() in BUNDLED
    path = bundled_path(str(source).lower()) if bundled else Path(source)
    with _naming(str(source)):
        _suggest_bundled(source, path)
        text = decode(unpack(read_bytes(path, SIZE_LIMIT)), str(source))
        return weather_from_text(text, str(source).lower() if bundled else path.name, location)


def weather_from_text(text: str, name: str, location: Location | None = None) -> Weather:
    """The checked year in text that `files.decode` gave."""
    rows = read_rows(text)
    return make_weather(rows, f"{name} ({rows.format})", location)


def weather_from_frame(frame: "pd.DataFrame", location: Location) -> Weather:
    """The checked year in a DataFrame with the columns of a plain CSV, such as `temp_air`, `ghi`, `dni` and `dhi`.

    The time is a DatetimeIndex, with or without a zone, or else is in the columns. Messages count rows from 1.
    """
    import pandas as pd

    with _naming("DataFrame"):
        if len(frame) > ROW_LIMIT:
            raise InputError(Problem(f"has more than the limit of {ROW_LIMIT:,} rows"))
        if isinstance(frame.index, pd.PeriodIndex):
            frame = frame.set_axis(frame.index.to_timestamp())
        indexed = isinstance(frame.index, pd.DatetimeIndex)
        found = [meaning(str(heading)) for heading in frame.columns]
        wanted = [place for place, named in enumerate(found) if named and (named[0] in QUANTITIES or not indexed)]
        # As text it takes the very path of a file, and so has the same units, checks and messages.
        text = frame.iloc[:, wanted].to_csv(index=indexed, index_label="time", lineterminator="\n")
        return make_weather(
            read_plain(Table(decode(text.encode(errors="replace"), ""), first_line=0)), "DataFrame", location
        )


def bundled_path(name: str) -> Path:
    """Where pvlib keeps one of the `BUNDLED` years, found without the second that importing it takes."""
    package = find_spec("pvlib")
    assert package is not None and package.origin is not None
    return Path(package.origin).parent / "data" / BUNDLED[name]


def _suggest_bundled(source: str | Path, path: Path) -> None:
    if str(source).lower() in BUNDLED or path.suffix or len(path.parts) != 1:
        return
    if (near := get_close_matches(str(source).lower(), BUNDLED, 1)) and not path.exists():
        raise InputError(
            Problem(f"no such file; did you mean {near[0]!r}? The built-in years are {', '.join(BUNDLED)}")
        )


@contextmanager
def _naming(file: str) -> Iterator[None]:
    """Put the file's name on every problem found in it."""
    try:
        yield
    except InputError as error:
        raise InputError(*(replace(problem, file=file) for problem in error.problems)) from None
