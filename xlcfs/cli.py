"""The command line. Each command imports what it needs when it runs, to keep start-up short."""

import argparse
import io
import os
import re
import sys
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NoReturn

from xlcfs import __version__, messages
from xlcfs.core.errors import InputError, XlcfsError
from xlcfs.messages import LANGUAGES, Lang, say, system_language
from xlcfs.sheet.cells import Cell, CellError, Table

if TYPE_CHECKING:
    from xlcfs.hosts.headless import CellNote, Regenerated

DONE, DONE_WITH_FINDINGS, NOT_DONE = 0, 1, 2
_LISTED_FINDINGS = 20
_LISTED_CELLS = 5
_TABLE_DIGITS = 6
_USAGE_PROBLEMS = {
    "missing": "the following arguments are required: (.*)",
    "extra": "unrecognized arguments: (.*)",
    "command": "argument COMMAND: invalid choice: '?([^' ]*)",
    "value": "argument (.*): expected one argument",
    "other": "(.*)",
}
_ERROR_MEANINGS = {"#DIV/0!": "division", "#N/A": "absent", "#NUM!": "number", "#REF!": "reference", "#VALUE!": "value"}


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status."""
    _use_utf8()
    lang = system_language()
    try:
        lang, args = _take_language(list(sys.argv[1:] if argv is None else argv), lang)
        status = _run(args or ["--help"], lang)
        sys.stdout.flush()
        return status
    except XlcfsError as error:
        problem = error.text(lang)
    except KeyboardInterrupt:
        problem = say("cli.interrupted", lang)
    except MemoryError:
        problem = say("cli.out_of_memory", lang)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return NOT_DONE
    except Exception:
        import traceback

        problem = traceback.format_exc() + say("cli.internal", lang)
    print(problem, file=sys.stderr)
    return NOT_DONE


def _run(args: list[str], lang: Lang) -> int:
    if len(args) == 2 and args[0] == "eval" and not re.match("-h$|--[a-z]", args[1]):
        args.insert(1, "--")  # a formula may start with a minus
    try:
        options = vars(_parser(lang).parse_args(args))
    except SystemExit:  # the help or the version has been shown
        return DONE
    command: Callable[..., int] = options.pop("command")
    return command(**options, lang=lang)


class _Parser(argparse.ArgumentParser):
    """argparse, since typer alone takes longer to start than all the rest of `xlcfs eval`."""

    def error(self, message: str) -> NoReturn:
        problems = (
            messages.message(f"cli.usage_{key}", name=match[1])
            for key, pattern in _USAGE_PROBLEMS.items()
            if (match := re.match(pattern, message, re.DOTALL))
        )
        raise InputError("cli.usage", problem=next(problems), command=self.prog)


def _parser(lang: Lang) -> argparse.ArgumentParser:
    """A command's function takes its arguments by name, and `lang`."""

    def text(key: str) -> str:
        return say(f"cli.{key}", lang)

    def arguments(parser: argparse.ArgumentParser) -> Callable[..., object]:
        group = parser.add_argument_group(text("arguments"))
        group.add_argument("-h", "--help", action="help", help=text("help_help"))
        # For the help only: `_take_language` has removed it from the arguments.
        group.add_argument("--lang", metavar="ru|en", default=argparse.SUPPRESS, help=text("help_lang"))
        return group.add_argument

    def command(name: str, function: Callable[..., int]) -> Callable[..., object]:
        about = text(f"help_{name}")
        parser = commands.add_parser(name, help=about, description=about, add_help=False, allow_abbrev=False)
        parser.set_defaults(command=function)
        return arguments(parser)

    root = _Parser("xlcfs", description=text("about"), add_help=False, allow_abbrev=False)
    commands = root.add_subparsers(title=text("commands"), metavar="COMMAND", required=True)
    arguments(root)("--version", action="version", version=f"xlcfs {__version__}", help=text("help_version"))

    add = command("new", _new)
    add("template", metavar="TEMPLATE", help=text("help_template"))
    add("out", metavar="OUT", help=text("help_new_out"))
    add("--force", action="store_true", help=text("help_force"))

    add = command("regen", _regen)
    add("book", metavar="BOOK", help=text("help_book"))
    add("-o", "--out", metavar="OUT", help=text("help_out"))
    add("--set", dest="assignments", action="append", default=[], metavar="NAME=VALUE", help=text("help_set"))
    add("--check", action="store_true", help=text("help_check"))
    add("--all", dest="list_all", action="store_true", help=text("help_all"))

    add = command("eval", _evaluate)
    add("formula", metavar="FORMULA", help=text("help_formula"))
    return root


def _new(template: str, out: str, force: bool, lang: Lang) -> int:
    from xlcfs.core.files import check_writable, write_file
    from xlcfs.hosts.headless import new_workbook

    if not out.lower().endswith(".xlsx"):
        raise InputError("cli.new_suffix", path=out)
    check_writable(out, overwrite=force)
    write_file(out, new_workbook(template, lang), overwrite=force)
    print(say("cli.written", lang, path=out))
    return DONE


def _regen(book: str, out: str | None, assignments: list[str], check: bool, list_all: bool, lang: Lang) -> int:
    from xlcfs.hosts.headless import regen

    if check and out is not None:
        raise InputError("cli.check_with_out")
    settings = {}
    for assignment in assignments:
        name, equals, value = assignment.partition("=")
        if not (equals and name.strip()):
            raise InputError("cli.bad_setting", value=assignment)
        settings[name] = value
    result = regen(book, out, settings, check, lang)
    summary = "cli.checked" if check else "cli.recalculated"
    print(say(summary, lang, path=out or book, count=result.calculated, changed=len(result.stale)))
    _print_findings(result, check, list_all, lang)
    return DONE if result.ok and not (check and result.stale) else DONE_WITH_FINDINGS


