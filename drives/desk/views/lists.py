"""The inbox and the list of designs. Each takes the same few queries, however long it is."""

from collections.abc import Callable
from typing import TypeVar

from django.db.models import Count, Exists, Model, OuterRef, Q, QuerySet, Subquery, Window
from django.db.models.functions import RowNumber
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from drives.desk import texts
from drives.desk.designing.triage import Triage
from drives.desk.inbox import inquiries, search
from drives.desk.inbox.filters import Filter
from drives.desk.mail import outbox
from drives.desk.models import Design, Inquiry, Position, Revision
from drives.desk.views.access import at_the_desk, drive_in, engineer, find
from drives.service import links, snapshot

PAGE_SIZE = 25
CLOSED = Inquiry.Status.CLOSED
Row = TypeVar("Row", bound=Model)


def words_of(request: HttpRequest) -> str:
    return texts.one_line(request.GET.get("q", ""))[:200]


def page_of(
    request: HttpRequest,
    found: QuerySet[Row],
    shown: QuerySet[Row],
    condition: Callable[[str], Q] = search.condition,
) -> tuple[list[Row], dict[str, object]]:
    """A page of rows: latest activity first, or the newest that hold every word searched for.

    A search reads the table once, in its stored order, and stops when it has filled the page.
    That is twice as fast as following an index, and the reason why it gives no total.
    """
    words = words_of(request)
    found = found.filter(condition(words))
    page = links.whole_number(request.GET.get("page", "")) or 1
    order = ["-pk"] if words else ["-updated_at", "-pk"]
    ordered = found.order_by(*order).values_list("pk", flat=True)
    keys = list(ordered[(page - 1) * PAGE_SIZE : page * PAGE_SIZE + 1])
    rows = shown.in_bulk(keys[:PAGE_SIZE])
    return [rows[key] for key in keys if key in rows], {
        "q": words,
        "page": page,
        "previous_page": page - 1,
        "next_page": page + 1 if len(keys) > PAGE_SIZE else 0,
    }


@require_safe
@at_the_desk
def inbox(request: HttpRequest) -> HttpResponse:
    chosen = Filter(request.GET, engineer(request).pk, searching=bool(words_of(request)))
    shown = _with_marks(Inquiry.objects.select_related("assignee"))
    rows, context = page_of(request, chosen.inquiries(), shown)
    tabs, marks = chosen.choices()
    catalogue, today = snapshot.current(), timezone.localdate()
    wanted = Position.objects.filter(inquiry__in=rows).exclude(state=Position.State.DROPPED)
    first = {one.inquiry_id: one for one in _first_of_each(wanted)}
    context |= {
        "rows": [Triage(inquiry, catalogue, first.get(inquiry.pk)) for inquiry in rows],
        "today": today,
        "tabs": tabs,
        "marks": marks,
        "is_empty": not any(tab.total for tab in tabs),
        "status": chosen.tab,
        "mark": chosen.mark,
        "assignee": chosen.assignee,
        "engineers": [(str(one.pk), inquiries.name_of(one)) for one in inquiries.engineers()],
        "mail_is_late": outbox.failing().exists(),
    }
    return render(request, "desk/inbox.html", context)


def _with_marks(shown: QuerySet[Inquiry]) -> QuerySet[Inquiry]:
    return shown.annotate(stuck=Exists(outbox.stuck().filter(inquiry=OuterRef("pk"))))


def _first_of_each(positions: QuerySet[Position]) -> QuerySet[Position]:
    """Each inquiry's first, with the `total` of its positions and the number that are `done`."""
    released = Q(state=Position.State.RELEASED)
    return positions.annotate(
        place=Window(RowNumber(), partition_by="inquiry", order_by="number"),
        total=Window(Count("pk"), partition_by="inquiry"),
        done=Window(Count("pk", filter=released), partition_by="inquiry"),
    ).filter(place=1)


def with_release(designs: QuerySet[Design]) -> QuerySet[Design]:
    """`released` is the number of the newest version, if that is released."""
    newest = Revision.objects.filter(design=OuterRef("pk"), version=OuterRef("version"))
    return designs.annotate(
        released=Subquery(newest.values("number")),
        withdrawn=Subquery(newest.values("withdrawn_at")),
    )


@require_safe
@at_the_desk
def designs(request: HttpRequest) -> HttpResponse:
    shown = with_release(Design.objects.select_related("inquiry"))
    rows, context = page_of(request, Design.objects.all(), shown)
    target = find(Inquiry, request.GET.get("inquiry"))
    context |= {"rows": rows, "target": target, "form_key": texts.form_key()}
    context["position"] = drive_in(target, request.GET.get("position"))
    return render(request, "desk/designs.html", context)
