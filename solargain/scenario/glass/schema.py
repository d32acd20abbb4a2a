"""The tables of `[panes]`, `[glazings]`, `[films]` and `[shades]`."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from solargain.physics.gas_properties import GASES
from solargain.scenario.base import AnyCase, EntrySpec, Source, Spec
from solargain.scenario.money.values import Hours, Months
from solargain.scenario.names import quoted, suggestion
from solargain.scenario.units import Fraction, Unit
from solargain.windows.assembly import MAX_PANES
from solargain.windows.products import GLASS_EMISSIVITY

ROUNDING = 1e-9
GLASS = Source("Uncoated soda-lime glass (IGDB)")
FABRIC = Source("EnergyPlus data sets WindowShadeMaterials and WindowBlindMaterials")

Emissivity = Annotated[float, Unit("", 0.001, 1, slip="%")]
Gain = Annotated[float, Unit("", 0.01, 0.95, slip="%")]
ShadingCoefficient = Annotated[float, Unit("", 0.01, 1.09, slip="%")]
WindowU = Annotated[float, Unit("W/m²K", 0.3, 8, slip="Btu/h/ft2/F")]
FilmU = Annotated[float, Unit("W/m²K", 2, 8, slip="Btu/h/ft2/F")]
SlatLength = Annotated[float, Unit("m", 0.005, 0.6, slip="mm,in")]
Sun = Annotated[float, Unit("W/m²", 0, 1400)]
Position = Annotated[Literal["inside", "outside"], AnyCase]


def _given(spec: Spec, *keys: str) -> list[str]:
    return [key for key in keys if key in spec.model_fields_set and getattr(spec, key) is not None]


def _refuse(spec: Spec, reason: str, *keys: str) -> None:
    if given := _given(spec, *keys):
        raise ValueError(f"{reason}, so it cannot have {' or '.join(given)}")


def _check_sum(spec: Spec, first: str, *others: str) -> None:
    for other in others:
        total = (getattr(spec, first) or 0) + (getattr(spec, other) or 0)
        if total > 1 + ROUNDING:
            raise ValueError(f"{first} plus {other} is {total:.3g}, and cannot be above 1")


class BandSpec(Spec):
    transmittance: Fraction | None = None
    reflectance: Fraction | None = Field(None, description="Of a pane, both sides; of a film, seen from outdoors.")
    reflectance_front: Fraction | None = None
    reflectance_back: Fraction | None = None
    absorptance: Fraction | None = Field(None, description="Of light from outdoors.")

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.reflectance is not None:
            _refuse(self, "has a reflectance", "reflectance_front")
        _check_sum(self, "transmittance", "reflectance", "reflectance_front", "reflectance_back")
        if self.transmittance is None:
            _check_sum(self, "absorptance", "reflectance", "reflectance_front")
        elif not _given(self, "reflectance", "reflectance_front"):
            _check_sum(self, "transmittance", "absorptance")
        return self


class EmissivitySpec(Spec):
    front: Annotated[Emissivity, GLASS] = GLASS_EMISSIVITY
    back: Annotated[Emissivity, GLASS] = GLASS_EMISSIVITY


def _both_faces(written: Any) -> Any:
    return written if isinstance(written, Mapping | Spec) else {"front": written, "back": written}


class PaneSpec(EntrySpec):
    file: str | None = Field(None, description="Spectral data in the text format of LBNL Optics and the IGDB.")
    thickness: Annotated[float, Unit("m", 1e-5, 0.1, slip="mm,in")] | None = None
    conductivity: Annotated[float, Unit("W/mK", 0.005, 10)] | None = None
    solar: BandSpec | None = None
    visible: BandSpec | None = None
    emissivity: Annotated[EmissivitySpec | None, BeforeValidator(_both_faces)] = None
    uv_transmittance: Fraction | None = None
    coated: bool | None = Field(None, description="Decides its behaviour at oblique angles; found from its figures.")
    heat_treated: bool = Field(False, description="Tempered or heat-strengthened.")

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if self.file is not None:
            _refuse(self, "takes its optics from a file", "solar", "visible", "uv_transmittance")
        elif missing := [key for key in ("thickness", "solar", "visible") if getattr(self, key) is None]:
            raise ValueError(f"needs {' and '.join(missing)}, or else a spectral file")
        return self


def _gas_shares(written: Any) -> Any:
    shares = {written: 1.0} if isinstance(written, str) else written
    if not isinstance(shares, Mapping):
        raise ValueError('must be a gas, such as "argon", or a mixture, such as { argon = 0.9, air = 0.1 }')
    for gas in shares:
        if str(gas).strip().lower() not in GASES:
            hint = suggestion(str(gas), list(GASES)) or f"; the gases are {', '.join(GASES)}"
            raise ValueError(f"unknown gas {quoted(str(gas))}{hint}")
    return {str(gas).strip().lower(): share for gas, share in shares.items()}


class LayerSpec(Spec):
    pane: str | None = None
    flip: bool | None = Field(None, description="Turns the pane round, so that its front faces the room.")
    gas: Annotated[dict[str, Fraction] | None, BeforeValidator(_gas_shares)] = None
    thickness: Annotated[float, Unit("m", 0.001, 0.3, slip="mm,in")] | None = None

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if self.pane is not None:
            _refuse(self, "is a pane", "gas", "thickness")
        elif self.gas is None or self.thickness is None:
            raise ValueError("needs a pane, or else a gas and its thickness")
        elif abs((total := sum(self.gas.values())) - 1) > 0.005:
            raise ValueError(f"the shares of its gases add up to {total:.3g}, not 1")
        else:
            _refuse(self, "is a gap", "flip")
        return self


class GlazingSpec(EntrySpec):
    layers: list[LayerSpec] | None = Field(None, description="Panes and gaps in turn, from outside to inside.")
    u_factor: WindowU | None = None
    shgc: Gain | None = None
    shading_coefficient: ShadingCoefficient | None = None
    visible_transmittance: Annotated[float, Unit("", 0, 0.98, slip="%")] | None = None
    panes: Annotated[int, Field(ge=1, le=MAX_PANES)] | None = Field(None, description="Of a label, if known.")
    heat_treated: bool | None = Field(None, description="Says it of every pane.")

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if self.layers is None:
            if self.u_factor is None or not _given(self, "shgc", "shading_coefficient"):
                raise ValueError("needs layers, or else a u_factor and an shgc or shading_coefficient")
            return self
        _refuse(self, "has layers", "u_factor", "shgc", "shading_coefficient", "visible_transmittance", "panes")
        kinds = [layer.pane is not None for layer in self.layers]
        if kinds != [True] + [False, True] * (len(kinds) // 2):
            raise ValueError("its layers must start and end with a pane, with one gap between each two")
        if sum(kinds) > MAX_PANES:
            raise ValueError(f"has {sum(kinds)} panes, and the limit is {MAX_PANES}")
        return self


class FilmSpec(EntrySpec):
    measured_on: str | None = Field(None, description="The pane of the datasheet.")
    side: Annotated[Position, Source("Most films go inside")] = "inside"
    solar: BandSpec | None = None
    visible: BandSpec
    emissivity: Emissivity | None = Field(None, description="Of the exposed face.")
    u_factor: FilmU | None = Field(None, description="On its pane, in winter; stands in for the emissivity.")
    shgc: Gain | None = None
    shading_coefficient: ShadingCoefficient | None = None
    tser: Annotated[float, Unit("", 0.05, 0.99, slip="%")] | None = Field(None, description="1 - SHGC.")
    uv_transmittance: Fraction | None = None
    uv_rejected: Fraction | None = None

    @model_validator(mode="after")
    def _one_figure(self) -> Self:
        if self.uv_transmittance is not None:
            _refuse(self, "has a uv_transmittance", "uv_rejected")
        return self


class ClothSpec(Spec):
    transmittance: Fraction
    reflectance: Fraction

    @model_validator(mode="after")
    def _possible(self) -> Self:
        _check_sum(self, "transmittance", "reflectance")
        return self


class ControlSpec(Spec):
    close_above: Sun | None = Field(None, description="Down while all the sun on the window exceeds this.")
    manual: bool = Field(False, description="Pulled down when direct sun comes in, and left for the day.")
    manual_above: Sun | None = Field(None, description="The direct sun at which an occupant pulls it.")
    night: bool = Field(False, description="Down from sunset to sunrise.")
    months: Months | None = Field(None, description='Up in all other months; such as "may-sep".')
    hours: Hours | None = Field(None, description='Such as "12-18", for noon to 18:00 by the clock.')


def _named_control(written: Any) -> Any:
    if not isinstance(written, str):
        return written
    named = {"always": {}, "manual": {"manual": True}, "night": {"night": True}}
    if (control := named.get(written.strip().lower())) is None:
        raise ValueError('must be "always", "manual", "night" or a table, such as { close_above = 200 }')
    return control


class ShadeSpec(EntrySpec):
    type: Annotated[Literal["roller", "drape", "venetian"], AnyCase, Source("The plainest shade")] = "roller"
    position: Annotated[Position, Source("Most shades hang inside")] = "inside"
    solar: ClothSpec | None = Field(None, description="Of the flat cloth with its holes, or of one slat.")
    visible: ClothSpec | None = None
    shading_coefficient: ShadingCoefficient | None = Field(None, description="Of the shade and its pane together.")
    measured_on: str | None = Field(None, description="The pane of the shading coefficient.")
    openness: Annotated[float, Unit("", 0, 0.95, slip="%")] | None = None
    fullness: Annotated[float, Unit("", 1, 4)] | None = Field(None, description="A drape's cloth over its width.")
    slat_angle: Annotated[float, Unit("°", -90, 90)] | None = Field(None, description="Outdoor edge down from level.")
    slat_width: SlatLength | None = None
    slat_spacing: SlatLength | None = None
    emissivity: Annotated[Emissivity, FABRIC] = 0.9
    infrared_transmittance: Annotated[Fraction, FABRIC] = 0.0
    gap: Annotated[float, Unit("m", 0.002, 1, slip="mm,cm,in"), FABRIC] = 0.05
    open_edges: Annotated[Fraction, Source("A shade that hangs free")] = 1.0
    control: Annotated[ControlSpec | None, BeforeValidator(_named_control)] = None

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        slats = ("slat_angle", "slat_width", "slat_spacing")
        foreign = {"roller": ("fullness", *slats), "drape": slats, "venetian": ("openness", "fullness")}
        _refuse(self, f"is a {self.type}", *foreign[self.type])
        _check_sum(self, "emissivity", "infrared_transmittance")
        if self.shading_coefficient is not None:
            _refuse(self, "is given by its shading_coefficient", "solar", "visible", "openness", "fullness", *slats)
        elif self.solar is None:
            raise ValueError("needs solar figures, or else a shading_coefficient")
        else:
            _refuse(self, "has solar figures of its own", "measured_on")
        for kind, cloth in (("solar", self.solar), ("visible", self.visible)):
            if cloth and self.openness and cloth.transmittance < self.openness:
                raise ValueError(f"its {kind} transmittance includes its holes, so it cannot be below its openness")
        return self
