"""A reader who types a page's commands: their files, their records and their shell."""

import json
import re
import shlex
import shutil
from pathlib import Path

import pandas as pd
from openpyxl import load_workbook

from tests.app.fleet import battery, ok, register, wind
from tests.app.studies.folders import day, hourly, plant, write
from tests.app.study_builder.running import aucap
from tests.app.web.operations import operations_of

FIRST_DAY = "2022-12-20"
DAYS = 10


def write_files():
    """Each file and folder that the pages name, in the current folder."""
    units = [plant(f"C{n}", "steam", 20, fuel="coal", cir_mw=20) for n in range(10)]
    dates = pd.date_range(FIRST_DAY, periods=DAYS).date
    outages = [
        {"resource": f"C{n}", "start": f"{date} 06:00", "end": f"{date} 20:00"}
        | {"unavailable_mw": 10 + n}
        for n, date in enumerate(dates)
    ]
    load = hourly(FIRST_DAY, load_mw=day(100, {8: 170, 18: 180}) * DAYS)
    weather = pd.DataFrame({"date": dates, "bin": "all"})
    settings = {"method": "marginal", "draws": 200, "increment_mw": 1, "load_error": 0.05}
    for name in ("my-study", "last-year", "this-year"):
        write(Path(name), units, load, settings, outages=outages, weather=weather)
    shutil.make_archive("study", "zip", "my-study")
    shutil.copytree("my-study", ".", dirs_exist_ok=True)
    for download in ("hrl_load_metered.csv", "PJME_hourly.csv"):
        load.to_csv(download, index=False)
    hourly(FIRST_DAY, output_mw=day(30) * DAYS).to_csv("output.csv", index=False)


def fill_in(template):
    row = {"id": "NEW", "provider": "Example Power", "technology": "nuclear"}
    row |= {"capability_mw": 9, "cir_mw": 9}
    book = load_workbook(template)
    for header in book.active[1]:
        book.active.cell(2, header.column, row.get(header.value))
    book.save(template)


class Reader:
    def __init__(self, planner, admin):
        self._client = planner
        write_files()
        aucap("accredit", "my-study")
        register(planner, wind("WIND-1"), battery("BATTERY-1"))
        output = {"file": ("output.csv", Path("output.csv").read_bytes())}
        ok(planner.post("/v1/resources/WIND-1/hourly-output", files=output))
        operations = {str(each): each for each in operations_of(planner.app.openapi())}
        test = ok(operations["POST /v1/capability-tests"].send(planner))
        key = ok(operations["POST /v1/keys"].send(admin))
        # What a reader would put in place of the pages' own ids and placeholders.
        self._own = {
            "$KEY": planner.headers["authorization"].removeprefix("Bearer "),
            "$URL": "",
            "http://127.0.0.1:8000": "",
            "FOLDER": "my-study",
            "capability-tests/41": f"capability-tests/{test['id']}",
            "keys revoke 7": f"keys revoke {key['id']}",
        }

    def follows(self, lines):
        """In a new shell, which forgets its variables afterwards."""
        own = dict(self._own)
        for line in lines:
            print(line)  # the last one printed is the one that failed
            self._types(re.sub(r" \[[^]]*\]", "", line), own)

    def _types(self, line, own):
        for written, meant in own.items():
            line = line.replace(written, meant)
        if assigned := re.fullmatch(r"(\w+)=\$\((.*)\)", line):
            own[f"${assigned[1]}"] = self._run(assigned[2]).strip()
            return
        command, _, file = line.partition(" > ")
        printed = self._run(command)
        if file:
            Path(file).write_text(printed, encoding="utf-8")
        if command.startswith("aucap import template resources "):
            fill_in(command.split()[-1])

    def _run(self, command):
        program, *arguments = shlex.split(command)
        return self._curl(arguments) if program == "curl" else aucap(*arguments).stdout

    def _curl(self, arguments):
        headers, form, body, words = {}, [], None, iter(arguments)
        for word in words:
            if word == "-H":
                headers.update([next(words).split(": ")])
            elif word == "--json":
                body = json.loads(next(words))
            elif word == "-F":
                form.append(_form_field(*next(words).split("=", 1)))
            else:
                assert word.startswith("/"), f"this stand-in for curl does not know {word}"
                url = word
        assert "Authorization" in headers
        method = "POST" if form or body else "GET"
        return ok(self._client.request(method, url, headers=headers, files=form, json=body))


def _form_field(name, value):
    if value.startswith("@"):
        return name, (value[1:], Path(value[1:]).read_bytes())
    return name, (None, value)
