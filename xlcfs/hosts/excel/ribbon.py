"""The ribbon's XML, written from `GROUPS`."""

from __future__ import annotations

from lxml import etree

from xlcfs.hosts.ribbon import GROUPS, TAB, Button, Menu
from xlcfs.messages import Lang, say

_NAMESPACE = "http://schemas.microsoft.com/office/2009/07/customui"


def callback(button: Button, *, addin: bool) -> str:
    """The two kinds of file differ, since Excel looks a callback up by name, in the active workbook first."""
    return f"Xlcfs{'Addin' if addin else 'Book'}_{button.id}"


def ribbon_xml(lang: Lang, *, addin: bool) -> bytes:
    def add(parent: etree._Element, tag: str, **attributes: str) -> etree._Element:
        return etree.SubElement(parent, f"{{{_NAMESPACE}}}{tag}", attributes)

    def add_control(parent: etree._Element, control: Button | Menu, **size: str) -> None:
        label = control.label.text(lang)
        # The ribbon reads a single & in a label as marking a shortcut key.
        looks = {"label": label.replace("&", "&&"), "screentip": label, "supertip": control.tip.text(lang), **size}
        if isinstance(control, Menu):
            menu = add(parent, "menu", id=f"menu_{control.id}", imageMso=control.image, **looks)
            for button in control.buttons:
                add_control(menu, button)
        else:
            action = callback(control, addin=addin)
            add(parent, "button", id=f"button_{control.id}", imageMso=control.image, onAction=action, **looks)

    root = etree.fromstring(f'<customUI xmlns="{_NAMESPACE}"/>')
    title = TAB.text(lang) if addin else say("excel.book_tab", lang, tab=TAB)
    tab = add(add(add(root, "ribbon"), "tabs"), "tab", id="xlcfs_addin" if addin else "xlcfs_book", label=title)
    for group in GROUPS:
        box = add(tab, "group", id=f"group_{group.id}", label=group.label.text(lang))
        for control in group.controls:
            add_control(box, control, size="large")
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)
