"""A layered wall's response to its two face temperatures, as a few decaying modes.

The wall is cut into thin cells, whose equations split exactly into modes. Each mode is integrated exactly for face
temperatures that run straight from step to step, so any wall is stable and stores the right heat.
"""

import functools
import math
from dataclasses import dataclass

import numpy as np

from solargain.physics.laws import Array
from solargain.room.model import Layer

CELLS_PER_STEP = 50  # a cell's own time constant is the step over this
MOST_CELLS = 300
FORGOTTEN = 4.0  # a mode that decays by more than e to this power within a step keeps no memory
LEAST_RESISTANCE = 1e-6  # m²K/W


@dataclass(frozen=True, eq=False)
class WallResponse:
    """With Δ a face's change over the step, the heat that enters the inside face is, in W/m²,

    conductance × (inside - outside) + instant[0] @ Δ + Σ coupling[0] × decay × state,

    and likewise outside. Then each state becomes decay × state + gain × (Δ @ coupling). Index 0 is the inside.
    """

    conductance: float
    instant: Array  # [face, face]
    coupling: Array  # [face, mode]
    decay: Array
    gain: Array


@functools.lru_cache(maxsize=256)
def wall_response(layers: tuple[Layer, ...], seconds: float) -> WallResponse:
    total = max(sum(layer.resistance for layer in layers), LEAST_RESISTANCE)
    depths, capacities = _cells(layers[::-1], seconds)
    links = 1 / np.maximum(np.diff([0, *depths, total]), 1e-12)
    stiffness = np.diag(links[:-1] + links[1:]) - np.diag(links[1:-1], 1) - np.diag(links[1:-1], -1)
    roots = np.sqrt(capacities)
    rates, shapes = np.linalg.eigh(stiffness / np.outer(roots, roots)) if len(roots) else (roots, np.zeros((0, 0)))
    steady = np.stack([1 - depths / total, depths / total])
    coupling = (steady * roots) @ shapes * np.sqrt(rates)
    kept = rates * seconds < FORGOTTEN
    decay = np.where(kept, np.exp(-np.minimum(rates * seconds, FORGOTTEN)), 0.0)
    gain = (1 - decay) / (rates * seconds)
    return WallResponse(1 / total, (coupling * gain) @ coupling.T, coupling[:, kept], decay[kept], gain[kept])


def _cells(layers: tuple[Layer, ...], seconds: float) -> tuple[Array, Array]:
    """The resistance from the first face to the middle of each cell that stores heat, and the cell's capacity."""
    wanted = [math.sqrt(layer.resistance * layer.heat_capacity * CELLS_PER_STEP / seconds) for layer in layers]
    thinning = MOST_CELLS / max(sum(wanted), MOST_CELLS)
    depths: list[float] = []
    capacities: list[float] = []
    start = 0.0
    for layer, cells in zip(layers, wanted, strict=True):
        count = math.ceil(cells * thinning)
        depths += [start + layer.resistance * (cell + 0.5) / count for cell in range(count)]
        capacities += [layer.heat_capacity / count for _ in range(count)]
        start += layer.resistance
    return np.array(depths), np.array(capacities)
