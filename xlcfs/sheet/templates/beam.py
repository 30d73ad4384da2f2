"""A purlin or floor joist from its spans and loads to a verdict, with diagrams."""

from __future__ import annotations

from xlcfs.sheet.templates import beam_loads, checking, style, working
from xlcfs.sheet.templates.book import Book
from xlcfs.sheet.templates.charts import Axis, Trace, line_chart
from xlcfs.sheet.templates.checking import YES_NO, given
from xlcfs.sheet.templates.joint_cells import ask
from xlcfs.sheet.templates.panel import Block, Input, Item, Panel

_ARGUMENTS = "section,steel,spans,loads"
_CALL = f"CFS_BEAMCHECK({_ARGUMENTS}"
_SECTIONS = ("Z 200x70/62x20x2.5", "C 200x70x20x2", "2C 250x70x20x2", "Sigma 300x80x20x2")
_ENDS = ("pinned", "fixed", "free")
_SUPPORTS = (
    Input("bearing_end", 60, "mm", least=0),
    Input("bearing", 120, "mm", least=0),
    Input("fastened", "yes", choices=YES_NO),
    Input("cleats", "no", choices=YES_NO),
)
_BRACING = (
    Input("held", "top", choices=checking.FLANGES),
    Input("braces_top", 0, least=0),
    Input("braces_bottom", 2, least=0),
    Input("k_twist", 0, "kNm_m", least=0),
    Input("load_at", "top", choices=checking.LEVELS),
)
_WALKING = ("walk_p", "walk_p1", "walk_q")
_EXTREMES = {"Mmax": "kNm", "Mmin": "kNm", "Qmax": "kN", "Rmax": "kN", "Rmin": "kN", "fmax": "mm"}
_DIAGRAMS = {"moment": True, "shear": False, "deflection": True}  # whether positive values are drawn downward
_WHOLE, _TWO = style.NUMBER.showing("0"), style.NUMBER.showing(style.TWO)
_POINTS, _REACTIONS, _KINDS, _CHECKS, _STEPS = 121, 21, 8, 180, 600


def lay_out(book: Book) -> None:
    page = book.page("sheet_main", (4, 30, 13, 11, 11, 7, 2, 15, 16, 15, 12, 8), one_page=True)
    diagrams = book.page("sheet_diagrams", (9, 11, 12, 12, 16, 2, *[10] * 5), one_page=True)
    checks = book.page("sheet_checks", (36, 52, 9, 17, 16, 36), landscape=True)
    subject = '=section&"; "&steel&"; "&spans&"; "&options'
    working.steps_page(book, subject, f'={_CALL},"steps",{working.with_rows("options", _STEPS)})', _STEPS, printed=290)
    data = book.hidden_page("sheet_data", "data_note")
    answer = ask(book, "CFS_BEAMCHECK", _ARGUMENTS, (*checking.ANSWER, *_EXTREMES), "options")

    page.title(book.say("title"), book.say("how_to"))
    checking.verdict(page, answer, beam_loads.spacing_fault(book))
    _inputs(page)
    beam_loads.lay_out(page, data)
    page.heading(book.say("summary"))
    looks = (style.TEXT, style.TEXT, _WHOLE, checking.UTILISATION, style.CENTRED)
    checking.table(page, f'{_CALL},"summary"', _KINDS, list(zip(looks, (3, 5, 1, 1, 2))), util=3)
    page.line(Item(book.say("example"), style.HEADING, page.width))
    page.note(book.say("example_note"))
    checking.passed(page, answer, options=_options(book))

    checks.title(book.say("all_checks"))
    checks.note(subject, lines=2)
    checks.sheet.print_title_rows = f"{checks.row}:{checks.row}"
    checks.sheet.freeze_panes = f"A{checks.row + 1}"
    listed = Block(checks.sheet, checks.row + 1, 1, _CHECKS, checks.width)
    checks.print_only(listed, 44)
    checking.table(checks, f'{_CALL},"checks"', _CHECKS, [(look, 1) for look in (*looks, style.SMALL)], util=3)
    _diagrams(diagrams, data, answer)


