"""What the letter says of its sender, and whether it can be printed."""

import numpy as np
import pytest
from pypdfium2 import PdfDocument

from drives.desk.models import Inquiry
from drives.reports import fonts, pdf
from drives.sales.models import OfferSettings
from drives.site.models import SiteSettings
from tests.desk.steps import pdf_text, saved, text_of
from tests.sales.steps import editor, sender

pytestmark = pytest.mark.django_db
REGISTER = """Beispiel Antriebstechnik GmbH & Co. KG, Sitz Höxter
Amtsgericht Paderborn, Handelsregister HRA 12345
Komplementärin: Beispiel Verwaltungs-GmbH, HRB 54321
Geschäftsführung: Erste Geschäftsführerin, Zweiter Geschäftsführer
USt-IdNr. DE123456789"""
# Linear B: hardly any system has a font for it.
RARE = "\U00010000\U00010001"


def ink(content):
    """Of the first page, at 100 dots an inch."""
    with PdfDocument(content) as document:
        return np.asarray(document[0].render(100 / 72, grayscale=True).to_pil()) < 200


def test_a_full_foot_stays_on_the_paper(desk, offer, typeset):
    typeset()
    SiteSettings(company_name="Beispiel Antriebstechnik", address="Werkstraße 1\n" * 5).save()
    bank = "Sparkasse Paderborn-Detmold-Höxter\nIBAN DE00 1234 5678 9012 3456 78\n" * 2
    OfferSettings(pk=1, register=REGISTER, bank=bank, contact="Telefon 05271 0\n" * 5).save()
    letter = desk.get(f"{offer.get_absolute_url()}1.pdf").content
    assert "DE123456789" in pdf_text(letter)
    # No printer reaches the last 6 mm.
    assert not ink(letter)[-24:].any()


def test_sending_says_what_the_letterhead_lacks(desk, engineer, offer, settings):
    engineer.first_name = engineer.last_name = ""
    engineer.save()
    page = text_of(sender(desk, offer).response)
    assert "The letter lacks your company's name; your address; legal form" in page
    assert "would be signed “engineer”" in page and "Mail is not set up" in page
    SiteSettings(company_name="Beispiel", address="Werkstraße 1").save()
    assert "lacks legal form, seat" in text_of(sender(desk, offer).response)
    OfferSettings(pk=1, register=REGISTER).save()
    settings.EMAIL_HOST, settings.DEFAULT_FROM_EMAIL = "127.0.0.1", "sales@example.com"
    page = text_of(sender(desk, offer).response)
    assert "The letter lacks" not in page and "Mail is not set up" not in page


@pytest.mark.parametrize("pair", ["ŁŠ", "ЖЯ", "عج", "北京", "กข", "한국", RARE])
def test_just_the_characters_that_are_warned_of_are_missing_in_the_picture(pair, typeset):
    """Two characters that no font has look the same. The PDF's text has them all the same."""
    typeset()
    page = '<body style="font: 9pt Inter">{}</body>'
    first, second = (ink(pdf.from_html(page.format(character))) for character in pair)
    assert bool(fonts.unprintable([pair])) == np.array_equal(first, second)


def test_a_name_without_a_font_is_warned_of_before_sending_and_releasing(
    desk, inquiry, offer, monkeypatch
):
    monkeypatch.setattr(fonts, "_installed", list)
    assert "No font" not in text_of(sender(desk, offer).response)
    editor(desk, offer).type(company="北京 Łódź").save()
    Inquiry.objects.update(company="北京 Łódź")
    design = saved(desk, inquiry=inquiry.reference)
    release = f"{inquiry.get_absolute_url()}release/"
    for path in (f"{offer.get_absolute_url()}send/", design.get_absolute_url(), release):
        assert "No font on this server can print “北京”" in text_of(desk.get(path))


def test_the_senders_own_names_are_warned_of_too(desk, engineer, inquiry, offer, monkeypatch):
    monkeypatch.setattr(fonts, "_installed", list)
    engineer.last_name = "김"
    engineer.save()
    assert "can print “김”" in text_of(sender(desk, offer).response)
    paths = [saved(desk, inquiry=inquiry.reference).get_absolute_url()]
    paths.append(f"{inquiry.get_absolute_url()}release/")
    assert all("would be headed “Beltwright”" in text_of(desk.get(path)) for path in paths)
    SiteSettings(company_name="北京").save()
    for page in (text_of(desk.get(path)) for path in paths):
        assert "can print “김北京”" in page and "would be headed" not in page
