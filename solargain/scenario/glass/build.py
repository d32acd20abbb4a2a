"""From a name in a catalogue to a pane, glazing, film or shade. Each raises InputError.

What a product's `notes` say is also added to the catalogue's warnings, once.
"""

from dataclasses import replace
from typing import Any, TypeVar

from solargain.scenario.base import Notes
from solargain.scenario.catalogue import Catalogue, Entry
from solargain.scenario.glass.schema import (
    FABRIC,
    GLASS,
    BandSpec,
    ControlSpec,
    EmissivitySpec,
    FilmSpec,
    GlazingSpec,
    LayerSpec,
    PaneSpec,
    ShadeSpec,
)
from solargain.windows.assembly import Gap
from solargain.windows.datasheets import SUM_TOLERANCE, Datasheet, Printed, film_from, with_shading_coefficient
from solargain.windows.labels import Label, from_label
from solargain.windows.products import Band, Control, Diffuser, Fabric, Film, Glazing, Pane, Shade, Slats
from solargain.windows.rating import REFERENCE_SHGC
from solargain.windows.spectra import read_pane

Product = TypeVar("Product", Glazing, Film, Shade)

REFERENCE_PANE = "clear-3"
GLARE_SUN = 50.0  # W/m² of direct sun
DRAPE_FULLNESS = 2.0


def pane(catalogue: Catalogue, name: str) -> Pane:
    return catalogue.build("panes", name, PaneSpec, _pane)


def glazing(catalogue: Catalogue, name: str) -> Glazing:
    return _warned(catalogue, catalogue.build("glazings", name, GlazingSpec, _glazing))


def film(catalogue: Catalogue, name: str) -> Film:
    return _warned(catalogue, catalogue.build("films", name, FilmSpec, _film))


def shade(catalogue: Catalogue, name: str) -> Shade:
    return _warned(catalogue, catalogue.build("shades", name, ShadeSpec, _shade))


def _warned(catalogue: Catalogue, product: Product) -> Product:
    catalogue.notes.warnings.extend(note for note in product.notes if note not in catalogue.notes.warnings)
    return product


def _trial(entry: Entry[Any]) -> Notes:
    """Empty notes at the entry's place, to gather its problems and raise them together."""
    return Notes(entry.notes.file, entry.notes.place)


def _pane(entry: Entry[PaneSpec]) -> Pane:
    spec = entry.spec
    made = _broadband_pane(entry) if spec.file is None else read_pane(entry.path(spec.file), entry.name)
    if spec.emissivity:
        faces = {f"emissivity_{face}": getattr(spec.emissivity, face) for face in spec.emissivity.model_fields_set}
        made = replace(made, **faces)
    lopsided = abs(made.solar.reflectance_front - made.solar.reflectance_back) > 0.01 + 1e-9
    seems_coated = made.coated if made.spectrum else lopsided or min(made.emissivity_front, made.emissivity_back) < 0.8
    return replace(
        made,
        thickness=spec.thickness or made.thickness,
        conductivity=spec.conductivity or made.conductivity,
        coated=seems_coated if spec.coated is None else spec.coated,
        heat_treated=spec.heat_treated,
    )


def _broadband_pane(entry: Entry[PaneSpec]) -> Pane:
    spec, trial = entry.spec, _trial(entry)
    solar, visible = (trial.attempt(_band, getattr(spec, key), trial.at(key)) for key in ("solar", "visible"))
    trial.check()
    assert solar and visible and spec.thickness
    made = Pane(entry.name, spec.thickness, solar, visible, uv_transmittance=spec.uv_transmittance)
    if spec.conductivity is None:
        entry.notes.default("conductivity", made.conductivity, "W/mK", GLASS.text)
    if spec.emissivity is None:
        entry.notes.at("emissivity").record(EmissivitySpec())
    return made


def _printed(spec: BandSpec | None) -> Printed:
    if spec is None:
        return Printed()
    front = spec.reflectance_front if spec.reflectance is None else spec.reflectance
    return Printed(spec.transmittance, front, spec.reflectance_back, spec.absorptance)


def _band(spec: BandSpec, notes: Notes) -> Band:
    given = _printed(spec).balanced()
    passed, front, back = given.transmittance, given.reflectance_front, given.reflectance_back
    if passed is None or front is None:
        raise notes.error("needs a transmittance and a reflectance")
    if back is None and spec.reflectance_front is not None:
        raise notes.error("needs reflectance_back too; write reflectance for a pane that is alike on both sides")
    if given.absorptance is not None and abs((total := passed + front + given.absorptance) - 1) > SUM_TOLERANCE:
        raise notes.error(f"transmittance, reflectance and absorptance add up to {total:.3g}, not 1")
    if passed + (back or 0) > 1 + 1e-9:
        raise notes.error("transmittance plus reflectance_back cannot be above 1")
    return Band(passed, front, front if back is None else back)


