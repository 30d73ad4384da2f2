"""A beam from its profile and loads to a verdict: spans, supports, lap ends, both flanges and deflection."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from xlcfs.core.notes import Note, remark, unique, warning
from xlcfs.core.trace import heading, is_tracing, untraced
from xlcfs.members.beam.bearings import bearing_findings
from xlcfs.members.beam.flanges import flange_findings
from xlcfs.members.beam.loaded import KINDS, Finding, LoadedBeam, Setting, span_name
from xlcfs.members.beam.model import Beam, BeamLoad
from xlcfs.members.beam.serviceability import COMFORT, comfort_check, deflection_check, deflection_source
from xlcfs.members.beam.solver import Analysis
from xlcfs.members.beam.stresses import section_findings
from xlcfs.members.member import DEFAULT_RULES, Rules
from xlcfs.members.profile import Profile, introduce
from xlcfs.messages import message
from xlcfs.sections.effective import Effective

__all__ = ["KINDS", "BeamDesign", "Finding", "Setting", "check_beam", "record_checks", "uplift_notes"]


@dataclass(frozen=True)
class BeamDesign:
    """Every check of a beam. `EI` is the stiffness used for its deflection."""

    analysis: Analysis
    EI: float
    findings: tuple[Finding, ...]
    notes: tuple[Note, ...]
    effective: tuple[Effective, ...]

    def worst(self, *kinds: str) -> Finding | None:
        """Of places that differ by rounding alone, as in a symmetric beam, the first is named on every machine."""
        chosen = [f for f in self.findings if not kinds or f.kind in kinds]
        largest = max((f.util for f in chosen), default=0.0)
        return next((f._replace(util=largest) for f in chosen if not f.util < largest * (1 - 1e-7)), None)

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
        loaded = LoadedBeam(profile, beam, loads, setting, rules)
        loaded.notes += (*uplift_notes(loaded.analysis), *_assumptions(profile, beam, setting))
        findings: list[Finding] = []
        for stage in (_deflections, section_findings, bearing_findings, flange_findings):
            if all(finding.util <= give_up for finding in findings):
                findings += stage(loaded)
    effective = tuple(loaded.effective.values())
    design = BeamDesign(loaded.analysis, loaded.EI, tuple(findings), unique(loaded.notes), effective)
    if is_tracing():
        introduce(profile)
        record_checks(design)
    return design


def record_checks(design: BeamDesign) -> None:
    """Put the worst check of each kind into the trace."""
    if is_tracing():
        for worst in filter(None, map(design.worst, KINDS)):
            heading("beam.finding_heading", place=worst.place, title=worst.title)
            worst.replay()


def _assumptions(profile: Profile, beam: Beam, setting: Setting) -> Iterator[Note]:
    """What the verdict leaves to the engineer."""
    if not setting.self_weight:
        yield remark("beam.no_self_weight")
    if beam.lap:
        yield remark("beam.lap_bolts")
        if beam.lap < 3 * profile["H"]:
            yield warning("beam.short_lap", least=3 * profile["H"])
    if setting.cleats:
        yield remark("beam.cleats")
    if setting.bracing.held == "no" and profile.shape in ("C", "U", "Sigma", "L"):
        yield warning("beam.torsion")
    if setting.bracing.held in ("top", "bottom") and profile.shape in ("C", "U", "Sigma", "L", "Z"):
        yield remark("beam.free_flange")


def _deflections(loaded: LoadedBeam) -> Iterator[Finding]:
    EI, setting = loaded.EI * loaded.softening, loaded.setting
    source = deflection_source(setting.f_limit)
    for span in range(len(loaded.beam.spans)):
        replay = partial(deflection_check, loaded.analysis, EI, span, setting.f_limit)
        yield Finding("deflection", span_name(span), message("beam.check_deflection"), source, replay(), None, replay)
        if setting.walking:
            replay = partial(comfort_check, loaded.beam, EI, span, setting.walking)
            yield Finding("comfort", span_name(span), message("beam.check_comfort"), COMFORT, replay(), None, replay)
