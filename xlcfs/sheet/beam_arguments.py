"""The spans, loads and options of a beam."""

from __future__ import annotations

import re

from xlcfs.core.errors import InputError
from xlcfs.core.text import excerpt, fold
from xlcfs.members.beam.design import Setting
from xlcfs.members.beam.model import MAX_LOADS, MAX_SPANS, Beam, BeamLoad
from xlcfs.members.beam.serviceability import Walking
from xlcfs.members.beam.twisting import Bracing
from xlcfs.sheet.cells import Cell, Frozen, is_blank
from xlcfs.sheet.declare import Arg, Range, cell_by_cell, whole_range
from xlcfs.sheet.fields import Bundle, Field, find_field, flag, named_cells, read_bundle, read_quantity
from xlcfs.sheet.member_arguments import CHECK_OPTIONS, HELD, LEVELS, axial_force

LOAD_FIELDS = (
    Field("q", "beam.load_q", "kN_m"),
    Field("P", "beam.load_P", "kN", aliases=("F",)),
    Field("from", "beam.load_from", "mm"),
    Field("to", "beam.load_to", "mm"),
    Field("at", "beam.load_at", "mm", aliases=("x",)),
    Field("span", "beam.load_span"),
    Field("kind", "beam.load_kind", default="permanent", choices=("permanent", "variable", "whole")),
    Field("factor", "beam.load_factor", default=1.0),
    Field("factor_min", "beam.load_factor_min"),
)
# A comma or a space parts two spans only where it cannot be a decimal comma or a thousands space.
_SPAN_BREAK = re.compile(r"[;+]|,(?= )|(?<=\d{3})[, ](?=\d{4,5}(?!\d)|\d{1,2} ?[x×*])")
_RUN = re.compile(r"(?: ?([1-9][0-9]?) ?[x×*])?(.*)")
_ENDS = ("pinned", "fixed", "free")
_SHAPE = (
    *(Field(side, f"beam.option_{side}", default="pinned", choices=_ENDS) for side in ("left", "right")),
    Field("lap", "beam.option_lap", "mm", 0.0),
    Field("lap_EI", "beam.option_lap_EI", default="both", choices=("both", "single", "double")),
)
_WALKING = {
    "p": Field("walk_p", "beam.option_walk_p", "kPa"),
    "p1": Field("walk_p1", "beam.option_walk_p1", "kPa"),
    "q": Field("walk_q", "beam.option_walk_q", "kPa"),
    "spacing": Field("spacing", "beam.option_spacing", "mm"),
    "phi1": Field("phi1", "beam.option_phi1", default=1.0),
    "Q": Field("walk_person", "beam.option_walk_person", "kN", 0.8),
    "n": Field("walk_n", "beam.option_walk_n", "Hz", 1.5),
    "alpha": Field("walk_alpha", "beam.option_walk_alpha", default=1.0),
}
BEAM_OPTIONS = (
    *_SHAPE,
    Field("N", "member.force_N", "kN"),
    Field("Nc", "member.force_Nc", "kN"),
    Field("f_limit", "beam.option_f_limit"),
    *_WALKING.values(),
)
BEAM_CHECK_OPTIONS = (
    *BEAM_OPTIONS,
    HELD,
    *(Field(name, f"beam.option_{name}", default=0.0) for name in ("braces_top", "braces_bottom")),
    Field("k_twist", "beam.option_k_twist", "kNm_m", 0.0),
    Field("load_at", "beam.option_load_at", default="top", choices=LEVELS),
    *(Field(name, f"beam.option_{name}", "mm") for name in ("bearing", "bearing_end")),
    flag("cleats", "beam.option_cleats", False),
    flag("fastened", "crippling.fastened", True),
    flag("self_weight", "beam.option_self_weight", False),
    *CHECK_OPTIONS,
)


def _runs(text: str) -> list[tuple[str | None, str]]:
    """The count, if any, and the length of each run of equal spans."""
    parts = filter(str.strip, _SPAN_BREAK.split(fold(text)))
    return [(match[1], match[2]) for part in parts if (match := _RUN.fullmatch(part))]


