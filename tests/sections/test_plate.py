"""Every row of the plate tables (SP 260 Tables 7.2 and 7.3; EN 1993-1-5 Tables 4.1 and 4.2), worked by hand."""

import numpy as np
import pytest
from pytest import approx

from xlcfs.core.errors import InputError
from xlcfs.sections.distortion import distortional_factor
from xlcfs.sections.plate import k_internal, k_lip, k_peak_at_root, reduce_plate, rho_outstand

ROWS = {
    "internal": {1: 4, 0.5: 5.290, 0: 7.81, -0.5: 13.4, -1: 23.9, -2: 53.82, -3: 95.68},
    "outstand": {1: 0.43, 0.5: 0.4825, 0: 0.57, -1: 0.85, -3: 1.83},
    "outstand-root": {1: 0.43, 0.5: 0.6881, 0: 1.7, -0.5: 8.475, -1: 23.8},
}


@pytest.mark.parametrize(("edges", "psi"), [(edges, psi) for edges, rows in ROWS.items() for psi in rows])
def test_row(edges, psi):
    """The width is chosen so that the slenderness is 2."""
    k = ROWS[edges][psi]
    b = 2 * 28.4 * k**0.5
    rho = (2 - 0.055 * (3 + psi)) / 4 if edges == "internal" else 0.453
    beff = rho * b / (1 - min(psi, 0))
    share = {"internal": 2 / (5 - max(psi, 0)), "outstand": 0, "outstand-root": 1}[edges]
    r = reduce_plate(b, 1, 235, psi, edges)
    assert (r.k, r.slenderness, r.rho, r.beff) == approx((k, 2, rho, beff), rel=2e-4)
    assert (r.be1, r.be2) == approx((share * beff, (1 - share) * beff), rel=2e-4)


@pytest.mark.parametrize(
    ("edges", "psi", "limit"), [("internal", 1, 0.6732), ("internal", -1, 0.8742), ("outstand", 1, 0.749)]
)
def test_a_stocky_plate_works_in_full(edges, psi, limit):
    b = limit * 28.4 * ROWS[edges][psi] ** 0.5
    assert reduce_plate(0.998 * b, 1, 235, psi, edges).rho == 1 > reduce_plate(1.002 * b, 1, 235, psi, edges).rho


@pytest.mark.parametrize("edges", ROWS)
def test_past_the_end_of_a_table_its_last_row_holds(edges):
    assert reduce_plate(300, 1, 350, -8, edges).k == approx(max(ROWS[edges].values()))


def test_single_lip():
    assert [k_lip(c, 100) for c in (20, 35, 47.5)] == approx([0.5, 0.5, 0.7075])


def test_below_yield_by_annex_e():
    """λp = 2 at a quarter of Ry: λ = 1, ρ = 0.78 + 0.18·1/1.4."""
    assert reduce_plate(113.6, 1, 235, sigma=235 / 4).rho == approx(0.78 + 0.18 / 1.4)
    assert reduce_plate(113.6, 1, 235, sigma=400).rho == approx(0.445)


def test_distortional_curve():
    assert [distortional_factor(x) for x in (0.65, 1.0, 1.38, 2.0)] == approx([1, 0.747, 0.66 / 1.38, 0.33])


@pytest.mark.parametrize("clause", [k_internal, k_peak_at_root, rho_outstand, distortional_factor])
def test_arrays_give_what_floats_give(clause):
    values = np.linspace(-1, 2, 25)
    assert list(clause(values)) == approx([clause(float(value)) for value in values])


@pytest.mark.parametrize("arguments", [(0, 1, 350), (90, -1, 350), (90, 1, 350, 1.1), (90, 1, 350, float("nan"))])
def test_bad_input(arguments):
    with pytest.raises(InputError):
        reduce_plate(*arguments)
