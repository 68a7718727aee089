from mimetypes import guess_type

from fastapi import APIRouter, Response

from app.console.rendering import static_files
from app.errors import NotFoundError

router = APIRouter()


@router.get("/console/{name}")
async def static_file(name: str) -> Response:
    if name not in static_files():
        raise NotFoundError("the console has no such file")
    headers = {"Cache-Control": "public, max-age=31536000, immutable"}
    return Response(static_files()[name], headers=headers, media_type=guess_type(name)[0])
