"""Functions for clauses, which work alike on floats, numpy arrays and formula terms.

numpy is imported only when an array arrives, which keeps start-up short.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import reduce
from typing import Any, TypeAlias

from xlcfs.core.formula import Term, term

Num: TypeAlias = Any
"""A float, a numpy array of floats, or a Term."""

_SCALARS = (float, int)


def _function(name: str, scalar: Callable[..., float], array: str) -> Callable[..., Num]:
    def function(*values: Num) -> Num:
        for value in values:
            if not isinstance(value, _SCALARS):
                break
        else:
            return scalar(*values)
        if any(isinstance(value, Term) for value in values):
            terms = tuple(map(term, values))
            return Term(name, scalar(*(each.value for each in terms)), terms)
        import numpy

        ufunc = getattr(numpy, array)
        return ufunc(*values) if len(values) == 1 else reduce(ufunc, values)

    return function


sqrt = _function("sqrt", math.sqrt, "sqrt")
ceil = _function("ceil", lambda value: float(math.ceil(value)), "ceil")
minimum = _function("min", min, "minimum")
maximum = _function("max", max, "maximum")


def cases(*branches: tuple[Num, Num], otherwise: Num) -> Num:
    """The value of the first branch whose condition holds. Pass a lambda where a value may not be computable."""
    failed: tuple[Term, ...] = ()
    for condition, value in branches:
        if getattr(condition, "ndim", 0):
            return _array_cases(branches, otherwise)
        if condition:
            return _chosen(value, (*failed, condition) if isinstance(condition, Term) else failed)
        if isinstance(condition, Term):
            failed = (condition.negated(),)
    return _chosen(otherwise, failed)


def _chosen(value: Num, conditions: tuple[Term, ...]) -> Num:
    result = value() if callable(value) else value
    return Term("when", term(result).value, (term(result), *conditions)) if conditions else result


def _array_cases(branches: tuple[tuple[Num, Num], ...], otherwise: Num) -> Num:
    import numpy

    with numpy.errstate(all="ignore"):  # every branch is computed for every row, chosen or not
        result = _chosen(otherwise, ())
        for condition, value in reversed(branches):
            result = numpy.where(condition, _chosen(value, ()), result)
    return result
