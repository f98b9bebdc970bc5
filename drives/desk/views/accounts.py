"""Signing in, and new passwords. Django's views, with our limits and our outbox."""

from typing import Any

from axes.utils import reset
from django.contrib.auth import forms, views
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils.translation import get_language
from django.views import View

from drives.desk import outbox
from drives.site import limits
from drives.site.access import is_engineer


class Limited(View):
    """django-axes counts failures for one name. This counts attempts for all names together."""

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        refusal = request.method == "POST" and limits.refusal(request, "account")
        return refusal or super().dispatch(request, *args, **kwargs)


class Login(Limited, views.LoginView):
    def get_default_redirect_url(self) -> str:
        if is_engineer(self.request):
            return "/desk/"
        return "/catalog/manage/" if self.request.user.has_perm("catalog.view_article") else "/"


class ResetForm(forms.PasswordResetForm):
    def send_mail(self, *args: Any, **kwargs: Any) -> None:
        _subject, _body, context, _sender, recipient = args
        values = {name: context[name] for name in ("user", "uid", "token")}
        outbox.queue("password_reset", recipient, get_language(), **values)


class PasswordReset(Limited, views.PasswordResetView):
    form_class = ResetForm


class PasswordResetConfirm(views.PasswordResetConfirmView):
    def form_valid(self, form: Any) -> HttpResponse:
        reset(username=form.user.get_username())
        return super().form_valid(form)
