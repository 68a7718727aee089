from app.capability_tests import exceptions, models, periods, schemas, service, simultaneous
from app.capability_tests.summers import summer_results
from app.capability_tests.units import Units
from app.fields import Name, RecordId, ResourceId, Year
from app.readings.service import chain_for
from app.records import service as records
from app.records.schemas import Reason
from app.resources import service as resources
from app.resources.listing import page_of
from app.resources.standings import standing
from app.web.paging import Page, Paging
from app.web.roles import PLANNERS, READERS, SUBMITTERS
from app.web.routing import Reading, Writing, subject_router

router = subject_router("Capability tests")


@router.get("/resources/{id}/test-duties", openapi_extra=READERS)
def list_test_duties(
    session: Reading, id: ResourceId, delivery_year: Year, rulebook: Name | None = None
) -> Page[schemas.Duty]:
    """Which of a resource's components must be tested."""
    chain = chain_for(session, delivery_year, rulebook)
    units = Units(standing(session, id, delivery_year), chain)
    duties = enumerate(map(units.duty, range(len(units.categories))))
    return Page(
        items=[
            schemas.Duty(component=at, explanation=duty.explanation, **duty.outputs)
            for at, duty in duties
        ]
    )


@router.post("/capability-tests/check", openapi_extra=READERS)
def check_planned_test(session: Reading, body: schemas.PlannedTest) -> schemas.PlanVerdict:
    """Whether a planned test would count, given the weather expected. Stores nothing."""
    return service.check(session, body)


@router.post("/capability-tests", status_code=201, openapi_extra=SUBMITTERS)
def submit_test(session: Writing, body: schemas.NewTest) -> schemas.CapabilityTestOut:
    """Judge and record a test: passed, failed, or refused with every reason."""
    return schemas.CapabilityTestOut.model_validate(service.submit(session, body))


@router.post("/capability-tests/together", status_code=201, openapi_extra=SUBMITTERS)
def submit_joint_tests(
    session: Writing, body: schemas.JointTests
) -> Page[schemas.CapabilityTestOut]:
    """Submit the tests of units that must run at the same time."""
    rows = service.submit_together(session, body.tests)
    return Page(items=[schemas.CapabilityTestOut.model_validate(row) for row in rows])


@router.get("/resources/{id}/capability-tests", openapi_extra=READERS)
def list_tests(session: Reading, paging: Paging, id: ResourceId) -> Page[schemas.CapabilityTestOut]:
    """A resource's tests, oldest first."""
    return page_of(session, paging, id, models.CapabilityTest, schemas.CapabilityTestOut)


@router.post("/capability-tests/{test_id}/withdrawal", openapi_extra=PLANNERS)
def withdraw_test(session: Writing, test_id: RecordId, body: Reason) -> schemas.CapabilityTestOut:
    """Set aside a test that was entered in error."""
    withdrawn = records.withdraw_id(session, models.CapabilityTest, test_id, body.reason)
    return schemas.CapabilityTestOut.model_validate(withdrawn)


@router.post("/resources/{id}/tested-summers", status_code=201, openapi_extra=PLANNERS)
def record_summer(
    session: Writing, id: ResourceId, body: schemas.NewRecordedSummer
) -> schemas.RecordedSummerOut:
    """Load a summer's result that was judged elsewhere, such as one from before 2025."""
    return schemas.RecordedSummerOut.model_validate(service.record_summer(session, id, body))


@router.get("/resources/{id}/tested-summers", openapi_extra=READERS)
def list_summers(session: Reading, id: ResourceId) -> Page[schemas.SummerOut]:
    """The best test of each summer on record, as CIR retention sees it."""
    resources.get(session, id)
    items = [
        schemas.SummerOut(
            year=year,
            component=component,
            tested_mw=tested_mw,
            simultaneous_group=list(summer.simultaneous_group),
            fact_ids=summer.fact_ids,
        )
        for year, summer in sorted(summer_results(session, [id]).get(id, {}).items())
        for component, tested_mw in sorted(summer.tested_mw.items())
    ]
    return Page(items=items)


