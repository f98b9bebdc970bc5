"""The layout page's form: its table of pulleys, and the buttons that change the table's rows."""

from collections.abc import Mapping
from dataclasses import replace

from django.utils.translation import gettext as _

from catalog import numbers
from drives import service
from drives.engine.catalogue import Catalogue
from drives.engine.kinds import KINDS
from drives.engine.ranges import Profile
from drives.intake import codes
from drives.intake import layout_fields as fields
from drives.intake import layout_query as query
from drives.intake.entries import YES, Entries, is_empty
from drives.intake.fields import Field
from drives.intake.layout import LayoutEntries
from drives.pages import belt_choice
from drives.pages.forms import Input, RequestForm
from drives.pages.layout import proposals
from drives.service.answers import Answer
from drives.wording import labels

# A layout as it was typed, which need not be valid.
Request = dict[str, object]


class LayoutForm(RequestForm):
    """Each cell of the table is a field of its own, such as `p2_x_mm`."""

    def __init__(self, request: Request, examined: LayoutEntries, catalogue: Catalogue) -> None:
        pulleys = query.pulleys_of(request)
        self.count, self.catalogue = len(pulleys), catalogue
        entries = examined.own
        all_fields = {**entries.fields, "pulleys": Field(_("Pulleys"))}
        merged: Entries = Entries({}, all_fields)
        merged.errors, merged.notes = dict(entries.errors), dict(entries.notes)
        merged.missing = set(entries.missing)
        if examined.list_errors:
            merged.errors["pulleys"] = examined.list_errors
        for number in range(1, self.count + 1):
            for column, field in _columns().items():
                label = f"{labels.place({'pulley': number})}, {field.label}"
                all_fields[f"p{number}_{column}"] = replace(field, label=label)
        for number, pulley in enumerate(examined.pulleys, 1):
            cell = {
                name: f"p{number}_{name if name in query.COLUMNS else 'size'}"
                for name in (*pulley.errors, *pulley.notes)
            }
            merged.errors |= {cell[name]: messages for name, messages in pulley.errors.items()}
            merged.notes |= {cell[name]: note for name, note in pulley.notes.items()}
            merged.missing |= {cell[name] for name in pulley.missing}
        own = {name: value for name, value in request.items() if name != "pulleys"}
        super().__init__(own | query.flat(pulleys), merged)

    @property
    def rows(self) -> list[dict[str, Input]]:
        return [
            {column: self[f"p{number}_{column}"] for column in query.COLUMNS}
            for number in range(1, self.count + 1)
        ]

    @property
    def headed_rows(self) -> list[list[tuple[str, str, Input]]]:
        """Each cell with its column and its own heading, for a phone, which shows no table head."""
        headings = {
            "role": _("Role"),
            "side": _("Side of the belt"),
            "x_mm": "x, mm",
            "y_mm": "y, mm",
            "size": _("Size"),
            "size_by": _("teeth or mm"),
            "power_kw": f"{_('Power')}, kW",
            "shaft_mm": f"{_('Shaft')}, mm",
        }
        return [[(column, headings[column], row[column]) for column in row] for row in self.rows]

    @property
    def kept(self) -> list[bool]:
        """For each pulley, whether it is ticked as being there already."""
        ticks = (self.data.get(f"p{number}_kept") for number in range(1, self.count + 1))
        return [str(tick).lower() in YES for tick in ticks]

    @property
    def messages(self) -> dict[str, dict[str, object]]:
        """A cell's message stands below the table, so it names the cell."""
        messages = super().messages
        for cell in (cell for row in self.rows for cell in row.values() if cell.message):
            messages[cell.name]["text"] = f"{cell.field.label}: {cell.message}"
        return messages

    @property
    def profile_groups(self) -> list[belt_choice.Group]:
        return belt_choice.by_family_and_series(self.catalogue.profiles)


