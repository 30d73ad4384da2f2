"""The Python API, reached as `xlcfs.NAME`."""

from xlcfs.connections.assessment import Assessment
from xlcfs.connections.bolts import BoltedJoint, bolt
from xlcfs.connections.group import Group, group
from xlcfs.connections.screws import SheetJoint, rivet, screw
from xlcfs.core.errors import InputError, LimitError, XlcfsError
from xlcfs.core.trace import tracing
from xlcfs.materials.steel import Steel, steel
from xlcfs.sections.effective import Effective, effective
from xlcfs.sections.gross import Gross, gross
from xlcfs.sections.method import Method
from xlcfs.sections.model import Section, section_from_nodes
from xlcfs.sections.plate import PlateReduction, reduce_plate
from xlcfs.sections.shapes import section
from xlcfs.sections.stress import Load
from xlcfs.sheet.cells import CellError
from xlcfs.sheet.registry import call

__all__ = [
    "Assessment",
    "BoltedJoint",
    "CellError",
    "Effective",
    "Gross",
    "Group",
    "InputError",
    "LimitError",
    "Load",
    "Method",
    "PlateReduction",
    "Section",
    "SheetJoint",
    "Steel",
    "XlcfsError",
    "bolt",
    "call",
    "effective",
    "gross",
    "group",
    "reduce_plate",
    "rivet",
    "screw",
    "section",
    "section_from_nodes",
    "steel",
    "tracing",
]
