"""What every section is written from: the findings, the words, and each option's name and colour."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from solargain.report.blocks import Cell, Column, Figure, Key, Table, Tone
from solargain.report.charts.bars import Bar, bars
from solargain.report.charts.canvas import Axis
from solargain.report.charts.colours import BASELINE, OPTIONS, OTHER_OPTION
from solargain.report.units import ENERGY, Quantity
from solargain.report.verdict import option_name
from solargain.report.words import NOTHING, Words
from solargain.study.details.advice import conditioned, services, warm_and_cold_hours
from solargain.study.details.gather import Details
from solargain.study.results import OptionResult, Study
from solargain.study.uncertainty.results import OptionRanges, Spread

Measure: TypeAlias = tuple[Column, Callable[[OptionResult], Cell | str]]  # a column of a table of options


def tone_of(gain: float | None) -> Tone:
    return "" if not gain else "good" if gain > 0 else "bad"


@dataclass(frozen=True, eq=False)
class Context:
    details: Details
    say: Words

    @property
    def study(self) -> Study:
        return self.details.study

    @property
    def baseline(self) -> OptionResult:
        return self.study.options[0]

    @property
    def changes(self) -> tuple[OptionResult, ...]:
        """Every option but the baseline."""
        return self.study.options[1:]

    @property
    def featured(self) -> tuple[OptionResult, ...]:
        return self.details.advice.featured

    @property
    def charted(self) -> tuple[OptionResult, ...]:
        return (self.baseline, *self.featured)

    @property
    def priced(self) -> bool:
        return self.study.scenario.economics.priced

    @property
    def conditioned(self) -> bool:
        return conditioned(self.study)

    @property
    def services(self) -> tuple[str, ...]:
        return services(self.study)

    @property
    def several_rooms(self) -> bool:
        return len(self.baseline.rooms) > 1

    def name(self, option: OptionResult) -> str:
        return option_name(self.study, self.details.advice, option, self.say)

    def colour(self, option: OptionResult) -> str:
        if option in self.featured:
            return OPTIONS[self.featured.index(option)]
        return BASELINE if option is self.baseline else OTHER_OPTION

    def label(self, option: OptionResult, note: str = "", flag: str = "") -> Cell:
        return Cell(self.name(option), note, colour=self.colour(option), flag=flag)

    def legend(self, options: Iterable[OptionResult]) -> list[Key]:
        return [Key(self.name(option), self.colour(option)) for option in options]

    def ranges(self, option: OptionResult) -> OptionRanges:
        ranges = self.details.ranges
        return ranges.options[self.study.options.index(option)] if ranges else OptionRanges(option.name)

    def column(self, key: str, quantity: Quantity | None = None, unit: str = "") -> Column:
        return Column(self.say(f"column.{key}"), self.say.unit(quantity).symbol if quantity else unit)

    def axis(self, label: str) -> Axis:
        return Axis(label, self.say.plain)

    def featured_note(self, note: str) -> str:
        """With a word on which options are drawn, if not all are."""
        if len(self.featured) == len(self.changes):
            return note
        return f"{note} {self.say('energy.featured', shown=len(self.featured), options=len(self.changes))}"

    def changes_only(self, measures: Iterable[Measure]) -> list[Measure]:
        """For figures that the baseline does not have."""

        def blanked(cell: Callable[[OptionResult], Cell | str]) -> Callable[[OptionResult], Cell | str]:
            return lambda option: NOTHING if option is self.baseline else cell(option)

        return [(column, blanked(cell)) for column, cell in measures]

    def load_measures(self) -> list[Measure]:
        def load(service: str) -> Callable[[OptionResult], str]:
            return lambda option: self.say.figure(option.account.load_kwh(service), ENERGY)

        return [(self.column(service, ENERGY), load(service)) for service in self.services]

    def hour_measures(self) -> list[Measure]:
        say, unit = self.say, self.say("unit.hours")
        return [
            (self.column("too_warm", unit=unit), lambda option: say.number(warm_and_cold_hours(option)[0])),
            (self.column("too_cold", unit=unit), lambda option: say.number(warm_and_cold_hours(option)[1])),
        ]

    def npv_measure(self) -> Measure:
        def cell(option: OptionResult) -> Cell:
            return Cell(self.say.money(option.account.appraisal.npv), tone=tone_of(option.account.appraisal.npv))

        return self.column("npv"), cell

    def money_range(self, spread: Spread | None) -> str:
        return self.say.between(self.say.money(spread.p10), self.say.money(spread.p90)) if spread else NOTHING

    def payback_range(self, spread: Spread | None) -> str:
        return self.say.between(self.say.payback(spread.p10), self.say.payback(spread.p90)) if spread else NOTHING

    def bar_figure(self, title: str, rows: Sequence[Bar], axis: str, legend: Sequence[Key] = ()) -> Figure:
        alternative = self.alternative(title, ((row.name, row.value) for row in rows))
        return Figure(title, bars(rows, self.axis(axis)), alternative, legend=legend)

    def by_option(self, title: str, options: Sequence[OptionResult], columns: Sequence[Measure], note: str) -> Table:
        """A table with a row for each option."""
        rows = [[self.label(option), *(cell(option) for _, cell in columns)] for option in options]
        return Table(title, [self.column("option"), *(column for column, _ in columns)], rows, note)

    def alternative(self, title: str, values: Iterable[tuple[str, str]]) -> str:
        """A chart in words: its title, and the figure that it shows for each name."""
        return f"{title}. " + "; ".join(f"{name}: {value}" for name, value in values) + "."
