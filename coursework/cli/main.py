"""The program: its commands, its help in both languages, and its exit status."""

import contextlib
import gc
import os
import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import typer

from coursework.cli import keeping, lti, marking, serving, solving, teaching, term
from coursework.cli.options import COURSE_FILE, course_path
from coursework.cli.shell import expand, set_encodings
from coursework.cli.terminal import warn
from coursework.common.errors import InputError, Message
from coursework.common.toml_files import read_toml
from coursework.common.wording import LANGUAGES, Words, system_language
from coursework.topics import REGISTRY

COMMANDS: list[Callable[..., None]] = [solving.report, solving.variant, solving.solve, marking.check, marking.grade]
COMMANDS += [teaching.init, teaching.assign, teaching.audit, teaching.guide, solving.table, serving.serve]
COMMANDS += [term.register, term.history, term.defence, keeping.withdraw, keeping.waive]
COMMANDS += [keeping.revoke, keeping.rename, keeping.backup, lti.lti]
_TAKE_PATTERNS = ("grade", "check", "solve", "assign", "export")
_TRANSLATED_FAULTS = ("MissingParameter", "NoSuchOption", "BadOptionUsage", "BadParameter")
_BUILT_IN_WORDS = {
    "Usage:": "usage",
    "Options:": "options",
    "Arguments:": "arguments",
    "Commands:": "commands",
    "Show this message and exit.": "help",
    "[required]": "required",
    "[default:": "default",
}


def _option(arguments: list[str], name: str) -> str | None:
    """Return an option's value, given as `--lang ru` or as `--lang=ru`."""
    parts = []
    for argument in arguments:
        if argument.startswith("--"):
            parts += argument.split("=", 1)
        else:
            parts.append(argument)
    if name not in parts[:-1]:
        return None
    return parts[parts.index(name) + 1]


def _language_of_course(named: str | None) -> str | None:
    """Return the course's language, if it can be read. Any fault in the file is reported later."""
    path = course_path(Path(named) if named else None)
    if path is None:
        return None
    try:
        language = read_toml(path / COURSE_FILE if path.is_dir() else path).get("language")
    except InputError:
        return None
    return language.strip().lower() if isinstance(language, str) else None


def _early_words(arguments: list[str]) -> Words:
    """Return the words for help and errors, which are needed before the arguments have been accepted."""
    language = _option(arguments, "--lang")
    if language is None:
        language = _language_of_course(_option(arguments, "--course"))
    return Words(language if language in LANGUAGES else system_language())


def _translate(command: Any, key: str, words: Words) -> None:
    command.help = words.text(f"cli.command.{key}")
    for parameter in command.params:
        parameter.help = words.text(f"cli.option.{parameter.help}", topics=list(REGISTRY))
    english = command.get_help

    def get_help(context: Any) -> str:
        # Python's types mean nothing to a user.
        text = re.sub(r" <[\w\[\]]+>", lambda match: " " * len(match[0]), english(context))
        for phrase, name in _BUILT_IN_WORDS.items():
            text = text.replace(phrase, words.text(f"cli.word.{name}"))
        return text

    command.get_help = get_help
    for name, inner in getattr(command, "commands", {}).items():
        _translate(inner, name, words)
        inner.short_help = inner.help.partition("\n")[0]


def _program(words: Words, name: str) -> Any:
    """Return the parser. Reading a command's options takes time, so if one is named the rest are left out."""
    app = typer.Typer(
        add_completion=False, rich_markup_mode=None, context_settings={"help_option_names": ["-h", "--help"]}
    )
    for command in [command for command in COMMANDS if command.__name__ == name] or COMMANDS:
        app.command()(command)
    export = typer.Typer(rich_markup_mode=None)
    export.command()(teaching.moodle)
    app.add_typer(export, name="export")
    program = typer.main.get_command(app)
    _translate(program, "coursework", words)
    return program


def _usage_fault(error: Any, words: Words) -> Message:
    """Return the parser's own English message, or ours in Russian where we have one for that fault."""
    command = error.ctx.command_path if getattr(error, "ctx", None) else "coursework"
    kind = type(error).__name__
    name = _name_at_fault(error)
    if words.language != "en" and kind in _TRANSLATED_FAULTS and name:
        return Message(f"cli.usage.{kind}", name=name, command=command)
    return Message("cli.usage.other", detail=error.format_message(), command=command)


def _name_at_fault(error: Any) -> str | None:
    """Return the option or the argument as the help shows it."""
    if getattr(error, "option_name", None):
        return str(error.option_name)
    parameter = getattr(error, "param", None)
    if parameter is None:
        return None
    name: str | None = parameter.opts[0] if "-" in parameter.opts[0] else parameter.metavar
    return name


def run(arguments: list[str]) -> int:
    """Run a command, and return its status.

    0: done. 1: done, but something needs a person. 2: bad usage or input, and nothing was written.
    """
    words = _early_words(arguments)
    if not arguments or (arguments[0].startswith("-") and {"-h", "--help"} & set(arguments)):
        arguments = ["--help"]
    if arguments[0] in _TAKE_PATTERNS:
        arguments = [path for argument in arguments for path in expand(argument)]
    try:
        program = _program(words, arguments[0])
        return int(program.main(arguments, prog_name="coursework", standalone_mode=False) or 0)
    except InputError as error:
        warn(words, Message("cli.error", cause=error.message))
    except (typer.Abort, KeyboardInterrupt):
        return 130
    except typer.TyperException as error:
        warn(words, _usage_fault(error, words))
    except TypeError as error:
        if not _is_interruption(error):
            raise
        return 130
    return 2


def _is_interruption(error: BaseException | None) -> bool:
    """openpyxl catches everything while it converts a value, Ctrl-C too, and raises a TypeError in its place."""
    return error is not None and (isinstance(error, KeyboardInterrupt) or _is_interruption(error.__context__))


def _restart_in_utf8() -> None:
    """Under `LC_ALL=C` Python may take file names and arguments for ASCII, and that is settled as it starts."""
    if os.name == "posix" and sys.getfilesystemencoding() == "ascii" and "utf8" not in sys._xoptions:
        with contextlib.suppress(OSError):
            os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])


def main() -> None:
    _restart_in_utf8()
    # Our matrices are small, and threads of the linear-algebra library only slow them down.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A calculation is thousands of small objects with no cycle, which the collector would otherwise keep going through.
    gc.set_threshold(20_000)
    set_encodings()
    status = run(sys.argv[1:])
    gc.freeze()  # Or Python would sweep all the libraries' objects several times on its way out.
    sys.exit(status)
