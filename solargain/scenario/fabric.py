"""Constructions, their finishes, and window frames."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from solargain.room.model import Construction, Finish, Layer
from solargain.scenario.base import UNLISTED, EntrySpec, Name, NameOr, Source, Spec, about
from solargain.scenario.catalogue import Catalogue, Entry
from solargain.scenario.units import Fraction, Unit
from solargain.windows.assembly import Frame

MAX_LAYERS = 20
USUAL_FINISH = Source("The figure of ASHRAE Standard 140's test rooms")


class FinishSpec(EntrySpec):
    """The face of a wall, roof or floor."""

    solar_absorptance: Annotated[Fraction, USUAL_FINISH, about("Share of the sun that it absorbs.")] = 0.6
    emissivity: Annotated[float, Unit("", 0.01, 1, slip="%"), USUAL_FINISH, about("For long-wave radiation.")] = 0.9


class MaterialSpec(Spec):
    """A material, or a resistance with no mass."""

    name: Annotated[Name, UNLISTED] = ""
    thickness: Annotated[float, Unit("m", 1e-5, 2, slip="mm,in")] | None = None
    conductivity: Annotated[float, Unit("W/mK", 0.001, 500)] | None = None
    density: Annotated[float, Unit("kg/m³", 0, 25_000)] | None = None
    specific_heat: Annotated[float, Unit("J/kgK", 100, 20_000, slip="kJ/kgK,Btu/lb/F")] | None = None
    resistance: Annotated[float, Unit("m²K/W", 1e-4, 1000), about('In place of conductivity; or "R-13".')] | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        missing = [key for key in ("thickness", "density", "specific_heat") if getattr(self, key) is None]
        if (self.conductivity is None) == (self.resistance is None):
            raise ValueError("needs either conductivity or resistance, and not both")
        massless = self.resistance is not None and self.density is None and self.specific_heat is None
        if missing and not massless:
            raise ValueError(f"needs {' and '.join(missing)}; a layer with no mass has a resistance alone")
        return self

    def layer(self) -> Layer:
        thickness = self.thickness or 0.0
        resistance = thickness / self.conductivity if self.conductivity else self.resistance or 0.0
        return Layer(resistance, thickness * (self.density or 0.0) * (self.specific_heat or 0.0))


class ConstructionSpec(EntrySpec):
    """A wall, roof or floor."""

    layers: Annotated[list[MaterialSpec], Field(min_length=1, max_length=MAX_LAYERS), about("From outside to inside.")]
    outside: NameOr[FinishSpec] = Field(default_factory=FinishSpec, description="A finish: a name or a table.")
    inside: NameOr[FinishSpec] = Field(default_factory=FinishSpec, description="A finish: a name or a table.")


class FrameSpec(EntrySpec):
    """The part of a window that is not glass."""

    share: Annotated[float, Unit("", most=0.9, above=0, slip="%"), about("Of the window's area.")]
    u_factor: Annotated[float, Unit("W/m²K", 0.1, 20), about("Of the frame alone, surface films included.")]
    absorptance: Annotated[Fraction, Source("An assumption: a middling colour"), about("For the sun.")] = 0.5


def construction(catalogue: Catalogue, name: str) -> Construction:
    return catalogue.build("constructions", name, ConstructionSpec, _construction)


def finish(catalogue: Catalogue, given: str | FinishSpec) -> Finish:
    spec = catalogue.find("finishes", given, FinishSpec).spec if isinstance(given, str) else given
    return Finish(spec.solar_absorptance, spec.emissivity)


def frame(catalogue: Catalogue, given: str | FrameSpec) -> Frame:
    if isinstance(given, str):
        return catalogue.build("frames", given, FrameSpec, lambda entry: frame(entry.catalogue, entry.spec))
    return Frame(given.share, given.u_factor, given.absorptance)


def _construction(entry: Entry[ConstructionSpec]) -> Construction:
    outside, inside = (
        entry.notes.at(face).attempt(finish, entry.catalogue, getattr(entry.spec, face)) or Finish()
        for face in ("outside", "inside")
    )
    return Construction(entry.name, tuple(spec.layer() for spec in entry.spec.layers), outside, inside)
