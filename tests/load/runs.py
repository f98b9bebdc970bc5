"""One load run against a site of its own, and what must hold after it."""

import hashlib
import os
import re
import signal
import statistics
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from tests.load.clients import Client, Record
from tests.operations.sites import Form, empty_site, mail_server, sign_in, visitor

SCENARIOS = PLAIN, KILLED, NO_STORE, NO_MAIL = ("plain", "killed", "no-store", "no-mail")
# High, but not lifted: every request still writes its counter.
LIMITS = {f"BELTWRIGHT_{name}_LIMIT": 10**6 for name in ("PDF", "INQUIRY", "API")}
# The queue must be empty this long after the load has ended.
MAIL_SECONDS = 60
WAITING = "desk_mail WHERE state = 'waiting'"

STORED = """
import hashlib
from drives.desk.models import Attachment, Event, Inquiry, Mail
from drives.sales.models import Offer, OfferRevision
result = {
    "inquiries": list(Inquiry.objects.values_list("company", "token")),
    "files": [
        (one.event.inquiry.company, hashlib.sha256(one.file.read()).hexdigest())
        for one in Attachment.objects.exclude(event=None)
    ],
    "offers": list(Offer.objects.values_list("inquiry__company", "state", "order_number")),
    "acceptances": list(
        Event.objects.filter(kind=Event.Kind.OFFER_ACCEPTED).values_list("inquiry__company")
    ),
    "letters": [
        (one.offer.inquiry.company, hashlib.sha256(one.pdf.read()).hexdigest() == one.pdf_sha256)
        for one in OfferRevision.objects.exclude(sent_at=None)
    ],
    "mails": list(Mail.objects.values_list("recipient", "state", "key")),
}
"""


@dataclass
class Outcome:
    figures: dict
    faults: list


def run(folder, server_url, scenario, clients, seconds, mail_seconds=MAIL_SECONDS):
    with (
        mail_server(listening=scenario != NO_MAIL) as (smtp, received),
        empty_site(folder, server_url, migrated=True, **smtp, **LIMITS) as site,
    ):
        record = Record()
        with site.set_up().serving(workers=2) as server, ThreadPoolExecutor(clients) as pool:
            with visitor() as first:
                Form("First").send(first, server.url).raise_for_status()
                released = (path := site.release()), first.get(server.url + path).content
                sign_in(first, server.url)
                login = first.cookies.get_dict()
            if scenario == NO_STORE:
                # Root ignores permissions, but nobody can write below a plain file.
                (site.files / "attachments").touch()
            start = time.monotonic()
            running = [
                pool.submit(
                    Client(number, server.url, released, login, record).run, start + seconds
                )
                for number in range(clients)
            ]
            if scenario == KILLED:
                time.sleep(seconds / 2)
                os.kill(server.workers()[-1], signal.SIGKILL)
            record.faults += [repr(one.exception()) for one in running if one.exception()]
            elapsed = time.monotonic() - start
            queue = {} if scenario == NO_MAIL else _drained(site, record, mail_seconds)
        stored = site.python(STORED)
    faults = [*record.faults, *_of_calls(record, scenario), *_of_log(server, scenario)]
    faults += [*_of_inquiries(record, stored), *_of_mail(record, stored, received, scenario)]
    faults += _of_acceptances(record, stored)
    return Outcome(_figures(record, elapsed, received) | queue, faults)


def _drained(site, record, most_seconds):
    start, at_the_end = time.monotonic(), site.count(WAITING)
    while (left := site.count(WAITING)) and time.monotonic() < start + most_seconds:
        time.sleep(0.5)
    if left and most_seconds:
        record.faults.append(f"{left} mails were still waiting after {most_seconds} s.")
    return {"waiting at the end": at_the_end, "gone after s": f"{time.monotonic() - start:.0f}"}


def _of_calls(record, scenario):
    allowed = {KILLED: 0, NO_STORE: ("inquiry with a file", 503)}.get(scenario)
    seen = Counter((call.action, call.status) for call in record.calls)
    for (action, status), number in seen.items():
        if status not in (200, 302) and allowed not in (status, (action, status)):
            yield f"{number} × {action}: {status or 'no answer'}"
    if scenario == NO_STORE and allowed not in seen:
        yield "No file was refused, so the store was not unwritable."


def _of_log(server, scenario):
    log = server.log.read_text()
    if "database is locked" in log or "Traceback" in log:
        yield f"The log tells of a failure:\n{log[-3000:]}"
    if len(server.workers()) != 2 + (scenario == KILLED):
        yield f"{len(server.workers())} workers were started."


def _of_inquiries(record, stored):
    if not record.confirmed:
        yield "No inquiry was confirmed."
    companies = Counter(company for company, _token in stored["inquiries"])
    yield from (f"{name} is stored {n} times." for name, n in companies.items() if n > 1)
    tokens = dict(stored["inquiries"])
    for path, form in record.confirmed:
        if tokens.get(form.company) != path.split("/")[2]:
            yield f"{form.company} was confirmed, and is not stored."
        sent = [hashlib.sha256(form.attachment).hexdigest()] if form.attachment else []
        if [digest for company, digest in stored["files"] if company == form.company] != sent:
            yield f"The files of {form.company} are not those that were sent."


def _of_acceptances(record, stored):
    if not record.accepted:
        yield "No acceptance was confirmed."
    for company, order in record.accepted.items():
        offers, steps, letters = (
            [rest for own, *rest in stored[name] if own == company]
            for name in ("offers", "acceptances", "letters")
        )
        if offers != [["accepted", order]] or len(steps) != 1:
            yield f"The acceptance of {company} is stored {len(steps)} times, with {offers}."
        if letters != [[True]]:
            yield f"The offer to {company} does not have one intact letter."


def _of_mail(record, stored, received, scenario):
    delivered = Counter(re.search(r"(\w+)@", mail["Message-ID"])[1] for mail in received)
    # A killed sender's last mail may or may not have gone out, and is marked so.
    sound = {("sent", 1), ("waiting", 0)}
    sound |= {("unconfirmed", 0), ("unconfirmed", 1)} if scenario == KILLED else set()
    for _path, form in record.confirmed:
        mails = [(state, delivered[key]) for to, state, key in stored["mails"] if to == form.email]
        # The confirmation; then the offer, and the thanks for the order.
        if len(mails) != 1 + 2 * (form.company in record.accepted) or set(mails) - sound:
            yield f"The mails to {form.company}, each with how often it came: {mails}."


def _figures(record, elapsed, received):
    times = statistics.quantiles([call.seconds for call in record.calls], n=20)
    statuses = Counter(call.status for call in record.calls)
    return {
        "requests": len(record.calls),
        "a second": f"{len(record.calls) / elapsed:.1f}",
        "median s": f"{times[9]:.2f}",
        "95 % s": f"{times[18]:.2f}",
        "confirmed": len(record.confirmed),
        "accepted": len(record.accepted),
        "mails": len(received),
        "broken": statuses[0],
        "503": statuses[503],
        "other 5xx": sum(n for status, n in statuses.items() if status >= 500 and status != 503),
    }
