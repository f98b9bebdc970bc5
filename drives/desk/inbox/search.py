"""The one search: what is stored for it, and what a query means.

Inquiries, designs, offers and customers each keep a `search_text`, so that a search reads one
column of each table and needs no join.
"""

import re
from collections.abc import Iterable, Iterator
from typing import TypeVar

from django.db.models import Model, Q, QuerySet

from catalog import markings
from catalog.models import Article
from drives.desk.models import Design, Event, Inquiry
from drives.desk.texts import folded
from drives.service.answers import Answer

Row = TypeVar("Row", bound=Model)

MOST_WORDS = 8
# A marking that fits more parts than this is too vague to stand for them.
MOST_PARTS = 12
FEWEST_DIGITS = 5
_PHONE = re.compile(r"\(?\+?[0-9][0-9 ()/.–-]*")


def phone_digits(phone: str) -> str:
    return re.sub(r"\(0\)|[^0-9]", "", phone)


def phone_ending(text: str) -> str:
    """The digits that all spellings of a telephone number share; empty if the text is not one."""
    if not _PHONE.fullmatch(text):
        return ""
    digits = phone_digits(text)
    if "+" in text or digits.startswith("00"):
        # A country's code has up to three digits.
        digits = digits.removeprefix("00")[3:]
    digits = digits.removeprefix("0")
    return digits if len(digits) >= FEWEST_DIGITS else ""


def text_of(texts: Iterable[str | None]) -> str:
    """A `search_text`. It keeps each text once."""
    return " ".join(dict.fromkeys(folded(text) for text in texts if text))


def design_text(design: Design, answer: Answer) -> str:
    """What it was found by before stays: a customer may hold an earlier revision."""
    texts = [design.reference, design.title, answer["designation"], answer["profile_name"]]
    texts.append(answer["request"].get("project", ""))
    texts.append(design.inquiry.company if design.inquiry else "")
    for part in answer["parts"]:
        texts += [part["designation"], part["article_number"] or ""]
    before = design.search_text
    new = text_of(text for text in texts if f" {folded(text)} " not in f" {before} ")
    return f"{before} {new}".strip()


def refresh(inquiry: Inquiry) -> None:
    """Store what an inquiry is found by. Call it at the end of each step."""
    inquiry.search_text = text_of(_texts(inquiry))
    Inquiry.objects.filter(pk=inquiry.pk).update(search_text=inquiry.search_text)


def _texts(inquiry: Inquiry) -> Iterator[str]:
    yield inquiry.searchable()
    yield phone_digits(inquiry.phone)
    yield from _parts_marked(inquiry.fitted_belt)
    yield from (text for text in inquiry.sent.values() if isinstance(text, str))
    for texts in inquiry.positions.values_list("name", "designation", "written", "their_number"):
        yield from texts
    written = inquiry.events.exclude(kind__in=[Event.Kind.STATUS, Event.Kind.ASSIGNED])
    for message in written.values_list("subject", "text"):
        yield from message
    yield from inquiry.designs.values_list("search_text", flat=True)


def _parts_marked(text: str) -> list[str]:
    """The designations that a marking can mean. One with other words beside it means none."""
    if not re.search("[0-9]", text) or markings.read(text).ignored:
        return []
    parts = markings.search(text)
    return [part.designation for part in parts] if len(parts) <= MOST_PARTS else []


def _holding(*texts: str) -> Q:
    return Q(*(("search_text__contains", text) for text in texts))


def _word(word: str) -> Q:
    """A revision's own mark, as in a file's name, finds its design or offer."""
    revision = re.fullmatch(r"([a-z]-[0-9]{4}-[0-9-]+)-[rv][0-9]+(\.[a-z]+)?", word)
    return _holding(revision[1] if revision else word)


def condition(query: str) -> Q:
    """All of its words. A telephone number, marking or article number may be spelt otherwise."""
    words = [word for typed in query.split() if (word := typed.strip(",;"))]
    if not words:
        return Q()
    numeric = [index for index, word in enumerate(words) if re.search("[0-9]", word)]
    wanted = _all_of(words)
    if not numeric:
        return wanted
    if designations := _parts_marked(query):
        # The 30 of “1200 8M 30” is not the one in 1830.
        for number in filter(str.isdecimal, words[:MOST_WORDS] if len(words) > 1 else []):
            wanted &= Q(search_text__regex=f"(?<![0-9]){number}(?![0-9])")
    wanted |= _any_part(query, designations)
    first, end = numeric[0], numeric[-1] + 1
    if not designations and (others := words[:first] + words[end:]):
        # Such as a name beside a marking.
        marking = " ".join(words[first:end])
        if part := _any_part(marking, _parts_marked(marking)):
            wanted |= part & _all_of(others)
    for ending, others in _phones_among(words):
        wanted |= _holding(ending) & _all_of(others)
    return wanted


def _all_of(words: list[str]) -> Q:
    return Q(*map(_word, folded(" ".join(words)).split()[:MOST_WORDS]))


def _any_part(text: str, designations: list[str]) -> Q:
    """One of these, or the part whose article number the text is. Empty if there is none."""
    # A part may have got its article number after the design was saved.
    numbered = Article.objects.filter(article_number__in={text, text.upper(), text.lower()})
    names = [*designations, *numbered.values_list("designation", flat=True)[:MOST_PARTS]]
    wanted = Q()
    for name in dict.fromkeys(map(folded, names)):
        wanted |= _holding(name) & Q(search_text__regex=f"(?<![0-9]){re.escape(name)}(?![0-9])")
    return wanted


def _phones_among(words: list[str]) -> Iterator[tuple[str, list[str]]]:
    """The ending of each telephone number that the words may hold, with the other words."""
    in_number = [bool(re.fullmatch(r"[0-9()+/.–-]+", word)) for word in words]
    for start, word in enumerate(words[:MOST_WORDS]):
        # After another figure, as in “Hall 2 05271 624711”, only a prefix begins a number.
        after_figure = start > 0 and in_number[start - 1]
        if in_number[start] and (word[0] in "0+(" or not after_figure):
            end = [*in_number, False].index(False, start)
            if ending := phone_ending(" ".join(words[start:end])):
                yield ending, words[:start] + words[end:]


def matching(rows: QuerySet[Row], query: str) -> QuerySet[Row]:
    return rows.filter(condition(query))
