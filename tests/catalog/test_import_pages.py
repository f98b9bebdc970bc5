"""The admin, and imports through their pages."""

import errno
from datetime import timedelta
from uuid import uuid4

import pytest
from django.apps import apps
from django.contrib import admin
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import InMemoryUploadedFile, SimpleUploadedFile
from django.forms import model_to_dict
from django.utils import timezone

from catalog import progress
from catalog.admin import PROFILE_GROUPS
from catalog.forms import PriceForm
from catalog.imports.ranges import plan_range
from catalog.models import (
    Article,
    CatalogVersion,
    ColumnDecision,
    HouseRule,
    Profile,
    Pulley,
    Rating,
    RowDecision,
    Series,
    Upload,
)
from catalog.spreadsheets import Limits
from tests.catalog.workbooks import invented_range, opened, xlsx

PRICES = b"Designation;Price\n36-8M-30;12,50\n"


@pytest.fixture
def owner(client, manager):
    client.force_login(manager)
    return client


def upload(client, data=PRICES, kind="prices", unknown="refuse"):
    fields = {"file": SimpleUploadedFile("list", data), "currency": "CHF", "unknown": unknown}
    posted = {f"{kind}-{name}": value for name, value in fields.items()}
    return client.post("/catalog/manage/", posted | {"kind": kind}, follow=True)


def apply(client, preview):
    version = preview.context["upload"].catalog_version
    posted = {"version": version, "stamp": preview.context["stamp"]}
    return client.post(preview.request["PATH_INFO"], posted, follow=True)


def edit(client, row, **changes):
    url = f"/admin/catalog/{row._meta.model_name}/{row.pk}/change/"
    values = model_to_dict(row) | changes
    return client.post(url, {k: v for k, v in values.items() if v is not None and v is not False})


def test_prices_are_previewed_and_applied_once(owner):
    preview = upload(owner)
    assert "12.50 CHF" in preview.text
    assert not Article.objects.exists()
    assert "The file is imported" in apply(owner, preview).text
    Article.objects.update(price=99)
    apply(owner, preview)
    assert Article.objects.get().price == 99


def test_a_range_is_imported_and_gets_its_page(owner):
    assert (
        "The file is imported" in apply(owner, upload(owner, xlsx(invented_range()), "range")).text
    )
    assert "TEST 1200 10T 25" in owner.get("/catalog/test-10x/").text
    assert "TEST 10T" in owner.get("/catalog/diagrams/").text
    book = opened(owner.get("/catalog/manage/ranges/test.xlsx").content)
    assert book["Profiles"]["A2"].value == "test-10x"


def test_a_preview_that_is_out_of_date_is_shown_anew(owner):
    preview = upload(owner)
    Article.objects.create(designation="36-8M-30", price=7)
    for _same_page_again in range(2):
        again = apply(owner, preview)
        assert "the catalogue has changed" in again.text
        assert "<del>7.00 EUR</del>" in again.text
    assert Article.objects.get().price == 7
    apply(owner, again)
    assert Article.objects.get().price == 12.5


def test_a_file_with_a_bad_row_cannot_be_applied(owner):
    preview = upload(owner, PRICES + b"<i>x</i>;1\n")
    assert "&lt;i&gt;x" in preview.text
    assert "Nothing was imported" in apply(owner, preview).text
    assert not Article.objects.exists()


def test_too_large_a_file_is_not_even_stored(owner, monkeypatch):
    monkeypatch.setattr(PriceForm, "limits", Limits(max_bytes=10))
    assert "The file is larger" in upload(owner).text
    assert not Upload.objects.exists()


def test_old_uploads_go_with_their_files(owner):
    old = upload(owner).context["upload"]
    Upload.objects.update(created_at=timezone.now() - timedelta(days=2))
    new = upload(owner).context["upload"]
    assert Upload.objects.get() == new
    assert not default_storage.exists(old.file.name)


