"""Which characters a PDF can show. One that no font has prints as a blank or a box."""

import subprocess
import unicodedata
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from django.conf import settings
from django.utils.translation import gettext as _
from fontTools.ttLib import TTFont

_MOST_SHOWN = 12


@cache
def _own() -> frozenset[int]:
    with TTFont(Path(settings.STATICFILES_DIRS[0]) / "fonts/Inter-Regular.ttf", lazy=True) as font:
        return frozenset(font.getBestCmap() or ())


@cache
def _installed() -> list[range]:
    """What the system's fonts cover, from which Pango takes any character that Inter lacks."""
    try:
        command = ["fc-list", "--format", "%{charset} "]
        listed = subprocess.run(command, capture_output=True, text=True, timeout=30, check=True)
    except (OSError, subprocess.SubprocessError):
        return []
    spans = (span.split("-") for span in set(listed.stdout.split()))
    return [range(int(span[0], 16), int(span[-1], 16) + 1) for span in spans]


def unprintable(texts: Iterable[str]) -> str:
    """Each such character once."""
    return "".join(
        character
        for character in dict.fromkeys("".join(texts))
        if not character.isascii()
        and unicodedata.category(character)[0] not in "CZ"
        and ord(character) not in _own()
        and not any(ord(character) in span for span in _installed())
    )


def warnings(texts: Iterable[str]) -> list[str]:
    if not (missing := unprintable(texts)):
        return []
    message = _(
        "No font on this server can print “%(characters)s”, so the PDF would have gaps. "
        "Use Latin letters, or have the fonts installed."
    )
    return [message % {"characters": missing[:_MOST_SHOWN] + "…" * (len(missing) > _MOST_SHOWN)}]
