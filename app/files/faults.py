"""Collects what is wrong with files, so that a user hears all of it at once."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from typing import Any, NoReturn, Self, SupportsInt, TypeVar

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel, ValidationError

from app.errors import InvalidInputError

Model = TypeVar("Model", bound=BaseModel)

MOST_IN_MESSAGE = 20
MOST_KEPT = 1000
LONGEST_QUOTE = 60


@dataclass(frozen=True)
class Fault:
    file: str
    row: int | None
    """As a spreadsheet or an editor counts, so that under a header the first is row 2."""
    cause: str

    def __str__(self) -> str:
        place = self.file if self.row is None else f"{self.file}, row {self.row}"
        return printable(f"{place}: {self.cause}")


class FaultyFileError(InvalidInputError):
    def __init__(self, faults: Sequence[Fault], count: int) -> None:
        lines = [str(fault) for fault in faults[:MOST_IN_MESSAGE]]
        if count > len(lines):
            lines.append(f"and {count - len(lines):,} more")
        detail = lines[0] if count == 1 else "\n  ".join([f"{count:,} faults:", *lines])
        super().__init__(detail, faults=[asdict(fault) for fault in faults], fault_count=count)
        self.faults = list(faults)


class Faults:
    """Faults, which refuse the input, and warnings, which do not. Use it in a `with` block."""

    def __init__(self) -> None:
        self.count = 0
        self.listed: list[Fault] = []
        self.warnings: list[Fault] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        if error_type is None:
            self.raise_if_any()

    def add(self, file: str, row: SupportsInt | None, cause: str) -> None:
        self.count += 1
        if len(self.listed) < MOST_KEPT:
            self.listed.append(Fault(file, None if row is None else int(row), cause))

    def add_where(
        self,
        file: str,
        rows: NDArray[np.int64],
        wrong: NDArray[np.bool_],
        cause: Callable[[int], str],
    ) -> None:
        """Add a fault for each row that is `wrong`. `cause` is given its position in `rows`."""
        positions = np.flatnonzero(wrong)
        spelt_out = positions[: MOST_KEPT - len(self.listed)]
        for position in spelt_out:
            self.add(file, rows[position], cause(int(position)))
        self.count += len(positions) - len(spelt_out)

    def warn(self, file: str, row: SupportsInt | None, cause: str) -> None:
        self.warnings.append(Fault(file, None if row is None else int(row), cause))

    def validate(
        self, model: type[Model], values: dict[str, Any], file: str, row: SupportsInt | None
    ) -> Model | None:
        """Build a model from one row's values, or add its faults and give None."""
        try:
            return model.model_validate(values)
        except ValidationError as error:
            for problem in error.errors():
                name = ".".join(str(part) for part in problem["loc"])
                cause = problem["msg"].removeprefix("Value error, ")
                if problem["type"] == "missing":
                    cause = f"{name} is missing"
                elif name:
                    cause = f"{name} is {quoted(problem['input'])}: {cause[:1].lower()}{cause[1:]}"
                self.add(file, row, cause)
            return None

    def stop(self, file: str, row: SupportsInt | None, cause: str) -> NoReturn:
        """Add a fault that ends the reading, and raise it with those found before."""
        self.add(file, row, cause)
        raise self._error()

    def raise_if_any(self) -> None:
        if self.count:
            raise self._error()

    def _error(self) -> FaultyFileError:
        files = list(dict.fromkeys(fault.file for fault in self.listed))
        ordered = sorted(self.listed, key=lambda fault: (files.index(fault.file), fault.row or 0))
        return FaultyFileError(ordered, self.count)


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    text = str(value)
    return repr(text if len(text) <= LONGEST_QUOTE else f"{text[:LONGEST_QUOTE]}...")


def printable(text: str) -> str:
    """Spell out control characters, which would otherwise act on a terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)
