"""The Delta allocation of Portfolio UCAP among classes (RAA Schedule 9.1, section D)."""

import numpy as np

from simulation.arrays import Floats

_NEGLIGIBLE = 1e-3


def allocate(portfolio_mw: Floats, first_in_mw: Floats, last_in_mw: Floats) -> Floats:
    """Class UCAPs that sum to the portfolio's.

    Classes run along the first axis, and replicates along the last. The interactions of the
    classes can cancel, which would leave nothing to divide by; the portfolio is then shared in
    proportion to first-in values.
    """
    interaction_mw = first_in_mw - last_in_mw
    total_first_mw = first_in_mw.sum(axis=0)
    if not interactions_cancel(portfolio_mw, first_in_mw, last_in_mw):
        shares = interaction_mw / interaction_mw.sum(axis=0)
    elif total_first_mw[0] > 0:
        shares = first_in_mw / total_first_mw
    else:
        shares = np.full_like(first_in_mw, 1 / len(first_in_mw))
    class_mw: Floats = first_in_mw - shares * (total_first_mw - portfolio_mw)
    return class_mw


def interactions_cancel(portfolio_mw: Floats, first_in_mw: Floats, last_in_mw: Floats) -> bool:
    return bool(abs((first_in_mw - last_in_mw)[:, 0].sum()) <= _NEGLIGIBLE * abs(portfolio_mw[0]))
