"""Glass for tests, from the International Glazing Database, and strategies for any that could exist."""

from hypothesis import strategies as st

from solargain.windows.assembly import Gap
from solargain.windows.products import Band, Diffuser, Fabric, Film, Glazing, Pane, Shade, Slats

CLEAR_3 = Pane("102", 0.003048, Band(0.834, 0.075, 0.075), Band(0.899, 0.083, 0.083))
CLEAR_6 = Pane("103", 0.005715, Band(0.771, 0.07, 0.07), Band(0.884, 0.08, 0.08))
BRONZE_6 = Pane("101", 0.00574, Band(0.486, 0.053, 0.053), Band(0.533, 0.056, 0.056))
LOW_E = Pane("3267", 0.005613, Band(0.35, 0.347, 0.512), Band(0.747, 0.102, 0.096), emissivity_back=0.025, coated=True)
SILVER = Film("2704", CLEAR_3, "inside", Band(0.118, 0.527, 0.615), Band(0.169, 0.579, 0.579), 0.66)

SHARE = st.floats(0, 1).map(lambda share: round(share, 4))
SIDE = st.sampled_from(["inside", "outside"])


def stack(*panes):
    return Glazing("test", panes, (Gap(0.0127),) * (len(panes) - 1))


@st.composite
def bands(draw):
    passed = draw(SHARE)
    return Band(passed, draw(SHARE) * (1 - passed), draw(SHARE) * (1 - passed))


def glazings():
    panes = st.builds(Pane, st.just("any"), st.just(0.004), bands(), bands(), coated=st.booleans())
    return st.lists(panes, min_size=1, max_size=4).map(lambda drawn: stack(*drawn))


def films():
    return st.builds(Film, st.just("any"), st.sampled_from([CLEAR_3, BRONZE_6]), SIDE, bands(), bands(), st.just(0.8))


@st.composite
def shades(draw):
    solar, visible = (Diffuser(*draw(bands())[:2]) for _ in range(2))
    holes = 0.95 * draw(SHARE) * min(solar.transmittance, visible.transmittance)
    fabric = st.builds(Fabric, st.just(holes), st.floats(1, 4))
    slats = st.builds(Slats, st.floats(-90, 90), st.floats(0.01, 0.1), st.floats(0.01, 0.1))
    return Shade("any", draw(SIDE), solar, visible, draw(fabric | slats))