def _inputs(page: Panel) -> None:
    say = page.book.say
    left, right = page.split(6)
    right = right.split(1)[1]
    checking.profile_inputs(left, _SECTIONS, 4, span=2)
    left.heading(say("scheme"))
    left.inputs(
        Input("spans", "5x6000", "mm"),
        Input("spacing", 1500, "mm", least=beam_loads.LEAST_SPACING),
        Input("lap", 1600, "mm", least=0),
        Input("end_left", "pinned", choices=_ENDS),
        Input("end_right", "pinned", choices=_ENDS),
        Input("self_weight", "no", choices=YES_NO),
        Input("gamma_c", 1, least=0),
        Input("more", None),
        span=2,
    )
    right.heading(say("bracing"))
    right.inputs(*_BRACING)
    right.heading(say("supports"))
    right.inputs(*_SUPPORTS)
    right.heading(say("service"))
    right.inputs(
        Input("f_limit", None, least=0),
        Input("comfort", "no", choices=YES_NO),
        *(Input(name, None, "kPa", least=0) for name in _WALKING),
    )
    page.below(left, right)
    page.line(
        Item(f'=IF(SUM(braces_bottom,k_twist)>0,{page.book.quote("assumed")},"")', style.ALERT, page.width), lines=2
    )


def _options(book: Book) -> str:
    names = (entry.name for entry in (*_BRACING, *_SUPPORTS))
    plain = given("lap", *names, "self_weight", "gamma_c", "f_limit", left="end_left", right="end_right")
    walking = "&".join(f'"{name}="&{beam_loads.required(book, name)}&"; "' for name in (*_WALKING, "spacing"))
    return f'{plain}&IF(OR(comfort="no",comfort=""),"",{walking})&IF(more="","",more&"; ")&section_options'


def _diagrams(page: Panel, data: Panel, answer: Block) -> None:
    book = page.book
    page.title(book.say("diagrams"), book.say("diagrams_note"))
    tables = Panel(book, page.sheet, 1, page.width, page.row + 13 * len(_DIAGRAMS))
    left, right = tables.split(5)
    left.heading(book.say("extremes"))
    for column, (name, unit) in enumerate(_EXTREMES.items(), len(checking.ANSWER)):
        value = Item(f"={answer.at(0, column).ref}", style.VALUE.showing(style.TWO))
        label = Item(book.say(f"result_{name}"), span=3)
        book.define(name, left.line(label, value, Item(book.unit(unit), style.SYMBOL))[1])
    left.heading(book.say("reactions"))
    first = Block(page.sheet, left.row + 1, 1, _REACTIONS, 5)
    page.highlight(first, f'$E{first.row}<>""', fill=style.CAUTION, border=style.UNDERLINE)
    columns = [(look, 1) for look in (style.CENTRED, _WHOLE, _TWO, _TWO, style.CENTRED)]
    reactions = checking.table(left, f'{_CALL},"reactions"', _REACTIONS, columns)
    checking.picture(right.split(1)[1], '"Mx"', rows=18)

    envelope = book.array(f'={_CALL},"envelope",options)', _POINTS + 1, 7).at(1, 0, _POINTS, 7)
    curves, supports = _chart_data(data, envelope, 7), _chart_data(data, reactions.down(1), 1)
    for number, (name, downward) in enumerate(_DIAGRAMS.items()):
        x = curves.down(0)
        traces = [
            Trace(book.say("draw_beam"), x, curves.down(7), style.GREY, 1),
            Trace(book.say("draw_max"), x, curves.down(2 * number + 1), style.BLUE),
            Trace(book.say("draw_min"), x, curves.down(2 * number + 2), style.RED),
            Trace(book.say("draw_support"), supports.down(0), supports.down(1), style.INK, 0, marker="diamond"),
        ]
        y = Axis(book.say(f"axis_{name}"), downward=downward)
        line_chart(page, traces, Axis(book.say("axis_x"), low=0), y, width_cm=21.5, rows=13)


def _chart_data(data: Panel, source: Block, width: int) -> Block:
    """x in metres, the other columns as they are, and a last column of zeros. An unused row repeats the first x."""
    block = Block(data.sheet, data.row, 1, source.height, width + 1)
    start = source.at(0, 0).ref
    for row in range(source.height):
        x, *values = (source.at(row, column).ref for column in range(width))
        place = Item(f"=IF(ISNUMBER({x}),{x},IF(ISNUMBER({start}),{start},0))/1000")
        data.line(place, *(Item(f"=IF(ISNUMBER({value}),{value},0)") for value in values), Item(0))
    data.skip()
    return block
