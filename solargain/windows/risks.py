"""The film trade's rule of thumb for glass that may crack in the sun."""

from dataclasses import dataclass

from solargain.windows.products import Film, Glazing
from solargain.windows.rating import normal_optics

ABSORPTANCE_LIMIT = 0.5  # International Window Film Association, for annealed glass
LABEL_MARGIN = 0.25  # by how much real glass may absorb more than the build-up inferred from its label


@dataclass(frozen=True)
class BreakageRisk:
    absorptance: float  # of all the panes and the film together, at normal incidence
    heat_treated: bool  # every pane is
    at_risk: bool
    warning: str  # empty unless the glass is at risk, or a label leaves that open


def breakage_risk(glazing: Glazing, film: Film | None = None) -> BreakageRisk:
    """Glass is at risk if it absorbs half the sun or more, unless all its panes are heat-treated."""
    absorptance = normal_optics(glazing, film).solar_absorptance
    heat_treated = all(pane.heat_treated for pane in glazing.panes)
    at_risk = absorptance >= ABSORPTANCE_LIMIT and not heat_treated
    in_doubt = glazing.estimated and film and not heat_treated and absorptance >= ABSORPTANCE_LIMIT - LABEL_MARGIN
    if not (at_risk or in_doubt):
        return BreakageRisk(absorptance, heat_treated, at_risk, "")
    share = f"{absorptance:.0%} of the sun"
    if glazing.estimated:
        share = f"an estimated {share}, and tinted glass with the same label absorbs more"
    warning = (
        f"{glazing.name}{f' with {film.name}' if film else ''} absorbs {share}; from {ABSORPTANCE_LIMIT:.0%} annealed "
        f"glass may crack, so ask the {'film' if film else 'glass'} maker or confirm that the glass is heat-treated"
    )
    return BreakageRisk(absorptance, heat_treated, at_risk, warning)
