import os
from contextlib import ExitStack

import pytest

from tests.operations.sites import empty_site


@pytest.fixture
def new_site(tmp_path):
    """Makes empty installations, on the kind of database that the other tests run on."""
    with ExitStack() as stack:

        def make(name, **variables):
            server_url = os.environ.get("DATABASE_URL", "")
            return stack.enter_context(empty_site(tmp_path / name, server_url, **variables))

        yield make
