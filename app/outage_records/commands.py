"""`aucap outages`: a study's `outages` table, from records or from rates."""

from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from app import terminal
from app.files.flags import with_read_options
from app.files.options import ReadOptions
from app.study_builder.commands import NewFolder

outages = terminal.group("outages", "Work out forced outages and EFORd. Needs no database.")


def _file(help: str) -> object:
    return typer.Option(help=help, exists=True, dir_okay=False, show_default=False)


def _month(which: str) -> object:
    help = f"As 2024-06. By default, the {which} that any unit filed."
    return typer.Option(help=help, formats=["%Y-%m"], metavar="MONTH")


Resources = Annotated[Path, _file("The resources table of a study.")]


@outages.command()
@with_read_options
def records(
    folder: NewFolder,
    resources: Resources,
    events: Annotated[Path, _file("GADS events.")],
    performance: Annotated[Path, _file("GADS performance: a row for each unit and month.")],
    options: ReadOptions,
    in_service: Annotated[Path | None, _file("The resource and date of each young unit.")] = None,
    first_month: Annotated[datetime | None, _month("first")] = None,
    last_month: Annotated[datetime | None, _month("last")] = None,
) -> None:
    """Turn GADS-style records into outages, hourly availability and EFORd."""
    from app.files.clocks import EASTERN
    from app.outage_records import printing
    from app.outage_records.schemas import Records
    from app.outage_records.service import recorded_outages
    from app.outage_records.units import units_of
    from app.study_builder.output import Output
    from app.study_builder.recipes import DataFile
    from app.study_builder.resources import read_descriptions

    output = Output(folder)
    files = Records(
        events=DataFile.at(events, options),
        performance=DataFile.at(performance, options),
        in_service=DataFile.at(in_service, options) if in_service else None,
    )
    units = units_of(read_descriptions(DataFile.at(resources, options), output.faults))
    span = first_month.date() if first_month else None, last_month.date() if last_month else None
    table, on_record = recorded_outages(files, units, span, options.timezone or EASTERN, output)
    if others := sorted(units.keys() - on_record):
        cause = f"{len(others):,} resource(s) have no records and are left out, first {others[0]}"
        output.faults.warn(resources.name, None, cause)
    output.tables["outages.csv"] = table
    output.write()
    printing.print_eford(output.tables["details/eford.csv"])
    output.show()


@outages.command()
@with_read_options
def model(
    folder: NewFolder,
    resources: Resources,
    rates: Annotated[Path, _file("Percent forced out, by temperature in °C and technology.")],
    weather: Annotated[Path, _file("Hourly temp_f, or a NOAA hourly download.")],
    options: ReadOptions,
    mean_repair_h: Annotated[
        int, typer.Option(min=1, max=8760, help="The mean length of an outage in steady weather.")
    ] = 48,
    seed: Annotated[int, typer.Option(min=0, help="The random seed.")] = 0,
) -> None:
    """Draw outages from rates that depend on temperature, for units that have no records."""
    from app.files.hourly import read_hourly
    from app.outage_records.rates import modelled_outages, needing_outages
    from app.outage_records.schemas import Rates
    from app.outage_records.units import units_of
    from app.study_builder.output import Output
    from app.study_builder.recipes import DataFile
    from app.study_builder.resources import read_descriptions
    from app.study_builder.weather import temperature

    output = Output(folder)
    described = read_descriptions(DataFile.at(resources, options), output.faults)
    units = needing_outages(units_of(described).values())
    if not units:
        output.faults.stop(resources.name, None, "no resource needs modelled outages")
    hourly = read_hourly(weather, [temperature("temp_f")], output.faults, options, others="ignore")
    source = Rates(file=rates, mean_repair_h=mean_repair_h)
    table = modelled_outages(units, source, hourly.frame["temp_f"], seed, output)
    output.tables["outages.csv"] = table
    output.write()
    output.show()
