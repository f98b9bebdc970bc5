"""The articles that price designs, read as they are asked for: there may be 200,000."""

import threading
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import islice
from typing import Generic, TypeVar

from django.db.models import Count

from catalog.models import Article, article_key, price_stand_ins

_FIELDS = ("article_number", "price", "currency", "stock")
_MOST_KEPT = 50_000
_KEYS_PER_QUERY = 2000
Record = TypeVar("Record")


class PriceBook(Generic[Record]):
    """For one state of the catalogue. Threads share it, and wait rather than read twice.

    `record` is called with an article's number, price, currency and stock.
    """

    def __init__(self, record: Callable[..., Record], ranges_version: str) -> None:
        self._record, self._ranges_version = record, ranges_version
        self._lock = threading.Lock()
        self._known: dict[str, Record | None] = {}
        self._currencies: list[str] | None = None
        self._empty: bool | None = None

    def get(self, designation: str) -> Record | None:
        """The part's own article, or the one that stands in for it."""
        known = self._known
        return (known if designation in known else self._read([designation])).get(designation)

    def load(self, designations: Iterable[str]) -> None:
        self._read(designations)

    def currency(self) -> str | None:
        """That of most prices, or None if there are no prices."""
        with self._lock:
            if self._currencies is None:
                priced = Article.objects.filter(price__isnull=False).values("currency")
                counted = priced.annotate(count=Count("*")).order_by("-count", "currency")
                self._currencies = [row["currency"] for row in counted]
            return next(iter(self._currencies), None)

    def _read(self, designations: Iterable[str]) -> dict[str, Record | None]:
        with self._lock:
            if self._empty is None:
                self._empty = not Article.objects.exists()
            if self._empty:
                return {}
            if len(self._known) > _MOST_KEPT:
                self._known = {}
            keys = {name: _key(name) for name in designations if name not in self._known}
            stand_ins = _stand_ins(self._ranges_version)
            wanted = iter({*keys.values(), *filter(None, map(stand_ins.get, keys.values()))})
            found: dict[str, Record] = {}
            while some := list(islice(wanted, _KEYS_PER_QUERY)):
                rows = Article.objects.filter(key__in=some).order_by().values_list("key", *_FIELDS)
                found |= {key: self._record(*rest) for key, *rest in rows}
            for name, key in keys.items():
                self._known[name] = found.get(key) or found.get(stand_ins.get(key, ""))
            return self._known


_key = lru_cache(maxsize=_MOST_KEPT)(article_key)


@lru_cache(maxsize=1)
def _stand_ins(_ranges_version: str) -> dict[str, str]:
    return price_stand_ins()
