"""The kinds of work. A subject adds one in its own `work.py`:

    @kind("what_if")
    def what_if(run: Run) -> Json:
        with run.database.session() as session:
            stored = studies.get(session, run.job.study_id)
            study = frozen.thaw(session, stored)
        return {...}  # from run.job.arguments, telling run.on_progress

Its route checks the request and answers 202 with `jobs.enqueue(session, "what_if", ...)`. Status,
progress, cancelling and the result then come from `/v1/jobs/{job_id}`.

The work has a process of its own, which may be killed at any moment and started again, so it
writes nothing. To store something it returns a function instead, which is called in the
transaction that ends the job, and gives the result. A refusal that it raises fails the job.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from app import subjects
from app.database.connection import Database
from app.database.session import Session
from app.errors import InvalidInputError
from app.jobs.models import Job
from app.terminal import OnProgress

Json = dict[str, Any]
Finish = Callable[[Session], Json]


@dataclass(frozen=True)
class Run:
    database: Database
    job: Job
    on_progress: OnProgress


Work = Callable[[Run], Json | Finish]
SomeWork = TypeVar("SomeWork", bound=Work)

_KINDS: dict[str, Work] = {}


def kind(name: str) -> Callable[[SomeWork], SomeWork]:
    def register(work: SomeWork) -> SomeWork:
        _KINDS[name] = work
        return work

    return register


def work_of(name: str) -> Work:
    subjects.modules("work")
    if name not in _KINDS:
        raise InvalidInputError(f"this worker's version of aucap has no jobs of the kind {name}")
    return _KINDS[name]
