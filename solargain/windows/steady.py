"""A window in steady conditions between black surroundings, as ratings define them."""

from collections.abc import Sequence
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

from solargain.physics.blackbody import emissive_power
from solargain.physics.constants import ATMOSPHERE, ZERO_CELSIUS
from solargain.windows import heat
from solargain.windows.assembly import Assembly

SETTLED = 1e-5  # K between sweeps
MOST_SWEEPS = 200


@dataclass(frozen=True)
class Conditions:
    outdoor_temperature: float  # K
    indoor_temperature: float  # K
    outdoor_convection: float  # W/m²K
    sun: float = 0.0  # W/m²
    width: float = 1.0
    height: float = 1.0
    tilt: float = 90.0  # degrees from horizontal


NFRC_WINTER = Conditions(ZERO_CELSIUS - 18, ZERO_CELSIUS + 21, 26.0)
NFRC_SUMMER = Conditions(ZERO_CELSIUS + 32, ZERO_CELSIUS + 24, 15.0, sun=783.0)


@dataclass(frozen=True)
class SteadyState:
    heat_to_room: float  # W/m² by convection and long-wave radiation; transmitted sun is not in it
    face_temperatures: tuple[float, ...]  # K, front and back of each pane from outside to inside
    shade_temperature: float | None


def steady_state(
    assembly: Assembly, conditions: Conditions, absorbed: Sequence[float] | None = None, shade_down: bool = False
) -> SteadyState:
    """`absorbed` is the W/m² of sun in the shade and then in each pane, in the order of `Optics` from IN_SHADE on."""
    outdoors, indoors = conditions.outdoor_temperature, conditions.indoor_temperature
    sky, room = float(emissive_power(outdoors)), float(emissive_power(indoors))
    start = (outdoors + indoors) / 2
    in_shade, *in_panes = [0.0] * (len(assembly.sheets) + 1) if absorbed is None else map(float, absorbed)
    fixed, fixed_panes = heat.describe(assembly, conditions.width, conditions.height)
    position = heat.shade_position(assembly) if shade_down else heat.NO_SHADE
    size = {"width": conditions.width, "height": conditions.height, "tilt": conditions.tilt}
    shade = {"shade_position": position, "shade_down": 1.0, "shade_absorbed": in_shade, "shade": start}
    window: Any = SimpleNamespace(**fixed, **size, **shade, panes=len(fixed_panes), gap_air=start)
    panes = [
        SimpleNamespace(**pane, absorbed=sun, front=start, back=start)
        for pane, sun in zip(fixed_panes, in_panes, strict=True)
    ]
    face = heat.FaceRecord()
    before = [start] * (2 * len(panes) + 1)
    # The standard's gap correlation has small jumps, across which the sweeps may hop for ever; the hop is negligible.
    for _ in range(MOST_SWEEPS):
        heat.clear_face(face, 0.0)
        behind = heat.sweep_inwards(window, panes, outdoors, sky, conditions.outdoor_convection)
        heat.meet_room(window, panes[-1].back, behind, indoors, ATMOSPHERE, face, 1.0)
        heat.sweep_outwards(window, panes, indoors, room, outdoors, sky)
        now = [*(float(side) for pane in panes for side in (pane.front, pane.back)), float(window.shade)]
        change, before = max(abs(new - old) for new, old in zip(now, before, strict=True)), now
        if change < SETTLED:
            break
    gained = float(heat.heat_to_room(face, indoors, room))
    return SteadyState(gained, tuple(before[:-1]), None if position == heat.NO_SHADE else before[-1])
