"""The check of many rows of forces, in which a refusal stops only the rows that it concerns."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlcfs.core.errors import LimitError, XlcfsError
from xlcfs.members.check import Checks, check
from xlcfs.members.member import Forces, Member, Rules
from xlcfs.members.profile import Profile, principal_turn

Rows = NDArray[np.intp]
Found = Iterator[tuple[Rows, Checks | XlcfsError]]
_SLIGHT = 2.0**-40  # a power of two scales a force exactly


def take(forces: Forces, rows: Rows | int) -> Forces:
    return Forces(*(np.asarray(force)[rows] for force in forces))


class Checker(NamedTuple):
    profile: Profile
    member: Member
    rules: Rules

    def attempt(self, forces: Forces) -> Checks | XlcfsError:
        try:
            return check(self.profile, forces, self.member, self.rules)
        except XlcfsError as refusal:
            return refusal.with_traceback(None)
        except ArithmeticError:
            return LimitError("input.arithmetic")

    def batches(self, forces: Forces) -> Found:
        """Every row once, in batches that were checked together or refused for one reason."""
        rows = np.arange(np.size(forces.N))
        found = self.attempt(forces)
        if isinstance(found, Checks):
            yield rows, found
        elif isinstance(under_nothing := self.attempt(Forces()), XlcfsError):
            yield rows, under_nothing
        else:
            kinds = self._kinds(forces)
            for kind in np.unique(kinds):
                yield from self._alike(forces, rows[kinds == kind])

    def _kinds(self, forces: Forces) -> Rows:
        """Rows of one kind need the same effective sections, lengths and properties."""
        N, Mx, My, *others = map(np.asarray, forces)
        try:
            angle = principal_turn(self.profile)
        except XlcfsError:
            angle = 0.0
        cos, sin = math.cos(angle), math.sin(angle)
        kinds = np.zeros(len(N), dtype=np.intp)
        for force in (N, Mx, My, Mx * cos - My * sin, My * cos + Mx * sin, *map(np.abs, others)):
            kinds = 3 * kinds + (force > 0) + 2 * (force < 0)
        return kinds

    def _alike(self, forces: Forces, rows: Rows) -> Found:
        found = self.attempt(take(forces, rows))
        if isinstance(found, Checks) or len(rows) == 1:
            yield rows, found
            return
        slight = self.attempt(Forces(*(force * _SLIGHT for force in take(forces, rows[:1]))))
        if isinstance(slight, XlcfsError):
            yield rows, slight
        else:  # it turns on the size of a force, as the check under high shear does
            for half in np.array_split(rows, 2):
                yield from self._alike(forces, half)
