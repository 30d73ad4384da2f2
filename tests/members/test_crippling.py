"""Every row of the crippling tables (the design manual; AISI S100-16, G5-1 to G5-4), worked by formula 7.108."""

import pytest
from pytest import approx

from xlcfs.api import LimitError, Seat, crippling, profile, section, steel

CASES = "end", "interior", "end-two", "interior-two"
PLAIN = "4 .40 .60 .03 2; 13 .32 .10 .01 1; 2 .11 .37 .01 1; 13 .47 .25 .04 1"
ROWS = [
    ("C 200x70x20x2", True, "4 .14 .35 .02 9; 13 .23 .14 .01 5; 7.5 .08 .12 .048 12; 20 .10 .08 .031 12"),
    ("C 200x70x20x2", False, "4 .14 .35 .02 5; 13 .23 .14 .01 5; 13 .32 .05 .04 3; 24 .52 .15 .001 3"),
    ("Z 200x70x20x2", True, "4 .14 .35 .02 9; 13 .23 .14 .01 5.5; 9 .05 .16 .052 12; 24 .07 .07 .04 12"),
    ("Z 200x70x20x2", False, "5 .09 .02 .001 5; 13 .23 .14 .01 5; 13 .32 .05 .04 3; 24 .52 .15 .001 3"),
    ("U 200x70x2", False, PLAIN),
    ("U 200x70x2", True, PLAIN),
    ("Hat 200x70x20x2", True, "4 .25 .68 .04 5; 17 .13 .13 .04 10; 9 .10 .07 .03 10; 10 .14 .22 .02 10"),
]


def bare(shape):
    return profile(section(shape, coating=0), steel(350))


@pytest.mark.parametrize(("shape", "fastened", "row"), ROWS)
@pytest.mark.parametrize("case", CASES)
def test_row(shape, fastened, row, case):
    C, Cr, Cb, Ch, limit = map(float, row.split(";")[CASES.index(case)].split())
    found = crippling(bare(shape), Seat(72, case, fastened, r=1.62))
    assert found.Qw_web == approx(0.8 * C * 4 * 330 * (1 - Cr * 0.9) * (1 + Cb * 6) * (1 - Ch * 99**0.5))
    assert found.Qw == found.Qw_web * (2 if shape.startswith("Hat") else 1)
    in_manual = fastened and shape[0] in "CZ" and "two" not in case
    assert any("AISI" in note.text() for note in found.notes) != in_manual
    at_limit = crippling(bare(shape), Seat(72, case, fastened, r=2 * limit))
    assumed = crippling(bare(shape), Seat(72, case, fastened))
    assert assumed.Qw == at_limit.Qw and any(note.warning for note in assumed.notes)
    with pytest.raises(LimitError):
        crippling(bare(shape), Seat(72, case, fastened, r=2.02 * limit))


@pytest.mark.parametrize(
    ("shape", "seat"),
    [
        ("C 300x70x20x1", Seat(60, r=2)),
        ("C 200x70x20x1", Seat(211, r=2)),
        ("C 100x50x15x2", Seat(200, r=2)),
        ("C 200x70x20x2", Seat(20, "interior", r=2)),
        ("Sigma 200x70x20x2", Seat(60, r=2)),
        ("L 60x60x2", Seat(60, r=2)),
        ("Hat 100x50x20x2", Seat(60, fastened=False, r=2)),
    ],
)
def test_refuses_outside_the_tables(shape, seat):
    with pytest.raises(LimitError):
        crippling(bare(shape), seat)
