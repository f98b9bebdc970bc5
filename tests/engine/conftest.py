import pytest

from drives import snapshot


@pytest.fixture(autouse=True)
def catalogue(db, isolated):
    return snapshot.current()
