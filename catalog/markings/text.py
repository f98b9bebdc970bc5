"""A text from which a reader takes what it understands, until only the unknown is left."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache

from catalog.markings.likelihood import unreadable
from catalog.numbers import NumberError, number_readings

# Stands in for each character that has been understood.
GONE = "\0"
# A text with more numbers than this is a table or a letter, not a marking.
MOST_FIGURES = 12
NUMBER = r"(?<![0-9])(?<![0-9][.,])[0-9]{1,6}(?:[.,][0-9]{1,3}){0,2}(?![0-9])"
WORD = re.compile(r"[^\W\d_]+")
_FIGURE = re.compile(r"[0-9]+(?:[.,][0-9]+)*(?: [13]/[24](?![0-9]))?")
_TOKEN = r"[^\W_]+(?:[.,][0-9]+)*"
_SPELLINGS = str.maketrans(
    dict.fromkeys("‐‑‒–—―−", "-")
    | dict.fromkeys("×✕✖*хХ", "x")
    | dict.fromkeys("Øø∅Φφ", "⌀")
    | dict.fromkeys("”“″", '"')
    | dict.fromkeys("®™©_\0", " ")
    # A power or a footnote must not become a digit of the number before it.
    | dict.fromkeys("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", " ")
    | {"⁄": "/", "М": "M", "м": "m"}
)
_PLAIN_LETTERS = str.maketrans("ÄÖÜÉÈÀÁß", "AOUEEAAS")


def tidy(typed: str) -> str:
    """With one kind of dash, digit and space, and without thousands marks other than . and ,"""
    if typed.isascii() and typed.isprintable() and "'" not in typed:
        return " ".join(typed.translate(_SPELLINGS).split())
    text = re.sub(r"(?<=[0-9])['’\u2009\u202f](?=[0-9]{3}(?![0-9]))", "", typed)
    text = re.sub("(?=[¼½¾⅛⅜⅝⅞])", " ", text).translate(_SPELLINGS).replace("''", '"')
    text = unicodedata.normalize("NFKC", text).translate(_SPELLINGS)
    text = "".join(
        " " if unicodedata.category(one) in ("Cc", "Cs") else one
        for one in text
        if unicodedata.category(one) != "Cf"
    )
    return " ".join(re.sub(r"\d", lambda digit: str(int(digit[0])), text).split())


def in_mm(tidied: str) -> str:
    """With `1,2 m` and `120 cm` as `1200 mm`. A whole number before an M is a section."""

    def converted(match: re.Match[str]) -> str:
        digits, factor = (match["cm"], 10) if match["cm"] else (match["m"], 1000)
        return f"{float(digits.replace(',', '.')) * factor:g} mm"

    tidied = re.sub(r"(?i)(?<=[0-9]) ?(?:INCH(?:ES)?|ZOLL)(?!\w)", '"', tidied)
    cm, m = r"(?P<cm>[0-9]{1,4}(?:[.,][0-9])?) ?CM", r"(?P<m>[0-9][.,][0-9]{1,3}) ?M"
    return re.sub(rf"(?i)(?<![\w.,])(?:{cm}|{m})(?!\w)", converted, tidied)


def capitals(text: str) -> str:
    """As long as the text itself, so that a place in one is that place in the other."""
    if text.isascii():
        return text.upper()
    return "".join(one.upper() if len(one.upper()) == 1 else one for one in text).translate(
        _PLAIN_LETTERS
    )


def word(pattern: str) -> str:
    """The pattern, where no letter touches it. Digits may: `SPB2500Lw`."""
    return rf"(?<![^\W\d_])(?:{pattern})(?![^\W\d_])"


def value_of(digits: str) -> float:
    """`1.200` is a length and `6,4` a width. What is no number gives 0."""
    try:
        return float(number_readings(digits)[-1]) if len(digits) < 12 else 0
    except NumberError:
        return 0


@dataclass(frozen=True)
class Figure:
    """A number whose meaning follows from its place."""

    value: float
    digits: str
    start: int
    end: int
    # The characters before and after it, without the spaces.
    lead: str
    trail: str

    @property
    def in_inches(self) -> bool:
        return self.trail[:1] == '"'


# The reader has more patterns than the cache of `re` should be asked to hold.
_compiled = lru_cache(maxsize=2000)(re.compile)


class Text:
    """Each word and number ends up taken for a role, set aside as harmless, or unknown."""

    def __init__(self, tidied: str) -> None:
        self.typed = tidied
        self.whole = self.rest = capitals(tidied)
        self._ignored: list[tuple[int, int]] = []
        self._asides: list[tuple[int, int]] = []
        self._only_for: dict[str, list[tuple[int, int]]] = {}

    def find(self, pattern: str) -> re.Match[str] | None:
        return _compiled(pattern).search(self.rest)

    def find_all(self, pattern: str) -> list[re.Match[str]]:
        return list(_compiled(pattern).finditer(self.rest))

    def take(self, pattern: str) -> re.Match[str] | None:
        if match := self.find(pattern):
            self.blank(*match.span())
        return match

    def take_all(self, pattern: str) -> list[re.Match[str]]:
        matches = self.find_all(pattern)
        for match in matches:
            self.blank(*match.span())
        return matches

    def take_number(self, *patterns: str) -> float | None:
        """By the first pattern that matches, in which `#` stands for the number."""
        for pattern in patterns:
            if match := self.take(pattern.replace("#", f"(?P<number>{NUMBER})")):
                if not (value := value_of(match["number"])):
                    raise unreadable()
                return value
        return None

    def blank(self, start: int, end: int) -> None:
        self.rest = self.rest[:start] + GONE * (end - start) + self.rest[end:]

    def ignore(self, start: int, end: int) -> None:
        self.blank(start, end)
        self._ignored.append((start, end))

    def ignore_all(self, pattern: str) -> None:
        for match in self.find_all(pattern):
            self.ignore(*match.span())

    def set_aside(self, start: int, end: int) -> None:
        """For what is understood, and says nothing about the part: a colour, a price, a date."""
        self.blank(start, end)
        self._asides.append((start, end))

    def set_aside_all(self, pattern: str) -> None:
        for match in self.find_all(pattern):
            self.set_aside(*match.span())

    @contextmanager
    def only_for(self, kind: str) -> Iterator[None]:
        """What is taken in this block has a role only in that kind of part. A belt has no bore."""
        before = self.rest
        yield
        if before != self.rest:
            taken = "".join(" " if a == b else "#" for a, b in zip(before, self.rest, strict=True))
            self._only_for.setdefault(kind, []).extend(m.span() for m in re.finditer("#+", taken))

    def close(self, kind: str, purpose_from: int | None = None) -> None:
        """All that has no role in this kind of part is unknown, unless it tells its purpose."""
        self.ignore_all(_TOKEN)
        if purpose_from is not None:
            self._asides += [span for span in self._ignored if span[0] >= purpose_from]
            self._ignored = [span for span in self._ignored if span[0] < purpose_from]
        for other in self._only_for.keys() - {kind}:
            self._ignored += self._only_for.pop(other)

    def figures(self, near: int, wanted: int) -> list[Figure]:
        """The numbers around a place. One behind an unknown word counts only if it is needed."""
        found: dict[int, list[Figure]] = {0: [], 1: []}
        if len(matches := list(_FIGURE.finditer(self.rest))) > MOST_FIGURES:
            raise unreadable()
        for match in matches:
            start, end = match.span()
            low, high = sorted((start, near))
            between = sum(low <= one < high for one, _ in self._ignored)
            lead, trail = self.whole[:start].rstrip()[-1:], self.whole[end:].lstrip()[:2]
            figure = Figure(value_of(match[0]), match[0], start, end, lead, trail)
            found.setdefault(between, []).append(figure)
        further = sorted(found[1], key=lambda one: abs(one.start - near))
        chosen = found[0] + further[: max(wanted - len(found[0]), 0)]
        return sorted(chosen, key=lambda one: one.start)

    def use(self, figures: list[Figure]) -> None:
        for figure in figures:
            self.blank(figure.start, figure.end)

    def ignored(self) -> tuple[str, ...]:
        """All that plays no part in the reading: what is unknown, and what was set aside."""
        self.ignore_all(_TOKEN)
        return self._phrases(self._ignored + self._asides)

    def unknown(self) -> tuple[str, ...]:
        self.ignore_all(_TOKEN)
        return self._phrases(self._ignored)

    def _phrases(self, places: list[tuple[int, int]]) -> tuple[str, ...]:
        """As they were typed, and neighbours as one phrase."""
        spans: list[list[int]] = []
        for start, end in sorted(places):
            if spans and len(gap := self.typed[spans[-1][1] : start]) < 3 and not gap.strip(" -./"):
                spans[-1][1] = max(end, spans[-1][1])
            else:
                spans.append([start, end])
        return tuple(dict.fromkeys(self.typed[start:end].strip() for start, end in spans))