def test_who_may_import_and_export(client, engineer, manager, django_user_model):
    client.force_login(manager)
    preview = upload(client)
    client.logout()
    for url in ["/catalog/manage/", "/catalog/manage/prices.xlsx", preview.request["PATH_INFO"]]:
        assert client.get(url).url.startswith("/accounts/login/")
    client.force_login(django_user_model.objects.create_user("visitor"))
    for url in ["/catalog/manage/", "/catalog/manage/prices.xlsx", "/catalog/manage/range.xlsx"]:
        assert client.get(url).status_code == 403
    client.force_login(engineer)
    assert 'type="file"' not in client.get("/catalog/manage/").text
    assert client.get("/catalog/manage/prices.xlsx").status_code == 200
    assert (upload(client).status_code, apply(client, preview).status_code) == (403, 404)


def test_progress_is_read_from_the_storage(owner, monkeypatch):
    monkeypatch.setattr(progress, "EVERY_SECONDS", 0)
    url = f"/catalog/manage/progress/{(token := uuid4())}/"
    with progress.reporting(token) as report:
        report(1, 4)
        report(3, 4)
        assert owner.get(url).json() == {"share": 0.75}
    assert owner.get(url).json() == {"share": None}


def test_every_table_can_be_listed_and_saved_but_not_deleted(owner):
    tables = [m for m in apps.get_app_config("catalog").get_models() if admin.site.is_registered(m)]
    assert len(tables) == 26
    for model in set(tables) - {ColumnDecision, RowDecision, Article}:
        url, row = f"/admin/catalog/{model._meta.model_name}/", model.objects.first()
        assert "Import and export" in owner.get(url, {"q": "8"}).text
        assert owner.get(f"{url}add/").status_code == (403 if model is HouseRule else 200)
        assert edit(owner, row).status_code == 302, model
        assert owner.get(f"{url}{row.pk}/delete/").status_code == 403


def test_an_edit_is_checked_like_an_import(owner):
    version = CatalogVersion.current()
    pulley = Pulley.objects.get(designation="36-8M-30")
    cell = Rating.objects.get(profile__slug="omega-hp-8m", rpm=2850, size=38)
    assert "suggest 91.61 to 91.73" in edit(owner, pulley, pitch_diameter_mm=19.67).text
    assert "is 210.4 kW" in edit(owner, cell, power_kw=210.4).text
    assert (Rating.objects.get(pk=cell.pk).power_kw, CatalogVersion.current()) == (21.04, version)
    edit(owner, pulley, mass_kg=2.1)
    assert Pulley.objects.values_list("mass_kg", "shipped").get(pk=pulley.pk) == (2.1, False)
    assert CatalogVersion.current() != version


@pytest.mark.parametrize(
    ("model", "field", "actions"),
    [(Pulley, "retired", ["retire", "restore"]), (Series, "active", ["switch_off", "switch_on"])],
)
def test_actions_make_a_new_version(owner, model, field, actions):
    row = model.objects.first()
    for action in actions:
        before, version = getattr(row, field), CatalogVersion.current()
        posted = {"action": action, "_selected_action": row.pk}
        owner.post(f"/admin/catalog/{model._meta.model_name}/", posted)
        row.refresh_from_db()
        assert (getattr(row, field), row.shipped) == (not before, False)
        assert CatalogVersion.current() != version


def test_an_article_is_unique_in_any_spelling_and_never_free(owner):
    def add(**values):
        return owner.post("/admin/catalog/article/add/", {"currency": "€", **values})

    assert "above zero" in add(designation="36-8M-30", price=0).text
    add(designation="36-8M-30", price="12.5")
    assert "another spelling" in add(designation="36 8m 30").text
    assert Article.objects.get().currency == "EUR"


