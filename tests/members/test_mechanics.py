"""Critical loads against Rayleigh-Ritz, and skew bending against the stresses at the fibres."""

import numpy as np
import pytest
from members import ritz
from pytest import approx

from xlcfs.api import Forces, Member, Method, check, gross, profile, section, steel
from xlcfs.members.buckling import critical_forces
from xlcfs.members.lateral import critical_moment, load_height
from xlcfs.members.profile import along, principal

SHAPES = "C 200x70x20x2", "C 200x80/50x20x2", "Z 200x70/62x20x2", "L 80x50x3", "L 60x60x3", "Hat 100x50x25x1.5"
Z = ritz.Z


def built(shape):
    return profile(section(shape), steel(350), Method(limits="warn"))


def exact(p, L, axis, sign, shape, height=0.0):
    axes = principal(p)
    beta = sign * ritz.wagner(p.section, gross(p.section), along(axis, axes.angle))
    return ritz.critical_moment(p, L, axes.Iv if axis == "u" else axes.Iu, beta, shape, height)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("L", [1000, 4000])
def test_critical_force(shape, L):
    p = built(shape)
    assert critical_forces(p, Member(L=L)).lowest == approx(ritz.critical_force(p, L), rel=1e-6)
    for bays in (2, 6):
        braced = critical_forces(p, Member(L=L, ly=L / bays, lt=L / bays)).lowest
        assert 0.5 < braced / ritz.critical_force(p, L, bays) < 1.005


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("sign", [1, -1])
def test_critical_moment(shape, sign):
    p, L = built(shape), 3000
    for axis in "uv":
        assert critical_moment(p, Member(L=L), axis, sign)[0] == approx(exact(p, L, axis, sign, 1 + 0 * Z), rel=1e-6)
    # The tabulated C1 is itself up to 4 % high for a symmetric section.
    for psi in (0.5, 0, -0.5, -1):
        ratio = critical_moment(p, Member(L=L, psi=psi), "u", sign)[0] / exact(p, L, "u", sign, 1 - (1 - psi) * Z)
        assert 0.95 < ratio < 1.04
    for yg in (-50, 0, 50):
        found = critical_moment(p, Member(L=L, diagram="udl", yg=yg), "u", sign)[0]
        assert 0.9 < found / exact(p, L, "u", sign, 4 * Z * (1 - Z), yg) < 1.01
    for diagram, moment in (("point", 1 - abs(2 * Z - 1)), ("point-fixed", 1 - 2 * abs(2 * Z - 1))):
        assert critical_moment(p, Member(L=L, diagram=diagram, yg=0), "u", sign)[0] < 1.01 * exact(
            p, L, "u", sign, moment
        )


def test_uplift_below_the_shear_centre_destabilises():
    p = built(SHAPES[0])
    found = critical_moment(p, Member(L=3000, diagram="udl", load_at="bottom"), "u", -1)[0]
    assert found == approx(exact(p, 3000, "u", -1, 4 * Z * (1 - Z), -load_height(p, "bottom")), rel=0.02)


@pytest.mark.parametrize("shape", ["Z 100x45x18x3.5", "Z 100x50/40x18x3.5", "L 40x40x4", "L 40x25x4"])
@pytest.mark.parametrize(("Mx", "My"), [(1e5, 0), (-1e5, 0), (0, 1e5), (1e5, 5e4), (1e5, -5e4)])
def test_skew_bending_covers_the_worst_fibre(shape, Mx, My):
    """These are stocky, so fully effective. The check adds the two peaks even where they are at different fibres."""
    p = built(shape)
    whole = gross(p.section)
    slope = np.linalg.solve([[whole.Iy, whole.Ixy], [whole.Ixy, whole.Ix]], [My, Mx])
    fibres = np.array([piece.at(end) for piece in p.section.pieces for end in (0, 1)]) - (whole.xc, whole.yc)
    stress = abs(fibres @ slope).max()
    assert 1 - 1e-9 <= check(p, Forces(Mx=Mx, My=My), Member(), stability=False).util * 330 / stress < 1.6
