"""What can be bought: panes, glazings, films and shades. Front faces outdoors, and back faces the room."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, TypeAlias

from solargain.windows.assembly import Gap

Side: TypeAlias = Literal["inside", "outside"]

GLASS_EMISSIVITY = 0.84


class Band(NamedTuple):
    """A layer's figures at normal incidence, averaged over solar or visible light."""

    transmittance: float
    reflectance_front: float
    reflectance_back: float

    def flipped(self) -> "Band":
        return Band(self.transmittance, self.reflectance_back, self.reflectance_front)


class Spectrum(NamedTuple):
    """A pane's measured figures at each wavelength of `weighting.standard()`."""

    transmittance: tuple[float, ...]
    reflectance_front: tuple[float, ...]
    reflectance_back: tuple[float, ...]

    def flipped(self) -> "Spectrum":
        return Spectrum(self.transmittance, self.reflectance_back, self.reflectance_front)


@dataclass(frozen=True)
class Pane:
    name: str
    thickness: float  # m
    solar: Band
    visible: Band
    conductivity: float = 1.0  # W/m·K
    emissivity_front: float = GLASS_EMISSIVITY  # hemispherical
    emissivity_back: float = GLASS_EMISSIVITY
    coated: bool = False  # decides how it behaves at oblique angles
    clear_curve: bool = False  # if coated, it falls off with angle as clear glass does, however dark it is
    heat_treated: bool = False
    uv_transmittance: float | None = None
    spectrum: Spectrum | None = None
    notes: tuple[str, ...] = ()

    def flipped(self) -> "Pane":
        return replace(
            self,
            solar=self.solar.flipped(),
            visible=self.visible.flipped(),
            emissivity_front=self.emissivity_back,
            emissivity_back=self.emissivity_front,
            spectrum=self.spectrum.flipped() if self.spectrum else None,
        )


@dataclass(frozen=True)
class Glazing:
    """Panes from outside to inside, and the gaps between them."""

    name: str
    panes: tuple[Pane, ...]
    gaps: tuple[Gap, ...] = ()
    estimated: bool = False  # the build-up was inferred from a label
    notes: tuple[str, ...] = ()  # those of its panes included


@dataclass(frozen=True)
class Film:
    """A datasheet: the figures are those of the film and the pane `measured_on` together."""

    name: str
    measured_on: Pane
    side: Side
    solar: Band
    visible: Band
    emissivity: float  # of the exposed face
    uv_transmittance: float | None = None
    notes: tuple[str, ...] = ()


class Diffuser(NamedTuple):
    """A fabric or a slat at normal incidence, alike on both sides. A fabric's figures include its holes."""

    transmittance: float
    reflectance: float


@dataclass(frozen=True)
class Fabric:
    openness: float = 0.0  # share of the area that is holes
    fullness: float = 1.0  # width of cloth over the width that it covers: 1 for a roller, about 2 for a drape


@dataclass(frozen=True)
class Slats:
    angle: float = 45.0  # degrees from level; positive with the outdoor edge down
    width: float = 0.025  # m
    spacing: float = 0.01875  # m


@dataclass(frozen=True)
class Control:
    """When a shade is down. With nothing set, always."""

    close_above: float | None = None  # W/m² of all sun on the window
    manual_above: float | None = None  # W/m² of direct sun at which an occupant pulls it down for the rest of the day
    hours: tuple[int, ...] | None = None  # 0-23; limits the two rules above, or stands alone
    night: bool = False  # down from sunset to sunrise as well
    months: tuple[int, ...] | None = None  # 1-12; limits every rule


@dataclass(frozen=True)
class Shade:
    name: str
    position: Side
    solar: Diffuser
    visible: Diffuser
    form: Fabric | Slats = Fabric()
    emissivity: float = 0.9  # of the material, holes apart
    infrared_transmittance: float = 0.0  # likewise
    gap: float = 0.05  # m, to the glass
    open_edges: float = 1.0  # share of that gap which is open at the top, bottom and sides
    control: Control = Control()
    notes: tuple[str, ...] = ()
