"""Local buckling of one flat plate: buckling factor, slenderness, reduction and working strips."""

from __future__ import annotations

from typing import Literal, NamedTuple

from xlcfs.core.errors import InputError, require_positive
from xlcfs.core.maths import Num, cases, maximum, minimum, sqrt
from xlcfs.core.sources import eurocode, sp260
from xlcfs.core.trace import clause, named

Edges = Literal["internal", "outstand", "outstand-root"]
"""Both edges held; one free, with the peak compression at the tip; one free, with the peak at the root."""

LOWEST_PSI: dict[Edges, float] = {"internal": -3.0, "outstand": -3.0, "outstand-root": -1.0}
"""Where each table ends. Past the end its last row is used, which is the safer one."""

_INTERNAL, _OUTSTAND = sp260("Table 7.2"), sp260("Table 7.3")


@clause("plate.k_internal", "k_sigma", "", _INTERNAL)
def k_internal(psi: Num) -> Num:
    return cases(
        (psi >= 0, lambda: 8.2 / (1.05 + psi)),
        (psi > -1, lambda: 7.81 - 6.29 * psi + 9.78 * psi**2),
        (psi >= -1, 23.9),
        otherwise=lambda: 5.98 * (1 - psi) ** 2,
    )


@clause("plate.k_tip", "k_sigma", "", _OUTSTAND)
def k_peak_at_tip(psi: Num) -> Num:
    return 0.57 - 0.21 * psi + 0.07 * psi**2


@clause("plate.k_root", "k_sigma", "", _OUTSTAND)
def k_peak_at_root(psi: Num) -> Num:
    return cases(
        (psi >= 1, 0.43),
        (psi > 0, lambda: 0.578 / (psi + 0.34)),
        otherwise=lambda: 1.7 - 5 * psi + 17.1 * psi**2,
    )


@clause("plate.k_lip", "k_sigma", "", sp260("7.3.2"))
def k_lip(c: Num, b: Num) -> Num:
    return cases((c / b <= 0.35, 0.5), otherwise=lambda: 0.5 + 0.83 * (c / b - 0.35) ** (2 / 3))


@clause("plate.lambda", "lam_p", "", _INTERNAL)
def slenderness(b: Num, t: Num, Ry: Num, k_sigma: Num) -> Num:
    return b / t / (28.4 * sqrt(235 / Ry) * sqrt(k_sigma))


@clause("plate.lambda_below_yield", "lam_red", "", eurocode("1-5", "Annex E"))
def slenderness_below_yield(lam_p: Num, sigma: Num, Ry: Num) -> Num:
    return lam_p * sqrt(sigma / Ry)


@clause("plate.lambda_in_stiffener", "lam_red", "", sp260("7.3.2"))
def slenderness_in_stiffener(lam_p: Num, chi_d: Num) -> Num:
    return lam_p * sqrt(chi_d)


@clause("plate.rho_internal", "rho", "", _INTERNAL)
def rho_internal(lam: Num, psi: Num) -> Num:
    return cases(
        (lam <= 0.5 + sqrt(0.085 - 0.055 * psi), 1.0),
        otherwise=lambda: minimum((lam - 0.055 * (3 + psi)) / lam**2, 1.0),
    )


@clause("plate.rho_outstand", "rho", "", _OUTSTAND)
def rho_outstand(lam: Num) -> Num:
    return cases((lam <= 0.748, 1.0), otherwise=lambda: minimum((lam - 0.188) / lam**2, 1.0))


@clause("plate.rho_below_yield", "rho", "", eurocode("1-5", "Annex E"))
def rho_below_yield(rho: Num, lam_p: Num, lam_red: Num) -> Num:
    return minimum(rho + 0.18 * (lam_p - lam_red) / (lam_p - 0.6), 1.0)


@clause("plate.bc", "bc", "mm", _INTERNAL)
def compressed_width(b: Num, psi: Num) -> Num:
    return cases((psi >= 0, b), otherwise=lambda: b / (1 - psi))


@clause("plate.beff", "beff", "mm", sp260("Tables 7.2, 7.3"))
def effective_width(rho: Num, bc: Num) -> Num:
    return rho * bc


@clause("plate.be1", "be1", "mm", _INTERNAL)
def strip_at_peak(beff: Num, psi: Num) -> Num:
    return cases((psi >= 0, lambda: 2 * beff / (5 - psi)), otherwise=0.4 * beff)


@clause("plate.be2", "be2", "mm", _INTERNAL)
def other_strip(beff: Num, be1: Num) -> Num:
    return beff - be1


class PlateReduction(NamedTuple):
    """Widths in mm. `be1` works at the more compressed edge and `be2` at the far end of the compressed zone `bc`.

    An outstand has one strip, on its root's side. Any tension zone works in full and is not counted in `beff`.
    """

    edges: Edges
    psi: float
    k: float
    slenderness: float
    rho: float
    bc: float
    beff: float
    be1: float
    be2: float


def reduce_plate(
    b: float,
    t: float,
    Ry: float,
    psi: float = 1.0,
    edges: Edges = "internal",
    *,
    sigma: float | None = None,
    k: float | None = None,
    sigma_symbol: str = "sigma",
) -> PlateReduction:
    """Reduce a plate of width `b` and core thickness `t`.

    `psi` is the smaller over the larger compression, `sigma` the larger where it is below `Ry`, and `k` a buckling
    factor to use in place of the table's. `sigma_symbol` is what the steps call `sigma`.
    """
    require_positive(b=b, t=t, Ry=Ry, sigma=sigma, k=k)
    if not psi <= 1:
        raise InputError("plate.psi_above_one", psi=float(psi))
    row = maximum(psi, LOWEST_PSI[edges])
    if k is None:
        k = {"internal": k_internal, "outstand": k_peak_at_tip, "outstand-root": k_peak_at_root}[edges](row)
    lam = slenderness(b, t, Ry, k)
    if sigma is None or sigma >= Ry:
        rho = _rho("lam_p", lam, row, edges)
    else:
        lam_red = named("lam_red", slenderness_below_yield(lam, sigma, Ry), sigma=sigma_symbol)
        rho = _rho("lam_red", lam_red, row, edges)
        rho = rho_below_yield(rho, lam, lam_red) if rho < 1 else rho
    return _with_strips(edges, psi, k, lam, rho, compressed_width(b, psi))


def reduce_in_stiffener(first: PlateReduction, chi_d: float) -> PlateReduction:
    """The same plate at the lower stress at which its stiffener buckles."""
    lam_red = slenderness_in_stiffener(first.slenderness, chi_d)
    rho = max(first.rho, _rho("lam_red", lam_red, max(first.psi, LOWEST_PSI[first.edges]), first.edges))
    return _with_strips(first.edges, first.psi, first.k, first.slenderness, rho, first.bc)


def _rho(symbol: str, lam: float, psi: float, edges: Edges) -> float:
    rho: float = named("rho", rho_internal(lam, psi) if edges == "internal" else rho_outstand(lam), lam=symbol)
    return rho


def _with_strips(edges: Edges, psi: float, k: float, lam: float, rho: float, bc: float) -> PlateReduction:
    beff = effective_width(rho, bc)
    if edges == "internal":
        be1 = strip_at_peak(beff, psi)
        be2 = other_strip(beff, be1)
    else:
        be1, be2 = (beff, 0.0) if edges == "outstand-root" else (0.0, beff)
    return PlateReduction(edges, psi, k, lam, rho, bc, beff, be1, be2)
