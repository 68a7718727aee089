"""The account that runs the embedded server: ours, or an unprivileged one if we are root."""

import os
import pwd
import stat
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from app.errors import UnavailableError

_UNPRIVILEGED_USERS = ("postgres", "nobody")


@dataclass(frozen=True)
class Account:
    uid: int
    gid: int

    @classmethod
    def for_cluster(cls, cluster: Path) -> Self:
        if os.geteuid() != 0:
            return cls(os.geteuid(), os.getegid())
        if cluster.exists() and (found := cluster.stat()).st_uid != 0:
            return cls(found.st_uid, found.st_gid)
        users = {user.pw_name: user for user in pwd.getpwall()}
        for name in _UNPRIVILEGED_USERS:
            if name in users:
                return cls(users[name].pw_uid, users[name].pw_gid)
        raise UnavailableError(
            "PostgreSQL does not run as root, and there is no user 'postgres' or 'nobody'. "
            "Run as another user, or set AUCAP_DATABASE_URL."
        )

    @property
    def process_options(self) -> dict[str, Any]:
        """What `subprocess` needs to run a program under this account."""
        if self.uid == os.geteuid():
            return {}
        return {"user": self.uid, "group": self.gid, "extra_groups": []}

    def can_reach(self, path: Path) -> bool:
        if not self.process_options:
            return True
        probe = subprocess.run(["/bin/sh", "-c", 'test -x "$0"', path], **self.process_options)
        return probe.returncode == 0

    def claim(self, folder: Path) -> None:
        """Make a folder that only this account can enter, refusing one that someone planted."""
        try:
            folder.mkdir(mode=0o700)
            os.chown(folder, self.uid, self.gid)
        except FileExistsError:
            found = folder.lstat()
            if not stat.S_ISDIR(found.st_mode) or found.st_uid != self.uid:
                raise UnavailableError(f"{folder} belongs to another user") from None
