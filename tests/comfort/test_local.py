import pytest

from solargain import comfort
from solargain.comfort.local import ankle_speed_limit


def test_about_four_percent_mind_a_wall_at_either_limit():
    assert comfort.asymmetry_dissatisfied([-10, 23, 0]) == pytest.approx([4.1, 3.9, 0], abs=0.05)


def test_downdraught_slows_and_warms_across_the_floor():
    draught = comfort.downdraught(294, 286, 2, [0, 1, 3])
    assert draught.speed == pytest.approx([0.332, 0.2466, 0.172], abs=1e-4)
    assert draught.temperature == pytest.approx([291.6, 291.872, 292.416])


def test_warm_glass_makes_no_downdraught():
    draught = comfort.downdraught(294, 310, 2, 1)
    assert (draught.speed, draught.temperature) == (0, 294)


def test_ankle_draught_meets_ashraes_limit_at_039():
    assert comfort.ankle_draught_dissatisfied([0, 0.39], 0) == pytest.approx([7, 20], abs=0.1)
    assert comfort.ankle_draught_dissatisfied(ankle_speed_limit(-0.5), -0.5) == pytest.approx(20)