def read_spans(value: Frozen, _: Bundle) -> tuple[float, ...]:
    """Numbers in a range, or text such as "6000; 4500" or "5x6000"."""
    cells = [cell for row in value for cell in row] if isinstance(value, tuple) else [value]
    spans: list[float] = []
    for cell in cells:
        if not isinstance(cell, str):
            spans += [] if is_blank(cell) else [read_quantity(cell, "spans", "mm")]
            continue
        for count, length in _runs(cell):
            if re.search(r"\d{3},\d{3}(?!\d)", length):
                raise InputError("beam.span_comma", text=excerpt(length.strip()))
            spans += [read_quantity(length, "spans", "mm")] * int(count or 1)
        if len(spans) > MAX_SPANS:
            break
    return tuple(spans)


def _spread_spans(rows: Range) -> list[list[Frozen]]:
    """Single lengths are one beam's spans; where any cell lists spans, each cell is a beam."""
    runs = (_runs(cell) for row in rows for cell in row if isinstance(cell, str))
    is_beams = any(len(each) > 1 or any(count for count, _ in each) for each in runs)
    return cell_by_cell(rows) if is_beams else whole_range(rows)


def _is_table(rows: Range) -> bool:
    """Two columns may instead be names beside their values."""
    return len(rows) > 1 and (len(rows[0]) != 2 or all(find_field(cell, LOAD_FIELDS) for cell in rows[0]))


def read_loads(value: Frozen, _: Bundle) -> tuple[BeamLoad, ...]:
    """A table with a load a row, or a run of names and values in which each q or P starts another load."""
    groups: list[list[tuple[Cell, Cell]]] = []
    if isinstance(value, tuple):
        value = tuple(row for row in value if not all(map(is_blank, row))) or None
    if isinstance(value, tuple) and _is_table(value):
        groups = [list(zip(value[0], row)) for row in value[1:]]
    else:
        for name, cell in named_cells(value, LOAD_FIELDS):
            starts = find_field(name, LOAD_FIELDS) in LOAD_FIELDS[:2]
            if not groups or (
                starts and any(find_field(other, LOAD_FIELDS) in LOAD_FIELDS[:2] for other, _ in groups[-1])
            ):
                groups.append([])
            groups[-1].append((name, cell))
    loads: list[BeamLoad] = []
    for number, pairs in enumerate(groups, 1):
        if len(loads) > MAX_LOADS:
            break
        try:
            loads += [] if all(is_blank(cell) for _, cell in pairs) else [_load(read_bundle(tuple(pairs), LOAD_FIELDS))]
        except InputError as error:
            raise InputError("beam.in_load", number=number, reason=error.message) from error
    return tuple(loads)


def _load(given: Bundle) -> BeamLoad:
    if ("q" in given) == ("P" in given):
        raise InputError("beam.q_or_P")
    if given.keys() & ({"at"} if "q" in given else {"from", "to"}):
        raise InputError("beam.wrong_place")
    start, end = given.pop("from", None), given.pop("to", None)
    return BeamLoad(start=start, end=end, **given)


def _spread_loads(rows: Range) -> list[list[Frozen]]:
    texts = any(isinstance(cell, str) and "=" in cell for row in rows for cell in row)
    return cell_by_cell(rows) if texts else whole_range(rows)


def read_beam(spans: tuple[float, ...], options: Bundle) -> Beam:
    return Beam(spans, **{field.name: options[field.name] for field in _SHAPE})


def read_walking(options: Bundle) -> Walking | None:
    if not options.keys() & {"walk_p", "walk_p1", "walk_q"}:
        return None
    for field in _WALKING.values():
        if field.name not in options:
            raise InputError("input.empty", name=field.name)
    return Walking(**{name: options[field.name] for name, field in _WALKING.items()})


def read_setting(options: Bundle) -> Setting:
    given: Bundle = {name: options.get(name) for name in ("bearing", "bearing_end", "r", "f_limit")}
    given |= {name: options[name] == "yes" for name in ("cleats", "fastened", "self_weight")}
    return Setting(
        Bracing(*(options[name] for name in ("held", "braces_top", "braces_bottom", "load_at", "k_twist"))),
        axial_force(options),
        walking=read_walking(options),
        **given,
    )


SPANS = Arg("spans", "beam.spans_help", read_spans, _spread_spans)
LOADS = Arg("loads", "beam.loads_help", read_loads, _spread_loads, fields=LOAD_FIELDS)
