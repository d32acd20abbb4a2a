"""`[panes]`, `[glazings]`, `[films]` and `[shades]` as users write them, and the built-in ones."""

import csv

import pytest

from solargain.errors import InputError
from solargain.scenario.catalogue import Catalogue, load_catalogue
from solargain.scenario.glass import build
from solargain.windows.products import Control, Fabric, Glazing, Slats
from solargain.windows.rating import rate

BUILDERS = {"panes": build.pane, "glazings": build.glazing, "films": build.film, "shades": build.shade}
OPTICS = "solar = { transmittance = 0.4, reflectance = 0.1 }\nvisible = { transmittance = 0.5, reflectance = 0.1 }\n"
CLEAR, AIR = '{ pane = "clear-3" }', '{ gas = "air", thickness = 0.012 }'


@pytest.fixture
def made(tmp_path):
    def entry(section, text):
        (tmp_path / "glass.toml").write_text(f"[{section}.x]\n{text}", encoding="utf-8")
        return BUILDERS[section](load_catalogue(tmp_path / "glass.toml"), "x")

    return entry


@pytest.mark.parametrize("section", BUILDERS)
def test_every_built_in_entry_works_by_name_and_names_its_source(section):
    catalogue = Catalogue()
    assert len(catalogue.names(section)) > 15
    for name in catalogue.names(section):
        product = BUILDERS[section](catalogue, name)
        table = catalogue.locate(section, name)[2]
        assert table["source"]
        assert table["description"]
        assert not product.notes
        if section == "shades":
            assert 0 < rate(build.glazing(catalogue, "double-clear-6"), None, product).shgc < 0.7


@pytest.mark.parametrize(
    ("name", "coefficient"),
    [
        ("single-clear-3", 1.0),
        ("single-clear-6", 0.95),
        ("single-clear-10", 0.92),
        ("single-clear-13", 0.88),
        ("single-bronze-3", 0.85),
        ("single-bronze-6", 0.73),
        ("single-bronze-10", 0.64),
        ("single-bronze-13", 0.58),
        ("double-clear-3", 0.88),
        ("double-clear-6", 0.82),
        ("double-bronze-6", 0.58),
    ],
)
def test_the_textbook_s_glass_is_built_in(name, coefficient):
    """Çengel, Heat and Mass Transfer (2007), from the ASHRAE Handbook of 1993, whose glass differs a little."""
    assert rate(build.glazing(Catalogue(), name)).shading_coefficient == pytest.approx(coefficient, abs=0.05)


