"""Every check of a member under one set of forces, or under arrays of them."""

from __future__ import annotations

import numpy as np

from xlcfs.members.case import Case
from xlcfs.members.member import DEFAULT_RULES, Forces, Member, Rules
from xlcfs.members.profile import Profile
from xlcfs.members.result import SOURCES, Checks, check_title
from xlcfs.members.stability import check_stability
from xlcfs.members.strength import check_normal_stresses, check_shear

__all__ = ["SOURCES", "Checks", "check", "check_title"]


def check(
    profile: Profile,
    forces: Forces,
    member: Member,
    rules: Rules = DEFAULT_RULES,
    *,
    stability: bool = True,
    list_forces: bool = True,
) -> Checks:
    """Check a member. Without `stability`, only its section is checked.

    A caller that has worked the forces out, and traced them itself, turns `list_forces` off.
    """
    with np.errstate(all="ignore"):  # rows that a check does not apply to are masked out afterwards
        case = Case(profile, forces, member, rules, list_forces)
        stresses = check_normal_stresses(case)
        check_shear(case, stresses.total)
        if stability:
            check_stability(case, stresses)
    return case.result
