"""A customer's record at the desk."""

from django.contrib import messages
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from drives.desk import texts
from drives.desk.inbox import inquiries
from drives.desk.models import Inquiry
from drives.desk.views.access import at_the_desk, engineer, whole_inquiry
from drives.desk.views.lists import words_of
from drives.intake.entries import Invalid
from drives.sales import customers, matches, reordering
from drives.sales.drafting import Refusal
from drives.sales.editors import CustomerEditor
from drives.sales.listing import listed_offers
from drives.sales.models import Contact, Customer
from drives.sales.offer_forms import ReorderForm
from drives.service import links

MOST_ROWS = 20


@require_safe
@at_the_desk
def show(request: HttpRequest, pk: int) -> HttpResponse:
    return _page(request, get_object_or_404(Customer, pk=pk))


def _page(
    request: HttpRequest, customer: Customer, problem: str = "", status: int = 200
) -> HttpResponse:
    """The newest of each kind, or all with `?all`."""
    theirs = Inquiry.objects.filter(assignment__customer=customer)
    drives = reordering.released_drives(customer).select_related("design__position")
    most = None if "all" in request.GET else MOST_ROWS
    lists = {
        "inquiries": theirs.order_by("-pk"),
        "offers": listed_offers().filter(inquiry__assignment__customer=customer).order_by("-pk"),
        "drives": drives.order_by("-released_at"),
    }
    context = {
        **{name: rows[:most] for name, rows in lists.items()},
        "has_more": most and any(rows.count() > most for rows in lists.values()),
        "customer": customer,
        "form_key": texts.form_key(),
        "problem": problem,
    }
    return render(request, "sales/customer.html", context, status=status)


@require_http_methods(["GET", "HEAD", "POST"])
@at_the_desk
def edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    customer = get_object_or_404(Customer, pk=pk) if pk else Customer()
    page = links.whole_number(request.GET.get("page", ""))
    if request.method != "POST":
        editor = CustomerEditor(customer, None, page)
    else:
        try:
            with transaction.atomic():
                editor = CustomerEditor(
                    customers.locked(customer) if pk else customer, request.POST, page
                )
                if saved := editor.save_once():
                    return _saved(request, saved, new=not pk)
        except IntegrityError:
            # A colleague has taken the number, or a first click has made the record, just now.
            editor = CustomerEditor(customer, request.POST, page)
            if saved := editor.saved_before():
                return redirect(saved)
    context = {"customer": customer, "editor": editor}
    return render(request, "sales/edit_customer.html", context, status=editor.status)


def _saved(request: HttpRequest, customer: Customer, new: bool) -> HttpResponse:
    messages.success(request, _("The customer record is saved."))
    alike = Customer.objects.filter(company_key=matches.company_key(customer.company))
    if new and (other := alike.exclude(pk=customer.pk).first()):
        message = _("There is another record of this name: %(customer)s.")
        messages.warning(request, message % {"customer": other})
    if page := links.whole_number(request.POST.get("go_to_page", "")):
        return redirect(reverse("sales:edit_customer", args=[customer.pk], query={"page": page}))
    return redirect(customer)


@require_safe
@at_the_desk
def suggest(request: HttpRequest) -> JsonResponse:
    """For a field that is being typed in. With `?records`, it names no contacts."""
    found = matches.while_typing(words_of(request))
    if "records" in request.GET:
        found = list(dict.fromkeys((customer, None) for customer, _contact in found))
    return JsonResponse({"suggestions": [_suggestion(*pair) for pair in found]})


def _suggestion(customer: Customer, contact: Contact | None) -> dict[str, object]:
    """`entries` are for the form of a new inquiry."""
    entries = {name: getattr(customer, name) for name in ("company", "street", "city")}
    if contact:
        entries |= {name: getattr(contact, own) for name, own in customers.PERSON.items()}
    details = [contact.email, contact.phone] if contact else [customer.number, customer.city]
    return {
        "label": f"{customer.company} · {contact}" if contact else customer.company,
        "details": " · ".join(filter(None, details)),
        "pk": customer.pk,
        "record": str(customer),
        "entries": entries | {"customer": customer.number},
    }


@require_POST
@at_the_desk
def assign(request: HttpRequest, reference: str) -> HttpResponse:
    """`customer` is a record's key, `new` or `none`."""
    inquiry = whole_inquiry(reference)
    user, chosen = engineer(request), request.POST.get("customer", "")
    customer = None
    try:
        if chosen == "new":
            customer = customers.create_from(inquiry, user)
        else:
            if chosen != "none":
                customer = get_object_or_404(Customer, pk=links.whole_number(chosen))
            customers.assign(inquiry, customer, user)
    except inquiries.Outdated:
        return redirect(inquiry)
    if customer:
        messages.success(request, _("This inquiry is filed under %(name)s.") % {"name": customer})
    else:
        messages.success(request, _("This inquiry is filed under no customer."))
    return redirect(inquiry)


@require_POST
@at_the_desk
def reorder(request: HttpRequest, pk: int, drive: int) -> HttpResponse:
    customer, form = get_object_or_404(Customer, pk=pk), ReorderForm(request.POST)
    if not (revision := reordering.released_drives(customer).filter(pk=drive).first()):
        problem = _("That release has been replaced or withdrawn meanwhile.")
        return _page(request, customer, problem, 409)
    if not form.is_valid():
        problem = " ".join([f"{form['quantity'].label}:", *map(str, form.errors["quantity"])])
        return _page(request, customer, problem, 422)
    key, quantity = texts.form_key(request.POST.get("form_key")), form.cleaned_data["quantity"]
    try:
        offer = reordering.reorder(customer, revision, quantity, engineer(request), key)
    except Refusal as error:
        return _page(request, customer, str(error), 409)
    except Invalid as error:
        causes = [message for field in error.errors.values() for message in field]
        problem = " ".join([_("Today's catalogue no longer has this drive."), *causes])
        return _page(request, customer, problem, 409)
    message = _(
        "Inquiry %(inquiry)s holds a copy of the drive. This is its offer at today's prices."
    )
    messages.success(request, message % {"inquiry": offer.inquiry})
    return redirect("sales:edit", offer.reference)
