"""A customer's words reach no other customer, and go when the customer is erased."""

import io
import json

import pytest
from django.apps import apps
from django.core import serializers
from django.core.management import call_command
from django.db import models
from django.test import Client

from drives.desk import erasure
from drives.desk.designing import designs, own_words
from drives.desk.models import Inquiry, Position, Revision
from drives.intake import fields
from drives.intake.entries import Entries
from drives.intake.fields import Field
from drives.intake.layout_fields import LAYOUT, PULLEY
from tests.desk import steps

pytestmark = pytest.mark.django_db
EVERY_FIELD = fields.ALL | LAYOUT


def takes_text(field):
    """Found out by trying, and not by the rule under test."""
    return Entries({"it": "Secret 1"}, {"it": field}).values == {"it": "Secret 1"}


def texts():
    return [name for name, field in EVERY_FIELD.items() if takes_text(field)]


def stored():
    rows = [row for model in apps.all_models["desk"].values() for row in model.objects.all()]
    return json.loads(serializers.serialize("json", rows))


def test_every_text_field_is_the_customers_own_and_no_other_field_is():
    assert {"project", "remarks", "exposure_details"} <= set(texts())
    assert list(own_words.own(dict.fromkeys(EVERY_FIELD))) == texts()


def test_a_field_that_is_added_later_or_unknown_is_the_customers_own(monkeypatch):
    monkeypatch.setitem(fields.ALL, "site", Field("Site"))
    monkeypatch.setitem(PULLEY, "label", Field("Label"))
    request = {"site": "x", "gone": "x", "power_kw": 3, "pulleys": [{"label": "x", "teeth": 20}]}
    assert own_words.shared(request) == {"power_kw": 3, "pulleys": [{"teeth": 20}]}


@pytest.mark.parametrize("wanted", [steps.DRIVE, steps.LAYOUT], ids=["drive", "layout"])
@pytest.mark.parametrize("into_an_inquiry", [True, False])
def test_a_copy_carries_no_text(desk, inquiry, wanted, into_an_inquiry):
    secrets = {name: "Secret" for name in texts() if name in fields.DUTY}
    first = steps.saved(desk, wanted | secrets, inquiry=inquiry.reference, title="Secret")
    target = steps.inquire(Client(), company="Other").reference if into_an_inquiry else ""
    page = desk.post(f"/desk/designs/{first}/1/copy/", {"inquiry": target}, follow=True)
    assert "Secret" not in page.text
    assert "Secret" not in json.dumps(page.context["revision"].answer)


def test_erasure_reaches_what_an_earlier_copy_took_along(desk, engineer, inquiry):
    wanted = steps.DRIVE | {"exposure_details": "Secret acid"}
    first = steps.saved(desk, wanted, inquiry=inquiry.reference)
    other = steps.inquire(Client(), company="Other", email="other@example.com")
    copy = designs.copy(first.newest(), other, engineer, "as in 1.0", same_customer=True)
    sheet = steps.released(desk, copy)
    call_command("erase_customer", inquiry.email, "--yes", stdout=(said := io.StringIO()))
    assert "Secret" not in str(stored())
    assert f"The released PDF of {sheet} stays" in said.getvalue()
    assert Revision.objects.get().request == steps.DRIVE


def test_erasure_covers_positions_corrections_messages_and_withdrawals(client, desk):
    contact = dict.fromkeys(["company", "contact_name", "phone", "city", "description"], "Secret")
    inquiry = steps.enter(desk, **contact, **steps.DUTY, email="secret@example.com", part="Secret")
    drive, part = inquiry.positions.all()
    steps.correct(desk, drive, name="Secret", remarks="Secret")
    steps.correct(desk, part, name="Secret")
    desk.post(
        f"{inquiry.get_absolute_url()}contact/", {"company": "Secret 2", "email": "s@x.example"}
    )
    steps.act(desk, inquiry, "message", "Secret", files=[steps.sketch("Secret.png")])
    steps.design_all(desk, inquiry)
    assert steps.release_together(desk, inquiry, cover="Secret").status_code == 302
    steps.withdraw(desk, Revision.objects.get(), "Secret")
    Position.objects.update(doubts="Secret")
    assert len(steps.stored_files()) == 3

    call_command("erase_customer", "SECRET@example.com", "--yes", stdout=io.StringIO())
    assert not [row for row in stored() if "secret" in str(row).lower()]
    assert not steps.stored_files()
    assert inquiry.positions.first().request == steps.DUTY
    assert "Personal data erased" in steps.text_of(desk.get(inquiry.get_absolute_url()))
    for rest in ("contact/", "positions/1/", "release/"):
        assert desk.get(inquiry.get_absolute_url() + rest).status_code == 404


def test_every_column_of_text_is_emptied_unless_it_is_declared(inquiry):
    filled = {
        model: [
            field.name
            for field in model._meta.concrete_fields
            if isinstance(field, models.CharField | models.TextField)
            and field.name not in erasure.IMPERSONAL[model]
        ]
        for model in (Inquiry, Position)
    }
    for model, names in filled.items():
        model.objects.update(**dict.fromkeys(names, "Secret"))
    erasure.erase_inquiry(inquiry)
    assert "secret" not in str(stored()).lower()
