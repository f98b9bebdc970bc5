import pytest

from tests.desk import steps as desk_steps
from tests.desk.conftest import colleague, desk, typeset, unlimited, unwritable
from tests.sales import steps

__all__ = ["colleague", "desk", "typeset", "unlimited", "unwritable"]


@pytest.fixture
def prices(db):
    steps.load_prices()


@pytest.fixture
def inquiry(client, desk, prices):
    """For three of the OMEGA handbook's example drive, released."""
    inquiry = desk_steps.inquire(client, **desk_steps.DUTY, **steps.ADDRESS)
    inquiry.positions.update(name="Spinning frame", quantity=3)
    desk_steps.released(desk, desk_steps.saved(desk, inquiry=inquiry.reference))
    inquiry.refresh_from_db()
    return inquiry


@pytest.fixture
def offer(desk, inquiry):
    return steps.drafted(desk, inquiry)


@pytest.fixture
def sent(desk, offer):
    return steps.sent(desk, offer)


@pytest.fixture
def customer(desk, inquiry):
    return steps.filed(desk, inquiry)
