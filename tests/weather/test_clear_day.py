"""Figures are from the 40° N table in Çengel, Heat and Mass Transfer (2007), chapter 12."""

import csv

import numpy as np
import pytest

from solargain.weather.clear_day import clear_day_total, clear_sun

HOURS = np.arange(24.0)
WALLS = dict(zip(["N", "NE", "E", "SE", "S", "SW", "W", "NW"], range(0, 360, 45), strict=True))
CORRECTED = {
    **dict.fromkeys([(1, "N", "h10"), (1, "N", "h14"), (1, "NE", "h10"), (1, "NW", "h14")], 58),
    **dict.fromkeys([(4, "S", "h09"), (4, "S", "h15")], 299),
    **dict.fromkeys([(10, "NE", "h14"), (10, "E", "h14"), (10, "W", "h10"), (10, "NW", "h10")], 77),
    (4, "W", "h12"): 131,
    (7, "horizontal", "daily_wh_m2"): 7801,
    (10, "N", "daily_wh_m2"): 636,
}


@pytest.mark.reference
def test_every_cell_of_the_printed_table_but_for_its_misprints(reference):
    rows = list(csv.DictReader((reference / "textbook" / "clear-day-40n.csv").read_text().splitlines()))
    assert len(rows) == 40
    for row in rows:
        month, surface = int(row.pop("month")), row.pop("surface")
        printed = [CORRECTED.get((month, surface, key), float(cell or 0)) for key, cell in row.items()]
        sun = clear_sun(40, month, WALLS.get(surface), HOURS[5:20])
        if surface == "direct-normal":
            assert sun.direct_normal == pytest.approx(printed[:-1], abs=5)
        else:
            assert sun.effective == pytest.approx(printed[:-1], abs=5)
            assert clear_day_total(40, month, WALLS.get(surface)).effective == pytest.approx(printed[-1], rel=0.003)


def test_a_west_wall_in_july():
    printed = [0, 39, 71, 95, 114, 126, 134, 149, 294, 531, 701, 782, 739, 498, 7]
    assert clear_sun(40, 7, 270, HOURS[5:20]).effective == pytest.approx(printed, abs=2)
    assert clear_day_total(40, 7, 270).effective == pytest.approx(4313, rel=0.002)


def test_the_equinox_noon_at_the_equator_by_hand():
    sun = clear_sun(0, 3, None, np.array([12.0]))
    assert sun.direct == pytest.approx([1186 * np.exp(-0.156)])
    assert sun.diffuse == pytest.approx(0.071 * sun.direct)


def test_the_southern_summer_mirrors_the_northern_but_for_the_nearer_sun():
    southern, northern = clear_sun(-40, 12, 45, HOURS), clear_sun(40, 6, 135, HOURS)
    assert southern.effective == pytest.approx(northern.effective * (1.0163 / 0.9837) ** 2, rel=0.005)  # distances, AU


def test_nothing_jumps_at_the_equator():
    north, south = (clear_day_total(latitude, 1, 270).effective for latitude in (0.01, -0.01))
    assert south == pytest.approx(north, rel=1e-3)


@pytest.mark.parametrize(("latitude", "dark", "light"), [(80, 12, 6), (90, 12, 6), (-90, 6, 12)])
def test_polar_night_and_midnight_sun(latitude, dark, light):
    assert not clear_sun(latitude, dark, 180, HOURS).effective.any()
    assert (clear_sun(latitude, light, 180, HOURS).effective > 0).all()
