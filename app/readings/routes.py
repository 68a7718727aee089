from app.fields import Name
from app.readings import switching
from app.readings.schemas import ContestedReading, Switch, Switched
from app.web.paging import Page
from app.web.roles import EVERYONE
from app.web.routing import Reading, Writing, allow, subject_router

router = subject_router("Contested readings")


@router.get("/readings", openapi_extra=EVERYONE)
def list_readings(session: Reading) -> Page[ContestedReading]:
    """Each passage that can be read two ways, and the side that this service takes."""
    return Page(items=switching.catalogue(session))


@router.get("/readings/{reading_id}", openapi_extra=EVERYONE)
def get_reading(session: Reading, reading_id: Name) -> ContestedReading:
    """One contested reading, with every switch that was made."""
    return switching.get(session, reading_id)


@router.put("/readings/{reading_id}", openapi_extra=allow())
def switch_reading(session: Writing, reading_id: Name, body: Switch) -> Switched:
    """Take one side of a reading, and re-accredit. Other decisions already made stand."""
    return switching.switch(session, reading_id, body)
