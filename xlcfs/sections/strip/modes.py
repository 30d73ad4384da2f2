"""Naming a buckling mode by its shape: whether the fold lines move, and whether the section keeps its form."""

from __future__ import annotations

import math
from collections import Counter
from contextlib import suppress
from itertools import pairwise
from typing import Literal

import numpy as np

from xlcfs.core.errors import LimitError
from xlcfs.sections.flats import flats_of
from xlcfs.sections.geometry import Piece, Point, turn
from xlcfs.sections.model import Section
from xlcfs.sections.strip.mesh import Array, Indices, Mesh

Kind = Literal["local", "distortional", "global"]
_STILL = 0.4  # of the largest movement; fold lines that move less only hinge the plates
_RIGID = 0.2  # of the whole movement; a section that deforms less keeps its form


def sharp_outlines(section: Section) -> list[list[Piece]]:
    """Each part as one piece a plate, with sharp corners however they were drawn; a curved part as it is."""
    outlines = []
    for path in section.paths:
        outlines.append(list(path))
        with suppress(LimitError):
            outlines[-1] = [Piece(*flat.corners[0], *flat.corners[1], flat.t) for flat in flats_of(path)]
    return outlines


def _fold_nodes(section: Section, mesh: Mesh) -> Indices:
    """They come from the section's plates, not from its mesh, so that a finer mesh cannot change them."""
    corners: list[Point] = [
        first.end
        for outline in sharp_outlines(section)
        for first, second in pairwise(outline)
        if abs(turn(first.direction, second.direction)) > math.radians(5)
    ]
    nearest = [int(((mesh.nodes - corner) ** 2).sum(axis=1).argmin()) for corner in corners]
    junctions = [node for node, strips in Counter(mesh.strips.ravel().tolist()).items() if strips > 2]
    return np.array(nearest + junctions, dtype=np.intp)


def _components(mesh: Mesh) -> list[Indices]:
    groups: list[set[int]] = []
    for chain in map(set, mesh.chains()):
        touching = [group for group in groups if group & chain]
        groups = [group for group in groups if group not in touching] + [chain.union(*touching)]
    return [np.array(sorted(group)) for group in groups]


class Classifier:
    def __init__(self, section: Section, mesh: Mesh) -> None:
        self.folds = _fold_nodes(section, mesh)
        widths = np.hypot(*(mesh.nodes[mesh.strips[:, 1]] - mesh.nodes[mesh.strips[:, 0]]).T)
        self.weights = np.sqrt(np.bincount(mesh.strips.ravel(), np.repeat(widths, 2)))[:, None]
        motions = []
        for nodes in _components(mesh):  # each separate profile may slide and turn on its own
            x, y = (mesh.nodes[nodes] - mesh.nodes[nodes].mean(axis=0)).T
            for along_x, along_y in ((1.0, 0.0), (0.0, 1.0), (-y, x)):
                motion = np.zeros_like(mesh.nodes)
                motion[nodes, 0], motion[nodes, 1] = along_x, along_y
                motions.append((motion * self.weights).ravel())
        self.rigid = np.linalg.qr(np.transpose(motions))[0]

    def deformation(self, mode: Array) -> float:
        """The share of the movement in the section's plane that no rigid motion explains."""
        moved = (mode[:, :2] * self.weights).ravel()
        return float(np.linalg.norm(moved - self.rigid @ (moved @ self.rigid)) / (np.linalg.norm(moved) or 1.0))

    def kind(self, mode: Array) -> Kind:
        moved = np.hypot(mode[:, 0], mode[:, 1])
        if len(self.folds) and moved[self.folds].max() <= _STILL * moved.max():
            return "local"
        if self.deformation(mode) < _RIGID:
            return "global"
        return "distortional" if len(self.folds) else "local"
