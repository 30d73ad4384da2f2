"""Repeating one of formualizer's own functions over arrays, which it does not do itself."""

from __future__ import annotations

from xlcfs.hosts.headless.addresses import Area
from xlcfs.hosts.headless.engine import Code, Engine, Grid, reference
from xlcfs.hosts.headless.model import Unsupported
from xlcfs.hosts.headless.overrides import as_table, common_shape
from xlcfs.hosts.headless.signatures import MAY_RETURN_ARRAY, SIGNATURES, parameter_kind
from xlcfs.sheet.cells import Value


def repeat(name: str, args: tuple[Value, ...], *, date1904: bool) -> Value:
    """Lays each argument on a sheet of a scratch workbook, and a formula for each element on one more."""
    tables = [as_table(arg) for arg in args]
    is_single = [parameter_kind(SIGNATURES[name], index) in ("v", "t", "p") for index in range(len(args))]
    height, width = common_shape([table for table, single in zip(tables, is_single) if single])
    if name in MAY_RETURN_ARRAY - {"INDEX", "XLOOKUP"} and height * width > 1:
        raise Unsupported("regen.unknown_form", name=name)

    def argument(index: int, row: int, column: int) -> str:
        rows, columns = len(tables[index]), len(tables[index][0])
        if not is_single[index]:
            return reference(Area(index, 1, 1, rows, columns))
        at = min(row, rows), min(column, columns)
        return reference(Area(index, *at, *at))

    def formula(row: int, column: int) -> Code:
        call = f"{name}({','.join(argument(index, row, column) for index in range(len(args)))})"
        return Code(f"KEEP({row},{column},{call})")

    results: dict[tuple[float, float], Value] = {}

    def keep(row: float, column: float, value: Value) -> None:
        results[row, column] = value

    grids: list[Grid] = [
        {(row, column): cell for row, cells in enumerate(table, 1) for column, cell in enumerate(cells, 1)}
        for table in tables
    ]
    rows, columns = range(1, height + 1), range(1, width + 1)
    grids.append({(row, column): formula(row, column) for row in rows for column in columns})
    Engine(grids, {"KEEP": keep}, date1904=date1904).close()
    if height * width == 1:
        return results[1, 1]
    return [[as_table(results[row, column])[0][0] for column in columns] for row in rows]
