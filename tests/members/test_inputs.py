"""Supplied properties that cannot be right, and descriptions of a member that must not pass."""

import pytest
from pytest import approx

from xlcfs.api import Forces, InputError, LimitError, Member, Method, check, profile, section, steel

STEEL, CHANNEL = steel(350), section("C 340x120x25x3")
SOUND = {"A": 1800, "Aeff": 935, "Ix": 31642000, "Iy": 3045000, "It": 5400, "Iw": 6.4573e10, "Wx_eff": 152080}
SOUND |= {"H": 340, "B": 120, "t": 3, "x0": -77}


def test_sound_properties_draw_no_warning():
    assert profile(None, STEEL, shape="C", **SOUND).notes == ()


@pytest.mark.parametrize(
    ("name", "value"),
    [("It", 34687000), ("It", 0.54), ("Aeff", 1900), ("Ix", 3164), ("Iy", 304500), ("Wx_eff", 2e5), ("Iw", 6.4e11)],
)
def test_impossible_property_draws_a_warning(name, value):
    notes = profile(None, STEEL, shape="C", **SOUND | {name: value}).notes
    assert any(note.warning and f"supplied {name} " in note.text() for note in notes)


def test_impossible_torsion_constant_is_cut_down_unless_asked():
    given = SOUND | {"It": 34687000}
    assert profile(None, STEEL, shape="C", **given)["It"] == approx(1800 * 9 / 3)
    assert profile(None, STEEL, Method(limits="warn"), "C", **given)["It"] == 34687000


def test_override_far_from_the_geometry_draws_a_warning():
    assert "differs" in profile(CHANNEL, STEEL, Iy=4.5e6).notes[0].text()


def test_missing_shift_is_said_and_missing_modulus_refused():
    channel = profile(None, STEEL, shape="C", **SOUND)
    assert any("shift" in note.text() for note in check(channel, Forces(N=-1e3), Member(L=3000)).notes)
    with pytest.raises(InputError):
        check(channel, Forces(My=1e5), Member(L=3000))


@pytest.mark.parametrize("lengths", [{"L": 6}, {"lx": 6, "ly": 3, "lt": 3, "llt": 3}, {"L": 6000, "lx": 6}])
def test_lengths_in_metres_are_refused(lengths):
    with pytest.raises(LimitError):
        check(profile(CHANNEL, STEEL), Forces(N=-1e4, Mx=1e6), Member(**lengths))


def test_stability_needs_a_length():
    with pytest.raises(InputError):
        check(profile(CHANNEL, STEEL), Forces(Mx=1e6), Member())


def test_given_Mcr_does_not_hide_twisting_about_the_minor_axis():
    channel, forces = profile(CHANNEL, STEEL), Forces(My=2e6)
    assert check(channel, forces, Member(L=6000, Mcr=1e8)).util == check(channel, forces, Member(L=6000)).util
    assert any("Give L" in note.text() for note in check(channel, forces, Member(Mcr=1e8)).notes)
