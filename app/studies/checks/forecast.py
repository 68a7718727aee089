"""Whether a deployment forecast can be met by scaling the study's own resources."""

from app.files.faults import Faults, quoted
from app.studies.assembly.deployment import deployed_mw, forecast_years
from app.studies.fleet import Member, assess
from app.studies.study import Study


def check_forecast(study: Study, members: list[Member], faults: Faults) -> None:
    forecast, file = study.forecast, study.origin.file("forecast")
    if forecast is None:
        return
    own_year = str(study.settings.delivery_year)
    for row in forecast.index[forecast.duplicated(["delivery_year", "elcc_class"])]:
        faults.add(file, row, "this class is given twice for this year")
    for row in forecast.index[forecast["delivery_year"] < own_year]:
        faults.add(file, row, f"this year would be ignored, as it is before the study's {own_year}")
    for year, later in {own_year: study, **forecast_years(study)}.items():
        # A later year's rules may put a resource in another class.
        present = deployed_mw(members if later is study else assess(later, Faults()))
        classes = forecast["elcc_class"][forecast["delivery_year"] == year]
        for row in classes.index[[not present.get(name) for name in classes]]:
            cause = f"no resource that offers capacity is in the class {quoted(classes[row])} in "
            faults.add(file, row, f"{cause}{year}; add a planned one to give the class a shape")
