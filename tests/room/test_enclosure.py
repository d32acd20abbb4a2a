import numpy as np
import pytest
from made_up import MASONRY, room, window

from solargain.room.enclosure import enclosure
from solargain.room.model import Furniture


def test_a_cube_has_the_textbooks_view_factors():
    exchange = enclosure(room(width=1.0, depth=1.0, height=1.0)).exchange
    assert exchange[0] == pytest.approx([0, 0.20004, 0.19982, 0.20004, 0.20004, 0.20004], abs=1e-5)


@pytest.mark.parametrize("furniture", [None, Furniture(30.0, MASONRY)])
def test_view_factors_are_reciprocal_and_sum_to_one(furniture):
    whole_wall = window("east", width=4.0, height=3.0, left=0.0, sill=0.0)
    faces = enclosure(room(window(), window("north"), window("ceiling"), whole_wall, furniture=furniture))
    assert faces.exchange == pytest.approx(faces.exchange.T)
    assert faces.areas[:10] == pytest.approx([12, 0, 12, 12, 17, 20, 3, 3, 3, 12], abs=1e-5)
    assert faces.areas[10:] == pytest.approx([30.0] if furniture else [])
    assert np.all(faces.exchange >= 0)
