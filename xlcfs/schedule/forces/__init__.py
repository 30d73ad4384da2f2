"""Force tables of LIRA-SAPR, SCAD and our own plain layout.

read_force_file(path, settings) -> ForceTable;  read_force_rows(rows, settings, first_row=1) -> ForceTable
read_matrix_file(path, sheet=None, encoding=None) -> FactorMatrix;  read_matrix_rows(rows) -> FactorMatrix
combine(table, matrix) -> ForceTable;  require_combinations(table) refuses separate load cases
read_grid(path, sheet=None, encoding=None) -> list[Sheet]; Sheet.name, Sheet.rows (row i is sheet row i + 1;
    a cell is str ("" if empty), float, bool or BadCell(.reason: Message)); label_text(cell) -> "12" for 12.0
"""

from xlcfs.schedule.forces.table import ForceSettings, ForceTable, Labels

__all__ = ["ForceSettings", "ForceTable", "Labels"]
