"""Two providers' resources, accredited, and ways to spoil and to examine their log."""

import sqlalchemy as sa
from typer.testing import CliRunner

from app.audit.commands import audit
from tests.app.fleet import post_ratings, register, turbine, wind

OTHER = "Other Power"


def accredit_three(planner, database):
    """Decisions 1 to 3 are CT's, 4 to 6 THEIRS's and 7 to 9 WIND's."""
    register(planner, turbine(), turbine("THEIRS", provider=OTHER, cir_mw=77), wind())
    post_ratings(database, gas_ct="0.6", onshore_wind="0.41")


def tamper(connection, statement, **values):
    """As the database's owner could, with its triggers off."""
    connection.execute(sa.text("SET LOCAL session_replication_role = replica"))
    connection.execute(sa.text(statement), values)


def run(*arguments, status=0):
    done = CliRunner().invoke(audit, [str(argument) for argument in arguments])
    assert done.exit_code == status, (done.output, done.exception)
    return done.stdout
