from dataclasses import astuple

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from simulation.outage_records.eford import Downtime, downtime, eford
from simulation.outage_records.events import Event, State, hourly_losses, spells

FORCED, SCHEDULED = State.FORCED_OUTAGE, State.SCHEDULED_OUTAGE
DERATE, PLANNED_DERATE = State.FORCED_DERATE, State.SCHEDULED_DERATE


@pytest.mark.parametrize(
    ("events", "forced", "scheduled"),
    [
        pytest.param([Event(FORCED, 0.75, 2.5)], [0.25, 1, 0.5, 0], 0, id="parts of hours"),
        pytest.param([Event(FORCED, -5, 1), Event(FORCED, 3, 9)], [1, 0, 0, 1], 0, id="edges"),
        pytest.param([Event(State.RESERVE_SHUTDOWN, 0, 4)], 0, 0, id="reserve is available"),
        pytest.param(
            [Event(DERATE, 0, 4, 0.7), Event(SCHEDULED, 1, 2), Event(FORCED, 2, 3)],
            [0.3, 0, 1, 0.3],
            [0, 1, 0, 0],
            id="an outage hides a derate",
        ),
        pytest.param(
            [Event(SCHEDULED, 0, 2), Event(FORCED, 1, 3)],
            [0, 0, 1, 0],
            [1, 1, 0, 0],
            id="the earlier outage holds",
        ),
        pytest.param(
            [Event(PLANNED_DERATE, 0, 2, 0.8), Event(DERATE, 1, 3, 0.5)],
            [0, 0.3, 0.3, 0],
            [0.2, 0.2, 0, 0],
            id="derates add",
        ),
        pytest.param(
            [Event(PLANNED_DERATE, 0, 2, 0.8), Event(DERATE, 1, 3, 0.5, dominant=True)],
            [0, 0.5, 0.5, 0],
            [0.2, 0, 0, 0],
            id="a dominant derate hides the others",
        ),
        pytest.param(
            [Event(DERATE, 0, 2, 0.5), Event(DERATE, 1, 3, 0.9)],
            [0.5, 0.5, 0.1, 0],
            0,
            id="a hidden derate shows when the larger ends",
        ),
        pytest.param(
            [Event(DERATE, 0, 2, 0.1), Event(DERATE, 1, 3, 0.1)],
            [0.9, 0.9, 0.9, 0],
            0,
            id="a derate to the same level outlasts the first",
        ),
        pytest.param(
            [Event(DERATE, 0, 2, 0.3), Event(DERATE, 1, 3, 0.3)],
            [0.7, 0.7, 0.7, 0],
            0,
            id="rounding does not make it a derate of nothing",
        ),
        pytest.param(
            [Event(SCHEDULED, 0, 4), Event(State.UNFILED, 2, 4)],
            [0, 0, 1, 1],
            [1, 1, 0, 0],
            id="unfiled time is forced whatever is on record",
        ),
    ],
)
def test_hourly_losses(events, forced, scheduled):
    losses = hourly_losses(spells(events), 4)
    assert losses.forced == pytest.approx(forced)
    assert losses.scheduled == pytest.approx(scheduled)


quarter_hours = st.integers(0, 40).map(lambda quarters: quarters / 4)
any_event = st.builds(
    lambda state, start, length, *rest: Event(state, start, start + length, *rest),
    st.sampled_from(State),
    quarter_hours,
    quarter_hours,
    st.floats(0, 1),
    st.booleans(),
)


@given(st.lists(any_event, max_size=8))
def test_no_more_than_the_unit_is_lost_whatever_the_order(events):
    losses = hourly_losses(spells(events), 20)
    assert (losses.forced + losses.scheduled + losses.inactive <= 1 + 1e-9).all()
    assert np.array_equal(astuple(losses), astuple(hourly_losses(spells(events[::-1]), 20)))
    down = downtime(spells(events), 0, 20)
    lost_hours = down.forced_outage_hours + down.equivalent_forced_derated_hours
    assert lost_hours == pytest.approx(losses.forced.sum())


def test_an_outage_cut_by_a_derate_is_one_outage():
    history = spells([Event(FORCED, 0, 10), Event(DERATE, 5, 14, 0.5), Event(FORCED, 30, 50)])
    assert downtime(history, 0, 40) == Downtime(2, 20, 2, 0, 0)


def rate(down, available_hours, service_hours, attempts=0, starts=0):
    return eford(
        down,
        available_hours=available_hours,
        service_hours=service_hours,
        attempted_starts=attempts,
        actual_starts=starts,
    )


def test_eford_of_a_peaker():
    # r = 50, T = 100 and D = 25, so f = 0.03 / 0.07; EFDHd = 60 × 1000 / 6000.
    wanted = 200 * 3 / 7
    assert rate(Downtime(4, 200, 60, 0, 0), 6000, 1000, 50, 40) == pytest.approx(
        (wanted + 10) / (1000 + wanted)
    )


def test_eford_of_a_unit_that_always_runs_is_its_plain_rate():
    assert rate(Downtime(2, 100, 50, 0, 0), 900, 900, 2, 2) == pytest.approx(0.15)


def test_a_unit_that_never_ran_has_no_rate_unless_it_was_forced_out():
    assert rate(Downtime(0, 0, 0, 0, 720), 720, 0) is None
    assert rate(Downtime(1, 720, 0, 0, 0), 0, 0) == 1
