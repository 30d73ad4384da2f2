import math
import random
import re
import unicodedata

import numpy as np
import pytest

from xlcfs import effective, section, steel, tracing
from xlcfs.core.formula import Term, symbol_text
from xlcfs.core.trace import named, untraced
from xlcfs.sections import distortion, plate


def calculator(text):
    """What a reviewer gets by keying in the printed numbers."""
    text = re.sub("·10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", lambda power: "e" + unicodedata.normalize("NFKC", power[1]), text)
    for shown, typed in {"−": "-", "·": "*", "^": "**", ";": ",", "√": "sqrt"}.items():
        text = text.replace(shown, typed)
    text = text.replace("²", "**2").replace("³", "**3").replace("π", "pi")
    return eval(text, {"sqrt": math.sqrt, "pi": math.pi})


def test_a_clause_prints_its_own_formula():
    with tracing() as trace:
        value = distortion.critical_stress(0.5, 210000, 4000, 150)
    (step,) = trace.steps
    assert step.value == value == pytest.approx(2 * math.sqrt(0.5 * 210000 * 4000) / 150)
    assert step.formula.text() == "2·√(K·E·Is)/As"
    assert step.formula.text("ru", numbers=True) == "2·√(0,5·210000·4000)/150"
    assert step.source.text("ru") == "СП 260, 7.3.2.7"


def test_only_the_branch_taken_is_printed_with_its_condition():
    with tracing() as trace:
        distortion.distortional_factor(2.0)
    formula = trace.steps[0].formula
    assert formula.text() == "0.66/λd"
    assert [condition.text() for condition in formula.conditions()] == ["λd ≥ 1.38"]


def test_printed_brackets_keep_the_value_of_random_formulas():
    rng = random.Random(1)

    def build(depth):
        if not depth:
            return Term("symbol", rng.choice([-1, 1]) * rng.randint(11, 99) / 10, name="a")
        a, b = build(depth - 1), build(rng.randrange(depth))
        return rng.choice([lambda: a + b, lambda: a - b, lambda: a * b, lambda: a / b, lambda: -a, lambda: a**2])()

    for _ in range(500):
        try:
            formula = build(3)
        except ZeroDivisionError:
            continue
        assert calculator(formula.text(numbers=True)) == pytest.approx(formula.value)


@pytest.mark.parametrize("load", ["N", "Mx", "My"])
def test_a_reviewer_can_repeat_every_step(load):
    with tracing() as trace:
        effective(section("Sigma 200x80x20x1.5"), steel(350), load)
    steps = [step for step in trace.steps if step.formula]
    assert len(steps) > 30
    for step in steps:
        assert calculator(step.formula.text(numbers=True)) == pytest.approx(step.value, rel=1e-3, abs=1e-9)


def test_tracing_changes_no_result():
    args = section("C 200x95x20x1.8"), steel(350), "Mx"
    with tracing():
        traced = effective(*args)
    assert traced == effective(*args)


@pytest.mark.parametrize(
    "clause",
    [plate.k_internal, plate.k_peak_at_root, plate.k_peak_at_tip, plate.rho_outstand],
    ids=lambda f: f.__name__,
)
def test_arrays_give_what_floats_give(clause):
    values = np.linspace(-3, 1, 41)
    assert clause(values) == pytest.approx([clause(float(value)) for value in values], rel=1e-14)


def test_steps_can_be_renamed_or_kept_out():
    with tracing() as trace:
        named("beff_1", plate.effective_width(0.5, 10), bc="hw")
        with untraced():
            plate.effective_width(0.6, 10)
    (step,) = trace.steps
    assert (symbol_text(step.symbol), step.formula.text()) == ("beff,1", "ρ·hw")
