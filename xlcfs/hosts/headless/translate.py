"""Rewriting a formula's skeleton so that formualizer calculates what Excel would.

formualizer compares and prints numbers to 17 digits, folds only Latin letters, spills every array and repeats few
functions over arrays. So those steps become calls back into Python (`XL_...`), and an ordinary formula gets Excel's
implicit intersection written out. Each call back starts with the number of its formula.
"""

from __future__ import annotations

import difflib
import re
from collections.abc import Collection
from typing import Any, NamedTuple

import formualizer

from xlcfs.hosts.headless.model import Unsupported
from xlcfs.hosts.headless.overrides import OVERRIDES
from xlcfs.hosts.headless.references import NAME_CALL
from xlcfs.hosts.headless.signatures import MAY_RETURN_ARRAY, SIGNATURES, TAKES_UNIONS, parameter_kind

Node = dict[str, Any]

_PRECEDENCE = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_ATOM = 9
_COMPARISONS = {"=": "EQ", "<>": "NE", "<": "LT", "<=": "LE", ">": "GT", ">=": "GE"}
_SLOT = re.compile(r"_(cell|range)(\d+)_")


class Translation(NamedTuple):
    template: str
    """For `str.format`: the formula's number, then its slots."""
    functions: frozenset[str]
    """Those used, with ":" for a range between calculated ends."""
    operands: frozenset[int]
    """The slots that arithmetic takes as numbers."""
    measured: frozenset[int]
    """The slots of which only the position or size is asked."""
    spread: frozenset[int]
    """The slots that are taken element by element."""


class _Code(NamedTuple):
    text: str
    array: bool = False
    """Whether it may give more than one value."""
    precedence: int = _ATOM


def translate(skeleton: str, ours: Collection[str], *, as_array: bool) -> Translation:
    if re.search(r"\d_ +_(cell|range)", skeleton):
        raise Unsupported("regen.unknown_operator", operator=" ")
    translator = _Translator(ours)
    try:
        root = formualizer.parse(f"={skeleton}").to_dict()
        text = translator.root(root, as_array).text
        formualizer.parse("=" + re.sub(r"(?<!\{)\{\d+\}|(?<=\{\{)\{\d+\}", "1", text).format())
    except formualizer.ParserError:
        raise Unsupported("regen.unreadable_formula") from None
    except RecursionError:
        raise Unsupported("regen.too_complex") from None
    return Translation(
        text,
        frozenset(translator.functions),
        frozenset(translator.operands),
        frozenset(translator.measured),
        frozenset(translator.spread),
    )


def _callback(name: str, *args: _Code, array: bool | None = None) -> _Code:
    text = f"XL_{name}({','.join(['{0}', *(arg.text for arg in args)])})"
    return _Code(text, any(arg.array for arg in args) if array is None else array)


def _bracketed(code: _Code, below: int = _ATOM) -> str:
    return f"({code.text})" if code.precedence < below else code.text


def _intersected(code: _Code) -> _Code:
    return _Code(f"@{_bracketed(code)}", precedence=0) if code.array else code


def _slots(*codes: _Code) -> list[int]:
    """The indices of those codes that are bare slots."""
    return [int(match[1]) - 1 for code in codes if (match := re.fullmatch(r"\{(\d+)\}", code.text))]


def _flattened(node: Node, operator: str) -> list[Node]:
    if node["node_type"] == "BinaryOp" and node["operator"] == operator:
        return _flattened(node["left"], operator) + _flattened(node["right"], operator)
    return [node]


