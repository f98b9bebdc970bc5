"""The panels that customers and offers add to the desk's pages and to the private page."""

from django import template

from drives.desk.inbox import search
from drives.desk.models import Design, Inquiry
from drives.desk.texts import one_line
from drives.sales import matches, offers
from drives.sales.amounts import Amounts
from drives.sales.forms import OrderForm
from drives.sales.listing import listed_customers, listed_offers
from drives.sales.models import Customer, Offer, OfferRevision

register = template.Library()

MOST_FOUND = 5


@register.inclusion_tag("sales/_menu.html", takes_context=True)
def desk_menu(context: template.RequestContext) -> dict[str, object]:
    return {"path": context.request.path}


@register.inclusion_tag("sales/_customer_panel.html")
def customer_panel(inquiry: Inquiry) -> dict[str, object]:
    customer = Customer.of(inquiry)
    suggestions = [] if customer else matches.suggestions(inquiry)
    return {"inquiry": inquiry, "customer": customer, "suggestions": suggestions}


@register.inclusion_tag("sales/_chosen_customer.html", takes_context=True)
def chosen_customer(context: template.RequestContext) -> dict[str, object]:
    """The record that a new inquiry is to be filed under."""
    request = context.request
    number = request.POST.get("customer", request.GET.get("customer", ""))
    return {"customer": Customer.objects.filter(number=one_line(number)).first()}


@register.inclusion_tag("sales/_offers_panel.html")
def offers_panel(inquiry: Inquiry) -> dict[str, object]:
    own = list(listed_offers().filter(inquiry=inquiry).order_by("pk"))
    in_progress = any(one.state_today in (Offer.State.DRAFT, Offer.State.SENT) for one in own)
    return {"inquiry": inquiry, "offers": own, "may_draft": not (in_progress or inquiry.erased_at)}


@register.inclusion_tag("sales/_private_offers.html")
def private_offers(inquiry: Inquiry) -> dict[str, object]:
    """Each offer's current letter with its earlier ones. A draft never appears."""
    sent = OfferRevision.objects.filter(offer__inquiry=inquiry).exclude(sent_at=None)
    revisions = list(sent.select_related("offer__inquiry").order_by("-offer", "-number"))
    shown = [
        {
            "revision": revision,
            "totals": Amounts(revision).totals,
            "why_not": offers.why_not_acceptable(revision),
            "form": OrderForm(auto_id=f"{revision}_%s"),
            "earlier": [
                one for one in revisions if one.offer == revision.offer and one != revision
            ],
        }
        for revision in revisions
        if revision.is_current
    ]
    return {"inquiry": inquiry, "shown": shown}


@register.inclusion_tag("sales/_also_found.html")
def also_found(query: str) -> dict[str, object]:
    """The newest customers, offers and designs that the inbox's search finds."""
    if not query:
        return {}
    wanted = search.condition(query)
    designs = Design.objects.select_related("inquiry")
    context: dict[str, object] = {"q": query}
    for name, rows in (
        ("customers", listed_customers().filter(matches.search_condition(query))),
        ("offers", listed_offers().filter(wanted)),
        ("designs", designs.filter(wanted)),
    ):
        found = list(rows.order_by("-pk")[: MOST_FOUND + 1])
        context |= {name: found[:MOST_FOUND], f"more_{name}": len(found) > MOST_FOUND}
    return context
