"""Rayleigh-Ritz buckling of a fork-ended thin-walled bar, from the energy alone, in sines."""

import numpy as np
from scipy.linalg import eigh, null_space

TERMS = 24
_points, _weights = np.polynomial.legendre.leggauss(200)
Z, WEIGHTS = (_points + 1) / 2, _weights / 2


def _waves(L):
    k = np.arange(1, TERMS + 1) * np.pi / L
    return k, np.sin(np.outer(k, Z * L)), k[:, None] * np.cos(np.outer(k, Z * L))


def wagner(section, whole, direction):
    """∫ s·r² dA / ∫ s² dA, with s along a principal direction from the centroid and r from the shear centre."""
    top = bottom = 0.0
    for piece in section.pieces:
        x = piece.x1 + (piece.x2 - piece.x1) * Z - whole.xc
        y = piece.y1 + (piece.y2 - piece.y1) * Z - whole.yc
        s, area = x * direction[0] + y * direction[1], WEIGHTS * piece.length * piece.t
        top += area @ (s * ((x - whole.x0) ** 2 + (y - whole.y0) ** 2))
        bottom += area @ s**2
    return top / bottom


def critical_force(p, L, x_bays=1):
    """In the x, y axes, so that no principal axis is used. Braces against x divide the length into `x_bays`."""
    E, G, k = p.steel.E, p.steel.G, _waves(L)[0]
    x0, y0 = p["x0"], p["y0"]
    bending = E * np.array([[p["Iy"], p["Ixy"], 0], [p["Ixy"], p["Ix"], 0], [0, 0, p["Iw"]]])
    K = np.kron(bending, np.diag(k**4)) + np.kron(np.diag([0, 0, G * p["It"]]), np.diag(k**2))
    polar = (p["Ix"] + p["Iy"]) / p["A"] + x0**2 + y0**2
    work = np.kron([[1, 0, y0], [0, 1, -x0], [y0, -x0, polar]], np.diag(k**2))
    if x_bays > 1:  # a brace also stops twist
        free = null_space(np.kron([[1, 0, 0], [0, 0, 1]], np.sin(np.outer(np.arange(1, x_bays) * L / x_bays, k))))
        K, work = free.T @ K @ free, free.T @ work @ free
    return 1 / eigh(work, K, eigvals_only=True)[-1]


def critical_moment(p, L, inertia, beta, shape, load_height=0.0):
    """`shape` is the moment at Z over its peak; `load_height` is that of a uniform load, positive if it destabilises.

    `beta` is `wagner` towards the compressed side, and `inertia` is about the other axis.
    """
    (k, sines, slopes), E, dz = _waves(L), p.steel.E, WEIGHTS * L
    K = np.diag(np.concatenate([E * inertia * k**4, E * p["Iw"] * k**4 + p.steel.G * p["It"] * k**2])) * L / 2
    coupling = (k[:, None] ** 2 * sines * shape * dz) @ sines.T
    twist = beta * (slopes * shape * dz) @ slopes.T + 8 / L**2 * load_height * (sines * dz) @ sines.T
    return 1 / eigh(np.block([[0 * twist, coupling], [coupling.T, twist]]), K, eigvals_only=True)[-1]
