"""Customers who design, inquire, download and accept an engineer's offers until the time is up."""

import random
import re
import time
from dataclasses import dataclass, field, replace
from itertools import count
from typing import NamedTuple

import requests

from tests.operations.sites import LIVE, Form, attachment_path, sketch, visitor
from tests.sales.entries import Entries

# A bound on each client's work, whatever the clock says.
MOST_ROUNDS = 500
TRIES = 4
# One inquiry in so many gets an offer.
OFFERED = 8


class Call(NamedTuple):
    action: str
    # 0 if the connection broke.
    status: int
    seconds: float


@dataclass
class Record:
    calls: list[Call] = field(default_factory=list)
    # By the private path that the confirmation led to.
    confirmed: list[tuple[str, Form]] = field(default_factory=list)
    # The order number, by the company whose acceptance was confirmed.
    accepted: dict[str, str] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)


class Client:
    def __init__(self, number, url, released, login, record):
        self.number, self.url, self.record = number, url, record
        self.released_path, self.released_pdf = released
        self.login = login
        self.random = random.Random(number)

    def run(self, deadline):
        rounds = count()
        while time.monotonic() < deadline and (number := next(rounds)) < MOST_ROUNDS:
            self.design()
            self.inquire(number)
            self.download("released sheet", self.released_path, self.released_pdf)

    def call(self, action, send):
        """Like a person, it tries again if the connection breaks."""
        for _ in range(TRIES):
            start, response = time.monotonic(), None
            try:
                with visitor() as session:
                    response = send(session)
            except requests.RequestException:
                time.sleep(0.5)
            status = 0 if response is None else response.status_code
            self.record.calls.append(Call(action, status, time.monotonic() - start))
            if status:
                return response
        raise ConnectionError(f"No answer to “{action}” in {TRIES} tries.")

    def get(self, action, path, **options):
        return self.call(
            action, lambda session: session.get(self.url + path, timeout=90, **options)
        )

    def design(self):
        pick = self.random.choice
        duty = {"power_kw": pick([1.5, 4, 7.5, 15]), "driver_rpm": pick([960, 1450, 2900])}
        duty |= {"ratio": pick([1, 1.5, 2]), "driven_machine": "fan", "center_mm": pick([500, 700])}
        self.get("design", "/", params=duty, headers=LIVE)
        path = "/api/v1/design" + "?format=pdf" * (self.random.random() < 0.1)
        self.call(
            "new sheet" if "pdf" in path else "API",
            lambda session: session.post(self.url + path, json=duty | {"limit": 3}, timeout=90),
        )

    def inquire(self, number):
        with_file = self.random.random() < 0.5
        form = Form(f"Works {self.number}-{number}", sketch() if with_file else None)
        response = self.send(form)
        if response.status_code == 503 and with_file:  # The page offers to send it without.
            response = self.send(form := replace(form, attachment=None))
        if response.status_code != 302:
            return
        self.record.confirmed.append((private := response.headers["Location"], form))
        if self.random.random() < 0.2 and self.send(form).headers.get("Location") != private:
            self.record.faults.append(f"Sent twice, {form.company} got two confirmations.")
        page = self.get("private page", private)
        if form.attachment and page.ok:
            self.download("attachment", attachment_path(page.text), form.attachment)
        if (self.number + number) % OFFERED == 0:
            self.offer(page.text)
            self.accept(private, form)

    def post(self, action, path, data, **options):
        options |= {"allow_redirects": False, "timeout": 90}
        return self.call(action, lambda session: session.post(self.url + path, data, **options))

    def offer(self, private_page):
        """As the engineer: a draft, a free line, prices, and the letter."""

        def submit(action, path, entries):
            signed = entries | {"csrfmiddlewaretoken": self.login["csrftoken"]}
            response = self.post(action, path, signed, cookies=self.login)
            progress = response.headers.get("Location", "")
            while "?work=" in progress:
                time.sleep(1)
                response = self.get("progress", progress, cookies=self.login, allow_redirects=False)
                if "Refresh" not in response.headers:
                    break
            if "interrupted" in response.text:
                # Its worker has died: it counts as a broken connection, and is sent again.
                self.record.calls.append(Call(action, 0, 0))
                return submit(action, path, entries)
            assert response.status_code == 302, f"{response.status_code} for a {action}"
            return response.headers["Location"]

        def opened(path):
            return Entries(self.get("offer at the desk", path, cookies=self.login).text)

        reference = re.search(r"A-\d{4}-\d+", private_page)[0]
        editor = submit("new offer", f"/desk/inquiries/{reference}/offer/", {})
        draft = opened(editor).row(-1, designation="Fitting", quantity="2")
        draft.entries |= {name: "41,15" for name in draft.entries if name.endswith("-unit_price")}
        sender = submit("saved offer", editor, draft.data(action="send"))
        submit("sent offer", sender, opened(sender).data())

    def accept(self, private, form):
        page = self.get("private page", private).text
        path = re.search(r'action="(/inquiries/[^"]+/offers/[^"]+/)"', page)[1]
        order = {"order_number": f"PO {form.company}"}
        for _click in range(self.random.choice([1, 2])):
            if self.post("acceptance", path, order).status_code == 302:
                self.record.accepted[form.company] = order["order_number"]
        return path

    def send(self, form):
        action = "inquiry with a file" if form.attachment else "inquiry"
        return self.call(action, lambda session: form.send(session, self.url))

    def download(self, action, path, expected):
        if self.get(action, path).content != expected:
            self.record.faults.append(f"The {action} differs from what was stored.")
