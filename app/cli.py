"""The `aucap` command."""

import atexit
import gc
import sys
from collections.abc import Iterator
from typing import NoReturn

from pydantic import ValidationError

from app import subjects, terminal
from app.errors import AucapError, InvalidInputError
from rules import RuleError
from simulation import SimulationError


def main() -> None:
    # Nearly all that a command loads lives until it exits, so looking for garbage is wasted time.
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
    subjects.modules("commands")
    try:
        terminal.root()
    except AucapError as error:
        _fail(str(error), error.exit_code)
    except (RuleError, SimulationError) as error:
        _fail(str(error))
    except ValidationError as error:
        _fail("; ".join(_faults(error)))
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))


def _faults(error: ValidationError) -> Iterator[str]:
    for fault in error.errors():
        place = [str(part) for part in fault["loc"]]
        if error.title == "Settings":
            place = [f"AUCAP_{name.upper()}" for name in place]
        yield ": ".join([*place, fault["msg"].removeprefix("Value error, ")])


def _fail(message: str, exit_code: int = InvalidInputError.exit_code) -> NoReturn:
    terminal.err.print(f"error: {message}")
    sys.exit(exit_code)
