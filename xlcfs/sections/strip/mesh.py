"""Cutting a section into strips."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np
from numpy.typing import NDArray

from xlcfs.core.errors import InputError
from xlcfs.sections.geometry import Piece, Point, turn
from xlcfs.sections.model import SAME_POINT, Section, lies_on

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
MAX_NODES = 5000
_WIDEST, _NARROW = 10, 4  # strips in the widest plate, and at least in any other
_TIGHT_BEND = 5  # thicknesses along a right-angle bend; a longer one buckles with the plates and needs every chord


@dataclass(frozen=True, eq=False)
class Mesh:
    """`strips` has the two nodes of each, numbered so that they are close, and `t` its thickness."""

    nodes: Array
    strips: Indices
    t: Array

    def chains(self) -> list[list[int]]:
        """The nodes in order along each unbroken line, for drawing."""
        lines: list[list[int]] = []
        for first, second in self.strips.tolist():
            if not lines or lines[-1][-1] != first:
                lines.append([first])
            lines[-1].append(second)
        return lines


def mesh_of(section: Section, fineness: float = 1.0) -> Mesh:
    """`fineness` multiplies the default number of strips; 0 keeps the section's own nodes."""
    paths = _split_at_junctions(section.paths)
    if fineness:
        runs = [list(_runs(path)) for path in paths]
        widest = max(sum(piece.length for piece in run) for path in runs for run in path)
        paths = [[piece for run in path for piece in _divided(run, widest, fineness)] for path in runs]
    return from_pieces([piece for path in paths for piece in path])


def from_pieces(pieces: Sequence[Piece]) -> Mesh:
    numbers: dict[Point, int] = {}
    strips = np.array([[numbers.setdefault(end, len(numbers)) for end in (p.start, p.end)] for p in pieces])
    if len(numbers) > MAX_NODES:
        raise InputError("strip.too_many_nodes", limit=MAX_NODES)
    nodes = np.array(list(numbers))
    if abs(strips[:, 0] - strips[:, 1]).max() > 1:  # a branch: renumber, to keep the matrices' band narrow
        from scipy.sparse import coo_matrix
        from scipy.sparse.csgraph import reverse_cuthill_mckee

        links = coo_matrix((np.ones(len(strips)), strips.T), shape=(len(nodes),) * 2).tocsr()
        order = reverse_cuthill_mckee(links)
        nodes, strips = nodes[order], np.argsort(order)[strips]
    return Mesh(nodes, strips, np.array([piece.t for piece in pieces]))


def _split_at_junctions(paths: Sequence[Sequence[Piece]]) -> list[list[Piece]]:
    """Where one part's node lies on another part, both get the very same point."""
    if len(paths) == 1:
        return [list(paths[0])]
    shared: list[Point] = []
    for path in paths:
        others = [piece for other in paths if other is not path for piece in other if not piece.bend]
        for point in (path[0].start, *(piece.end for piece in path if not piece.bend)):
            if any(lies_on(point, piece) for piece in others) and all(math.dist(point, p) > SAME_POINT for p in shared):
                shared.append(point)

    def cut(piece: Piece) -> Iterator[Piece]:
        on_it = sorted((point for point in shared if lies_on(point, piece)), key=piece.nearest)
        ends = [end for end in (piece.start, piece.end) if all(math.dist(end, point) > SAME_POINT for point in on_it)]
        for start, end in pairwise(sorted((*on_it, *ends), key=piece.nearest)):
            yield Piece(*start, *end, piece.t, piece.bend)

    return [[part for piece in path for part in cut(piece)] for path in paths]


def _runs(path: Sequence[Piece]) -> Iterator[list[Piece]]:
    """Each bend, and each straight plate however many pieces it was drawn in."""
    for is_bend, group in groupby(path, key=lambda piece: piece.bend):
        run: list[Piece] = []
        for piece in group:
            if run and not is_bend and abs(turn(run[-1].direction, piece.direction)) > 1e-3:
                yield run
                run = []
            run.append(piece)
        yield run


def _divided(run: Sequence[Piece], widest: float, fineness: float) -> Iterator[Piece]:
    if run[0].bend:
        share = 0.5 if 12 * run[0].length < _TIGHT_BEND * run[0].t else 1.0
        count = min(len(run), 2 * math.ceil(len(run) / 2 * share * fineness))
        points = [run[0].start, *(run[round(i * len(run) / count) - 1].end for i in range(1, count + 1))]
        yield from (Piece(*start, *end, run[0].t, True) for start, end in pairwise(points))
        return
    width = sum(piece.length for piece in run)
    wanted = min(max(_NARROW, _WIDEST * math.sqrt(width / widest)), width / (1.5 * run[0].t)) * fineness
    for piece in run:
        count = max(1, math.ceil(wanted * piece.length / width - 1e-6))
        points = [piece.start, *(piece.at(i / count) for i in range(1, count)), piece.end]
        yield from (Piece(*start, *end, piece.t) for start, end in pairwise(points))
