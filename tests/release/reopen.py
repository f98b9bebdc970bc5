"""Loads a data set into an empty site, updates it as an operator would, and uses it."""

import hashlib
import json
import sys
from pathlib import Path

from django.core import mail
from django.core.management import call_command
from django.test import Client

from tests.release import data_sets


def use(expected):
    from drives import service
    from drives.desk import outbox
    from drives.desk.models import Design
    from drives.sales import holding
    from drives.sales.models import Offer
    from drives.service import links
    from drives.site.models import ApiKey
    from tests.desk import steps

    customer, desk = Client(), Client()
    account = {"username": "engineer", "password": data_sets.PASSWORD}
    assert desk.post("/accounts/login/", account).url == "/desk/"
    assert ApiKey.owner_of(expected["api_key"]).username == "engineer"
    for path, wanted in expected["pages"].items():
        text = steps.text_of((desk if path.startswith("/desk/") else customer).get(path))
        assert not (lost := [words for words in wanted if words not in text]), (path, lost)
    outbox.send_due()
    for sent, words in zip(mail.outbox, expected["waiting_mail"], strict=True):
        assert words in sent.subject

    for offer in Offer.objects.all():
        assert not holding.faults(offer.current)
        copied = desk.post(
            offer.get_absolute_url(), {"action": "copy", "number": offer.current.number}
        )
        assert "This is a copy" in steps.text_of(desk.get(copied.url))

    drive, layout = (Design.objects.get(reference=one) for one in expected["designs"])
    assert service.check(drive.newest().request, True)["total_price"] == expected["total_price"]
    # The layout is for another duty than the drive, so it needs a position of its own.
    split = {"action": "split", "design": layout.reference}
    desk.post(steps.position_path(layout.position, "change/"), split)
    # Up to 1.1, a belt that is not as long as its path passed without a movable pulley.
    assert layout.newest().answer["ok"]
    movable = "movable_pulley" in layout.newest().request
    assert service.check(layout.newest().request)["ok"] == movable
    for design, number, change in ((drive, 2, {}), (layout, 1, {"movable_pulley": 2})):
        old = design.newest()
        for suffix in ("pdf", "csv", "dxf"):
            assert desk.get(f"/desk/designs/{design}/{old.version}.{suffix}").status_code == 200
        assert desk.get(links.edit_path(old.answer)).status_code == 200
        changed = steps.saved(
            desk, old.request | change, design=design.reference, version=old.version
        )
        assert steps.released(desk, changed).number == number
    assert steps.inquire(customer).reference > expected["inquiry"]

    for path, digest in expected["files"].items():
        assert hashlib.sha256(customer.get(path).getvalue()).hexdigest() == digest, path


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    data_sets.start(sys.argv[2])
    data_sets.load(folder)
    call_command("setup")
    use(json.loads((folder / "expected.json").read_text(encoding="utf-8")))
