"""Web crippling under a reaction or a point load, alone and with bending."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from xlcfs.core.errors import InputError, LimitError, require_positive, require_range
from xlcfs.core.maths import Num, sqrt
from xlcfs.core.notes import Note, enforce, remark, warning
from xlcfs.core.sources import GIVEN, MECHANICS, Source, manual, sp260
from xlcfs.core.trace import cached, clause, heading, named, record
from xlcfs.materials.defaults import origin
from xlcfs.materials.steel import record_steel
from xlcfs.materials.tables import table
from xlcfs.members.profile import Profile
from xlcfs.members.result import Checks
from xlcfs.messages import message
from xlcfs.sections.layout import MAX_THICKNESS

CASES = ("end", "interior", "end-two", "interior-two")
FAMILIES = ("C", "Z", "plain", "Hat")
_AISI = Source("aisi", "Tables G5-1 – G5-4", "analogue")
RESISTANCE, WITH_BENDING = sp260("(7.108)"), manual("Fig. 36")


@clause("crippling.Qw_web", "Qw1", "kN", RESISTANCE)
def web_crippling(gamma_c: Num, C: Num, t: Num, Ry: Num, Cr: Num, r: Num, Cb: Num, b: Num, Ch: Num, h: Num) -> Num:
    return gamma_c * C * t**2 * Ry * (1 - Cr * sqrt(r / t)) * (1 + Cb * sqrt(b / t)) * (1 - Ch * sqrt(h / t))


@clause("crippling.Qw", "Qw", "kN", RESISTANCE)
def all_webs(n: Num, Qw1: Num) -> Num:
    """Webs add; thicknesses never do."""
    return n * Qw1


@clause("crippling.util_F", "eta_F", "", WITH_BENDING)
def reaction_share(F: Num, Qw: Num) -> Num:
    return F / Qw


@clause("crippling.with_bending", "eta", "", WITH_BENDING)
def with_bending(eta_M: Num, eta_F: Num) -> Num:
    return (eta_M + eta_F) / 1.25


@dataclass(frozen=True)
class Seat:
    """How a web is loaded. The fields are the worksheet's names; `bearing` is the loaded length."""

    bearing: float
    case: str = "end"
    fastened: bool = True
    plies: float = 1
    gamma_c: float = 0.8
    r: float | None = None
    h: float | None = None
    family: str | None = None
    C: float | None = None
    Cr: float | None = None
    Cb: float | None = None
    Ch: float | None = None

    def __post_init__(self) -> None:
        require_positive(bearing=self.bearing, h=self.h, C=self.C)
        require_range(0, 1, Cr=self.Cr, Cb=self.Cb, Ch=self.Ch)
        require_range(0, 1000, r=self.r)
        require_range(0.1, 1.5, gamma_c=self.gamma_c)
        if self.plies not in (1, 2):
            raise InputError("input.bad_choice", name="plies", text=f"{self.plies:g}", choices=(1, 2))
        if self.case not in CASES:
            raise InputError("input.bad_choice", name="case", text=self.case, choices=CASES)


class Crippling(NamedTuple):
    Qw: float
    Qw_web: float
    webs: int
    notes: tuple[Note, ...]


@cached(2048)
def crippling(profile: Profile, seat: Seat) -> Crippling:
    """The resistance of all the profile's webs, in N."""
    section, strict, t = profile.section, profile.method.limits == "error", profile["t"]
    family, notes = _family(profile, seat, strict)
    rows = table("crippling")[family]
    row = rows.get("fastened" if seat.fastened else "unfastened", rows.get("unfastened"))
    if row is None:
        raise LimitError("crippling.no_row")
    *coefficients, largest = row[seat.case]
    source = sp260(row["place"]) if seat.case in row.get("manual", ()) else _AISI
    record_steel(profile.steel)
    heading("crippling.heading", case=message(f"crippling.case_{seat.case}"))
    given = seat.C, seat.Cr, seat.Cb, seat.Ch
    C, Cr, Cb, Ch = (
        record(f"crippling.{name}", name, value if own is None else own, source=source if own is None else GIVEN)
        for name, value, own in zip(("C", "Cr", "Cb", "Ch"), coefficients, given)
    )
    if source is _AISI and None in given:
        notes.append(remark("crippling.by_analogue"))
    r = section.radius if seat.r is None and section else seat.r
    assumed = r is None
    if r is None:
        r = largest * t
        notes.append(warning("crippling.radius_assumed", r=r))
    depth = profile["H"] / (2 if profile.shape == "2Hat" else 1)
    h, b = seat.h or depth - t - (section.coating if section else 0.0), seat.bearing
    ratios = (
        ("h/t", h / t, 200),
        ("b/t", b / t, 210),
        ("b/h", b / h, 2),
        ("r/t", r / t, largest),
        ("t", t, MAX_THICKNESS),
    )
    breaches = [
        message("crippling.limit", name=n, value=v, limit=float(most)) for n, v, most in ratios if v > most + 1e-9
    ]
    if seat.case == "interior" and b <= 20:
        breaches.append(message("crippling.limit_bearing", b=float(b)))
    notes += enforce(breaches, strict)
    if min(1 - Cr * sqrt(r / t), 1 - Ch * sqrt(max(h, 0.0) / t), h) <= 0:
        raise LimitError("crippling.no_resistance")
    record("section.core_thickness", "t", t, "mm")
    record("crippling.r", "r", r, "mm", source if assumed else GIVEN)
    record("crippling.b", "b", b, "mm", GIVEN)
    record("crippling.depth", "h", h, "mm", GIVEN if seat.h else MECHANICS)
    record("crippling.gamma_c", "gamma_c", seat.gamma_c, source=origin(seat.gamma_c, Seat.gamma_c))
    one = web_crippling(seat.gamma_c, C, t, profile.steel.Ry, Cr, r, Cb, b, Ch, h)
    webs = int(seat.plies) * (2 if family == "Hat" or profile.shape in ("2C", "2U", "2Sigma") else 1)
    total = named("Qw", all_webs(record("crippling.webs", "nw", webs), one), n="nw")
    return Crippling(total, one, webs, (*profile.notes, *notes))


def force_share(force: float, Qw: float, source: Source) -> float:
    """The utilisation under the force alone. `source` is where the force comes from."""
    return float(reaction_share(record("crippling.F", "F", force, "kN", source), Qw))


def combined_share(section: Checks, eta_F: float) -> float:
    """The utilisation under the force and the moment, from the checks of the section there."""
    heading("crippling.with_bending")
    symbol = {"bending_x": "mx", "section": "η"}.get(section.governing, "")
    return float(with_bending(record("crippling.eta_M", "eta_M", section.util, definition=symbol), eta_F))


def _family(profile: Profile, seat: Seat, strict: bool) -> tuple[str, list[Note]]:
    """The table's rows that fit the profile."""
    shape, section = profile.shape.lstrip("2"), profile.section
    if seat.family:
        return seat.family, []
    if shape == "Sigma":
        return "C", list(enforce([message("crippling.limit_folded")], strict))
    if shape not in ("C", "Z", "U", "Hat"):
        raise LimitError("crippling.no_family", families=FAMILIES)
    lipless = section is not None and len(section.parts[0].nodes) == 4
    return "plain" if shape == "U" or lipless else shape, []
