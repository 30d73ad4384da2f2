"""Refreshing the copies of cell values that charts carry, which previews and simple viewers draw from."""

from __future__ import annotations

from lxml import etree

from xlcfs.hosts.headless import xml_text
from xlcfs.hosts.headless.overrides import to_text
from xlcfs.hosts.headless.package import Element, namespace
from xlcfs.hosts.headless.reader import Document
from xlcfs.hosts.headless.references import resolve
from xlcfs.hosts.headless.writer import number_xml
from xlcfs.sheet.cells import Cell, CellError


def refresh_charts(document: Document) -> None:
    """A chart without copies, or with a series that is not a plain range, is redrawn from the cells on opening."""
    package, book = document.package, document.book
    for part in package.parts:
        if "charts/chart" not in part.lower() or not part.lower().endswith(".xml"):
            continue
        for cache in list(package.xml(part).iter("{*}numCache", "{*}strCache")):
            source = next(cache.itersiblings("{*}f", preceding=True), None)
            area = None if source is None else resolve(book, source.text or "", (0, 1, 1))
            if area is None or min(area.height, area.width) > 1:
                continue
            values, numeric = book.sheets[area.sheet].values, cache.tag.endswith("numCache")
            texts = ((index, _point(values.get(at), numeric)) for index, at in enumerate(area.positions()))
            if _fill(cache, {str(index): text for index, text in texts if text is not None}, area.height * area.width):
                package.mark_changed(part)


def _point(value: Cell, numeric: bool) -> str | None:
    if value is None:
        return None
    if isinstance(value, CellError):
        return value.code if value.code == "#N/A" or not numeric else None
    if numeric:
        return None if isinstance(value, str) else number_xml(float(value))
    return xml_text.encode(to_text(value))


def _fill(cache: Element, points: dict[str, str], count: int) -> bool:
    ns = namespace(cache)
    old = cache.findall(f"{ns}pt")
    if {point.get("idx"): point.findtext(f"{ns}v") for point in old} == points:
        return False
    formats = {point.get("idx"): point.get("formatCode") for point in old}
    for element in old + cache.findall(f"{ns}ptCount"):
        cache.remove(element)
    etree.SubElement(cache, f"{ns}ptCount", val=str(count))
    for index, text in points.items():
        point = etree.SubElement(cache, f"{ns}pt", idx=index)
        if code := formats.get(index):
            point.set("formatCode", code)
        etree.SubElement(point, f"{ns}v").text = text
    cache.extend(cache.findall(f"{ns}extLst"))  # the schema wants it last
    return True
