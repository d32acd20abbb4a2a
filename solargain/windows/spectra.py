"""Reading a pane from a file in the text format of LBNL Optics and the International Glazing Database."""

import math
import re
from pathlib import Path

import numpy as np
from numpy.polynomial.polynomial import polyval

from solargain.errors import InputError, Problem
from solargain.files import read_text
from solargain.physics.blackbody import spectral_emissive_power
from solargain.physics.laws import Array
from solargain.windows.products import Pane
from solargain.windows.slabs import Slab
from solargain.windows.weighting import SOLAR_RANGE, standard

LARGEST_FILE = 5_000_000  # bytes
MOST_PROBLEMS = 10
MUST_COVER = (0.32, 2.45)  # µm; the end rows are held over the 0.3% of the sun that lies beyond
FAR_INFRARED = (5.0, 20.0)  # µm: where emissivity starts, and how far its rows must reach at least
MOST_INFRARED_TRANSMITTANCE = 0.02
NOISE, MOST_EXCESS = 0.001, 0.01  # shares of the sun by which a file may create energy: unremarked, and at all
SPIKE = 0.05  # an error at one wavelength that is remarked on however little sun it holds

# Hemispherical emissivity in powers of the normal one, as LBNL WINDOW converts it: for coatings, and for bare faces.
METALLIC = (0, 1.3217, -1.8766, 4.6586, -5.8349, 2.7406)
DIELECTRIC = (0, 0.1569, 3.7669, -5.4398, 2.4733)
METALLIC_BELOW = 0.65  # normal emissivity


class _Header:
    """Lines are `{ Key } value` or `{ Key: value }`."""

    def __init__(self, lines: list[str], file: str) -> None:
        self.file = file
        self.values: dict[str, str] = {}
        for line in lines:
            inside, _, after = line[1:].partition("}")
            key, _, value = inside.partition(":")
            self.values[re.split(r"\s*,", key.strip().lower())[0]] = f"{value} {after}".strip().lower()

    def refuse(self, key: str, cause: str) -> InputError:
        return InputError(Problem(cause, self.file, f"{{ {key.capitalize()} }}"))

    def numbers(self, key: str, count: int, low: float, high: float) -> list[float]:
        """Empty if the line is absent or blank."""
        words = self.values.get(key, "").rpartition("=")[2].split()
        numbers = [_number(word) for word in words]
        if words and (len(numbers) != count or not all(low <= number <= high for number in numbers)):
            wanted = "a number" if count == 1 else f"{count} numbers"
            raise self.refuse(key, f"must be {wanted} from {low:g} to {high:g}, but is {' '.join(words)[:40]!r}")
        return numbers

    def microns_per_unit(self) -> float:
        units = self.values.get("units", "si microns")
        if not (found := re.fullmatch(r"si\s+(micron|micromet|nanomet)\w*", units)):
            raise self.refuse("units", f"must be SI Microns or SI Nanometers, but is {units[:40]!r}")
        return 1e-3 if found[1] == "nanomet" else 1.0


def read_pane(path: Path, name: str) -> Pane:
    """Scattered light in a nine-column file is counted with the direct light."""
    lines = [line.strip() for line in read_text(path, LARGEST_FILE).split("\n")]
    header = _Header([line for line in lines if line.startswith("{")], str(path))
    if not (thickness := header.numbers("thickness", 1, 0.01, 200)):
        raise header.refuse("thickness", "is missing; is this a spectral file from LBNL Optics or the IGDB?")
    if max(header.numbers("ir transmittance", 1, 0, 1), default=0) > MOST_INFRARED_TRANSMITTANCE:
        raise header.refuse("ir transmittance", "the heat balance takes only panes opaque to long-wave radiation")
    rows = _rows(lines, str(path))
    wavelengths, values = np.round(rows[0] * header.microns_per_unit(), 9), rows[1:]
    slab, notes = _resampled(wavelengths, values, str(path))
    coated = header.values.get("type", "monolithic") not in ("monolithic", "laminate")
    emissivities = header.numbers("emissivity", 2, 0.001, 1) or _emissivities(wavelengths, values, header)
    basis = standard()
    return Pane(
        name,
        thickness=thickness[0] / 1000,
        solar=slab.band(basis.solar),
        visible=slab.band(basis.visible),
        conductivity=next(iter(header.numbers("conductivity", 1, 0.001, 500)), 1.0),
        emissivity_front=emissivities[0],
        emissivity_back=emissivities[1],
        coated=coated or ("type" not in header.values and min(emissivities) < 0.8),
        uv_transmittance=float(slab.transmittance @ basis.ultraviolet),
        spectrum=slab.spectrum(),
        notes=tuple(f"pane {name}: {note}" for note in notes),
    )


