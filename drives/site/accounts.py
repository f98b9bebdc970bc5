"""The groups, and the first administrator."""

from django.contrib.auth.models import Group, Permission, User
from django.db import transaction
from django.utils.crypto import get_random_string

ENGINEERS, CATALOGUE_MANAGERS = "Engineers", "Catalogue managers"
ADMINISTRATOR = "admin"


def create_groups() -> None:
    """Permissions that the operator has added to a group stay."""
    permissions = Permission.objects
    for name, wanted in {
        ENGINEERS: permissions.filter(content_type__app_label="site", codename="engineer"),
        CATALOGUE_MANAGERS: permissions.filter(content_type__app_label="catalog"),
    }.items():
        Group.objects.get_or_create(name=name)[0].permissions.add(*wanted)


@transaction.atomic
def create_administrator() -> str | None:
    """The password of the new account; None if there is an administrator already."""
    if User.objects.filter(is_superuser=True).exists():
        return None
    rights = {"is_staff": True, "is_superuser": True}
    user, new = User.objects.get_or_create(username=ADMINISTRATOR, defaults=rights)
    if not new:
        return None
    password = get_random_string(20)
    user.set_password(password)
    user.save()
    return password