class _Translator:
    def __init__(self, ours: Collection[str]) -> None:
        self.ours = ours
        self.functions: set[str] = set()
        self.operands: set[int] = set()
        self.spread: set[int] = set()
        self.measured: set[int] = set()
        self.variables: dict[str, _Code] = {}

    def root(self, node: Node, as_array: bool) -> _Code:
        if node["node_type"] == "BinaryOp" and node["operator"] in ("+", "-"):
            # Excel snaps a formula's last sum to zero when only rounding error is left of it.
            terms = self.value(node["left"], as_array), self.value(node["right"], as_array)
            return _callback("ADD" if node["operator"] == "+" else "SUBTRACT", *terms)
        return self.value(node, as_array)

    def value(self, node: Node, as_array: bool) -> _Code:
        """A node where one value is expected."""
        code = self.any(node, as_array)
        if not as_array:
            return _intersected(code)
        self.spread.update(_slots(code))
        return code

    def any(self, node: Node, as_array: bool) -> _Code:
        match node["node_type"]:
            case "Literal":
                return _literal(node["value"])
            case "Omitted":
                return _Code("")
            case "Reference":
                return self.reference(node["reference"])
            case "Array":
                rows = (",".join(self.any(item, True).text for item in row) for row in node["rows"])
                return _Code("{{" + ";".join(rows) + "}}", array=True)
            case "UnaryOp":
                return self.unary(node["operator"], node["operand"], as_array)
            case "BinaryOp":
                return self.binary(node, as_array)
            case "Function":
                return self.function(re.sub(r"^(_XLFN\.|_XLWS\.)+", "", node["name"].upper()), node["args"], as_array)
        raise Unsupported("regen.unknown_function", name="LAMBDA")

    def reference(self, text: str) -> _Code:
        if slot := _SLOT.fullmatch(text):
            return _Code(f"{{{int(slot[2]) + 1}}}", array=slot[1] == "range")
        if text.casefold() in self.variables:
            return self.variables[text.casefold()]
        raise Unsupported("regen.unknown_name", name=text)

    def unary(self, operator: str, operand: Node, as_array: bool) -> _Code:
        if operator == "@":
            return _intersected(self.any(operand, True))
        code = self.value(operand, as_array)
        if operator == "+":
            return code
        if operator not in ("-", "%"):
            raise Unsupported("regen.unknown_operator", operator=operator)
        self.operands.update(_slots(code))
        return _Code(f"-{_bracketed(code)}" if operator == "-" else f"{_bracketed(code)}%", code.array, 0)

    def binary(self, node: Node, as_array: bool) -> _Code:
        operator = node["operator"]
        if operator == "&":
            return _callback("CONCATENATE", *(self.value(part, as_array) for part in _flattened(node, "&")))
        if operator == ":":
            self.functions.add(":")
            return _Code(f"{self.any(node['left'], as_array).text}:{self.any(node['right'], as_array).text}", True, 0)
        left, right = self.value(node["left"], as_array), self.value(node["right"], as_array)
        if operator in _COMPARISONS:
            return _callback(_COMPARISONS[operator], left, right)
        if operator not in _PRECEDENCE:
            raise Unsupported("regen.unknown_operator", operator=operator)
        self.operands.update(_slots(left, right))
        level = _PRECEDENCE[operator]
        text = f"{_bracketed(left, level)}{operator}{_bracketed(right, level + 1)}"
        return _Code(text, left.array or right.array, level)

    def function(self, name: str, nodes: list[Node], as_array: bool) -> _Code:
        if name == NAME_CALL and len(nodes) == 1:
            return self.any(nodes[0], True)
        if name == "SINGLE" and len(nodes) == 1:
            return self.unary("@", nodes[0], as_array)
        if name == "LET":
            return self.let(nodes)
        self.functions.add(name)
        if name in self.ours:
            args = [self.any(node, as_array) for node in nodes]
            return _callback(name, *(arg if arg.text else _callback("EMPTY") for arg in args), array=True)
        if name.startswith("CFS_") and (close := difflib.get_close_matches(name, sorted(self.ours), n=1)):
            raise Unsupported("regen.misspelt_function", name=name, nearest=close[0])
        if name not in SIGNATURES:
            raise Unsupported("regen.unknown_function", name=name.removeprefix("_XLUDF.").removeprefix("_XLL."))
        if name in TAKES_UNIONS:
            nodes = [part for node in nodes for part in _flattened(node, ",")]
        kinds = [parameter_kind(SIGNATURES[name], index) or "?" for index in range(len(nodes))]
        if "?" in kinds:
            raise Unsupported("regen.unknown_form", name=name)
        args = [self.argument(name, kind, node, as_array) for kind, node in zip(kinds, nodes)]
        if name in ("ROW", "ROWS", "COLUMN", "COLUMNS"):
            self.measured.update(_slots(*args))
            if name in ("ROW", "COLUMN") and len(args) == 1 and args[0].array:  # formualizer gives only the first
                size = f"ROWS({args[0].text}),1" if name == "ROW" else f"1,COLUMNS({args[0].text})"
                return _Code(f"SEQUENCE({size},MIN({name}({args[0].text})))", array=True)
        repeated = any(arg.array for kind, arg in zip(kinds, args) if kind in "vt")
        if name in OVERRIDES:
            args = [arg if arg.text else _callback("EMPTY") for arg in args]
            return _callback(name, *args, array=repeated or name in MAY_RETURN_ARRAY)
        if repeated:
            if name in ("OFFSET", "INDIRECT", "SUBTOTAL"):  # they need references, and a call back sees only values
                if any(node["node_type"] in ("Reference", "Array") and arg.array for node, arg in zip(nodes, args)):
                    raise Unsupported("regen.unknown_form", name=name)
                args = [_callback("ONLY", arg) if kind in "vt" else arg for kind, arg in zip(kinds, args)]
            else:
                args = [arg if arg.text else _callback("EMPTY") for arg in args]
                return _callback("EACH", _Code(f'"{name}"'), *args)
        if name == "INDIRECT":
            args = [_callback("REFERENCE", *args)]
        passes_array = any(arg.array for kind, arg in zip(kinds, args) if kind == "p")
        return _Code(f"{name}({','.join(arg.text for arg in args)})", passes_array or name in MAY_RETURN_ARRAY)

    def argument(self, name: str, kind: str, node: Node, as_array: bool) -> _Code:
        if kind not in "vt":
            return self.any(node, as_array or kind == "a")
        code = self.value(node, as_array)
        needs_text = kind == "t" and code.text and name not in OVERRIDES
        return _callback("CONCATENATE", code) if needs_text else code

    def let(self, nodes: list[Node]) -> _Code:
        if len(nodes) % 2 == 0 or any(node["node_type"] != "Reference" for node in nodes[:-1:2]):
            raise Unsupported("regen.unknown_form", name="LET")
        outer = self.variables
        parts: list[str] = []
        for variable, node in zip(nodes[:-1:2], nodes[1::2]):
            code = self.any(node, True)
            alias = _Code(f"variable_{len(self.variables)}_{len(parts)}", code.array)
            self.variables = {**self.variables, variable["reference"].casefold(): alias}
            parts += [alias.text, code.text]
        body = self.any(nodes[-1], True)
        self.variables = outer
        return _Code(f"LET({','.join([*parts, body.text])})", body.array)


def _literal(value: object) -> _Code:
    if isinstance(value, str):  # a text's slot, or an error
        return _Code(f"{{{int(value) + 1}}}" if value.isdigit() else value)
    if value in (float("inf"), float("-inf")):
        raise Unsupported("regen.unreadable_formula")
    return _Code(repr(value).upper())
