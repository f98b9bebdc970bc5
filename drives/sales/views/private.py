"""An offer as its customer sees it. As on the private page, the address is the only key."""

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe

from drives.desk.views.customer import own
from drives.sales import offers
from drives.sales.amounts import Amounts
from drives.sales.drafting import Refusal
from drives.sales.models import OfferRevision
from drives.sales.offer_forms import OrderForm
from drives.sales.views import files


def _sent(token: str, reference: str, number: int) -> OfferRevision:
    sent = OfferRevision.objects.filter(offer__inquiry=own(token)).exclude(sent_at=None)
    return get_object_or_404(sent, offer__reference=reference, number=number)


@csrf_exempt
@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def offer(request: HttpRequest, token: str, reference: str, number: int) -> HttpResponse:
    revision = _sent(token, reference, number)
    form = OrderForm(request.POST if request.method == "POST" else None)
    status = 422 if form.is_bound else 200
    if form.is_bound and request.headers.get("Sec-Fetch-Site") == "cross-site":
        status = 403
        form.add_error(None, _("This form came from another site. Check it and send it again."))
    elif form.is_valid():
        try:
            offers.accept(revision.offer, number, form.cleaned_data["order_number"])
            return redirect(revision.private_path)
        except Refusal:
            revision, status = _sent(token, reference, number), 409
    context = {
        "inquiry": revision.offer.inquiry,
        "offer": revision.offer,
        "revision": revision,
        "amounts": Amounts(revision),
        "why_not": offers.why_not_acceptable(revision),
        "refused": status == 409,
        "form": form,
    }
    response = render(request, "sales/private.html", context, status=status)
    response["X-Robots-Tag"] = "noindex, nofollow"
    return response


@require_safe
@never_cache
def download(
    request: HttpRequest, token: str, reference: str, number: int, suffix: str
) -> HttpResponseBase:
    return files.of_revision(request, _sent(token, reference, number), suffix)
