import csv
import json
import re
from datetime import datetime
from html.parser import HTMLParser

import openpyxl
import pytest
from studies import FORMULA, HOSTILE, LOGO, MATHS, SCRIPT, SHAPES, office, save, study

from solargain.weather.read import bundled_path

HEADLINES = {
    "pays": "Choose Film",
    "does-not-pay": "Film does not pay for itself",
    "none-pays": "No option pays for itself",
    "raises-bills": "It raises the bills",
    "no-costs": "Compare your quotes with the break-even price",
    "some-costs": "No cost was given for Unquoted",
    "no-prices": "this study cannot say what pays",
    "no-options": "nothing to compare it with",
    "no-windows": "nothing to compare it with",
    "unconditioned": "there is no bill to cut",
    "nobody": "there is no comfort to judge",
    "equal-comfort": "Yearly saving at equal comfort",
}


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self._pieces = [], []
        self.feed(path.read_text(encoding="utf-8"))
        self.text = " ".join(" ".join(self._pieces).split())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        if self.lasttag != "style":
            self._pieces.append(data)

    def values(self, *names):
        return [value for _, attributes in self.tags for name, value in attributes.items() if name in names]


@pytest.fixture
def report(cli, tmp_path):
    def run(document, *flags):
        done = cli("run", save(document, tmp_path), "--out", tmp_path / "out", *flags)
        assert done.returncode == 0, done.stderr
        return Page(tmp_path / "out" / "report.html")

    return run


@pytest.mark.parametrize("shape", SHAPES)
def test_each_shape_of_study_gets_its_answer_on_a_whole_page(report, shape):
    page = report(SHAPES[shape])
    assert HEADLINES[shape] in page.text
    assert not re.search(r"\b(nan|inf|None(?! was))\b|[{}]", page.text)
    ids = page.values("id")
    assert len(ids) == len(set(ids))
    links = page.values("src", "href", "xlink:href")
    assert all(link.startswith("data:") or link.removeprefix("#") in ids for link in links)
    charts = sum(tag == "svg" for tag, _ in page.tags)
    assert charts == sum(each.get("role") == "img" and bool(each["aria-label"]) for _, each in page.tags) > 0


def test_the_first_screen_has_the_figures_of_the_summary(report, tmp_path):
    first_screen = report(study()).text.partition("The options side by side")[0]
    option = json.loads((tmp_path / "out" / "summary.json").read_text())["options"][1]
    assert "Cost $216 " in first_screen  # 4 × 1.8 m² at 30
    saving, payback = re.search(r"Yearly saving \$(\d+).* Payback ([\d.]+) years Likely", first_screen).groups()
    assert float(saving) == pytest.approx(option["annual_saving"], rel=0.05)
    assert float(payback) == pytest.approx(216 / option["annual_saving"], abs=0.05)
    assert "Weather repaired" not in first_screen


def test_an_uncooled_room_shows_no_cooling_and_a_hot_day_with_people_in_it(report):
    weekends = {"weekday": 0, "weekend": 1}
    text = report(study(rooms=[office(cooling_setpoint="off", occupancy=weekends)], prices=None)).text
    assert "No cooling is used" in text
    assert "Cooling load" not in text
    assert "Peak cooling" not in text
    hot_day = re.search(r"At the seat on (\d+ \w+)", text)[1]
    assert datetime.strptime(f"{hot_day} 2018", "%d %B %Y").weekday() >= 5


def test_a_mix_shows_its_rebate_and_the_lives_of_its_parts(report):
    changes = [
        {"film": "exterior-silver-20", "cost": 2000, "rebate": 300, "life": 7},
        {"overhang": {"depth": 0.3}, "cost": 50, "life": 30},
    ]
    text = report(study(options=[{"name": "Both", "changes": changes}])).text
    assert "less a $300 rebate" in text
    assert "but lasts 7 to 30 years" in text


def test_repaired_weather_is_said_on_the_first_screen_and_in_the_basis(report, tmp_path):
    lines = bundled_path("greensboro").read_text().splitlines()
    cells = lines[100].split(",")
    cells[lines[1].split(",").index("Dry-bulb (C)")] = "-9900"
    (tmp_path / "gap.csv").write_text("\n".join([*lines[:100], ",".join(cells), *lines[101:]]))
    first_screen, _, rest = report(study(site={"weather": "gap.csv"})).text.partition("The options side by side")
    assert "Weather repaired" in first_screen and "air temperature is missing in 1 hour" in rest


def test_spanish_in_inch_pound_units_with_a_logo(report, tmp_path):
    (tmp_path / "logo.svg").write_text(LOGO)
    page = report(study(), "--language", "es", "--units", "ip", "--logo", tmp_path / "logo.svg", "--client", "Peña")
    assert page.values("lang")[0] == "es" and "Elija Film" in page.text and "Peña" in page.text
    assert "77,5 ft²" in page.text  # 7.2 m²
    assert not re.search(r"\d (°C|m²|kg)", page.text.partition("Datos de entrada")[0])
    assert any(link.startswith("data:image/svg+xml") for link in page.values("src"))


def test_the_comfort_report_has_no_money(report):
    page = report(study(), "--report", "comfort")
    assert [each["id"] for tag, each in page.tags if tag == "section"] == ["summary", "comfort", "basis"]
    assert "Best for comfort: Film" in page.text and "$" not in page.text


def test_names_stay_text_in_the_page_the_workbook_and_the_csv(report, tmp_path):
    page, names = report(HOSTILE), (SCRIPT, FORMULA, MATHS)
    assert all(name in page.text for name in names)
    assert not any(tag == "script" or "onload" in attributes for tag, attributes in page.tags)

    book = openpyxl.load_workbook(tmp_path / "out" / "results.xlsx")
    assert [cell.value for cell in book["Summary"]["A"]] == ["option", "baseline", *names]
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)

    with (tmp_path / "out" / "hourly.csv").open(encoding="utf-8", newline="") as file:
        assert {row[1] for row in csv.reader(file)} == {"option", "baseline", SCRIPT, f"'{FORMULA}", MATHS}


def test_the_workbooks_tables_add_up(report, tmp_path):
    report(study())
    book = openpyxl.load_workbook(tmp_path / "out" / "results.xlsx")

    def of_film(sheet, column):
        headings, *rows = book[sheet].values
        return sum(row[headings.index(column)] for row in rows if row[0] == "Film")

    for sheet, part, whole in [
        ("Monthly", "cooling_kwh", "cooling_kwh"),
        ("Monthly", "energy_cost", "energy_cost"),
        ("Rooms", "cooling_kwh_each", "cooling_kwh"),
        ("Windows", "solar_transmitted_kwh", "solar_transmitted_kwh"),
        ("Cash flow", "discounted", "npv"),
    ]:
        assert of_film(sheet, part) == pytest.approx(of_film("Summary", whole))
