"""The inbox's four tabs, and the marks that narrow each of them."""

from collections.abc import Mapping
from typing import NamedTuple

from django.db.models import Count, Q, QuerySet, Value
from django.utils import timezone
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from drives.desk.mail import outbox
from drives.desk.models import Inquiry
from drives.service import links

_Status = Inquiry.Status
_NOT_CLOSED = ~Q(status=_Status.CLOSED)


class Choice(NamedTuple):
    key: str
    label: str
    # None during a search, which counts nothing.
    total: int | None
    chosen: bool


class Filter:
    """From `status` (the tab), `mark` and `assignee`. A `status` that is no tab is a mark."""

    def __init__(self, query: Mapping[str, str], user_pk: int, searching: bool) -> None:
        self._searching = searching
        self._tabs = {
            "mine": (pgettext("inquiries", "Mine"), Q(assignee=user_pk) & _NOT_CLOSED),
            "open": (pgettext("inquiries", "Open"), _NOT_CLOSED),
            "waiting": (pgettext("inquiries", "Waiting"), self._having(_Status.WAITING)),
            "all": (_("All"), Q()),
        }
        due = Q(follow_up_on__lte=timezone.localdate()) & _NOT_CLOSED
        self._marks = {
            "new": (capfirst(str(_Status.NEW.label)), self._having(_Status.NEW)),
            "unread": (pgettext("inquiries", "Unread"), Q(unread=True)),
            "due": (_("Follow-up due"), due),
            "undelivered": (_("Mail not delivered"), Q(pk__in=outbox.stuck().values("inquiry"))),
        }
        self.tab, self.mark = query.get("status", ""), query.get("mark", "")
        for status in (_Status.IN_WORK, _Status.ANSWERED, _Status.CLOSED):
            if status in (self.tab, self.mark):
                self._marks[status.value] = (capfirst(str(status.label)), self._having(status))
        if self.tab in self._marks:
            self.tab, self.mark = "all", self.tab
        if self.tab not in self._tabs:
            self.tab = "all" if searching else "open"
        if self.mark not in self._marks:
            self.mark = ""
        assignee = query.get("assignee", "")
        pk = user_pk if assignee == "me" else links.whole_number(assignee)
        self.assignee = "none" if assignee == "none" else str(pk or "")
        self._assigned = Q(assignee=pk or None) if self.assignee else Q()
        if self.assignee and self.tab == "mine":
            self.tab = "open"

    def _having(self, status: str) -> Q:
        if not self._searching:
            return Q(status=status)
        # Said this way round, it keeps the search off the index.
        return ~Q(status__in=[other for other in _Status.values if other != status])

    def _in(self, tab: str, mark: str = "") -> QuerySet[Inquiry]:
        found = Inquiry.objects.filter(self._tabs[tab][1], Q() if tab == "mine" else self._assigned)
        return found.filter(self._marks[mark][1]) if mark else found

    def inquiries(self) -> QuerySet[Inquiry]:
        return self._in(self.tab, self.mark)

    def choices(self) -> tuple[list[Choice], list[Choice]]:
        """The tabs, and the marks that occur in the chosen one. One query counts them all."""
        sets = {tab: self._in(tab) for tab in self._tabs}
        sets |= {mark: self._in(self.tab, mark) for mark in self._marks}
        first, *rest = (
            rows.values_list(Value(key)).annotate(Count("pk")) for key, rows in sets.items()
        )
        totals = {} if self._searching else dict(first.union(*rest, all=True))
        tabs, marks = (
            [Choice(key, label, totals.get(key), key == chosen) for key, (label, _q) in of.items()]
            for of, chosen in ((self._tabs, self.tab), (self._marks, self.mark))
        )
        return tabs, [mark for mark in marks if mark.total or mark.chosen]
