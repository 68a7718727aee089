import pytest

from tests.app.reports.results import rated


@pytest.fixture(scope="session")
def marginal(tmp_path_factory):
    return rated(tmp_path_factory.mktemp("marginal"), method="marginal", increment_mw=1)


@pytest.fixture(scope="session")
def average(tmp_path_factory):
    return rated(tmp_path_factory.mktemp("average"), method="average", rulebook="schedule-9.1")
