"""The half-wavelength at which a section would buckle if it could only distort.

Where the signature curve has no distortional minimum, it is read at this length (Li and Schafer's rule). As in
generalised beam theory, the plates neither shear nor stretch across, so the corners' warping fixes the whole shape.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from xlcfs.sections.geometry import Piece
from xlcfs.sections.stress import StressField
from xlcfs.sections.strip.matrices import POWERS, Elastic, dense, strip_matrices
from xlcfs.sections.strip.mesh import Array, from_pieces

_MOST_PLATES = 60


def pure_distortion(
    outline: Sequence[Piece], field: StressField, elastic: Elastic, lengths: Array
) -> tuple[float, float] | None:
    """The lowest pure distortional stress of one unbranched part and its length; None if it has no such mode."""
    if not 4 <= len(outline) <= _MOST_PLATES:  # four corner warpings are only the rigid motions'
        return None
    mesh = from_pieces(outline)
    matrices = dense(mesh, strip_matrices(mesh, np.array([field.at(node) for node in mesh.nodes]), elastic))
    shapes = _shapes(outline, matrices[0])
    if shapes is None:
        return None
    across, along = shapes
    k = np.pi / lengths[:, None, None]
    basis = across + k * along
    stiffness = basis.transpose(0, 2, 1) @ np.tensordot(k[:, 0] ** (POWERS - 2.0), matrices[:4], 1) @ basis
    geometric = basis.transpose(0, 2, 1) @ matrices[4] @ basis
    inverse = np.linalg.inv(np.linalg.cholesky(stiffness))
    softness = np.linalg.eigvalsh(inverse @ geometric @ inverse.transpose(0, 2, 1))[:, -1]
    best = int(softness.argmax())
    if softness[best] <= 1 / elastic.E or not 0 < best < len(lengths) - 1:
        return None
    before, peak, after = softness[best - 1 : best + 2]
    step = 0.5 * (before - after) / (before - 2 * peak + after)
    return float(1 / peak), float(lengths[best] * (lengths[best + 1] / lengths[best]) ** step)


def _shapes(outline: Sequence[Piece], frame: Array) -> tuple[Array, Array] | None:
    """The distortional shapes, a column each: their movements in the section's plane, and their warping over k."""
    count = len(outline) + 1
    directions = np.array([piece.direction for piece in outline])
    slide = np.array([(np.eye(count)[i] - np.eye(count)[i + 1]) / piece.length for i, piece in enumerate(outline)])
    across, along = np.zeros((2, count, 4, count))
    along[:, 2] = np.eye(count)
    for i in range(1, count - 1):
        if abs(np.linalg.det(directions[i - 1 : i + 1])) < 1e-3:
            return None
        across[i, :2] = np.linalg.solve(directions[i - 1 : i + 1], slide[i - 1 : i + 1])
    # The corners' rotations and the free edges' deflections follow as in a plane frame.
    loose = np.zeros((count, 4, count + 2))
    loose[:, 3, :count] = np.eye(count)
    for column, end in ((count, 0), (count + 1, -1)):
        across[end, :2] = np.outer(directions[end], slide[end])
        loose[end, :2, column] = -directions[end][1], directions[end][0]
    moved, free = across.reshape(4 * count, count), loose.reshape(4 * count, -1)
    moved = moved - free @ np.linalg.solve(free.T @ frame @ free, free.T @ frame @ moved)

    area = np.zeros((count, count))
    sectorial = np.zeros(count)
    for i, piece in enumerate(outline):
        area[i : i + 2, i : i + 2] += piece.length * piece.t / 6 * np.array([[2, 1], [1, 2]])
        sectorial[i + 1] = sectorial[i] + piece.x1 * piece.y2 - piece.x2 * piece.y1
    points = np.array([outline[0].start, *(piece.end for piece in outline)])
    rigid = np.column_stack([np.ones(count), points, sectorial])
    distortions = np.linalg.qr(area @ rigid, mode="complete")[0][:, 4:]
    return moved @ distortions, along.reshape(4 * count, count) @ distortions
