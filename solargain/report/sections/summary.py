"""The first screen: the answer, its warnings, and the options side by side."""

from solargain.report.blocks import Block, Cell, Point, Points, Table, Tile, Verdict
from solargain.report.context import Context, Measure, tone_of
from solargain.report.units import AREA, ENERGY, LOAD, MASS, TEMPERATURE
from solargain.report.verdict import answer, life_text, payback_text, risk_warnings, risks_of
from solargain.report.words import DIFFERENCE, NOTHING
from solargain.study.details.advice import MOST_FEATURED, NOTABLE_HOURS, hours_won, uncomfortable_hours
from solargain.study.details.advice import warm_and_cold_hours as warm_and_cold
from solargain.study.results import OptionResult


def summary(context: Context) -> list[Block]:
    advice = context.details.advice
    headline, sentences = answer(context.study, advice, context.say)
    if advice.finding == "mix" and (optimum := context.details.optimum):
        used = list(dict.fromkeys(each.option for each in optimum.best.placements))
        sentences.insert(0, context.say("mix.uses", options=context.say.listed(used, most=3)))
    good = advice.finding in ("pays", "mix") or (not advice.by_money and advice.most_comfort is not None)
    if lead := advice.lead:
        area = context.say("summary.on_area", area=context.say.amount(lead.changed_area, AREA))
        verdict = Verdict(headline, sentences, good, context.label(lead, area), _tiles(context, lead))
    else:
        verdict = Verdict(headline, sentences, good)
    warnings = _warnings(context)
    return [verdict, *([Points(warnings, warning=True)] if warnings else []), _side_by_side(context)]


def _warnings(context: Context) -> list[Point]:
    say, scenario = context.say, context.study.scenario
    points = [Point(*warning) for warning in risk_warnings(context.study, context.details.advice, say)]
    if scenario.weather.warnings:
        points.append(Point(say("summary.weather"), say("summary.weather_text")))
    if scenario.warnings:
        points.append(Point(say("summary.inferred"), say("summary.inferred_text")))
    return points


def _tiles(context: Context, option: OptionResult) -> list[Tile]:
    finding = context.details.advice.finding
    if finding in ("comfort", "unconditioned"):
        return [*_comfort_tiles(context, option), _daylight_tile(context, option), _glass_tile(context, option)]
    first = _load_tiles(context, option) if finding == "no_prices" else _money_tiles(context, option)
    return [*first, _hours_tile(context, option), _daylight_tile(context, option), _co2_tile(context, option)]


def _money_tiles(context: Context, option: OptionResult) -> list[Tile]:
    say, appraisal, ranges = context.say, option.account.appraisal, context.ranges(option)
    cost, saving = appraisal.installed_cost, appraisal.annual_saving or 0.0
    if cost is None:
        cost_note = say("summary.no_cost")
    elif appraisal.rebate:
        cost_note = say("summary.before_rebate", rebate=say.price(appraisal.rebate))
    else:
        cost_note = say("summary.installed")
    saving_note = say("summary.likely", range=context.money_range(ranges.saving)) if ranges.saving else ""
    notes = []
    if ranges.payback and ranges.payback.p10 < float("inf"):
        notes.append(say("summary.likely", range=context.payback_range(ranges.payback)))
    if ranges.chance_pays_within_life is not None and appraisal.life_years:
        chance = say.chance(ranges.chance_pays_within_life)
        notes.append(say("summary.chance", chance=chance, life=say.years(appraisal.life_years)))
    return [
        Tile(say("column.cost"), say.price(cost), cost_note),
        Tile(say("column.saving"), say.money(saving), saving_note, "bad" if saving < 0 else ""),
        Tile(say("column.payback"), payback_text(option, say), " ".join(notes), tone_of(appraisal.npv)),
    ]


def _load_tiles(context: Context, option: OptionResult) -> list[Tile]:
    say, before, after = context.say, context.baseline.account, option.account
    main = context.services[0]
    changes = [
        *((name, before.load_kwh(name), after.load_kwh(name), ENERGY) for name in context.services),
        (f"peak_{main}", before.peak_w(main), after.peak_w(main), LOAD),
    ]
    tiles = [
        Tile(say(f"column.{key}"), say.amount(new, unit), say("summary.was", value=say.amount(old, unit)))
        for key, old, new, unit in changes
    ]
    return tiles if len(context.services) > 1 else [*tiles, _warmest_tile(context, option)]


def _hours_tile(context: Context, option: OptionResult) -> Tile:
    say, won = context.say, hours_won(context.study, option)
    before, after = (say.number(uncomfortable_hours(each)) for each in (context.baseline, option))
    note = say("summary.hours_in_rooms" if context.several_rooms else "summary.hours", before=before, after=after)
    label = say("summary.hours_won" if won >= 0 else "summary.hours_lost")
    return Tile(label, say.number(abs(won), DIFFERENCE), note, tone_of(won if abs(won) >= NOTABLE_HOURS else None))


