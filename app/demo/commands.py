from contextlib import ExitStack
from typing import Annotated

import typer

from app.terminal import out, progress, root

_USUAL_PORT = 8000


@root.command()
def demo(
    serve: Annotated[bool, typer.Option(help="Serve the results afterwards.")] = True,
    port: Annotated[
        int | None,
        typer.Option(
            min=0, max=65535, help="The port to serve on. By default 8000, or any free one."
        ),
    ] = None,
) -> None:
    """Accredit a synthetic PJM-like system, show the results, and serve them."""
    from app.demo import tour
    from app.web import server

    with ExitStack() as stack:
        with progress() as on_progress:
            on_progress("Starting the database", 0)
            database, data_dir = stack.enter_context(tour.demo_database())
            outcome = tour.accredit(database, on_progress)
        tour.show(database, outcome)
        if data_dir:
            out.print(f"\nTo use this database in other commands, set AUCAP_DATA_DIR={data_dir}")
        if not serve:
            return
        try:
            listener = server.listen("127.0.0.1", _USUAL_PORT if port is None else port)
        except server.PortUnavailableError:
            if port is not None:
                raise
            listener = server.listen("127.0.0.1", 0)
        stack.enter_context(listener)
        tour.invite(database, server.address(listener), outcome.study.delivery_year)
        server.run(database, listener)
