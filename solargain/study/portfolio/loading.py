"""Loading many scenarios. Reading a year of weather takes as long as running a small building, so years are kept."""

from dataclasses import replace
from pathlib import Path

from solargain.scenario.document import read_document, resolve_path
from solargain.scenario.load import load
from solargain.scenario.model import ReportSettings, Scenario
from solargain.scenario.names import fold
from solargain.study.portfolio.sources import Building
from solargain.weather.read import BUNDLED
from solargain.weather.year import Weather

YEARS_KEPT = 32  # under 1 MB each


class Loader:
    def __init__(self) -> None:
        self._years: dict[str | Path, Weather] = {}  # the one last used comes last

    def load(self, building: Building) -> tuple[Scenario, str]:
        """The scenario, and what to call its weather. Raises InputError."""
        written, folder = building.weather, Path()
        if written is None:
            written, folder = _own_weather(building.path), building.path.parent
        if written is None:
            scenario = load(building.path)
            return scenario, scenario.weather.source
        key = fold(written) if fold(written) in BUNDLED else resolve_path(written, folder)
        scenario = load(building.path, weather=self._years.get(key, building.weather))
        self._years.pop(key, None)
        self._years[key] = scenario.weather
        if len(self._years) > YEARS_KEPT:
            del self._years[next(iter(self._years))]
        return scenario, written


def _own_weather(path: Path) -> str | None:
    """The weather that a scenario gives by a name or a path alone."""
    site = read_document(path).get("site")
    weather = site.get("weather") if isinstance(site, dict) else None
    return weather if isinstance(weather, str) else None


def placeless(scenario: Scenario) -> Scenario:
    """Without what names its files, so that it is the same from any working folder, and after a move."""
    return replace(
        scenario,
        economics=replace(scenario.economics, file=""),
        inputs=(),
        warnings=(),
        path=None,
        folder=Path(),
        report=ReportSettings(),
    )
