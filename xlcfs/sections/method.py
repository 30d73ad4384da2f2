"""The choices that govern how a section is reduced."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from xlcfs.materials.steel import Steel


@dataclass(frozen=True)
class Method:
    """The fields are the worksheet options of the same names."""

    method: Literal["code", "manual"] = "code"
    distortion: bool = True
    iterate: Literal["yes", "stiffeners", "no"] = "yes"
    spring: Literal["update", "fixed"] = "update"
    short_lips: Literal["ignore", "count"] = "ignore"
    slenderness: Literal["Ry", "Ryn"] = "Ry"
    limits: Literal["error", "warn"] = "error"
    stiffener: Literal["spring", "fsm"] = "spring"

    @property
    def iterates_stiffeners(self) -> bool:
        return self.method == "code" and self.iterate != "no"

    def strength(self, steel: Steel) -> float:
        """The strength that enters every slenderness."""
        return steel.Ry if self.slenderness == "Ry" else steel.Ryn


BY_CODE = Method()
