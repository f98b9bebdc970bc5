"""The lists of offers and of customers. Each takes the same few queries, however long it is."""

from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from drives.desk.models import Inquiry
from drives.desk.views.access import at_the_desk, find
from drives.desk.views.lists import page_of
from drives.sales import matches
from drives.sales.listing import listed_customers, listed_offers
from drives.sales.models import Customer, Offer
from drives.sales.offers import expire


@require_safe
@at_the_desk
def offers(request: HttpRequest) -> HttpResponse:
    expire()
    counts = dict(Offer.objects.values_list("state").annotate(Count("pk")))
    tabs = [("", _("All"), sum(counts.values()))]
    tabs += [(key, capfirst(str(label)), counts.get(key, 0)) for key, label in Offer.State.choices]
    state = request.GET.get("state", "")
    state = state if state in Offer.State.values else ""
    found = Offer.objects.filter(state=state) if state else Offer.objects.all()
    rows, context = page_of(request, found, listed_offers())
    context |= {"rows": rows, "tabs": tabs, "state": state}
    return render(request, "sales/offers.html", context)


@require_safe
@at_the_desk
def customers(request: HttpRequest) -> HttpResponse:
    """With `?inquiry=`, each row offers itself as that inquiry's customer."""
    rows, context = page_of(
        request, Customer.objects.all(), listed_customers(), matches.search_condition
    )
    context |= {"rows": rows, "target": find(Inquiry, request.GET.get("inquiry"))}
    return render(request, "sales/customers.html", context)
