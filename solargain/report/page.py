"""report.html: one file that holds all its styles, charts and pictures."""

import re
from datetime import date

import jinja2

from solargain import __version__
from solargain.report.blocks import Section
from solargain.report.charts.canvas import house_style
from solargain.report.context import Context
from solargain.report.sections.basis import basis
from solargain.report.sections.comfort import comfort
from solargain.report.sections.energy import energy
from solargain.report.sections.money import money
from solargain.report.sections.summary import summary
from solargain.report.sections.windows import windows
from solargain.report.words import Words
from solargain.study.details.gather import Details


def render_page(details: Details, logo: str = "") -> str:
    """In the scenario's language and units. The `logo` is a data URI."""
    scenario = details.study.scenario
    say = Words(scenario.report.language, scenario.report.units, scenario.economics.currency)
    context = Context(details, say)
    parts = (summary, comfort, basis) if details.comfort_only else (summary, energy, money, comfort, windows, basis)
    with house_style():
        written = {part.__name__: part(context) for part in parts}
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("solargain.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["kind"] = lambda block: type(block).__name__
    environment.filters["own_ids"] = _own_ids
    return environment.get_template("page.html").render(
        say=say,
        title=scenario.name,
        subtitle=say("page.comfort_report" if details.comfort_only else "page.report"),
        settings=scenario.report,
        place=scenario.weather.location.name,
        today=say.date(date.today()),
        logo=logo,
        version=__version__,
        sections=[Section(key, say(f"section.{key}"), blocks) for key, blocks in written.items() if blocks],
    )


def _own_ids(svg: str, prefix: str) -> str:
    """Charts repeat each other's ids for markers and clip paths, and a page may hold each id once."""

    def renamed(tag: re.Match[str]) -> str:
        return re.sub(r'( id="|href="#|url\(#)', rf"\g<1>{prefix}-", tag[0])

    return re.sub(r"<[^<>]*>", renamed, svg)
