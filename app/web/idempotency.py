"""A write that is sent twice under one key happens once, and gets the same answer."""

import hashlib
from dataclasses import dataclass
from typing import Self

from fastapi import Request, Response

from app.database.session import Session
from app.errors import InvalidInputError
from app.web.models import StoredResponse

HEADER = "Idempotency-Key"
MAX_LENGTH = 200


class IdempotencyKeyReusedError(InvalidInputError):
    pass


@dataclass(frozen=True)
class Attempt:
    key: str
    request_hash: str

    @classmethod
    def of(cls, request: Request, body: bytes) -> Self | None:
        key = request.headers.get(HEADER)
        if not key:
            return None
        # A client draws a new multipart boundary for each try.
        boundary = request.headers.get("content-type", "").partition("boundary=")[2].strip('"')
        if boundary:
            body = body.replace(b"--" + boundary.encode(), b"")
        target = f"{request.method} {request.url.path}?{request.url.query}\n"
        return cls(key, hashlib.sha256(target.encode() + body).hexdigest())

    def earlier_response(self, session: Session) -> Response | None:
        stored = session.get(StoredResponse, (session.caller.name, self.key))
        if stored is None:
            return None
        if stored.request_hash != self.request_hash:
            raise IdempotencyKeyReusedError(f"this {HEADER} was used for a different request")
        return Response(stored.body, stored.status, stored.headers)

    def remember(self, session: Session, response: Response) -> None:
        if "no-store" in response.headers.get("cache-control", ""):
            return  # it holds a secret
        session.add(
            StoredResponse(
                caller=session.caller.name,
                idempotency_key=self.key,
                request_hash=self.request_hash,
                status=response.status_code,
                headers=dict(response.headers),
                body=bytes(response.body),
            )
        )
