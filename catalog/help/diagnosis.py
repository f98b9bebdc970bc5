"""From the symptoms that someone picks to their causes, the likeliest first."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from django.http import QueryDict
from django_stubs_ext import StrOrPromise as Text

from catalog.help.symptoms import Cause, Faults, Sign

# The parameter that holds the keys of the symptoms picked.
PICKED = "fault"


class Choice(NamedTuple):
    name: Text
    picked: bool
    # The page's query with this symptom switched on or off.
    query: str


class Suspect(NamedTuple):
    cause: Cause
    explains: list[Text]
    # What in the drive's figures speaks for it.
    evidence: str


@dataclass(frozen=True)
class Diagnosis:
    """`signs` are what the figures of a checked drive show, each in words."""

    faults: Faults
    parameters: QueryDict
    signs: Mapping[Sign, str]

    @property
    def _picked(self) -> list[str]:
        asked = self.parameters.getlist(PICKED)
        return [symptom.key for symptom in self.faults.symptoms if symptom.key in asked]

    def choices(self) -> list[Choice]:
        picked, query = set(self._picked), self.parameters.copy()
        choices = []
        for symptom in self.faults.symptoms:
            query.setlist(PICKED, sorted(picked ^ {symptom.key}))
            choices.append(Choice(symptom.name, symptom.key in picked, query.urlencode()))
        return choices

    def suspects(self) -> list[Suspect]:
        """First what the figures support, then what explains most of the symptoms."""
        explains: dict[Cause, list[Text]] = {}
        for symptom in self.faults.symptoms:
            for cause in symptom.causes if symptom.key in self._picked else ():
                explains.setdefault(cause, []).append(symptom.name)
        found = [
            Suspect(cause, names, self.signs.get(cause.sign, "") if cause.sign else "")
            for cause, names in explains.items()
        ]
        return sorted(found, key=lambda suspect: (not suspect.evidence, -len(suspect.explains)))
