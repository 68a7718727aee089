from app.callers import Role
from app.decisions import service
from app.decisions.schemas import DecisionOut, Replay
from app.web.routing import Reading, allow, subject_router

router = subject_router("Decisions")


@router.get("/decisions/{id}", openapi_extra=allow(*Role))
def get_decision(session: Reading, id: str) -> DecisionOut:
    """A decision with its inputs, every step, its citations and the rules that made it."""
    return DecisionOut.model_validate(service.get(session, id))


@router.post("/decisions/{id}/replay", openapi_extra=allow(*Role))
def replay_decision(session: Reading, id: str) -> Replay:
    """Decide again from the stored inputs, under the stored rules. Nothing is stored."""
    return service.replay(session, service.get(session, id))
