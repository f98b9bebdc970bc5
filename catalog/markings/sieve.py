"""A quick first look, for lists in which most rows are other goods."""

import re
from functools import lru_cache

from catalog.markings import vocabulary
from catalog.markings.families import FAMILIES
from catalog.markings.products import Known
from catalog.markings.section_names import catalogue_names
from catalog.markings.text import capitals, in_mm, tidy
from catalog.models import article_key


def may_be_a_marking(text: str, catalogue: Known) -> bool:
    """False only where `read` gives no marking."""
    return bool(_hints(catalogue).search(capitals(in_mm(tidy(text)))))


def may_name_a_part(text: str, catalogue: Known) -> bool:
    """False only where `read` gives no marking, and `find_part` no part."""
    return may_be_a_marking(text, catalogue) or bool(catalogue.parts.get(article_key(text)))


@lru_cache(maxsize=1)
def _hints(catalogue: Known) -> re.Pattern[str]:
    """Whatever can lead the reader to a section or a bush."""
    short = (name for name in catalogue.sections if len(name) < 3 and name.isalpha())
    return re.compile(
        "|".join(
            [
                catalogue_names(catalogue),
                *(family.hint for family in FAMILIES.values()),
                *(f"(?<![A-Z])[HR]?{name}(?![A-Z])" for name in short),
                *(f"(?<![0-9]){re.escape(size)}" for size in catalogue.bushes),
                vocabulary.BUSH_NOUNS,
                vocabulary.OTHER_BELTS,
                # `2 012` may be read as one number.
                "[0-9] [0-9]{3}",
            ]
        )
    )