@pytest.mark.reference
def test_each_class_of_film_is_built_in(reference):
    catalogue = Catalogue()
    with (reference / "glazing" / "film-classes.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            film = build.film(catalogue, row["class"])
            gain = rate(Glazing("own", (film.measured_on,)), film).shgc
            assert float(row["computed_shgc_min"]) - 0.01 <= gain <= float(row["computed_shgc_max"]) + 0.01


def test_a_user_s_pane_does_not_alter_built_in_entries(tmp_path):
    (tmp_path / "glass.toml").write_text(f"[panes.clear-3]\nthickness = 0.003\n{OPTICS}")
    catalogue = load_catalogue(tmp_path / "glass.toml")
    assert build.film(catalogue, "silver-20") == build.film(Catalogue(), "silver-20")
    assert build.glazing(catalogue, "single-clear-3") == build.glazing(Catalogue(), "single-clear-3")


def test_a_datasheet_as_printed(made):
    film = made(
        "films",
        'solar = { transmittance = "12%", reflectance = "53%", absorptance = "35%" }\n'
        'visible = { transmittance = "17%", reflectance = "58%" }\n'
        'tser = "78%"\nshading_coefficient = 0.25\nu_factor = "0.945 Btu/h/ft2/F"\nuv_rejected = "99%"',
    )
    assert (*film.solar[:2], film.emissivity, film.uv_transmittance) == pytest.approx(
        (0.12, 0.53, 0.66, 0.01), abs=0.005
    )
    assert len(film.notes) == 4
    assert not any("contradict" in note for note in film.notes)


def test_a_tser_that_contradicts_the_shading_coefficient_is_pointed_out(made):
    film = made("films", "visible = { transmittance = 0.3 }\ntser = 0.6\nshading_coefficient = 0.3")
    assert any("shading_coefficient means an SHGC of 0.26" in note for note in film.notes)


def test_a_label_by_shading_coefficient(made):
    glazing = made("glazings", "u_factor = 2.7\nshading_coefficient = 0.8\npanes = 2\nheat_treated = true")
    assert rate(glazing).shgc == pytest.approx(0.696, abs=0.001)
    assert [pane.heat_treated for pane in glazing.panes] == [True, True]


def test_layers_flip_and_mix(made):
    gap = '{ gas = { Argon = "90%", air = 0.1 }, thickness = "0.5 in" }'
    glazing = made("glazings", f'layers = [{CLEAR}, {gap}, {{ pane = "low-e-hard-6", flip = true }}]')
    assert glazing.gaps[0].thickness == pytest.approx(0.0127)
    assert dict(glazing.gaps[0].gases) == pytest.approx({"argon": 0.9, "air": 0.1})
    assert (glazing.panes[1].emissivity_front, glazing.panes[1].coated) == (0.157, True)


def test_shades_take_their_form_from_their_type(made):
    assert made("shades", f'type = "drape"\nopenness = "10%"\n{OPTICS}').form == Fabric(0.1, 2)
    assert made("shades", f'type = "venetian"\nslat_angle = 0\nslat_width = 0.1\n{OPTICS}').form == Slats(
        0, 0.1, pytest.approx(0.075)
    )
    assert "estimate" in made("shades", 'type = "venetian"\nshading_coefficient = 0.55').notes[0]


@pytest.mark.parametrize(
    ("written", "control"),
    [
        ('"always"', Control()),
        ('"Manual"', Control(manual_above=50)),
        ("{ close_above = 0, night = true }", Control(close_above=0, night=True)),
        ('{ months = "11-2", hours = "22-2" }', Control(months=(1, 2, 11, 12), hours=(0, 1, 22, 23))),
        ('{ months = [6], hours = "0-24" }', Control(months=(6,), hours=tuple(range(24)))),
    ],
)
def test_controls_as_written(made, written, control):
    assert made("shades", f"{OPTICS}control = {written}").control == control


@pytest.mark.parametrize(
    ("section", "text", "words"),
    [
        ("panes", f"thickness = 6\n{OPTICS}", 'did you mean "6 mm"'),
        ("panes", f"thickness = 0.006\n{OPTICS}".replace("0.4", "77"), 'did you mean "77%"'),
        ("panes", f"thickness = 0.006\n{OPTICS}".replace("0.4", "0.95"), "cannot be above 1"),
        ("panes", f"thickness = 0.006\n{OPTICS}".replace("0.4", "nan"), "finite"),
        ("panes", f"thickness = 0.006\n{OPTICS}".replace("reflectance", "reflectance_front"), "reflectance_back too"),
        ("panes", "thickness = 0.006", "needs solar and visible"),
        ("panes", 'file = "absent.dat"', "no such file"),
        ("glazings", f"layers = [{CLEAR}, {CLEAR}]", "one gap between"),
        ("glazings", "layers = []", "start and end with a pane"),
        ("glazings", f"layers = [{f'{CLEAR}, {AIR}, ' * 4}{CLEAR}]", "limit is 4"),
        ("glazings", 'layers = [{ pane = "claer-3" }]', r"layers\[.\].pane: unknown pane.*clear-3"),
        ("glazings", f"layers = [{CLEAR}, {AIR.replace('air', 'argone')}, {CLEAR}]", "unknown gas.*argon"),
        ("glazings", f"layers = [{CLEAR}, {{ gas = {{ argon = 0.9 }}, thickness = 0.01 }}, {CLEAR}]", "add up to 0.9"),
        ("glazings", f"layers = [{CLEAR}]\nshgc = 0.5", "cannot have shgc"),
        ("glazings", "u_factor = 2.7", "needs layers"),
        ("glazings", "u_factor = 0.28\nshgc = 0.3", "Btu"),
        ("films", f'{OPTICS}measured_on = "nothing"', "measured_on: unknown pane"),
        ("films", f"{OPTICS}u_factor = 1.04", "Btu"),
        ("films", "visible = { reflectance = 0.2 }\nshgc = 0.4", "needs its visible transmittance"),
        ("shades", f"{OPTICS}openness = 0.45", "below its openness"),
        ("shades", f"{OPTICS}slat_angle = 30", "is a roller"),
        ("shades", f"{OPTICS}infrared_transmittance = 0.3", "cannot be above 1"),
        ("shades", f'{OPTICS}control = {{ months = "0-13" }}', "not a month"),
        ("shades", f'{OPTICS}control = "sometimes"', "always"),
    ],
)
def test_bad_entries_are_refused_with_their_place(made, section, text, words):
    with pytest.raises(InputError, match=words) as refusal:
        made(section, text)
    assert all(problem.file for problem in refusal.value.problems)
