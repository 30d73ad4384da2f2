"""What is common to all fasteners: resistances by mode, conditions, and the verdict drawn from them."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from xlcfs.connections import clauses
from xlcfs.core.errors import InputError, LimitError, XlcfsError, require_positive, require_range
from xlcfs.core.notes import Note, enforce, remark, unique, warning
from xlcfs.core.sources import GIVEN, Source, manual
from xlcfs.core.trace import heading, named, record, retitled
from xlcfs.materials.defaults import origin
from xlcfs.materials.steel import Steel
from xlcfs.messages import Message, message

SHEAR_MODES = ("bearing", "fastener_shear")
TENSION_MODES = ("pull_through", "pull_out", "fastener_tension")
DUCTILE_SHEAR = 1.2
"""The least ratio of a fastener's shear resistance to the sheet's in a ductile joint."""
_BEARING_FACTOR = 1.35
_SLACK = 1e-9
_ROUND_OFF = 1e-12
# Beyond these a figure is a slip of the decimal point, and one that would make a joint pass.
_PLAUSIBLE = {
    (0.1, 1.5): ("gamma_c", "gamma_b", "gamma_cn"),
    (1.0, 5.0): ("gamma_bearing", "gamma_net", "gamma_pull_through", "gamma_pull_out", "gamma_fastener"),
    (0.1, 3.6): ("alpha",),
    (50.0, 2000.0): ("Rbp", "Rbp1", "Rbs", "Rbt"),
}


@dataclass(frozen=True, kw_only=True)
class Joint:
    """What every joint has. Thicknesses are nominal. V and T are the shear and tension on all `n` fasteners."""

    d: float
    t: float | None = None
    t1: float | None = None
    steel: Steel | None = None
    steel1: Steel | None = None
    Rbp: float | None = None
    Rbp1: float | None = None
    n: float = 1
    V: float | None = None
    T: float | None = None
    A: float | None = None
    holes: float | None = None
    Anet: float | None = None
    Nnet: float | None = None
    Mnet: float | None = None
    Wnet: float | None = None
    net: bool = True
    Fpn: float | None = None
    e1: float | None = None
    e2: float | None = None
    p1: float | None = None
    p2: float | None = None
    coating: float = 0.04
    gamma_c: float = 1.0
    strict: bool = True

    def __post_init__(self) -> None:
        signed = ("V", "T", "Nnet", "Mnet", "coating")
        sizes = {k: v for k, v in vars(self).items() if type(v) in (int, float) and k not in signed}
        require_positive(**sizes)
        require_range(0, 0.5 * min(self.t or 1e3, self.t1 or 1e3), coating=self.coating)
        for (low, high), names in _PLAUSIBLE.items():
            require_range(low, high, **{name: getattr(self, name, None) for name in names})
        if self.T is not None and self.T < 0:
            raise InputError("joint.negative_tension")
        for name in ("n", "holes", "ns", "plies"):
            if sizes.get(name, 1) % 1:
                raise InputError("joint.not_whole", name=name)

    def need(self, name: str) -> float:
        value: float | None = getattr(self, name)
        if value is None:
            raise InputError("joint.missing", name=name, what=message(f"joint.field_{name}"))
        return value

    def strength(self, name: str, *, second: bool = False) -> float:
        """A strength of the first sheet's steel, or of the second's, which is the same unless given."""
        material = (second and self.steel1) or self.steel
        if material is None:
            raise InputError("joint.missing", name="steel", what=message("joint.field_steel"))
        if getattr(material, name) is None:
            raise InputError("steel.missing", name=name)
        return float(record(f"steel.{name}", name, getattr(material, name), "MPa", material.source(name)))

    def bearing_strength(self, *, second: bool = False, factor: float = _BEARING_FACTOR) -> float:
        given = self.Rbp1 if second and (self.Rbp1 or self.steel1) else self.Rbp
        if given:
            return float(record("joint.Rbp", "Rbp", given, "MPa", GIVEN))
        ultimate = self.strength("Run", second=second)
        if factor == _BEARING_FACTOR:
            record("joint.kbp_usual", "kbp", factor, source=manual("example 13"))
        return float(clauses.bearing_strength(factor, ultimate))

    def introduce(self) -> None:
        heading("joint.heading_sheets")
        record("member.gamma_c", "gamma_c", self.gamma_c, source=origin(self.gamma_c, 1.0))

    def net_area(self, hole: float, t: float) -> float:
        if self.Anet is None and self.A is None:
            raise InputError("joint.no_net_section")
        area: float = self.Anet or clauses.net_area(self.A, self.need("holes"), hole, t)
        require_positive(Anet=area)
        return area


class Condition(NamedTuple):
    """A value against its least or greatest. `value` is None where it was not given."""

    kind: Literal["range", "spacing", "ductility"]
    name: Message
    value: float | None
    least: float | None
    most: float | None
    unit: str
    source: Source
    modes: tuple[str, ...] = ()
    """The resistances that it bounds; all of them if empty."""

    @property
    def met(self) -> bool | None:
        if self.value is None:
            return None
        too_small = self.least is not None and self.value < self.least * (1 - _SLACK)
        return not too_small and (self.most is None or self.value <= self.most * (1 + _SLACK))

    def breach(self) -> Message:
        assert self.value is not None
        low = self.least is not None and self.value < self.least
        limit, unit = (
            self.least if low else self.most,
            self.unit and message("joint.with_unit", unit=message(f"unit.{self.unit}")),
        )
        return message(
            "joint.below" if low else "joint.above", name=self.name, value=self.value, limit=limit, unit=unit
        )


def spacings(joint: Joint, source: Source, **least: float) -> list[Condition]:
    """Pitches apply only where there is more than one fastener."""
    return [
        Condition("spacing", message(f"joint.name_{name}"), getattr(joint, name), limit, None, "mm", source)
        for name, limit in least.items()
        if name[0] == "e" or joint.n > 1 or getattr(joint, name)
    ]


@dataclass
class Assessment:
    """A joint's resistances in N, each for one fastener but `net`, and its utilisations.

    A resistance that lacks data or is outside the method's limits holds the reason; `resistance()` raises it.
    """

    joint: Joint
    conditions: list[Condition]
    modes: dict[str, float | XlcfsError] = field(default_factory=dict)
    utilisations: dict[str, float] = field(default_factory=dict)
    required: float | XlcfsError = 0.0
    refusal: XlcfsError | None = None
    """Why there is no verdict."""
    notes: tuple[Note, ...] = ()
    symbols: dict[str, str] = field(default_factory=dict, repr=False)
    """What the steps call each mode's resistance."""

    def resistance(self, mode: str) -> float:
        value = self.modes[mode]
        if isinstance(value, XlcfsError):
            raise value
        return value

    def weakest(self, modes: Iterable[str]) -> str:
        resistances = self._resistances(modes)
        return min(resistances, key=resistances.__getitem__)

    def _resistances(self, modes: Iterable[str]) -> dict[str, float]:
        """A breached limit is raised before missing data, since giving the data would not help."""
        present = [mode for mode in modes if mode in self.modes]
        present.sort(key=lambda mode: not isinstance(self.modes[mode], LimitError))
        return {mode: self.resistance(mode) for mode in present}

    @property
    def shear(self) -> float:
        return self.resistance(self.weakest(SHEAR_MODES))

    @property
    def tension(self) -> float:
        return self.resistance(self.weakest(TENSION_MODES))

    @property
    def governing(self) -> str:
        if self.refusal:
            raise self.refusal
        return max(self.utilisations, key=self.utilisations.__getitem__)

    @property
    def util(self) -> float:
        return self.utilisations[self.governing]

    def work_out(self, mode: str, resistance: Callable[[], float]) -> None:
        broken = [c.breach() for c in self.conditions if c.met is False and (not c.modes or mode in c.modes)]
        heading(f"joint.mode_{mode}")
        try:
            notes = enforce(broken, self.joint.strict)
            self.modes[mode] = resistance()
            self.notes += notes
        except XlcfsError as error:
            self.modes[mode] = error.with_traceback(None)
            heading("joint.not_worked_out", reason=error.message)

    def conclude(self, notes: Sequence[Note], ductile: bool = False) -> Assessment:
        """Work out the utilisations, if the forces and all the data that they need are there."""
        self.notes += tuple(notes)
        try:
            self._utilise(ductile)
        except XlcfsError as error:
            self.utilisations, self.refusal, self.required = {}, error.with_traceback(None), error
        steels = filter(None, (self.joint.steel, self.joint.steel1))
        self.notes += tuple(warning("steel.unconfirmed", name=n, grade=s.grade) for s in steels for n in s.unconfirmed)
        if unchecked := [c for c in self.conditions if c.kind == "spacing" and c.met is None]:
            least = tuple(message("joint.at_least", name=c.name, limit=c.least) for c in unchecked)
            self.notes += (warning("joint.spacing_unchecked", least=least),)
        self.notes += tuple(
            remark("joint.range_unchecked", name=c.name)
            for c in self.conditions
            if c.kind == "range" and c.met is None and (self.joint.T or not c.modes)
        )
        self.notes += tuple(
            warning("joint.not_ductile", reason=c.breach())
            for c in self.conditions
            if c.kind == "ductility" and c.met is False
        )
        self.notes = unique(self.notes)
        return self

    def _utilise(self, ductile: bool) -> None:
        joint = self.joint
        if joint.V is None and joint.T is None:
            raise InputError("joint.no_forces")
        V, T = abs(joint.V or 0.0), joint.T or 0.0
        forces = dict.fromkeys(SHEAR_MODES if V or not T else (), ("V", V))
        forces |= dict.fromkeys(TENSION_MODES if T else (), ("T", T))
        resistances = self._resistances(forces)
        heading("joint.heading_checks")
        used = self.utilisations
        for mode, resistance in resistances.items():
            symbol, force = forces[mode]
            share = named("eta", clauses.share(force, joint.n, resistance), F=symbol, FRd=self.symbols.get(mode, "FRd"))
            used[mode] = retitled(f"joint.mode_{mode}", share)
        in_sheet = max((used[mode] for mode in ("pull_through", "pull_out") if mode in used), default=0.0)
        falls_with_n = list(used.values())
        net = self._net_share(V)
        if V and T:
            used["combined"] = clauses.sheet_interaction(in_sheet, max(used["bearing"], net))
            used["fastener_combined"] = clauses.fastener_interaction(used["fastener_tension"], used["fastener_shear"])
            falls_with_n += [in_sheet + used["bearing"], used["fastener_combined"], in_sheet / max(1 - net, _SLACK)]
        brittle = self._ductility_share() if ductile else 0.0
        # A force equal to the resistance passes, whichever way the last digit was rounded.
        used.update({mode: 1.0 for mode, util in used.items() if 1 < util <= 1 + 2 * _ROUND_OFF})
        if used.get("net", 0.0) > 1 or (net >= 1 and V and T):
            self.required = LimitError("joint.no_number_helps")
        elif brittle == math.inf:
            self.required = LimitError("joint.no_number_is_ductile")
        else:
            self.required = clauses.required_count(joint.n, max(*falls_with_n, brittle) * (1 - _ROUND_OFF))

    def _ductility_share(self) -> float:
        """Add the ductility check. Return the multiple of n that meets it, which is infinite if none does."""
        ratios = {
            c.modes[0]: c.least / c.value
            for c in self.conditions
            if c.kind == "ductility" and c.modes[0] in self.utilisations and c.least and c.value
        }
        self.utilisations["ductility"] = record("joint.mode_ductility", "eta", max(ratios.values()))
        if ratios.get("pull_out", 0.0) > 1 + _ROUND_OFF:
            return math.inf
        if "bearing" not in ratios:
            return 0.0
        fastener, net = self.resistance("fastener_shear") / DUCTILE_SHEAR, self.modes["net"]
        if fastener * (1 + _ROUND_OFF) >= self.resistance("bearing"):
            return 0.0
        # Fasteners weaker than the sheet in bearing must together outlast the net section.
        return math.inf if isinstance(net, XlcfsError) else net / (self.joint.n * fastener)

    def _net_share(self, V: float) -> float:
        joint = self.joint
        force, moment = abs(V if joint.Nnet is None else joint.Nnet), abs(joint.Mnet or 0.0)
        if not joint.net or (V and not (force or moment)):
            self.notes += (remark("joint.net_elsewhere"),)
        if not joint.net or not (force or moment):
            return 0.0
        resistance = self.resistance("net")
        if moment:
            area = joint.need("Anet")
            stress = clauses.net_stress(force, area, moment, joint.need("Wnet"))
            self.utilisations["net"] = clauses.net_stress_share(stress, area, resistance)
        else:
            self.utilisations["net"] = clauses.net_share(force, resistance)
        return self.utilisations["net"]
