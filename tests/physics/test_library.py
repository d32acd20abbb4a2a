"""What holds for the library as a whole: its refusals, its manual and its import."""

import doctest
import inspect
import re
import subprocess
import sys
from math import inf, nan
from pathlib import Path

import pytest

from solargain import physics as ph

MANUAL = Path(__file__).resolve().parents[2] / "docs" / "physics.md"
PLATES = ([1, 1], [0.5, 0.5], [[0, 1], [1, 0]])
UNIT = (0, 1)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (ph.emissive_power, ([300, -5],), "temperature must be at least 0 K, but is -5"),
        (ph.emissive_power, (nan,), "at least 0 K, but is nan"),
        (ph.emissive_power, (inf,), "at least 0 K, but is inf"),
        (ph.band_fraction, (3, 2, 300), "low must be at most high"),
        (ph.band_fraction, (1, 2, 0), "above 0 K"),
        (ph.solid_angle, (1, 1), "at most distance²/10"),
        (ph.stepped_total, ([0.1, 0.2], [1, 2], 300), "must hold 3 numbers"),
        (ph.stepped_total, ([0.1, 0.2, 0.3], [2, 1], 300), "rises"),
        (ph.stepped_total, ([10, 20], [1], 300), "at most 1, but is 10"),
        (ph.stepped_total, ([0.1], [], "moon"), 'or "sun"'),
        (ph.tabulated_total, ([0.3, 2.5], [0.8, 0.8], 300), "miss 100.0%"),
        (ph.tabulated_total, ([300, 2500], [0.8, 0.8], "sun"), "miss 100.0%"),
        (ph.finish, ("red brick",), "Did you mean 'red-brick'"),
        (ph.net_radiation, (500, 1.2, 0.9, 300, 260), "absorptance must be at least 0 and at most 1"),
        (ph.equilibrium_temperature, (500, 0.5, 0, 260, 0, 300), "no heat can leave"),
        (ph.sky_temperature, (20, 10), "at least 150"),
        (ph.sky_temperature, (293, 283, 8), "cloud_cover must be at least 0 and at most 1"),
        (ph.fresnel_reflectance, (60, 1.5), "at most 1.5708 rad"),
        (ph.refraction_angle, (1, 1 / 1.5), "critical angle"),
        (ph.parallel_rectangles_offset, ((1, 1), UNIT, UNIT, UNIT, 1), "low end of x1 must be below"),
        (ph.perpendicular_rectangles_offset, (UNIT, (-1, 1), UNIT, UNIT), "away1 must be at least 0"),
        (ph.rectangle_solid_angle, (1, 2, 3), "x must be a (low, high) pair"),
        (ph.concentric_cylinders, (1, 2), "above inner_radius"),
        (ph.three_sided_duct, (1, 1, 3), "sum of the other two"),
        (ph.three_sided_duct, (3, 1, 1), "sum of the other two"),
        (ph.plane_to_tube_row, (2, 1), "at least diameter"),
        (ph.crossed_strings, (((0, 0), (2, 0)), ((1, 1), (1, 2))), "split it"),
        (ph.reciprocal_view_factor, (0.9, 2, 1), "at most second_area/first_area"),
        (ph.remaining_view_factor, ([0.7, 0.4],), "sum to at most 1"),
        (ph.two_surface_exchange, (400, 300, 0.5, 0.5, 2), "second_area must be at least"),
        (ph.shielded_exchange, (400, 300, 0.5, 0.5, [ph.Shield(0.1, 0.1)], 2, 3), "at least the one before"),
        (ph.true_fluid_temperature, (300, 2000, 1, 1), "below 0 K"),
        (ph.solve_enclosure, (*PLATES, [300]), "must hold 2 values"),
        (ph.solve_enclosure, (*PLATES, [300, nan]), "either a temperature or a net_heat"),
        (ph.solve_enclosure, (*PLATES, [300, 400], [None, 5]), "index [1]"),
        (ph.solve_enclosure, (*PLATES, [None, None], [5, -5]), "known temperature"),
        (ph.solve_enclosure, (*PLATES, [300, None], [None, -1e4]), "even at 0 K"),
        (ph.solve_enclosure, ([1, 1], 0.5, [[0, 0.9], [0.9, 0]], [300, 400]), "sum to 1"),
        (ph.solve_enclosure, ([1, 2], 0.5, [[0, 1], [1, 0]], [300, 400]), "reciprocity"),
        (ph.solve_enclosure, ([1, 1], 0.5, [[1, 0], [0, 1]], [300, None], [None, 0]), "known temperature"),
        (ph.series_flow, ([], 300, 290), "at least one"),
        (ph.cylinder_resistance, (0.2, 0.1, 1), "above inner_diameter"),
        (ph.gas_state, (300, 1e5, "neon"), "air, argon, krypton, xenon"),
        (ph.inclined_gap_nusselt_hollands, (1e4, 90), "at most 75 degrees"),
        (ph.annulus_conductivity_ratio_raithby_hollands, (1e10, 0.7, 1, 2), "at most 1e7"),
        (ph.gas_emissivity_leckner, (3000, 1e5, 0.1, 0.1, 1), "at least 300 and at most 2500 K"),
        (ph.gas_emissivity_leckner, (1000, 1e5, 0.6, 0.6, 1), "sum to at most 1"),
        (ph.gas_emissivity_leckner, (1000, 1e6, 0.5, 0.1, 10), "at most 1000 bar·cm"),
        (ph.gas_absorptivity_leckner, (2500, 1e5, 0.5, 0.3, 10, 300), "above 1"),
        (ph.gas_wall_exchange, (1200, 600, 0.4, 0.5, 1, 0.5), "at least 0.7"),
        (ph.shape_beam_length, ("cone", 1), "one of sphere"),
    ],
)
def test_impossible_arguments_are_refused_with_the_valid_range(function, arguments, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        function(*arguments)


def test_scalars_give_floats_and_keywords_are_checked():
    assert type(ph.band_fraction(low=0, high=3, temperature=800)) is float
    assert type(ph.absorbing_slab(0, 1.5, 4, 0.003).absorptance) is float
    with pytest.raises(ValueError, match="temperature"):
        ph.band_fraction(0, 3, temperature=-1)


def test_the_manuals_examples_run_as_shown():
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL))
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(examples, {}, "physics", None, 0))
    assert outcome.failed == 0
    assert outcome.attempted > 30


def test_every_public_function_is_documented():
    manual = MANUAL.read_text(encoding="utf-8")
    functions = [name for name in ph.__all__ if inspect.isfunction(getattr(ph, name))]
    assert [name for name in functions if not re.search(rf"\b{name}\b", manual) or not getattr(ph, name).__doc__] == []


def test_importing_loads_nothing_slow():
    code = "import sys, solargain.physics; print({'scipy', 'pandas', 'numba', 'pvlib'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "set()\n"
