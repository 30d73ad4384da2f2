"""Each stiffener's spring against a plane frame of the whole section, solved here by the stiffness method."""

import math
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from xlcfs.materials.steel import steel
from xlcfs.sections.effective import effective
from xlcfs.sections.method import Method
from xlcfs.sections.model import section_from_nodes

STEEL, T = steel(350), 1.5
RIGIDITY = STEEL.E * T**3 / (12 * (1 - STEEL.nu**2))


def deflection(nodes, held, loads):
    """Along the first load. `held` lists (node, axis), and `loads` (node, axis, force)."""
    matrix = np.zeros((3 * len(nodes),) * 2)
    for i, (a, b) in enumerate(pairwise(nodes)):
        L = math.dist(a, b)
        c, s = (b[0] - a[0]) / L, (b[1] - a[1]) / L
        stretch, sway = np.array([-c, -s, 0, c, s, 0]), np.array([s, -c, 0, -s, c, 0]) / L
        ends = np.eye(6)[[2, 5]] - sway
        element = STEEL.E * T / L * np.outer(stretch, stretch) + RIGIDITY / L * ends.T @ [[4, 2], [2, 4]] @ ends
        matrix[3 * i : 3 * i + 6, 3 * i : 3 * i + 6] += element
    for node, axis in held:
        matrix[3 * node + axis, 3 * node + axis] += 1e14
    forces = np.zeros(len(matrix))
    for node, axis, force in loads:
        forces[3 * node + axis] = force
    node, axis, force = loads[0]
    return np.linalg.solve(matrix, forces)[3 * node + axis] / force


def stiffeners(nodes, load="N"):
    return effective(section_from_nodes([nodes], T), STEEL, load, Method(iterate="no")).stiffeners


WEBS = {
    "flat": [(0, 0), (0, 200)],
    "sigma": [(0, 0), (0, 40), (18, 58), (18, 142), (0, 160), (0, 200)],
    "bulging": [(0, 0), (0, 40), (-18, 58), (-18, 142), (0, 160), (0, 200)],
    "groove": [(0, 0), (0, 70), (10, 80), (0, 90), (0, 200)],
    "chamfered": [(12, 0), (0, 12), (0, 188), (12, 200)],
}


@pytest.mark.parametrize(("web", "double"), [*((web, False) for web in WEBS), ("flat", True), ("sigma", True)])
@pytest.mark.parametrize("load", ["N", "Mx"])
def test_edge_spring(web, load, double):
    nodes = [(60, 20), (60, 0), *WEBS[web], (75, 200), (75, 178)]
    found = stiffeners([(48, 20), *nodes, (63, 178)] if double else nodes, load)
    top, bottom = found[-1], found[0]
    assert top.stiffener.kind == ("double" if double else "lip")
    # Each load acts at its stiffener's centroid, an arm's length from the root.
    frame = [(bottom.stiffener.root[0] + bottom.arm, 0), *WEBS[web], (top.stiffener.root[0] + top.arm, 200)]
    last = len(frame) - 1
    loads = [(last, 1, -1), (0, 1, bottom.As / top.As if load == "N" else 0)]
    a, b = (2, last - 2) if web == "chamfered" else (1, last - 1)
    ratio = top.K * deflection(frame, [(a, 0), (a, 1), (b, 0)], loads)
    # With folds in the web the formula uses its developed length, and errs on the soft side.
    assert ratio == approx(1, abs=1e-3) if web == "flat" else 0.7 < ratio < 1.01


@pytest.mark.parametrize("web", ["groove", "sigma"])
def test_fold_spring(web):
    found = stiffeners([(70, 20), (70, 0), *WEBS[web], (70, 200), (70, 180)])
    folds = [state for state in found if state.stiffener.kind == "fold"]
    assert len(folds) == (2 if web == "sigma" else 1)
    beam = [(0, 0), *((0, fold.arm) for fold in folds), (0, 200)]
    loads = [(i, 0, fold.As / folds[0].As) for i, fold in enumerate(folds, 1)]
    flat = deflection(beam, [(0, 0), (0, 1), (len(beam) - 1, 0)], loads)
    assert folds[0].K * flat == approx(1, rel=1e-6)
    # The real folded web is longer, and so a little softer than the code's flat beam.
    real = sorted({*WEBS[web], *((float(np.interp(y, *np.array(WEBS[web]).T[::-1])), y) for _, y in beam)}, key=height)
    loads = [([y for _, y in real].index(folds[i - 1].arm), 0, force) for i, _, force in loads]
    assert 1 <= folds[0].K * deflection(real, [(0, 0), (0, 1), (len(real) - 1, 0)], loads) < 1.15


def height(point):
    return point[1]


def test_lipped_angle_is_restrained_only_by_its_other_leg():
    state = stiffeners([(70, 20), (70, 0), (0, 0), (0, 80), (20, 80)])[0]
    frame = [(state.arm, 0), (0, 0), (0, 80)]
    assert state.K * deflection(frame, [(1, 0), (1, 1), (2, 0)], [(0, 1, 1)]) == approx(1, abs=1e-3)


def test_double_fold_area_and_inertia():
    """By hand, for a stocky flange: half of the flange, the lip and its return."""
    state = stiffeners([(30, 15), (40, 15), (40, 0), (0, 0), (0, 100), (40, 100), (40, 85), (30, 85)])[0]
    centroid = (15 * 7.5 + 10 * 15) / 45
    inertia = T * (15**3 / 3 + 10 * 15**2 - 45 * centroid**2) + 30 * T**3 / 12
    assert (state.As, state.Is, state.arm) == approx((45 * T, inertia, (20 * 30 + 15 * 40 + 10 * 35) / 45))
