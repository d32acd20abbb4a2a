import json
import re

import pytest

from solargain.report.units import AREA, ENERGY, TEMPERATURE
from solargain.report.words import Words, phrases
from solargain.scenario.schema import json_schema

OPEN_TABLES = ("key.", "word.")  # where a missing entry leaves the scenario's own word


def plain(text):
    return text.replace("\u00a0", " ").replace("\u202f", " ").replace("−", "-")


def test_both_languages_have_the_same_phrases_and_placeholders():
    english, spanish = (
        {
            key: sorted(re.findall(r"{\w+}", text))
            for key, text in phrases(code).items()
            if not key.startswith(OPEN_TABLES)
        }
        for code in ("en", "es")
    )
    assert english == spanish


def test_spanish_names_every_key_of_a_scenario():
    keys = set()
    json.loads(json.dumps(json_schema()), object_hook=lambda table: keys.update(table.get("properties", ())) or table)
    assert len(keys) > 100
    unlisted = {"format", "report", "units", "language", "client", "author", "logo"}
    unlisted |= {"description", "source", "libraries"}
    assert [key for key in keys - unlisted if not any(map(Words("es").knows, (f"key.{key}", f"group.{key}")))] == []


@pytest.mark.parametrize(
    ("language", "currency", "value", "text"),
    [
        ("en", "USD", 1234.5, "$1,200"),
        ("en", "USD", -83.4, "-$83"),
        ("en", "USD", -0.2, "$0"),
        ("en", "CHF", 996, "1,000 CHF"),
        ("es", "EUR", 12345, "12 000 €"),
    ],
)
def test_a_saving_has_two_figures(language, currency, value, text):
    assert plain(Words(language, "si", currency).money(value)) == text


def test_a_quoted_price_is_not_rounded():
    assert Words("en", "si", "USD").price(12345) == "$12,345"


def test_inch_pound_units():
    say = Words("en", "ip", "USD")
    assert plain(say.amount(373.15, TEMPERATURE)) == "212 °F"
    assert plain(say.amount(100, AREA)) == "1,080 ft²"
    assert plain(say.amount(1000, ENERGY)) == "3,410 kBtu"
    assert say.per_area(5.5 / 0.3048**2) == "$5.50/ft²"


def test_paybacks_and_chances_claim_no_more_than_is_known():
    say = Words()
    assert [plain(say.payback(years)) for years in (6.54, 23.4, 1e4, None)] == [
        "6.5 years",
        "23 years",
        "over 100 years",
        "never",
    ]
    assert [plain(say.chance(share)) for share in (0, 0.62, 1)] == ["< 5%", "60%", "> 95%"]


@pytest.mark.parametrize(
    ("months", "text"),
    [
        ((1, 2, 3, 11, 12), "November to March"),
        ((6, 7), "June and July"),
        ((1, 4, 5, 6), "January and April to June"),
        (tuple(range(1, 13)), "January to December"),
    ],
)
def test_months_are_given_as_runs(months, text):
    assert Words().months(months) == text
