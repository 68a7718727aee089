"""What a build makes, and its writing: the folder appears whole or not at all."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

import pandas as pd
import yaml

from app import terminal
from app.files.drafts import check_unused, new_folder
from app.files.faults import Fault, Faults
from app.files.saving import save_table
from app.resources.description import Description
from app.studies.folder.resources_table import resources_csv

Kind = Literal["real", "filled", "modelled", "assumed"]
FILLED = "details/filled_hours.csv"


@dataclass
class Output:
    folder: Path
    faults: Faults = field(default_factory=Faults)
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    """By the name of their file."""
    resources: list[Description] = field(default_factory=list)
    provenance: dict[str, dict[str, str]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        check_unused(self.folder)

    def record(self, name: str, kind: Kind, note: str) -> None:
        self.provenance[name] = {"kind": kind, "note": note}

    def list_filled(self, name: str, filled: pd.Series) -> int:
        """Write down the hours in which `filled` is true, and count them."""
        if filled.any():
            hours = pd.DataFrame({"input": name, "time": filled.index[filled]})
            self.tables[FILLED] = pd.concat([self.tables.get(FILLED), hours])
        return int(filled.sum())

    def write(
        self,
        document: str = "provenance.yaml",
        settings: dict[str, Any] | None = None,
        check: Callable[[Path], Iterable[Fault]] | None = None,
    ) -> None:
        """`check` sees the finished files before they get their name, and warns or raises."""
        self.faults.raise_if_any()
        content = {**(settings or {}), "provenance": self.provenance}
        with new_folder(self.folder) as draft:
            for name, table in self.tables.items():
                (draft / name).parent.mkdir(exist_ok=True)
                save_table(table, draft / name)
            if self.resources:
                (draft / "resources.csv").write_bytes(resources_csv(self.resources))
            text = yaml.safe_dump(content, sort_keys=False, allow_unicode=True, width=100)
            (draft / document).write_text(text, encoding="utf-8")
            if check:
                self.faults.warnings += check(draft)

    def show(self) -> None:
        for warning in dict.fromkeys(self.faults.warnings):
            terminal.err.print(f"warning: {warning}")
        for name, entry in self.provenance.items():
            terminal.out.print(f"{name} ({entry['kind']}): {entry['note']}")
        terminal.out.print(f"Wrote {self.folder}")
