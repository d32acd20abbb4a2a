"""Heating and cooling: by month, by season, by façade and hour by hour, and where the sun goes."""

from solargain.physics.laws import Array
from solargain.report.blocks import Block, Cell, Column, Figure, Figures, Heading, Key, Paragraph, Table
from solargain.report.charts.bars import Bar, Span, stacked
from solargain.report.charts.colours import COOL, FAINT, SUN, SUN_FATES, WARM
from solargain.report.charts.series import columns
from solargain.report.context import Context, Measure
from solargain.report.sections.days import days
from solargain.report.units import AREA, DEMAND, ENERGY, IRRADIATION, LOAD
from solargain.report.words import DIFFERENCE, NOTHING, TOTAL
from solargain.study.details.facades import Facade, Saving
from solargain.study.details.glass import SunShares
from solargain.study.results import OptionResult

COLOURS = {"cooling": COOL, "heating": WARM}
NOTABLE_SHARE = 0.002  # of the year's load, below which a change is not worth a sentence


def energy(context: Context) -> list[Block]:
    say = context.say
    if context.conditioned:
        blocks = [*_story(context), _months(context), _loads(context), *_trade_off(context), *_seasons(context)]
    else:
        blocks = [Paragraph(say("energy.unconditioned"))]
    if context.details.facades:
        blocks += [Heading(say("energy.sun")), Figures(_sun(context)), *_facade_savings(context)]
    return [*blocks, Heading(say("energy.days")), *days(context)]


def _story(context: Context) -> list[Block]:
    say, lead = context.say, context.details.advice.lead
    if lead is None:
        return []
    before, after = context.baseline.account, lead.account
    clauses = []
    for service in context.services:
        old, new = before.load_kwh(service), after.load_kwh(service)
        way = "up" if new > old else "down"
        if abs(new - old) <= NOTABLE_SHARE * (before.cooling_kwh + before.heating_kwh):
            way = "same"
        amount = say.amount(abs(new - old), ENERGY, DIFFERENCE)
        if old or new:
            clauses.append(say(f"energy.{service}_{way}", amount=amount))
    return [Paragraph(say("energy.story", option=context.name(lead), changes=say.listed(clauses)))] if clauses else []


def _months(context: Context) -> Figures:
    say, unit = context.say, context.say.unit(ENERGY)
    monthly: dict[str, list[Array]] = {
        service: [context.study.monthly_kwh(getattr(option.account, service)) for option in context.charted]
        for service in context.services
    }
    top = unit.of(max(float(values.max()) for series in monthly.values() for values in series))
    names, figures = [say.short_month(month) for month in range(1, 13)], []
    for service, series in monthly.items():
        pairs = list(zip(context.charted, series, strict=True))
        title = say(f"energy.monthly_{service}")
        chart = columns(names, [(unit.of(kwh), context.colour(o)) for o, kwh in pairs], context.axis(unit.symbol), top)
        totals = ((context.name(option), say.amount(float(kwh.sum()), ENERGY)) for option, kwh in pairs)
        figures.append(Figure(title, chart, context.alternative(title, totals)))
    note = say("energy.one_scale" if len(figures) > 1 else f"energy.only_{context.services[0]}")
    return Figures(figures, context.legend(context.charted), context.featured_note(note))


def _loads(context: Context) -> Table:
    say = context.say

    def peak(service: str) -> Measure:
        column = context.column(f"peak_{service}", LOAD)
        return column, lambda option: say.figure(option.account.peak_w(service), LOAD)

    def demand(option: OptionResult) -> str:
        return say.figure(option.account.bill.peak_demand_kw, DEMAND)

    measures = [*context.load_measures(), *map(peak, context.services)]
    if any(option.account.bill.peak_demand_kw for option in context.study.options):
        measures.append((context.column("peak_demand", DEMAND), demand))
    return context.by_option(say("energy.loads"), context.study.options, measures, say("energy.loads_note"))


