"""`aucap rules`: read a rule, try it on some facts, run cases, or map the sources."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

import typer

import rules
from app import terminal
from app.errors import InvalidInputError
from app.rulebooks.source_map import write_map, years_of
from app.rulebooks.sources import CONTENTS, read_sources
from app.terminal import err, out
from rules import cases, documents
from rules.run import Branch

commands = terminal.group("rules", "Read, try and test the rules. Needs no database.")

RuleName = Annotated[str, typer.Argument(metavar="RULE", help="As `aucap rules list` names it.")]
Year = Annotated[
    str | None, typer.Option("--year", "--delivery-year", help="A delivery year, as 2026/27.")
]
BookId = Annotated[
    str | None, typer.Option("--rulebook", help="In place of the one that applies in the year.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def _book(year: str | None, rulebook: str | None) -> rules.Rulebook:
    if year is not None:
        return rules.rulebook_for(rules.DeliveryYear.parse(year), rulebook)
    if rulebook is not None:
        return rules.shipped_rulebook(rulebook)
    books = rules.shipped_rulebooks()
    return next(book for book in books if book.header.first_year and not book.header.last_year)


@commands.command("list")
def list_rules(year: Year = None, rulebook: BookId = None) -> None:
    """List the rulebooks, and the rules of the latest one or of the one chosen."""
    chosen = _book(year, rulebook)
    listed = chosen.rules
    for book in rules.shipped_rulebooks():
        out.print(f"{'*' if book is chosen else ' '} {book.id:17} {book.title}; {years_of(book)}")
    out.print(f"\nRules of {chosen.id}:")
    width = max(map(len, listed))
    for name, rule in listed.items():
        mark = "; not answered here" if rule.outside else ""
        out.print(f"  {name:{width}}  {rule.title} ({rule.citation}){mark}")


@commands.command()
def show(
    rule: RuleName, year: Year = None, rulebook: BookId = None, as_json: AsJson = False
) -> None:
    """Print a rule as a rulebook has it, with what it inherits."""
    described = _book(year, rulebook).describe(rule)
    out.print(_json(described) if as_json else "\n".join(_rule_lines(described)))


def _json(value: Any) -> str:
    return json.dumps(value, indent=2, ensure_ascii=False)


def _rule_lines(rule: dict[str, Any]) -> Iterator[str]:
    yield f"{rule['title']} ({rule['citation']}), in {rule['rulebook']}"
    yield from filter(None, [rule["outside"], rule["assume"]])
    sections = {
        "Inputs": _field_lines(rule["inputs"], "  "),
        "Checks": (line for row in rule["checks"] for line in _row_lines(row, "  ")),
        "Steps": (line for step in rule["steps"] for line in _row_lines(step, "  ")),
        "Outputs": _field_lines(rule["outputs"], "  "),
        "Constants": (
            line
            for name, editions in rule["constants"].items()
            for edition in editions
            for line in _row_lines(
                {**edition, "name": name, "value": _flat(edition["value"])}, "  "
            )
        ),
        "Contested readings": (
            f"  {name}: {r['text']} ({r['cite']})\n    ours: {r['ours']}\n    other: {r['other']}"
            for name, r in rule["readings"].items()
        ),
        "Calls": (f"  {name}" for name in rule["calls"]),
    }
    for title, section in sections.items():
        if lines := list(section):
            yield from ["", title, *lines]


def _field_lines(fields: list[dict[str, Any]], indent: str) -> Iterator[str]:
    for field in fields:
        item = field.get("item", field)
        kind = f"one of {', '.join(item['choices'])}" if "choices" in item else item["type"]
        default = f" = {_flat(field['default'])}" if "default" in field else ""
        note = f"  -- {field['note']}" if "note" in field else ""
        yield f"{indent}{field['name']}: {'list of ' * (item is not field)}{kind}{default}{note}"
        yield from _field_lines(item.get("fields", []), indent + "  ")


def _row_lines(row: dict[str, Any], indent: str) -> Iterator[str]:
    conditions = [f"{key} {row[key]}" for key in ("name", "from", "when") if row.get(key)]
    head = ", ".join(conditions).removeprefix("name ") or "otherwise"
    table = next((key for key in ("first", "table", "every", "reasons") if key in row), None)
    if table:
        body = f"({table})"
    else:
        key = next(key for key in ("value", "then", "refuse", "outside") if key in row)
        body = row[key] if key in ("value", "then") else f"{key}: {row[key]}"
    yield f"{indent}{head}: {body}{_source(row)}"
    if "assume" in row:
        yield f"{indent}    assuming: {row['assume']}"
    for inner in row[table] if table else ():
        yield from _row_lines(inner, indent + "  ")


def _source(entry: dict[str, Any]) -> str:
    secondary = "; secondary source" if entry.get("secondary") else ""
    return f"  [{entry['cite']}{secondary}]" if "cite" in entry else ""


def _flat(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


@commands.command("eval")
def evaluate(
    rule: RuleName,
    year: Annotated[str, typer.Option("--year", "--delivery-year", help="The year, as 2026/27.")],
    given: Annotated[
        list[str] | None,
        typer.Argument(metavar="[FACT=VALUE]...", help="Facts, as cir_mw=35. Values are YAML."),
    ] = None,
    file: Annotated[
        Path | None, typer.Option("--facts", help="A YAML or JSON file of facts.")
    ] = None,
    rulebook: BookId = None,
    readings: Annotated[
        list[str] | None, typer.Option("--other-reading", help="Switch this contested reading.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Apply a rule to some facts, and print the answer with its steps. Nothing is stored."""
    book = _book(year, rulebook)
    if unknown := set(readings or ()) - book.readings.keys():
        raise InvalidInputError(f"{book.id} has no contested reading {', '.join(sorted(unknown))}")
    facts = _facts(file, given or [])
    decision = book.evaluate(rule, facts, rules.DeliveryYear.parse(year), readings or ())
    answer = decision.to_json()
    out.print(_json({"rulebook": book.id} | answer) if as_json else "\n".join(_lines(answer)))


