"""A section drawn to scale in a native chart that follows the inputs.

A chart's axes cannot follow cells. So they are fixed and square, and the sheet of chart data divides the coordinates
by the size of a grid square. Each piece takes two rows there and a blank one, which lifts the pen.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from openpyxl.chart.layout import Layout, ManualLayout

from xlcfs.sheet.templates import style
from xlcfs.sheet.templates.charts import PARKED, POINTS_PER_CM, Axis, Trace, scatter, set_axis
from xlcfs.sheet.templates.panel import Block, Item, Panel, quoted

SQUARES = 10
_FILLED = 8.6  # squares that the section may take; the rest is room for labels
_LABEL_OFFSET = 0.36  # squares
_LEGEND_CM = 1.0
_PENS = {
    "gross": (style.GREY, 1.25, False),
    "stiffened": (style.GREEN, 3.0, False),
    "working": (style.BLUE, 3.0, False),
    "thinned": (style.ORANGE, 2.25, False),
    "lost": (style.RED, 1.0, True),
}
_COORDINATE = style.NUMBER.showing(style.TWO)


DATA_COLUMNS = (10,) * 80
"""The widths for a page of chart data."""


class Drawing:
    """The chart data of one section. Its methods make traces, which `chart` draws, all to the same scale.

    `arguments` are CFS_OUTLINE's first three, and `options` a formula for its options as text.
    `sheet` is a page for this data alone.
    """

    def __init__(self, sheet: Panel, arguments: str, options: str) -> None:
        self.book, self.arguments, self.options = sheet.book, arguments, options
        sheet.split(14)[0].title(self.book.say("sheet_chart"), self.book.say("chart_note", parked=PARKED))
        self._free = replace(sheet, row=sheet.row + 3)
        self._overflows: list[str] = []
        panel = self._panel("frame", 4)
        frame = panel.array(self._call("frame", 2), 2, [_COORDINATE] * 4, header=2)
        self._x, self._y, width, height = (frame.at(0, n).fixed for n in range(4))
        step = f"=5*ROUNDUP(MAX({width},{height})/{_FILLED}/5,0)"
        self._step = panel.line(Item(self.book.say("grid_square"), span=3), Item(step, style.VALUE))[1]

    def pieces(self, state: str, count: int) -> Trace:
        """The `gross`, `working`, `thinned`, `lost` or `stiffened` pieces, with room for `count`."""
        table, out = self._table(state, count, 5)
        start = Block(out.sheet, out.row, out.column, 3 * count, 2)
        for row in range(count):
            for end in (0, 2):
                self._point(out, table.at(row, end).local, table.at(row, end + 1).local)
            out.skip()
        return Trace(self.book.say(f"draw_{state}"), start.down(0), start.down(1), *_PENS[state])

    def labels(self, result: str, count: int, mark: str = "") -> list[Trace]:
        """The numbers of the `nodes`, `plates`, `strips` or `stiffeners`, with room for `count`.

        With `mark`, the points get dots too, which go by that text in the legend.
        """
        table, out = self._table(result, count, 5)
        traces = []
        for row in range(count):
            x, y, across, up = (table.at(row, n).local for n in (1, 2, 3, 4))
            cells = self._point(out, x, y, (f"+{_LABEL_OFFSET}*{across}", f"+{_LABEL_OFFSET}*{up}"))
            traces.append(Trace(table.at(row, 0), cells[0], cells[1], style.INK, weight=0))
        if mark:
            first, *_ = (self._point(out, table.at(row, 1).local, table.at(row, 2).local) for row in range(count))
            x_cells, y_cells = (cell.at(0, 0, count) for cell in first)
            traces.insert(0, Trace(mark, x_cells, y_cells, style.INK, 0, marker="circle", size=4))
        return traces

    def centres(self) -> tuple[Trace, Trace]:
        """The centroids of the gross and the effective section."""
        panel = self._panel("centres", 5)
        source, out = panel.split(3)
        table = source.array(self._call("centres", 4), 4, [style.NOTE, _COORDINATE, _COORDINATE], header=2, lines=5)
        out.line(Item("x", style.HEADER), Item("y", style.HEADER))
        gross, effective = (self._point(out, table.at(row, 1).local, table.at(row, 2).local) for row in (0, 2))
        return (
            Trace(self.book.say("draw_centroid"), gross[0], gross[1], style.GREY, 0, marker="diamond", size=8),
            Trace(self.book.say("draw_effective_centroid"), effective[0], effective[1], style.RED, 0, marker="circle"),
        )

    def chart(self, panel: Panel, traces: Sequence[Trace], rows: int) -> None:
        """The picture over `rows` rows, and below it the scale. It is as wide as its rows less the legend are tall."""
        height = rows * style.ROW_HEIGHT / POINTS_PER_CM
        width = height - _LEGEND_CM
        chart = scatter(panel, traces, width, rows)
        for axis in (chart.x_axis, chart.y_axis):
            set_axis(axis, Axis("", -SQUARES / 2, SQUARES / 2, 1, ";;;"))
            axis.delete = True
        side = 0.94 * width
        inner = ManualLayout("inner", "edge", "edge", x=0.04, y=0.015, w=side / width, h=side / height)
        chart.layout = Layout(inner)
        scale = f'{self.book.quote("grid_is")}&{self._step.ref}&" "&{quoted(self.book.unit("mm"))}'
        overflow = f'IF({"&".join(self._overflows)}="","",{self.book.quote("drawing_overflow")})'
        caption = f'=IF(ISNUMBER({self._step.ref}),{scale}&". "&{overflow},{self.book.quote("no_drawing")})'
        panel.line(Item(caption, replace(style.NOTE, align="center"), panel.width))

    def _call(self, result: str, rows: int) -> str:
        return f'=CFS_OUTLINE({self.arguments},"{result}",{self.options}&"; rows={rows}")'

    def _panel(self, result: str, width: int) -> Panel:
        """The next free columns, headed by the name of the result that they hold."""
        panel = replace(self._free, width=width)
        self._free.column += width + 1
        panel.line(Item(result, style.HEADING, width))
        return panel

    def _table(self, result: str, count: int, width: int) -> tuple[Block, Panel]:
        """A result, with a spare row that shows an overflow, and two columns beside it for the chart's points."""
        source, out = self._panel(result, width + 2).split(width)
        first = style.NUMBER if result not in _PENS else _COORDINATE
        table = source.array(self._call(result, count + 2), count + 2, [first] + [_COORDINATE] * (width - 1), header=2)
        self._overflows.append(table.at(count, 0).ref)
        out.line(Item("x", style.HEADER), Item("y", style.HEADER))
        return table, out

    def _point(self, out: Panel, x: str, y: str, shift: tuple[str, str] = ("", "")) -> list[Block]:
        formulas = (
            f"=IF(ISNUMBER({value}),({value}-{centre})/{self._step.fixed}{extra},{PARKED})"
            for value, centre, extra in zip((x, y), (self._x, self._y), shift)
        )
        return out.line(*(Item(formula, _COORDINATE) for formula in formulas))
