"""A hot and a cold day, hour by hour."""

from collections.abc import Mapping

import numpy as np

from solargain.physics.laws import Array
from solargain.report.blocks import Block, Figure, Figures, Key
from solargain.report.charts.colours import FAINT
from solargain.report.charts.series import Line, lines
from solargain.report.context import Context
from solargain.report.units import LOAD, TEMPERATURE, Quantity
from solargain.study.results import OptionResult

MIDDLES: Array = np.linspace(0.5, 23.5, 24)


def days(context: Context) -> list[Block]:
    """The days of the baseline's peak loads; without such a load, those of the warmest and coldest occupied hours."""
    say, climate, baseline = context.say, context.study.climate, context.baseline.account
    close_up = context.details.rooms[0]
    felt = {view.option: view.hours.operative_temperature for view in close_up.views}
    at_seat, occupied = felt[context.baseline], close_up.before.hours.occupied
    loads, temperatures = [], []
    for service, otherwise in (("cooling", at_seat), ("heating", -at_seat)):
        load = getattr(baseline, service)
        if occupied.any():
            otherwise = np.where(occupied, otherwise, -np.inf)
        day = int((load if load.any() else otherwise).argmax()) // 24
        hours, date = slice(24 * day, 24 * day + 24), say.day(climate.calendar.time(24 * day))
        if load.any():
            series = {option: getattr(option.account, service)[hours] for option in context.charted}
            loads.append(_figure(context, say(f"energy.day_{service}", date=date), series, LOAD))
        title = say("energy.day_felt", date=date, room=close_up.before.result.room.name)
        series = {option: values[hours] for option, values in felt.items()}
        temperatures.append(_figure(context, title, series, TEMPERATURE, climate.air_temperature[hours]))
    legend = context.legend(context.charted)
    outdoors = Key(say("energy.outdoors"), FAINT, "dots")
    return [
        *([Figures(loads, legend)] if loads else []),
        Figures(temperatures, [*context.legend(felt), outdoors], say("energy.felt_note")),
    ]


def _figure(
    context: Context,
    title: str,
    series: Mapping[OptionResult, Array],
    quantity: Quantity,
    outdoors: Array | None = None,
) -> Figure:
    say, unit = context.say, context.say.unit(quantity)
    drawn = [Line(MIDDLES, unit.of(values), context.colour(option)) for option, values in series.items()]
    if outdoors is not None:
        drawn.insert(0, Line(MIDDLES, unit.of(outdoors), FAINT, ":"))
    x, y = context.axis(say("axis.hour")), context.axis(unit.symbol)
    chart = lines(drawn, x, y, range(0, 25, 3), from_zero=outdoors is None)
    peaks = (
        (context.name(option), say("energy.at_most", value=say.amount(float(values.max()), quantity)))
        for option, values in series.items()
    )
    return Figure(title, chart, context.alternative(title, peaks))
