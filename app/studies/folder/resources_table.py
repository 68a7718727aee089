"""`resources` has a row for each component; rows that share an id are one resource."""

from collections import defaultdict
from pathlib import Path
from typing import Any, get_args

from app.files.columns import Column, columns_of
from app.files.faults import Faults, quoted
from app.files.options import ReadOptions
from app.files.tables import read_table
from app.resources.description import Component, Description, Technology

TECHNOLOGIES: tuple[str, ...] = get_args(Technology)
COLUMNS = [*columns_of(Description, exclude={"components"}), *columns_of(Component)]

Rows = dict[int, dict[str, Any]]


def read_resources(
    path: Path, faults: Faults, options: ReadOptions
) -> tuple[list[Description], dict[str, list[int]]]:
    """The sound resources in order of id, and the rows of every id, sound or not."""
    before = faults.count
    table = read_table(path, COLUMNS, faults, options)
    by_id: dict[str, Rows] = defaultdict(dict)
    for row, values in table.records():
        by_id[values["id"]][row] = values
    rows = {name: list(group) for name, group in by_id.items()}
    if faults.count > before:
        rows = _rows_of_every_id(path, options)
    elif not by_id:
        faults.add(table.file, None, "there are no resources")
    resources = []
    for name in sorted(by_id):
        # A resource that lost a row to a fault would be judged as something that it is not.
        is_whole = len(by_id[name]) == len(rows.get(name, ()))
        if is_whole and (built := resource_of(by_id[name], table.file, faults)):
            resource, rows[name] = built
            resources.append(resource)
    return resources, rows


def _rows_of_every_id(path: Path, options: ReadOptions) -> dict[str, list[int]]:
    rows = defaultdict(list)
    ids = read_table(path, [Column("id")], Faults(), options, others="ignore")
    for row, values in ids.records():
        rows[values["id"]].append(row)
    return dict(rows)


def resource_of(rows: Rows, file: str, faults: Faults) -> tuple[Description, list[int]] | None:
    before = faults.count
    components = {}
    for row, values in rows.items():
        own = {name: value for name, value in values.items() if name in Component.model_fields}
        if component := faults.validate(Component, own, file, row):
            components[row] = component
    shared = _shared(rows, file, faults)
    if faults.count > before:
        return None
    order = list(components)
    if len(order) > 1:
        order.sort(key=lambda row: components[row].model_dump_json())
        if len(set(components.values())) < len(order):
            cause = f"{shared['id']} has two rows that are alike; both count, as its components"
            faults.warn(file, max(order), cause)
    values = shared | {"components": [components[row] for row in order]}
    resource = faults.validate(Description, values, file, min(rows))
    return None if resource is None else (resource, order)


def _shared(rows: Rows, file: str, faults: Faults) -> dict[str, Any]:
    """The facts of the whole resource, each of which may stand in any of its rows."""
    shared: dict[str, Any] = {}
    first_rows: dict[str, int] = {}
    for row, values in rows.items():
        for name in sorted(values.keys() - Component.model_fields.keys()):
            first_rows.setdefault(name, row)
            if shared.setdefault(name, values[name]) != values[name]:
                cause = f"{values['id']}: {name} is {quoted(values[name])} here but "
                cause += f"{quoted(shared[name])} in row {first_rows[name]}; rows that share an id "
                faults.add(file, row, f"{cause}are one resource, and must agree on it")
    return shared


def resources_csv(resources: list[Description]) -> bytes:
    """The file that reads back as these resources."""
    from app.files.writers import csv_bytes  # loads openpyxl, which reading need not wait for

    rows = [dict(resource) | dict(part) for resource in resources for part in resource.components]
    headers = [c.name for c in COLUMNS if any(row[c.name] is not None for row in rows)]
    return csv_bytes(headers, ([row[name] for name in headers] for row in rows))
