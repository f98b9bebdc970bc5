"""Taking down an inquiry from a call or a mail, and correcting its contact details."""

from csp.decorators import csp_update
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from drives.desk import texts
from drives.desk.designing.positions import offer_wanted
from drives.desk.forms.inquiries import ContactForm, EntryForm, from_check_page
from drives.desk.inbox import inquiries
from drives.desk.models import Inquiry
from drives.desk.views.access import at_the_desk, engineer, told, whole_inquiry
from drives.desk.views.sending import NewInquiry, at_the_desk_with_files, sending_of


@require_http_methods(["GET", "HEAD", "POST"])
# A file that is chosen shows beside the form before it is sent.
@csp_update({"img-src": ["blob:"], "frame-src": ["'self'", "blob:"]})
@at_the_desk_with_files
def new(request: HttpRequest) -> HttpResponse:
    sending = sending_of(request)
    asked, query = NewInquiry(sending), request.GET
    initial = {name: texts.one_line(query[name]) for name in Inquiry.CONTACT if name in query}
    initial |= from_check_page(query) | {"language": get_language(), "source": Inquiry.Source.PHONE}
    form = EntryForm(asked.data, initial=asked.initial if sending.reading else initial)
    if not (fingerprint := asked.accepted(form)):
        return asked.show("desk/new.html", form)
    user, mail = engineer(request), form.cleaned_data["mail"]
    positions = asked.wishes.positions(reviewed=not asked.unreviewed)
    for position in positions:
        # What an engineer's own batch gave is not the customer's pick.
        if position.pick != asked.wishes.pick_key:
            position.pick = ""
    inquiry = inquiries.enter(form.instance, user, fingerprint, positions, sending.uploads, mail)
    if inquiry is form.instance:
        chosen = request.POST if "customer" in request.POST else query
        inquiries.entered.send(Inquiry, inquiry=inquiry, user=user, parameters=chosen)
    done = _("The inquiry is entered, and assigned to you.")
    messages.success(request, " ".join([done, told(inquiry) if mail else _("No mail goes out.")]))
    if "offer" in request.POST:
        [(_receiver, path)] = offer_wanted.send(Inquiry, inquiry=inquiry, user=user)
        return redirect(path or inquiry)
    return redirect(inquiry)


@require_http_methods(["GET", "HEAD", "POST"])
@at_the_desk
def contact(request: HttpRequest, reference: str) -> HttpResponse:
    inquiry, posted = whole_inquiry(reference), request.method == "POST"
    form = ContactForm(request.POST if posted else None, inquiry)
    if not form.is_valid():
        context = {"inquiry": inquiry, "inquiry_form": form}
        return render(request, "desk/contact.html", context, status=422 if posted else 200)
    new_link, mail = form.cleaned_data["new_link"], form.cleaned_data["mail"]
    inquiries.correct(inquiry, engineer(request), form.changes, new_link, mail)
    done = _("The contact details are saved.")
    messages.success(request, " ".join([done, _("The customer gets a mail.")]) if mail else done)
    return redirect(inquiry)
