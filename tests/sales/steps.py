"""What engineers and customers do with an offer, through the pages' own forms."""

from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from threading import Barrier

from django.db import connection
from django.urls import resolve

from catalog.models import Article
from drives import service
from drives.desk.texts import form_key
from drives.sales.models import Customer, Offer
from tests.desk.steps import DRIVE, text_of
from tests.sales.entries import Entries

ADDRESS = {"street": "Werkstraße 5", "city": "37671 Höxter", "phone": "+49 (0)5271 62-4711"}
# Price and cost of the belt and of the two pulleys.
PRICES = [("41.15", "23.17"), ("38.40", "19.93"), ("66.99", "37.77")]


def load_prices(currency="EUR"):
    parts = service.check_drive(DRIVE)["parts"]
    for index, part in enumerate(parts):
        price, cost = PRICES[index] if index < len(PRICES) else ("10.00", None)
        Article.objects.create(
            designation=part["designation"],
            article_number=f"00{4711 + index}",
            price=Decimal(price),
            cost=cost and Decimal(cost),
            currency=currency,
        )


class Form(Entries):
    def __init__(self, browser, response):
        super().__init__(response.text)
        self.browser, self.response = browser, response

    def post(self, **pressed):
        return self.browser.post(self.response.wsgi_request.get_full_path(), self.data(**pressed))

    def save(self, **pressed):
        response = self.post(**pressed)
        assert response.status_code == 302, text_of(response)
        return response


def opened(browser, path):
    response = browser.get(path)
    assert response.status_code == 200
    return Form(browser, response)


def editor(desk, offer, query=""):
    return opened(desk, f"{offer.get_absolute_url()}edit/{query}")


def sender(desk, offer):
    return opened(desk, f"{offer.get_absolute_url()}send/")


def drafted(desk, inquiry):
    response = desk.post(f"{inquiry.get_absolute_url()}offer/")
    return Offer.objects.get(**resolve(response.url).kwargs)


def sent(desk, offer, **typed):
    sender(desk, offer).type("cover", **typed).save()
    return Offer.objects.get(pk=offer.pk).current


def revised(desk, offer):
    assert desk.post(offer.get_absolute_url(), {"action": "revise"}).status_code == 302
    return editor(desk, offer)


def accept(client, revision, number="PO-77", **options):
    return client.post(revision.private_path, {"order_number": number}, **options)


def file_under(desk, inquiry, customer):
    return desk.post(f"{inquiry.get_absolute_url()}customer/", {"customer": customer})


def filed(desk, inquiry):
    assert file_under(desk, inquiry, "new").status_code == 302
    return Customer.of(inquiry)


def record(desk, customer):
    return opened(desk, f"{customer.get_absolute_url()}edit/")


def download(revision, suffix="pdf"):
    """The customer's address for it."""
    return f"{revision.private_path.rstrip('/')}.{suffix}"


def state_of(offer):
    return Offer.objects.get(pk=offer.pk).state


def at_once(*calls):
    barrier = Barrier(len(calls))

    def run(call):
        barrier.wait()
        try:
            return call().status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(len(calls)) as pool:
        return list(pool.map(run, calls))


def reordered(desk, customer, drive):
    path = f"{customer.get_absolute_url()}reorder/{drive.pk}/"
    response = desk.post(path, {"quantity": 1, "form_key": form_key()})
    return Offer.objects.get(**resolve(response.url).kwargs)
