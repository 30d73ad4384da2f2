"""Buckling of each span's flanges, with any axial force, under the load patterns that are worst for it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from xlcfs.core.maths import Num
from xlcfs.core.sources import MECHANICS
from xlcfs.core.trace import clause, heading, record
from xlcfs.members.beam.loaded import Finding, LoadedBeam, record_forces, span_name
from xlcfs.members.beam.solver import effective_length
from xlcfs.members.beam.twisting import Twisting, sheeting_spring
from xlcfs.members.check import Checks
from xlcfs.members.member import Forces, Member
from xlcfs.messages import message


@clause("beam.Mcr", "Mcr", "kNm", MECHANICS)
def buckling_moment(alpha_cr: Num, Mx: Num) -> Num:
    return alpha_cr * abs(Mx)


@clause("beam.Mcr", "Mcr", "kNm", MECHANICS)
def buckling_moment_about_u(alpha_cr: Num, Mx: Num, cos_alpha: Num) -> Num:
    return alpha_cr * abs(Mx) * cos_alpha


class _Peak(NamedTuple):
    """A pattern's largest moment of one sign on one profile, and the factor on its loads at which the span buckles."""

    factor: float
    moment: float
    station: int


def flange_findings(loaded: LoadedBeam) -> Iterator[Finding]:
    analysis, bracing, compressed = loaded.analysis, loaded.setting.bracing, loaded.setting.N < 0
    if bracing.held == "both" and not compressed:
        return
    for span in range(len(loaded.beam.spans)):
        stations, diagrams = analysis.span_patterns(span)
        factors = [math.inf] * len(diagrams)
        if bracing.held != "both":
            twisting = Twisting(loaded.profile, loaded.beam, span, bracing)
            factors = [twisting.factor(analysis.x[stations], d * math.cos(loaded.angle)) for d in diagrams]
        member = _span_member(loaded, span) if compressed else loaded.member
        for flange, sign in (("top", 1), ("bottom", -1)):
            peaks = []
            for diagram, factor in zip(diagrams / loaded.plies[stations], factors):
                index = int((sign * diagram).argmax())
                if sign * diagram[index] > 1e-6 * abs(diagram).max() or not diagram.any():
                    own = math.inf if bracing.is_held(flange) else factor
                    peaks.append(_Peak(own, float(diagram[index]), int(stations[index])))
            place = message(f"beam.flange_{flange}", span=span_name(span))
            found = [
                loaded.finding(flange, place, peak.station, partial(_check, loaded, member, peak))
                for peak in _candidates(peaks)
                if compressed or math.isfinite(peak.factor)
            ]
            if found:
                yield max(found, key=lambda finding: finding.util)


def _candidates(peaks: list[_Peak]) -> Iterator[_Peak]:
    """A pattern cannot govern if another both buckles sooner and has a larger moment."""
    largest = -1.0
    for peak in sorted(peaks, key=lambda peak: (peak.factor, -abs(peak.moment))):
        if abs(peak.moment) > largest:
            largest = abs(peak.moment)
            yield peak


def _check(loaded: LoadedBeam, member: Member, peak: _Peak) -> Checks:
    forces = Forces(loaded.setting.N, peak.moment)
    if not math.isfinite(peak.factor):  # this pattern cannot twist the span, so only the axial force buckles it
        return loaded.check(forces, member if member.held == "no" else replace(member, held="both"), stability=True)
    record_forces(forces)
    heading("beam.energy_heading")
    sheeting_spring(loaded.profile, loaded.setting.bracing)
    record("beam.buckling_factor", "alpha_cr", peak.factor)
    if loaded.angle:
        Mcr = buckling_moment_about_u(peak.factor, peak.moment, math.cos(loaded.angle))
    else:
        Mcr = buckling_moment(peak.factor, peak.moment)
    return loaded.check(forces, replace(member, Mcr=Mcr, Mcr_by_energy=True), stability=True, list_forces=False)


def _span_member(loaded: LoadedBeam, span: int) -> Member:
    """Effective lengths under an axial force. A brace counts only where the other flange is held there too."""
    beam, bracing, whole = loaded.beam, loaded.setting.bracing, effective_length(loaded.beam)
    bays = [int(getattr(bracing, f"braces_{f}")) + 1 for f in ("top", "bottom") if not bracing.is_held(f)]
    length = beam.spans[span] / math.gcd(*bays or [20])
    near = range(max(span - 1, 0), min(span + 2, len(beam.spans)))
    if bays and any(map(beam.is_cantilever, near)):  # an overhang swings with the span behind it, as it does in plane
        length = max(length, whole)
    return replace(loaded.member, lx=whole, ly=length, lt=length, llt=length)
