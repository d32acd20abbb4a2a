"""The optimiser's choice: what goes where, what more comfort would cost, and any swept number."""

import numpy as np

from solargain.report.blocks import Block, Column, Figure, Figures, Heading, Key, Paragraph, Point, Points, Table
from solargain.report.charts.colours import INK
from solargain.report.charts.series import Line, lines
from solargain.report.context import Context
from solargain.report.inputs import input_label
from solargain.report.units import AREA, Unit, input_unit
from solargain.study.optimise.results import Limits, Optimum, Sweep


def best_mix(context: Context, optimum: Optimum) -> list[Block]:
    say = context.say
    limits = _limits(context, optimum.limits)
    sentences = [say("mix.text" if optimum.best.placements else "mix.nothing")]
    if limits:
        sentences.append(say("mix.limits", limits=say.listed(limits)))
    if not optimum.proven:
        sentences.append(say("mix.unproven"))
    blocks: list[Block] = [Heading(say("verdict.best_mix")), Paragraph(" ".join(sentences))]
    if optimum.notes:
        blocks.append(Points([Point("", english=note) for note in optimum.notes]))
    if optimum.best.placements:
        blocks.append(_placements(context, optimum))
    figures = [_frontier(context, optimum)] if len(optimum.frontier) > 1 else []
    if optimum.sweep:
        figures.append(_sweep(context, optimum.sweep))
    return [*blocks, Figures(figures)] if figures else blocks


def _limits(context: Context, limits: Limits) -> list[str]:
    say, texts = context.say, []
    if limits.budget is not None:
        texts.append(say("mix.budget", budget=say.price(limits.budget)))
    if limits.min_visible_transmittance is not None:
        texts.append(say("mix.light", share=say.percent(limits.min_visible_transmittance)))
    if limits.max_uncomfortable_hours is not None:
        texts.append(say("mix.hours", hours=say.fixed(limits.max_uncomfortable_hours)))
    flags = {"mix.no_stress": limits.no_thermal_stress, "mix.matched": limits.one_per_facade}
    return texts + [say(key) for key, wanted in flags.items() if wanted]


def _placements(context: Context, optimum: Optimum) -> Table:
    say = context.say
    words = [Column(say(f"column.{key}"), words=True) for key in ("room", "facing", "windows", "option")]
    rows = [
        [
            say.counted(each.room, each.count),
            say("facing.roof") if each.facade == "horizontal" else each.facade.replace("W", say("facing.letters")[3]),
            say.listed(each.windows),
            each.option,
            say.figure(each.area, AREA),
        ]
        for each in optimum.best.placements
    ]
    return Table(say("mix.placements"), [*words, context.column("area", AREA)], rows)


def _frontier(context: Context, optimum: Optimum) -> Figure:
    say, best, colour = context.say, optimum.best, context.colour(context.study.options[-1])
    costs, hours = np.array([(mix.installed_cost, mix.uncomfortable_hours) for mix in optimum.frontier]).T
    drawn = [
        Line(costs, hours, INK, "o-"),
        Line(np.array([best.installed_cost]), np.array([float(best.uncomfortable_hours)]), colour, "ring"),
    ]
    x = context.axis(f"{say('column.cost')}, {say.currency}")
    title = say("mix.frontier")
    points = ((say.price(mix.installed_cost), say.hours(mix.uncomfortable_hours)) for mix in optimum.frontier)
    return Figure(
        title,
        lines(drawn, x, context.axis(say("axis.all_hours"))),
        context.alternative(title, points),
        say("mix.frontier_note"),
        [Key(say("verdict.best_mix"), colour, "ring")],
    )


def _sweep(context: Context, sweep: Sweep) -> Figure:
    say = context.say
    unit = input_unit(sweep.unit) if say.inch_pound else Unit(sweep.unit)
    values, npvs = np.array([(unit.of(point.value), point.mix.npv) for point in sweep.points]).T
    best = [int(npvs.argmax())]
    drawn = [Line(values, npvs, INK, "o-"), Line(values[best], npvs[best], INK, "ring")]
    x = context.axis(", ".join(filter(None, [input_label(sweep.key, say), unit.symbol])))
    title = say("mix.sweep", option=sweep.option)
    points = ((f"{say.plain(value, 3)} {unit.symbol}", say.money(npv)) for value, npv in zip(values, npvs, strict=True))
    chart = lines(drawn, x, context.axis(f"{say('column.npv')}, {say.currency}"))
    return Figure(title, chart, context.alternative(title, points))
