"""Whatever is read gives a finite year or our own error."""

import gzip
import subprocess
import sys
from contextlib import suppress
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from weather import made

from solargain.errors import InputError
from solargain.files import decode
from solargain.weather.archive import unpack
from solargain.weather.read import bundled_path, weather_from_text
from solargain.weather.year import Location

WRITERS = {
    "epw": made.epw,
    "pvgis": made.pvgis_csv,
    "sam": made.sam,
    "nasa": made.nasa_power,
    "open-meteo": made.open_meteo,
    "plain": made.plain,
    "tmy3": lambda _: bundled_path("greensboro").read_text(),
    "tmy2": lambda _: bundled_path("miami").read_text(),
}
CELLS = st.one_of(
    st.sampled_from(
        ["", "nan", "inf", "1e999", "-1e308", "-0", "0", "24", "61", "-95", "99.9", "1999", '"', "²", "\n"]
    ),
    st.text(max_size=8),
    st.from_regex(r"[-+\d:./ T,;]{1,20}", fullmatch=True),
)
EDITS = st.lists(st.tuples(st.integers(0, 30), st.integers(0, 25), CELLS), min_size=1, max_size=3)


@cache
def lines_of(name):
    return WRITERS[name](made.greensboro()).split("\n")


def check(text, location=made.SITE):
    with suppress(InputError):
        weather = weather_from_text(decode(text.encode(), "any"), "any", location)
        series = [value for value in vars(weather).values() if isinstance(value, np.ndarray)]
        assert all(len(values) in (8760, 8784) and np.isfinite(values).all() and values.min() >= 0 for values in series)
        assert 0 <= weather.light_instant <= 1 and 0 <= weather.air_instant <= 1


def edited(lines, edits):
    lines = list(lines)
    for row, column, cell in edits:
        cells = lines[row % len(lines)].split(",")
        cells[column % len(cells)] = cell
        lines[row % len(lines)] = ",".join(cells)
    return "\n".join(lines)


@given(st.sampled_from(list(WRITERS)), EDITS, st.integers(1, 40))
@settings(max_examples=150)
def test_the_damaged_top_of_a_file(name, edits, length):
    check(edited(lines_of(name)[:length], edits), made.SITE if name == "plain" else None)


@pytest.mark.parametrize("name", WRITERS)
@given(EDITS)
@settings(max_examples=4)
def test_a_damaged_year(name, edits):
    check(edited(lines_of(name), edits), made.SITE if name == "plain" else None)


@given(
    st.builds(
        Location, st.just(""), st.floats(-91, 91), st.floats(-181, 181), st.floats(-13, 15), st.floats(-600, 9100)
    )
)
@settings(max_examples=8)
def test_any_location(location):
    check("\n".join(lines_of("epw")), location)


@given(st.text())
def test_any_text(text):
    check(text)


@given(st.sampled_from([b"PK\x03\x04", gzip.compress(b"weather", mtime=0)[:10]]), st.binary())
def test_any_archive(start, rest):
    with suppress(InputError):
        assert isinstance(unpack(start + rest), bytes)


@pytest.mark.slow
@pytest.mark.parametrize(("filler", "copies"), [(b"0", 3000), (b"\n", 90), (b"1,", 45)])
def test_a_huge_file_is_refused_within_a_cap_on_memory_and_time(tmp_path, filler, copies):
    file = tmp_path / "huge.csv.gz"
    file.write_bytes(gzip.compress(filler * 1_000_000) * copies)
    capped = (
        "import resource; resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)); "
        "resource.setrlimit(resource.RLIMIT_CPU, (20, 20)); from solargain.cli import main; main()"
    )
    done = subprocess.run([sys.executable, "-c", capped, "weather", file], capture_output=True, text=True, check=False)
    assert done.returncode == 2 and "more than" in done.stderr
