"""A refused request. It stands apart, so that a notebook can import it before Django is set up."""

from collections.abc import Iterable, Mapping


class Invalid(Exception):
    """A request that cannot be answered, with messages by field."""

    def __init__(self, errors: Mapping[str, list[str]], missing: Iterable[str] = ()) -> None:
        super().__init__(dict(errors))
        self.errors, self.missing = dict(errors), set(missing)
