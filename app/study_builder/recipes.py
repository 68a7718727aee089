"""Reads a recipe: a YAML file that names data files and says what to make of them."""

from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import AfterValidator, ValidationError, ValidationInfo, model_validator

from app.files.faults import Fault, Faults, FaultyFileError, Model
from app.files.options import ReadOptions
from rules.documents import Node, decode, read_document


def _found(path: Path, info: ValidationInfo) -> Path:
    folders: list[Path] = info.context or [Path()]
    for folder in folders:
        if (folder / path).is_file():
            return folder / path
    raise ValueError(f"there is no {path} in {' or '.join(map(str, folders))}")


class DataFile(ReadOptions):
    """A file and how to read it. Its name alone will do."""

    file: Annotated[Path, AfterValidator(_found)]

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, given: Any) -> Any:
        return {"file": given} if isinstance(given, str) else given

    @classmethod
    def at(cls, file: Path, options: ReadOptions) -> Self:
        return cls(file=file, **options.model_dump())


def read_recipe(path: Path, model: type[Model], data: Path | None) -> Model:
    """The files that it names are looked for beside it, and then in `data`."""
    faults = Faults()
    try:
        text = decode(path.read_bytes())
    except OSError as error:
        faults.stop(str(path), None, f"it cannot be read: {error.strerror}")
    except UnicodeError:
        faults.stop(path.name, None, "it is not text in UTF-8")
    document = read_document(path.name, text)
    try:
        folders = [path.parent, data] if data else [path.parent]
        return model.model_validate(document.plain(), context=folders)
    except ValidationError as error:
        found = [
            Fault(path.name, _line_of(document, problem["loc"]), _cause(dict(problem)))
            for problem in error.errors()
        ]
        raise FaultyFileError(found, len(found)) from None


def _line_of(node: Node, place: tuple[int | str, ...]) -> int:
    for step in place:
        if isinstance(node.value, dict):
            node = node.value.get(str(step), node)
        elif isinstance(node.value, list) and isinstance(step, int):
            node = node.value[step]
    return node.line


def _cause(problem: dict[str, Any]) -> str:
    name = ".".join(step for step in problem["loc"] if isinstance(step, str)) or "the recipe"
    plainly = {
        "missing": "is missing",
        "extra_forbidden": "is not a setting",
        "model_type": "must be a group of `name: value` lines",
    }
    if problem["type"] in plainly:
        return f"{name} {plainly[problem['type']]}"
    cause = problem["msg"].removeprefix("Value error, ")
    return f"{name}: {cause[:1].lower()}{cause[1:]}"
