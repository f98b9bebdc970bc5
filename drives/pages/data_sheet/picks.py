"""The few drives worth comparing, as cards side by side (`pages/picks/_cards.html`)."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from catalog.printing import MISSING, signed
from drives import service
from drives.engine.catalogue import Catalogue
from drives.engine.duty import Drive
from drives.engine.explain.design import Design, evaluate
from drives.intake.validation import DesignRequest
from drives.pages.data_sheet.misfits import misfits
from drives.reports import rows
from drives.reports.thumbnails import thumbnails
from drives.service.links import key_of

# Why a drive is there, and what speaks for it.
REASONS: dict[str, tuple[StrOrPromise, StrOrPromise]] = {
    "picked": (_("Your pick"), ""),
    "customer": (_("The customer's pick"), ""),
    "recommended": (_("Recommended"), ""),
    "timing": (_("Best timing belt"), _("No slip, no re-tensioning")),
    "v_belt": (_("Best V-belt"), _("Quiet, and takes shocks")),
    "ribbed": (_("Best ribbed belt"), _("Quiet, on small pulleys")),
    "lowest_shaft_load": (_("Low shaft load"), _("The lowest of comparable drives")),
    "lowest_price": (_("Lowest price"), ""),
}
_SIZE_LABELS = {"teeth": _("Teeth"), "diameter_mm": _("Pulleys")}
_SIZE_UNITS = {"teeth": "", "diameter_mm": "\N{NO-BREAK SPACE}mm"}


@dataclass(frozen=True)
class Card:
    design: Design
    # The `check_drive` request that gives this drive again.
    request: Mapping[str, object]
    reasons: Sequence[str]
    drawing: SafeString
    # Its figures as text, as a list of drives has them.
    row: Mapping[str, object]
    url: str
    picked: bool
    # Why a picked drive no longer fits.
    misfits: Sequence[str]
    # Why it stands where it does in the recommended order.
    standing: str = ""

    @property
    def key(self) -> str:
        return key_of(self.design.drive)

    @property
    def designation(self) -> str:
        return self.design.designation

    @property
    def labels(self) -> list[StrOrPromise]:
        return [REASONS[reason][0] for reason in self.reasons]

    @property
    def merit(self) -> StrOrPromise:
        """Its standing; failing that, what speaks for it."""
        merits = (REASONS[reason][1] for reason in self.reasons)
        return self.standing or next(filter(None, merits), "")

    @property
    def sizes_label(self) -> StrOrPromise:
        return _SIZE_LABELS[self.design.profile.traits["size_field"]]

    @property
    def sizes_unit(self) -> str:
        return _SIZE_UNITS[self.design.profile.traits["size_field"]]

    @property
    def reserve(self) -> str:
        """By how many per cent the rated power is above the design power."""
        design = self.design
        if not design.rated_power_kw > 0:
            return MISSING
        return signed(100 * (design.rated_power_kw / design.design_power_kw - 1), 0)


def cards(
    catalogue: Catalogue,
    wanted: DesignRequest,
    reasons: Mapping[Drive, Sequence[str]],
    prices: bool = False,
    url: Callable[[Drive], str] | None = None,
    picked: Drive | None = None,
    picked_as: str = "picked",
    designs: Mapping[Drive, Design] | None = None,
) -> list[Card]:
    """A card for each of a search's picks. A drive picked from outside them gets one in front.

    `designs` spares the evaluation, where the caller has them all already.
    """
    drives = [picked, *reasons] if picked and picked not in reasons else list(reasons)
    shown = (
        [designs[one] for one in drives] if designs else evaluate(catalogue, wanted.duty, drives)
    )
    by_drive = dict(zip(drives, shown, strict=True))
    standings = service.standings_of(by_drive, reasons)
    return [
        Card(
            design,
            service.check_request_for(design, wanted.values),
            [*reasons.get(drive, ()), *([picked_as] if drive == picked else [])],
            drawing,
            rows.list_row(design, prices),
            url(drive) if url else "",
            drive == picked,
            misfits(design) if drive == picked else [],
            standings.get(drive, ""),
        )
        for drive, design, drawing in zip(drives, shown, thumbnails(shown), strict=True)
    ]
