"""The kinds of refusal. Subjects subclass them, named for the business situation."""

from typing import Any, ClassVar


class AucapError(Exception):
    """A refusal that a user can act on: a problem document over HTTP, a message in a terminal."""

    status: ClassVar[int] = 400
    exit_code: ClassVar[int] = 2

    def __init__(self, detail: str, **members: Any) -> None:
        """`members` become extension members of the problem document, so they must be JSON."""
        super().__init__(detail)
        self.detail = detail
        self.members = members


class UnauthenticatedError(AucapError):
    status = 401


class ForbiddenError(AucapError):
    status = 403


class NotFoundError(AucapError):
    status = 404


class ConflictError(AucapError):
    status = 409


class InvalidInputError(AucapError):
    status = 422


class UnavailableError(AucapError):
    status = 503
    exit_code = 1
