"""What the member and beam templates share: the profile's inputs, the verdict, tables of checks and the picture."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from xlcfs.sheet.templates import style, working
from xlcfs.sheet.templates.drawing import Drawing
from xlcfs.sheet.templates.joint_cells import DASH, named_values, verdict_word
from xlcfs.sheet.templates.panel import Block, Input, Item, Panel
from xlcfs.sheet.templates.style import Style

FLANGES, LEVELS, YES_NO = ("no", "top", "bottom", "both"), ("top", "centre", "bottom"), ("yes", "no")
UTILISATION = replace(style.NUMBER, font=style.RESULT.font, number=style.THREE)
ANSWER = ("util", "governing", "status")
"""The first results of the call that `verdict` reads."""


def given(*names: str, **renamed: str) -> str:
    """A formula's body: the inputs that are filled in, as named values."""
    return named_values({name: name for name in names} | renamed)


def profile_inputs(panel: Panel, sections: Sequence[str], radius: float | None, span: int) -> None:
    """Opens on the first of `sections`, with no coating, as in the manual's examples."""
    panel.heading(panel.book.say("profile"))
    panel.inputs(
        Input("section", sections[0], choices=sections, free=True),
        Input("steel", 350, choices=working.GRADES, free=True),
        Input("coating", 0, "mm", least=0),
        Input("radius", radius, "mm", least=0),
        Input("more_section", None),
        span=span,
    )


def passed(panel: Panel, answer: Block, **formulas: str) -> None:
    """The arguments as the functions get them, and their `status`, each in a named cell."""
    book = panel.book
    panel.heading(book.say("passed"))
    section = f'{given("coating", r="radius")}&IF(more_section="","",more_section&"; ")&"lang={book.lang}"'
    # The banner's colour reads `status`, so it is a plain cell, which keeps its stored value (see `Book.array`).
    for name, formula in {"section_options": section, **formulas, "status": answer.at(0, 2).ref}.items():
        label, text = Item(book.say(f"passed_{name}"), style.REMARK, 2), f"={formula}"
        cells = panel.line(label, Item(text, style.REMARK, panel.width - 2), lines=1 if formula == section else 2)
        book.define(name, cells[1])


def verdict(panel: Panel, answer: Block, lead: str = '""') -> None:
    """The banner, and under it `util`. `lead` is a text formula that goes before a refusal's reason."""
    book, quote = panel.book, panel.book.quote
    util, governing, status = (answer.at(0, column).ref for column in range(len(ANSWER)))
    is_clear = 'LEFT(status,2)="OK"'
    shown = f"IF({util}>1,MAX(1.001,ROUND({util},3)),ROUND({util},3))"  # a failure never reads as 1
    remarks = f"IF({is_clear},TRIM(MID(status,4,2000)),status)"
    found = f'{quote("utilisation")}&{shown}&". "&{governing}&". "&{remarks}'
    refused = f'". "&{lead}&IF({status}={DASH},{quote("no_functions")},status)'
    text = f"={verdict_word(book, util, is_clear)}&IF(ISNUMBER({util}),{found},{refused})"
    panel.verdict(text, good=is_clear, bad="IF(ISNUMBER(util),util>1,TRUE)", lines=4)
    cells = panel.line(
        Item(book.say("result_util"), replace(style.RESULT, align="left"), panel.width - 3),
        Item("util", style.SYMBOL),
        Item(f"=IF(ISNUMBER({util}),{util},NA())", style.RESULT.showing(style.THREE), 2),
    )
    book.define("util", cells[2])


def table(panel: Panel, call: str, rows: int, columns: Sequence[tuple[Style, int]], util: int | None = None) -> Block:
    """Like `Panel.table`, but each column has a span, and rows are red where the column `util` passes 1.

    `call` is the formula up to its options. Returns the call's own rows of data, a column to a value.
    """
    source = panel.book.array(f"={call},{working.with_rows('options', rows + 1)})", rows + 1, len(columns))
    body, cells = Block(panel.sheet, panel.row + 1, panel.column, rows, panel.width), []
    for row in range(rows + 1):
        items = []
        for column, (look, span) in enumerate(columns):
            shown = look if row else replace(style.HEADER, align=look.align, indent=look.indent)
            value = source.at(row, column).ref
            if row and util is not None and column == util + 1:  # the verdict, spelt as in the banner
                value = f"IF({value}={panel.book.quote('passes')},{panel.book.quote('passes')},{value})"
            items.append(Item(f'=IFERROR({value},"")', shown, span))
        cells = panel.line(*items, lines=2 if row == 0 and util else 1)
    if util is not None:
        value = f"${cells[util].letter}{body.row}"
        panel.highlight(body, f"AND(ISNUMBER({value}),{value}>1)", fill=style.BAD, border=style.UNDERLINE)
    panel.highlight(body, f'${body.letter}{body.row}<>""', border=style.UNDERLINE)
    panel.line(Item(f'=IF({cells[1].local}="",{cells[0].local},"")', style.ALERT, panel.width))
    return source.at(1, 0, rows, len(columns))


def picture(panel: Panel, load: str, rows: int) -> None:
    """The effective section under the formula `load`."""
    panel.heading(f"={panel.book.quote('picture')}&{load}")
    drawing = Drawing(panel.book, f"section,steel,{load}", "section_options", optional=True)
    parts = [drawing.pieces("working", 100), drawing.pieces("thinned", 70), drawing.pieces("lost", 30)]
    drawing.chart(panel, parts, rows)
