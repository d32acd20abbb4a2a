from types import SimpleNamespace

import numpy as np
import pytest

from solargain.room.climate import STEP_SECONDS
from solargain.room.model import Construction, Layer
from solargain.room.shell import wall_fields
from solargain.room.walls import move_on

DAY = 86400
CONCRETE = (Layer(0.3 / 1.7, 0.3 * 2240 * 900),)
CAVITY_WALL = (Layer(0.13, 1.5e5), Layer(1.4), Layer(0.23, 1.8e5), Layer(0.03, 2e4))
METAL_PANEL = (Layer(2e-5, 3.9e3), Layer(2.0, 3e3), Layer(2e-5, 3.9e3))


def heat_given(layers, outside, inside):
    """W/m² that the wall gives its inside face in each step, as the kernel moves it on."""
    (fields,), modes = wall_fields([(Construction("wall", layers), {})])
    wall = SimpleNamespace(**fields, inside=0.0, outside=0.0, inside_memory=0.0, outside_memory=0.0)
    states = [SimpleNamespace(state=0.0, **dict(zip(modes, row))) for row in zip(*modes.values())]  # noqa: B905
    given = []
    for wall.outside_offset, face in zip(outside, inside, strict=True):
        given.append(move_on(wall, states, face))
    return np.array(given)


def transfer_matrix(layers):
    """ISO 13786, for a period of a day, from the inside face to the outside face."""
    matrix = np.eye(2, dtype=complex)
    for layer in layers:
        z = np.sqrt(2j * np.pi / DAY * layer.resistance * layer.heat_capacity) + 1e-12
        r = layer.resistance
        matrix = matrix @ [[np.cosh(z), r * np.sinh(z) / z], [z * np.sinh(z) / r, np.cosh(z)]]
    return matrix


@pytest.mark.parametrize("layers", [CONCRETE, CAVITY_WALL, METAL_PANEL, (Layer(2.0),)])
@pytest.mark.parametrize("driven", ["outside", "inside"])
def test_a_sine_wave_has_the_analytic_amplitude_and_lag(layers, driven):
    wave = np.exp(2j * np.pi * np.arange(0, 15 * DAY, STEP_SECONDS) / DAY)
    faces = {"outside": 0 * wave.imag, "inside": 0 * wave.imag} | {driven: wave.imag}
    last_day = slice(-int(DAY / STEP_SECONDS), None)
    response = 2j * np.mean((heat_given(layers, **faces) / wave)[last_day])
    matrix = transfer_matrix(layers)
    exact = 1 / matrix[0, 1] if driven == "outside" else -matrix[0, 0] / matrix[0, 1]
    # A layer that is quick beside the step gives up its heat half a step late, which only the driven face feels.
    late = 0.5 * STEP_SECONDS if driven == "inside" else 60
    assert abs(response) == pytest.approx(abs(exact), rel=0.03 if driven == "inside" else 0.005)
    assert abs(np.angle(response / exact)) * DAY / (2 * np.pi) < late


@pytest.mark.parametrize("layers", [CONCRETE, CAVITY_WALL, METAL_PANEL])
def test_warming_both_faces_stores_each_layers_share_of_heat(layers):
    ones = np.ones(4000)
    middles = np.cumsum([layer.resistance for layer in layers]) - [layer.resistance / 2 for layer in layers]
    from_inside = middles / sum(layer.resistance for layer in layers) @ [layer.heat_capacity for layer in layers]
    assert -heat_given(layers, ones, ones).sum() * STEP_SECONDS == pytest.approx(from_inside, rel=1e-6)
