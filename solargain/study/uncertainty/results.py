"""The range of each option's outcomes. Money is in the scenario's currency."""

from dataclasses import dataclass

from solargain.scenario.model import Uncertainty

# The doubtful inputs. Electricity, and all other fuels together, each have the half-range `energy_prices`.
INPUTS = (
    *("cooling_efficiency", "heating_efficiency", "electricity_price", "fuel_price"),
    *("installed_cost", "internal_gains", "glass"),
)


@dataclass(frozen=True)
class Spread:
    """The values that 10%, 50% and 90% of the samples do not exceed. A payback of `math.inf` is "never"."""

    p10: float
    p50: float
    p90: float


@dataclass(frozen=True)
class Influence:
    """What one input does to the NPV, or to the yearly saving of an option with no cost."""

    key: str  # one of INPUTS
    share: float  # of the variance that the inputs cause one at a time; an option's shares add up to 1
    low: float  # the outcome with this input at the bottom of its range, and the others as stated
    high: float


@dataclass(frozen=True)
class OptionRanges:
    """All is None for the baseline and without prices, and all but `saving` for an option with no cost."""

    name: str
    saving: Spread | None = None  # a year
    payback: Spread | None = None  # simple, in years
    npv: Spread | None = None
    chance_pays_within_life: float | None = None  # 0 to 1
    influences: tuple[Influence, ...] = ()  # the largest first; an input that changes nothing is left out


@dataclass(frozen=True)
class Ranges:
    settings: Uncertainty  # with the number of samples that was taken
    options: tuple[OptionRanges, ...]  # in the study's order, so the baseline is first
