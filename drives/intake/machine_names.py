"""Finds a driven machine by any of its trade names, in any language."""

import re
from collections import defaultdict
from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from catalog.printing import quoted
from catalog.spreadsheets import fold
from drives.engine.catalogue import Catalogue, Memo
from drives.engine.machines import LOAD_CLASSES, Machine
from drives.wording.machines import name_of, reading_of

# A shorter name counts only as a word of its own: "Stefan" is no fan.
_SHORTEST_ENDING = 5


class Match(NamedTuple):
    key: str
    # How many machines the text fits. Of several, `key` is the heaviest.
    fitting: int
    # Whether the text is a name of this machine and of no other.
    certain: bool


class MachineNames:
    def __init__(self, catalogue: Catalogue) -> None:
        self._machines = catalogue.machines
        offered = {key: machine for key, machine in self._machines.items() if not machine.retired}
        own: defaultdict[str, set[str]] = defaultdict(set)
        others: defaultdict[str, set[str]] = defaultdict(set)
        # A name without what follows its comma: "Belt conveyor" of "Belt conveyor, light goods".
        self._nouns: defaultdict[str, set[str]] = defaultdict(set)
        for key, machine in offered.items():
            for name in (machine.name_en, machine.name_de):
                own[fold(name)].add(key)
            for name in (key, *machine.synonyms):
                others[fold(name)].add(key)
            for name in (machine.name_en, machine.name_de, *machine.synonyms):
                self._nouns[fold(name.partition(",")[0])].add(key)
        self._names = {**others, **own}
        self._labels = {
            language: {key: name_of(machine, language) for key, machine in self._machines.items()}
            for language in ("en", "de")
        }

    @property
    def labels(self) -> dict[str, str]:
        """By key, in the active language."""
        return self._labels["de" if get_language() == "de" else "en"]

    def label(self, entry: str) -> str:
        """Of a valid entry, which is a key or a text that had to be interpreted."""
        match = self.find(entry)
        return self.labels[match.key] if match else entry

    def suggestions(self) -> list[str]:
        """For a list to type into: the machines' names, and then their other trade names."""
        offered = {key: machine for key, machine in self._machines.items() if not machine.retired}
        names = {self.labels[key] for key in offered}
        others = {name for machine in offered.values() for name in machine.synonyms} - names
        return [*sorted(names, key=fold), *sorted(others, key=fold)]

    def find(self, text: str) -> Match | None:
        if text in self._machines:
            return Match(text, 1, True)
        if named := self._names.get(fold(text)):
            return Match(self._heaviest(named), len(named), len(named) == 1)
        fitting = self._of_the_sort(fold(text)) or self._named_in(text)
        return Match(self._heaviest(fitting), len(fitting), False) if fitting else None

    def read(self, text: str) -> tuple[str, str]:
        """The entry to keep, and what to tell the user. A text stays where it is interpreted."""
        if not (match := self.find(text)):
            message = _("“%(text)s” is not a machine that we know.") % {"text": text[:60]}
            raise ValueError(f"{message} {self._hint(text)}")
        if match.certain:
            return match.key, ""
        return text, reading_of(text, self.labels[match.key], match.fitting)

    def _of_the_sort(self, noun: str) -> set[str]:
        """All that are a "compressor": piston, screw and centrifugal ones."""
        if len(noun) < _SHORTEST_ENDING - 1:
            return set(self._nouns.get(noun, ()))
        return {key for name, keys in self._nouns.items() if name.endswith(noun) for key in keys}

    def _named_in(self, text: str) -> set[str]:
        """By the names that a longer text holds: "Abluftventilator 2", "exhaust fan"."""
        words = [fold(word) for word in re.findall(r"\w+", text)]
        fitting: set[str] = set()
        covered = len(words)
        for last in reversed(range(len(words))):
            if last >= covered:
                continue
            so_far = "".join(words[: last + 1])
            ends = (noun for noun in self._nouns if noun and so_far.endswith(noun))
            nouns = [one for one in ends if len(one) >= _SHORTEST_ENDING or one == words[last]]
            if noun := max(nouns, key=len, default=""):
                fitting |= self._of_the_sort(noun)
                covered = last
                while len("".join(words[covered : last + 1])) < len(noun):
                    covered -= 1
        return fitting

    def _heaviest(self, keys: Iterable[str]) -> str:
        return max(sorted(keys), key=lambda key: _weight(self._machines[key]))

    def _hint(self, text: str) -> str:
        word = fold(text)[:60]
        near = [name for name in self._names if len(word) > 2 and name.startswith(word)]
        near = near or get_close_matches(word, self._names, cutoff=0.7)
        keys = dict.fromkeys(key for name in near for key in sorted(self._names[name]))
        if not keys:
            return _("Take a similar one, or give a load class.")
        names = " / ".join(quoted(self.labels[key]) for key in list(keys)[:4])
        return _("Do you mean %(name)s?") % {"name": names}


def _weight(machine: Machine) -> tuple[int, bool, bool]:
    classes = LOAD_CLASSES.index(machine.wedge) + LOAD_CLASSES.index(machine.timing)
    return classes, machine.light_up_to_kw < float("inf"), machine.shocks


_known: Memo[MachineNames] = Memo(1)


def machine_names(catalogue: Catalogue) -> MachineNames:
    return _known(catalogue, None, lambda: MachineNames(catalogue))
