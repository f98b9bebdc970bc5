"""Signing in, and new passwords. Django's views, with our limits and our outbox."""

from collections.abc import Iterator
from typing import Any

from axes.utils import reset
from django.contrib.auth import forms, views
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.utils.text import capfirst
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _
from django.views import View

from drives.desk.mail import outbox
from drives.site import addresses, limits, resending
from drives.site.access import is_engineer


class Limited(View):
    """django-axes counts failures for one name. This counts attempts for all names together."""

    def dispatch(self, request: HttpRequest, *args: object, **kwargs: object) -> HttpResponseBase:
        refusal = request.method == "POST" and limits.refusal(request, "account")
        return refusal or super().dispatch(request, *args, **kwargs)


class LoginForm(forms.AuthenticationForm):
    # Django's German only asks for a name and a password, as if none had been given.
    error_messages = {
        **forms.AuthenticationForm.error_messages,
        "invalid_login": _("The name or the password is wrong. Capital letters count in both."),
    }


class Login(Limited, views.LoginView):
    form_class = LoginForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"carried": resending.carried(self.request)}

    def form_valid(self, form: forms.AuthenticationForm) -> HttpResponse:
        response = super().form_valid(form)
        if resending.carried(self.request):
            return resending.after_login(self.request, self.get_success_url())
        return response

    def get_default_redirect_url(self) -> str:
        if is_engineer(self.request):
            return "/desk/"
        return "/catalog/manage/" if self.request.user.has_perm("catalog.view_article") else "/"


def admin_login(request: HttpRequest) -> HttpResponseBase:
    """The admin sends here whom it does not let in. There is only the one login."""
    if request.method == "POST":
        return Login.as_view()(request)
    if request.user.is_staff:
        return redirect("admin:index")
    if request.user.is_authenticated:
        raise PermissionDenied
    return views.redirect_to_login(request.GET.get("next") or "/admin/")


class ResetForm(forms.PasswordResetForm):
    email = addresses.EmailField(
        label=capfirst(_("email address")),
        max_length=254,
        widget=addresses.EmailInput({"autocomplete": "email"}),
    )

    def get_users(self, email: str) -> Iterator[User]:
        """Django's own comparison takes ß for ss, and misses the encoded form of a domain."""
        name, wanted = email.rpartition("@")[0], addresses.canonical(email)
        for user in User.objects.filter(is_active=True, email__istartswith=f"{name}@"):
            if user.has_usable_password() and addresses.canonical(user.email) == wanted:
                yield user

    def send_mail(self, *args: Any, **kwargs: object) -> None:
        _subject, _body, context, _sender, recipient = args
        values = {name: context[name] for name in ("user", "uid", "token")}
        outbox.queue("password_reset", recipient, get_language(), **values)


class PasswordReset(Limited, views.PasswordResetView):
    form_class = ResetForm


class PasswordResetConfirm(views.PasswordResetConfirmView):
    def form_valid(self, form: "forms.SetPasswordForm[User]") -> HttpResponse:
        reset(username=form.user.get_username())
        return super().form_valid(form)
