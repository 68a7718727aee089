"""Real workers, and the processes that they start."""

import os
import signal
import subprocess
import time

import psutil
import pytest
import sqlalchemy as sa

from app.jobs import progress, worker
from app.jobs.background import running
from tests.app.fleet import ok
from tests.app.studies.folders import write
from tests.app.study_runs.studies import post_folder
from tests.command_line import AUCAP


def eventually(condition):
    # Generous, as the first study on a machine compiles the engine.
    deadline = time.monotonic() + 240
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return value


def job_processes(pid=None):
    def runs_a_job(child):
        try:
            return "app.jobs.process" in child.cmdline()
        except psutil.Error:
            return False

    return list(filter(runs_a_job, psutil.Process(pid).children()))


def is_gone(child):
    try:
        return child.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.fixture
def job(planner, tmp_path):
    """Gives the latest word on a queued study's job. The study is 10 MW short for a day."""
    job_id = ok(post_folder(planner, write(tmp_path, load=[110] * 24)))["job"]["id"]
    return lambda: ok(planner.get(f"/v1/jobs/{job_id}"))


def test_a_killed_workers_study_is_retried(database, database_url, planner, job):
    with subprocess.Popen([AUCAP, "worker"]) as first:
        try:
            (child,) = eventually(lambda: job_processes(first.pid))
        finally:
            os.kill(first.pid, signal.SIGKILL)
    eventually(lambda: is_gone(child))
    assert job()["status"] == "running"

    with database.engine.begin() as connection:  # rather than wait for its silence to tell
        connection.execute(sa.text("UPDATE procrastinate_workers SET last_heartbeat = 'epoch'"))
    with running(database):
        eventually(lambda: job()["ended_at"])

    assert (job()["status"], job()["attempts"]) == ("succeeded", 2)
    assert ok(planner.get(f"/v1/studies/{job()['study_id']}/result"))["eue_mwh"]["mean"] == 240


def test_stopping_hands_a_job_back_and_cancelling_kills_it(database, planner, job):
    with running(database):
        (child,) = eventually(job_processes)
        child.suspend()  # a study that would never end
    assert is_gone(child)
    assert (job()["status"], job()["attempts"]) == ("queued", 0)

    with running(database):
        (child,) = eventually(job_processes)
        child.suspend()
        ok(planner.post(f"/v1/jobs/{job()['id']}/cancellation"))
        eventually(lambda: is_gone(child))
    assert job()["status"] == "cancelled"


def test_a_job_whose_process_keeps_dying_fails(database, job):
    for _ in range(worker.MOST_ATTEMPTS - 1):
        progress.begin(database, job()["id"])
    with running(database):
        eventually(job_processes)[0].kill()
        eventually(lambda: job()["ended_at"])
    assert job()["status"] == "failed"
    assert "died 3 times" in job()["cause"]
