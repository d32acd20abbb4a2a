"""Comfort in one room: its worst seat through the year, its floor, and the body in the worst hour."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from solargain.comfort.assess import Moment
from solargain.comfort.floor import FloorMap
from solargain.report.blocks import Block, Figure, Figures, Heading, Key
from solargain.report.charts import colours
from solargain.report.charts.bars import Bar, stacked
from solargain.report.charts.maps import GLASS, floor_plan, year_map
from solargain.report.context import Context, Measure
from solargain.report.units import AREA, LENGTH, POWER, RISE, TEMPERATURE
from solargain.report.words import DIFFERENCE
from solargain.study.details.rooms import CloseUp, View

STEPS = {False: (2, 5), True: (4, 10)}  # between the classes of discomfort: in °C, and for inch-pound units in °F
YEAR_COLOURS = (*colours.COLDER[::-1], colours.COMFORTABLE, *colours.WARMER, colours.EMPTY)
FLOWS = ("metabolism", "sunlight", "radiation", "convection", "evaporation")


def close_up(context: Context, room: CloseUp) -> list[Block]:
    if room.before.moment is None:
        return []
    heading = Heading(context.say("room.heading", room=room.before.result.room.name))
    return [heading, _year(context, room), _floor(context, room), *_body(context, room.views, room.before.moment)]


def _year(context: Context, room: CloseUp) -> Figures:
    say, unit = context.say, context.say.unit(RISE)
    steps, months = STEPS[say.inch_pound], [say.short_month(month) for month in range(1, 13)]
    figures = []
    for view in room.views:
        beyond = unit.of(view.hours.discomfort)
        classes = len(colours.COLDER) + np.sign(beyond).astype(np.intp) * (1 + np.digitize(abs(beyond), steps))
        classes[~view.hours.occupied] = YEAR_COLOURS.index(colours.EMPTY)
        warm, cold = (say.fixed(int(hours.sum())) for hours in (view.hours.too_warm, view.hours.too_cold))
        caption, name = say("room.year_caption", warm=warm, cold=cold), context.name(view.option)
        chart = year_map(classes, YEAR_COLOURS, months, context.axis(say("axis.hour")))
        figures.append(Figure(name, chart, f"{say('room.year')}. {name}: {caption}", caption))
    sizes = [f"0–{steps[0]} {unit.symbol}", f"{steps[0]}–{steps[1]}", f"> {steps[1]}"]
    legend = [Key(say("room.unoccupied"), colours.EMPTY), Key(say("room.comfortable"), colours.COMFORTABLE)]
    for key, scale in (("room.warm_by", colours.WARMER), ("room.cold_by", colours.COLDER)):
        legend += map(Key, [say(key, amount=sizes[0]), *sizes[1:]], scale)
    seats = [seat.seat for seat in room.before.result.comfort.seats]
    title = say("room.year") if len(seats) == 1 else say("room.year_at", seat=room.seat.name)
    return Figures(figures, legend, title=title)


def _floor(context: Context, room: CloseUp) -> Figures:
    say, unit = context.say, context.say.unit(LENGTH)
    maps = [(view, view.floor) for view in room.views if view.floor]
    everywhere = np.array([floor.uncomfortable_hours for _, floor in maps])
    least = float(everywhere.min())
    edges, labels = context.axis("").ticks(least, max(float(everywhere.max()), least + 5))
    scale = [
        colours.FEW_TO_MANY[round(place)] for place in np.linspace(0, len(colours.FEW_TO_MANY) - 1, len(edges) - 1)
    ]
    seats = [seat.seat for seat in room.before.result.comfort.seats]
    figures = []
    for view, floor in maps:
        classes = np.digitize(floor.uncomfortable_hours, edges[1:-1])
        ruler = context.axis(unit.symbol), unit.size
        chart = floor_plan(view.result.room, seats, classes, scale, floor.comfortable, ruler, say("facing.letters")[0])
        caption, name = _floor_caption(context, view, floor, maps[0][1]), context.name(view.option)
        figures.append(Figure(name, chart, f"{say('room.floor')}. {name}: {caption}", caption))
    legend = [Key(f"{low}–{high} h", colour) for (low, high), colour in zip(pairwise(labels), scale, strict=True)]
    before = maps[0][1]
    note = say(
        "room.floor_note",
        allowed=say.hours(before.allowed_hours, DIFFERENCE),
        least=say.hours(before.least_hours, DIFFERENCE),
    )
    if len(seats) > 1:
        names = [f"{seat.name} ({number})" for number, seat in enumerate(seats, 1)]
        note += " " + say("room.seats", seats=say.listed(names, most=12))
    keys = [*legend, Key(say("room.window"), GLASS), Key(say("room.seat"), colours.FAINT, "ring")]
    return Figures(figures, keys, note, say("room.floor"))


def _floor_caption(context: Context, view: View, floor: FloorMap, before: FloorMap) -> str:
    say, distance, won = context.say, floor.comfortable_distance, floor.area_won(before)
    area, whole = say.figure(floor.comfortable_area, AREA, DIFFERENCE), view.result.room.floor_area
    sentences = [say("room.area", area=area, whole=say.amount(whole, AREA, DIFFERENCE))]
    if won:
        sentences.append(say("room.won" if won > 0 else "room.lost", area=say.amount(abs(won), AREA, DIFFERENCE)))
    if floor.window and distance is None:
        sentences.append(say("room.nowhere"))
    elif distance is not None:
        sentences.append(say("room.sit_back" if distance else "room.sit_near", distance=say.amount(distance, LENGTH)))
    return " ".join(sentences)


def _flows(moment: Moment) -> list[float]:
    """W into the body, in the order of FLOWS. They add up to its surplus."""
    body, sun = moment.balance, moment.sun_absorbed
    losses = body.radiation + sun, body.convection + body.breathing_sensible, body.latent
    return [float(body.metabolism), sun, *(-float(loss) for loss in losses)]


def _body(context: Context, views: Sequence[View], worst: Moment) -> list[Block]:
    say, unit = context.say, context.say.unit(POWER)
    moments = {view.option: view.moment for view in views if view.moment}
    flows = {option: _flows(moment) for option, moment in moments.items()}
    rows = [
        Bar(
            context.name(option),
            say.amount(sum(watts), POWER),
            stacked([unit.of(w) for w in watts], colours.BODY),
            unit.of(sum(watts)),
        )
        for option, watts in flows.items()
    ]
    keys = [Key(say(f"column.{flow}"), colour) for flow, colour in zip(FLOWS, colours.BODY, strict=True)]
    balance = context.bar_figure(
        say.hour_of_year(context.study.climate.calendar.time(worst.hour)),
        rows,
        say("axis.body", unit=unit.symbol),
        legend=[*keys, Key(say("column.surplus"), colours.FAINT, "ring")],
    )

    def temperature(key: str) -> Measure:
        name = f"{key}_temperature"
        return context.column(key, TEMPERATURE), lambda option: say.figure(getattr(moments[option], name), TEMPERATURE)

    def flow(index: int) -> Measure:
        return context.column(FLOWS[index], POWER), lambda option: say.figure(flows[option][index], POWER)

    measures = [
        *map(temperature, ("air", "radiant")),
        (context.column("pmv"), lambda option: say.fixed(moments[option].pmv, 1)),
        *map(flow, range(len(FLOWS))),
    ]
    notes = [say("room.pmv_note"), *([say("room.beyond")] if any(m.out_of_range for m in moments.values()) else [])]
    return [
        Figures([balance], title=say("room.body"), aside=say("room.body_text")),
        context.by_option(say("room.that_hour"), list(moments), measures, " ".join(notes)),
    ]
