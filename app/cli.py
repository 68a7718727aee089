"""The `aucap` command."""

import sys

from app import subjects, terminal
from app.errors import AucapError, InvalidInputError
from rules import RuleError
from simulation import SimulationError


def main() -> None:
    subjects.modules("commands")
    try:
        terminal.root()
    except (AucapError, RuleError, SimulationError) as error:
        terminal.err.print(f"error: {error}")
        sys.exit(getattr(error, "exit_code", InvalidInputError.exit_code))
