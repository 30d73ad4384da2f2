"""The arguments and options that the member functions share: the profile, the forces, the member and the rules."""

from __future__ import annotations

from dataclasses import dataclass

from xlcfs.core.errors import InputError
from xlcfs.materials.steel import Steel
from xlcfs.members.lateral import DIAGRAMS
from xlcfs.members.member import LENGTHS, Forces, Member, Rules
from xlcfs.members.profile import SHAPES, Profile, profile
from xlcfs.members.supplied import UNITS
from xlcfs.sections.model import Section
from xlcfs.sheet.arguments import EFFECTIVE_OPTIONS, GAMMA_C_OPTION, read_method, read_section, spread_sections
from xlcfs.sheet.cells import Frozen
from xlcfs.sheet.declare import Arg, Range, bundle_arg
from xlcfs.sheet.fields import Bundle, Field, cell_text, find_field, flag, read_bundle, spread_bundle

PROPERTY_FIELDS = (
    Field("section", "member.given_section", kind="text"),
    Field("shape", "member.given_shape", choices=SHAPES),
    *(Field(name, f"member.given_{name}", unit) for name, unit in UNITS.items()),
)
FORCE_FIELDS = (
    Field("N", "member.force_N", "kN"),
    Field("Nc", "member.force_Nc", "kN"),
    Field("Mx", "member.force_Mx", "kNm", aliases=("M",)),
    Field("My", "member.force_My", "kNm"),
    Field("Qx", "member.force_Qx", "kN"),
    Field("Qy", "member.force_Qy", "kN", aliases=("Q",)),
    Field("B", "member.force_B", "kNm2"),
)
HELD = Field("held", "member.field_held", default="no", choices=("no", "top", "bottom", "both"))
LEVELS = ("top", "centre", "bottom")
MEMBER_FIELDS = (
    *(Field(name, f"member.field_{name}", "mm") for name in LENGTHS),
    HELD,
    Field("psi", "member.field_psi", aliases=("ψ",)),
    Field("psi_y", "member.field_psi_y", default=1.0),
    Field("diagram", "member.field_diagram", choices=DIAGRAMS),
    *(Field(name, f"member.field_{name}") for name in ("C1", "C2", "C3")),
    *(Field(name, f"member.field_{name}", default=1.0) for name in ("k", "kw")),
    Field("load_at", "member.field_load_at", choices=LEVELS),
    Field("yg", "member.field_yg", "mm"),
    Field("Mcr", "member.field_Mcr", "kNm"),
    Field("Anet", "member.field_Anet", "mm2"),
    flag("support_stiffener", "member.field_support_stiffener", False),
)
_CURVES = ("a", "b", "c")
_RULES = (
    GAMMA_C_OPTION,
    Field("buckling", "member.option_buckling", default="chi", choices=("chi", "phi")),
    Field("interaction", "member.option_interaction", default="refined", choices=("refined", "simplified")),
    *(Field(name, f"member.option_{name}", choices=_CURVES) for name in ("curve_x", "curve_y", "curve_t")),
    Field("curve_lt", "member.option_curve_lt", default="b", choices=_CURVES),
    flag("phi_cap", "member.option_phi_cap", True),
    Field("CmLT_min", "member.option_CmLT_min", default=1.0),
    Field("shear_panel", "member.option_shear_panel", default="depth", choices=("depth", "flat")),
)
CHECK_OPTIONS = (*EFFECTIVE_OPTIONS, *_RULES, Field("curve", "member.option_curve", choices=_CURVES))


@dataclass(frozen=True)
class Described:
    """A profile still without its steel."""

    section: Section | None
    shape: str | None = None
    given: tuple[tuple[str, float], ...] = ()

    def profile(self, steel: Steel, options: Bundle) -> Profile:
        return profile(self.section, steel, read_method(options), self.shape, **dict(self.given))


def _holds_properties(value: Frozen) -> bool:
    if not isinstance(value, tuple):
        return "=" in cell_text(value)
    is_node_header = {"x", "y"} <= {cell_text(cell).lower().partition(",")[0] for cell in value[0]}
    return isinstance(value[0][0], str) and find_field(value[0][0], PROPERTY_FIELDS) is not None and not is_node_header


def read_described(value: Frozen, options: Bundle) -> Described:
    if not _holds_properties(value):
        return Described(read_section(value, options))
    given = read_bundle(value, PROPERTY_FIELDS, bare="section")
    section = read_section(given.pop("section"), options) if "section" in given else None
    return Described(section, given.pop("shape", None), tuple(given.items()))


def _spread_profiles(rows: Range) -> list[list[Frozen]]:
    return spread_bundle(rows, PROPERTY_FIELDS) if _holds_properties(rows) else spread_sections(rows)


def axial_force(given: Bundle) -> float:
    """From `N` or `Nc`, positive in tension."""
    if given.get("N") and given.get("Nc"):
        raise InputError("member.one_of", first="N", second="Nc")
    if given.get("Nc", 0.0) < 0:
        raise InputError("member.negative_Nc")
    return float(given.get("N", 0.0) - given.get("Nc", 0.0))


def read_forces(given: Bundle) -> Forces:
    if not given:
        raise InputError("input.empty", name="forces")
    return Forces(axial_force(given), *(given.get(name, 0.0) for name in Forces._fields[1:]))


def read_member(given: Bundle) -> Member:
    return Member(**given | {"support_stiffener": given["support_stiffener"] == "yes"})


def read_rules(options: Bundle) -> Rules:
    curves: Bundle = dict.fromkeys(("curve_x", "curve_y", "curve_t"), options.get("curve"))
    given = {field.name: options[field.name] for field in _RULES if field.name in options}
    return Rules(**curves | given | {"phi_cap": options["phi_cap"] == "yes"})


PROFILE = Arg("section", "member.section_help", read_described, _spread_profiles, fields=PROPERTY_FIELDS)
FORCES = bundle_arg("forces", "member.forces_help", FORCE_FIELDS)
MEMBER = bundle_arg("member", "member.member_help", MEMBER_FIELDS, required=False)
