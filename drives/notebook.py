"""The engine in a notebook or a script, with no server and nothing to set up.

    from drives.notebook import design
    found = design(power_kw=3, driver_rpm=1450, ratio=2, driven_machine="fan", center_mm=400)

Requests and answers are those of the commands. The catalogue is the one in `BELTWRIGHT_DATA_DIR`
or `DATABASE_URL`; an empty one gets the shipped ranges.
"""

import io
import os
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, TypeGuard, TypeVar

import django
from django.apps import apps
from django.core.management import call_command
from django.utils import translation

from drives.intake.invalid import Invalid

if TYPE_CHECKING:
    from drives.service.answers import Answer, Conversions, Designs
    from drives.service.identifying import Identified
    from drives.service.wanted_parts import WantedParts

__all__ = [
    "Invalid",
    "check_drive",
    "check_layout",
    "convert",
    "design",
    "identify",
    "read_parts",
    "save_sheet",
]

_Shape = TypeVar("_Shape")


def design(*, language: str = "en", prices: bool = False, **request: object) -> "Designs":
    """Every drive that does the job: `total`, `designs` and `near_misses`. May raise Invalid."""
    with _prepared(language):
        from drives import service

        return _valid(service.design(_plain(request), prices), service.answers.is_search)


def check_drive(*, language: str = "en", prices: bool = False, **request: object) -> "Answer":
    """One two-pulley drive under a duty. May raise Invalid."""
    with _prepared(language):
        from drives import service

        return _valid(service.check_drive(_plain(request), prices), service.answers.is_design)


def check_layout(*, language: str = "en", prices: bool = False, **request: object) -> "Answer":
    """A drive with idlers or more pulleys. May raise Invalid."""
    with _prepared(language):
        from drives import service

        return _valid(service.check_layout(_plain(request), prices), service.answers.is_design)


def convert(*, language: str = "en", prices: bool = False, **request: object) -> "Conversions":
    """What could replace a V-belt drive: `old` and `options`. May raise Invalid."""
    with _prepared(language):
        from drives import service

        return _valid(service.convert(_plain(request), prices), service.answers.is_conversion)


def identify(marking: str, *, language: str = "en", prices: bool = False) -> "Identified":
    """What a marking names, and the catalogue's parts in that size. May raise Invalid."""
    with _prepared(language):
        from drives.service import identifying

        return _valid(identifying.identify({"marking": marking}, prices), identifying.is_identified)


def read_parts(
    source: str | bytes | Path, *, language: str = "en", prices: bool = False
) -> "WantedParts":
    """A list of wanted parts, as its text, a file's content or its Path. May raise Invalid."""
    with _prepared(language):
        from drives.service import wanted_parts

        content = source.read_bytes() if isinstance(source, Path) else source
        return _valid(wanted_parts.read_parts(content, prices), wanted_parts.is_list)


def save_sheet(
    design: "Answer", path: str | Path, language: str = "en", short: bool = False
) -> None:
    """Write one design's sheet as a PDF. A `short` one is page 1, with the findings."""
    with _prepared(language):
        from drives.reports.sheet import Sheet

        Path(path).write_bytes(Sheet(design, short=short).pdf())


def _prepared(language: str) -> translation.override:
    """The service can be imported only once Django is set up."""
    _prepare()
    return translation.override(language)


def _valid(
    answer: Mapping[str, object], is_valid: Callable[[Mapping[str, object]], TypeGuard[_Shape]]
) -> _Shape:
    from drives.service.answers import errors_of

    if not is_valid(answer):
        raise Invalid(errors_of(answer))
    return answer


def _plain(value: object) -> object:
    """NumPy's and pandas' numbers and arrays as Python's own."""
    if isinstance(value, dict):
        return {key: _plain(one) for key, one in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(one) for one in value]
    return value.tolist() if hasattr(value, "tolist") else value


@cache
def _prepare() -> None:
    if apps.ready:
        return
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    # Jupyter runs cells inside an event loop, where Django would refuse every query.
    os.environ.setdefault("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
    django.setup()
    from drives.apps import translations_are_compiled
    from drives.service import snapshot

    warnings = translations_are_compiled()
    if warnings or not snapshot.is_ready():
        call_command("setup", stdout=io.StringIO())