def _trade_off(context: Context) -> list[Block]:
    """What the summer gives and the winter takes back: in money if there are prices, and in load."""
    say, before, unit = context.say, context.baseline.account, context.say.unit(ENERGY)
    if not context.featured:
        return []
    keys = [Key(say(f"column.{service}"), COLOURS[service]) for service in context.services]
    rows = []
    for option in context.featured:
        saved = before.cooling_kwh - option.account.cooling_kwh, before.heating_kwh - option.account.heating_kwh
        spans = stacked([unit.of(kwh) for kwh in saved], (COOL, WARM))
        rows.append(Bar(context.name(option), say.amount(sum(saved), ENERGY, DIFFERENCE), spans, unit.of(sum(saved))))
    figures = [context.bar_figure(say("energy.load_saved"), rows, say("axis.a_year", unit=unit.symbol))]
    if context.priced:
        rows = []
        for option in context.featured:
            money = option.account.appraisal
            parts = [money.cooling_saving or 0.0, -(money.heating_penalty or 0.0), money.demand_saving or 0.0]
            rows.append(Bar(context.name(option), say.money(sum(parts)), stacked(parts, (COOL, WARM, SUN)), sum(parts)))
        figures.append(context.bar_figure(say("energy.money_saved"), rows, say("axis.a_year", unit=say.currency)))
        if context.study.scenario.economics.demand_charges:
            keys.append(Key(say("column.demand"), SUN))
    return [Figures(figures, [*keys, Key(say("energy.net"), FAINT, "ring")], say("energy.penalty_note"))]


def _seasons(context: Context) -> list[Block]:
    say = context.say
    if not context.priced:
        return []

    def cost(part: str) -> Measure:
        return context.column(part), lambda option: say.money(getattr(option.account.bill.costs, part), TOTAL)

    def penalty(option: OptionResult) -> Cell:
        value = option.account.appraisal.heating_penalty or 0.0
        return Cell(say.money(value), tone="bad" if value >= 0.5 else "")

    parts = ["cooling_season", "heating_season", "total"]
    if context.study.scenario.economics.demand_charges:
        parts.append("demand")
    measures = [*map(cost, parts), *context.changes_only([(context.column("penalty"), penalty)])]
    winter = context.baseline.account.bill.heating_months
    note = say("energy.seasons_note", months=say.months(winter)) if winter else say("energy.no_winter")
    return [context.by_option(say("energy.seasons"), context.study.options, measures, note)]


def _sun(context: Context) -> list[Figure]:
    say, unit = context.say, context.say.unit(IRRADIATION)
    rows = [
        Bar(
            f"{say(f'facing.{facade.facing}')}, {say.amount(facade.area, AREA)}",
            say.amount(facade.incident_kwh / facade.area, IRRADIATION),
            [Span(0, unit.of(facade.incident_kwh / facade.area), SUN_FATES[-1])],
        )
        for facade in context.details.facades
    ]
    figures = [context.bar_figure(say("energy.facade_sun"), rows, say("axis.a_year", unit=unit.symbol))]
    shares = {option: sun for option in context.charted if (sun := context.details.glass[option].sun)}
    if shares:
        rows = [
            Bar(
                context.name(option),
                say("energy.gets_in", share=say.percent(sun.absorbed + sun.transmitted)),
                stacked([100 * share for share in reversed(sun)], SUN_FATES[::-1]),
            )
            for option, sun in shares.items()
        ]
        fates = zip(SunShares._fields, SUN_FATES, zip(*shares.values(), strict=True), strict=True)
        keys = [Key(say(f"energy.{fate}"), colour) for fate, colour, values in fates if max(values) > 0.001]
        figures.append(context.bar_figure(say("energy.sun_goes"), rows, say("axis.share_of_sun"), keys[::-1]))
    return figures


def _facade_savings(context: Context) -> list[Block]:
    say, facades = context.say, context.details.facades
    if len(facades) < 2 or not any(facade.savings for facade in facades):
        return []

    def cell(facade: Facade, saving: Saving | None) -> Cell | str:
        if saving is None:
            return NOTHING
        if saving.money is None:
            net = saving.cooling_kwh + saving.heating_kwh
            each = say.amount(net / facade.area, IRRADIATION, DIFFERENCE)
            return Cell(say.amount(net, ENERGY, DIFFERENCE), each, "bad" if net < 0 else "")
        return Cell(
            say.money(saving.money), say.per_area(saving.money / facade.area), "bad" if saving.money < 0 else ""
        )

    heads = [context.column("option"), *(Column(say(f"facing.{facade.facing}")) for facade in facades)]
    rows = [
        [context.label(option), *(cell(facade, facade.savings.get(option)) for facade in facades)]
        for option in context.featured
    ]
    return [Table(say("energy.facade_saving"), heads, rows, say("energy.facade_note"))]