def _glazing(entry: Entry[GlazingSpec]) -> Glazing:
    spec = entry.spec
    if spec.layers is not None:
        made = _layered(entry, spec.layers)
    else:
        gain, doubts = _shgc(spec.shgc, spec.shading_coefficient)
        assert spec.u_factor and gain
        made = from_label(entry.name, Label(spec.u_factor, gain, spec.visible_transmittance, spec.panes))
        made = replace(made, notes=(*made.notes, *(f"glazing {entry.name}: {doubt}" for doubt in doubts)))
    if spec.heat_treated is None:
        return made
    return replace(made, panes=tuple(replace(each, heat_treated=spec.heat_treated) for each in made.panes))


def _layered(entry: Entry[GlazingSpec], layers: list[LayerSpec]) -> Glazing:
    trial, panes, gaps = _trial(entry), [], []
    for index, layer in enumerate(layers):
        if layer.gas and layer.thickness:
            total = sum(layer.gas.values())
            gaps.append(Gap(layer.thickness, tuple((gas, share / total) for gas, share in layer.gas.items() if share)))
        elif found := trial.at("layers", index).at("pane").attempt(pane, entry.catalogue, layer.pane):
            panes.append(found.flipped() if layer.flip else found)
    trial.check()
    notes = dict.fromkeys(note for each in panes for note in each.notes)
    return Glazing(entry.name, tuple(panes), tuple(gaps), notes=tuple(notes))


def _shgc(shgc: float | None, coefficient: float | None, tser: float | None = None) -> tuple[float | None, list[str]]:
    """The first that is given of three ways to print one figure, and a note for each other that disagrees."""
    ways = {
        "shgc": shgc,
        "tser": tser and 1 - tser,
        "shading_coefficient": coefficient and coefficient * REFERENCE_SHGC,
    }
    given = [(key, value) for key, value in ways.items() if value is not None]
    if not given:
        return None, []
    used, gain = given[0]
    return gain, [
        f"its figures contradict each other: its {key} means an SHGC of {value:.2f}, and its {used} one of "
        f"{gain:.2f}; the {used} comes first"
        for key, value in given
        if abs(value - gain) > SUM_TOLERANCE
    ]


def _reference_pane(entry: Entry[Any], name: str | None) -> Pane:
    """The built-in clear 3 mm pane, unless another is named."""
    if name is None:
        entry.notes.default("measured_on", REFERENCE_PANE, "", "An assumption: the usual pane of a datasheet")
        return pane(replace(entry.catalogue, own=None, libraries=()), REFERENCE_PANE)
    trial = _trial(entry)
    found = trial.at("measured_on").attempt(pane, entry.catalogue, name)
    trial.check()
    assert found
    return found


def _film(entry: Entry[FilmSpec]) -> Film:
    spec = entry.spec
    gain, notes = _shgc(spec.shgc, spec.shading_coefficient, spec.tser)
    if spec.measured_on is None:
        notes.append("its datasheet was assumed to be for clear 3 mm glass; `measured_on` names another pane")
    sheet = Datasheet(
        _reference_pane(entry, spec.measured_on),
        spec.side,
        _printed(spec.solar),
        _printed(spec.visible),
        spec.emissivity,
        spec.u_factor,
        gain,
        spec.uv_transmittance if spec.uv_rejected is None else 1 - spec.uv_rejected,
    )
    made = film_from(entry.name, sheet)
    return replace(made, notes=(*(f"film {entry.name}: {note}" for note in notes), *made.notes))


def _shade(entry: Entry[ShadeSpec]) -> Shade:
    spec = entry.spec
    solar, visible = (
        Diffuser(cloth.transmittance, cloth.reflectance) if cloth else Diffuser(0, 0)
        for cloth in (spec.solar, spec.visible or spec.solar)
    )
    made = Shade(
        entry.name,
        spec.position,
        solar,
        visible,
        emissivity=spec.emissivity,
        infrared_transmittance=spec.infrared_transmittance,
        gap=spec.gap,
        open_edges=spec.open_edges,
        control=_control(spec.control or ControlSpec(), entry.notes.at("control")),
    )
    if spec.shading_coefficient is not None:
        return with_shading_coefficient(made, spec.shading_coefficient, _reference_pane(entry, spec.measured_on))
    notes = () if spec.visible else (f"shade {entry.name}: its visible figures were assumed to equal its solar ones",)
    return replace(made, form=_form(spec, entry.notes), notes=notes)


def _form(spec: ShadeSpec, notes: Notes) -> Fabric | Slats:
    def value(key: str, default: float, unit: str, source: str) -> float:
        written: float | None = getattr(spec, key)
        return notes.default(key, default, unit, source) if written is None else written

    if spec.type == "venetian":
        usual = Slats()
        width = value("slat_width", usual.width, "m", FABRIC.text)
        spacing = value("slat_spacing", width * usual.spacing / usual.width, "m", FABRIC.text)
        return Slats(value("slat_angle", usual.angle, "°", FABRIC.text), width, spacing)
    fullness = value("fullness", DRAPE_FULLNESS, "", "An assumption: double width") if spec.type == "drape" else 1.0
    return Fabric(spec.openness or 0.0, fullness)


def _control(spec: ControlSpec, notes: Notes) -> Control:
    manual_above = spec.manual_above
    if spec.manual and manual_above is None:
        manual_above = notes.default("manual_above", GLARE_SUN, "W/m²", "An assumption: enough direct sun to dazzle")
    return Control(spec.close_above, manual_above, spec.hours, spec.night, spec.months)