def _number(word: str) -> float:
    try:
        return float(word)
    except ValueError:
        return math.nan


def _rows(lines: list[str], file: str) -> Array:
    """Wavelength, transmittance, front and back reflectance along the first axis, in order of wavelength."""
    rows, problems = [], []
    for number, line in enumerate(lines, 1):
        if not line.strip("\x1a") or line.startswith("{"):
            continue
        row = [_number(word) for word in line.split()]
        if len(row) not in (4, 9) or not all(abs(value) < 1e9 for value in row):
            problems.append(Problem(f"must hold four or nine numbers, but is {line[:60]!r}", file, f"line {number}"))
        else:
            rows.append(row if len(row) == 4 else [row[0], row[1] + row[2], row[5] + row[6], row[7] + row[8]])
    if problems or not rows:
        raise InputError(*problems[:MOST_PROBLEMS] or [Problem("holds no spectral rows", file)])
    return np.array(sorted(rows)).T


def _resampled(wavelengths: Array, values: Array, file: str) -> tuple[Slab, list[str]]:
    solar = wavelengths[wavelengths < FAR_INFRARED[0]]
    if not len(solar) or solar[0] > MUST_COVER[0] or solar[-1] < MUST_COVER[1]:
        found = f"run from {solar[0]:g} to {solar[-1]:g} µm" if len(solar) else "are all beyond it; check the units"
        cause = f"must cover the solar range, {SOLAR_RANGE[0]} to {SOLAR_RANGE[1]} µm, but its rows {found}"
        raise InputError(Problem(cause, file))
    basis = standard()
    measured = Slab(*(np.interp(basis.wavelengths, solar, column[: len(solar)]) for column in values))
    slab = measured.bounded()
    changes = np.abs(np.subtract(measured, slab)).max(axis=0)
    excess = float(changes @ basis.solar)
    worst = f"figures below 0, or adding up to more than 1, most of all at {basis.wavelengths[changes.argmax()]:g} µm"
    if excess > MOST_EXCESS:
        raise InputError(Problem(f"has {worst}; they must be shares of 1, not percentages", file))
    if excess > NOISE or changes.max() > SPIKE:
        return slab, [f"its file has {worst}; they were trimmed, which changes {excess:.2%} of the sun"]
    return slab, []


def _emissivities(wavelengths: Array, values: Array, header: _Header) -> list[float]:
    """From the far-infrared rows, weighted by a black body at 300 K."""
    far = wavelengths >= FAR_INFRARED[0]
    band = wavelengths[far]
    if len(band) < 10 or band[0] > FAR_INFRARED[0] + 1 or band[-1] < FAR_INFRARED[1]:
        raise header.refuse("emissivity", "is empty, and the file has no rows from 5 to 20 µm to find it from")
    source = spectral_emissive_power(band, 300.0)
    passed, *reflected = (
        float(np.trapezoid(row * source, band) / np.trapezoid(source, band)) for row in values[:, far]
    )
    if passed > MOST_INFRARED_TRANSMITTANCE:
        raise header.refuse("emissivity", "is empty, and the rows show a pane that passes long-wave radiation")
    normal = np.clip(1 - passed - np.array(reflected), 0, 1)
    hemispherical = np.where(normal < METALLIC_BELOW, polyval(normal, METALLIC), polyval(normal, DIELECTRIC))
    return [float(face) for face in np.clip(hemispherical, 0.001, 1)]
