"""The words of each kind of belt: `WORDS`, in the module that has the kind's name."""

from collections.abc import Callable
from importlib import import_module

from django_stubs_ext import StrOrPromise

from drives.engine.answer import Traits
from drives.engine.kinds import KINDS
from drives.wording.kinds.words import Names, Words

WORDS: dict[str, Words] = {
    kind.name: import_module(f"{__name__}.{kind.name}").WORDS for kind in KINDS
}


def words_of(traits: Traits) -> Words:
    return WORDS[traits["kind"]]


def of_all(names: Callable[[Words], Names]) -> dict[str, StrOrPromise]:
    """One table with the entries of every kind, in the registry's order."""
    return {code: name for words in WORDS.values() for code, name in names(words).items()}
