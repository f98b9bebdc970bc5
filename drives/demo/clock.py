"""Lets the desk's steps happen in the past, so that history, letters and sheets have their days."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from unittest.mock import patch

from django.db.models import Model
from django.db.models.signals import pre_save
from django.utils import timezone

_real_now = timezone.now


class Clock:
    def __init__(self) -> None:
        self.moment = _real_now()

    def now(self) -> datetime:
        return self.moment

    def set(self, working_days_ago: int, hour: int, minute: int) -> None:
        day = timezone.localtime(_real_now())
        while working_days_ago:
            day -= timedelta(days=1)
            working_days_ago -= day.isoweekday() <= 5
        self.moment = day.replace(hour=hour, minute=minute)

    def set_minutes_ago(self, minutes: int) -> None:
        self.moment = _real_now() - timedelta(minutes=minutes)


@contextmanager
def turned_back() -> Iterator[Clock]:
    """For a process that does nothing else meanwhile."""
    clock = Clock()

    def date_new_row(instance: Model, **_signal: object) -> None:
        """A field's default holds on to the real clock."""
        for field in instance._meta.concrete_fields:
            if field.default is _real_now and getattr(instance, field.name) > clock.moment:
                setattr(instance, field.name, clock.moment)

    pre_save.connect(date_new_row)
    try:
        with patch.object(timezone, "now", clock.now):
            yield clock
    finally:
        pre_save.disconnect(date_new_row)
