"""The general functions and operators of the language. None of them knows a rule."""

import operator
from calendar import monthrange
from collections.abc import Callable
from datetime import UTC, date, datetime, time, timedelta
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal
from functools import partial
from itertools import pairwise
from math import ceil, floor
from typing import Any, NamedTuple

from rules.delivery_year import DeliveryYear
from rules.facts import MAX_ITEMS, read_zone
from rules.logic import decided_by
from rules.types import (
    ANYTHING,
    BOOLEAN,
    CLOCK,
    DATE,
    DELIVERY_YEAR,
    INSTANT,
    INTEGER,
    LOCAL_TIME,
    NUMBER,
    TEXT,
    TIMEZONE,
    ExpressionError,
    Type,
    common,
    fits,
    list_of,
    ordered,
)
from rules.values import Unknown, settled, spelled

Number = Decimal | int


class Function(NamedTuple):
    parameters: list[Type]
    result: Type | Callable[..., Type]
    """Or how it follows from the types of the arguments."""
    apply: Callable[..., Any]


def resolve(name: str, arguments: list[Type]) -> tuple[Callable[..., Any], Type]:
    """The form of a function or operator that takes these arguments, and what it gives."""
    for parameters, result, apply in FUNCTIONS[name]:
        if len(parameters) == len(arguments) and all(map(fits, arguments, parameters)):
            return apply, result if isinstance(result, Type) else result(*arguments)
    forms = " or ".join(f"({', '.join(map(str, form.parameters))})" for form in FUNCTIONS[name])
    raise ExpressionError(f"{name} takes {forms}, not ({', '.join(map(str, arguments))})")


def _filled(items: list[Any]) -> list[Any]:
    if not items:
        raise ValueError("the list is empty")
    return list(settled(items))


def _bounded(items: Any) -> Any:
    if len(items) > MAX_ITEMS:
        raise ValueError(f"the result is longer than {MAX_ITEMS:,}")
    return items


def _rank(values: list[Number], percent: Number) -> tuple[list[Number], Decimal]:
    if not 0 <= percent <= 100:
        raise ValueError("a percentile lies between 0 and 100")
    return sorted(_filled(values)), Decimal(percent) / 100


def percentile(values: list[Number], percent: Number) -> Number:
    """Linear between the closest ranks (Hyndman and Fan's seventh method)."""
    ranked, share = _rank(values, percent)
    position = share * (len(ranked) - 1)
    below, above = ranked[floor(position)], ranked[ceil(position)]
    return below + (above - below) * (position - floor(position))


def nearest_rank(values: list[Number], percent: Number) -> Number:
    ranked, share = _rank(values, percent)
    return ranked[max(ceil(share * len(ranked)), 1) - 1]


def interpolate(xs: list[Number], ys: list[Number], x: Number) -> Number:
    points: list[tuple[Number, Number]] = sorted(zip(_filled(xs), _filled(ys), strict=True))
    if len(set(xs)) < len(xs):
        raise ValueError("the curve has two points at one place")
    if not points[0][0] <= x <= points[-1][0]:
        raise ValueError(f"{spelled(x)} is beyond the ends of the curve")
    for (x0, y0), (x1, y1) in pairwise(points):
        if x <= x1:
            return y0 + Decimal((y1 - y0) * (x - x0)) / (x1 - x0)
    return points[0][1]


def _rounding(mode: str) -> list[Function]:
    def to_places(number: Number, places: int) -> Decimal:
        return Decimal(number).quantize(Decimal(1).scaleb(-places), mode)

    return [
        Function([NUMBER], INTEGER, lambda number: int(to_places(number, 0))),
        Function([NUMBER, INTEGER], NUMBER, to_places),
    ]


def sort_by(items: list[Any], keys: list[Any]) -> list[Any]:
    pairs = sorted(zip(settled(keys), items, strict=True), key=operator.itemgetter(0))
    return [item for _, item in pairs]


