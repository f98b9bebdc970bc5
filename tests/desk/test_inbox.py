"""The inbox and the list of designs."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from drives.desk.models import Inquiry
from tests.desk import steps
from tests.desk.steps import act, inquire, saved, text_of


def listed(desk, **query):
    return [row.inquiry.company for row in desk.get("/desk/", query).context["rows"]]


def fill(count, **values):
    start = Inquiry.objects.count()
    for n in range(start, start + count):
        Inquiry.objects.create(reference=f"A-2000-{n:05}", company=f"Firm {n}", **values)


@pytest.mark.parametrize(
    "words",
    ["müller", "MUELLER", "Muller förder", "technik  customer@example", "00001", "SPINN", "Line 4"],
)
def test_search(client, desk, words):
    inquire(client, project="Line 4")
    inquire(client, company="Other", description="A fan.", email="other@example.org")
    assert listed(desk, q=words) == ["Müller Fördertechnik"]


@pytest.mark.parametrize("words", ["%", "_", "müller fan", "\\", "'; --", "x" * 5000])
def test_a_search_takes_its_words_literally(desk, inquiry, words):
    assert listed(desk, q=words) == []


def test_filters(desk, engineer, colleague):
    fill(1)
    fill(1, status="waiting", assignee=engineer)
    fill(1, status="closed", assignee=colleague.user)
    assert listed(desk) == ["Firm 1", "Firm 0"]
    assert listed(desk, status="all") == listed(desk, q="firm") == ["Firm 2", "Firm 1", "Firm 0"]
    assert listed(desk, status="waiting") == listed(desk, assignee="me") == ["Firm 1"]
    assert listed(desk, assignee="none") == listed(desk, q="firm", status="new") == ["Firm 0"]
    assert listed(desk, assignee=colleague.user.pk, status="closed") == ["Firm 2"]
    assert "Mine 1 Open 2 Waiting 1 All 3 New 1" in text_of(desk.get("/desk/"))
    assert len(listed(desk, status="?", assignee="²", page="9" * 30, q="\x00")) >= 2


def test_marks_narrow_a_tab(desk, engineer, colleague):
    fill(1, status="in_work", assignee=engineer, unread=True)
    fill(1, status="in_work", assignee=colleague.user, unread=True)
    fill(1, status="waiting", assignee=engineer, follow_up_on="2020-01-01")
    fill(1, status="closed", assignee=engineer, follow_up_on="2020-01-01")
    Inquiry.objects.get(company="Firm 1").mails.create(recipient="a@example.com", state="refused")
    assert listed(desk, status="mine") == ["Firm 2", "Firm 0"]
    assert listed(desk, status="mine", mark="unread") == ["Firm 0"]
    assert listed(desk, status="all", mark="due") == listed(desk, status="due") == ["Firm 2"]
    assert listed(desk, mark="undelivered") == ["Firm 1"]
    assert listed(desk, status="mine", assignee=colleague.user.pk) == ["Firm 1"]
    assert listed(desk, status="in_work") == listed(desk, status="unread") == ["Firm 1", "Firm 0"]
    assert "All 4 Unread 1 Follow-up due 1 Reference" in text_of(desk.get("/desk/?status=mine"))
    assert "Closed 1" in text_of(desk.get("/desk/?status=closed"))


def test_paging_keeps_the_search_and_activity_comes_first(desk):
    fill(30)
    act(desk, Inquiry.objects.get(company="Firm 0"), "note", "Called.")
    first, second = (listed(desk, page=page) for page in (1, 2))
    assert first + second == [f"Firm {n}" for n in (0, *range(29, 0, -1))]
    assert len(first) == 25
    assert listed(desk, q="firm", page=2) == [f"Firm {n}" for n in range(4, -1, -1)]
    assert 'rel="next" href="?q=firm&amp;page=2"' in desk.get("/desk/?q=firm").text
    assert 'rel="next"' not in desk.get("/desk/?q=firm&page=2").text


def test_an_incomplete_inquiry_is_marked(client, desk):
    inquire(client, power_kw="3", driver_rpm="1450")
    assert "2 entries missing" in text_of(desk.get("/desk/"))


@pytest.mark.parametrize("path", ["/desk/", "/desk/?q=firm&assignee=me", "/desk/designs/"])
def test_the_number_of_queries_does_not_grow(desk, engineer, path):
    def queries(count):
        fill(count, assignee=engineer, request=steps.DUTY)
        for inquiry in Inquiry.objects.filter(designs=None)[:4]:
            saved(desk, inquiry=inquiry.reference)
        desk.get(path)  # The first request of a process reads the catalogue.
        with CaptureQueriesContext(connection) as captured:
            assert len(desk.get(path).context["rows"]) > count // 20
        return len(captured)

    assert queries(1) == queries(60) <= 17
