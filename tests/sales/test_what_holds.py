"""One rule says what may be ordered. These are its cases, through the pages."""

from datetime import timedelta

import pytest
from django.apps import apps
from django.test import Client
from django.utils import timezone
from django.utils.module_loading import import_string

from drives.desk.designing import positions
from drives.desk.models import Mail, Position, Revision
from drives.desk.releasing import releases
from drives.desk.texts import form_key
from drives.sales.models import Line, Offer, OfferRevision
from tests.desk import steps as desk_steps
from tests.desk.steps import DRIVE, DUTY, correct, position_path, saved, text_of, withdraw
from tests.sales import steps
from tests.sales.steps import accept, at_once, drafted, editor, reordered, revised, sender

pytestmark = pytest.mark.django_db


def again(desk, position, **changes):
    """Saves the position's design once more."""
    design = Position.objects.get(pk=position.pk).design
    return saved(desk, DRIVE | changes, design=design.reference, version=design.version)


def drop(desk, position, action="drop"):
    return desk.post(position_path(position, "change/"), {"action": action})


@pytest.fixture
def position(inquiry):
    return inquiry.positions.get()


@pytest.fixture
def first(position):
    return position.design.newest()


@pytest.mark.parametrize(
    ("step", "reason"),
    [
        (lambda desk, one: correct(desk, one, power_kw="30"), "the position's duty (Power)"),
        (lambda desk, one: correct(desk, one, driven_rpm="1500"), "the position's duty (Speed n₂)"),
        (drop, "has been dropped"),
    ],
    ids=["power", "speed", "dropped"],
)
def test_a_change_after_sending_stops_the_order_and_warns_the_desk(
    client, desk, position, sent, step, reason
):
    step(desk, position)
    assert accept(client, sent).status_code == 409
    assert "Accept the offer" not in client.get(position.inquiry.private_path).text
    order = {"action": "accept", "number": 1, "order_number": "by phone"}
    refused = desk.post(sent.offer.get_absolute_url(), order)
    assert refused.status_code == 409
    assert "Order by phone was not recorded." in text_of(refused)
    assert "Please ask" not in refused.text and "Record the order" not in refused.text
    assert f'href="{position.get_absolute_url()}"' in refused.text
    for page in (position.inquiry, sent.offer):
        assert reason in text_of(desk.get(page.get_absolute_url()))
    assert "cannot be accepted" in text_of(desk.get("/desk/offers/"))
    if step is not drop:
        assert "Revision 1 is for another duty" in text_of(desk.get(position.get_absolute_url()))


def test_a_correction_that_the_drive_bears_refuses_nothing(client, desk, position, sent):
    correct(desk, position, power_kw="15", name="Frame 2", quantity="4", remarks="Hall 3")
    assert accept(client, sent).status_code == 302


def test_a_withdrawn_part_stays_withdrawn(client, desk, inquiry):
    part = desk_steps.add_position(desk, inquiry, designation="TB 2012 28")
    offer = drafted(desk, inquiry)
    editor(desk, offer).row(-2, unit_price="9").save()
    sent = steps.sent(desk, offer)
    assert f"{offer} : still open" in text_of(desk.get(position_path(part, "withdraw/")))
    desk.post(position_path(part, "withdraw/"), {"reason": "Wrong bore"})
    assert "has been withdrawn" in text_of(accept(client, sent))
    drop(desk, part)
    drop(desk, part, "take_up")
    assert accept(client, sent).status_code == 409


def test_calculating_a_withdrawn_drive_again_does_not_lift_it(client, desk, position, first, offer):
    withdraw(desk, first)
    design = again(desk, position)
    assert "The motor is larger." in text_of(refused := sender(desk, offer).post())
    assert refused.status_code == 409
    assert "The drive was withdrawn" in text_of(desk.get(design.get_absolute_url()))
    desk_steps.released(desk, design)
    assert accept(client, steps.sent(desk, offer)).status_code == 302


def test_withdrawing_an_earlier_revision_leaves_the_offer_of_a_later(
    client, desk, position, first, offer
):
    desk_steps.released(desk, again(desk, position))
    sent = steps.sent(desk, offer)
    assert str(offer) not in text_of(desk.get(f"{first.get_absolute_url()}withdraw/"))
    withdraw(desk, first)
    assert "Revision 2 of this design still holds." in Mail.objects.latest("pk").body
    assert accept(client, sent).status_code == 302


