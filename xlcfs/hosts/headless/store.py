"""Storing a calculation's results in its document, and noting the cells that need attention."""

from __future__ import annotations

import math
from collections.abc import Iterable

from xlcfs.hosts.headless.addresses import Place, address
from xlcfs.hosts.headless.calculation import Calculation
from xlcfs.hosts.headless.charts import refresh_charts
from xlcfs.hosts.headless.model import Formula
from xlcfs.hosts.headless.results import CellNote, Regenerated
from xlcfs.hosts.headless.writer import Writer, storable
from xlcfs.messages import Message, message
from xlcfs.sheet.cells import Cell, CellError

_MAX_SEARCHED_CELLS = 1000


def store(calculation: Calculation, writer: Writer, *, inputs_changed: bool) -> Regenerated:
    book = calculation.book

    def note(place: Place, value: Cell, reason: Message | None = None) -> CellNote:
        sheet = book.sheets[place[0]]
        return CellNote(sheet.name, address(*place[1:]), value, sheet.values.get(place[1:]), reason)

    def kept(formulas: Iterable[Formula]) -> tuple[CellNote, ...]:
        return tuple(
            note(each.place, book.sheets[each.area.sheet].values.get(each.place[1:]), calculation.why_kept(each))
            for each in sorted(formulas, key=lambda formula: formula.place)
        )

    fresh: dict[Place, tuple[Formula, Cell]] = {}
    for formula, area in calculation.stored_areas.items():
        if formula.area != area:
            writer.set_array_area(formula.area)
            fresh.update({(area.sheet, *at): (formula, None) for at in area.positions()})
    fresh.update({place: (formula, value) for formula, place, value in calculation.cells()})

    failed = {place: (formula, value) for place, (formula, value) in fresh.items() if isinstance(value, CellError)}
    errors = [note(place, failed[place][1], _why(calculation, place, failed)) for place in sorted(failed)]
    errors.sort(key=lambda error: error.reason is not None and error.reason.key == "regen.error_from")

    volatile, stale, changed = calculation.volatile(), [], inputs_changed
    for place in sorted(fresh):
        formula, value = fresh[place]
        stored, value = book.sheets[place[0]].values.get(place[1:]), storable(value)
        if type(stored) is type(value) and stored == value:
            continue
        if stored is None or not (formula in volatile or _close(stored, value)):
            stale.append(note(place, value))
        writer.put(place, value)
        changed = True

    if changed:
        refresh_charts(writer.document)
        if calculation.unknown:
            writer.ask_for_recalculation()
    return Regenerated(
        data=writer.finish(),
        calculated=sum(value is not None for _, value in fresh.values()),
        errors=tuple(errors),
        unknown=kept(calculation.unknown),
        dependents=kept(calculation.dependents),
        stale=tuple(stale),
    )


def _close(stored: Cell, fresh: Cell) -> bool:
    """Programs and processors differ in the last digits, and programs in how they write a line break."""
    if isinstance(stored, float) and isinstance(fresh, float):
        return math.isclose(stored, fresh, rel_tol=1e-6, abs_tol=1e-9)
    return isinstance(stored, str) and isinstance(fresh, str) and stored.splitlines() == fresh.splitlines()


def _why(calculation: Calculation, place: Place, failed: dict[Place, tuple[Formula, CellError]]) -> Message | None:
    formula, error = failed[place]
    if reason := calculation.reason(formula, error):
        return reason
    table = calculation.results[formula]
    if 1 < len(table) <= place[1] - formula.area.top or 1 < len(table[0]) <= place[2] - formula.area.left:
        return message("regen.array_too_small", rows=len(table), columns=len(table[0]))
    for area in calculation.areas(formula):
        if area.height * area.width <= _MAX_SEARCHED_CELLS:
            for at in area.positions():
                if (source := (area.sheet, *at)) in failed and failed[source][1] == error:
                    return message("regen.error_from", cell=calculation.book.label(source))
    return None
