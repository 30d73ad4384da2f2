"""CFS_BEAMCHECK."""

from __future__ import annotations

from functools import partial

from xlcfs.core.trace import untraced
from xlcfs.materials.steel import Steel
from xlcfs.members.beam.design import KINDS, BeamDesign, check_beam, record_checks
from xlcfs.members.beam.model import BeamLoad
from xlcfs.members.profile import introduce
from xlcfs.messages import Lang, message
from xlcfs.sheet.arguments import STEEL
from xlcfs.sheet.beam_arguments import BEAM_CHECK_OPTIONS, LOADS, SPANS, read_beam, read_setting
from xlcfs.sheet.cells import Table
from xlcfs.sheet.declare import Column, Function, Outcome, Result, table_of, verdict
from xlcfs.sheet.fields import Bundle
from xlcfs.sheet.functions.beam import ANALYSIS_RESULTS, POINTS, analysis_tables, extremes
from xlcfs.sheet.member_arguments import PROFILE, Described, read_rules


def _findings(design: BeamDesign, summary: bool, lang: Lang) -> Table:
    by_kind = sorted(design.findings, key=lambda finding: KINDS.index(finding.kind))
    findings = filter(None, map(design.worst, KINDS)) if summary else by_kind
    rows = [(f.place, f.title, f.x, f.util, verdict(f.util), f.source.text(lang)) for f in findings]
    columns = [Column("beam.column_place"), Column("joint.column_check"), Column("beam.column_x", "mm")]
    columns += map(Column, ("input.column_util", "input.column_verdict", "input.step_source"))
    return table_of(columns, rows, lang)


def _compute(
    described: Described, steel: Steel, spans: tuple[float, ...], loads: tuple[BeamLoad, ...], options: Bundle
) -> Outcome:
    profile = described.profile(steel, options)
    with untraced():  # the analysis is written out before the checks that use it
        design = check_beam(profile, read_beam(spans, options), loads, read_setting(options), read_rules(options))
    worst = design.worst()
    assert worst is not None
    introduce(profile)
    values = extremes(design.analysis, design.EI)
    record_checks(design)
    values |= {kind: f.util for kind in KINDS if (f := design.worst(kind))}
    values |= {"util": worst.util, "verdict": verdict(worst.util), "EI": design.EI}
    values["governing"] = message("beam.finding_heading", place=worst.place, title=worst.title)
    tables = {"checks": partial(_findings, design, False), "summary": partial(_findings, design, True)}
    tables_too = analysis_tables(design.analysis, design.EI, options)
    return Outcome(values, design.notes, {**tables, **tables_too}, profile.section, design.effective)


CFS_BEAMCHECK = Function(
    "CFS_BEAMCHECK",
    "beam.help_check",
    (PROFILE, STEEL, SPANS, LOADS),
    (
        *(Result(name, f"member.result_{name}") for name in ("util", "governing", "verdict")),
        *(Result(kind, f"beam.kind_{kind}") for kind in KINDS),
        Result("EI", "beam.EI", "kNm2"),
        *ANALYSIS_RESULTS,
        *(Result(name, f"beam.result_{name}", table=True) for name in ("checks", "summary")),
    ),
    (POINTS, *BEAM_CHECK_OPTIONS),
    _compute,
    '"Z 200x70/62x20x2.5", 350, "2x6000", "q=2", "util", "r=4; held=top; bearing=120"',
)
