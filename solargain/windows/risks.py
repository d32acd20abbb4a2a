"""The film trade's rule of thumb for glass that may crack in the sun."""

from dataclasses import dataclass

from solargain.windows.products import Film, Glazing
from solargain.windows.rating import normal_optics

ABSORPTANCE_LIMIT = 0.5  # International Window Film Association, for annealed glass


@dataclass(frozen=True)
class BreakageRisk:
    absorptance: float  # of all the panes and the film together, at normal incidence
    heat_treated: bool  # every pane is
    at_risk: bool
    warning: str  # empty unless at risk


def breakage_risk(glazing: Glazing, film: Film | None = None) -> BreakageRisk:
    """Glass is at risk if it absorbs half the sun or more, unless all its panes are heat-treated."""
    absorptance = normal_optics(glazing, film).solar_absorptance
    heat_treated = all(pane.heat_treated for pane in glazing.panes)
    if heat_treated or absorptance < ABSORPTANCE_LIMIT:
        return BreakageRisk(absorptance, heat_treated, at_risk=False, warning="")
    warning = (
        f"{glazing.name}{f' with {film.name}' if film else ''} absorbs {'an estimated ' if glazing.estimated else ''}"
        f"{absorptance:.0%} of the sun; from {ABSORPTANCE_LIMIT:.0%} annealed glass may crack, so "
        + ("get the film maker's consent" if film else "ask the glass maker")
        + " or confirm that the glass is heat-treated"
    )
    return BreakageRisk(absorptance, heat_treated, at_risk=True, warning=warning)
