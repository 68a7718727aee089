from fastapi import APIRouter

router = APIRouter(tags=["Operations"])


@router.get("/healthz")
async def check_health() -> dict[str, str]:
    """Answers while the process is alive. It needs no key."""
    return {"status": "ok"}
