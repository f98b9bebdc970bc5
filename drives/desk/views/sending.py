"""What a form with files does between being posted and being stored, and why it may come back."""

import logging
from collections.abc import Callable
from functools import wraps

from django.http import HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt, csrf_protect

from drives.desk import texts
from drives.desk.designing.requested import Wishes
from drives.desk.documents.uploads import Uploads
from drives.desk.forms.inquiries import EntryForm, InquiryForm
from drives.desk.inbox import inquiries
from drives.desk.models import Inquiry
from drives.desk.views.access import at_the_desk
from drives.desk.views.part_box import PartBox
from drives.intake import fields, validation
from drives.pages.forms import RequestForm
from drives.service import links, snapshot
from drives.site import limits
from drives.site.access import View, may_see_results

logger = logging.getLogger(__name__)


class Sending:
    """The rate limits hold for customers, and not at the desk."""

    def __init__(self, request: HttpRequest, limited: bool = True) -> None:
        self.limited = limited
        self.request, self.uploads = request, Uploads(request)
        self.posted = request.method == "POST"
        self.problem, self.wait = "", 0
        # Whether the form was sent to be shown again, with its list of parts read.
        self.reading = False
        self.status = 413 if self.uploads.oversized else 422 if self.posted else 200

    def may_go_ahead(self, valid: bool, fingerprint: str) -> bool:
        """Stores the files, whether or not the rest of the form is `valid`."""
        uploads = self.uploads
        if self.request.headers.get("Sec-Fetch-Site") == "cross-site":
            self.status = 403
            self.problem = _("This form came from another site. Check it and send it again.")
            return False
        if uploads.unstored and self._too_often("upload"):
            return False
        try:
            uploads.store()
        except OSError as error:
            logger.error("The file store cannot be written: %s", type(error).__name__)
            self.status = 503
            self.problem = _(
                "We cannot store files at the moment. Try again later, "
                "or send this without them and add them on your inquiry's page."
            )
            return False
        if not valid or uploads.errors:
            return False
        return bool(inquiries.earlier(fingerprint)) or not self._too_often("inquiry")

    def may_read(self) -> bool:
        """A list costs as much as a file."""
        return not self._too_often("upload")

    def only_read(self, failed: bool) -> None:
        """In place of `may_go_ahead`. The files are stored for the next time."""
        self.reading = True
        if self.status == 422 and not (failed or self.uploads.errors):
            self.status = 200
        if not self.wait:
            self.may_go_ahead(False, "")

    def _too_often(self, action: str) -> bool:
        self.wait = limits.seconds_to_wait(self.request, action) if self.limited else 0
        if self.wait:
            self.status = 429
            message = _("Too many requests. Please wait %(wait)s s and send it again.")
            self.problem = message % {"wait": self.wait}
        return bool(self.wait)

    def show(self, template: str, context: dict[str, object]) -> HttpResponse:
        self.uploads.keep()
        context |= {"sending": self, "uploads": self.uploads}
        response = render(self.request, template, context, status=self.status)
        if self.wait:
            response["Retry-After"] = self.wait
        return response


def at_the_desk_with_files(view: Callable[..., HttpResponse]) -> View:
    """Begins the `Sending`. The CSRF check reads the form, so it has to come second."""
    protected = csrf_protect(view)

    @csrf_exempt
    @at_the_desk
    @wraps(view)
    def wrapper(request: HttpRequest, **kwargs: str) -> HttpResponseBase:
        vars(request)["sending"] = Sending(request, limited=False)
        return protected(request, **kwargs)

    return wrapper


def sending_of(request: HttpRequest) -> Sending:
    """In a view that is `at_the_desk_with_files`."""
    return vars(request)["sending"]


class NewInquiry:
    """The data sheet and the wishes of a new inquiry, the customer's own or one taken down."""

    def __init__(self, sending: Sending) -> None:
        request, catalogue = sending.request, snapshot.current()
        parameters = request.POST if sending.posted else request.GET
        data = links.data_of(parameters, fields.DESIGN)
        self.sending, self.entries = sending, validation.design_entries(data, catalogue)
        self.sheet = RequestForm(data, self.entries)
        self.wishes = Wishes(parameters, self.entries, catalogue)
        batch = self.wishes.batch
        # The file of an engineer's batch may hold more than its drives, so only the desk gets it.
        if sending.posted and batch and batch.content and not (batch.internal and sending.limited):
            sending.uploads.add_list(batch.name, batch.content)
        self.box, table = PartBox(request, at_the_desk=not sending.limited), self.wishes.table
        filled = self.box.filled
        typed_for_an_offer = "offer" in request.POST and not (
            table or request.FILES.get("list_file")
        )
        if filled and sending.may_read():
            self.box.empty_into(table, sending.uploads)
        # The Enter key presses the form's first button, also where that is not on show.
        asked = "read" in request.POST and (table or self.wishes.topic == Inquiry.Topic.LIST)
        # A call for a few belts needs no table: the offer's page says how each line was read.
        self.unreviewed = filled and typed_for_an_offer and self._leaves_no_doubt()
        if sending.posted and (filled or asked or table.unseen) and not self.unreviewed:
            sending.only_read(bool(self.box.errors))

    def _leaves_no_doubt(self) -> bool:
        table = self.wishes.table
        if not self.box.at_the_desk or self.box.errors or table.skipped or table.notes:
            return False
        return all(
            row.chosen and not (row.chosen.in_place_of or row.remarks or row.error)
            for row in table.rows
        )

    @property
    def data(self) -> QueryDict | None:
        """For the form of the contact details, which is not checked while a list is read."""
        sending = self.sending
        return sending.request.POST if sending.posted and not sending.reading else None

    @property
    def initial(self) -> dict[str, str]:
        """What has been typed, and where nothing has, what a saved mail says."""
        typed = {name: str(text) for name, text in self.sending.request.POST.items()}
        said = self.box.from_mail
        return typed | {
            name: said[name] for name in said if name == "source" or not typed.get(name)
        }

    def accepted(self, form: InquiryForm | EntryForm) -> str:
        """The form's fingerprint if it may be stored. Its instance is then filled in."""
        if not form.is_bound:
            return ""
        valid = form.is_valid() and not (self.sheet.wrong or self.wishes.errors)
        content = form.cleaned_data, self.entries.values, self.wishes.content
        fingerprint = texts.fingerprint(self.sending.uploads.key, *content)
        form.instance.request, form.instance.picked = self.entries.values, self.wishes.picked
        form.instance.topic = self.wishes.topic
        form.instance.skipped_lines = self.wishes.table.skipped_lines
        if self.wishes.topic in (Inquiry.Topic.REPLACE, Inquiry.Topic.FAULT):
            form.instance.drive = form.instance.drive or Inquiry.Drive.EXISTING
        return fingerprint if self.sending.may_go_ahead(valid, fingerprint) else ""

    def show(self, template: str, form: InquiryForm | EntryForm) -> HttpResponse:
        context: dict[str, object] = {
            "inquiry_form": form,
            "form": self.sheet,
            "wishes": self.wishes,
        }
        context |= {"table": self.wishes.table, "box": self.box, "topics": Inquiry.Topic.choices}
        context["shows_articles"] = may_see_results(self.sending.request)
        return self.sending.show(template, context)
