"""From a pasted list, a spreadsheet or a saved mail to an offer."""

from decimal import Decimal
from email.message import EmailMessage

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from catalog import markings
from catalog.models import Article
from drives.desk.designing.part_table import PartRow, PartTable
from drives.desk.models import Attachment, Inquiry
from drives.intake import part_lists
from drives.sales import reordering
from drives.sales.models import Offer
from tests.desk import steps
from tests.desk.part_lists import NEW, PartForm, stock_articles
from tests.desk.steps import text_of

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def articles(db):
    stock_articles()


def read(text):
    table = PartTable()
    table.add_list(part_lists.read_list(text))
    return table


def pasted(browser, text="", path=NEW, **entries):
    contact = {"company": "Mill"} if path == NEW else steps.CONTACT
    return PartForm(browser, path).press("read", list=text, **contact, **entries)


def offered(*names):
    return list(Offer.objects.get().newest().lines.values_list(*names))


@pytest.mark.parametrize(
    ("line", "designation"),
    [
        ("4x SPB 2360", "SK SPB 2360 Ld"),
        ("4x Optibelt SK SPB 2360", "SK SPB 2360 Ld"),
        ("4x Gates SPB 2360", "Gates Super HC SPB 2360"),
        ("2x Continental 1200-8M-30", "Conti HTD 1200-8M-30"),
        ("2x XPA 1250", "Gates Quad-Power 4 XPA 1250"),
        ("2x RED POWER 3 SPB 2360", "RED POWER 3 SPB 2360 Ld"),
        ("20 m 32 AT10 Meterware", "32 AT10 Meterware"),
        ("2x 100015", "Motor slide 160"),
        # Another make, another range of the make, an unknown word, no width, a roll, no bore.
        ("4x Megadyne SPB 2360", None),
        ("4x Gates Predator SPB 2360", None),
        ("4x Kettenrad SPB 2360", None),
        ("2x HTD 1200-8M", None),
        ("2x 32 AT10 Meterware", None),
        ("1x Gates Taperbuchse 2517", None),
    ],
)
def test_only_a_single_match_is_taken(line, designation):
    [row] = read(line).rows
    assert (row.chosen and row.chosen.designation) == designation


def test_a_plainer_grade_is_not_taken_for_the_one_that_is_named():
    Article.objects.create(designation="Poly Chain GT2 8MGT-1600-21")
    rows = read("1x Poly Chain GT Carbon 8MGT-1600-21\n1x Zahnriemen 8MGT-1600-21").rows
    assert [bool(row.chosen) for row in rows] == [False, True]


def test_single_belts_are_no_choice_for_a_band():
    [row] = read("1x Kraftband 3 SPB 2360").rows
    assert not {"SK SPB 2360 Ld", "Gates Super HC SPB 2360"} & {
        choice.designation for choice in row.choices.offered
    }


@settings(max_examples=60, suppress_health_check=list(HealthCheck))
@given(
    st.sampled_from(["{n}x {part}", "{n} Stk. {part}", "{part}, {n} Stück", "{part}\t{n}"]),
    st.integers(1, 60),
    st.sampled_from(["", "Gates ", "optibelt "]),
    st.sampled_from(
        [
            "SPB 2360",
            "XPA 1250",
            "B 75",
            "13x1000",
            "1200-8M-30",
            "10PJ1270",
            "25 T10/1250",
            "3/SPB 3000",
        ]
    ),
)
def test_a_row_means_the_same_when_its_form_comes_back(form, count, make, part):
    [first] = read(form.format(n=count, part=make + part)).rows
    [again] = PartTable([PartRow(first.text, first.quantity, source=first.source)]).rows
    assert (first.text, first.position().quantity) == (make + part, count)
    assert (again.choices, again.position().quantity) == (first.choices, count)
    size = markings.read(part).marking.size
    for choice in first.choices.offered:
        assert size in [marking.size for marking in markings.read(choice.designation).markings]


def test_one_step_makes_the_offer_with_numbers_metres_and_another_make(desk):
    text = "Hello,\n4711000 4x SPB 2360\n12,5 m 32 AT10 Meterware\n3x Megadyne XPA 1250"
    form = pasted(desk, text)
    assert "31.40 EUR · 40 in our stock" in form.text and "another make" in form.text
    assert not Inquiry.objects.exists()
    form.choose(3, "Gates Quad-Power")
    pages = [form.press("offer") for _click in range(2)]
    assert offered("designation", "quantity", "unit", "their_number", "unit_price") == [
        ("SK SPB 2360 Ld", 4, "", "4711000", Decimal("31.40")),
        ("32 AT10 Meterware", Decimal("12.5"), "m", "", Decimal("12.50")),
        ("Gates Quad-Power 4 XPA 1250", 3, "", "", Decimal("17.90")),
    ]
    assert pages[1].path.endswith("/send/") and "is read as" not in pages[1].text
    letter = text_of(desk.get(Offer.objects.get().get_absolute_url()))
    assert "Your no. 4711000" in letter and "in place of the make Megadyne" in letter
    inquiry = text_of(desk.get(Inquiry.objects.get().get_absolute_url()))
    assert "12.5 m 32 AT10 Meterware M-1 2 156.25" in inquiry and "Hello," in inquiry


