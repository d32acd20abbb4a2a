"""Cash flow, life-cycle figures, and how sure they are."""

import numpy as np

from solargain.report.blocks import Block, Cell, Figure, Figures, Heading, Key, Paragraph, Table
from solargain.report.charts.bars import Bar, Span
from solargain.report.charts.colours import COOL, FAINT, SUN
from solargain.report.charts.series import Line, lines
from solargain.report.context import Context, Measure, tone_of
from solargain.report.sections.optimum import best_mix
from solargain.report.verdict import life_text
from solargain.report.words import NOTHING
from solargain.study.results import OptionResult


def money(context: Context) -> list[Block]:
    if not context.details.advice.by_money:
        return []
    say = context.say
    return [
        *_cash_flow(context),
        _life_cycle(context),
        *_equal_comfort(context),
        *([Heading(say("money.ranges")), *_ranges(context)] if context.details.ranges else []),
        *(best_mix(context, context.details.optimum) if context.details.optimum else []),
    ]


def _cash_flow(context: Context) -> list[Block]:
    say, finance = context.say, context.study.scenario.economics.finance
    flows = {option: flow for option in context.featured if (flow := option.account.appraisal.cash_flow)}
    if not flows:
        return [Paragraph(say("money.no_costs"))]
    years, figures = np.arange(finance.years + 1.0), []
    for kind in ("net", "discounted"):
        totals = {option: np.cumsum(getattr(flow, kind)) for option, flow in flows.items()}
        drawn = [Line(years, total, context.colour(option)) for option, total in totals.items()]
        title = say(f"money.{kind}", rate=say.percent(finance.discount_rate, 1))
        chart = lines(drawn, context.axis(say("axis.years")), context.axis(say.currency))
        ends = ((context.name(option), say.money(float(total[-1]))) for option, total in totals.items())
        figures.append(Figure(title, chart, context.alternative(title, ends)))
    return [Figures(figures, context.legend(flows), context.featured_note(say("money.cash_note")))]


def _life_cycle(context: Context) -> Table:
    say = context.say

    def cost(option: OptionResult) -> Cell:
        appraisal = option.account.appraisal
        if appraisal.installed_cost is None:
            return Cell(NOTHING)
        notes = [say("money.life", life=life_text(option, say))] if appraisal.life_years else []
        if appraisal.annual_upkeep:
            notes.append(say("money.upkeep", upkeep=say.price(appraisal.annual_upkeep)))
        return Cell(say.price(appraisal.installed_cost - (appraisal.rebate or 0.0)), ", ".join(notes))

    def payback(option: OptionResult) -> str:
        appraisal = option.account.appraisal
        return NOTHING if appraisal.npv is None else say.payback(appraisal.discounted_payback_years)

    def irr(option: OptionResult) -> str:
        rate = option.account.appraisal.irr
        return NOTHING if rate is None else say.percent(rate)

    def sir(option: OptionResult) -> str:
        ratio = option.account.appraisal.sir
        return NOTHING if ratio is None else say.number(ratio, 2, 2)

    def break_even(option: OptionResult) -> Cell:
        appraisal = option.account.appraisal
        if appraisal.break_even_cost is None:
            return Cell(say("money.no_price"), tone="quiet")
        return Cell(say.money(appraisal.break_even_cost), say.per_area(appraisal.break_even_cost_per_area))

    measures: list[Measure] = [
        (context.column("net_cost"), cost),
        (context.column("discounted_payback"), payback),
        context.npv_measure(),
        (context.column("irr"), irr),
        (context.column("sir"), sir),
        (context.column("break_even"), break_even),
    ]
    period = say.years(context.study.scenario.economics.finance.years)
    return context.by_option(say("money.life_cycle", period=period), context.changes, measures, say("money.life_note"))


def _equal_comfort(context: Context) -> list[Block]:
    say = context.say
    equal = {option: option.equal_comfort.appraisal for option in context.changes if option.equal_comfort}
    if not equal:
        return []
    measures: list[Measure] = [
        (context.column("saving"), lambda option: say.money(option.account.appraisal.annual_saving)),
        (context.column("equal_saving"), lambda option: say.money(equal[option].annual_saving)),
        (
            context.column("equal_npv"),
            lambda option: Cell(say.money(equal[option].npv), tone=tone_of(equal[option].npv)),
        ),
    ]
    return [context.by_option(say("money.equal"), context.changes, measures, say("money.equal_note"))]


def _ranges(context: Context) -> list[Block]:
    say, ranges = context.say, context.details.ranges
    assert ranges

    def chance(option: OptionResult) -> str:
        return say.chance(context.ranges(option).chance_pays_within_life)

    measures: list[Measure] = [
        (context.column("saving"), lambda option: context.money_range(context.ranges(option).saving)),
        (context.column("payback"), lambda option: context.payback_range(context.ranges(option).payback)),
        (context.column("npv"), lambda option: context.money_range(context.ranges(option).npv)),
        (context.column("chance"), chance),
    ]
    return [
        Paragraph(say("money.ranges_text", samples=say.fixed(ranges.settings.samples))),
        Figures([_spreads(context), *_drivers(context)]),
        context.by_option(say("money.likely"), context.changes, measures, say("money.chance_note")),
    ]


def _spreads(context: Context) -> Figure:
    say = context.say
    by_npv = any(context.ranges(option).npv for option in context.featured)
    rows = [
        Bar(
            context.name(option),
            context.money_range(spread),
            [Span(spread.p10, spread.p90, context.colour(option))],
            spread.p50,
        )
        for option in context.featured
        if (spread := context.ranges(option).npv if by_npv else context.ranges(option).saving)
    ]
    title = say("money.npv_range" if by_npv else "money.saving_range")
    return context.bar_figure(title, rows, say.currency, legend=[Key(say("money.median"), FAINT, "ring")])


def _drivers(context: Context) -> list[Figure]:
    say, lead, ranges = context.say, context.details.advice.lead, context.details.ranges
    if not (lead and ranges and (influences := context.ranges(lead).influences)):
        return []
    appraisal = lead.account.appraisal
    stated = (appraisal.annual_saving or 0.0) if appraisal.npv is None else appraisal.npv
    rows = []
    for each in influences:
        half = getattr(ranges.settings, "energy_prices" if each.key.endswith("_price") else each.key)
        lower, higher = each.low - stated, each.high - stated
        swing = say.between(say.money(min(lower, higher)), say.money(max(lower, higher)))
        spans = sorted([Span(0, lower, COOL), Span(0, higher, SUN)], key=lambda span: -abs(span.end))
        rows.append(Bar(f"{say(f'doubt.{each.key}')} ±{say.percent(half)}", swing, spans))
    title = say("money.drivers", option=context.name(lead))
    axis = say("axis.saving_change" if appraisal.npv is None else "axis.npv_change", unit=say.currency)
    return [
        context.bar_figure(title, rows, axis, legend=[Key(say("money.lower"), COOL), Key(say("money.higher"), SUN)])
    ]