def test_a_withdrawal_reaches_reorders_and_names_the_orders(client, desk, customer, first, sent):
    accept(client, sent, "PO-1")
    offer = reordered(desk, customer, first)
    copy = desk_steps.released(desk, offer.inquiry.designs.get())
    second = steps.sent(desk, offer)
    before = text_of(desk.get(f"{first.get_absolute_url()}withdraw/"))
    assert "with order number PO-1" in before and f"{offer} : still open" in before
    after = text_of(desk.get(withdraw(desk, first).url))
    assert "Order PO-1 has been taken" in after and f"no longer accept offer {offer}" in after
    assert accept(client, second).status_code == 409
    assert Revision.objects.get(pk=copy.pk).withdrawal_reason == "The motor is larger."
    assert "Do not order or fit by it" in client.get(offer.inquiry.private_path).text


@pytest.mark.parametrize(
    ("step", "warning"),
    [
        (lambda desk, one: withdraw(desk, one.design.newest()), "We have withdrawn an item"),
        (lambda desk, one: correct(desk, one, power_kw="30"), "does not fit its duty"),
        (lambda desk, one: correct(desk, one, power_kw="15"), ""),
    ],
    ids=["withdrawn", "failing", "sound"],
)
def test_a_customer_sees_that_an_order_or_a_sheet_no_longer_holds(
    client, desk, position, sent, step, warning
):
    accept(client, sent)
    step(desk, position)
    for path in (sent.private_path, position.inquiry.private_path):
        page = text_of(client.get(path))
        assert warning in page and "PO-77" in page
        assert ("Thank you for your order" in page) == (not warning)
    assert ("Do not order or fit by it" in page) == bool(warning)
    assert ("Summed parts list" in page) == (not warning)


@pytest.mark.parametrize("state", ["draft", "sent", "accepted"])
def test_a_reorder_without_a_sheet_is_told_of_a_withdrawal_once_it_is_offered(
    client, desk, customer, first, sent, state
):
    accept(client, sent, "PO-1")
    offer = reordered(desk, customer, first)
    if state != "draft":
        letter = steps.sent(desk, offer)
    if state == "accepted":
        accept(client, letter, "PO-2")
    withdraw(desk, first)
    own, *theirs = Mail.objects.filter(subject__startswith="Withdrawn").order_by("pk")
    assert "your order PO-1" in own.body and str(offer) not in own.body
    assert "still holds" not in own.body
    wanted = {"draft": [], "sent": [f"{offer} can no longer be"], "accepted": ["your order PO-2"]}
    for mail, words in zip(theirs, wanted[state], strict=True):
        assert words in mail.body and offer.inquiry.private_path in mail.body
    page = text_of(client.get(offer.inquiry.private_path))
    assert ("The motor is larger." in page) == bool(theirs)


def test_a_new_draft_says_why_it_leaves_out_what_is_ordered(client, desk, inquiry, sent):
    accept(client, sent)
    page = text_of(editor(desk, drafted(desk, inquiry)).response)
    assert "Left out, and ordered already: 1200 8M HP 30;" in page


def test_a_pick_from_before_a_correction_is_not_released(desk, colleague, position):
    correct(colleague, position, power_kw="19")
    design = again(desk, position)
    refused = desk_steps.release(desk, design)
    assert "not calculated for the position's duty (Power)" in text_of(refused)
    assert refused.context["corrected"]["power_kw"] == 19
    assert Position.objects.get().state == "open"


@pytest.mark.parametrize(("power", "status"), [(18, 409), (19, 302)])
def test_a_design_may_be_for_more_than_the_duty_and_not_for_less(desk, position, power, status):
    assert desk_steps.release(desk, again(desk, position, power_kw=power)).status_code == status


def test_a_copy_is_calculated_under_its_new_positions_duty(desk, first):
    other = desk_steps.enter(desk, **DUTY | {"power_kw": "", "torque_nm": 100})
    desk.post(f"{first.get_absolute_url()}copy/", {"inquiry": other.reference})
    copy = other.designs.get()
    assert (copy.newest().request["torque_nm"], copy.newest().answer["ok"]) == (100, False)
    assert desk_steps.release(desk, copy).status_code == 409


def test_a_reorder_has_the_corrected_duty_or_is_refused(desk, customer, position, first):
    correct(desk, position, power_kw="19")
    new = reordered(desk, customer, first).inquiry.positions.get()
    assert new.request["power_kw"] == new.design.newest().request["power_kw"] == 19
    correct(desk, Position.objects.get(pk=position.pk), power_kw="30")
    page = desk.get(customer.get_absolute_url())
    assert "does not fit" in text_of(page) and "/reorder/" not in page.text
    path = f"{customer.get_absolute_url()}reorder/{first.pk}/"
    assert desk.post(path, {"quantity": 1, "form_key": form_key()}).status_code == 409


def test_a_position_dropped_while_its_sheet_renders_is_not_released(
    desk, engineer, position, monkeypatch
):
    design, mails = again(desk, position), position.inquiry.mails.count()

    def freeze(*args, real=releases._freeze, **options):
        positions.drop(position, engineer)
        return real(*args, **options)

    monkeypatch.setattr(releases, "_freeze", freeze)
    assert "has been dropped" in text_of(desk_steps.release_together(desk, position.inquiry))
    assert (design.newest().number, position.inquiry.mails.count()) == (None, mails)


