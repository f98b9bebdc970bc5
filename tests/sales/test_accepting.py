"""An offer is accepted once, and only its current revision while it is valid."""

from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from drives.desk.mail import outbox
from drives.desk.releasing import releases
from drives.sales.models import Offer, OfferRevision
from tests.desk.steps import text_of
from tests.sales import steps
from tests.sales.steps import accept, at_once, revised, sender, state_of

pytestmark = pytest.mark.django_db


def valid_for(days):
    OfferRevision.objects.update(valid_until=timezone.localdate() + timedelta(days))


def test_the_customer_accepts_once_and_without_a_cookie(inquiry, offer, sent, mailoutbox):
    outbox.send_due()
    mailoutbox.clear()
    client = Client(enforce_csrf_checks=True)
    assert sent.private_path in client.get(inquiry.private_path).text
    assert accept(client, sent, " ").status_code == 422
    assert accept(client, sent, headers={"Sec-Fetch-Site": "cross-site"}).status_code == 403
    assert [accept(client, sent).status_code for _click in range(2)] == [302, 302]
    other = accept(client, sent, "PO-78")
    assert other.status_code == 409
    assert "Your order PO-78 was not taken." in text_of(other)
    assert "with order number PO-77" in text_of(client.get(inquiry.private_path))

    inquiry.refresh_from_db()
    outbox.send_due()
    assert (state_of(offer), inquiry.unread) == ("accepted", True)
    assert inquiry.events.filter(kind="offer_accepted").count() == 1
    assert sorted(mail.to[0] for mail in mailoutbox) == [
        "customer@example.com",
        "engineer@example.com",
    ]


def test_only_the_current_revision(client, desk, offer, sent):
    revised(desk, offer)
    assert accept(client, offer.draft()).status_code == 404
    second = steps.sent(desk, offer)
    assert "A newer revision has replaced this one" in text_of(accept(client, sent))
    assert state_of(offer) == "sent"
    assert accept(client, second).status_code == 302
    assert accept(client, sent).status_code == 409


def test_it_holds_on_its_last_day(client, sent):
    valid_for(0)
    assert accept(client, sent).status_code == 302


def test_it_expires_and_a_new_revision_opens_it_again(client, desk, offer, sent):
    valid_for(-1)
    assert "was valid until" in text_of(accept(client, sent))
    assert "Accept the offer" not in client.get(offer.inquiry.private_path).text
    assert str(offer) in desk.get("/desk/offers/", {"state": "expired"}).text
    assert state_of(offer) == "expired"
    revised(desk, offer)
    assert accept(client, steps.sent(desk, offer)).status_code == 302


def test_a_lost_offer_has_a_reason_that_the_customer_does_not_see(client, desk, offer, sent):
    def lose(reason):
        return desk.post(offer.get_absolute_url(), {"action": "lose", "lost-text": reason})

    assert (lose("").status_code, lose("Competitor is cheaper").status_code) == (422, 302)
    refused = accept(client, sent)
    assert (refused.status_code, state_of(offer)) == (409, "lost")
    assert "Competitor" in desk.get(offer.get_absolute_url()).text
    assert "Competitor" not in refused.text + client.get(offer.inquiry.private_path).text


def test_parts_of_a_withdrawn_design_cannot_be_ordered(client, desk, inquiry, sent, engineer):
    releases.withdraw(inquiry.designs.get().newest(), engineer, "Wrong speed")
    assert "has been withdrawn" in text_of(accept(client, sent))
    assert "was withdrawn" in text_of(desk.get(sent.get_absolute_url()))
    assert state_of(sent.offer) == "sent"


def test_an_engineer_records_an_order_and_nothing_undoes_it(desk, offer):
    def act(action, **entries):
        return desk.post(offer.get_absolute_url(), {"action": action, **entries}).status_code

    assert act("accept", number=1, order_number="by phone") == 409
    steps.sent(desk, offer)
    assert act("accept", number=2, order_number="by phone") == 409
    assert act("accept", number=1, order_number="by phone") == 302
    assert (act("lose", **{"lost-text": "No"}), act("revise")) == (409, 409)
    assert "Order by phone, recorded by Test Engineer" in text_of(
        desk.get(offer.get_absolute_url())
    )


@pytest.mark.django_db(transaction=True)
def test_of_eight_orders_at_once_one_is_taken(inquiry, sent):
    mails, path = inquiry.mails.count(), sent.private_path
    orders = [lambda n=n: Client().post(path, {"order_number": f"PO-{n}"}) for n in range(8)]
    answers = at_once(*orders)
    assert sorted(answers) == [302] + [409] * 7
    assert Offer.objects.get().order_number == f"PO-{answers.index(302)}"
    assert inquiry.events.filter(kind="offer_accepted").count() == 1
    assert inquiry.mails.count() == mails + 2


@pytest.mark.django_db(transaction=True)
def test_two_engineers_and_the_customer_at_once(desk, colleague, offer, sent):
    mine, theirs = revised(desk, offer), steps.editor(colleague, offer)
    assert at_once(mine.type(freight="5").post, theirs.type(lead_time="May").post) == [302, 302]
    assert (offer.draft().freight, offer.draft().lead_time) == (5, "May")

    sendings = [sender(browser, offer).post for browser in (desk, colleague)]
    answers = at_once(*sendings, lambda: accept(Client(), sent))
    offer.refresh_from_db()
    assert sorted(answers) == [302, 409, 409]
    won = ("accepted", 1) if answers[2] == 302 else ("sent", 2)
    assert (offer.state, offer.current.number) == won
