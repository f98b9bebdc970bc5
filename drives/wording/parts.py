"""The description of a line of a parts list."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from catalog.models import style_label
from catalog.printing import plain
from drives.engine.answer import BarePart, Details
from drives.wording import labels
from drives.wording.figures import fill


def description(part: BarePart) -> str:
    if part["kind"] not in ("belt", "pulley", "bush", "idler"):
        return ""
    roles = set(part["roles"]) & set(labels.ROLES)
    names = {"belt": _("Belt"), "bush": _("Taper bush"), "idler": _("Idler")}
    name = names.get(part["kind"], _("Both pulleys") if roles else pgettext("part", "Pulley"))
    if part["kind"] == "pulley" and len(roles) == 1:
        name = str(labels.ROLES[roles.pop()])
    if numbers := part["details"].get("pulleys"):
        name += f" ({', '.join(map(str, numbers))})"
    if part.get("kept"):
        return _("%(part)s, named after the catalogue's equivalent") % {"part": name}
    # A line that is summed over several drives holds several sets.
    set_of = part.get("set_of")
    return ", ".join([name, *_details(part["details"], set_of != part["quantity"] and set_of)])


def _details(d: Details, set_of: object) -> Iterator[str]:
    if d.get("belt_teeth"):
        yield _("%(count)s teeth") % {"count": d["belt_teeth"]}
    if d.get("effective_mm"):
        yield fill(_("%(ribs)s ribs, effective length %(effective_mm)s mm"), d)
    if d.get("inch_number"):
        yield fill(
            _("no. %(inch_number)s, inside length %(inside_mm)s mm, datum length %(datum_mm)s mm"),
            d,
        )
    if set_of:
        yield _("order in matched sets of %(count)s") % {"count": set_of}
    elif d.get("matched_set"):
        # Release 1.0 had only belts that are sorted by colour.
        by_colour = d.get("colour_class", True)
        yield (
            _("order as one matched set of one colour class")
            if by_colour
            else _("order as one matched set")
        )
    if d.get("band_set"):
        yield _("order as one set, fit as %(ribs)s") % {"ribs": "+".join(map(str, d["band_set"]))}
    if d.get("in_multiples"):
        yield _("minimum order %(count)s, or a multiple") % {"count": d["minimum_order"]}
    elif d.get("minimum_order"):
        yield _("minimum order %(count)s") % {"count": d["minimum_order"]}
    if d.get("flat"):
        yield _("flat and cylindrical, diameter × width in mm")
    if d.get("made_to_order"):
        yield _("made to order")
    if d.get("material"):
        yield str(labels.MATERIALS[d["material"]])
    style = d.get("style", "")
    # A V-pulley's style is a word, and it never has flanges.
    if grooved := style_label(style) != style:
        yield style_label(style)
    elif style:
        yield _("style %(style)s") % {"style": style}
    if "flanges" in d and not grooved:
        yield _("flanged") if d["flanges"] else _("no flanges")
    if d.get("bore_mm"):
        yield _("bore to %(bore)s mm") % {"bore": plain(d["bore_mm"], 2)}
    elif d.get("max_bore_mm"):
        yield _("bore up to %(bore)s mm") % {"bore": plain(d["max_bore_mm"])}
    if d.get("open_bore_mm"):
        low, high = (plain(one, 2) for one in d["open_bore_mm"])
        yield _("state the bore (%(low)s–%(high)s mm)") % {"low": low, "high": high}
    if d.get("shallow_keyway"):
        yield _("shallow keyway")
    if d.get("tightening_torque_nm"):
        yield _("tighten to %(torque)s Nm") % {"torque": plain(d["tightening_torque_nm"])}
