"""Steel grades, and strengths given explicitly."""

import pytest
from pytest import approx

from xlcfs.core.errors import InputError
from xlcfs.materials.steel import grade_names, steel


@pytest.mark.parametrize(
    ("grade", "strengths"),
    [(320, (310, 320, 390)), (350, (330, 350, 420)), (420, (400, 420, 480)), (345, (340, 345, 490))],
)
def test_strengths_that_the_manual_prints(grade, strengths):
    found = steel(grade)
    assert (found.Ry, found.Ryn, found.Run) == strengths


@pytest.mark.parametrize("grade", grade_names())
def test_every_grade_is_consistent(grade):
    """The material factor is 1.025 or 1.05 and Rs is 0.58·Ry, each rounded to 5 MPa."""
    found = steel(grade)
    assert found.Ryn / 1.05 - 5 <= found.Ry <= found.Ryn / 1.025 + 5 < found.Run
    assert found.Rs == approx(0.58 * found.Ry, abs=2.5)


@pytest.mark.parametrize("text", [350.0, "350", "С350", "c350", " C 350 ", "С-350", "S350GD", "350,0"])
def test_spellings(text):
    assert steel(text) == steel(350)


def test_explicit_values():
    given = steel(Ry=340)
    assert (given.Ryn, given.Rs, given.Run, given.E, given.G) == approx((340, 197.2, None, 206000, 206000 / 2.6))
    lowered = steel(350, Ry=300)
    assert (lowered.Ry, lowered.Ryn, lowered.Rs, lowered.Run) == approx((300, 350, 174, 420))


@pytest.mark.parametrize(
    "arguments",
    [{}, {"grade": 351}, {"Ry": 34}, {"Ry": 350, "Ryn": 340}, {"Ry": 350, "Run": 300}, {"grade": 350, "E": 206}],
)
def test_bad_input(arguments):
    with pytest.raises(InputError):
        steel(**arguments)
