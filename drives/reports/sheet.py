"""The design sheet."""

import hashlib
import json
import re
from dataclasses import dataclass
from datetime import date

import segno
from django.conf import settings
from django.template.loader import render_to_string
from django.utils import timezone

from drives.reports import pdf
from drives.service import links, snapshot
from drives.service.answers import Answer, Part, article_of, without_prices
from drives.site.models import SiteSettings

_LOW_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


@dataclass(frozen=True)
class Release:
    """What makes a sheet more than preliminary."""

    reference: str
    revision: int
    engineer: str
    date: date
    customer: str = ""
    prices: bool = False
    contact: str = ""
    customer_reference: str = ""
    # Goes into the QR code, so that the tension page can say when the sheet has been withdrawn.
    code: str = ""


@dataclass(frozen=True)
class Sheet:
    """In the active language. Prices appear only on a sheet that is released with them."""

    answer: Answer
    release: Release | None = None
    # Whom a preliminary sheet is for. A release names its own customer.
    customer: str = ""
    # Only the first page, with all findings on it.
    short: bool = False

    @property
    def reference(self) -> str:
        """A preliminary sheet is known by its request: the same entries give the same mark."""
        if self.release:
            return self.release.reference
        request = json.dumps(self.answer["request"], sort_keys=True)
        return f"P-{hashlib.sha256(request.encode()).hexdigest()[:6].upper()}"

    def _shown_answer(self) -> Answer:
        """A release says which parts the operator has on that day, and never how many."""
        release = self.release
        answer = self.answer if release and release.prices else without_prices(self.answer)
        if not release:
            return answer
        catalogue = snapshot.current()

        def today(part: Part) -> Part:
            article = article_of(part, catalogue)
            return part | {"stock": article.stock if article else None}

        return answer | {"parts": [today(part) for part in answer["parts"]]}

    def html(self) -> str:
        release, answer = self.release, self.answer
        context = {
            "design": self._shown_answer(),
            "customer": (release and release.customer) or self.customer,
            "release": release,
            "short": self.short,
            "reference": self.reference,
            "date": release.date if release else timezone.localdate(),
            "operator": SiteSettings.load(),
        }
        if answer["tension"]:
            url = settings.SITE_URL + links.tension_path(answer)
            if release and release.code:
                url += f"&sheet={release.code}"
            context["tension_url"] = url
            code = segno.make(url, error="l", micro=False)
            context["qr_code"] = code.png_data_uri(scale=6, border=0)
        template = "reports/short_sheet.html" if self.short else "reports/sheet.html"
        return _with_low_digits(render_to_string(template, context))

    def pdf(self) -> bytes:
        return pdf.from_html(self.html())


def _with_low_digits(html: str) -> str:
    """The font's own subscript digits. Each `sub` costs WeasyPrint two more runs of text."""
    return re.sub(r"<sub>([0-9]+)</sub>", lambda match: match[1].translate(_LOW_DIGITS), html)
