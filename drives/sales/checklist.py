"""What a new site needs before its first offer goes out."""

from typing import NamedTuple

from django.conf import settings
from django.contrib.auth.models import User
from django.urls import reverse
from django.utils.translation import gettext as _

from catalog.models import Article
from drives.sales.models import OfferSettings
from drives.site.models import SiteSettings


class Step(NamedTuple):
    name: str
    advice: str
    done: bool
    # Empty if this user cannot do it in the browser.
    path: str


def has_mail_server() -> bool:
    """The demo needs none: each of its pages says that it sends no mail."""
    has_sender = not settings.DEFAULT_FROM_EMAIL.endswith("@localhost")
    return bool(settings.EMAIL_HOST and has_sender) or settings.DEMO


def steps(user: User, site: SiteSettings) -> list[Step]:
    def page(permission: str, route: str) -> str:
        return reverse(route) if user.is_staff and user.has_perm(permission) else ""

    offers = OfferSettings.load()
    offer_settings = page("sales.change_offersettings", "admin:sales_offersettings_changelist")
    return [
        Step(
            _("Letterhead"),
            _("Your company's name and address head every letter and sheet."),
            bool(site.company_name and site.address),
            page("site.change_sitesettings", "admin:site_sitesettings_changelist"),
        ),
        Step(
            _("Legal details"),
            _(
                "Legal form, seat, register court and number, and the directors belong on every "
                "offer and mail (§ 35a GmbHG)."
            ),
            bool(offers.register),
            offer_settings,
        ),
        Step(
            _("Terms of payment and delivery"),
            _("Each new offer starts with them."),
            bool(offers.terms_de or offers.terms_en),
            offer_settings,
        ),
        Step(
            _("Prices"),
            _("Import your price list. Until then, every price is a dash."),
            Article.objects.filter(price__isnull=False).exists(),
            page("catalog.add_article", "catalog:manage"),
        ),
        Step(
            _("Colleagues"),
            _("Give each engineer, and yourself, an account with the name that signs the letters."),
            bool(user.get_full_name()),
            page("auth.change_user", "admin:auth_user_changelist"),
        ),
        Step(
            _("Mail server"),
            _(
                "No mail goes out until the server's operator has set BELTWRIGHT_SMTP_HOST and "
                "BELTWRIGHT_MAIL_FROM."
            ),
            has_mail_server(),
            "",
        ),
    ]
