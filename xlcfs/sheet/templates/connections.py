"""Screws, blind rivets and bolts: a schedule of joints, design tables and two bolt groups."""

from __future__ import annotations

from xlcfs.sheet.templates import bolt_group, joint_schedule, joint_tables
from xlcfs.sheet.templates.book import Book


def lay_out(book: Book) -> None:
    joints, options = joint_schedule.lay_out(book)
    joint_tables.lay_out(book)
    bolt_group.lay_out(book, "group", bolt_group.RAFTER)
    bolt_group.lay_out(book, "group2", bolt_group.TIE, bolt_group.TIE_BOLTS)
    joint_schedule.steps(book, joints, options)
