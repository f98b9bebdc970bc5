"""Says in a few words why a drive stands where it does."""

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from drives.engine.search.standing import Standing

_USUAL = {
    "timing": _("Timing belts are usual on this machine"),
    "v_belt": _("V-belts are usual on this machine"),
    "ribbed": _("Ribbed belts are usual on this machine"),
}
STANDINGS: dict[str, StrOrPromise] = {
    # Why the recommended drive is first
    "suits_shocks": _("V-belts take shocks, and slip in a jam"),
    "suits_no_slip": _("A timing belt does not slip"),
    "suits_energy": _("A timing belt loses the least energy"),
    "suits_quiet": _("Without teeth it runs quietly"),
    "others_too_slow": _("Too slow a drive for V-belts"),
    "soundest": _("No drive of a more suitable kind is as sound"),
    "smallest": _("The smallest of the soundest drives"),
    "most_economical": _("The most economical of the soundest drives"),
    # Why another is not
    "more_warnings": _("More warnings"),
    "on_request": _("A part is only on request"),
    "too_slow": _("Too slow for a belt without teeth"),
    "against_usual": _("Less usual on this machine"),
    "against_shocks": _("Less suited to shocks and jams"),
    "against_no_slip": _("It slips a little"),
    "against_energy": _("Loses more energy"),
    "against_quiet": _("Louder"),
    "motor": _("Suits the motor's shaft and bearings less"),
    "reserve": _("Little reserve"),
    "many_belts": _("Single belts where a Kraftband is better"),
    "second_choice": _("A less common profile"),
    "not_stocked": _("A part is not stocked by its maker"),
    "smaller_pulley": _("Its smaller pulley loads the bearings more"),
    "larger": _("Takes more room"),
    "dearer": _("As a rule dearer"),
    "speed": _("Further from the wanted speed"),
    "as_good": _("As good as the recommended drive"),
}


def words(standing: Standing) -> str:
    if standing.code == "suits_usual":
        return str(_USUAL[standing.suiting])
    return str(STANDINGS[standing.code])
