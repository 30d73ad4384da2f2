"""The lowest buckling stress at each half-wavelength.

K − s·G has a Cholesky factor exactly when s is below the lowest positive root, and a Rayleigh quotient is never below
it. So every root is bracketed, and a mode that overtakes the one being followed cannot be missed.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from scipy.linalg import eigh
from scipy.linalg.blas import dsbmv
from scipy.linalg.lapack import dpbtrf, dpbtrs

from xlcfs.core.errors import LimitError
from xlcfs.sections.strip.matrices import POWERS, Elastic, banded, strain_energy, strip_matrices
from xlcfs.sections.strip.mesh import Array, Mesh

_BRACKET = 1e-5  # the quotient that closes a bracket this narrow is itself far closer
_MAX_FACTORS = 120
_CLEAN, _SWAMPED = 1e-6, 0.02  # bounds on the share of a root that rounding may be


class StripModel:
    """`stress` is the compression at each node under a load factor of 1."""

    def __init__(self, mesh: Mesh, stress: Array, elastic: Elastic) -> None:
        bands = banded(mesh, strip_matrices(mesh, stress, elastic))
        self._mesh, self._material = mesh, elastic
        self._shape = bands.shape[1:]
        self._elastic, self._geometric = bands[:4].reshape(4, -1), bands[4].T
        # Fixed noise gives the starting vector a share of every mode, symmetric or not.
        self._noise = 1e-3 * np.cos(0.7 * np.arange(self._shape[0]) ** 2.0)

    def curve(self, lengths: Sequence[float]) -> tuple[Array, Array]:
        """The load factors, and the modes as four unknowns a node. Each length starts from the mode before it.

        The curve stops short where rounding swamps it, which takes very narrow strips and a very long wave.
        """
        factors: list[float] = []
        modes = []
        mode = self._noise
        for length in lengths:
            guess = factors[-1] ** 2 / factors[-2] if len(factors) > 1 else 0.0
            found = self._root(length, mode + self._noise, 0.97 * guess)
            if found is None:
                if not factors:
                    raise LimitError("strip.no_solution", length=float(length))
                break
            factor, mode = found
            factors.append(factor)
            modes.append(mode)
        return np.array(factors), np.reshape(modes, (len(modes), -1, 4))

    def several(self, length: float, count: int) -> list[tuple[float, Array]]:
        """The lowest few modes at one length, from the full matrices."""
        size = self._shape[0]

        def lower(band: Array) -> Array:
            return sum((np.diag(row[: size - offset], -offset) for offset, row in enumerate(band)), np.zeros(1))

        matrices = lower(self._geometric), lower(self._stiffness(length))
        softness, modes = eigh(*matrices, subset_by_index=(size - count, size - 1))
        return [(float(1 / s), mode.reshape(-1, 4)) for s, mode in zip(softness[::-1], modes.T[::-1]) if s > 0]

    def _stiffness(self, length: float) -> Array:
        """Over k², so that the geometric matrix is the same at every length."""
        band: Array = ((math.pi / length) ** (POWERS - 2.0) @ self._elastic).reshape(self._shape).T
        return band

    def _root(self, length: float, start: Array, shift: float) -> tuple[float, Array] | None:
        """Rounding spoils a long wave's root far sooner than its mode, so the root is then had from the strains."""
        stiffness = self._stiffness(length)
        found = self._lowest(stiffness, start, shift)
        if found is None:
            return None
        factor, mode = found
        work = float(mode @ dsbmv(self._shape[1] - 1, 1.0, self._geometric, mode, lower=1))
        rounding = 1e-16 * np.linalg.norm(stiffness[0] * mode**2) / (factor * work)
        if rounding < _CLEAN:
            return found
        k = math.pi / length
        exact = strain_energy(self._mesh, self._material, mode, k) / (k**2 * work)
        return (exact, mode) if rounding * factor < _SWAMPED * exact and abs(factor / exact - 1) < _SWAMPED else None

    def _lowest(self, stiffness: Array, mode: Array, shift: float) -> tuple[float, Array] | None:
        geometric, band = self._geometric, self._shape[1] - 1
        low, high, quotient = 0.0, math.inf, math.inf
        push = dsbmv(band, 1.0, geometric, mode, lower=1)
        for _ in range(_MAX_FACTORS):
            factor, failed = dpbtrf(stiffness - shift * geometric, lower=1, overwrite_ab=1)
            if failed:
                if not shift:
                    break
                high, quotient = shift, math.inf
                shift = (low + high) / 2 if low else 0.7 * high if high > 1e-6 else 0.0
                continue
            low = shift
            if high - low <= _BRACKET * low and quotient == high:
                return high, mode
            for _ in range(3):
                mode, before = dpbtrs(factor, push, lower=1)[0], push
                push = dsbmv(band, 1.0, geometric, mode, lower=1)
            work = mode @ push
            quotient = shift + (mode @ before) / work if work > 0 else math.inf
            scale = 1 / math.sqrt(mode @ mode)
            mode, push = mode * scale, push * scale
            high = min(high, quotient)
            if high - low <= _BRACKET * low:
                return high, mode
            if quotient == high < math.inf:
                shift = high * (1 - 0.9 * _BRACKET)
            else:  # the iteration is still drawn to a mode of the reversed load, or to a higher one
                shift = (low + high) / 2 if high < math.inf else 4 * low + 1
        return None
