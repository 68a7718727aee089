"""Who is asking."""

import getpass
import os
from dataclasses import dataclass
from enum import StrEnum


class Role(StrEnum):
    ADMIN = "admin"
    PLANNER = "planner"
    PROVIDER = "provider"
    EXCHANGE = "exchange"
    AUDITOR = "auditor"


@dataclass(frozen=True)
class Caller:
    name: str
    role: Role
    provider: str | None = None
    """Set for the provider role alone: only this provider's resources can be seen."""


# Stands in until a key is checked. No provider has an empty name, so it sees no resource.
NOBODY = Caller("nobody", Role.PROVIDER, "")


def operator() -> Caller:
    """Whoever runs a command. They can reach the database, so they have every right."""
    try:
        user = getpass.getuser()
    except (KeyError, OSError):  # a container's user may have no name
        user = str(os.geteuid())
    return Caller(f"command:{user}", Role.ADMIN)
