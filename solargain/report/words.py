"""The report's words and numbers, in one language and one system of units."""

import math
import tomllib
from collections.abc import Sequence
from datetime import date, datetime
from functools import cache
from importlib import resources

from solargain.economics.model import LONGEST_YEARS
from solargain.report.units import AREA, Quantity, Unit

SPACE, MINUS, NOTHING = "\u00a0", "−", "–"
SIGNS = {"USD": "$", "EUR": "€", "GBP": "£", "JPY": "¥", "INR": "₹"}
# Significant figures. A difference between two runs is less sure than either run.
TOTAL, DIFFERENCE = 3, 2


@cache
def phrases(language: str) -> dict[str, str]:
    """Every phrase of a language, by "table.key"."""
    text = resources.files("solargain.report").joinpath("wording", f"{language}.toml").read_text(encoding="utf-8")
    return {f"{name}.{key}": phrase for name, table in tomllib.loads(text).items() for key, phrase in table.items()}


class Words:
    """Call it with a phrase's key and the values for its placeholders."""

    def __init__(self, language: str = "en", units: str = "si", currency: str | None = None) -> None:
        self.language, self.inch_pound, self.currency = language, units == "ip", currency or ""
        self._phrases = phrases(language)
        self._marks = str.maketrans({".": self("format.decimal"), ",": self("format.thousands"), "-": MINUS})

    def __call__(self, key: str, /, **values: object) -> str:
        return self._phrases[key].format(**values)

    def knows(self, key: str) -> bool:
        return key in self._phrases

    def fixed(self, value: float, decimals: int = 0) -> str:
        return f"{round(value, decimals) + 0.0:,.{max(decimals, 0)}f}".translate(self._marks)

    def number(self, value: float, figures: int = TOTAL, finest: int = 0) -> str:
        """To so many significant figures, but with no more than `finest` decimals."""
        if round(value, finest) == 0:
            return "0"
        size = math.floor(math.log10(abs(float(f"{value:.{figures}g}"))))
        return self.fixed(value, min(figures - 1 - size, finest))

    def plain(self, value: float, figures: int = 6) -> str:
        """With no trailing zeros, as for an input or a tick on an axis."""
        text = self.number(value, figures, 12)
        point = self("format.decimal")
        return text.rstrip("0").rstrip(point) if point in text else text

    def unit(self, quantity: Quantity) -> Unit:
        return quantity.ip if self.inch_pound else quantity.si

    def figure(self, value: float, quantity: Quantity, figures: int = TOTAL) -> str:
        unit = self.unit(quantity)
        shown = unit.of(value)
        if unit.decimals is not None:
            return self.fixed(shown, unit.decimals)
        return self.number(shown, figures, 1 if abs(shown) >= 1 else 2)

    def amount(self, value: float, quantity: Quantity, figures: int = TOTAL) -> str:
        return f"{self.figure(value, quantity, figures)}{SPACE}{self.unit(quantity).symbol}"

    def percent(self, share: float, decimals: int = 0) -> str:
        return self("format.percent", number=self.fixed(100 * share, decimals))

    def money(self, value: float | None, figures: int = DIFFERENCE, finest: int = 0) -> str:
        if value is None:
            return NOTHING
        number = self.number(abs(value), figures, finest)
        sign = SIGNS.get(self.currency, self.currency)
        text = self("format.money_by_sign" if len(sign) < 2 else "format.money_by_code", number=number, currency=sign)
        return (MINUS if value < 0 and number != "0" else "") + text.strip()

    def price(self, value: float | None) -> str:
        """A sum that follows from the inputs alone, and so is exact."""
        return self.money(value, figures=15)

    def per_area(self, value: float | None) -> str:
        """From money per m²."""
        if value is None:
            return NOTHING
        unit = self.unit(AREA)
        each = value * unit.size
        return f"{self.money(each, TOTAL, 2) if each < 10 else self.money(each)}/{unit.symbol}"

    def hours(self, hours: float, figures: int = TOTAL) -> str:
        number = self.number(hours, figures)
        return self("time.hour" if number == "1" else "time.hours", number=number)

    def years(self, years: int) -> str:
        return self("time.year" if years == 1 else "time.years", number=years)

    def payback(self, years: float | None) -> str:
        if years is None or years == math.inf:
            return self("time.never")
        if years > LONGEST_YEARS:
            return self("time.over", years=self.years(LONGEST_YEARS))
        return self("time.years", number=self.number(years, DIFFERENCE, 1))

    def month(self, month: int) -> str:
        return self("time.months").split()[month - 1]

    def months(self, months: Sequence[int]) -> str:
        """Runs of three or more are given by their ends, also round New Year."""
        runs = []
        for first in [month for month in months if (month - 2) % 12 + 1 not in months] or [1]:
            run = [first]
            while len(run) < len(months) and run[-1] % 12 + 1 in months:
                run.append(run[-1] % 12 + 1)
            names = [self.month(month) for month in run]
            runs += [self("format.range", low=names[0], high=names[-1])] if len(run) > 2 else names
        return self.listed(runs, most=12)

    def short_month(self, month: int) -> str:
        return self("time.short_months").split()[month - 1]

    def day(self, moment: date) -> str:
        return self("time.day", day=moment.day, month=self.month(moment.month))

    def date(self, moment: date) -> str:
        return self("time.date", day=self.day(moment), year=moment.year)

    def hour_of_year(self, start: datetime) -> str:
        return self("time.moment", day=self.day(start), start=start.hour, end=start.hour + 1)

    def between(self, low: str, high: str) -> str:
        """Two figures as a range. A word that both end in is said once."""
        number, _, ending = low.partition(SPACE)
        if low != high and ending and ending == high.partition(SPACE)[2] and high[0].isdigit() == number[0].isdigit():
            low = number
        return high if low == high else self("format.range", low=low, high=high)

    def chance(self, share: float | None) -> str:
        """To the nearest 5%, and never as a certainty."""
        if share is None:
            return NOTHING
        if 0.025 < share < 0.975:
            return self.percent(round(share * 20) / 20)
        return f"<{SPACE}{self.percent(0.05)}" if share < 0.5 else f">{SPACE}{self.percent(0.95)}"

    def counted(self, name: str, count: int) -> str:
        return f"{name} ×{SPACE}{self.fixed(count)}" if count > 1 else name

    def listed(self, items: Sequence[str], most: int = 6) -> str:
        if len(items) > most:
            items = [*items[: most - 1], self("format.more", number=self.fixed(len(items) - most + 1))]
        return self("format.and", first=", ".join(items[:-1]), last=items[-1]) if len(items) > 1 else "".join(items)
