import math
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solargain.scenario.measures import WORDS, convert, parse_price


# The factors are those of NIST Special Publication 811, appendix B.9.
@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("6 mm", "m", 0.006),
        ("6MM", "m", 0.006),
        ("1,5 m", "m", 1.5),
        ("5'6\"", "m", 1.6764),
        ("5′ 6″", "m", 1.6764),
        ("5'-6 1/2\"", "m", 1.6891),
        ("5 ft 6 in", "m", 1.6764),
        ("5ft2in", "m", 1.5748),
        ("430 ft2", "m²", 39.94831),
        ("430ft²", "m²", 39.94831),
        ("100 ft3", "m³", 2.831685),
        ("10'", "m", 3.048),
        ("1/4 in", "m", 0.00635),
        ("1½ inches", "m", 0.0381),
        ("4 mil", "m", 0.0001016),
        ("1 sq ft", "m²", 0.09290304),
        ("212 F", "°C", 100),
        ("-40°F", "°C", -40),
        ("68 degrees Fahrenheit", "°C", 20),
        ("20 ºC", "°C", 20),
        ("293.15 K", "°C", 20),
        ("9 F", "K", 5),
        ("1 Btu/h/ft2/F", "W/m²K", 5.678263),
        ("1 Btu/(h·ft²·°F)", "W/m²K", 5.678263),
        ("1 BTU/hr-ft^2-F", "W/m²K", 5.678263),
        ("U-1", "W/m²K", 5.678263),
        ("2 W m⁻² K⁻¹", "W/m²K", 2),
        ("R-10", "m²K/W", 1.761102),
        ("RSI 2.3", "m²K/W", 2.3),
        ("1 Btu in/h/ft2/F", "W/mK", 0.1442279),
        ("1 lb/ft3", "kg/m³", 16.01846),
        ("1 Btu/lb/F", "J/kgK", 4186.8),
        ("1000 cfm", "m³/s", 0.4719474),
        ("1 cfm/ft2", "m³/s/m²", 0.00508),
        ("10 L/s per person", "m³/s", 0.01),
        ("0.5 ACH", "1/h", 0.5),
        ("1 ton", "W", 3516.853),
        ("1,200,000 Btu/h", "W", 351685.3),
        ("1 W/ft2", "W/m²", 10.76391),
        ("100 fpm", "m/s", 0.508),
        ("18 months", "years", 1.5),
        ("77%", "", 0.77),
        ("3", "m", 3),
        ("1 nautical_mile", "m", 1852),
    ],
)
def test_text_is_converted(text, unit, expected):
    assert convert(text, unit) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "unit", "cause"),
    [
        ("5 kg", "m", "wrong kind"),
        ("1,500 m", "m", "could be 1500 or 1.500"),
        ("5 MBtu/h", "W", "more than one way"),
        ("9**9**9**9 m", "m", "not a unit"),
        ("1 m**999999", "m", "not a unit"),
        ("10² m", "m", "power of a number"),
        ("__import__('os')", "m", "not a number"),
        ("1e999 m", "m", "too large"),
        ("nan", "m", "not a number"),
        ("1/0 in", "m", "divides by zero"),
        ("1 " + "m/" * 50, "m", "at most 80"),
        ("5 blips", "m", "not a known unit"),
        ("5-6 m", "m", "not a unit"),
        ("5 ft 14 in", "m", "12 inches"),
        ("20 K m/ft", "°C", "not a temperature"),
    ],
)
def test_doubtful_text_is_refused(text, unit, cause):
    with pytest.raises(ValueError, match=cause):
        convert(text, unit)


def test_the_table_agrees_with_pint():
    from pint import UnitRegistry

    theirs = {"btu": "Btu_it", "mwh": "MWh", "kwh": "kWh", "mj": "MJ", "ton": "refrigeration_ton", "kpa": "kPa"}
    theirs |= {word: word for word in ("ft", "inch", "yard", "gallon", "imperial_gallon", "lb", "mph", "year", "therm")}
    registry = UnitRegistry()
    for word, name in theirs.items():
        assert WORDS[word].size == pytest.approx(registry.Quantity(1, name).to_base_units().magnitude, rel=1e-6), word


def test_prices_keep_their_unit():
    assert parse_price("1.20 per therm").per("kWh") == pytest.approx(1.2 / 29.30711)
    assert parse_price("$5/ft2").per("m2") == pytest.approx(53.81955)
    assert parse_price("12 per 1000 ft3").per("ft3") == pytest.approx(0.012)
    assert parse_price("0,15").per("kWh") == 0.15
    assert parse_price("3.5 per gallon").measures("m3")
    assert not parse_price("3.5 per gallon").measures("kWh")
    with pytest.raises(ValueError, match="not a price"):
        parse_price("15 cents per kWh")


def test_the_trades_units_do_not_load_pint():
    script = (
        "from solargain.scenario.measures import *; import sys; convert('R-13', 'm2K/W'); print('pint' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "False\n"


PIECES = [*"0123456789.,-+/ '\"%°^*()eE²$", " per ", "ft", "in", "m", "F", "K", "R-", "Btu", "pi", "degRe", "dB", "inf"]


@settings(max_examples=500)
@given(
    st.text(max_size=12) | st.lists(st.sampled_from(PIECES), max_size=8).map("".join), st.sampled_from(["m", "°C", ""])
)
def test_any_text_gives_a_finite_number_or_a_message(text, unit):
    for read in (lambda: convert(text, unit), lambda: convert(f"1 {text}", unit), lambda: parse_price(text).amount):
        try:
            assert math.isfinite(read())
        except ValueError as error:
            assert type(error) is ValueError
