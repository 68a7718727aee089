"""A study's inputs as one value, wherever they came from."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from typing import Any, Literal, get_args

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from app.files.faults import Fault
from app.resources.description import Description
from app.studies.settings import StudySettings, TableName

SETTINGS_FILE = "study.yaml"
FRAMES: tuple[TableName, ...] = tuple(name for name in get_args(TableName) if name != "resources")

ScenarioKind = Literal["load_scenarios", "thermal_scenarios"]
Scenarios = NDArray[np.float32]
"""`[replications, days, 24]` in MW. Single precision holds PJM's ten years in 350 MB."""


@dataclass(frozen=True)
class Origin:
    """Where the inputs stood, so that a fault can name its file and row."""

    files: Mapping[str, str] = field(default_factory=dict)
    setting_rows: Mapping[str, int] = field(default_factory=dict)
    component_rows: Mapping[str, list[int]] = field(default_factory=dict)
    """By resource id, in the order of its components."""

    def file(self, table: TableName) -> str:
        return self.files.get(table, table)

    def setting(self, name: str) -> tuple[str, int | None]:
        return SETTINGS_FILE, self.setting_rows.get(name)

    def resource(self, resource_id: str, component: int = 0) -> tuple[str, int | None]:
        rows = self.component_rows.get(resource_id, [])
        return self.file("resources"), rows[component] if component < len(rows) else None


@dataclass(frozen=True, eq=False, kw_only=True)
class Study:
    """Vary one with `dataclasses.replace`; never alter its frames.

    A frame has the columns of its table, and its index is the row in the file. Times are in UTC.
    `load` (within each scenario) and `profiles` hold every hour once, in order.
    """

    settings: StudySettings
    resources: list[Description]
    load: pd.DataFrame
    profiles: pd.DataFrame | None = None
    outages: pd.DataFrame | None = None
    weather: pd.DataFrame | None = None
    reservoirs: pd.DataFrame | None = None
    monthly_peaks: pd.DataFrame | None = None
    forecast: pd.DataFrame | None = None
    scenarios: Mapping[ScenarioKind, Mapping[str, Scenarios]] = field(default_factory=dict)
    """Those of each archive, by load year."""
    warnings: tuple[Fault, ...] = ()
    """From reading it. Each prints with its file and row."""
    origin: Origin = field(default_factory=Origin)

    @property
    def frames(self) -> dict[TableName, pd.DataFrame]:
        return {name: frame for name in FRAMES if (frame := getattr(self, name)) is not None}

    @cached_property
    def digest(self) -> str:
        """SHA-256 of the content. The order of rows and columns, and the file format, are not."""
        content: dict[str, Any] = {
            "settings": self.settings.model_dump(
                mode="json", exclude={"read"}, exclude_defaults=True
            ),
            "resources": {resource.id: _canonical(resource) for resource in self.resources},
            "tables": {name: _column_digests(frame) for name, frame in self.frames.items()},
        }
        for kind, years in self.scenarios.items():
            content[kind] = {name: sha256(mw.data).hexdigest() for name, mw in years.items()}
        return sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def _canonical(resource: Description) -> dict[str, Any]:
    return resource.model_dump(mode="json", exclude_none=True)


def _column_digests(frame: pd.DataFrame) -> dict[str, str]:
    filled = frame.dropna(axis="columns", how="all")
    keys = [name for name in ("scenario", "time") if name in filled] if "time" in filled else None
    ordered = filled.sort_values(keys or sorted(filled.columns))
    return {str(name): sha256(_bytes(ordered[name])).hexdigest() for name in ordered}


def _bytes(column: pd.Series) -> bytes:
    if column.dtype.kind == "M":
        return column.to_numpy("datetime64[s]").astype("<i8").tobytes()
    if column.dtype.kind in "fi":
        # Adding zero turns -0.0 into 0.0, and infinity is a blank that has one bit pattern.
        return bytes(column.to_numpy("<f8", na_value=float("inf")) + 0.0)
    return json.dumps(column.astype("str").fillna("").tolist()).encode()
