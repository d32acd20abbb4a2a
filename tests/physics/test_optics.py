from math import atan, inf, pi, radians, sin, tan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pvlib.iam import physical

from solargain import physics as ph


@given(st.floats(0.01, 1.5), st.floats(1.1, 3))
def test_fresnel_matches_the_sine_and_tangent_laws(angle, index):
    inside = ph.refraction_angle(angle, index)
    reflectance = ph.fresnel_reflectance(angle, index)
    assert reflectance.perpendicular == pytest.approx((sin(angle - inside) / sin(angle + inside)) ** 2)
    assert reflectance.parallel == pytest.approx((tan(angle - inside) / tan(angle + inside)) ** 2)
    assert ph.fresnel_reflectance(inside, 1 / index).unpolarised == pytest.approx(reflectance.unpolarised)


def test_normal_brewster_grazing_and_total_reflection():
    assert ph.fresnel_reflectance([0, pi / 2], 1.5).unpolarised == pytest.approx([0.04, 1])
    assert ph.fresnel_reflectance(atan(1.5), 1.5).parallel == pytest.approx(0, abs=1e-20)
    assert ph.fresnel_reflectance(radians(42), 1 / 1.5).unpolarised == 1


def test_one_face_and_one_pass_match_pvlib():
    degrees = np.arange(0, 90, 10)
    angles = np.radians(degrees)
    path = 0.002 / np.cos(ph.refraction_angle(angles, 1.526))
    passed = (1 - ph.fresnel_reflectance(angles, 1.526).unpolarised) * ph.beer_transmittance(4, path)
    assert passed / passed[0] == pytest.approx(physical(degrees, n=1.526, K=4, L=0.002))


@given(st.floats(0, 1.4), st.floats(1, 3), st.floats(0, 300))
def test_a_slab_is_the_sum_of_its_reflections(angle, index, extinction):
    faces = ph.fresnel_reflectance(angle, index)
    bulk = np.exp(-extinction * 0.006 / np.cos(ph.refraction_angle(angle, index)))
    r = np.array([[faces.perpendicular], [faces.parallel]])
    leaving = (1 - r) ** 2 * bulk * (r * bulk) ** np.arange(400)
    slab = ph.absorbing_slab(angle, index, extinction, 0.006)
    assert slab.transmittance == pytest.approx(leaving[:, ::2].sum() / 2)
    assert slab.reflectance == pytest.approx((r.sum() + leaving[:, 1::2].sum()) / 2)
    assert slab.absorptance == pytest.approx(np.mean((1 - r) * (1 - bulk) / (1 - r * bulk)))


def test_a_slab_broadcasts_out_to_grazing_and_opaque():
    slab = ph.absorbing_slab([[0], [pi / 2]], 1.5, [0, inf], 0.003)
    assert slab.transmittance == pytest.approx(np.array([[0.96 / 1.04, 0], [0, 0]]))
    assert slab.reflectance == pytest.approx(np.array([[0.08 / 1.04, 0.04], [1, 1]]))
