"""What an option costs, and the `[finance]` table that it is judged by."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import Discriminator, Field, Tag

from solargain.economics.model import Finance, Investment
from solargain.scenario.base import Notes, Source, Spec
from solargain.scenario.money.fuels import Fuel
from solargain.scenario.money.values import Sum, SumPerArea, WholeYears, money
from solargain.scenario.units import Unit

FILM_LIFE = 15, "An assumption: commercial films are commonly warranted for 10 to 15 years"
OUTSIDE_FILM_LIFE = 7, "An assumption: a film that is out in the weather"
SHADE_LIFE = 15, "An assumption: a fabric shade"
FABRIC_LIFE = 30, "An assumption: glazing, frames, overhangs and fins"
DOUBTFUL_COST = 10.0  # per m²; film is quoted at about this much per ft²
DOUBTFUL_RATE = 0.3

Growth = Annotated[float, Unit("", -0.2, 0.9, slip="%")]
Escalation = Annotated[
    Annotated[Growth, Tag("<number>")] | Annotated[dict[Fuel, Growth], Tag("<table>")],
    Discriminator(lambda value: "<table>" if isinstance(value, Mapping) else "<number>"),
]


class CostSpec(Spec):
    """The keys of an option that are about money."""

    cost_per_area: SumPerArea | None = Field(None, description="Installed cost per m² of the windows changed.")
    cost: Sum | None = Field(None, description="A fixed sum, added to the cost per area.")
    rebate_per_area: SumPerArea | None = Field(None, description="A rebate per m² of the windows changed.")
    rebate: Sum | None = Field(None, description="A fixed rebate, added to the rebate per area.")
    rebate_cap: Sum | None = Field(None, description="The most that the rebates can come to.")
    upkeep_per_area: Annotated[float, *money("m²", "year")] | None = Field(None, description="Yearly upkeep per m².")
    upkeep: Annotated[float, *money("", "year")] | None = Field(None, description="A fixed yearly upkeep.")
    life: WholeYears | None = Field(None, description="Years until it must be replaced.")


class FinanceSpec(Spec):
    discount_rate: Annotated[
        float, Unit("", 0, 0.9, slip="%"), Source("The real rate for US federal energy projects (NIST IR 85-3273-40)")
    ] = Field(Finance.discount_rate, description="A year, as a fraction; real, unless inflation is given.")
    study_period: Annotated[WholeYears, Source("An assumption: the life of a film")] = Field(
        Finance.years, description="The years over which every option is judged."
    )
    inflation: Annotated[Growth, Source("All money is in today's value")] = Field(
        Finance.inflation, description="The yearly rise of upkeep and replacement costs."
    )
    escalation: Escalation | None = Field(None, description="The yearly rise of energy prices, or a table by fuel.")


def build_finance(spec: FinanceSpec, fuels: list[str], notes: Notes) -> Finance:
    notes.record(spec)
    if spec.inflation > spec.discount_rate:
        notes.at("discount_rate").problem(f"{spec.discount_rate:g} is below inflation, which it must include")
    elif spec.inflation and "discount_rate" not in spec.model_fields_set:
        notes.at("discount_rate").problem("must be given with inflation, and include it; the default is a real rate")
    written: Mapping[Any, float] = (
        dict.fromkeys(fuels, spec.escalation) if isinstance(spec.escalation, float) else spec.escalation or {}
    )
    for key, rates in (("discount_rate", [spec.discount_rate]), ("escalation", list(written.values()))):
        if (rate := max(rates, default=0.0)) - spec.inflation > DOUBTFUL_RATE:
            notes.at(key).warn(f'{rate:g} is {rate:.0%} a year; for {rate:g} per cent, write "{rate:g}%"')
    for fuel in fuels:
        if fuel not in written:
            notes.at("escalation").default(fuel, spec.inflation, "", "An assumption: prices keep pace with inflation")
    return Finance(spec.discount_rate, spec.study_period, dict(written), spec.inflation)


def build_investment(spec: CostSpec, notes: Notes, fields: Mapping[str, Any] | None = None) -> Investment:
    """An option's costs, with `notes` at the option. `fields`, the window's new values, decide the default life."""
    written = {key: value for key in CostSpec.model_fields if (value := getattr(spec, key)) is not None}
    notes.record(CostSpec.model_construct(**written))
    costed = spec.cost is not None or spec.cost_per_area is not None
    if not costed and (idle := [key for key in written if key.startswith("rebate")]):
        notes.at(idle[0]).warn("counts only towards the break-even price, as the option has no cost or cost_per_area")
    if spec.rebate_cap is not None and spec.rebate is None and spec.rebate_per_area is None:
        notes.at("rebate_cap").problem("has no rebate or rebate_per_area to limit")
    if spec.cost_per_area:
        doubt_cost(spec.cost_per_area, notes.at("cost_per_area"))
    if spec.life is None:
        years, source = min((_life(key, value) for key, value in (fields or {}).items()), default=FILM_LIFE)
        written["life"] = notes.default("life", years, "years", source)
    return Investment(**written, costed=costed)


def doubt_cost(per_area: float, notes: Notes) -> None:
    if 0 < per_area < DOUBTFUL_COST:
        notes.warn(f'{per_area:g} per m² is very cheap; for a price per square foot, write "{per_area:g} per ft2"')


def _life(key: str, product: Any) -> tuple[int, str]:
    if key == "film" and product is not None:
        return OUTSIDE_FILM_LIFE if product.side == "outside" else FILM_LIFE
    # Taking a film or shade away lasts as long as the window does.
    return SHADE_LIFE if key == "shade" and product is not None else FABRIC_LIFE
