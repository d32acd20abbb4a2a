"""The `[report]` and `[uncertainty]` tables."""

from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field

from solargain.scenario.base import AnyCase, Notes, Source, Spec, about
from solargain.scenario.document import is_file, resolve_path
from solargain.scenario.model import ReportSettings, Uncertainty
from solargain.scenario.names import quoted
from solargain.scenario.units import Unit

LOGO_TYPES = (".png", ".jpg", ".jpeg", ".svg")
MAX_SAMPLES = 100_000

HalfRange = Annotated[
    float,
    Unit("", 0, 0.9, slip="%"),
    Source("An assumption"),
    about("How far it may lie to either side of the stated value, as a share of that value."),
]


class ReportSpec(Spec):
    """How the report is headed and worded."""

    client: str = ""
    author: str = ""
    logo: Annotated[str, about("A PNG, JPEG or SVG file.")] | None = None
    units: Annotated[Literal["si", "ip"], AnyCase] = ReportSettings.units
    language: Annotated[Literal["en", "es"], AnyCase] = ReportSettings.language


class UncertaintySpec(Spec):
    """How the range of outcomes is sampled."""

    samples: Annotated[int, Field(ge=10, le=MAX_SAMPLES), Source("A setting")] = Uncertainty.samples
    seed: Annotated[int, Field(ge=0, lt=2**63), Source("A setting")] = Uncertainty.seed
    cooling_efficiency: HalfRange = Uncertainty.cooling_efficiency
    heating_efficiency: HalfRange = Uncertainty.heating_efficiency
    energy_prices: HalfRange = Uncertainty.energy_prices
    installed_cost: HalfRange = Uncertainty.installed_cost
    internal_gains: HalfRange = Uncertainty.internal_gains
    glass: HalfRange = Uncertainty.glass


def build_report(spec: ReportSpec, folder: Path, notes: Notes) -> ReportSettings:
    logo = None if spec.logo is None else resolve_path(spec.logo, folder)
    if logo and logo.suffix.lower() not in LOGO_TYPES:
        notes.at("logo").problem(f"must be a PNG, JPEG or SVG file, not {quoted(logo.name)}")
    elif logo and not is_file(logo):
        notes.at("logo").problem(f"no such file: {quoted(str(logo), 300)}")
    return ReportSettings(spec.client, spec.author, logo and logo.absolute(), spec.units, spec.language)


def build_uncertainty(spec: UncertaintySpec, notes: Notes) -> Uncertainty:
    notes.record(spec)
    return Uncertainty(**vars(spec))