def _print_findings(result: "Regenerated", check: bool, list_all: bool, lang: Lang) -> None:
    def error(note: "CellNote") -> str:
        return _error_text(CellError(_cell_text(note.value), note.reason), lang)

    def reason(note: "CellNote") -> str:
        return note.reason.text(lang) if note.reason else ""

    def change(note: "CellNote") -> str:
        stored, value = (
            say("cli.nothing", lang) if cell is None else f'"{cell}"' if isinstance(cell, str) else _cell_text(cell)
            for cell in (note.stored, note.value)
        )
        return say("cli.stale_cell", lang, stored=stored, value=value)

    groups: list[tuple[str, Sequence[CellNote], Callable[[CellNote], str]]] = [
        ("cli.errors", result.errors, error),
        ("cli.unknown", result.unknown, reason),
        ("cli.dependents", result.dependents, reason),
        ("cli.stale", result.stale if check else (), change),
    ]
    for heading, notes, describe in groups:
        if notes:
            print(say(heading, lang, count=len(notes)))
            _print_cells(notes, describe, list_all, lang)


def _print_cells(
    notes: Sequence["CellNote"], describe: Callable[["CellNote"], str], list_all: bool, lang: Lang
) -> None:
    """One bad input can fail thousands of cells, so cells with the same finding share a line."""
    places: dict[str, list[str]] = {}
    for note in notes:
        places.setdefault(describe(note), []).append(note.place)
    findings = list(places.items())
    for finding, cells in findings if list_all else findings[:_LISTED_FINDINGS]:
        listed = ", ".join(cells)
        if not list_all and len(cells) > _LISTED_CELLS:
            listed = say(
                "cli.cells_and_more", lang, cells=tuple(cells[:_LISTED_CELLS]), count=len(cells) - _LISTED_CELLS
            )
        print(_printable(f"  {listed}: {finding}"))
    if not list_all and (left := sum(len(cells) for _, cells in findings[_LISTED_FINDINGS:])):
        print("  " + say("cli.more", lang, count=left))


def _evaluate(formula: str, lang: Lang) -> int:
    from xlcfs.hosts.headless import evaluate

    if formula == "-":
        formula = sys.stdin.readline() if sys.stdin.isatty() else sys.stdin.buffer.read().decode("utf-8-sig", "replace")
    try:
        value = evaluate(formula, lang)
    except InputError as error:
        if '"' in formula or "CFS_" not in formula.upper():
            raise
        print(error.text(lang), say("cli.quotes_hint", lang), sep="\n", file=sys.stderr)
        return NOT_DONE
    table = value if isinstance(value, list) else [[value]]
    errors = dict.fromkeys(cell for row in table for cell in row if isinstance(cell, CellError))
    if isinstance(value, list):
        print(_table_text(value))
    elif not errors:
        print(_cell_text(value))
    for failure in errors:
        print(_error_text(failure, lang))
    return DONE_WITH_FINDINGS if errors else DONE


def _error_text(error: CellError, lang: Lang) -> str:
    if error.reason:
        return f"{error.code} {error.reason.text(lang)}"
    meaning = _ERROR_MEANINGS.get(error.code)
    return f"{error.code} {say(f'cli.error_{meaning}', lang)}" if meaning else error.code


def _cell_text(cell: Cell) -> str:
    """Numbers in full and with a point in any language, so that a script can read them."""
    if isinstance(cell, CellError):
        return cell.code
    if isinstance(cell, bool):
        return str(cell).upper()
    return repr(cell + 0.0).removesuffix(".0") if isinstance(cell, float) else cell or ""


def _table_text(table: Table) -> str:
    def rounded(cell: Cell) -> str:
        if not isinstance(cell, float):
            return _cell_text(cell)
        return f"{cell:.0f}" if 10**_TABLE_DIGITS <= abs(cell) + 0.5 < 1e15 else f"{cell + 0.0:.{_TABLE_DIGITS}g}"

    texts = [[rounded(cell) for cell in row] for row in table]
    widths = [max(map(len, column)) for column in zip(*texts)]
    lines = (
        "  ".join(
            text.rjust(width) if isinstance(cell, float) else text.ljust(width)
            for cell, text, width in zip(cells, row, widths)
        )
        for cells, row in zip(table, texts)
    )
    return "\n".join(line.rstrip() for line in lines)


def _printable(text: str) -> str:
    """A workbook's text must not steer the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)


def _take_language(args: list[str], default: Lang) -> tuple[Lang, list[str]]:
    """`--lang` is read first and from anywhere, since help and usage errors need it too."""
    lang, rest, remaining = default, [], iter(args)
    for arg in remaining:
        if arg == "--":
            rest += [arg, *remaining]
        elif arg.partition("=")[0] == "--lang":
            value = arg.partition("=")[2] if "=" in arg else next(remaining, "")
            if not (matches := [each for each in LANGUAGES if each == value.lower()]):
                raise InputError("cli.bad_lang", value=value)
            lang = matches[0]
        else:
            rest.append(arg)
    return lang, rest


def _use_utf8() -> None:
    """A redirected stream on Windows has a legacy code page, which lacks Greek letters or Cyrillic ones."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
