"""The operator's settings, accounts and API keys."""

import base64
import hashlib
import io
import json
from collections.abc import Mapping
from typing import Any

from django import forms
from django.apps import apps
from django.contrib import admin, messages
from django.contrib.auth import admin as auth_admin
from django.contrib.auth.models import Group, User
from django.db import IntegrityError, models
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.cache import add_never_cache_headers
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from PIL import Image, ImageOps

from drives.site import addresses
from drives.site.accounts import CATALOGUE_MANAGERS, ENGINEERS
from drives.site.models import ApiKey, SiteSettings

LOGO_MOST_BYTES, LOGO_MOST_PIXELS = 5 * 1024 * 1024, 25_000_000
# 45 × 11 mm on the sheet, at 300 dpi.
LOGO_SIZE = (540, 132)

admin.site.site_header = admin.site.site_title = "Beltwright"
# The library's own name says nothing to an operator, in either language.
apps.get_app_config("axes").verbose_name = _("Sign-ins")


class SettingsForm(forms.ModelForm[SiteSettings]):
    new_logo = forms.FileField(
        label=_("New logo"), required=False, help_text=_("PNG, JPEG or WebP, up to 5 MB.")
    )
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    def clean_new_logo(self) -> str:
        """As a data URL of a small PNG, whatever was sent."""
        if not (upload := self.cleaned_data["new_logo"]):
            return ""
        too_large = forms.ValidationError(
            _("The picture is too large: 5 MB and 25 megapixels at most.")
        )
        if upload.size > LOGO_MOST_BYTES:
            raise too_large
        try:
            image = Image.open(upload, formats=["PNG", "JPEG", "WEBP"])
            if image.width * image.height > LOGO_MOST_PIXELS:
                raise too_large
            logo = ImageOps.exif_transpose(image).convert("RGBA")
        except Image.DecompressionBombError:
            raise too_large from None
        except (OSError, SyntaxError, ValueError):
            raise forms.ValidationError(_("This is not a PNG, JPEG or WebP picture.")) from None
        logo.thumbnail(LOGO_SIZE)
        logo.info.clear()
        logo.save(png := io.BytesIO(), "PNG", optimize=True)
        return f"data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}"


@admin.register(SiteSettings)
class SettingsAdmin(admin.ModelAdmin[SiteSettings]):
    form = SettingsForm
    readonly_fields = ["current_logo"]
    formfield_overrides = {models.URLField: {"assume_scheme": "https"}}
    fieldsets = [
        (None, {"fields": ["company_name", "address", "current_logo", "new_logo", "remove_logo"]}),
        (None, {"fields": ["imprint_url", "privacy_url", "terms_url", "sheet_footer"]}),
        (None, {"fields": ["results_for_engineers_only"]}),
    ]

    @admin.display(description=_("Logo"))
    def current_logo(self, settings: SiteSettings) -> str:
        return (
            format_html('<img src="{}" alt="" height="44">', settings.logo)
            if settings.logo
            else "–"
        )

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: object = None) -> bool:
        return False

    def get_object(
        self, request: HttpRequest, object_id: str, from_field: str | None = None
    ) -> SiteSettings:
        return SiteSettings.load()

    def changelist_view(self, request: HttpRequest, extra_context: object = None) -> HttpResponse:
        return redirect("admin:site_sitesettings_change", 1)

    def save_model(
        self, request: HttpRequest, obj: SiteSettings, form: forms.BaseForm, change: bool
    ) -> None:
        data = form.cleaned_data
        obj.logo = data["new_logo"] or ("" if data["remove_logo"] else obj.logo)
        obj.save()


def _fingerprint(request: HttpRequest) -> str:
    """Django masks its CSRF token anew for each showing of a form."""
    entries = [request.POST.get(name) for name in ("csrfmiddlewaretoken", "user", "name")]
    return hashlib.sha256(json.dumps(entries).encode()).hexdigest()


@admin.register(ApiKey)
class ApiKeyAdmin(admin.ModelAdmin[ApiKey]):
    """A key cannot be changed: delete it and add another."""

    list_display = ["name", "user", "created"]

    def has_change_permission(self, request: HttpRequest, obj: object = None) -> bool:
        return False

    def add_view(
        self, request: HttpRequest, form_url: str = "", extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        """A reload, or a second click, makes no second key."""
        try:
            return super().add_view(request, form_url, extra_context)
        except IntegrityError:
            key = ApiKey.objects.get(fingerprint=_fingerprint(request))
        message = _(
            "The key “%(name)s” has been made already, and cannot be shown again. "
            "If you have not copied it, delete it and add another."
        )
        self.message_user(request, message % {"name": key}, messages.WARNING)
        return redirect("admin:site_apikey_changelist")

    def save_model(self, request: HttpRequest, obj: ApiKey, form: object, change: bool) -> None:
        obj.shown_once, obj.fingerprint = obj.generate(), _fingerprint(request)
        obj.save()

    def response_add(
        self, request: HttpRequest, obj: ApiKey, *args: object, **kwargs: object
    ) -> HttpResponse:
        """A page of its own, because a message would pass through a cookie."""
        context = self.admin_site.each_context(request) | {"title": obj.name, "key": obj.shown_once}
        response = render(request, "site/new_api_key.html", context)
        add_never_cache_headers(response)
        return response


admin.site.unregister([Group, User])
# In place of Django's two lists, which a screen reader cannot name.
TICK_BOXES: Mapping[type[models.Field[object, object]], Mapping[str, object]] = {
    models.ManyToManyField: {"widget": forms.CheckboxSelectMultiple}
}


@admin.register(Group)
class GroupAdmin(auth_admin.GroupAdmin):
    filter_horizontal = ()
    formfield_overrides = TICK_BOXES


class _GroupsField(forms.ModelMultipleChoiceField[Group]):
    """The two groups of a new site are stored under English names."""

    def label_from_instance(self, obj: Group) -> str:
        names = {ENGINEERS: _("Engineers"), CATALOGUE_MANAGERS: _("Catalogue managers")}
        return str(names.get(obj.name, obj.name))


@admin.register(User)
class UserAdmin(auth_admin.UserAdmin[User]):
    """Asks at once for the name that goes on released sheets, and for the groups."""

    filter_horizontal = ()
    formfield_overrides = {
        **TICK_BOXES,
        models.EmailField: {
            "form_class": addresses.EmailField,
            "widget": addresses.EmailInput({"class": "vTextField"}),
        },
    }
    readonly_fields = ["last_login", "date_joined"]
    add_fieldsets = (
        (None, {"fields": ["username", "first_name", "last_name", "email", "groups"]}),
        (None, {"fields": ["password1", "password2"]}),
    )

    def formfield_for_manytomany(
        self, db_field: "models.ManyToManyField[Any, Any]", request: HttpRequest, **kwargs: Any
    ) -> "forms.ModelMultipleChoiceField[Any] | None":
        if db_field.name == "groups":
            kwargs["form_class"] = _GroupsField
        return super().formfield_for_manytomany(db_field, request, **kwargs)

    def save_related(
        self, request: HttpRequest, form: forms.ModelForm[User], formsets: object, change: bool
    ) -> None:
        """Catalogue managers work in the admin, so they must be let in."""
        super().save_related(request, form, formsets, change)
        managers = User.objects.filter(pk=form.instance.pk, groups__name=CATALOGUE_MANAGERS)
        managers.update(is_staff=True)
