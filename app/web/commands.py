import json
from pathlib import Path
from typing import Annotated

import typer

from app.terminal import err, root

Port = Annotated[
    int, typer.Option(min=0, max=65535, help="The port to listen on. 0 takes any free one.")
]


@root.command()
def serve(
    port: Port = 8000,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    worker: Annotated[bool, typer.Option(help="Also run queued studies.")] = True,
) -> None:
    """Bring the database up to date, then serve the API and the console."""
    from app.database.connection import open_database
    from app.web import server

    with server.listen(host, port) as listener, open_database() as database:
        err.print(f"Serving on {server.address(listener)} (the console; API docs at /docs)")
        server.run(database, listener, worker=worker)


@root.command()
def openapi(
    file: Annotated[Path, typer.Argument(help="Where the document goes.")],
    check: Annotated[bool, typer.Option("--check", help="Only fail if it is stale.")] = False,
) -> None:
    """Write the API's OpenAPI document."""
    from app.web.application import create_application

    text = json.dumps(create_application(None).openapi(), indent=2, ensure_ascii=False) + "\n"
    if not check:
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text, encoding="utf-8")
    elif not file.exists() or file.read_text(encoding="utf-8") != text:
        err.print(f"{file} is stale: run 'make generate'")
        raise typer.Exit(1)
