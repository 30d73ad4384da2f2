"""CFS_CRIPPLING."""

from __future__ import annotations

from xlcfs.core.errors import InputError
from xlcfs.core.notes import remark, unique
from xlcfs.core.sources import GIVEN
from xlcfs.core.trace import record
from xlcfs.materials.steel import Steel
from xlcfs.members.check import check
from xlcfs.members.crippling import CASES, FAMILIES, Seat, combined_share, crippling, force_share
from xlcfs.members.member import Forces, Member, Rules
from xlcfs.messages import message
from xlcfs.sheet.arguments import EFFECTIVE_OPTIONS, STEEL
from xlcfs.sheet.declare import Function, Outcome, Result, Shown, field_arg, verdict
from xlcfs.sheet.fields import Bundle, Field, flag
from xlcfs.sheet.member_arguments import PROFILE, Described

FASTENED = flag("fastened", "crippling.fastened", True)
_SEAT = (
    Field("gamma_c", "crippling.gamma_c", default=0.8, aliases=("gc", "γc")),
    Field("plies", "crippling.plies", default=1.0),
    Field("h", "crippling.h", "mm"),
    Field("family", "crippling.family", choices=FAMILIES),
    *(Field(name, f"crippling.{name}_help") for name in ("C", "Cr", "Cb", "Ch")),
)
_OPTIONS = (
    Field("F", "crippling.F", "kN"),
    Field("Mx", "crippling.Mx", "kNm", aliases=("M",)),
    FASTENED,
    *_SEAT,
    Field("gamma_c_M", "crippling.gamma_c_M", default=1.0),
    *EFFECTIVE_OPTIONS,
)
_RESULTS = (
    Result("Qw", "crippling.Qw", "kN"),
    Result("Qw_web", "crippling.Qw_web", "kN"),
    *(Result(name, f"crippling.{name}") for name in ("util_F", "util_M", "combined")),
    *(Result(name, f"member.result_{name}") for name in ("util", "governing", "verdict")),
)


def _compute(described: Described, steel: Steel, bearing: float, case: str, options: Bundle) -> Outcome:
    profile = described.profile(steel, options)
    given = {field.name: options[field.name] for field in _SEAT if field.name in options}
    seat = Seat(bearing, case, options["fastened"] == "yes", r=options.get("r"), **given)
    result = crippling(profile, seat)
    values: dict[str, Shown] = {"Qw": result.Qw, "Qw_web": result.Qw_web}
    notes = list(result.notes)
    if "F" not in options:
        if "Mx" in options:
            raise InputError("crippling.no_force")
        return Outcome({**values, "util": _needs_force, "verdict": _needs_force}, notes, section=profile.section)
    if options["F"] < 0:
        raise InputError("crippling.uplift")
    shares = {"util_F": force_share(options["F"], result.Qw, GIVEN)}
    if options.get("Mx"):
        forces, rules = Forces(Mx=options["Mx"] / seat.plies), Rules(gamma_c=options["gamma_c_M"])
        if lapped := seat.plies > 1:
            record("beam.force_Mx", "Mx", forces.Mx, "kNm")
        held = Member(held="both")  # a support holds it sideways
        bending = check(profile, forces, held, rules, stability=False, list_forces=not lapped)
        shares |= {"util_M": bending.util, "with_bending": combined_share(bending, shares["util_F"])}
        values["combined"] = shares["util_F"] + bending.util
        notes += bending.notes
    elif "Mx" not in options and case.startswith("interior"):
        notes.append(remark("crippling.no_moment"))
    governing = max(shares, key=shares.__getitem__)
    values |= shares | {"util": shares[governing], "governing": message(f"crippling.{governing}")}
    return Outcome(values | {"verdict": verdict(shares[governing])}, unique(notes), section=profile.section)


def _needs_force() -> Shown:
    raise InputError("crippling.no_force")


CFS_CRIPPLING = Function(
    "CFS_CRIPPLING",
    "crippling.help",
    (
        PROFILE,
        STEEL,
        field_arg(Field("bearing", "crippling.bearing", "mm")),
        field_arg(Field("case", "crippling.case", choices=CASES)),
    ),
    _RESULTS,
    _OPTIONS,
    _compute,
    '"Z 200x70/62x20x2.5", 350, 120, "interior", "Qw", "r=4"',
)
