"""Rewrites the fixtures from today's code: `python -m tests.compatibility.regenerate`.

They stand for what users of the last release hold, so run it at a release, and never to make
a failing test pass. All their data is invented.
"""

import json
import subprocess
import tempfile
from pathlib import Path

from psycopg.conninfo import make_conninfo

from app.database.connection import open_database
from app.database.embedded import program
from app.settings import Settings
from tests.app.fleet import ok
from tests.app.operations.faults import serving
from tests.app.web.operations import populate

FIXTURES = Path(__file__).with_name("fixtures")
FACTORS = "/v1/delivery-years/2026-27/aucap-factors"
# psql's own commands, and a setting that servers before 17 do not know.
_UNPORTABLE = ("\\restrict", "\\unrestrict", "SET transaction_timeout")


def main():
    with (
        tempfile.TemporaryDirectory() as folder,
        open_database(Settings(database_url=None, data_dir=folder)) as database,
        serving(database) as client,
    ):
        populate(client, database)
        listed = ok(client.get("/v1/decisions"))["items"]
        paths = [FACTORS, *(f"/v1/decisions/{decision['id']}" for decision in listed)]
        answers = [json.dumps({"path": path, "answer": ok(client.get(path))}) for path in paths]
        texts = {
            "database.sql": _dump(database),
            "decisions.jsonl": "\n".join(answers),
            "openapi.json": json.dumps(client.app.openapi(), separators=(",", ":")),
        }
    FIXTURES.mkdir(exist_ok=True)
    for name, text in texts.items():
        (FIXTURES / name).write_text(text + "\n", encoding="utf-8")


def _dump(database):
    options = "--inserts", "--no-owner", "--no-privileges", make_conninfo(**database.address)
    script = subprocess.check_output([program("pg_dump"), *options], encoding="utf-8")
    return "\n".join(line for line in script.split("\n") if not line.startswith(_UNPORTABLE))


if __name__ == "__main__":
    main()
