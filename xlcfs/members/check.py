"""Every check of a member under one set of forces, or under arrays of them."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from xlcfs.core.errors import InputError
from xlcfs.core.maths import Num
from xlcfs.core.notes import Note, enforce, remark, unique, warning
from xlcfs.core.sources import MECHANICS, Source, eurocode, manual, sp260
from xlcfs.core.trace import heading, named, record, retitled, untraced
from xlcfs.members import interaction as formula
from xlcfs.members.buckling import axis_names, buckling
from xlcfs.members.lateral import lateral
from xlcfs.members.member import DEFAULT_RULES, LENGTHS, SHORTEST, Forces, Member, Rules
from xlcfs.members.profile import (
    Axis,
    Profile,
    along,
    in_bending,
    in_compression,
    introduce,
    monosymmetry,
    principal,
    principal_turn,
    warping_modulus,
)
from xlcfs.members.shear import flange_share, shares_walls, shear_resistance
from xlcfs.messages import Message, message
from xlcfs.sections.effective import Effective
from xlcfs.sections.geometry import dot, snap

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
AXES: tuple[Axis, Axis] = ("u", "v")

SOURCES: dict[str, Source] = {
    "tension": sp260("7.7.4"),
    "compression": sp260("7.7.2.1"),
    **{f"bending_{axis}": sp260("7.7.3.1") for axis in "xyuv"},
    "bimoment": MECHANICS,
    "section": sp260("7.7.2.2, 7.7.4"),
    **{f"shear_{axis}": manual("example P.4") for axis in ("y", "x", "xy")},
    "shear_bending": eurocode("1-3", "6.1.10"),
    **{f"buckling_{axis}": sp260("Tables 7.5, 7.6") for axis in "xyuv"},
    "buckling_T": sp260("(7.89)"),
    "buckling_TF": sp260("(7.92)"),
    "lateral": sp260("7.7.8.4"),
    "lateral_minor": sp260("7.7.8.4"),
    "lateral_biaxial": eurocode("1-1", "6.3.3"),
    **{f"refined_{axis}": manual("example P.4") for axis in "xyuv"},
    "simplified": sp260("7.7.10.5"),
    "critical": MECHANICS,
}
"""Every check by name, with where it comes from. Its title is the message `member.check_<name>`."""


def check_title(name: str) -> Message:
    return message(f"member.check_{name}" if name else "member.no_forces")


@dataclass
class Checks:
    """The utilisation of each check that applies to any row; it is zero in the rows that it does not apply to."""

    rows: int
    utilisations: dict[str, Array] = field(default_factory=dict)
    notes: tuple[Note, ...] = ()
    effective: tuple[Effective, ...] = ()

    def worst(self) -> tuple[Array, NDArray[np.intp]]:
        """For each row, the largest utilisation and the index of its check in `SOURCES`, or -1 under no force."""
        util, which = np.zeros(self.rows), np.full(self.rows, -1)
        for index, name in enumerate(SOURCES):
            if name in self.utilisations:
                larger = ~(self.utilisations[name] <= util)  # a NaN must surface, never pass
                util, which = (
                    np.where(larger, np.nan_to_num(self.utilisations[name], nan=np.inf), util),
                    np.where(larger, index, which),
                )
        return util, which

    @property
    def util(self) -> float:
        """The largest of all."""
        return float(self.worst()[0].max())

    @property
    def governing(self) -> str:
        util, which = self.worst()
        return [*SOURCES, ""][int(which[util.argmax()])]


def check(
    profile: Profile, forces: Forces, member: Member, rules: Rules = DEFAULT_RULES, *, stability: bool = True
) -> Checks:
    """Check a member. Without `stability`, only its section is checked."""
    with np.errstate(all="ignore"):  # rows that a check does not apply to are masked out afterwards
        run = _Run(profile, forces, member, rules)
        run.section()
        run.shear()
        if stability:
            run.stability()
    run.result.notes = unique(run.notes)
    return run.result


class _Run:
    def __init__(self, profile: Profile, forces: Forces, member: Member, rules: Rules) -> None:
        self.profile, self.member, self.rules = profile, member, rules
        arrays = np.broadcast_arrays(*(np.atleast_1d(np.asarray(force, dtype=float)) for force in forces))
        if not all(np.isfinite(array).all() for array in arrays):
            raise InputError("member.not_finite")
        N, self.Mx, self.My, self.Qx, self.Qy, self.B = arrays
        self.tension, self.compression = np.maximum(N, 0.0), np.maximum(-N, 0.0)
        self.zero = np.zeros(len(N))
        self.strength = profile.steel.Ry, rules.gamma_c
        self.result, self.notes = Checks(len(N)), list(introduce(profile))
        bends = bool(self.Mx.any() or self.My.any() or (self.compression.any() and any(in_compression(profile).shift)))
        self.angle = principal_turn(profile) if bends and member.held == "no" else 0.0
        self.names = axis_names(self.angle)

    def add(self, name: str, util: Num, applies: Mask | None = None) -> Array:
        values: Array = self.zero + util if applies is None else np.where(applies, util, 0.0)
        self.result.utilisations[name] = values
        return values

    def use(self, notes: Iterable[Note], reduced: Effective | None = None) -> None:
        self.notes += notes
        if reduced and not any(reduced is each for each in self.result.effective):
            self.result.effective += (reduced,)

    def by_sign(self, moment: Array, values: dict[int, float]) -> Array:
        return np.where(moment > 0, values.get(1, 1.0), values.get(-1, 1.0))

    def moduli(self, axis: Axis, moment: Array) -> dict[int, float]:
        found = {}
        for sign in _signs(moment):
            found[sign], notes, reduced = in_bending(self.profile, axis, sign, self.angle)
            self.use(notes, reduced)
        return found

    def section(self) -> None:
        """Normal stresses. The effective sections come first, so that the trace reads in order."""
        profile, zero = self.profile, self.zero
        self.moments = {"u": self.Mx, "v": self.My}
        if self.angle and (self.Mx.any() or self.My.any()):
            self.notes.append(remark("member.principal_axes", angle=math.degrees(self.angle)))
            heading("member.principal_heading")
            turn = self.Mx, self.My, math.cos(self.angle), math.sin(self.angle)
            self.moments = {"u": formula.moment_about_u(*turn), "v": formula.moment_about_v(*turn)}
        self.shifts = dict.fromkeys(AXES, 0.0)
        if self.compression.any():
            self.Aeff, shift, notes, reduced = in_compression(profile)
            self.use(notes, reduced)
            # The force stays at the gross centroid, so it compresses the side that the centroid has left.
            self.shifts = {axis: snap(-dot(shift, along(axis, self.angle)), math.hypot(*shift)) for axis in AXES}
        self.W = {axis: self.moduli(axis, self.moments[axis]) for axis in AXES}
        for axis in AXES:
            self.W[axis] |= self.moduli(axis, self.compression * self.shifts[axis])
        Ww = warping_modulus(profile) if self.B.any() else 0.0

        heading("member.section_heading")
        self.n = zero
        if self.tension.any():
            self.n = self.add("tension", formula.tension(self.tension, self.net_area(), *self.strength))
        if self.compression.any():
            area = min(self.Aeff, self.net_area()) if self.member.Anet else self.Aeff
            self.n = self.n + self.add("compression", formula.compression(self.compression, area, *self.strength))
        self.applied: dict[Axis, Array] = {}
        self.shifted: dict[Axis, Array] = {}
        self.m: dict[Axis, Array] = {}
        for axis in AXES:
            self.bending(axis)
        self.mw = self.add("bimoment", formula.bimoment(self.B, Ww, *self.strength)) if Ww else zero
        parts = self.n, self.m["u"], self.m["v"], self.mw
        self.normal = parts[0] + parts[1] + parts[2] + parts[3]
        if (several := _count(parts) > 1).any():
            self.add("section", self.in_axes("eta", formula.section(*parts)), several)

    def net_area(self) -> float:
        area = self.profile["A"]
        if self.member.Anet and self.member.Anet > area * 1.02:
            raise InputError("member.net_above_gross", Anet=float(self.member.Anet), A=area)
        return min(self.member.Anet or area, area)

    def in_axes(self, symbol: str, value: Num, **more: str) -> Num:
        """Rename the last step's mu and mv after this member's axes."""
        return named(symbol, value, **{"mu": f"m_{self.names['u']}", "mv": f"m_{self.names['v']}"} | more)

    def bending(self, axis: Axis) -> None:
        name, moment, shift = self.names[axis], self.moments[axis], self.shifts[axis]
        applied = shifted = self.zero
        if moment.any():
            ratio = formula.bending(moment, self.by_sign(moment, self.W[axis]), *self.strength)
            applied = retitled(
                f"member.check_bending_{name}", named(f"m_{name}", ratio, M=f"M{name}", Weff=f"W{name}_eff")
            )
        if shift:
            extra = named(f"Delta_M{name}", formula.shift_moment(self.compression, abs(shift)))
            ratio = formula.bending(extra, self.W[axis][_sign(shift)], *self.strength)
            shifted = named(f"Delta_m{name}", ratio, M=f"Delta_M{name}", Weff=f"W{name}_eff")
        self.applied[axis], self.shifted[axis] = applied, shifted
        # The shift's moment is never counted as a relief.
        self.m[axis] = (
            named(f"m_{name}", formula.with_shift(applied, shifted), m=f"m_{name}", Delta_m=f"Delta_m{name}")
            if shift
            else applied
        )
        if moment.any() or shift:
            self.add(f"bending_{name}", self.m[axis])

    def shear(self) -> None:
        ratios = {}
        for axis, force in (("y", self.Qy), ("x", self.Qx)):
            if force.any():
                resistance = shear_resistance(self.profile, axis, self.member.support_stiffener, self.rules)
                ratio = named(f"q{axis}", formula.shear(force, resistance), Q=f"Q{axis}")
                ratios[axis] = self.add(f"shear_{axis}", retitled(f"member.check_shear_{axis}", ratio))
        if not ratios:
            return
        qx, qy = ratios.get("x", self.zero), ratios.get("y", self.zero)
        q = np.maximum(qx, qy)
        if len(ratios) == 2 and shares_walls(self.profile):
            q = formula.both_shears(qx, qy)
            self.add("shear_xy", q, (qx > 0) & (qy > 0))
        if (high := (q > 0.5) & (self.normal > 0)).any():
            # The flanges relieve the web only in plain bending about x.
            plain = high & (qx == 0) & (self.Mx != 0) & (not self.angle)
            shares = {sign: flange_share(self.profile, sign) for sign in _signs(self.Mx * plain)}
            share = np.where(plain, self.by_sign(self.Mx, shares), 0.0)
            record("member.flange_share", "kf", share, definition="Mf/Mpl")
            self.add("shear_bending", formula.shear_with_bending(self.normal, share, q), high)
            self.notes.append(remark("member.shear_bending_by_analogue"))
        if (
            self.Qy.any()
            and self.member.held == "no"
            and not self.B.any()
            and self.profile.shape in ("C", "U", "Sigma", "L")
        ):
            self.notes.append(remark("member.through_shear_centre"))

    def stability(self) -> None:
        compressed, bent = self.compression > 0, (self.m["u"] > 0) | (self.m["v"] > 0) | (self.mw > 0)
        if not (compressed | bent).any():
            return
        self.vet_lengths()
        self.lateral_buckling(compressed)
        if not compressed.any():
            return
        state = buckling(self.profile, self.member, self.rules)
        modes = axis_names(principal(self.profile).angle) | {"T": "TF" if state.critical.coupled else "T"}
        heading("member.stability_heading")
        self.nb = {}
        for mode, name in modes.items():
            ratio = named(f"n_{name}", formula.buckling(self.compression, state.resistances[mode]), Nb=f"Nb_{name}")
            self.nb[mode] = self.add(f"buckling_{name}", retitled(f"member.check_buckling_{name}", ratio))
        if (unstable := self.compression >= state.critical.lowest).any():
            self.notes.append(warning("member.above_critical", Ncr=state.critical.lowest / 1e3))
            share = np.maximum(self.compression / state.critical.lowest, np.nextafter(1.0, 2.0))
            self.add("critical", np.where(bent, np.maximum(share, formula.UNSTABLE), share), unstable)
        if (both := compressed & bent & ~unstable).any():
            if self.rules.interaction == "refined":
                self.refined(both)
            else:
                n = np.maximum.reduce(list(self.nb.values()))
                value = formula.simplified(n, self.mLT["u"], self.mLT["v"], self.mw)
                self.add(
                    "simplified", np.minimum(self.in_axes("eta", value, **self.lateral_names), formula.UNSTABLE), both
                )

    def vet_lengths(self) -> None:
        for name in LENGTHS:
            if (length := getattr(self.member, name)) and length < SHORTEST:
                breach = message("member.short_length", name=name, value=float(length))
                self.notes += enforce([breach], name == "L" and self.profile.method.limits == "error")

    def factors(self, axis: Axis, signs: Iterable[int]) -> dict[int, float]:
        found = {sign: lateral(self.profile, self.member, self.rules, axis, sign, self.angle) for sign in signs}
        self.use(note for state in found.values() if state for note in state.notes)
        return {sign: state.chi for sign, state in found.items() if state}

    def lateral_buckling(self, compressed: Mask) -> None:
        """Leaves in `mLT` each axis's moment over its buckling resistance."""
        self.mLT = dict(self.m)
        self.lateral_names = {"mu": f"m_{self.names['u']}", "mv": f"m_{self.names['v']}"}
        free = self.zero > 0
        for axis in AXES:
            moment, shift = self.moments[axis], self.shifts[axis]
            if not self.W[axis] or self.member.held == "both":
                continue
            if axis == "v" and principal(self.profile).Iv <= principal(self.profile).Iu:
                self.minor_axis()
                continue
            chi = self.factors(axis, self.W[axis])
            if not chi:
                continue
            applies = np.isin(np.sign(moment), list(chi))
            symbols = f"m{self.names[axis]}_LT", f"m_{self.names[axis]}"
            factor = self.by_sign(moment, chi)
            with untraced():
                ratio = formula.lateral(self.applied[axis], factor)
            if shift:  # the shift's moment may compress the other flange
                extra = formula.lateral(self.shifted[axis], chi.get(_sign(shift), 1.0))
                extra = named(f"Delta_m{self.names[axis]}_LT", extra, m=f"Delta_m{self.names[axis]}")
                applies |= compressed & (_sign(shift) in chi)
            if (self.tension > 0).any():
                eased = formula.lateral_in_tension(
                    self.applied[axis], self.tension, self.profile["A"], *self.strength, factor
                )
                ratio = np.where((self.tension > 0) & applies, named(symbols[0], eased, m=symbols[1]), ratio)
            elif moment.any():
                named(symbols[0], formula.lateral(self.applied[axis], factor), m=symbols[1])
            self.mLT[axis] = (
                named(
                    symbols[0], formula.with_shift(ratio, extra), m=symbols[0], Delta_m=f"Delta_m{self.names[axis]}_LT"
                )
                if shift
                else ratio
            )
            self.lateral_names[f"m{axis}"] = symbols[0]
            earlier = self.result.utilisations.get("lateral", self.zero)
            self.add("lateral", np.maximum(earlier, np.where(applies, self.mLT[axis], 0.0)))
            free |= applies
        parts = self.mLT["u"], self.mLT["v"], self.mw
        if (several := free & (_count(parts) > 1)).any():
            self.add(
                "lateral_biaxial", self.in_axes("eta", formula.lateral_biaxial(*parts), **self.lateral_names), several
            )

    def minor_axis(self) -> None:
        """A channel bent with its free edges in compression can twist even about its minor axis."""
        moment = self.moments["v"]
        chi = self.factors(
            "v", [sign for sign in _signs(moment) if sign * monosymmetry(self.profile, "v") < 0 and not self.member.Mcr]
        )
        if chi:
            ratio = formula.lateral(self.applied["v"], self.by_sign(moment, chi))
            self.add(
                "lateral_minor", named("eta", ratio, m=f"m_{self.names['v']}"), np.isin(np.sign(moment), list(chi))
            )

    def refined(self, applies: Mask) -> None:
        member, state = self.member, buckling(self.profile, self.member, self.rules)
        N, critical, names = np.where(applies, self.compression, 0.0), state.critical, self.names | {"T": "T"}
        u, v = names["u"], names["v"]
        heading("member.refined_heading")
        nu = {
            mode: named(f"nu_{names[mode]}", formula.critical_share(N, force), Ncr=f"Ncr_{names[mode]}")
            for mode, force in zip("uvT", (critical.u, critical.v, critical.twist))
        }
        mu, Cm = {}, {}
        for axis, psi in (("u", 1.0 if member.psi is None else member.psi), ("v", member.psi_y)):
            symbols = {"nu": f"nu_{names[axis]}", "chi": f"{self.rules.buckling}_{names[axis]}"}
            mu[axis] = named(f"mu_{names[axis]}", formula.relief(nu[axis], state.factors[axis]), **symbols)
            Cm[axis] = named(f"Cm_{names[axis]}", formula.moment_factor(psi, nu[axis]), **symbols)
        moment = self.moments["u"]
        eps = named("eps", formula.eccentricity(moment, N, self.Aeff, self.by_sign(moment, self.W["u"])), M=f"M{u}")
        aLT = named("aLT", formula.torsion_softness(self.profile["It"], principal(self.profile).Iu), I=f"I{u}")
        Cm["u"] = named(f"Cm_{u}", formula.moment_factor_twisting(Cm["u"], eps, aLT), Cm0=f"Cm_{u}")
        CmLT = formula.twisting_factor(Cm["u"], aLT, nu["v"], nu["T"], self.rules.CmLT_min)
        named("CmLT", CmLT, Cm=f"Cm_{u}", nu_v=f"nu_{v}")
        for axis, other in zip(AXES, AXES[::-1]):
            own, relief = names[axis], {"mu": f"mu_{names[axis]}"}
            k = {
                "u": named(
                    f"k{own}{u}",
                    formula.major_factor(Cm["u"], CmLT, mu[axis], nu["u"]),
                    Cm=f"Cm_{u}",
                    nu=f"nu_{u}",
                    **relief,
                ),
                "v": named(
                    f"k{own}{v}", formula.minor_factor(Cm["v"], mu[axis], nu["v"]), Cm=f"Cm_{v}", nu=f"nu_{v}", **relief
                ),
            }
            if (k[other] * self.mLT[other] > mu[axis]).any():
                k[other] = named(
                    f"k{own}{names[other]}", formula.limited_relief(k[other], self.mLT[other], mu[axis]), **relief
                )
            n = self.nb["u"] if axis == "u" else np.maximum(self.nb["v"], self.nb["T"])
            value = formula.refined(n, k["u"], self.mLT["u"], k["v"], self.mLT["v"], self.mw)
            self.in_axes("eta", value, ku=f"k{own}{u}", kv=f"k{own}{v}", **self.lateral_names)
            self.add(f"refined_{own}", retitled(f"member.check_refined_{own}", value), applies)


def _sign(value: float) -> int:
    return 1 if value > 0 else -1


def _signs(moment: Array) -> list[int]:
    return [sign for sign in (1, -1) if (sign * moment > 0).any()]


def _count(parts: Iterable[Array]) -> NDArray[np.int_]:
    return np.sum([part > 0 for part in parts], axis=0)  # type: ignore[no-any-return]