def group_by(items: list[Any], keys: list[Any]) -> list[list[Any]]:
    groups: dict[Any, list[Any]] = {}
    for key, item in zip(settled(keys), items, strict=True):
        groups.setdefault(key, []).append(item)
    return list(groups.values())


def _keyed(items: Type, keys: Type) -> Type:
    ordered(keys.item)
    return items


def _scalars(items: Type) -> Type:
    if items.item.kind in ("list", "record"):
        raise ExpressionError(f"expected a list of single values, not a {items}")
    return items


def _missing(facts: list[str]) -> None:
    raise Unknown(*_filled(facts))


def add_months(day: date, months: int) -> date:
    """A day that the month lacks becomes its last: 29 February 2024 plus five years is the 28th."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def instant(moment: datetime, zone: str) -> datetime:
    if moment.tzinfo is None:
        moment = moment.replace(tzinfo=read_zone(zone))
        if moment.replace(fold=0).utcoffset() != moment.replace(fold=1).utcoffset():
            raise ValueError(
                f"the clocks of {zone} skip or repeat {moment:%Y-%m-%d %H:%M}; give its UTC offset"
            )
    return moment.astimezone(UTC)


def _local(result: Type, part: Callable[[datetime], Any]) -> list[Function]:
    return _one([INSTANT, TIMEZONE], result, lambda at, zone: part(at.astimezone(read_zone(zone))))


def hours_between(start: datetime, end: datetime) -> Decimal:
    return Decimal((end - start) // timedelta(microseconds=1)) / 3_600_000_000


def add_hours(start: datetime, hours: Number) -> datetime:
    return start + timedelta(microseconds=round(hours * 3_600_000_000))


def _one(parameters: list[Type], result: Any, apply: Callable[..., Any]) -> list[Function]:
    return [Function(parameters, result, apply)]


def _arithmetic(apply: Callable[[Any, Any], Any]) -> list[Function]:
    # Whole numbers go through Decimal too, which bounds their size.
    return [
        Function([INTEGER, INTEGER], _numeric, lambda a, b: _whole(apply(Decimal(a), b))),
        Function([NUMBER, NUMBER], NUMBER, apply),
    ]


def _numeric(*operands: Type) -> Type:
    return INTEGER if all(operand.kind == "integer" for operand in operands) else NUMBER


def _whole(number: Decimal) -> Number:
    return int(number) if number == int(number) else number


LIST, NUMBERS = list_of(ANYTHING), list_of(NUMBER)

FUNCTIONS: dict[str, list[Function]] = {
    "+": [
        *_arithmetic(operator.add),
        Function([DELIVERY_YEAR, INTEGER], DELIVERY_YEAR, operator.add),
        Function([TEXT, TEXT], TEXT, lambda a, b: _bounded(a + b)),
        Function([LIST, LIST], common, lambda a, b: _bounded(a + b)),
    ],
    "-": [
        *_arithmetic(operator.sub),
        Function([DELIVERY_YEAR, INTEGER], DELIVERY_YEAR, operator.sub),
        Function([DELIVERY_YEAR] * 2, INTEGER, lambda a, b: a.start_year - b.start_year),
        Function([NUMBER], _numeric, operator.neg),
    ],
    "*": _arithmetic(operator.mul),
    "/": _one([NUMBER, NUMBER], NUMBER, lambda a, b: Decimal(a) / b),
    "%": _one([INTEGER, INTEGER], INTEGER, operator.mod),
    "not": _one([BOOLEAN], BOOLEAN, operator.not_),
    "abs": _one([NUMBER], _numeric, abs),
    "round": _rounding(ROUND_HALF_UP),
    "round_down": _rounding(ROUND_FLOOR),
    "round_up": _rounding(ROUND_CEILING),
    "sum": _one([NUMBERS], lambda xs: _numeric(xs.item), lambda xs: sum(settled(xs))),
    "mean": _one([NUMBERS], NUMBER, lambda xs: Decimal(sum(_filled(xs))) / len(xs)),
    "min": _one([LIST], lambda xs: ordered(xs.item), lambda xs: min(_filled(xs))),
    "max": _one([LIST], lambda xs: ordered(xs.item), lambda xs: max(_filled(xs))),
    "percentile": _one([NUMBERS, NUMBER], NUMBER, percentile),
    "nearest_rank": _one([NUMBERS, NUMBER], NUMBER, nearest_rank),
    "interpolate": _one([NUMBERS, NUMBERS, NUMBER], NUMBER, interpolate),
    "any": _one([list_of(BOOLEAN)], BOOLEAN, partial(decided_by, True)),
    "all": _one([list_of(BOOLEAN)], BOOLEAN, partial(decided_by, False)),
    "len": [Function([LIST], INTEGER, len), Function([TEXT], INTEGER, len)],
    "sort": _one([LIST], lambda xs: _keyed(xs, xs), lambda xs: sorted(settled(xs))),
    "sort_by": _one([LIST, LIST], _keyed, sort_by),
    "group_by": _one([LIST, LIST], lambda xs, keys: list_of(_keyed(xs, keys)), group_by),
    "reverse": _one([LIST], common, lambda xs: xs[::-1]),
    "distinct": _one([LIST], _scalars, lambda xs: list(dict.fromkeys(settled(xs)))),
    "through": _one([INTEGER] * 2, list_of(INTEGER), lambda a, b: list(_bounded(range(a, b + 1)))),
    "known": _one([LIST], common, lambda xs: [x for x in xs if not isinstance(x, Unknown)]),
    "indexes": _one([LIST], list_of(INTEGER), lambda xs: list(range(len(xs)))),
    "missing": [
        Function([TEXT], ANYTHING, lambda fact: _missing([fact])),
        Function([list_of(TEXT)], ANYTHING, _missing),
    ],
    "join": _one([LIST, TEXT], TEXT, lambda xs, mark: _bounded(mark.join(map(spelled, xs)))),
    "trim": _one([TEXT], TEXT, str.strip),
    "words": _one([TEXT], TEXT, lambda name: name.replace("_", " ")),
    "date": _one([INTEGER] * 3, DATE, date),
    "add_days": _one([DATE, INTEGER], DATE, lambda day, days: day + timedelta(days=days)),
    "add_months": _one([DATE, INTEGER], DATE, add_months),
    "add_years": _one([DATE, INTEGER], DATE, lambda day, years: add_months(day, 12 * years)),
    "days_between": _one([DATE, DATE], INTEGER, lambda start, end: (end - start).days),
    "delivery_year_of": _one([DATE], DELIVERY_YEAR, DeliveryYear.containing),
    "delivery_year_starting": _one([INTEGER], DELIVERY_YEAR, DeliveryYear),
    "clock": _one([INTEGER, INTEGER], CLOCK, time),
    "instant": [
        Function([LOCAL_TIME, TIMEZONE], INSTANT, instant),
        Function(
            [DATE, CLOCK, TIMEZONE],
            INSTANT,
            lambda day, clock, zone: instant(datetime.combine(day, clock), zone),
        ),
    ],
    "local_date": _local(DATE, datetime.date),
    "local_clock": _local(CLOCK, datetime.time),
    "local_hour": _local(INTEGER, operator.attrgetter("hour")),
    "local_month": _local(INTEGER, operator.attrgetter("month")),
    "hours_between": _one([INSTANT, INSTANT], NUMBER, hours_between),
    "add_hours": _one([INSTANT, NUMBER], INSTANT, add_hours),
}

ATTRIBUTES = {
    "date": {"year": INTEGER, "month": INTEGER, "day": INTEGER},
    "clock": {"hour": INTEGER, "minute": INTEGER},
    "delivery_year": {"start_year": INTEGER, "first_day": DATE, "last_day": DATE},
}
