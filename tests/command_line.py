"""Runs `aucap` as a user would."""

import os
import subprocess
import sys
from pathlib import Path

AUCAP = str(Path(sys.executable).parent / "aucap")


def aucap(*arguments, status=0, **environment):
    done = subprocess.run(
        [AUCAP, *map(str, arguments)],
        capture_output=True,
        text=True,
        env={**os.environ, **{name: str(value) for name, value in environment.items()}},
    )
    assert done.returncode == status, done.stdout + done.stderr
    assert "Traceback" not in done.stderr
    return done
