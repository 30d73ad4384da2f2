"""Fastener groups against statics."""

import math
import random

import pytest
from connections.joints import code
from connections.joints import group as cfs_group

from xlcfs.connections.group import group


def random_groups():
    rng = random.Random(14)
    for _ in range(100):
        points = [(rng.uniform(-300, 500), rng.uniform(-100, 400)) for _ in range(rng.randint(2, 15))]
        yield rng, points, rng.uniform(-3e5, 3e5), rng.uniform(-1e5, 1e5), rng.uniform(-5e7, 5e7)


def sizes(result):
    return [math.hypot(*force) for force in result.forces]


def test_forces_are_in_equilibrium_about_the_origin():
    for rng, points, N, Q, M in random_groups():
        ex, ey = rng.uniform(-200, 200), rng.uniform(-200, 200)
        result = group(points, N, Q, M, ex, ey)
        x, y = (sum(values) / len(points) + offset for values, offset in zip(zip(*points), (ex, ey)))
        assert [sum(values) for values in zip(*result.forces)] == pytest.approx([N, Q], abs=1e-4)
        moment = sum(px * Fy - py * Fx for (px, py), (Fx, Fy) in zip(points, result.forces))
        assert moment == pytest.approx(M + x * Q - y * N, abs=1e-2)
        assert result.Fmax == pytest.approx(max(sizes(result))) == sizes(result)[result.worst]


def test_order_shift_and_rotation_change_nothing():
    for rng, points, N, Q, M in random_groups():
        expected = sizes(group(points, N, Q, M))
        order = rng.sample(range(len(points)), len(points))
        assert sizes(group([points[i] for i in order], N, Q, M)) == pytest.approx([expected[i] for i in order])
        assert sizes(group([(x + 12e3, y - 7e3) for x, y in points], N, Q, M)) == pytest.approx(expected)
        turn = complex(math.cos(angle := rng.uniform(0, math.tau)), math.sin(angle))
        *turned, force = ((z.real, z.imag) for z in (complex(*pair) * turn for pair in (*points, (N, Q))))
        assert sizes(group(turned, *force, M)) == pytest.approx(expected)


def test_two_fasteners_carry_a_moment_as_a_couple():
    assert [row[3:5] for row in cfs_group([[0, 0], [200, 0]], "M=1", "forces")[1:]] == [[0, -5], [0, 5]]


def test_a_grid_is_its_coordinates():
    points = [[x, y] for y in (80, 0) for x in (0, 50, 100)]
    forces = "N=10; Q=-20; M=3"
    for result in ("Fmax", "worst", "Ip", "spacing", "length"):
        assert cfs_group("rows=2; columns=3; px=50; py=80", forces, result) == cfs_group(points, forces, result)


def test_a_single_fastener_carries_a_force():
    assert cfs_group([[10, 20]], "N=3; Q=4") == pytest.approx(5)


@pytest.mark.parametrize(
    ("pattern", "forces", "error", "reason"),
    [
        ([[10, 20]], "N=3; M=0.1", "#NUM!", "single fastener"),
        ("rows=1; columns=1", "Q=3; ex=10", "#NUM!", "single fastener"),
        ([[0, 0], [5, 5], [0, 0]], "N=1", "#VALUE!", "1 and 3"),
        ([[0, 0], [5, None]], "N=1", "#VALUE!", "y"),
        ("rows=2; columns=2; px=50", "N=1", "#VALUE!", "py"),
        ("rows=2.5; py=50", "N=1", "#VALUE!", "whole"),
        ("rows=100; columns=100; px=50; py=50", "N=1", "#VALUE!", "1000"),
        ("rows=2; py=50", "ex=5", "#VALUE!", "forces"),
        (None, "N=1", "#VALUE!", "xy"),
    ],
)
def test_refusals_give_their_reason(pattern, forces, error, reason):
    assert code(cfs_group(pattern, forces)) == error
    assert reason in cfs_group(pattern, forces, "status")
