import pytest

from tests.app.console.visits import sign_in


@pytest.fixture
def visitor(application, client_for, make_key):
    """`visitor("provider", "Example Power")` is signed in with such a key."""
    return lambda role, provider=None: sign_in(application, make_key(role, provider))[0]
