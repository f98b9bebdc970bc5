"""An engineer releases a design."""

import hashlib
from decimal import Decimal

import pytest

from catalog.models import Article, CatalogVersion, Profile, Rating
from drives.desk.designing import designs
from drives.desk.inbox.inquiries import Outdated
from drives.desk.mail import outbox
from drives.desk.models import Mail
from drives.desk.releasing import releases
from drives.reports import pdf
from drives.site.models import SiteSettings
from tests.desk.steps import (
    DRIVE,
    LAYOUT,
    inquire,
    pdf_text,
    release,
    released,
    saved,
    sheet_path,
    stored_files,
    text_of,
)

pytestmark = pytest.mark.django_db


def change_ratings(power_kw=lambda old: old * 1.1):
    for rating in Rating.objects.filter(profile__slug="omega-hp-8m", rpm__range=(2000, 3500)):
        Rating.objects.filter(pk=rating.pk).update(power_kw=power_kw(rating.power_kw))
    CatalogVersion.bump()


def test_a_release_freezes_a_numbered_sheet_and_tells_the_customer(
    client, desk, inquiry, design, mailoutbox
):
    SiteSettings(results_for_engineers_only=True).save()
    design = saved(desk, design=design.reference, version=1)
    revision = released(desk, design)
    assert (revision.version, revision.number, revision.released_by) == (2, 1, "Test Engineer")
    content = client.get(sheet_path(inquiry, revision)).getvalue()
    assert hashlib.sha256(content).hexdigest() == revision.pdf_sha256
    text = pdf_text(content)
    for words in (f"{design} · Revision 1", "Test Engineer", "Müller Fördertechnik", "415.22"):
        assert words in text
    assert "Preliminary" not in text
    assert f"Reference {design} Revision" in " ".join(text.split()), "whole in the title block"

    assert "answered" in text_of(client.get(inquiry.private_path))
    outbox.send_due()
    assert "revision 1, is released" in mailoutbox[-1].subject
    assert inquiry.token in mailoutbox[-1].body


def test_a_release_may_be_the_short_sheet(client, desk, inquiry, design):
    revision = released(desk, design, short="on")
    text = pdf_text(client.get(sheet_path(inquiry, revision)).getvalue())
    assert f"{design} · Revision 1" in text and "Page 1 of 1" in text


def test_a_layout_is_released_like_any_design(client, desk):
    inquiry = inquire(client, power_kw=5, driver_rpm=1450)
    revision = released(desk, saved(desk, LAYOUT, inquiry=inquiry.reference), language="de")
    assert revision.kind == "layout"
    assert "Auslegungsblatt" in pdf_text(client.get(sheet_path(inquiry, revision)).getvalue())
    assert b"ENTITIES" in client.get(sheet_path(inquiry, revision, "dxf")).content
    assert revision.answer["designation"] in text_of(client.get(inquiry.private_path))


def test_a_design_with_no_inquiry_is_released_without_a_mail(desk):
    design = saved(desk)
    assert "Preliminary" in pdf_text(desk.get(f"/desk/designs/{design}/1.pdf").content)
    released(desk, design)
    assert "Released by" in pdf_text(desk.get(f"/desk/designs/{design}/1.pdf").getvalue())
    assert not Mail.objects.exists()


def test_a_drive_with_an_error_cannot_be_released(desk):
    design = saved(desk, DRIVE | {"power_kw": 60})
    assert "Release the design" not in desk.get(design.get_absolute_url()).text
    response = release(desk, design)
    assert response.status_code == 409
    assert "A drive with an error cannot be released" in text_of(response)
    assert design.newest().number is None
    assert not stored_files()


def test_each_warning_must_be_acknowledged(desk):
    design = saved(
        desk,
        DRIVE | {"exposure": ["oil"], "power_kw": 1},
    )
    warnings = [one["message"] for one in design.newest().findings("warning")]
    assert len(warnings) >= 2
    for index in range(len(warnings)):
        response = release(desk, design, **{f"warning_{index}": ""})
        assert response.status_code == 422
        assert design.newest().number is None
    assert released(desk, design).acknowledged == warnings