def test_a_list_is_shown_before_it_is_stored_and_visitors_see_no_prices(client):
    form = PartForm(client, "/inquiry/").press(None, list="4x SPB 2360", **steps.CONTACT)
    assert form.status == 200 and "SK SPB 2360 Ld" in form.text and not Inquiry.objects.exists()
    assert not any(secret in form.html for secret in ("31.40", "in our stock", "no price"))
    assert "4 × SK SPB 2360 Ld" in form.press(None).text


def test_lines_are_taken_in_corrected_and_left_out(desk):
    form = pasted(desk, "4x SPB 2630\n2x B 75\n6x Kugellager 6205\nRegards")
    form.data["part"][0], form.data["wanted"] = "SPB 2360", ["1"]
    form = form.press("offer", take_in="1")
    assert form.data["part"] == ["SPB 2360", "B 75", "Kugellager 6205"]
    form.press(None)
    inquiry = Inquiry.objects.get()
    assert [(part.designation, part.quantity, part.state) for part in inquiry.positions.all()] == [
        ("SK SPB 2360 Ld", 4, "ready"),
        ("Kugellager 6205", 6, "open"),
    ]
    assert "Regards" in desk.get(inquiry.get_absolute_url()).text
    assert "Regards" not in desk.get(inquiry.private_path).text


@pytest.mark.parametrize(
    ("line", "quantity", "message"),
    [
        ("4x SPB 2360", "20 m", "not sold by the metre"),
        ("4x SPB 2360", "2,5", "whole number"),
        ("20 m 32 AT10 Meterware", "2 Stk.", "is sold by the metre"),
        ("32 AT10 Meterware", None, "how much is wanted"),
    ],
)
def test_a_wrong_quantity_is_named(desk, line, quantity, message):
    form = pasted(desk, line)
    form = form.press("offer", **{"quantity": quantity} if quantity else {})
    assert form.status == 422 and message in form.text and not Inquiry.objects.exists()


def test_a_saved_mail_gives_sender_text_and_attachments(desk, client):
    mail = EmailMessage()
    mail["From"], mail["Subject"] = "Purchasing <buyer@example.com>", "Spare belts"
    mail.set_content("Please quote:\n4x SPB 2360\n")
    table = b"Material;Bezeichnung;Hersteller;Menge\n77-1;XPA 1250;Nonesuch;2\n"
    mail.add_attachment(table, "text", "csv", filename="more.csv")
    mail.add_attachment(steps.picture(), "image", "png", filename="../photo.png")
    mail.add_attachment(b"\0\1", "application", "octet-stream", filename="notes.bin")
    form = pasted(desk, list_file=SimpleUploadedFile("mail.eml", bytes(mail)))
    assert "notes.bin" in form.text
    form.choose(2, "Gates").press("offer")
    inquiry = Inquiry.objects.get()
    assert (inquiry.email, inquiry.contact_name, inquiry.source) == (
        "buyer@example.com",
        "Purchasing",
        "mail",
    )
    assert inquiry.description.startswith("Spare belts\n\nPlease quote")
    assert Attachment.objects.exclude(event=None).count() == 2
    PartForm(desk, f"{inquiry.get_absolute_url()}positions/parts/").press("offer")
    assert offered("their_number", "description")[1] == (
        "77-1",
        "Same section and size, offered in place of the make Nonesuch",
    )
    refused = pasted(client, path="/inquiry/", list_file=SimpleUploadedFile("m.eml", bytes(mail)))
    assert refused.status == 422 and "Paste its text instead" in refused.text


def test_what_cannot_be_read_stays_in_the_box(desk):
    text = "\n".join(f"1x SPZ {1000 + n}" for n in range(201))
    form = pasted(desk, text, list_file=SimpleUploadedFile("scan.xlsx", b"%PDF-1.4"))
    assert (form.status, form.data["list"]) == (422, [text])
    assert "The list has 201 parts" in form.text and "scan.xlsx:" in form.text


def test_the_desk_decides_what_the_customer_left_open(client, desk, colleague):
    pasted(client, "4x Megadyne SPB 2360\n2x B 75\n2x XPA 1250\nbearing 6205", "/inquiry/").press(
        None
    )
    inquiry = Inquiry.objects.get()
    path = f"{inquiry.get_absolute_url()}positions/parts/"
    assert path in desk.get(inquiry.get_absolute_url()).text
    mine, theirs = PartForm(desk, path), PartForm(colleague, path)
    assert "bearing 6205" in mine.text
    theirs.choose(1, "SK SPB").press("offer")
    mine.data["wanted"] = ["1", "2"]
    mine = mine.choose(1, "Gates").press("read", list="20 m 32 AT10 Meterware").press("offer")
    assert mine.status == 409 and "Someone has saved “4 × SK SPB 2360 Ld”" in mine.text
    assert inquiry.positions.count() == 3
    assert mine.press("offer").path.endswith("/send/")
    assert offered("position", "article_number") == [(1, "G-1"), (2, "100010"), (4, "M-1")]


