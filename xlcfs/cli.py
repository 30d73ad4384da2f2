"""The command line. Each command imports what it needs when it runs, to keep start-up short."""

import io
import os
import sys
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from xlcfs import __version__
from xlcfs.core.errors import InputError, XlcfsError
from xlcfs.messages import LANGUAGES, Lang, say, system_language
from xlcfs.sheet.cells import Cell, CellError, Table

if TYPE_CHECKING:
    from xlcfs.hosts.headless import CellNote, Regenerated

DONE, DONE_WITH_FINDINGS, NOT_DONE = 0, 1, 2
_LISTED_CELLS = 20
_TABLE_DIGITS = 6


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status."""
    args = list(sys.argv[1:] if argv is None else argv)
    _use_utf8()
    lang = system_language()
    try:
        lang, args = _take_language(args, lang)
        status = _application(lang)(args or ["--help"], prog_name="xlcfs", standalone_mode=False)
        sys.stdout.flush()
        if status in (None, DONE, DONE_WITH_FINDINGS):
            return status or DONE
        problem = say("cli.interrupted", lang)  # typer turns Ctrl+C into a status of its own
    except XlcfsError as error:
        problem = error.text(lang)
    except (KeyboardInterrupt, typer.Abort):
        problem = say("cli.interrupted", lang)
    except MemoryError:
        problem = say("cli.out_of_memory", lang)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return NOT_DONE
    except Exception as error:
        problem = _usage_problem(error, lang) or _internal_problem(lang)
    print(problem, file=sys.stderr)
    return NOT_DONE


def _application(lang: Lang) -> typer.Typer:
    """Built for each run, since the help is in the user's language."""

    def text(key: str) -> str:
        return say(f"cli.{key}", lang)

    def show_version(wanted: bool) -> None:
        if wanted:
            print(f"xlcfs {__version__}")
            raise typer.Exit

    # Declared for the help only: `_take_language` has removed it from the arguments.
    language = typer.Option("--lang", metavar="ru|en", help=text("help_lang"))
    app = typer.Typer(
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )

    @app.callback(help=text("about"))
    def root(
        version: Annotated[
            bool, typer.Option("--version", callback=show_version, is_eager=True, help=text("help_version"))
        ] = False,
        _lang: Annotated[str | None, language] = None,
    ) -> None:
        pass

    @app.command("new", help=text("help_new"))
    def new(
        template: Annotated[str, typer.Argument(metavar="TEMPLATE", help=text("help_template"))],
        out: Annotated[str, typer.Argument(metavar="OUT", help=text("help_new_out"))],
        force: Annotated[bool, typer.Option("--force", help=text("help_force"))] = False,
        _lang: Annotated[str | None, language] = None,
    ) -> int:
        return _new(template, out, force, lang)

    @app.command("regen", help=text("help_regen"))
    def regen(
        book: Annotated[str, typer.Argument(metavar="BOOK", help=text("help_book"))],
        out: Annotated[str | None, typer.Option("-o", "--out", metavar="OUT", help=text("help_out"))] = None,
        settings: Annotated[
            list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help=text("help_set"))
        ] = None,
        check: Annotated[bool, typer.Option("--check", help=text("help_check"))] = False,
        list_all: Annotated[bool, typer.Option("--all", help=text("help_all"))] = False,
        _lang: Annotated[str | None, language] = None,
    ) -> int:
        return _regen(book, out, settings or [], check, list_all, lang)

    @app.command("eval", help=text("help_eval"), context_settings={"ignore_unknown_options": True})
    def evaluate(
        formula: Annotated[str, typer.Argument(metavar="FORMULA", help=text("help_formula"))],
        _lang: Annotated[str | None, language] = None,
    ) -> int:
        return _evaluate(formula, lang)

    return app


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
    _print_findings(result, check, None if list_all else _LISTED_CELLS, lang)
    return DONE if result.ok and not (check and result.stale) else DONE_WITH_FINDINGS


def _print_findings(result: "Regenerated", check: bool, limit: int | None, lang: Lang) -> None:
    def error(note: "CellNote") -> str:
        return _cell_text(note.value) + (f" {reason(note)}" if note.reason else "")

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
            for note in notes[:limit]:
                print(_printable(f"  {note.place}: {describe(note)}"))
            if limit is not None and len(notes) > limit:
                print("  " + say("cli.more", lang, count=len(notes) - limit))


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
        print(f"{failure.code} {failure.reason.text(lang)}" if failure.reason else failure.code)
    return DONE_WITH_FINDINGS if errors else DONE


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


def _usage_problem(error: Exception, lang: Lang) -> str | None:
    # Known by name, since typer's versions keep these classes in different packages.
    kinds = {kind.__name__ for kind in type(error).__mro__}
    if "UsageError" not in kinds:
        return None
    if "MissingParameter" in kinds:
        problem = say("cli.usage_missing", lang, name=getattr(getattr(error, "param", None), "metavar", ""))
    elif "NoSuchOption" in kinds:
        problem = say("cli.usage_option", lang, name=getattr(error, "option_name", ""))
    else:
        problem = say("cli.usage_other", lang, detail=str(error))
    command = getattr(getattr(error, "ctx", None), "command_path", "xlcfs")
    return say("cli.usage", lang, problem=problem, command=command)


def _internal_problem(lang: Lang) -> str:
    import traceback

    return traceback.format_exc() + say("cli.internal", lang)


def _use_utf8() -> None:
    """A redirected stream on Windows has a legacy code page, which lacks Greek letters or Cyrillic ones."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
