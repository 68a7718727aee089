"""What a study finds. Ratings are fractions, and risk is per year."""

from dataclasses import dataclass, field
from datetime import date

from simulation.arrays import Dates, Flags, Floats, Ints


@dataclass(frozen=True)
class Estimate:
    mean: float
    stderr: float
    """From sampling alone. It says nothing of doubt about the inputs."""
    deviations: tuple[float, ...] = field(default=(), compare=False, repr=False)
    """By group of years, with `stderr` as their norm. Studies that share a seed share their
    groups, so the error of a difference is the norm of the difference of these."""


@dataclass(frozen=True, kw_only=True)
class ClassResult:
    nameplate_mw: float
    """As deployed in the system."""
    rating: Estimate | None
    """None for a class whose members are rated one by one (listed by the average method only).
    For a combination class under the average method: the limited duration component's rating."""
    ucap_mw: Estimate | None = None
    """This and the next two: the average method only."""
    first_in_mw: float | None = None
    last_in_mw: float | None = None


@dataclass(frozen=True, kw_only=True)
class ComponentResult:
    """One component of a combination under the average method."""

    rating: Estimate | None
    """None for an unlimited component."""
    performance_adjustment: float
    """From the peak hours for a variable component, else 1 − EFORd."""


@dataclass(frozen=True, kw_only=True)
class ResourceResult:
    elcc_class: str
    performance_adjustment: float | None = None
    """None where none applies: a resource-specific ELCC under the marginal method (forced
    outages are then inside `specific_rating`), or a combination with `components`."""
    specific_rating: Estimate | None = None
    """Resource-specific ELCC as a fraction of `nameplate_mw`, where the class has no rating."""
    marginal_elcc: Estimate | None = None
    """The marginal method's value of one more MW of this very resource."""
    components: tuple[ComponentResult, ...] = ()
    """In the order of `Resource.components`."""


@dataclass(frozen=True, eq=False)
class RiskTable:
    """Each array sums to the study's figure. A loss day counts in its first short hour."""

    lole_days: Floats
    lolh: Floats
    eue_mwh: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class Risk:
    by_month_and_hour: RiskTable
    """`[12, 24]`, January first."""
    by_history_day: RiskTable
    history_dates: Dates
    by_load_year: RiskTable
    load_year_names: tuple[str, ...]


@dataclass(frozen=True, eq=False, kw_only=True)
class LossYears:
    """The simulated years that lose load, one element each."""

    load_year: Ints
    """An index into `Risk.load_year_names`."""
    draw: Ints
    eue_mwh: Floats


@dataclass(frozen=True)
class PeakHour:
    day: date
    hour_beginning: int
    load_mw: float


@dataclass(frozen=True, eq=False, kw_only=True)
class StudyResult:
    simulated_years: int
    is_random: bool
    """False where every draw is the same, so that the figures are exact."""
    load_scale: float
    solved_peak_mw: float
    lole_days: Estimate
    lolh: Estimate
    eue_mwh: Estimate
    risk: Risk
    loss_years: LossYears
    classes: dict[str, ClassResult] = field(default_factory=dict)
    resources: dict[str, ResourceResult] = field(default_factory=dict)
    """Every resource that has a class. Empty for `adequacy`."""
    portfolio_ucap_mw: Estimate | None = None
    gross_peak_hours: tuple[PeakHour, ...] = ()
    """The hours of the average method's performance adjustment, highest first."""
    net_peak_hours: tuple[PeakHour, ...] = ()
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class YearTrace:
    """One simulated year. Hourly arrays are `[days, 24]`; resources with no class are under ''."""

    dates: Dates
    history_dates: Dates
    """The history day that each day drew."""
    load_mw: Floats
    thermal_mw: Floats
    """Stand-alone generators that are not variable, after forced and planned outages."""
    thermal_installed_mw: float
    ambient_derate_mw: Floats
    winter_peak_outage_mw: Floats
    output_mw: dict[str, Floats]
    """By class, all that is not thermal or demand response. Charging is negative."""
    hybrid_generation_mw: dict[str, Floats]
    """By class, what the generators of combinations could make."""
    stored_mwh: dict[str, Floats]
    """By class, at the end of the hour."""
    demand_response_mw: Floats
    margin_before_demand_response_mw: Floats
    margin_mw: Floats
    """Supply as dispatched, less load and charging."""
    loss: Flags
