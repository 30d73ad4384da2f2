"""The beam template's tables of loads, and the range `loads` that they become for CFS_BEAMCHECK."""

from __future__ import annotations

from dataclasses import replace

from xlcfs.sheet.templates import style
from xlcfs.sheet.templates.book import Book
from xlcfs.sheet.templates.panel import Block, Content, Item, Panel

LEAST_SPACING = 50
"""In mm. A spacing typed in metres would make the loads a thousand times too small."""

_KINDS = {"permanent": "permanent", "snow": "whole", "live": "variable", "uplift": "whole"}
_SAMPLE = {"permanent": (0.5, 1.1), "snow": (1.75, 1.4), "live": (0, 1.3), "uplift": (0, 1.4)}  # kPa and factor
_COLUMNS = ("q", "P", "from", "to", "at", "kind", "factor")
_AREA_ROWS, _OTHER_ROWS = 7, 5
_HAS_SPACING = f"SUM(spacing)>={LEAST_SPACING}"


def required(book: Book, cell: str) -> str:
    """An empty cell becomes words that the function refuses, where leaving it out would take a default."""
    return f'IF({cell}="",{book.quote("not_given")},{cell})'


def spacing_fault(book: Book) -> str:
    return f'IF(OR({_HAS_SPACING},COUNT(area_loads)=0),"",{book.quote("no_spacing", least=LEAST_SPACING)})'


def lay_out(page: Panel, data: Panel) -> None:
    """The rows of `loads` keep the numbers that the user sees, as a refusal names a load by its number."""
    book = page.book
    book.define("loads", Block(data.sheet, data.row, 1, 1 + _AREA_ROWS + _OTHER_ROWS, len(_COLUMNS)))
    data.line(*map(Item, _COLUMNS))
    _area(page, data)
    _others(page, data)
    page.note(book.say("loads_note"))
    data.skip()


def _header(page: Panel, heading: str, spans: dict[str, int]) -> None:
    page.heading(page.book.say(heading))
    titles = {"number": 1, "load": 1, "kind": 1} | spans
    page.line(*(Item(page.book.say(f"column_{key}"), style.HEADER, span) for key, span in titles.items()))


def _area(page: Panel, data: Panel) -> None:
    book, look = page.book, replace(style.VALUE, align="center", number=style.THREE)
    _header(page, "area_loads", {"p": 2, "factor": 2, "q_service": 2, "q_design": 3})
    book.define("area_loads", Block(page.sheet, page.row, 4, _AREA_ROWS))
    samples = list(_SAMPLE.items())
    for row in range(_AREA_ROWS):
        typed: tuple[Content, ...] = (None,) * 4
        if row < len(samples):
            typed = (book.say(f"load_{samples[row][0]}"), samples[row][0], *samples[row][1])
            book.define(f"{samples[row][0]}_load", Block(page.sheet, page.row, 4))
        name, kind, p, factor = (Block(page.sheet, page.row, column).ref for column in (2, 3, 4, 6))
        q = Block(data.sheet, data.row, 1).ref
        cells = page.line(
            Item(row + 1, style.SYMBOL),
            *(Item(value, style.INPUT, span) for value, span in zip(typed, (1, 1, 2, 2))),
            Item(f'=IF(ISNUMBER({q}),{q},"")', look, 2),
            Item(f'=IF(COUNT({q},{factor})=2,{q}*{factor},"")', look, 3),
        )
        page.restrict(cells[2], tuple(_KINDS))
        line = f"IF({_HAS_SPACING},{_signed(p, kind)}*spacing/1000,{book.quote('not_given')})"
        values = [f"IF(ISNUMBER({p}),{line},{required(book, p)})", *['""'] * 4]
        _pass_on(data, values, kind, factor, f"{name}&{kind}&{p}&{factor}")


def _others(page: Panel, data: Panel) -> None:
    spans = {"q": 1, "P": 1, "factor": 2, "from": 1, "to": 1, "at": 3}
    _header(page, "other_loads", spans)
    text = page.book.quote("not_number")
    for row in range(_AREA_ROWS, _AREA_ROWS + _OTHER_ROWS):
        inputs = (Item(None, style.INPUT, span) for span in (1, 1, *spans.values()))
        cells = page.line(Item(row + 1, style.SYMBOL), *inputs)[1:]
        page.restrict(cells[1], tuple(_KINDS))
        _, kind, q, P, factor, *places = refs = [cell.ref for cell in cells]
        values = [f'IF({size}="","",IF(ISNUMBER({size}),{_signed(size, kind)},{text}))' for size in (q, P)]
        values += [f'IF({place}="","",{place})' for place in places]
        _pass_on(data, values, kind, factor, "&".join(refs))


def _signed(size: str, kind: str) -> str:
    """Uplift acts upward whichever sign is typed."""
    return f'IF({kind}="uplift",-ABS({size}),{size})'


def _pass_on(data: Panel, values: list[str], kind: str, factor: str, typed: str) -> None:
    """A row of `loads`. Anything `typed` in a row makes its kind and factor required."""
    known = f'IF({kind}="",{data.book.quote("not_given")},{kind}&"?")'
    for shown, passed in _KINDS.items():
        known = f'IF({kind}="{shown}","{passed}",{known})'
    formulas = (*values, known, required(data.book, factor))
    data.line(*(Item(f'=IF({typed}="","",{formula})') for formula in formulas))