@router.post("/tested-summers/{summer_id}/withdrawal", openapi_extra=PLANNERS)
def withdraw_summer(
    session: Writing, summer_id: RecordId, body: Reason
) -> schemas.RecordedSummerOut:
    """Set aside a summer's result that was loaded in error."""
    withdrawn = records.withdraw_id(session, models.RecordedSummer, summer_id, body.reason)
    return schemas.RecordedSummerOut.model_validate(withdrawn)


@router.post("/resources/{id}/test-exceptions", status_code=201, openapi_extra=SUBMITTERS)
def request_test_exception(
    session: Writing, id: ResourceId, body: schemas.NewException
) -> schemas.ExceptionOut:
    """Ask for an exemption, a deviation, or leave to test out of the period."""
    return schemas.ExceptionOut.model_validate(exceptions.request(session, id, body))


@router.post("/test-exceptions/{request_id}/answer", status_code=201, openapi_extra=PLANNERS)
def answer_test_exception(
    session: Writing, request_id: RecordId, body: schemas.ExceptionAnswer
) -> schemas.ExceptionOut:
    """Approve or deny a request, with a reason."""
    return schemas.ExceptionOut.model_validate(exceptions.answer(session, request_id, body))


@router.get("/resources/{id}/test-exceptions", openapi_extra=READERS)
def list_test_exceptions(
    session: Reading, paging: Paging, id: ResourceId
) -> Page[schemas.ExceptionOut]:
    """A resource's requests and their answers. An answer withdraws the request that it replaces."""
    return page_of(session, paging, id, models.ExceptionRequest, schemas.ExceptionOut)


@router.post("/test-exceptions/{request_id}/withdrawal", openapi_extra=PLANNERS)
def withdraw_test_exception(
    session: Writing, request_id: RecordId, body: Reason
) -> schemas.ExceptionOut:
    """Set aside a request, or an answer to one."""
    withdrawn = records.withdraw_id(session, models.ExceptionRequest, request_id, body.reason)
    return schemas.ExceptionOut.model_validate(withdrawn)


@router.post("/simultaneous-test-orders", status_code=201, openapi_extra=PLANNERS)
def order_simultaneous_test(session: Writing, body: schemas.NewOrder) -> Page[schemas.OrderOut]:
    """Order units to take their summer tests together, or extend such an order."""
    rows = simultaneous.order(session, body)
    return Page(items=[schemas.OrderOut.model_validate(row) for row in rows])


@router.get("/resources/{id}/simultaneous-test-orders", openapi_extra=READERS)
def list_simultaneous_test_orders(
    session: Reading, paging: Paging, id: ResourceId
) -> Page[schemas.OrderOut]:
    """The orders that name a resource."""
    return page_of(session, paging, id, models.SimultaneousOrder, schemas.OrderOut)


@router.post("/simultaneous-test-orders/{order_id}/withdrawal", openapi_extra=PLANNERS)
def withdraw_simultaneous_test_order(
    session: Writing, order_id: RecordId, body: Reason
) -> schemas.OrderOut:
    """Lift an order from all its members."""
    withdrawn = simultaneous.withdraw(session, order_id, body.reason)
    return schemas.OrderOut.model_validate(withdrawn)


@router.post("/delivery-years/{year}/test-period-closings", openapi_extra=PLANNERS)
def close_test_period(session: Writing, year: Year, body: schemas.Closing) -> schemas.ClosingReport:
    """Find who passed, fell short or submitted nothing. Safe to repeat."""
    return periods.close(session, year, body)


@router.get("/resources/{id}/test-period-results", openapi_extra=READERS)
def list_test_period_results(
    session: Reading, paging: Paging, id: ResourceId
) -> Page[schemas.PeriodResultOut]:
    """What each closing found. The last for a period holds."""
    return page_of(session, paging, id, models.PeriodResult, schemas.PeriodResultOut)


@router.post("/test-period-results/{result_id}/withdrawal", openapi_extra=PLANNERS)
def withdraw_test_period_result(
    session: Writing, result_id: RecordId, body: Reason
) -> schemas.PeriodResultOut:
    """Set aside what a closing found, as when it came before the tests were loaded."""
    withdrawn = records.withdraw_id(session, models.PeriodResult, result_id, body.reason)
    return schemas.PeriodResultOut.model_validate(withdrawn)
