import json

import pytest

ISO_EXAMPLE = ("--air", 22, "--radiant", 22, "--speed", 0.1, "--humidity", 60, "--met", 1.2, "--clo", 0.5)


def rated(cli, *arguments):
    result = cli("comfort", *arguments, "--json")
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def test_the_first_example_of_iso_7730(cli):
    rating = rated(cli, *ISO_EXAMPLE)
    assert (rating["pmv"], rating["ppd"]) == (pytest.approx(-0.75, abs=0.015), pytest.approx(17, abs=1))
    assert (rating["operative_temperature_c"], rating["out_of_range"]) == (pytest.approx(22), False)
    assert rating["sensible_w"] + rating["latent_w"] + rating["surplus_w"] == pytest.approx(1.2 * 58.15 * 1.8)
    assert "slightly cool" in cli("comfort", *ISO_EXAMPLE).stdout


def test_units_are_read_and_radiant_defaults_to_the_air(cli):
    imperial = rated(cli, "--air", "71.6 F", "--speed", "19.685 fpm", "--humidity", "60%")
    assert imperial["pmv"] == pytest.approx(rated(cli, *ISO_EXAMPLE)["pmv"], abs=1e-4)


def test_posture_and_pressure_change_the_losses_and_not_the_vote(cli):
    plain, high = rated(cli, *ISO_EXAMPLE), rated(cli, *ISO_EXAMPLE, "--posture", "seated", "--pressure", "83 kPa")
    assert high["pmv"] == plain["pmv"]
    assert high["convection_w"] < plain["convection_w"]


def test_a_seat_in_the_sun_is_rated_with_a_warning(cli):
    rating = rated(cli, "--air", 24, "--radiant", 55)
    assert (rating["sensation"], rating["out_of_range"]) == ("hot", True)
    assert "radiant temperature" in rating["warnings"][0]


def test_all_bad_values_are_reported_at_once(cli):
    result = cli("comfort", "--air", 77, "--humidity", 120, "--clo", "nan")
    assert (result.returncode, result.stdout) == (2, "")
    assert all(part in result.stderr for part in ('did you mean "77 F"', "--humidity", "--clo"))
