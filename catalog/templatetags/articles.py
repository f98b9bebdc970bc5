"""The one table of the operator's articles, for every page that shows a size."""

from django import template

from catalog import markings
from catalog.articles import articles_called, articles_of
from catalog.views.imports import may_see_prices

register = template.Library()


@register.inclusion_tag("catalog/_articles.html", takes_context=True)
def own_articles(
    context: template.Context, size: markings.Marking | str | None, search: bool = False
) -> dict[str, object]:
    """With `search`, those who see prices also find an article by its number or its words."""
    text = size if isinstance(size, str) else ""
    marking = markings.read(size).marking if isinstance(size, str) else size
    [articles], priced = articles_of([marking]), may_see_prices(context["request"])
    if search and priced and text and not articles:
        return {"articles": articles_called(text), "priced": True, "by_name": True}
    return {"articles": articles, "priced": priced}
