"""A driven machine must be found by its own names."""

from django.utils.translation import gettext as _

from catalog.models import DrivenMachine
from catalog.plausibility.flaws import Flaw, signs
from catalog.spreadsheets import fold


def _own_names(machine: DrivenMachine) -> dict[str, str]:
    return {fold(name): name for name in (machine.key, machine.name_en, machine.name_de)}


def check_machine(machine: DrivenMachine) -> list[Flaw]:
    """Several machines may share a trade name, but not the names that they are listed by."""
    flaws, names = list(signs(machine)), _own_names(machine)
    if "" in names:
        flaws.append(Flaw(machine, _("A name needs a letter or a figure.")))
    for other in DrivenMachine.objects.exclude(pk=machine.pk):
        for shared in sorted(names.keys() & _own_names(other).keys()):
            message = _("“%(name)s” is a name of “%(other)s” already.")
            flaws.append(Flaw(machine, message % {"name": names[shared], "other": other}))
    return flaws
