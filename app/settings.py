"""The operator's settings, read from `AUCAP_*` environment variables."""

import os
from pathlib import Path
from typing import Literal

from pydantic import Field, PositiveInt
from pydantic_settings import BaseSettings, SettingsConfigDict


def _default_data_dir() -> Path:
    if os.geteuid() == 0:
        return Path("/var/lib/aucap")
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share") / "aucap"


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="AUCAP_", env_ignore_empty=True)

    database_url: str | None = Field(default=None, repr=False)
    data_dir: Path = Field(default_factory=_default_data_dir)
    log_level: Literal["info", "warning", "error"] = "info"

    max_body_bytes: PositiveInt = 256 * 2**20
    max_json_bytes: PositiveInt = 16 * 2**20
    max_unpacked_bytes: PositiveInt = 2**30
    max_draws: PositiveInt = 20_000_000
    max_requests_per_second: PositiveInt = 1_000
    max_request_burst: PositiveInt = 10_000
