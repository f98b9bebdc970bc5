"""Plays a customer and an engineer on an empty site, and keeps the result as a data set."""

import hashlib
import json
import os
import sys
import tempfile

from django.core.management import call_command
from django.test import Client

from tests.release import data_sets, names


def sell(customer, desk):
    """From a call to an accepted offer, past a withdrawal. Returns its pages and its files."""
    from tests.desk import steps
    from tests.sales import steps as sales

    fan = {"power_kw": 22, "driver_rpm": 1470, "driven_machine": "fan", "hours_per_day": 16}
    belts = {"profile": "sk-spa", "belt_length_mm": 2240, "belt_count": 4}
    belts |= {"driver_diameter_mm": 180, "driven_diameter_mm": 250}
    inquiry = steps.enter(desk, contact_name="Test Caller", **sales.ADDRESS, **fan, ratio=1.39)
    steps.correct(desk, inquiry.positions.get(), name="Exhaust fan", quantity=2)
    design = steps.saved(desk, fan | belts, inquiry=inquiry.reference)
    steps.withdraw(desk, withdrawn := steps.released(desk, design), "The motor is larger.")
    stronger = fan | belts | {"belt_count": 5}
    again = steps.saved(desk, stronger, design=design.reference, version=withdrawn.version)
    steps.released(desk, again)
    steps.add_position(desk, inquiry, designation="TB 2012-28", quantity=3)
    steps.act(desk, inquiry, "message", "Delivery takes two weeks.")

    record = sales.filed(desk, inquiry)
    sales.record(desk, record).type("customer", discount_pct="7,5").save()
    offer = sales.drafted(desk, inquiry)
    draft = sales.editor(desk, offer).row(-1, designation="Fitting", quantity="1,5")
    draft.entries |= {name: "41,15" for name in draft.entries if name.endswith("-unit_price")}
    draft.type(freight="24,90").save()
    first = sales.sent(desk, offer)
    sales.revised(desk, offer).type(freight="").save()
    second = sales.sent(desk, offer)
    assert sales.accept(customer, second, "PO-77").status_code == 302
    pages = {
        inquiry.private_path: ["Exhaust fan", "The motor is larger.", "two weeks", "PO-77"],
        inquiry.get_absolute_url(): ["TB 2012-28", record.number, offer.reference],
        record.get_absolute_url(): ["Test Caller", "7.5", offer.reference, design.reference],
        offer.get_absolute_url(): ["accepted", "Fitting", "41.15", "PO-77"],
    }
    files = {sales.download(one): one.pdf_sha256 for one in (first, second)}
    return pages, files | {steps.sheet_path(inquiry, withdrawn): withdrawn.pdf_sha256}


def offer_a_list(desk):
    """From a pasted list to an offer for export, with an alternative. Returns as `sell` does."""
    from drives.sales.models import Offer
    from tests.desk import part_lists
    from tests.sales import steps as sales

    part_lists.stock_articles()
    text = "4711000 4x SPB 2360\n12,5 m 32 AT10 Meterware\n3x Megadyne XPA 1250\n2x 390 H 100"
    form = part_lists.PartForm(desk, part_lists.NEW)
    form = form.press(None, company="List Works", list=text, **sales.ADDRESS)
    form.choose(3, "Gates Quad-Power").press("offer")
    offer = Offer.objects.latest("pk")
    sales.editor(desk, offer).row(3, role="alternative").type(tax_case="export").save()
    sent = sales.sent(desk, offer)
    words = ["Your no. 4711000", "in place of the make Megadyne", "156.25", "Alternative"]
    return {offer.get_absolute_url(): words}, {sales.download(sent): sent.pdf_sha256}


def design_for_an_inverter(desk):
    """A ribbed belt over a speed range. Returns its page."""
    from tests.desk import steps

    fan = {"power_kw": 4, "driver_rpm": 1450, "driver_rpm_min": 725, "driven_machine": "fan"}
    belt = {"profile": "ribbed-pl", "belt_length_mm": 1943, "belt_count": 8}
    design = steps.saved(desk, fan | belt | {"driver_diameter_mm": 112, "driven_diameter_mm": 224})
    return {design.get_absolute_url(): ["8 PL 1943", "725"]}


def play():
    """Returns what must be seen on opening the site again."""
    from django.contrib.auth.models import Group, User

    from catalog.models import Article
    from drives import service
    from drives.desk.mail import outbox
    from drives.desk.models import Attachment
    from drives.site.models import ApiKey, SiteSettings
    from tests.desk import steps

    SiteSettings(company_name="Example Drives", sheet_footer="Our terms apply.").save()
    user = User.objects.create_user(
        "engineer", "", data_sets.PASSWORD, first_name="Test", last_name="Engineer"
    )
    user.groups.add(Group.objects.get(name="Engineers"))
    key = ApiKey(user=user, name="ERP")
    api_key = key.generate()
    key.save()
    for number, part in enumerate(service.check_drive(steps.DRIVE)["parts"], 1):
        price = f"{10 * number}.25"
        Article(designation=part["designation"], article_number=f"N-{number}", price=price).save()

    customer, desk = Client(), Client()
    desk.force_login(user)
    inquiry = steps.inquire(customer, **steps.DUTY, purpose="series", files=[steps.sketch()])
    steps.act(desk, inquiry, "note", "Called them.")
    steps.act(desk, inquiry, "question", "Which shafts?")
    customer.post(inquiry.private_path, {"text": "42 mm."})
    layout = steps.saved(desk, steps.LAYOUT, inquiry=inquiry.reference, title="With an idler")
    drive = steps.saved(desk, inquiry=inquiry.reference)
    pages, files = sell(Client(), desk)
    list_pages, list_files = offer_a_list(desk)
    pages |= list_pages | design_for_an_inverter(desk)
    files |= list_files
    outbox.send_due()
    revision = steps.released(desk, drive, prices="on")
    total, path_mm = revision.answer["total_price"], layout.newest().answer["path_length_mm"]

    return {
        "api_key": api_key,
        "inquiry": inquiry.reference,
        "designs": [drive.reference, layout.reference],
        "total_price": total,
        "waiting_mail": ["revision 1, is released"],
        "files": {
            f"{inquiry.private_path}files/{Attachment.objects.get().pk}/": hashlib.sha256(
                steps.picture()
            ).hexdigest(),
            steps.sheet_path(inquiry, revision): revision.pdf_sha256,
            **files,
        },
        "pages": {
            inquiry.private_path: [inquiry.company, "Which shafts?", "42 mm.", drive.designation],
            "/desk/?q=mueller": [inquiry.reference, "answered"],
            inquiry.get_absolute_url(): ["Called them.", "sketch.png", "2850", "With an idler"],
            drive.get_absolute_url(): ["Test Engineer", "415.22", "N-1", total["amount"]],
            layout.get_absolute_url(): [layout.designation, f"{path_mm:.2f}"],
            **pages,
        },
    }


if __name__ == "__main__":
    target = data_sets.FOLDER / sys.argv[1]
    target.mkdir()
    os.environ.pop("DATABASE_URL", None)
    with tempfile.TemporaryDirectory() as data_dir:
        data_sets.start(data_dir)
        call_command("setup")
        expected = json.dumps(play(), indent=2, ensure_ascii=False)
        (target / "expected.json").write_text(expected + "\n", encoding="utf-8")
        data_sets.dump(target)
    modules = names.public_names(data_sets.FOLDER.parents[1]).items()
    lines = ",\n".join(f"{json.dumps(module)}: {json.dumps(own)}" for module, own in modules)
    (target / "names.json").write_text(f"{{\n{lines}\n}}\n")
