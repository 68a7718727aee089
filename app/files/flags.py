"""Gives a command a flag for each of the read options."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any, Literal, get_args, get_origin

import typer
from pydantic import ValidationError

from app.files.options import ReadOptions


def with_read_options(command: Callable[..., None]) -> Callable[..., None]:
    """The command takes `options: ReadOptions`, and its user sees `--date-order` and the rest."""

    @wraps(command)
    def run(**arguments: Any) -> None:
        given = {name: arguments.pop(name) for name in ReadOptions.model_fields}
        try:
            options = ReadOptions(**given)
        except ValidationError as error:
            problem = error.errors()[0]
            raise typer.BadParameter(
                problem["msg"].removeprefix("Value error, "),
                param_hint=f"--{problem['loc'][0]}".replace("_", "-"),
            ) from None
        command(**arguments, options=options)

    own = [p for p in inspect.signature(command).parameters.values() if p.name != "options"]
    parameters = [*own, *map(_flag, ReadOptions.model_fields)]
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def _flag(name: str) -> inspect.Parameter:
    field = ReadOptions.model_fields[name]
    words = [kind for kind in get_args(field.annotation) if get_origin(kind) is Literal]
    kind = field.annotation if field.default is not None else (words[0] if words else str) | None
    option = typer.Option(
        f"--{name.replace('_', '-')}", help=field.description, rich_help_panel="Reading files"
    )
    return inspect.Parameter(
        name,
        inspect.Parameter.KEYWORD_ONLY,
        default=field.default,
        annotation=Annotated[kind, option],
    )