def test_a_change_is_a_new_revision(client, desk, inquiry, design):
    first = released(desk, design)
    before = client.get(sheet_path(inquiry, first)).getvalue()
    design = saved(desk, DRIVE | {"belt_width_mm": 50}, design=design.reference, version=1)
    assert released(desk, design).number == 2
    assert "superseded Revision 1" in text_of(client.get(inquiry.private_path))
    assert client.get(sheet_path(inquiry, first)).getvalue() == before
    with pytest.raises(TypeError):
        first.save()


def test_a_released_revision_outlives_its_catalogue_rows(
    client, desk, inquiry, design, monkeypatch
):
    revision = released(desk, design)

    def seen():
        page = desk.get(design.get_absolute_url()).text
        files = [client.get(sheet_path(inquiry, revision, s)).getvalue() for s in ("pdf", "csv")]
        return [page.partition("<article")[2].partition("</article>")[0], *files]

    before = seen()
    assert "415.22" in before[0]
    change_ratings(lambda old: old / 2)
    Profile.objects.filter(slug="omega-hp-8m").update(name="Renamed", retired=True)
    Article.objects.create(designation=design.designation, article_number="NEW-1", price=1)
    assert not designs.calculated(revision.request)["ok"]

    # The sheet comes from the store: nothing is rendered.
    monkeypatch.delattr(pdf, "from_html")
    assert seen() == before
    assert design.newest().answer == revision.answer


def test_a_draft_that_the_catalogue_has_overtaken_is_calculated_again_first(desk, design):
    CatalogVersion.bump()
    assert "Release the design" in desk.get(design.get_absolute_url()).text
    change_ratings()
    assert "Calculate again" in desk.get(design.get_absolute_url()).text
    assert release(desk, design).status_code == 409
    assert released(desk, saved(desk, design=design.reference, version=1)).number == 1


@pytest.mark.parametrize("prices", [False, True])
def test_prices_reach_the_customer_only_if_released_with_them(client, desk, inquiry, prices):
    belt = designs.calculated(DRIVE)["parts"][0]["designation"]
    Article.objects.create(designation=belt, price=Decimal("731.45"), stock=9876)
    design = saved(desk, inquiry=inquiry.reference)
    assert "731.45" in desk.get(design.get_absolute_url()).text
    revision = released(desk, design, prices="on" * prices)
    sheet, table = (client.get(sheet_path(inquiry, revision, s)).getvalue() for s in ("pdf", "csv"))
    for text in (pdf_text(sheet), table.decode("utf-16")):
        assert ("731.45" in text) == prices
        assert "9876" not in text
    assert "731.45" not in text_of(client.get(inquiry.private_path))


def test_an_old_price_is_not_released(desk, design):
    Article.objects.create(designation=design.newest().answer["parts"][0]["designation"], price=5)
    assert release(desk, design, prices="on").status_code == 409
    assert release(desk, design).status_code == 302


def test_a_second_click_releases_once_and_a_colleague_is_told(desk, colleague, inquiry, design):
    assert [release(desk, design).status_code for _click in range(2)] == [302, 302]
    assert release(colleague, design).status_code == 409
    assert inquiry.events.filter(kind="released").count() == 1
    assert Mail.objects.count() == len(stored_files()) == 2


def test_a_version_that_a_colleague_has_replaced_is_not_released(desk, colleague, engineer, design):
    opened = design.newest()
    saved(colleague, DRIVE | {"belt_width_mm": 50}, design=design.reference, version=1)
    assert "has been saved again since" in text_of(release(desk, design))
    # The same if the colleague saves while the sheet is being made.
    with pytest.raises(Outdated):
        releases.release(opened, engineer, "en", False)
    assert not design.revisions.exclude(number=None).exists()
    assert len(stored_files()) == 1


def test_without_a_file_store_nothing_is_released(desk, design, unwritable):
    unwritable()
    assert release(desk, design).status_code == 503
    assert design.newest().number is None
    assert Mail.objects.count() == 1


def test_rendering_is_limited_but_a_stored_sheet_is_not(client, desk, inquiry, design, settings):
    settings.RATE_LIMITS["pdf"] = 1
    revision = released(desk, design)
    assert [client.get(sheet_path(inquiry, revision)).status_code for _ in range(2)] == [200, 200]
    assert release(desk, saved(desk)).status_code == 429
