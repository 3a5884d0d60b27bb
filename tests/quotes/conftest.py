import pytest

from tests.quotes.desk import signed_in


@pytest.fixture
def seller(db):
    return signed_in("Sales")


@pytest.fixture
def manager(db):
    return signed_in("Sales manager")