def _facts(file: Path | None, pairs: list[str]) -> dict[str, Any]:
    """Those on the command line replace those of the file."""
    entries = documents.read_document(str(file), cases.read_text(file)).entries if file else {}
    typed: dict[str, Any] = {}
    for pair in pairs:
        name, _, value = pair.partition("=")
        if not value.strip() or name in typed:
            raise InvalidInputError(f"Write each fact once, as name=value: {pair}")
        typed[name] = documents.read_document(name, value).plain()
    return {name: node.plain() for name, node in entries.items()} | typed


def _lines(answer: dict[str, Any]) -> Iterator[str]:
    yield from [answer["explanation"], ""]
    yield from (f"{name}: {_flat(value)}" for name, value in answer["outputs"].items())
    if answer["contested"]:
        yield f"\nAnother reading would change this: {', '.join(answer['contested'])}"
    yield "\nTrace"
    for entry in answer["trace"]:
        kind = "" if entry["kind"] == "step" else f" ({entry['kind']})"
        yield f"  {entry['rule']}: {entry['step']}{kind} = {_flat(entry['value'])}{_source(entry)}"
        for key in ("when", "formula", "bound_by", "note"):
            if key in entry:
                yield f"      {key.replace('_', ' ')}: {entry[key]}"


@commands.command("test")
def run_cases(
    paths: Annotated[list[Path], typer.Argument(help="YAML files of cases, or folders of them.")],
    coverage: Annotated[
        bool, typer.Option("--coverage", help="Also fail on any branch that no case reaches.")
    ] = False,
) -> None:
    """Run worked cases. Exits 1 if any fails."""
    found = [case for path in paths for case in cases.read_cases(path)]
    if not found:
        raise InvalidInputError(f"There are no cases in {', '.join(map(str, paths))}")
    reached: set[Branch] = set()
    failed = 0
    for case in found:
        if faults := cases.run_case(case, reached):
            failed += 1
            out.print(
                "\n    ".join([f"FAILED {case.file}, line {case.line}: {case.name}", *faults])
            )
    gaps = cases.unreached(rules.shipped_rulebooks(), reached) if coverage else []
    for gap in gaps:
        out.print(f"UNREACHED {gap.file}, line {gap.line}: {gap.label}")
    unreached = f"; branches not reached: {len(gaps)}" if coverage else ""
    out.print(f"{len(found) - failed} passed, {failed} failed{unreached}")
    if failed or gaps:
        raise typer.Exit(1)


@commands.command("map")
def map_sources(
    file: Annotated[Path, typer.Argument(help="Where the Markdown page goes.")],
    check: Annotated[bool, typer.Option("--check", help="Only fail if it is stale.")] = False,
) -> None:
    """Write the page that maps each section of PJM's documents to its rules."""
    sources = read_sources(CONTENTS.read_text(encoding="utf-8"))
    page = write_map(rules.shipped_rulebooks(), sources)
    if check:
        if not file.is_file() or cases.read_text(file).splitlines() != page.splitlines():
            err.print(f"{file} is stale: run 'aucap rules map {file}'")
            raise typer.Exit(1)
        return
    try:
        file.write_text(page, encoding="utf-8")
    except OSError as error:
        raise InvalidInputError(f"{file}: {error.strerror}") from None