def _comfort_tiles(context: Context, option: OptionResult) -> list[Tile]:
    say = context.say
    hours = zip(("too_warm", "too_cold"), warm_and_cold(context.baseline), warm_and_cold(option), strict=True)
    return [
        _hours_tile(context, option),
        *(
            Tile(say(f"column.{key}"), say.hours(new), say("summary.was", value=say.hours(old)))
            for key, old, new in hours
        ),
        _warmest_tile(context, option),
    ]


def _warmest_tile(context: Context, option: OptionResult) -> Tile:
    before, after = (_warmest(context, each) for each in (context.baseline, option))
    return Tile(context.say("summary.warmest"), after, context.say("summary.was", value=before))


def _warmest(context: Context, option: OptionResult) -> str:
    moments = [seat.warmest for room in option.rooms for seat in room.comfort.seats if seat.warmest]
    worst = max(moments, key=lambda moment: moment.excess, default=None)
    return context.say.amount(worst.operative_temperature, TEMPERATURE) if worst else NOTHING


def _daylight_tile(context: Context, option: OptionResult) -> Tile:
    say, lost = context.say, context.details.glass[option].daylight_lost
    label = say("column.daylight" if lost is None or lost >= 0 else "summary.daylight_won")
    return Tile(label, NOTHING if lost is None else say.percent(abs(lost)), say("summary.daylight"))


def _glass_tile(context: Context, option: OptionResult) -> Tile:
    say, before, after = context.say, context.baseline.transmitted_kwh, option.transmitted_kwh
    was = say("summary.was", value=say.amount(before, ENERGY))
    return Tile(say("summary.sun_in"), say.amount(after, ENERGY), was)


def _co2_saved(context: Context, option: OptionResult) -> float:
    return context.baseline.account.bill.co2_kg - option.account.bill.co2_kg


def _co2_tile(context: Context, option: OptionResult) -> Tile:
    say, saved = context.say, _co2_saved(context, option)
    label = say("column.co2_saved" if saved >= 0 else "summary.co2_added")
    return Tile(label, say.amount(abs(saved), MASS, DIFFERENCE), say("summary.a_year"), "bad" if saved < 0 else "")


def _side_by_side(context: Context) -> Table:
    say, advice = context.say, context.details.advice
    many = len(context.changes) > MOST_FEATURED
    options = [context.baseline, *(advice.ranked if many else context.changes)]

    def daylight(option: OptionResult) -> str:
        lost = context.details.glass[option].daylight_lost
        return NOTHING if lost is None or option is context.baseline else say.percent(lost)

    def co2(option: OptionResult) -> str:
        return NOTHING if option is context.baseline else say.figure(_co2_saved(context, option), MASS, DIFFERENCE)

    measures = _money_measures(context) if advice.by_money else []
    if advice.finding == "no_prices" or (advice.finding == "no_options" and context.conditioned):
        measures += context.load_measures()
    measures += [*context.hour_measures(), (context.column("daylight"), daylight)]
    if context.conditioned and not context.details.comfort_only:
        measures.append((context.column("co2_saved", MASS), co2))
    notes = [say("summary.best_first")] * many + [
        say("summary.hours_note_rooms" if context.several_rooms else "summary.hours_note")
    ]
    if advice.by_money:
        finance = context.study.scenario.economics.finance
        rate = say.percent(finance.discount_rate, 1)
        notes.append(say("summary.npv_note", period=say.years(finance.years), rate=rate))
    rows = [
        [context.label(option, flag=_flags(context, option)), *(cell(option) for _, cell in measures)]
        for option in options
    ]
    chosen = options.index(advice.lead) if advice.lead and advice.finding in ("pays", "mix") else None
    columns = [context.column("option"), *(column for column, _ in measures)]
    return Table(say("summary.side_by_side"), columns, rows, " ".join(notes), chosen)


def _flags(context: Context, option: OptionResult) -> str:
    return ", ".join(context.say(f"risk.{risk.kind}") for risk in risks_of(context.study, option, context.say))


def _money_measures(context: Context) -> list[Measure]:
    say = context.say

    def cost(option: OptionResult) -> Cell:
        appraisal = option.account.appraisal
        note = say("summary.less_rebate", rebate=say.price(appraisal.rebate)) if appraisal.rebate else ""
        return Cell(say.price(appraisal.installed_cost), note)

    def saving(option: OptionResult) -> Cell:
        value = option.account.appraisal.annual_saving or 0.0
        return Cell(say.money(value), tone="bad" if value < 0 else "")

    def payback(option: OptionResult) -> Cell:
        years, life = option.account.appraisal.simple_payback_years, option.account.appraisal.shortest_life_years
        note = say("summary.outlived", life=life_text(option, say)) if years and life and years > life else ""
        return Cell(payback_text(option, say), note)

    return context.changes_only(
        [
            (context.column("cost"), cost),
            (context.column("saving"), saving),
            (context.column("payback"), payback),
            context.npv_measure(),
        ]
    )