def _columns() -> dict[str, Field]:
    kinds = {"teeth": _("teeth"), "pitch_diameter_mm": _("pitch Ø"), "diameter_mm": _("roller Ø")}
    own = {
        "size": Field(_("Size"), numbers.LENGTH, code=codes.TEETH),
        "size_by": Field(_("Size given as"), choices=kinds),
    }
    return {column: (own | fields.PULLEY)[column] for column in query.COLUMNS}


def _profile(request: Request, catalogue: Catalogue) -> Profile | None:
    slug = str(request.get("profile"))
    return catalogue[slug] if slug in catalogue.index else None


def without_other_breadth(request: Request, catalogue: Catalogue) -> Request:
    """The page keeps a width and a number of belts, and shows the one that the profile takes."""
    if not (profile := _profile(request, catalogue)):
        return request
    others = {kind.breadth_field for kind in KINDS} - {profile.kind.breadth_field}
    return {name: value for name, value in request.items() if name not in others}


def sketch(request: Request, catalogue: Catalogue) -> Answer | None:
    """The geometry alone, under a stand-in duty: enough to draw while other entries are wrong."""
    if not (profile := _profile(request, catalogue)):
        return None
    # Any breadth that the profile takes will do: one of its widths, or else a count.
    breadth: Request = {
        profile.kind.breadth_field: min((one.width_mm for one in profile.widths), default=2)
    }
    pulleys = [
        {**pulley, "power_kw": 0.01 if pulley.get("role") == "driven" else None, "shaft_mm": None}
        for pulley in query.pulleys_of(request)
    ]
    duty = {"power_kw": 1, "driver_rpm": 100, "service_factor": 1, "profile": profile.slug}
    senses = {name: request.get(name) for name in ("rotation", "pulley_order")}
    answer = service.check_layout({**duty, **breadth, **senses, "pulleys": pulleys})
    return None if "errors" in answer else answer


def edited(request: Request, action: str, catalogue: Catalogue) -> tuple[Request, int]:
    """After `idler`, `driven`, `remove-2` or `up-2`; and the number of the row to go on with.

    Whatever was typed stays as it is, and the movable pulley stays the same one.
    """
    pulleys = query.pulleys_of(request)
    numbered = {str(number): pulley for number, pulley in enumerate(pulleys, 1)}
    movable = numbered.get(str(request.get("movable_pulley", "")).strip())
    verb, _dash, which = action.partition("-")
    index = int(which) - 1 if which in numbered else -1
    if verb in ("idler", "driven") and len(pulleys) < fields.MOST_PULLEYS:
        index, pulley = _new_pulley(request, verb, catalogue)
        pulleys.insert(index, pulley)
    elif verb == "remove" and index >= 0 and len(pulleys) > fields.FEWEST_PULLEYS:
        del pulleys[index]
    elif verb == "up" and index > 0:
        index -= 1
        pulleys.insert(index, pulleys.pop(index + 1))

    changes: Request = {"pulleys": pulleys}
    if movable is not None:
        number = next((n for n, pulley in enumerate(pulleys, 1) if pulley is movable), None)
        changes |= {"movable_pulley": number} if number else dict.fromkeys(fields.MOVABLE)
    return request | changes, min(max(index + 1, 1), len(pulleys))


def _new_pulley(
    request: Request, role: str, catalogue: Catalogue
) -> tuple[int, Mapping[str, object]]:
    """In a span of the belt, if there is one yet; otherwise an empty row."""
    added = None
    if drawn := sketch(request, catalogue):
        added = (
            proposals.with_idler(drawn, drawn["traits"]["idler_side"], {})
            if role == "idler"
            else proposals.with_driven(drawn)
        )
    if not added:
        return len(query.pulleys_of(request)), {"role": role}
    return added[1] - 1, added[0]["pulleys"][added[1] - 1]


def filled(request: Mapping[str, object]) -> Request:
    """Without the empty entries, so that the address can be read and passed on."""
    own = {name: value for name, value in request.items() if not is_empty(value)}
    if "pulleys" in own:
        own["pulleys"] = [filled(pulley) for pulley in query.pulleys_of(own)]
    return own
