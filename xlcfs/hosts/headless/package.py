"""The zip container of a workbook: refusing bad ones, and changing some parts while the rest stay as they are."""

from __future__ import annotations

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote

from lxml import etree

from xlcfs.core.errors import FileError
from xlcfs.hosts.headless import limits

Element = etree._Element

_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)
_EARLIEST_ZIP_DATE = (1980, 1, 1, 0, 0, 0)


class Relation(NamedTuple):
    id: str
    kind: str
    part: str


class Package:
    def __init__(self, data: bytes) -> None:
        self._original = data
        self._entries, self.parts = _unpack(data)
        self._spellings = {name.replace("\\", "/").lower(): name for name in self.parts}
        self._trees: dict[str, Element] = {}
        self._changed: set[str] = set()
        self._xml_bytes = 0
        self.workbook_part = self._find_workbook()

    def xml(self, part: str) -> Element:
        """The root of a part, parsed once. Call `mark_changed` after editing it."""
        if part not in self._trees:
            if part not in self.parts:
                raise FileError("regen.damaged_part", part=part)
            self._xml_bytes += len(self.parts[part])
            if self._xml_bytes > limits.XML_BYTES:
                raise FileError("regen.too_much_xml", limit=limits.XML_BYTES >> 20)
            parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
            try:
                root = etree.fromstring(self.parts[part], parser)
            except etree.XMLSyntaxError:
                raise FileError("regen.damaged_part", part=part) from None
            if root.getroottree().docinfo.internalDTD is not None:
                raise FileError("regen.entities", part=part)
            self._trees[part] = root
        return self._trees[part]

    def mark_changed(self, part: str) -> None:
        self._changed.add(part)

    def relations(self, part: str) -> Iterator[Relation]:
        folder, listing = posixpath.dirname(part.replace("\\", "/")), self._listing(part)
        for link in self.xml(listing).iterfind("{*}Relationship") if listing else ():
            if link.get("TargetMode") != "External":
                path = posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
                found = self._spellings.get(path.lower()) or self._spellings.get(unquote(path).lower(), path)
                yield Relation(link.get("Id", ""), link.get("Type", "").rpartition("/")[2], found)

    def unlink(self, owner: str, link: Relation) -> None:
        """Remove a relation and its part, with the parts that belong to that one."""
        listing = self._listing(owner)
        assert listing is not None
        root = self.xml(listing)
        root[:] = [entry for entry in root if entry.get("Id") != link.id]
        self.mark_changed(listing)
        gone = {link.part, self._listing(link.part), *(inner.part for inner in self.relations(link.part))}
        self._entries = [entry for entry in self._entries if entry.filename not in gone]
        types = self.xml("[Content_Types].xml")
        types[:] = [entry for entry in types if entry.get("PartName", "").lstrip("/") not in gone]
        self.mark_changed("[Content_Types].xml")

    def _listing(self, part: str) -> str | None:
        folder, name = posixpath.split(part.replace("\\", "/"))
        return self._spellings.get(posixpath.join(folder, "_rels", f"{name}.rels").lower())

    def to_bytes(self) -> bytes:
        if not self._changed:
            return self._original
        for part in self._changed:
            tree = self._trees[part].getroottree()
            self.parts[part] = etree.tostring(tree, xml_declaration=True, encoding="UTF-8", standalone=True)
        return self._pack(keep_dates=True)

    def to_undated_bytes(self) -> bytes:
        """The package without any trace of when it was written."""
        if properties := self._spellings.get("docprops/core.xml"):
            dates = rb"<dcterms:(created|modified)\b.*?</dcterms:\1>"
            self.parts[properties] = re.sub(dates, b"", self.parts[properties])
        return self._pack(keep_dates=False)

    def _pack(self, *, keep_dates: bool) -> bytes:
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for old in self._entries:
                entry = zipfile.ZipInfo(old.filename, old.date_time if keep_dates else _EARLIEST_ZIP_DATE)
                entry.create_system = 0  # the same bytes on every system
                archive.writestr(entry, self.parts[old.filename], old.compress_type)
        return buffer.getvalue()

    def _find_workbook(self) -> str:
        part = next((link.part for link in self.relations("") if link.kind == "officeDocument"), None)
        if part is None:
            raise FileError("regen.open_document" if "mimetype" in self.parts else "regen.not_a_workbook")
        if part.endswith(".bin"):
            raise FileError("regen.binary")
        if etree.QName(self.xml(part)).localname != "workbook":
            raise FileError("regen.not_a_workbook")
        return part


def namespace(element: Element) -> str:
    """`{uri}`, which differs between transitional and strict workbooks."""
    return element.tag[: element.tag.find("}") + 1]


def _unpack(data: bytes) -> tuple[list[zipfile.ZipInfo], dict[str, bytes]]:
    if len(data) > limits.FILE_BYTES:
        raise FileError("regen.too_large", limit=limits.FILE_BYTES >> 20)
    if data.startswith(_COMPOUND_FILE):
        raise FileError("regen.encrypted" if "EncryptedPackage".encode("utf-16-le") in data else "regen.old_format")
    if not data.startswith(b"PK"):
        raise FileError("regen.not_a_workbook")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = archive.infolist()
            if len(entries) > limits.PARTS or sum(entry.file_size for entry in entries) > limits.UNPACKED_BYTES:
                raise FileError("regen.unpacked_too_large", limit=limits.UNPACKED_BYTES >> 20, parts=limits.PARTS)
            if any(entry.flag_bits & 1 for entry in entries):
                raise FileError("regen.encrypted")
            parts = {entry.filename: _read_entry(archive, entry) for entry in entries}
    except _ZIP_FAULTS:
        raise FileError("regen.damaged") from None
    if len(parts) != len(entries):
        raise FileError("regen.damaged")
    return entries, parts


def _read_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise FileError("regen.damaged")
    with archive.open(entry) as file:
        return file.read(entry.file_size + 1)  # bounded, in case the declared size is a lie
