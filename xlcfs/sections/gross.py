"""Gross properties by thin-walled midline theory."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from xlcfs.core.errors import InputError
from xlcfs.core.maths import Num, sqrt
from xlcfs.core.notes import Note, remark
from xlcfs.core.sources import MECHANICS, sp260
from xlcfs.core.trace import cached, clause, heading, is_tracing, named, record, retitled
from xlcfs.materials.steel import DENSITY
from xlcfs.sections.geometry import Moments, moments, snap
from xlcfs.sections.model import Section
from xlcfs.sections.sectorial import sectorial

# name: (unit, how it is defined, where no clause below shows it)
PROPERTIES = {
    "A": ("mm2", "Σ b·t"),
    "xc": ("mm", "∫x dA / A"),
    "yc": ("mm", "∫y dA / A"),
    "Ix": ("mm4", "∫(y − yc)² dA"),
    "Iy": ("mm4", "∫(x − xc)² dA"),
    "Ixy": ("mm4", "∫(x − xc)(y − yc) dA"),
    "Wx": ("mm3", ""),
    "Wy": ("mm3", ""),
    "ix": ("mm", ""),
    "iy": ("mm", ""),
    "alpha": ("deg", "½·arctg(2·Ixy/(Iy − Ix))"),
    "Iu": ("mm4", "∫v² dA"),
    "Iv": ("mm4", "∫u² dA"),
    "It": ("mm4", "Σ b·t³/3"),
    "x0": ("mm", ""),
    "y0": ("mm", ""),
    "Iw": ("mm6", "∫ω² dA"),
    "wmax": ("mm2", "max|ω|"),
    "i0": ("mm", ""),
    "beta_u": ("mm", "∫v(u² + v²) dA / Iu − 2·v0"),
    "beta_v": ("mm", "∫u(u² + v²) dA / Iv − 2·u0"),
    "mass": ("kg_m", "7850·A/10⁶"),
}


@clause("section.Wx", "W", "mm3", MECHANICS)
def elastic_modulus(I: Num, z: Num) -> Num:
    return I / z


@clause("section.ix", "i", "mm", MECHANICS)
def gyration_radius(I: Num, A: Num) -> Num:
    return sqrt(I / A)


@clause("section.x0", "x0", "mm", MECHANICS)
def shear_centre_x(Ix: Num, Iy: Num, Ixy: Num, Iωx: Num, Iωy: Num) -> Num:
    return (Iy * Iωy - Ixy * Iωx) / (Ix * Iy - Ixy**2)


@clause("section.y0", "y0", "mm", MECHANICS)
def shear_centre_y(Ix: Num, Iy: Num, Ixy: Num, Iωx: Num, Iωy: Num) -> Num:
    return (Ixy * Iωy - Ix * Iωx) / (Ix * Iy - Ixy**2)


@clause("section.i0", "i0", "mm", sp260("(7.89)"))
def polar_radius(Ix: Num, Iy: Num, A: Num, x0: Num, y0: Num) -> Num:
    return sqrt((Ix + Iy) / A + x0**2 + y0**2)


@dataclass(frozen=True)
class Gross:
    """Gross properties in powers of mm.

    u and v are the principal axes nearest to x and y, turned `alpha` degrees anticlockwise. x0, y0, u0 and v0 place
    the shear centre from the centroid. Moduli are taken at the midline. `mass` is the steel core's, in kg/m.
    """

    A: float
    xc: float
    yc: float
    Ix: float
    Iy: float
    Ixy: float
    Wx: float
    Wy: float
    ix: float
    iy: float
    alpha: float
    Iu: float
    Iv: float
    It: float
    x0: float
    y0: float
    u0: float
    v0: float
    Iw: float
    wmax: float
    i0: float
    beta_u: float
    beta_v: float
    mass: float
    notes: tuple[Note, ...]


@cached(2048)
def gross(section: Section) -> Gross:
    """The gross properties of a section. Separate parts are taken to act as one."""
    pieces = section.pieces
    plane = _snapped(moments(pieces))
    A, xc, yc, Ix, Iy, Ixy = plane
    determinant = Ix * Iy - Ixy**2
    if determinant <= 1e-9 * (Ix + Iy) ** 2:
        raise InputError("section.flat")
    size = math.sqrt((Ix + Iy) / A)
    areas = [piece.length * piece.t for piece in pieces]
    xs = [(piece.x1 - xc, piece.x2 - xc) for piece in pieces]
    ys = [(piece.y1 - yc, piece.y2 - yc) for piece in pieces]

    about_centroid = sectorial(section, (xc, yc))
    Iwx, Iwy = _product(areas, about_centroid, xs), _product(areas, about_centroid, ys)
    x0 = snap((Iy * Iwy - Ixy * Iwx) / determinant, size)
    y0 = snap((Ixy * Iwy - Ix * Iwx) / determinant, size)
    mean = sum(a * (w1 + w2) for a, (w1, w2) in zip(areas, about_centroid)) / (2 * A)
    warping = [
        (w[0] - mean - x0 * y[0] + y0 * x[0], w[1] - mean - x0 * y[1] + y0 * x[1])
        for w, x, y in zip(about_centroid, xs, ys)
    ]

    angle = principal_angle(Ix, Iy, Ixy)
    cos, sin = math.cos(angle), math.sin(angle)
    us = [(x[0] * cos + y[0] * sin, x[1] * cos + y[1] * sin) for x, y in zip(xs, ys)]
    vs = [(y[0] * cos - x[0] * sin, y[1] * cos - x[1] * sin) for x, y in zip(xs, ys)]
    Iu, Iv = (_product(areas, vs, vs), _product(areas, us, us)) if angle else (Ix, Iy)
    u0, v0 = snap(x0 * cos + y0 * sin, size), snap(y0 * cos - x0 * sin, size)

    result = Gross(
        *plane,
        Wx=Ix / max(abs(y) for ends in ys for y in ends),
        Wy=Iy / max(abs(x) for ends in xs for x in ends),
        ix=math.sqrt(Ix / A),
        iy=math.sqrt(Iy / A),
        alpha=math.degrees(angle),
        Iu=Iu,
        Iv=Iv,
        It=sum(a * piece.t**2 for a, piece in zip(areas, pieces)) / 3,
        x0=x0,
        y0=y0,
        u0=u0,
        v0=v0,
        Iw=snap(_product(areas, warping, warping), A * size**4 * 1e-6),
        wmax=snap(max(abs(w) for ends in warping for w in ends), size**2),
        i0=math.sqrt(size**2 + x0**2 + y0**2),
        beta_u=snap(_wagner_integral(areas, vs, us) / Iu - 2 * v0, size),
        beta_v=snap(_wagner_integral(areas, us, vs) / Iv - 2 * u0, size),
        mass=A * DENSITY * 1000,
        notes=section.notes + ((remark("section.composite"),) if len(section.parts) > 1 else ()),
    )
    if is_tracing():
        _record(section, result, snap(Iwx, A * size**3), snap(Iwy, A * size**3))
    return result


Ends = Sequence[tuple[float, float]]


def _snapped(plane: Moments) -> Moments:
    size = math.sqrt((plane.Ix + plane.Iy) / plane.A)
    return plane._replace(xc=snap(plane.xc, size), yc=snap(plane.yc, size), Ixy=snap(plane.Ixy, plane.Ix + plane.Iy))


def principal_angle(Ix: float, Iy: float, Ixy: float) -> float:
    """Within 45° of x. At exactly 45°, as in an equal angle, u is the major axis."""
    if Ixy == 0:
        return 0.0
    difference = snap(Iy - Ix, Ix + Iy)
    return math.atan(2 * Ixy / difference) / 2 if difference else math.copysign(math.pi / 4, -Ixy)


def _product(areas: Sequence[float], first: Ends, second: Ends) -> float:
    """∫ f·g dA for two quantities that vary linearly along each piece."""
    return sum(a * (f1 * (2 * g1 + g2) + f2 * (g1 + 2 * g2)) for a, (f1, f2), (g1, g2) in zip(areas, first, second)) / 6


def _wagner_integral(areas: Sequence[float], first: Ends, second: Ends) -> float:
    """∫ f·(f² + g²) dA; Simpson's rule is exact for this cubic."""
    total = 0.0
    for a, (f1, f2), (g1, g2) in zip(areas, first, second):
        f, g = (f1 + f2) / 2, (g1 + g2) / 2
        total += a * (f1 * (f1 * f1 + g1 * g1) + 4 * f * (f * f + g * g) + f2 * (f2 * f2 + g2 * g2))
    return total / 6


