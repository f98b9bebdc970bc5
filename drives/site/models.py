"""The operator's settings, API keys, and the counters of the rate limits."""

import hashlib
import secrets

from django.conf import settings
from django.contrib.auth.models import User
from django.db import models
from django.utils.translation import gettext_lazy as _


class SiteSettings(models.Model):
    """A single row."""

    company_name = models.CharField(_("company name"), max_length=100, blank=True)
    # A PNG as a data URL: in the database, every server has it and no folder is public.
    logo = models.TextField(blank=True, editable=False)
    address = models.TextField(_("address"), max_length=400, blank=True)
    imprint_url = models.URLField(_("link to the legal notice"), blank=True)
    privacy_url = models.URLField(_("link to the privacy policy"), blank=True)
    terms_url = models.URLField(_("link to the terms"), blank=True)
    sheet_footer = models.CharField(_("footer of the design sheet"), max_length=200, blank=True)
    results_for_engineers_only = models.BooleanField(
        _("show results to engineers only"),
        default=False,
        help_text=_("The data sheet and the inquiry form stay public."),
    )

    class Meta:
        verbose_name = verbose_name_plural = _("site settings")
        permissions = [("engineer", "Work at the desk and see prices")]

    def __str__(self) -> str:
        return self.name

    @property
    def name(self) -> str:
        return self.company_name or "Beltwright"

    @classmethod
    def load(cls) -> "SiteSettings":
        return cls.objects.first() or cls(pk=1)


class ApiKey(models.Model):
    """Lets a program act as its owner. Only the key's digest is kept."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, verbose_name=_("owner"))
    name = models.CharField(_("name"), max_length=60)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created = models.DateTimeField(_("created"), auto_now_add=True)
    # Of the form that made it. The same form sent twice makes one key.
    fingerprint = models.CharField(max_length=64, unique=True, null=True, editable=False)  # noqa: DJ001
    # A new key, for the one page that shows it.
    shown_once = ""

    class Meta:
        verbose_name = _("API key")
        verbose_name_plural = _("API keys")

    def __str__(self) -> str:
        return self.name

    def generate(self) -> str:
        """Give this row a new key, and return it: it cannot be read again."""
        key = f"bw_{secrets.token_urlsafe(32)}"
        self.digest = _digest(key)
        return key

    @classmethod
    def owner_of(cls, key: str) -> User | None:
        return User.objects.filter(apikey__digest=_digest(key), is_active=True).first()


def _digest(key: str) -> str:
    return hashlib.sha256(key.encode(errors="replace")).hexdigest()


class RequestCount(models.Model):
    """How often one client did one thing since `started`. The client is a keyed hash."""

    key = models.CharField(max_length=64, primary_key=True)
    started = models.DateTimeField(db_index=True)
    count = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.count} since {self.started}"
