import pytest


@pytest.fixture
def url(either_url):
    """Here `database` and `game` run on SQLite and then, if there is a server, on PostgreSQL."""
    return either_url