def test_two_makes_with_one_designation_keep_their_prices(desk):
    Article.objects.create(designation="SK SPB 2360 Ld", make="Copy", separate=True, price=5)
    pasted(desk, "4x SPB 2360").press("offer")
    inquiry = Inquiry.objects.get()
    PartForm(desk, f"{inquiry.get_absolute_url()}positions/parts/").choose(1, "Copy").press("offer")
    assert offered("unit_price") == [(5,)]
    page = text_of(desk.get(inquiry.get_absolute_url()))
    assert "20.00 EUR" in page and "→ Copy SK SPB 2360 Ld" in page


def test_an_attached_list_is_read_as_parts_once(client, desk):
    file = SimpleUploadedFile("spares.csv", b"Material;Bezeichnung;Menge\n77-1;SPB 2360;2\n")
    inquiry = steps.inquire(client, files=[file])
    path = f"{inquiry.get_absolute_url()}positions/parts/?file={Attachment.objects.get().pk}"
    assert path in desk.get(inquiry.get_absolute_url()).text
    for _time in range(2):
        PartForm(desk, path).press(None)
    assert list(inquiry.positions.values_list("their_number", "quantity")) == [("77-1", 2)]


def test_metres_are_corrected_on_the_position(desk):
    pasted(desk, "20 m 32 AT10 Meterware").press(None)
    part = Inquiry.objects.get().positions.get()
    page = PartForm(desk, steps.position_path(part)).press(None, metres="7,5", their_number="X-1")
    assert "7.5 m 32 AT10 Meterware Customer's no. X-1" in page.text and "20 → 7.5" in page.text


def test_a_list_of_200_lines_needs_no_more_queries_than_one(desk):
    def queries(count):
        text = "4x SPB 2360\n" + "\n".join(f"2x SPZ {1000 + 5 * n}" for n in range(count - 1))
        form = PartForm(desk, NEW)
        with CaptureQueriesContext(connection) as captured:
            form = form.press("read", list=text)
        assert len(form.data["part"]) == count
        return len(captured)

    queries(1)
    assert queries(200) == queries(1)


def test_each_topic_asks_for_its_own_entries(client):
    assert " checked" not in client.get("/inquiry/").text.partition('id="parts"')[0]
    for query, topic in [("power_kw=5", "design"), ("belt=B+42", "replace"), ("part=B+42", "list")]:
        assert f'value="{topic}" checked' in client.get(f"/inquiry/?{query}").text
    refused = steps.send(client, topic="fault", description="", **steps.DUTY)
    assert "what goes wrong" in text_of(refused)
    inquiry = steps.inquire(
        client, topic="replace", description="", fitted_belt="SPB 2360", belt_count="3", read=""
    )
    assert (inquiry.topic, inquiry.drive) == ("replace", "existing")
    assert list(inquiry.positions.values_list("designation", "quantity")) == [("SK SPB 2360 Ld", 3)]


@pytest.mark.parametrize("hidden", ["[", "[1]", '{"a": 1}', '["\\ud800",1,2,3,4,"x",[]]'])
def test_a_damaged_hidden_field_is_no_error(desk, hidden):
    data = {"part": "B 75", "shown": hidden, "wanted": "1", "skipped": hidden, "take_in": "1"}
    assert desk.post(NEW, {**data, "read": ""}).status_code == 200


def test_metres_keep_their_unit_after_sending_and_in_a_copy(desk, client, engineer):
    sending = pasted(desk, "4711000 2,5 m 32 AT10 Meterware\n4x SPB 2360").press("offer")
    sending.press(None)
    offer, inquiry = Offer.objects.get(), Inquiry.objects.get()
    assert offer.newest().net == Decimal("31.25") + Decimal("125.60")
    assert "2.5 m 32 AT10 Meterware M-1" in text_of(client.get(inquiry.private_path))
    listed = client.get(f"{inquiry.private_path}parts.csv").getvalue().decode("utf-16")
    assert "2.5\tm\t32 AT10 Meterware" in listed
    copy = reordering.copy_offer(offer.newest(), engineer, "key").newest()
    assert copy.net == offer.newest().net
    assert copy.lines.values_list("unit", "their_number")[0] == ("m", "4711000")


@pytest.mark.parametrize(
    ("belt", "make", "part"),
    [
        ("SPB 2500", "Megadyne", "Megadyne SPB 2500"),
        ("Megadyne SPB 2500", "megadyne", "Megadyne SPB 2500"),
        ("SPB 2500", "Optibelt", "SK SPB 2500 Ld"),
    ],
)
def test_a_belt_to_replace_keeps_its_make(client, belt, make, part):
    entries = {"topic": "replace", "fitted_belt": belt, "fitted_make": make}
    assert steps.inquire(client, **entries).positions.get().designation == part


def test_a_list_of_belts_in_the_batch_is_led_to_the_inquiry_form(client):
    file = SimpleUploadedFile("spares.csv", b"Bezeichnung;Menge\nSPB 2360;4\n")
    page = client.post("/batch/", {"file": file, "preview": "1"}, follow=True)
    assert "Preview of spares.csv" in page.text and 'href="/inquiry/?topic=list"' in page.text