def _record(section: Section, whole: Gross, Iwx: float, Iwy: float) -> None:
    """The clauses run only here: called for every section, they would slow `gross` down."""

    def modulus(axis: str, across: str) -> Num:
        inertia, symbol = getattr(whole, f"I{axis}"), f"{across}max"
        reach = inertia / getattr(whole, f"W{axis}")
        record("section.reach", symbol, reach, "mm", definition=f"max|{across} − {across}c|")
        return named(f"W{axis}", elastic_modulus(inertia, reach), I=f"I{axis}", z=symbol)

    def centre_x() -> Num:
        record("section.Iwx", "Iωx", Iwx, "mm5", definition="∫ωc·(x − xc) dA")
        record("section.Iwy", "Iωy", Iwy, "mm5", definition="∫ωc·(y − yc) dA")
        return shear_centre_x(whole.Ix, whole.Iy, whole.Ixy, Iwx, Iwy)

    worked: dict[str, Callable[[], Num]] = {
        "Wx": lambda: modulus("x", "y"),
        "Wy": lambda: modulus("y", "x"),
        "ix": lambda: named("ix", gyration_radius(whole.Ix, whole.A), I="Ix"),
        "iy": lambda: named("iy", gyration_radius(whole.Iy, whole.A), I="Iy"),
        "x0": centre_x,
        "y0": lambda: shear_centre_y(whole.Ix, whole.Iy, whole.Ixy, Iwx, Iwy),
        "i0": lambda: polar_radius(whole.Ix, whole.Iy, whole.A, whole.x0, whole.y0),
    }
    heading("section.gross_heading", name=section.name)
    for t in sorted({piece.t for piece in section.pieces}):
        record("section.core_thickness", "t", t, "mm")
    record("section.midline_length", "Sigma_b", sum(piece.length for piece in section.pieces), "mm")
    for name, (unit, definition) in PROPERTIES.items():
        if name in worked:
            retitled(f"section.{name}", worked[name]())
            continue
        symbol = {"wmax": "omega_max", "Iw": "Iω", "mass": "m"}.get(name, name)
        record(f"section.{name}", symbol, getattr(whole, name), unit, definition=definition)
