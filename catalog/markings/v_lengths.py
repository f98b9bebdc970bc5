"""The lengths of a V-belt: inside, datum and outside length, and the number in inches."""

import re
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.markings.likelihood import LISTED, POSSIBLE, USUAL
from catalog.markings.marking import Unreadable
from catalog.markings.standards import LIGHT_DUTY, NARROW, Section
from catalog.markings.text import Text, value_of, word
from catalog.printing import plain

INSIDE, DATUM, OUTSIDE = "Li", "Ld", "La"
LONGEST_MM = 50_000
# Makers round an inch size differently: B 42 is 1060, 1067 or 1075 mm inside.
AGREEING = 0.016
# They also differ in what they add to an inside length, by up to so many mm. Where the catalogue
# lacks the section, the whole difference between inside and outside length is not known.
_SLACK_MM, _UNLISTED_SLACK_MM = 12, 130
# A length that a marking states twice is a listed one, if one statement is and comes this near.
_SAME_BELT = 0.01
# A converted length this near a listed one is that one, in mm.
ROUNDING_MM = 3

_LABELS = {
    INSIDE: "LI|INNENLAE?NGE|INNEN|INSIDE(?: LENGTH)?",
    # Lw and Lp are older names of the datum length.
    DATUM: "L[DWP]|(?:WIRK|RICHT)LAE?NGE|(?:DATUM|PITCH)(?: LENGTH)?",
    OUTSIDE: "L[AE]|AUS+ENLAE?NGE|AUS+EN|OUTSIDE(?: LENGTH)?",
}
_LENGTH = r"(?<![0-9.,])((?:[0-9]{1,2}[.,])?[0-9]{3,5}(?:[.,][0-9])?)(?![0-9])(?: ?MM)?"


class Length(NamedTuple):
    likelihood: int
    # The length that the belt is rated on, and what it was converted from.
    mm: float
    given: str = ""


def take_labelled(text: Text) -> list[tuple[float, str]]:
    """Lengths with their labels, which stand all before or all after their numbers."""
    label = word("|".join(f"(?P<{name}>{pattern})" for name, pattern in _LABELS.items()))
    before, after = rf"{label}[ .:=]{{0,3}}{_LENGTH}", rf"{_LENGTH}[ (-]{{0,2}}{label}"
    leading = len(re.findall(before, text.rest)) == len(re.findall(label, text.rest))
    found = []
    for pattern in (before, after) if leading else (after, before):
        for match in text.take_all(pattern):
            digits = next(one for one in match.groups() if one and one[0].isdigit())
            found.append((value_of(digits), next(name for name in _LABELS if match[name])))
    # A label that stands apart is that of the only length there is.
    apart, lengths = text.take(label), list(re.finditer(_LENGTH, text.rest))
    if apart and len(lengths) == 1 and value_of(lengths[0][1]) >= 250:
        text.blank(*lengths[0].span())
        found.append((value_of(lengths[0][1]), next(name for name in _LABELS if apart[name])))
    text.take_all(word("LAE?NGE|LENGTH|LANG|LONG|L"))
    return found


