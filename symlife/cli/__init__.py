"""The command line. Each command is the function of its name, in the module of its name."""

import io
import os
import sys
from importlib import import_module
from typing import Annotated

import typer

from symlife.runtime.errors import InputError

COMMANDS = ("fit", "compare", "report", "models", "derive", "verify", "study", "simulate", "reproduce")
_OUT_OF_MEMORY = (
    "the memory ran out. Give equal rows once, with a count; in a study, lower block or --jobs; or allow more memory."
)


def _version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"symlife {version('symlife')}")
        raise typer.Exit


def _symlife(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Bayesian lifetime estimators, derived by computer algebra."""


def application(commands: tuple[str, ...] = COMMANDS) -> typer.Typer:
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.callback()(_symlife)
    for name in commands:
        app.command(name)(getattr(import_module(f"{__name__}.{name}"), name))
    return app


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        application(tuple(name for name in sys.argv[1:2] if name in COMMANDS) or COMMANDS)(prog_name="symlife")
    except InputError as error:
        print(f"symlife: {error}", file=sys.stderr)
        sys.exit(2)
    except MemoryError:
        print(f"symlife: {_OUT_OF_MEMORY}", file=sys.stderr)
        sys.exit(2)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
