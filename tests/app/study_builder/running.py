"""Runs `aucap` in this process, where pandas and pvlib are imported only once."""

import io
import sys
from contextlib import redirect_stderr, redirect_stdout
from types import SimpleNamespace
from unittest.mock import patch

import pytest

from app.cli import main


def aucap(*arguments, status=0):
    with (
        patch.object(sys, "argv", ["aucap", *map(str, arguments)]),
        redirect_stdout(io.StringIO()) as stdout,
        redirect_stderr(io.StringIO()) as stderr,
        pytest.raises(SystemExit) as stopped,
    ):
        main()
    assert stopped.value.code == status, stderr.getvalue()
    return SimpleNamespace(stdout=stdout.getvalue(), stderr=stderr.getvalue())
