"""The outbox, for the operator. A mail's text is not shown: it may hold a private link."""

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from drives.desk.mail import outbox
from drives.desk.models import Mail


@admin.register(Mail)
class MailAdmin(admin.ModelAdmin[Mail]):
    fields = readonly_fields = list_display = (
        "subject", "recipient", "created_at", "state", "attempts", "error",
    )  # fmt: skip
    list_filter = ["state"]
    search_fields = ["recipient", "subject"]
    actions = ["send_again"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Mail | None = None) -> bool:
        return False

    @admin.action(description=_("Send refused or unconfirmed mail again"), permissions=["change"])
    def send_again(self, request: HttpRequest, mails: QuerySet[Mail]) -> None:
        count = outbox.send_again(mails)
        self.message_user(request, _("On its way again: %(count)s") % {"count": count})
