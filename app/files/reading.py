"""One file being read."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NoReturn, SupportsInt

import numpy as np
from numpy.typing import NDArray

from app.files.faults import Faults, quoted
from app.files.options import ReadOptions

Rows = NDArray[np.int64]
Mask = NDArray[np.bool_]
Floats = NDArray[np.float64]

MOST_NAMED = 12


@dataclass(frozen=True)
class Reading:
    """What every step needs: the user's options, and where to report."""

    file: str
    options: ReadOptions
    faults: Faults
    max_bytes: int
    notes: list[str] = field(default_factory=list)
    """What was recognised on the way."""

    def fault(self, row: SupportsInt | None, cause: str) -> None:
        self.faults.add(self.file, row, cause)

    def fault_where(self, rows: Rows, wrong: Mask, cause: Callable[[int], str]) -> None:
        self.faults.add_where(self.file, rows, wrong, cause)

    def warn(self, row: SupportsInt | None, cause: str) -> None:
        self.faults.warn(self.file, row, cause)

    def stop(self, row: SupportsInt | None, cause: str) -> NoReturn:
        self.faults.stop(self.file, row, cause)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def check_size(self, unpacked_bytes: int) -> None:
        if unpacked_bytes > self.max_bytes:
            self.stop(None, f"it unpacks to more than the limit of {self.max_bytes:,} bytes")


def listed(names: Iterable[object]) -> str:
    every = [quoted(name) for name in names]
    rest = len(every) - MOST_NAMED
    return ", ".join(every[:MOST_NAMED]) + (f" and {rest:,} more" if rest > 0 else "")
