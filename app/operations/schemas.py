from typing import Literal

from app.fields import Schema


class Health(Schema):
    status: Literal["ok"]