def two_open_offers(desk, offer):
    OfferRevision.objects.update(valid_until=timezone.localdate() - timedelta(1))
    newer = steps.sent(desk, drafted(desk, offer.inquiry))
    assert f"{newer.offer} is open for the same position" in text_of(revised(desk, offer).response)
    return steps.sent(desk, offer), newer


def test_a_position_is_ordered_once(client, desk, offer, sent):
    revived, newer = two_open_offers(desk, offer)
    assert accept(client, newer).status_code == 302
    assert "has been ordered already" in text_of(accept(client, revived, "PO-78"))
    assert not drafted(desk, offer.inquiry).current.lines.filter(left_out=False).exists()


def test_the_pulleys_can_follow_the_belt(client, desk, inquiry, offer):
    form = editor(desk, offer)
    for index in range(1, offer.current.lines.count()):
        form.row(index, left_out="on")
    form.save()
    accept(client, steps.sent(desk, offer))
    rest = steps.sent(desk, drafted(desk, inquiry))
    assert [line.left_out for line in rest.lines.all()][:3] == [True, False, False]
    assert accept(client, rest, "PO-78").status_code == 302


def test_another_quantity_falls_with_its_drive(client, desk, first, offer):
    editor(desk, offer).save(add=f"other_quantity {offer.current.lines.first().key}")
    form = editor(desk, offer)
    for index in range(offer.current.lines.count()):
        form.row(index, left_out="on")
    form.row(1, role="item", quantity="10", left_out=None).save()
    sent = steps.sent(desk, offer)
    withdraw(desk, first)
    assert accept(client, sent).status_code == 409


def test_an_offer_of_1_1_is_tied_to_what_it_offered(client, desk, customer, position, first):
    old = steps.sent(desk, drafted(desk, position.inquiry))
    editor(desk, reorder := reordered(desk, customer, first)).row(0, unit_price="7").save()
    again(desk, position, belt_width_mm=20)
    Line.objects.update(drive=None, price_typed=False)
    Position.objects.update(reorder_of=None)
    migration = import_string("drives.sales.migrations.0003_earlier_offers.Migration")
    for step in migration.operations:
        step.code(apps, None)
    assert {line.drive for line in old.lines.all()} == {first}
    assert [line.unit_price for line in Line.objects.filter(price_typed=True)] == [7]
    assert reorder.inquiry.positions.get().reorder_of == position
    assert accept(client, old).status_code == 302


@pytest.mark.django_db(transaction=True)
def test_of_two_offers_accepted_at_once_one_is_taken(desk, offer, sent):
    paths = [letter.private_path for letter in two_open_offers(desk, offer)]
    orders = [lambda path=path: Client().post(path, {"order_number": "PO"}) for path in paths]
    assert sorted(at_once(*orders)) == [302, 409]
    assert Offer.objects.filter(state="accepted").count() == 1


@pytest.mark.django_db(transaction=True)
def test_a_withdrawal_misses_no_order_or_reorder_beside_it(desk, colleague, customer, first):
    path = steps.sent(desk, offer := reordered(desk, customer, first)).private_path
    more = f"{customer.get_absolute_url()}reorder/{first.pk}/"
    answers = at_once(
        lambda: withdraw(desk, first),
        lambda: Client().post(path, {"order_number": "PO"}),
        lambda: colleague.post(more, {"quantity": 1, "form_key": form_key()}),
    )
    offer.refresh_from_db()
    assert (answers[0], offer.faulty) == (302, True)
    assert offer.state == {302: "accepted", 409: "sent"}[answers[1]]
    assert [row.state for row in Position.objects.all()] == ["withdrawn"] * (
        2 + (answers[2] == 302)
    )


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("step", [drop, lambda desk, one: correct(desk, one, power_kw="30")])
def test_an_order_beside_a_change_is_refused_or_marked(desk, position, sent, step):
    path = sent.private_path
    changed, ordered = at_once(
        lambda: step(desk, position), lambda: Client().post(path, {"order_number": "PO"})
    )
    offer = Offer.objects.get()
    assert (changed, offer.faulty) == (302, True)
    assert offer.state == {302: "accepted", 409: "sent"}[ordered]


@pytest.mark.django_db(transaction=True)
def test_two_corrections_at_once_both_hold(desk, colleague, position):
    mine, theirs = {"power_kw": "15"}, {"hours_per_day": "8"}
    answers = at_once(
        lambda: correct(desk, position, **mine), lambda: correct(colleague, position, **theirs)
    )
    duty = Position.objects.get().request
    assert (answers, duty["power_kw"], duty["hours_per_day"]) == ([302, 302], 15, 8)
