"""A beam from its profile and loads to a verdict: spans, supports, lap ends, both flanges and deflection."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlcfs.core.errors import InputError
from xlcfs.core.notes import Note, remark, unique, warning
from xlcfs.core.trace import heading, is_tracing, record, untraced
from xlcfs.core.units import KGF
from xlcfs.materials.steel import DENSITY
from xlcfs.members import crippling as web
from xlcfs.members.beam.elements import plies
from xlcfs.members.beam.model import Beam, BeamLoad
from xlcfs.members.beam.serviceability import Walking, comfort_check, deflection_check
from xlcfs.members.beam.solver import Analysis, analyse, effective_length
from xlcfs.members.beam.twisting import Bracing, Twisting
from xlcfs.members.check import Checks, check, check_title
from xlcfs.members.member import DEFAULT_RULES, Forces, Member, Rules
from xlcfs.members.profile import Profile, in_bending, introduce, principal_turn
from xlcfs.messages import Message, message
from xlcfs.sections.effective import Effective

_STEEL_FACTOR = 1.05  # SP 20, on the weight of steel


@dataclass(frozen=True)
class Setting:
    """What a beam's check needs besides its profile, spans and loads. The fields are the worksheet's names."""

    bracing: Bracing = Bracing()  # noqa: RUF009 - it is frozen
    N: float = 0.0
    bearing: float | None = None
    bearing_end: float | None = None
    cleats: bool = False
    fastened: bool = True
    r: float | None = None
    self_weight: bool = False
    f_limit: float | None = None
    walking: Walking | None = None


class Finding(NamedTuple):
    """One check at one place. `kind` is section, lap, top, bottom, crippling, reaction, deflection or comfort."""

    kind: str
    place: Message
    title: Message
    util: float
    x: float | None
    replay: Callable[[], object]
    """Runs the check again, for the trace."""


@dataclass(frozen=True)
class BeamDesign:
    """Every check of a beam. `EI` is the stiffness used for its deflection."""

    analysis: Analysis
    EI: float
    findings: tuple[Finding, ...]
    notes: tuple[Note, ...]
    effective: tuple[Effective, ...]

    def worst(self, *kinds: str) -> Finding | None:
        return max((f for f in self.findings if not kinds or f.kind in kinds), key=lambda f: f.util, default=None)

    @property
    def util(self) -> float:
        return max(finding.util for finding in self.findings)


def uplift_notes(analysis: Analysis) -> list[Note]:
    lifted = [(number, -force / 1e3) for number, force in enumerate(analysis.R.low.tolist(), 1) if force < 0]
    places = tuple(message("beam.uplift_at", number=number, force=force) for number, force in lifted)
    return [warning("beam.uplift", places=places)] if lifted else []


def check_beam(
    profile: Profile,
    beam: Beam,
    loads: Sequence[BeamLoad],
    setting: Setting,
    rules: Rules = DEFAULT_RULES,
    *,
    give_up: float = math.inf,
) -> BeamDesign:
    """Check a beam. Once a utilisation is above `give_up`, the slower checks that remain are skipped."""
    with untraced():
        run = _Run(profile, beam, loads, setting, rules)
        findings: list[Finding] = []
        for stage in (run.deflections, run.sections, run.supports, run.flanges):
            if all(finding.util <= give_up for finding in findings):
                findings += stage()
    design = BeamDesign(run.analysis, run.EI, tuple(findings), unique(run.notes), tuple(run.effective.values()))
    if is_tracing():
        introduce(profile)
        for kind in ("section", "lap", "top", "bottom", "crippling", "reaction", "deflection", "comfort"):
            if worst := design.worst(kind):
                heading("beam.finding_heading", place=worst.place, title=worst.title)
                worst.replay()
    return design


class _Run:
    def __init__(self, profile: Profile, beam: Beam, loads: Sequence[BeamLoad], setting: Setting, rules: Rules) -> None:
        self.profile, self.beam, self.setting, self.rules = profile, beam, setting, rules
        self.notes = list(introduce(profile))
        self.effective: dict[int, Effective] = {}
        if setting.self_weight:
            loads = [*loads, BeamLoad(q=profile["A"] * DENSITY * KGF, factor=_STEEL_FACTOR)]
        # The member's check amplifies the moments for an axial force, so the analysis is of first order.
        self.analysis = analysis = analyse(beam, loads)
        self.plies = plies(beam.laps, analysis.x)
        self.member = Member(held=setting.bracing.held)
        self.angle = principal_turn(profile) if setting.bracing.held == "no" else 0.0
        self.EI = profile.steel.E * self._inertia()
        self.notes += uplift_notes(analysis)
        if not setting.self_weight:
            self.notes.append(remark("beam.no_self_weight"))
        if beam.lap:
            self.notes.append(remark("beam.lap_bolts"))
            if beam.lap < 3 * profile["H"]:
                self.notes.append(warning("beam.short_lap", least=3 * profile["H"]))
        if setting.bracing.held == "no" and profile.shape in ("C", "U", "Sigma", "L"):
            self.notes.append(warning("beam.torsion"))

    def _inertia(self) -> float:
        """The effective section's at yield, which is safe in service; less where the beam is free to bend sideways."""
        profile, M = self.profile, self.analysis.M
        signs = [sign for sign, side in ((1, M.high), (-1, -M.low)) if side.max() > 0] or [1]
        reduced = [in_bending(profile, "u", sign, 0.0).reduced for sign in signs]
        if profile.has("Ix_eff") or profile.section is None:
            inertia = profile["Ix_eff"]
        elif None in reduced:  # a supplied modulus stands in for the effective section
            bare = replace(profile, given=())
            inertia = min(state.Ix for sign in signs if (state := in_bending(bare, "u", sign, 0.0).reduced))
        else:
            inertia = min(state.Ix for state in reduced if state)
        return inertia * (1 - profile["Ixy"] ** 2 / (profile["Ix"] * profile["Iy"]) if self.angle else 1.0)

    def _check(self, forces: Forces, member: Member, *, stability: bool) -> Checks:
        if is_tracing():
            for name, unit in (("N", "kN"), ("Mx", "kNm"), ("Qy", "kN")):
                if getattr(forces, name):
                    record(f"beam.force_{name}", name, getattr(forces, name), unit)
        checks = check(self.profile, forces, member, self.rules, stability=stability)
        self.notes += [note for note in checks.notes if note.message.key != "member.through_shear_centre"]
        self.effective.update({id(state): state for state in checks.effective})
        return checks

    def _finding(
        self, kind: str, place: Message, station: int, forces: Forces, member: Member, stability: bool
    ) -> Finding:
        replay = partial(self._check, forces, member, stability=stability)
        checks = replay()
        return Finding(kind, place, check_title(checks.governing), checks.util, float(self.analysis.x[station]), replay)

    def sections(self) -> Iterator[Finding]:
        """Each profile of a lap takes half. The envelopes of moment and shear are taken to act together."""
        analysis, beam, x = self.analysis, self.beam, self.analysis.x
        moments, shear = np.stack([analysis.M.high, analysis.M.low]) / self.plies, analysis.Q.size / self.plies
        rows = Forces(self.setting.N, moments.ravel(), Qy=np.tile(shear, 2))
        util = self._check(rows, self.member, stability=False).worst()[0].reshape(2, -1)
        zones: list[tuple[str, Message, NDArray[np.bool_]]] = []
        for span in range(len(beam.spans)):
            zones.append(("section", _span(span), (analysis.span == span) & (self.plies == 1)))
        for number, joint in enumerate(beam.supports, 1):
            near = abs(x - beam.joints[joint]) <= 1e-6 + (
                beam.lap / 2 - 1e-3 if beam.lap and joint in beam.lapped else 0
            )
            zones.append(("section", message("beam.support", number=number), near))
            if beam.lap and joint in beam.lapped:
                ends = abs(abs(x - beam.joints[joint]) - beam.lap / 2) < 1e-6
                zones.append(("lap", message("beam.lap_end", number=number), ends))
        # A span's own row is for what lies between its supports and lap ends, unless it is worse than they are.
        named_places = np.any([zone for _, _, zone in zones[len(beam.spans) :]], axis=0)
        for index, (kind, place, zone) in enumerate(zones):
            values = np.where(zone, util, -1.0)
            if index < len(beam.spans):
                sagging = np.where(
                    zone & ~named_places, abs(moments) * (moments * _peak_sign(analysis, index) > 0), -1.0
                )
                beyond = values.max() > util[:, named_places & (analysis.span == index)].max()
                values = values if beyond or sagging.max() <= 0 else sagging
            side, station = divmod(int(values.argmax()), len(x))
            forces = Forces(self.setting.N, float(moments[side, station]), Qy=float(shear[station]))
            yield self._finding(kind, place, station, forces, self.member, False)

    def flanges(self) -> Iterator[Finding]:
        """Lateral-torsional buckling of each span, with any axial force, under the patterns that are worst for it."""
        analysis, bracing, N = self.analysis, self.setting.bracing, self.setting.N
        cos = math.cos(self.angle)
        for span in range(len(self.beam.spans)):
            stations = np.flatnonzero(analysis.span == span)
            member = self._span_member(span) if N < 0 else self.member
            x, count = analysis.x[stations], self.plies[stations]
            twisting = None if bracing.held == "both" else Twisting(self.profile, self.beam, span, bracing)
            sagging = stations[analysis.M.high[stations].argmax()]
            picks = [(sagging, 1), *((station, -1) for station in stations[[0, len(stations) // 2, -1]])]
            picks.append((stations[analysis.M.low[stations].argmin()], -1))
            diagrams = {
                d.tobytes(): d for pick in picks for whole in analysis.patterns(*pick) for d in [whole[stations]]
            }
            factors = [twisting.factor(x, d * cos) if twisting else math.inf for d in diagrams.values()]
            for flange, sign in (("top", 1), ("bottom", -1)):
                found = []
                for diagram, factor in zip(diagrams.values(), factors):
                    peak = int((sign * diagram / count).argmax())
                    moment = float(diagram[peak] / count[peak])
                    if sign * moment <= 1e-6 * abs(diagram).max() and not (N < 0 and not diagram.any()):
                        continue
                    free = not bracing.is_held(flange) and math.isfinite(factor)
                    if free or N < 0:
                        own = replace(member, Mcr=factor * abs(moment) * cos) if free else self._braced(member)
                        place = message(f"beam.flange_{flange}", span=_span(span))
                        found.append(self._finding(flange, place, stations[peak], Forces(N, moment), own, True))
                if found:
                    yield max(found, key=lambda finding: finding.util)

    def _braced(self, member: Member) -> Member:
        """The same member where this diagram cannot buckle it; an unheld one keeps its principal axes."""
        return replace(member, Mcr=1e15) if member.held == "no" else replace(member, held="both")

    def _span_member(self, span: int) -> Member:
        """Effective lengths under an axial force. A brace counts only where the other flange is held there too."""
        beam, bracing = self.beam, self.setting.bracing
        bays = [int(getattr(bracing, f"braces_{f}")) + 1 for f in ("top", "bottom") if not bracing.is_held(f)]
        length = beam.spans[span] * 2 if beam.is_cantilever(span) else beam.spans[span] / math.gcd(*bays or [20])
        return replace(self.member, lx=effective_length(beam), ly=length, lt=length, llt=length)

    def supports(self) -> Iterator[Finding]:
        """Web crippling at each support and under each point load, alone and with the moment there."""
        setting, beam, analysis = self.setting, self.beam, self.analysis
        if setting.cleats:
            self.notes.append(remark("beam.cleats"))
            return
        forces = [
            (message("beam.support", number=number), beam.joints[joint], float(force), True)
            for number, (joint, force) in enumerate(zip(beam.supports, analysis.R.high), 1)
        ]
        points = sorted({case.start for case in analysis.cases if case.P})
        for at in points:
            cases = [case for case in analysis.cases if case.P and case.start == at]
            force = sum(max(case.P * case.least, case.P * case.most) for case in cases)
            forces.append((message("beam.point_load", x=at), at, force, False))
        reach = 1.5 * self.profile["H"]
        for place, at, force, is_support in forces:
            if force <= 0:
                continue
            at_end = min(at, beam.joints[-1] - at) <= reach + (setting.bearing or 0.0) / 2
            bearing = (setting.bearing_end if at_end and is_support else None) or setting.bearing
            if bearing is None:
                raise InputError("beam.no_bearing")
            opposed = any(
                other != is_support and abs(x - at) <= reach + bearing for _, x, push, other in forces if push > 0
            )
            stations = np.flatnonzero(abs(analysis.x - at) < 1e-6)
            count = float(self.plies[stations].min())
            # A load opposite a support may act on the web either way, so both rows of the table are checked.
            for suffix in ("", "-two") if opposed else ("",):
                seat = web.Seat(
                    bearing,
                    ("end" if at_end else "interior") + suffix,
                    setting.fastened,
                    count,
                    0.8 * min(self.rules.gamma_c, 1.0),
                    setting.r,
                )
                alone = partial(self._crippling, seat, force)
                yield Finding("crippling", place, message("crippling.util_F"), alone(), at, alone)
                moments = {float(side[station]) / count for side in analysis.M for station in stations} - {0.0}
                together = [partial(self._with_bending, seat, force, moment) for moment in sorted(moments)]
                if together:
                    util, replay = max(((each(), each) for each in together), key=lambda pair: pair[0])
                    yield Finding("reaction", place, message("crippling.with_bending"), util, at, replay)

    def _crippling(self, seat: web.Seat, force: float) -> float:
        result = web.crippling(self.profile, seat)
        self.notes += result.notes
        return float(web.reaction_share(force, result.Qw))

    def _with_bending(self, seat: web.Seat, force: float, moment: float) -> float:
        bending = self._check(Forces(self.setting.N, moment), self.member, stability=False).util
        return float(web.with_bending(bending, self._crippling(seat, force)))

    def deflections(self) -> Iterator[Finding]:
        EI, walking = self.EI, self.setting.walking
        if self.setting.N < 0:  # amplified as a pin-ended strut's would be
            critical = math.pi**2 * EI / effective_length(self.beam) ** 2
            EI *= max(1 + self.setting.N / critical, 0.01)
        for span in range(len(self.beam.spans)):
            replay = partial(deflection_check, self.analysis, EI, span, self.setting.f_limit)
            yield Finding("deflection", _span(span), message("beam.check_deflection"), replay(), None, replay)
            if walking:
                replay = partial(comfort_check, self.beam, EI, span, walking)
                yield Finding("comfort", _span(span), message("beam.check_comfort"), replay(), None, replay)


def _span(index: int) -> Message:
    return message("beam.span", number=index + 1)


def _peak_sign(analysis: Analysis, span: int) -> int:
    """Whether the middle of a span sags or hogs the more."""
    middle = np.flatnonzero(analysis.span == span)
    station = middle[len(middle) // 2]
    return 1 if analysis.M.high[station] >= -analysis.M.low[station] else -1
