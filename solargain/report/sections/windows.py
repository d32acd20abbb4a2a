"""The windows themselves: their ratings, their risks, and the sun's path before them."""

import numpy as np

from solargain.report.blocks import Block, Cell, Figure, Figures, Key, Table
from solargain.report.charts.colours import SUN
from solargain.report.charts.sky import BEHIND, HORIZON, SHADED, sun_path
from solargain.report.context import Context, Measure
from solargain.report.units import AREA, TEMPERATURE, U_FACTOR
from solargain.report.words import NOTHING
from solargain.study.details.glass import Rated
from solargain.study.details.sun_path import GRID, Sky
from solargain.study.results import OptionResult
from solargain.windows.risks import ABSORPTANCE_LIMIT

MOST_BUILD_UPS = 4  # for each option


def windows(context: Context) -> list[Block]:
    if not context.details.glass[context.baseline].ratings:
        return []
    return [_ratings(context), _risks(context), _sun_paths(context)]


def _ratings(context: Context) -> Table:
    say, rows, notes = context.say, [], []
    for option in context.study.options:
        ratings = context.details.glass[option].ratings
        rows += [_rating_row(context, option, rated) for rated in ratings[:MOST_BUILD_UPS]]
        if len(ratings) > MOST_BUILD_UPS:
            notes.append(say("windows.largest", number=MOST_BUILD_UPS))
        if any(rated.build_up.glazing.estimated for rated in ratings):
            notes.append(say("windows.estimated"))
    columns = [
        context.column("option"),
        context.column("area", AREA),
        context.column("u_factor", U_FACTOR),
        *map(context.column, ("shgc", "tser", "visible", "reflected")),
    ]
    return Table(say("windows.ratings"), columns, rows, " ".join([say("windows.ratings_note"), *dict.fromkeys(notes)]))


def _rating_row(context: Context, option: OptionResult, rated: Rated) -> list[Cell | str]:
    say, rating = context.say, rated.rating
    layers = " + ".join(part.name for part in rated.build_up if part)
    return [
        context.label(option, layers + " *" * rated.build_up.glazing.estimated),
        say.figure(rated.area, AREA),
        say.figure(rating.u_factor, U_FACTOR),
        say.fixed(rating.shgc, 2),
        *map(say.percent, (rating.tser, rating.visible_transmittance, rating.visible_reflectance_front)),
    ]


def _risks(context: Context) -> Table:
    say, options = context.say, context.study.options
    every = {option: [window for room in option.rooms for window in room.windows] for option in options}

    def absorbed(option: OptionResult) -> Cell:
        worst = max((each.breakage for each in every[option]), key=lambda r: (r.at_risk, r.absorptance))
        note = say("windows.heat_treated") if worst.heat_treated else ""
        return Cell(say.percent(worst.absorptance), note, "bad" if worst.at_risk else "")

    def hottest(option: OptionResult) -> str:
        return say.figure(max(each.peak_glass_temperature for each in every[option]), TEMPERATURE)

    def condensation(option: OptionResult) -> str:
        return say.number(max(each.condensation_hours for each in every[option]), 2)

    def shade_down(option: OptionResult) -> str:
        hours = [each.shade_down_hours for each in every[option] if each.window.shade]
        return say.number(max(hours), 2) if hours else NOTHING

    measures: list[Measure] = [
        (context.column("absorbed"), absorbed),
        (context.column("hottest", TEMPERATURE), hottest),
        (context.column("condensation", unit=say("unit.hours")), condensation),
    ]
    if any(each.window.shade for of_option in every.values() for each in of_option):
        measures.append((context.column("shade_down", unit=say("unit.hours")), shade_down))
    note = say("windows.risks_note", limit=say.percent(ABSORPTANCE_LIMIT))
    return context.by_option(say("windows.risks"), options, measures, note)


def _sun_paths(context: Context) -> Figures:
    say, skies = context.say, context.details.skies
    legend = [Key(say("windows.sun"), SUN, "line")]
    if any(sky.front.min() < 0 for sky in skies):
        legend.append(Key(say("windows.behind"), BEHIND))
    if any(sky.clearance.min() < 0 for sky in skies):
        legend.append(Key(say("windows.horizon"), HORIZON))
    figures = [_sun_path(context, sky) for sky in skies]
    aside = say("windows.paths_text")
    return Figures(figures, legend, "" if len(figures) % 2 else aside, say("windows.paths"), aside * (len(figures) % 2))


def _sun_path(context: Context, sky: Sky) -> Figure:
    say, colour = context.say, context.colour(sky.option)
    tracks = {say.short_month(month): track for month, track in context.details.sun_tracks.items()}
    chart = sun_path(GRID, sky.front, sky.clearance, sky.shaded, colour, tracks, say("facing.letters"))
    title = f"{context.name(sky.option)}: {sky.room.name}, {say(f'facing.{sky.facing}').lower()}"
    shaded = bool(np.any(sky.shaded > SHADED[0]))
    keys = [Key(say("windows.shaded"), colour)] * shaded
    return Figure(title, chart, f"{say('windows.paths')}. {title}. {say('windows.paths_text')}", legend=keys)
