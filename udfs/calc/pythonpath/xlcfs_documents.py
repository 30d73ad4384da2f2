"""Making the CFS_ names in a workbook reach the extension."""

import contextlib
import re

_FORMULA = 16  # CellFlags
_CALL = re.compile(r"\bCFS_\w+\(", re.IGNORECASE)
_EXCEL_MODULE = "XlcfsFunctions"
_ASIDE = "' xlcfs, for Excel only: "
# Text and sheet names are matched first, so that nothing inside them is taken for a call.
_PREFIXED = re.compile(
    r"""
    "[^"]*"
    | (?<![\w.]) (?:(?:(?:'[^']*')+|\[\d+\]|[\w.]+\.xla?[aml]?)!|_xludf\.|_xll\.)+ (?P<name>CFS_\w+)(?=\()
    | '[^']*'
    """,
    re.IGNORECASE | re.VERBOSE,
)


def provide_shims(context, module, mark, source):
    """Calc calls Basic functions only in the library Standard. A module that lacks our mark is the user's."""
    libraries = context.ServiceManager.createInstanceWithContext(
        "com.sun.star.script.ApplicationScriptLibraryContainer", context
    )
    libraries.loadLibrary("Standard")
    standard = libraries.getByName("Standard")
    if not standard.hasByName(module):
        standard.insertByName(module, source)
    elif standard.getByName(module) != source and mark in standard.getByName(module):
        standard.replaceByName(module, source)


def without_prefixes(formula):
    """Excel saves a call to an add-in as `[1]!CFS_X(`, `'path'!CFS_X(` or `_xludf.CFS_X(`."""
    return _PREFIXED.sub(lambda found: (found.group("name") or "").upper() or found.group(), formula)


@contextlib.contextmanager
def _unnoticed(document):
    """Changes that leave no step to undo and do not count as edits, in a read-only document too."""
    modified, undo = document.isModified(), document.getUndoManager()
    undo.lock()
    document.IsChangeReadOnlyEnabled = True
    try:
        yield
    finally:
        document.IsChangeReadOnlyEnabled = False
        undo.unlock()
        if document.isModified() and not modified:
            document.setModified(False)


def set_wrappers_aside(document, aside):
    """A workbook's own Excel wrappers would hide the shims. They are comments while it is open, but not in its file."""
    libraries = document.BasicLibraries
    for name in filter(libraries.isLibraryLoaded, libraries.getElementNames() if libraries else ()):
        library = libraries.getByName(name)
        if library.hasByName(_EXCEL_MODULE):
            source = library.getByName(_EXCEL_MODULE)
            wanted = source.replace(_ASIDE, "")
            if aside:
                wanted = "".join(_ASIDE + line for line in wanted.splitlines(keepends=True))
            if wanted != source:
                with _unnoticed(document):
                    library.replaceByName(_EXCEL_MODULE, wanted)


def bring_to_life(document):
    """Relinks the calls and calculates them.

    Calc leaves an array formula that is out of sight uncalculated after loading. Until it is calculated, a changed
    input does not reach the cells that refer to it, and they go on showing their stored values.
    """
    names = [name for owner in (document, *document.Sheets) for name in owner.NamedRanges]
    calls = [(sheet, *call) for sheet in document.Sheets for call in _calls(sheet)]
    if calls or any(_CALL.search(name.getContent()) for name in names):
        with _unnoticed(document):
            for sheet, block, column, row, formula in calls:
                if without_prefixes(formula) != formula:
                    _relink_cell(sheet, block.getCellByPosition(column, row))
            document.calculateAll()


def _calls(sheet):
    for block in sheet.queryContentCells(_FORMULA):
        for row, formulas in enumerate(block.getFormulaArray()):
            for column, formula in enumerate(formulas):
                if _CALL.search(formula):
                    yield block, column, row, formula


def _relink_cell(sheet, cell):
    if sheet.isProtected() and cell.CellProtection.IsLocked:
        return
    formula = cell.getFormula()
    if not formula.startswith("{"):
        cell.setFormula(without_prefixes(formula))
    elif without_prefixes(formula) != formula:  # not yet done through another cell of the array
        whole = sheet.createCursorByRange(cell)
        whole.collapseToCurrentArray()
        whole.setArrayFormula(without_prefixes(formula)[1:-1])