class Lengths:
    """Turns a section's numbers into the length that it is rated on."""

    def __init__(self, section: Section) -> None:
        self.section, self.listed = section, section.listed
        self.narrow = section.name in NARROW
        self.basis = OUTSIDE if self.narrow or self.listed.figure("rated_outside") else DATUM
        # What is added to each other kind of length to give the one that is rated on.
        outside_mm = self.listed.figure("outside_minus_datum_mm")
        if self.basis == OUTSIDE:
            self.added = {INSIDE: self.listed.figure("outside_minus_inside_mm"), DATUM: outside_mm}
        else:
            inside_mm = self.listed.figure("datum_minus_inside_mm")
            self.added = {INSIDE: inside_mm, OUTSIDE: outside_mm and -outside_mm}
        self.shortest_mm = min(0.8 * (self.listed.shortest_mm or 350), 1100)
        # The longest that is plausible. `C 900` is 900 mm, since 900 inches are 22.9 m.
        self.longest_mm = min(max(1.4 * (self.listed.longest_mm or 0), 12_000), LONGEST_MM)
        self.slack_mm = _SLACK_MM if self.listed.products else _UNLISTED_SLACK_MM

    def readings(self, number: float, label: str = "", in_mm: bool = False) -> list[Length]:
        """The likeliest first."""
        if self.section.name in LIGHT_DUTY:
            return [Length(USUAL, round(number * 2.54), f'{plain(number / 10)}"')]
        if self.narrow:
            return self._narrow(number, label, in_mm or self.section.metric)
        if self.section.classical or (self.listed.codes and not label):
            return self._classical(number, label, in_mm or self.section.metric)
        return self._converted(number, label or self.basis)

    def _narrow(self, number: float, label: str, in_mm: bool) -> list[Length]:
        given = f"{self.section.name} {plain(number)}"
        coded = self._length(self.listed.codes.get(number) or round(number * 2.54), given)
        metric = self._converted(number, label or OUTSIDE)
        is_code = number in self.listed.codes
        is_metric = any(one.likelihood == LISTED for one in metric)
        if label or in_mm:
            doubted = is_code and not is_metric and label != INSIDE
            return metric + [one._replace(likelihood=POSSIBLE + 1) for one in coded if doubted]
        # Inch numbers are round, so 2540 is rather the length in mm of the number 1000.
        is_metric = is_metric or (number % 50 > 0 and round(number / 2.54) % 10 == 0)
        return metric + coded if (is_metric and not is_code) or not coded else coded

    def restated(self, number: float) -> list[Length]:
        """All that a number can mean beside another statement of the same length."""
        found = self.readings(number) + self.readings(number, in_mm=True)
        if self.narrow:
            found += self._length(round(number * 2.54), f"{self.section.name} {plain(number)}")
        elif self.section.classical:
            found += self._in_inches(number)
        return list(dict.fromkeys(found))

    def _in_inches(self, number: float) -> list[Length]:
        inside = self._converted(round(number * 25.4), INSIDE) if number >= 10 else []
        given = f"{self.section.name} {plain(number)}"
        return [length._replace(given=given) for length in inside]

    def _classical(self, number: float, label: str, in_mm: bool) -> list[Length]:
        """Sold by the inch number or the inside length, and rated by the datum length."""
        codes = self.listed.codes
        if number < min(self.shortest_mm, 250) or self._is_code(number, label, in_mm):
            given = f"{self.section.name} {plain(number)}"
            if number in codes:
                return self._length(codes[number], given)
            return self._in_inches(number)
        if label:
            return self._converted(number, label)
        inside, datum = self._converted(number, INSIDE), self._converted(number, DATUM)
        # `17 x 1060` is an inside length by the standard; `B 1100` may be either.
        if self.section.metric:
            listed = any(one.likelihood == LISTED for one in inside)
            return inside + [one for one in datum if one.likelihood == LISTED and not listed]
        return sorted(inside + datum, key=lambda one: -one.likelihood)

    def _is_code(self, number: float, label: str, in_mm: bool) -> bool:
        listed = number in self.listed.codes and not (label or in_mm)
        plausible = number * 25.4 <= self.longest_mm and not (label or in_mm)
        return listed or (number < self.shortest_mm and plausible)

    def _converted(self, number: float, label: str) -> list[Length]:
        if label == self.basis or not self.listed.products:
            return self._length(number, "" if label == self.basis else label)
        given = f"{plain(number)} {label}"
        if label == INSIDE and number in self.listed.inside_lengths:
            return self._length(self.listed.inside_lengths[number], given)
        if (added := self.added[label]) is None:
            message = _(
                "The catalogue cannot convert this length of %(section)s. Give its %(own)s."
            )
            raise Unreadable(message % {"section": self.section.name, "own": self.basis})
        mm = number + added
        nearest = min(self.listed.lengths, key=lambda one: abs(one - mm), default=mm)
        return self._length(nearest if abs(nearest - mm) <= ROUNDING_MM else mm, given)

    def _length(self, mm: float, given: str) -> list[Length]:
        if not 100 <= mm <= min(2 * self.longest_mm, LONGEST_MM):
            return []
        usual = USUAL if mm >= self.shortest_mm else 0
        return [Length(LISTED if mm in self.listed.lengths else usual, mm, given)]


def agree(length_mm: float, other_mm: float, slack_mm: float) -> bool:
    return abs(other_mm - length_mm) <= AGREEING * length_mm + slack_mm


def agreed(statements: list[list[Length]], slack_mm: float = _SLACK_MM) -> list[Length]:
    """The readings of one length that a marking gives in several ways, the most exact first."""
    first, *others = statements
    if not others:
        return first
    for length in first:
        if all(any(agree(length.mm, one.mm, slack_mm) for one in other) for other in others):
            stated = (one for other in others for one in other if one.likelihood == LISTED)
            listed = (one for one in stated if abs(one.mm - length.mm) <= _SAME_BELT * length.mm)
            return [length if length.likelihood == LISTED else next(listed, length)]
    raise Unreadable(_("The lengths in this marking do not agree."))
