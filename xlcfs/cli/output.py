"""Cells and tables as text for a terminal."""

from xlcfs.messages import Lang, say
from xlcfs.sheet.cells import Cell, CellError, Table

_TABLE_DIGITS = 6
_ERROR_MEANINGS = {"#DIV/0!": "division", "#N/A": "absent", "#NUM!": "number", "#REF!": "reference", "#VALUE!": "value"}


def error_text(error: CellError, lang: Lang) -> str:
    if error.reason:
        return f"{error.code} {error.reason.text(lang)}"
    meaning = _ERROR_MEANINGS.get(error.code)
    return f"{error.code} {say(f'cli.error_{meaning}', lang)}" if meaning else error.code


def cell_text(cell: Cell) -> str:
    """Numbers in full and with a point in any language, so that a script can read them."""
    if isinstance(cell, CellError):
        return cell.code
    if isinstance(cell, bool):
        return str(cell).upper()
    return repr(cell + 0.0).removesuffix(".0") if isinstance(cell, float) else cell or ""


def table_text(table: Table) -> str:
    def rounded(cell: Cell) -> str:
        if not isinstance(cell, float):
            return cell_text(cell)
        return f"{cell:.0f}" if 10**_TABLE_DIGITS <= abs(cell) + 0.5 < 1e15 else f"{cell + 0.0:.{_TABLE_DIGITS}g}"

    texts = [[rounded(cell) for cell in row] for row in table]
    # One long status must not push a whole column of numbers off the screen.
    widths = [max((len(text) for text in column if len(text) <= 60), default=0) for column in zip(*texts)]
    lines = (
        "  ".join(
            text.rjust(width) if isinstance(cell, float) else text.ljust(width)
            for cell, text, width in zip(cells, row, widths)
        )
        for cells, row in zip(table, texts)
    )
    return "\n".join(line.rstrip() for line in lines)


def printable(text: str) -> str:
    """A workbook's text must not steer the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)
