"""The comparison as plain tables, each narrow enough for a terminal."""

from collections.abc import Iterator
from typing import NamedTuple

from solargain.report.units import ENERGY, LOAD
from solargain.report.verdict import option_name, payback_text
from solargain.report.words import DIFFERENCE, TOTAL, Words
from solargain.study.details.advice import Advice, services, warm_and_cold_hours
from solargain.study.results import OptionResult, Study


class PlainTable(NamedTuple):
    headings: list[str]
    rows: list[list[str]]
    title: str


def plain_tables(study: Study, advice: Advice, say: Words) -> Iterator[PlainTable]:
    used = services(study)

    def loads(option: OptionResult) -> list[str]:
        energies = (say.figure(option.account.load_kwh(name), ENERGY) for name in used)
        return [*energies, *(say.figure(option.account.peak_w(name), LOAD) for name in used[:1])]

    def money(option: OptionResult) -> list[str]:
        appraisal = option.account.appraisal
        if option is study.options[0]:
            return [say.money(option.account.bill.energy_cost, TOTAL), "", "", "", "", ""]
        return [
            say.money(option.account.bill.energy_cost, TOTAL),
            say.money(appraisal.heating_penalty, DIFFERENCE),
            say.money(appraisal.annual_saving),
            say.price(appraisal.installed_cost and appraisal.installed_cost - (appraisal.rebate or 0.0)),
            payback_text(option, say),
            say.money(appraisal.npv),
        ]

    names = [option_name(study, advice, option, say) for option in study.options]
    named = list(zip(names, study.options, strict=True))
    energy, load = say.unit(ENERGY).symbol, say.unit(LOAD).symbol
    headings = [*(f"{name.capitalize()}\n{energy}" for name in used), *(f"Peak {name}\n{load}" for name in used[:1])]
    hours = "hours in the\nmean room" if len(study.options[0].rooms) > 1 else "hours"
    yield PlainTable(
        ["Option", *headings, f"Too warm\n{hours}", f"Too cold\n{hours}"],
        [[name, *loads(option), *map(say.number, warm_and_cold_hours(option))] for name, option in named],
        f"{study.scenario.name}: a year in {study.scenario.weather.location.name}",
    )
    if study.scenario.economics.priced and used:
        cost = "Cost less\nrebate" if any(option.account.appraisal.rebate for option in study.options) else "Cost"
        yield PlainTable(
            ["Option", "Bill\na year", "Winter\npenalty", "Net\nsaving", cost, "Payback", "NPV"],
            [[name, *money(option)] for name, option in named],
            "",
        )
