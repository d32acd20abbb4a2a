"""What the figures rest on: the weather, the method, what is left out, and every input."""

from solargain import __version__
from solargain.physics.constants import ZERO_CELSIUS
from solargain.report.blocks import Block, Column, Heading, Paragraph, Point, Points, Table
from solargain.report.context import Context
from solargain.report.inputs import listed_inputs
from solargain.report.units import ALTITUDE, IRRADIATION, TEMPERATURE

LEFT_OUT = ("lighting", "latent", "between", "people", "year")
MOST_WARNINGS = 40


def basis(context: Context) -> list[Block]:
    say, scenario = context.say, context.study.scenario
    blocks: list[Block] = [Paragraph(say("basis.method", version=__version__)), _weather(context)]
    for key, warnings in (("repairs", scenario.weather.warnings), ("inferred", scenario.warnings)):
        points = [Point("", english=warning) for warning in warnings[:MOST_WARNINGS]]
        if len(warnings) > MOST_WARNINGS:
            points.append(Point("", say("basis.more", number=say.fixed(len(warnings) - MOST_WARNINGS))))
        if points:
            blocks += [Heading(say(f"basis.{key}")), Points(points)]
    inputs = listed_inputs(scenario, say)
    folded = any(group.folded for group in inputs.groups)
    return [
        *blocks,
        Heading(say("basis.left_out")),
        Points([Point(say(f"left_out.{key}"), say(f"left_out.{key}_text")) for key in LEFT_OUT]),
        Heading(say("basis.inputs")),
        Paragraph(" ".join([say("basis.inputs_text"), *[say("basis.folded")] * folded])),
        inputs,
    ]


def _weather(context: Context) -> Table:
    say, weather = context.say, context.details.weather
    north, east, south, west = list(say("facing.letters"))
    place = [
        f"{say.fixed(abs(weather.latitude), 2)}° {north if weather.latitude >= 0 else south}",
        f"{say.fixed(abs(weather.longitude), 2)}° {east if weather.longitude >= 0 else west}",
        say.amount(weather.elevation, ALTITUDE),
        f"UTC{'+' * (weather.utc_offset >= 0)}{say.plain(weather.utc_offset)}",
    ]
    low, mean, high = (
        say.amount(celsius + ZERO_CELSIUS, TEMPERATURE)
        for celsius in (weather.air_temperature_min_c, weather.air_temperature_mean_c, weather.air_temperature_max_c)
    )
    walls = (f"{say(f'word.{side}')} {say.figure(sun, IRRADIATION)}" for side, sun in weather.facades_kwh_m2.items())
    rows = {
        "file": weather.source,
        "place": "; ".join(place),
        "air": say("basis.air_text", low=low, mean=mean, high=high),
        "sky": say("basis.sky_estimated" if weather.sky_estimated else "basis.sky_read"),
        "level": say.amount(weather.ghi_kwh_m2, IRRADIATION),
        "walls": f"{'; '.join(walls)} {say.unit(IRRADIATION).symbol}",
    }
    columns = [Column(say("basis.station")), Column(weather.name, words=True)]
    return Table(say("page.weather"), columns, [[say(f"basis.{key}"), text] for key, text in rows.items()])
