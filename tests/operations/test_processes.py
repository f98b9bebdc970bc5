"""What a process is spared, at its start and in deep calls."""

import gettext
import io
import os
import resource

import pytest
from django.core.management import call_command

from drives.site.call_stack import with_room
from tests.operations.sites import Site


@pytest.mark.django_db
def test_setup_compiles_a_translation_only_when_it_has_changed(settings, tmp_path):
    source = tmp_path / "de/LC_MESSAGES/django.po"
    source.parent.mkdir(parents=True)
    compiled, settings.LOCALE_PATHS = source.with_suffix(".mo"), [tmp_path]

    def set_up():
        call_command("setup", stdout=io.StringIO())
        return gettext.GNUTranslations(io.BytesIO(compiled.read_bytes())).gettext("belt")

    source.write_text('msgid "belt"\nmsgstr "Gurt"\n')
    assert set_up() == "Gurt"
    first = compiled.stat().st_ino
    assert (set_up(), compiled.stat().st_ino) == ("Gurt", first)
    # An unpacked archive can bring a new file with an old date.
    source.write_text('msgid "belt"\nmsgstr "Riemen"\n')
    os.utime(source, (1e9, 1e9))
    assert set_up() == "Riemen"


def test_a_process_loads_weasyprint_only_to_typeset(tmp_path):
    code = """
import sys
import config.urls
from drives.reports import pdf
result = ["weasyprint" in sys.modules, pdf.from_html("<p>Sheet</p>")[:4].decode()]
"""
    (temporary := tmp_path / "temporary").mkdir()
    assert Site(tmp_path, TMPDIR=temporary).python(code) == [False, "%PDF"]
    assert not list(temporary.iterdir())


def test_calls_at_any_depth_need_no_memory_from_the_system():
    """Counted in page faults, of which Python 3.11 alone has one for each call at some depths."""

    def descend(depth):
        for _call in range(500):
            (lambda: None)()
        return depth and descend(depth - 1)

    before = resource.getrusage(resource.RUSAGE_SELF).ru_minflt
    with_room(descend, 700)
    assert resource.getrusage(resource.RUSAGE_SELF).ru_minflt - before < 250
