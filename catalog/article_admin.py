"""Editing single articles, and forgetting what was decided about price lists."""

from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db import transaction
from django.db.models import Model, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from catalog import markings
from catalog.articles import Size, articles_of, read_size, shared_number_warning
from catalog.forms import CurrencyField
from catalog.imports.price_parts import Finder
from catalog.imports.terms import not_for_pieces
from catalog.models import Article, CatalogVersion, ColumnDecision, RowDecision, article_key
from catalog.models.articles import METRE, PIECE
from catalog.number_fields import TypedNumbersAdmin

_UNITS = {PIECE: _("the piece"), METRE: _("the metre")}


class ArticleForm(forms.ModelForm[Article]):
    """It reads a designation as the import does."""

    currency = CurrencyField(label=_("Currency"), initial="EUR")
    # How the designation was read, where that is not plain to see.
    reading = ""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if unit := self.fields.get("unit"):
            units = {self.instance.unit: self.instance.unit} | _UNITS
            unit.required, unit.widget = False, forms.Select(choices=list(units.items()))

    def clean_designation(self) -> str:
        designation: str = self.cleaned_data["designation"]
        if not 0 < len(article_key(designation)) <= 200:
            raise forms.ValidationError(_("No part of the catalogue has this designation."))
        return designation

    def clean_unit(self) -> str:
        return str(self.cleaned_data["unit"] or self.instance.unit)

    def clean_price(self) -> Decimal | None:
        return self._above_zero("price")

    def clean_cost(self) -> Decimal | None:
        return self._above_zero("cost")

    def clean(self) -> None:
        super().clean()
        if self.errors:
            return
        values = self.cleaned_data
        if {"designation", "make", "separate"}.intersection(self.changed_data):
            self._read_designation()
        if self.errors:
            return
        names = ("designation", "make", "article_number", "separate")
        key = Article(**{name: values[name] for name in names}).fresh_key()
        if twin := Article.objects.exclude(pk=self.instance.pk).filter(key=key).first():
            self.add_error(
                "designation", _("This is another spelling of “%(other)s”.") % {"other": twin}
            )
        elif values["unit"] != PIECE and markings.known().parts.get(key):
            self.add_error("unit", str(not_for_pieces(values["unit"])))

    def _read_designation(self) -> None:
        values, finder = self.cleaned_data, Finder({})
        found = finder.by_designation(values["designation"], values["make"])
        size = read_size(found.designation, finder.catalogue) if found.is_part else found.size
        self.instance.size, self.instance.breadth = size or Size()
        values["make"] = found.make
        if values["separate"]:
            return
        if found.is_part:
            values["designation"], self.reading = found.designation, found.reading
        elif found.other_make:
            values["separate"] = True
            self.reading = str(_("It is of another make, so it prices no design."))
        elif found.question:
            advice = _("Type the part's designation, or tick “prices no design”.")
            self.add_error("designation", f"{found.problem} {advice}")
        else:
            values["separate"] = finder.catalogue.parts.get(found.key) is not None
            self.reading = str(_("It names no part of the catalogue, so it prices no design."))

    def _above_zero(self, name: str) -> Decimal | None:
        price: Decimal | None = self.cleaned_data[name]
        if price is not None and price <= 0:
            raise forms.ValidationError(
                _("A price must be above zero. Leave it empty if there is none.")
            )
        return price


@admin.register(Article)
class ArticleAdmin(TypedNumbersAdmin[Article], admin.ModelAdmin[Article]):
    form = ArticleForm
    list_display = [
        "designation",
        "make",
        "article_number",
        "price",
        "currency",
        "stock",
        "sold_by",
    ]
    search_fields = ["designation", "article_number", "make"]
    search_help_text = _("A marking, such as SPB 2500, finds the articles of that size.")

    @admin.display(description=_("sold by"), ordering="unit")
    def sold_by(self, article: Article) -> str:
        return str(_UNITS.get(article.unit, article.unit))

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Article], search_term: str
    ) -> tuple[QuerySet[Article], bool]:
        found, repeated = super().get_search_results(request, queryset, search_term)
        if search_term:
            sized = articles_of(markings.read(search_term).markings)
            found |= queryset.filter(pk__in=[one.pk for articles in sized for one in articles])
            found |= queryset.filter(key=article_key(search_term))
        return found, repeated

    def save_model(self, request: HttpRequest, obj: Article, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        if form.reading:
            self.message_user(request, form.reading, messages.INFO)
        others = Article.objects.filter(article_number=obj.article_number).exclude(pk=obj.pk)
        if obj.article_number and (names := [other.designation for other in others[:11]]):
            warning = shared_number_warning(obj.article_number, names)
            self.message_user(request, warning, messages.WARNING)

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Article]) -> None:
        with transaction.atomic():
            queryset.delete()
            CatalogVersion.bump(Article)


class _DecisionAdmin(admin.ModelAdmin[Model]):
    """Whoever may import prices may see a decision, and delete it to be asked again."""

    def has_module_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("catalog.change_article")

    def has_view_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return self.has_module_permission(request)

    def has_delete_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return self.has_module_permission(request)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        return False


admin.site.register(
    RowDecision, _DecisionAdmin, list_display=["row", "choice", "part"], search_fields=["row"]
)
admin.site.register(ColumnDecision, _DecisionAdmin, fields=["headings"], search_fields=["headings"])
