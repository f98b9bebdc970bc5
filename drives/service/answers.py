"""The answers of the service: the engine's, completed with words and the operator's articles."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Annotated, NotRequired, TypedDict, TypeGuard

from catalog.former_names import todays_designation
from drives.engine.answer import BareAnswer, BareFinding, BarePart, Figures, Reason
from drives.engine.catalogue import Catalogue
from drives.engine.ranges import Article
from drives.intake.request import Request
from drives.service.edited import with_true_sources
from drives.wording import conversion, findings, layout, machines, motor, parts  # noqa: F401 (they add their wordings)


class Errors(TypedDict):
    """Messages by field; under `request` if they are about the whole."""

    errors: dict[str, list[str]]


class Finding(BareFinding):
    message: str


class Part(BarePart):
    """Stock and prices are given to engineers only. An amount is a decimal, as text."""

    description: str
    article_number: str | None
    stock: NotRequired[int | None]
    currency: NotRequired[str | None]
    unit_price: NotRequired[str | None]
    price: NotRequired[str | None]


class Total(TypedDict):
    amount: str
    currency: str


class Answer(Figures):
    """One design. Pages, sheets and saved revisions are all made from it."""

    findings: list[Finding]
    parts: list[Part]
    total_price: NotRequired[Annotated[Total | None, "Null unless every part to buy has a price"]]
    payback_years: NotRequired[Annotated[float | None, "Of a conversion, given with the prices"]]
    request: Annotated[Request, "The request that checks this very drive"]


class Pick(Answer):
    reasons: list[Reason]
    standing: Annotated[str, "In a few words, why it stands where it does in the order"]


class NearMiss(Answer):
    limits: Annotated[list[str], "What is in the way"]
    changes: Annotated[dict[str, object], "New values for the request, with which it fits"]
    message: str


class Designs(TypedDict):
    total: Annotated[int, "How many drives fit, of which `designs` holds the first"]
    designs: list[Answer]
    picks: Annotated[list[Pick], "The few drives worth comparing, the recommended one first"]
    near_misses: Annotated[list[NearMiss], "Given only if nothing fits"]


class Conversions(TypedDict):
    old: Annotated[Answer, "The check of the old drive"]
    options: Annotated[list[Answer], "The same belts, others on the same pulleys, a timing drive"]
    suggested: Annotated[int, "The place in `options` of the sound one that saves most"]


def is_conversion(answer: Mapping[str, object]) -> TypeGuard[Conversions]:
    return "options" in answer


def is_design(answer: Mapping[str, object]) -> TypeGuard[Answer]:
    """Whether the service answered with one design."""
    return "parts" in answer


def is_search(answer: Mapping[str, object]) -> TypeGuard[Designs]:
    return "designs" in answer


def errors_of(answer: Mapping[str, object]) -> dict[str, list[str]]:
    errors = answer.get("errors")
    return errors if isinstance(errors, dict) else {}


def completed(
    answer: BareAnswer, catalogue: Catalogue, prices: bool, request: Request | None = None
) -> Answer:
    """Messages are in the active language. Prices and stock appear only with `prices`."""
    answer = with_true_sources(answer, catalogue[answer["profile"]])
    whole: Answer = {
        **answer,
        "findings": [{**one, "message": findings.message(one)} for one in answer["findings"]],
        "parts": [described(part, catalogue) for part in answer["parts"]],
        "request": request or {},
    }
    if prices:
        whole["total_price"] = total_price([with_price(one, catalogue) for one in whole["parts"]])
        if "conversion" in whole:
            whole["payback_years"] = _payback_years(whole)
    return whole


def _payback_years(answer: Answer) -> float | None:
    total, saving = answer["total_price"], answer["conversion"]["saving"]
    if not (total and saving and saving["amount"] > 0 and total["currency"] == saving["currency"]):
        return None
    return float(total["amount"]) / saving["amount"]


def article_of(part: BarePart | Part, catalogue: Catalogue) -> Article | None:
    """A saved design may call its belt by an earlier name."""
    name = part["designation"]
    return catalogue.article(todays_designation(name) if part["kind"] == "belt" else name)


def described(part: BarePart, catalogue: Catalogue) -> Part:
    article = article_of(part, catalogue)
    number = article.article_number if article else ""
    return {**part, "description": parts.description(part), "article_number": number or None}


def with_price(part: Part, catalogue: Catalogue) -> Part:
    """Adds stock and prices to a line."""
    article = None if part.get("kept") else article_of(part, catalogue)
    part.update({"stock": None, "currency": None, "unit_price": None, "price": None})
    if article:
        part["stock"] = article.stock
    if article and article.price is not None:
        part["currency"], part["unit_price"] = article.currency, str(article.price)
        part["price"] = str(article.price * part["quantity"])
    return part


def total_price(lines: Sequence[Part]) -> Total | None:
    """None unless every line to buy has a price, in one currency: a missing price is not zero."""
    lines = [line for line in lines if not line.get("kept")]
    currencies = {line["currency"] for line in lines}
    if len(currencies) != 1 or not (currency := currencies.pop()):
        return None
    return {"amount": str(sum(Decimal(line["price"] or 0) for line in lines)), "currency": currency}


def without_prices(answer: Answer) -> Answer:
    public = answer | {"parts": [line.copy() for line in answer["parts"]]}
    public.pop("total_price", None)
    public.pop("payback_years", None)
    for line in public["parts"]:
        line.pop("stock", None)
        line.pop("currency", None)
        line.pop("unit_price", None)
        line.pop("price", None)
    return public
