"""Builds the HTTP application from the subjects' routers."""

from importlib.metadata import version

from fastapi import FastAPI
from fastapi_offline import FastAPIOffline

from app import subjects
from app.database.connection import Database
from app.operations.observing import Observed
from app.web import contract, problems
from app.web.turnstile import Turnstile


def create_application(database: Database | None) -> FastAPI:
    """With no database, the application is good only for its OpenAPI document."""
    api = FastAPIOffline(
        title="aucap",
        version=version("aucap"),
        summary="How much capacity may a resource sell in a delivery year, and why?",
        description=contract.DESCRIPTION,
        redoc_url=None,
        generate_unique_id_function=lambda route: route.name,
    )
    api.state.database = database
    api.state.turnstile = Turnstile()
    problems.install(api)
    api.add_middleware(Observed)
    for module in subjects.modules("routes"):
        api.include_router(module.router)
    contract.publish(api)
    return api
