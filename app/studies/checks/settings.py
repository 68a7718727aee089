"""Settings that contradict the rulebook, or that the study would not use."""

import rules
from app.files.faults import Faults
from app.studies.method import chain_of, method_of, suits
from app.studies.study import Study


def check_rulebook(study: Study, faults: Faults) -> bool:
    """Whether there is a rulebook to judge the resources by."""
    settings = study.settings
    try:
        chain = chain_of(settings)
    except (rules.UnknownRulebookError, rules.NoRulebookError) as error:
        faults.add(*study.origin.setting("rulebook"), str(error))
        return False
    book = chain.rulebook
    if not suits(chain, settings):
        own = method_of(chain)["method"]
        cause = f"the rulebook {book.id} rates by the {own} method, not the {settings.method}"
        faults.add(*study.origin.setting("method"), cause)
        return False
    if settings.rating_band and "rating_band" not in book.rules:
        cause = f"rating_band would be ignored: the rulebook {book.id} has no bands"
        faults.add(*study.origin.setting("rating_band"), cause)
    return True


def check_unused(study: Study, faults: Faults) -> None:
    """Those that any study may carry get a warning, so that one file serves every method."""
    settings, origin = study.settings, study.origin
    method = f"the method is {settings.method}"
    sampling = f"the sampling is {settings.sampling}"
    rates, is_marginal = settings.method != "adequacy", settings.method == "marginal"
    draws_days = settings.sampling == "weather_bins"
    has_bins = study.weather is not None and "bin" in study.weather
    makes_bins = draws_days and not has_bins
    why_no_bins = "the weather table gives the bins" if draws_days else sampling
    parts = [component for resource in study.resources for component in resource.components]
    has_demand = any(part.technology == "demand_response" for part in parts)
    has_reservoir = any(part.technology == "reservoir_hydro" for part in parts)
    for name, is_used, reason, report in (
        ("target_lole", rates, method, faults.warn),
        ("increment_mw", is_marginal, method, faults.warn),
        ("tie_benefit", is_marginal, method, faults.add),
        ("rating_band", rates, method, faults.add),
        ("winter_cap", settings.method != "average", method, faults.add),
        ("block_days", draws_days, sampling, faults.add),
        ("summer_months", makes_bins, why_no_bins, faults.add),
        ("least_bin_days", makes_bins, why_no_bins, faults.add),
        ("demand_response_windows", has_demand, "there is no demand response", faults.warn),
        ("exigent_storage", has_reservoir, "there is no reservoir", faults.warn),
    ):
        if not is_used and settings.is_changed(name):
            report(*origin.setting(name), f"{name} has no effect, as {reason}")
    if study.weather is not None and not draws_days:
        faults.warn(origin.file("weather"), None, f"this table has no effect, as {sampling}")