def test_a_changed_column_is_previewed_before_it_is_applied(owner):
    Article.objects.create(designation="36-8M-30", price=1, currency="CHF")
    preview = upload(owner, b"Designation;Price;Tarif\n36-8M-30;1,10;9,90\n")
    url, version = preview.request["PATH_INFO"], preview.context["upload"].catalog_version
    again = owner.post(url, {"version": version, "column:!C1": "price"}, follow=True)
    assert "The price moves by a factor of 9.9." in again.text
    # The first page is still open in another tab.
    assert "The columns were changed" in apply(owner, preview).text
    assert Article.objects.get().price == 1
    owner.post(url, {"version": version, "stamp": again.context["stamp"]})
    assert str(Article.objects.get().price) == "9.90"


def test_the_profile_form_has_each_field_in_one_group():
    grouped = [name for *_group, names in PROFILE_GROUPS for name in names.split()]
    assert sorted([*grouped, "id"]) == sorted(field.name for field in Profile._meta.fields)


def test_the_admin_reads_a_decimal_comma(client, manager):
    client.force_login(manager)
    entries = {"designation": "36-8M-30", "price": "99,50", "cost": "1.204,10", "currency": "EUR"}
    client.post("/admin/catalog/article/add/", entries)
    assert list(map(str, Article.objects.values_list("price", "cost").get())) == [
        "99.50",
        "1204.10",
    ]


def test_no_row_blocks_a_list_and_a_choice_is_remembered(owner):
    data = b"Designation;Make;Price\n960 8M 20;Gates;9\n36-8M-30;;free\nChain;;3\n"
    preview = upload(owner, data, unknown="keep")
    assert "“free” is not a number" in preview.text
    [row], url = preview.context["open_rows"], preview.request["PATH_INFO"]
    again = owner.post(url, {f"row:{row.id}": "part:960 8M 20"}, follow=True)
    assert not Article.objects.exists()
    assert "The file is imported" in apply(owner, again).text
    apply(owner, upload(owner, data.replace(b";9", b";10"), unknown="keep"))
    assert sorted(Article.objects.values_list("key", "price")) == [("960 8 M 20", 10), ("CHAIN", 3)]
    decision = RowDecision.objects.get()
    assert "960 8M 20 · Gates" in owner.get("/admin/catalog/rowdecision/").text
    owner.post(f"/admin/catalog/rowdecision/{decision.pk}/delete/", {"post": "yes"})
    assert not RowDecision.objects.exists()


def test_a_full_disk_is_named_and_leaves_no_file(owner, monkeypatch, settings):
    def chunks(self, chunk_size=None):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(InMemoryUploadedFile, "chunks", chunks)
    response = upload(owner)
    assert (response.status_code, "disk is full" in response.text) == (503, True)
    assert not Upload.objects.exists()
    assert not [path for path in settings.MEDIA_ROOT.rglob("*") if path.is_file()]


def test_the_admin_reads_a_designation_as_the_import_does(owner):
    def add(designation, **values):
        entries = {"designation": designation, "currency": "EUR", **values}
        return owner.post("/admin/catalog/article/add/", entries, follow=True).text

    assert "Read as 960 8M 20" in add("Zahnriemen HTD 960-8M-20", article_number="7")
    assert "several parts" in add("960 8M")
    assert "7 also belongs to: 960 8M 20" in add("960 8M 20", make="Gates", article_number="7")
    assert list(Article.objects.values_list("separate", flat=True)) == [False, True]
    found = owner.get("/admin/catalog/article/", {"q": "8M-960-20"}).context["cl"]
    assert found.result_count == 2


def test_a_range_that_would_overwrite_another_series_is_flagged(db):
    def renamed(cell):
        return {"test": "copy"}.get(cell, cell)

    first = plan_range(xlsx(invented_range()))
    assert not any(change.warning for change in first.changes)
    first.apply()
    copy = {
        name: [list(map(renamed, row)) for row in rows] for name, rows in invented_range().items()
    }
    [warning] = {change.warning for change in plan_range(xlsx(copy)).changes} - {""}
    assert warning.startswith("This overwrites TEST 10T of the series")
