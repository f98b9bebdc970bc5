"""The panels that customers and offers add to the desk's pages and to the private page."""

from django import template

from drives.desk.designing import soundness
from drives.desk.inbox import search
from drives.desk.models import Design, Inquiry, Position, Revision
from drives.desk.texts import one_line
from drives.sales import holding, matches, offers, taxes
from drives.sales.amounts import Amounts
from drives.sales.listing import listed_customers, listed_offers
from drives.sales.models import Customer, Offer, OfferRevision
from drives.sales.offer_forms import OrderForm

register = template.Library()
register.filter("tax_sentence", taxes.sentence)
register.filter("order_warning", offers.order_warning)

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


@register.inclusion_tag("sales/_faulty_offers.html")
def faulty_offers(inquiry: Inquiry | None) -> dict[str, object]:
    """Its open and accepted offers that no longer hold, and those that its withdrawals reach."""
    if not inquiry:
        return {}
    sources = inquiry.positions.filter(reorders__isnull=False).distinct()
    reorders = [reorder.inquiry for source in sources for reorder in soundness.reorders(source)]
    shown = []
    for offer in holding.binding([inquiry, *reorders]):
        faults = holding.faults(offer.current) if offer.current else []
        if offer.inquiry != inquiry:
            faults = [found for found in faults if found.fault.cause == soundness.Cause.WITHDRAWN]
        if faults:
            shown.append((offer, faults))
    return {"shown": shown}


@register.inclusion_tag("sales/_offers_of.html")
def offers_of(what: Revision | Position) -> dict[str, object]:
    """The orders and open offers that withdrawing a drive or a part would reach."""
    if isinstance(what, Position):
        return {"offers": holding.offers_of(what, what.designation)}
    position = what.design.position
    return {"offers": holding.offers_of(position, what) if position else []}


@register.filter
def addressee(revision: OfferRevision) -> str:
    details = (revision.company, revision.contact_name, revision.street, revision.city)
    return ", ".join(filter(None, details))


@register.filter
def fault(drive: Revision) -> str:
    found = soundness.fault(drive.design.position, drive)
    return found.text if found else ""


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
