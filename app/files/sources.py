"""Where a table comes from."""

from dataclasses import dataclass
from pathlib import Path

from app.files.faults import Faults

SUFFIXES = (".csv", ".csv.gz", ".parquet", ".xlsx")


@dataclass(frozen=True)
class Upload:
    name: str
    content: bytes


Source = Path | Upload


def find_table(folder: Path, name: str, faults: Faults) -> Path | None:
    """The one file in a folder that holds the table `name`, in any letter case."""
    names = {name + suffix for suffix in SUFFIXES}
    found = sorted(path for path in folder.iterdir() if path.name.lower() in names)
    if len(found) > 1:
        faults.stop(found[0].name, None, f"{found[1].name} holds the same table; keep only one")
    return found[0] if found else None
