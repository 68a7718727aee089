"""Writes the four files as streams, by simulating a study's years again one at a time."""

import io
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import get_args

import numpy as np
from openpyxl import Workbook

from app.errors import InvalidInputError, NotFoundError
from app.files.drafts import scratch_beside
from app.posted_files import archives, replications
from app.posted_files.schemas import FileName
from app.studies.assembly.deployment import forecast_years
from app.studies.assembly.system import assemble
from app.studies.study import Study
from app.study_runs.zips import Member, zipped
from app.terminal import OnProgress
from rules import DeliveryYear
from simulation.arrays import Floats
from simulation.assessment import assess
from simulation.calibration import calibrate
from simulation.engine import Engine
from simulation.peak_hours import PeakHours
from simulation.replay import Replay


class NoSuchFileError(NotFoundError):
    pass


def in_year(study: Study, year: DeliveryYear | None) -> Study:
    """The study of its own year, or of a later one in its forecast."""
    years = {str(study.settings.delivery_year): study} | forecast_years(study)
    if year and str(year) not in years:
        raise NoSuchFileError(f"the study has no year {year}: it has {', '.join(years)}")
    return years[str(year)] if year else study


@dataclass(frozen=True)
class Case:
    """One delivery year of a study, at the load to which it was calibrated."""

    study: Study
    engine: Engine
    replay: Replay
    load_scale: float

    @classmethod
    def of(
        cls,
        study: Study,
        other_readings: Collection[str] = (),
        load_scale: float | None = None,
        on_progress: OnProgress | None = None,
    ) -> "Case":
        """Without `load_scale` it is found again."""
        system = assemble(study, other_readings).system
        engine = Engine(system, on_progress)
        if load_scale is None:
            is_as_given = study.settings.method == "adequacy"
            load_scale = 1.0 if is_as_given else calibrate(engine).load_scale
        return cls(study, engine, Replay(system, load_scale), load_scale)

    @property
    def titles(self) -> list[FileName]:
        """Only the average method judges output in the 200 peak hours."""
        is_average = self.study.settings.method == "average"
        return [title for title in get_args(FileName) if is_average or title != "200_CPX2"]

    @property
    def classes_without_a_column(self) -> list[str]:
        first_year = self.replay.trace(self.engine.load_years[0].name, 0)
        return replications.without_a_column(first_year.output_mw)

    def file_name(self, title: FileName) -> str:
        ending = "xlsx" if title == "200_CPX2" else "zip"
        return f"{title}_{self.study.settings.delivery_year.start_year}.{ending}"

    def content(self, title: FileName, most_replications: int) -> Iterator[bytes]:
        if title not in self.titles:
            raise NoSuchFileError(f"only a study by the average method has {title}")
        if title == "200_CPX2":
            return iter([self._peak_hours()])
        if title == "Replications_LOLE":
            return zipped(self._years_with_loss())
        hourly_mw = self.replay.load_mw if title == "Load_Scenarios" else self.replay.thermal_mw
        draws = min(self.study.settings.draws, most_replications)
        return zipped(self._scenarios(hourly_mw, draws))

    @cached_property
    def _stems(self) -> dict[str, str]:
        return archives.stems([year.name for year in self.engine.load_years])

    def _years_with_loss(self) -> Iterator[Member]:
        model = self.engine.new_cases().model(self.load_scale)
        lost = assess(self.engine, model, self.load_scale).loss_years()
        for index, draw in zip(lost.load_year.tolist(), lost.draw.tolist(), strict=True):
            name = self.engine.load_years[index].name
            table = replications.table_of(self.replay.trace(name, draw))
            yield f"{self._stems[name]}_{draw}.csv", archives.csv_chunks(table)

    def _scenarios(self, hourly_mw: Callable[[str, int], Floats], draws: int) -> Iterator[Member]:
        for done, year in enumerate(self.engine.load_years):
            self.engine.progress("Writing scenarios", done / len(self.engine.load_years))
            mw = np.empty((draws, *year.load_mw.shape), np.float32)
            for draw in range(draws):
                # Sums of outages can leave a trace below zero, which no reader should meet.
                mw[draw] = np.maximum(hourly_mw(year.name, draw), 0)
            yield f"{self._stems[year.name]}.csv", archives.csv_chunks(archives.by_replication(mw))

    def _peak_hours(self) -> bytes:
        peaks, book = PeakHours(self.engine), Workbook(write_only=True)
        for title, hours in (("Gross", peaks.gross), ("Net", peaks.net)):
            sheet = book.create_sheet(title)
            sheet.column_dimensions["A"].width = 12
            sheet.append(["Date", "Hour Beginning", f"{title} Load (MW)"])
            for hour in hours:
                sheet.append([hour.day, hour.hour_beginning, hour.load_mw])
        stream = io.BytesIO()
        book.save(stream)
        return stream.getvalue()


def write_files(case: Case, folder: Path, most_replications: int) -> list[Path]:
    """Each file appears whole, and none before all are written."""
    paths = {title: folder / case.file_name(title) for title in case.titles}
    for path in filter(Path.exists, paths.values()):
        raise InvalidInputError(f"{path} is in the way: remove it, or name another folder")
    folder.mkdir(parents=True, exist_ok=True)
    with scratch_beside(next(iter(paths.values()))) as scratch:
        for title in paths:
            case.engine.progress(f"Writing {title}", 0)
            with (scratch / title).open("wb") as draft:
                draft.writelines(case.content(title, most_replications))
        return [(scratch / title).rename(path) for title, path in paths.items()]
