"""Each analysis for a person at a terminal."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from functools import singledispatch

from app.analyses.schemas import (
    Accredited,
    Analysis,
    Attribution,
    Durations,
    Figure,
    Figures,
    Fragility,
    OwnElccs,
    Penetration,
    Share,
    WhatIf,
)
from app.studies.printing import NOT_PJM, estimate_text, print_table
from app.terminal import out

_SYSTEM = {
    "solved_peak_mw": "Solved peak, MW",
    "lole_days": "LOLE, days a year",
    "lolh": "LOLH, hours a year",
    "eue_mwh": "EUE, MWh a year",
}
_ACCREDITED = ["Class", "Nameplate, MW", "Rating, %", "Adjustment", "AUCAP, MW"]
_RISKIEST_DAYS = 10
_LEAST_SHARE = 0.005


def print_analysis(analysis: Analysis) -> None:
    _print_body(analysis)
    out.print("± is one standard error, from sampling alone.")
    out.print(NOT_PJM)
    for note in analysis.notes:
        out.print(f"Note: {note}")


def _text(figure: Figure | None, scale: float = 1) -> str:
    if figure is None:
        return ""
    if figure.stderr is None:
        return f"{figure.mean * scale:,.1f}"
    return estimate_text(figure.mean, figure.stderr, scale=scale)


def _number(value: Decimal | float | None, places: int = 1) -> str:
    return "" if value is None else f"{value:,.{places}f}"


def _cells(figures: Figures) -> dict[str, str]:
    return {
        **{f"{name}, %": _text(each, 100) for name, each in figures.ratings.items()},
        **{_SYSTEM[name]: _text(each) for name, each in figures.system.items()},
        **{f"AUCAP of {name}, MW": _text(each) for name, each in figures.aucap_mw.items()},
    }


def _print_columns(columns: Mapping[str, Figures]) -> None:
    cells = [_cells(figures) for figures in columns.values()]
    labels = dict.fromkeys(label for column in cells for label in column)
    print_table(["", *columns], ([label, *(c.get(label, "") for c in cells)] for label in labels))


def _accredited(found: Accredited) -> list[str]:
    return [
        found.elcc_class or "",
        _number(found.nameplate_mw),
        _text(found.rating, 100),
        _number(found.performance_adjustment, 4),
        _number(found.aucap_mw, 2),
    ]


@singledispatch
def _print_body(analysis: Analysis) -> None:
    raise TypeError(type(analysis))


@_print_body.register
def _own_elccs(found: OwnElccs) -> None:
    print_table(
        ["Resource", "Class", "Nameplate, MW", "Own ELCC, %", "By class, %", "AUCAP, MW"],
        (
            [
                name,
                own.elcc_class,
                _number(own.nameplate_mw),
                _text(own.marginal_elcc, 100),
                "" if own.class_based is None else _number(100 * own.class_based, 2),
                _number(own.aucap_mw, 2),
            ]
            for name, own in found.resources.items()
        ),
    )


@_print_body.register
def _attribution(found: Attribution) -> None:
    parts = {name.replace("_", " ").capitalize(): found.parts[name] for name in found.differing}
    _print_columns({"Before": found.before, "After": found.after, "Change": found.change, **parts})
    if same := [name.replace("_", " ") for name in found.parts if name not in found.differing]:
        out.print(f"The same in both: {', '.join(same)}.")
    if found.unmatched_classes:
        out.print(f"Not rated throughout, so not split: {', '.join(found.unmatched_classes)}.")


@_print_body.register
def _what_if(found: WhatIf) -> None:
    _print_columns(
        {"As it is": found.before, "As it would be": found.after, "Change": found.change}
    )
    if found.planned:
        rows = ([name, *_accredited(each)] for name, each in found.planned.items())
        print_table(["Planned", *_ACCREDITED], rows)


@_print_body.register
def _durations(found: Durations) -> None:
    print_table(
        ["Hours", *_ACCREDITED, "Gain, MW"],
        (
            [
                f"{option.duration_hours}{' (now)' if option.is_current else ''}",
                *_accredited(option.accredited),
                _text(option.gain_mw),
            ]
            for option in found.options
            if option.accredited
        ),
    )
    for option in found.options:
        if option.cause:
            out.print(f"At {option.duration_hours} hours: {option.cause}")
    if found.best_hours:
        out.print(f"{found.resource_id} has the most AUCAP in the {found.best_hours}-hour class.")


@_print_body.register
def _penetration(found: Penetration) -> None:
    out.print(f"{found.elcc_class}, of which the study holds {found.present_mw:,.0f} MW")
    print_table(
        ["Class, MW", "Rating, %", "Class's AUCAP, MW", _SYSTEM["solved_peak_mw"], ""],
        (
            [
                _number(point.total_mw, 0),
                _text(rating := point.figures.ratings.get(found.elcc_class), 100),
                _number(point.class_aucap_mw),
                _text(point.figures.system["solved_peak_mw"]),
                ("█" * round(20 * rating.mean if rating else 0)).ljust(20, "·"),
            ]
            for point in found.points
            if point.figures
        ),
    )
    for point in found.points:
        if point.cause:
            out.print(f"At {point.total_mw:,.0f} MW: {point.cause}")


@_print_body.register
def _fragility(found: Fragility) -> None:
    print_table(["Risk in", "LOLE, %", "EUE, %"], _risk_rows(found))
    years = [case for case in found.left_out if case.kind == "weather_year"]
    storms = [case for case in found.left_out if case.kind != "weather_year"]
    for case in storms:
        days = f"{case.first_day} to {case.last_day}"
        out.print(f"{case.name}: {days}, with {case.eue_share:.0%} of the unserved energy.")
    if columns := {f"Without\n{case.name}": case.figures for case in storms if case.figures}:
        _print_columns({"Whole": found.whole, **columns})
    _print_years(found, {case.name: case.figures for case in years if case.figures})
    for case in found.left_out:
        if case.cause:
            out.print(f"Without {case.name} there is no answer. {case.cause}")


def _risk_rows(found: Fragility) -> Iterator[list[str]]:
    shares: dict[str, Share] = {
        **found.by_season,
        **{f"the hour from {hour:02}:00": share for hour, share in enumerate(found.by_hour)},
        **{str(share.day): share for share in found.by_history_day[:_RISKIEST_DAYS]},
    }
    for name, share in shares.items():
        if name in found.by_season or max(share.lole, share.eue) >= _LEAST_SHARE:
            yield [name, _number(100 * share.lole), _number(100 * share.eue)]


def _print_years(found: Fragility, without: Mapping[str, Figures]) -> None:
    """A column for each year would be too wide, so each class shows its two extremes."""
    if not without:
        return
    rows = {year: _cells(each.model_copy(update={"ratings": {}})) for year, each in without.items()}
    labels = list(next(iter(rows.values())))
    print_table(
        ["Without", *labels],
        ([year, *(cells.get(label, "") for label in labels)] for year, cells in rows.items()),
    )
    if found.whole.ratings:
        headers = ["Class", "Rating, %", "Lowest, without", "Highest, without", "± over years"]
        print_table(headers, (_extremes(name, found, without) for name in found.whole.ratings))


def _extremes(name: str, found: Fragility, without: Mapping[str, Figures]) -> list[str]:
    ranked = sorted((each.ratings[name].mean, year) for year, each in without.items())
    stderr = found.weather_year_stderr.get(name)
    return [
        name,
        _text(found.whole.ratings[name], 100),
        *(f"{year}: {100 * rating:5.1f}" for rating, year in (ranked[0], ranked[-1])),
        "" if stderr is None else _number(100 * stderr),
    ]
