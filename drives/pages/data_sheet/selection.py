"""What a user chose among a data sheet's results. It outlives every edit of the entries."""

from dataclasses import dataclass
from urllib.parse import quote_plus, urlencode

from django.http import QueryDict

from drives.engine.catalogue import Catalogue
from drives.engine.duty import Drive
from drives.service.links import drive_of, key_of
from drives.wording import choices

MOST_COMPARED = 3
# The parameters that choose among the results, and are no part of the duty.
NAMES = ("pick", "compare", "sort", "list", "page", "lengths")


@dataclass(frozen=True)
class Selection:
    picked: Drive | None
    # The address names a drive that the catalogue does not have, or no longer.
    pick_is_unknown: bool
    compared: list[Drive]
    sort: str
    # The list shows each profile's best drive, in place of all.
    by_profile: bool

    @classmethod
    def read(cls, parameters: QueryDict, catalogue: Catalogue) -> "Selection":
        key, sort = parameters.get("pick", ""), parameters.get("sort", "")
        picked = drive_of(key, catalogue)
        compared = (drive_of(one, catalogue) for one in parameters.getlist("compare"))
        return cls(
            picked,
            bool(key and not picked),
            list(dict.fromkeys(filter(None, compared)))[-MOST_COMPARED:],
            sort if sort in choices.SORTS else "",
            parameters.get("list") == "profiles",
        )

    @property
    def parameters(self) -> dict[str, list[str]]:
        """For links, and for the form's hidden fields. An edit leads back to the first page."""
        return {
            "sort": [self.sort] if self.sort else [],
            "list": ["profiles"] if self.by_profile else [],
            "pick": [key_of(self.picked)] if self.picked else [],
            "compare": [key_of(drive) for drive in self.compared],
        }


class Address:
    """Links to the same entries with another selection."""

    def __init__(self, parameters: QueryDict, selection: Selection, page: int) -> None:
        kept = [(name, [one for one in all_ if one]) for name, all_ in parameters.lists()]
        self._entries = urlencode([pair for pair in kept if pair[0] not in NAMES], doseq=True)
        self._selection = {**selection.parameters, "page": page if page > 1 else None}
        self._unpicked = self.changed(pick=None)
        # The key of the row that shows all its lengths.
        self.unfolded = parameters.get("lengths")

    def changed(self, **changes: object) -> str:
        own = {name: value for name, value in (self._selection | changes).items() if value}
        return f"?{self._entries}&{urlencode(own, doseq=True)}".rstrip("&")

    def picking(self, drive: Drive) -> str:
        return f"{self._unpicked}&pick={quote_plus(key_of(drive))}"
