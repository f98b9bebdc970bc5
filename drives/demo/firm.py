"""The sample dealer: its letterhead, its staff and its customers. All are made up."""

from decimal import Decimal

from django.contrib.auth.models import Group, User
from django.utils import translation
from django.utils.translation import gettext as _

from drives.desk.texts import form_key
from drives.sales import customers
from drives.sales.models import Contact, Customer, OfferSettings
from drives.site import accounts, demo
from drives.site.models import SiteSettings

_DOMAIN = "muster.example"
# Germany gives 030 23125 000 to 999 to no subscriber, and no postcode begins with 00.
_PHONE = "+49 30 23125"
# By the name of their domain: the firm, its street, its town and its discount.
_CUSTOMERS = {
    "saegewerk": ("Sägewerk Probstwald GmbH", "Am Holzplatz 3", "00412 Probstwald", 0),
    "kieswerk": ("Kieswerk Musterau GmbH & Co. KG", "Grubenweg 12", "00236 Musterau", 12),
    "waescherei": ("Großwäscherei Beispielbach GmbH", "Bleichstraße 8", "00518 Beispielbach", 0),
    "muehle": ("Getreidemühle Exempelfurt eG", "Mühlendamm 1", "00741 Exempelfurt", 8),
    "molkerei": ("Molkerei Musterwiesen eG", "Weidenweg 20", "00873 Musterwiesen", 5),
    "papierfabrik": ("Papierfabrik Beispieltal AG", "Werkstraße 40", "00354 Beispieltal", 15),
    "verpackung": ("Musterpack Maschinenbau GmbH", "Industriering 7", "00129 Musterfeld", 18),
    "ziegelei": ("Ziegelwerk Probenrode GmbH", "Tongrube 2", "00665 Probenrode", 0),
    "brauerei": ("Brauerei Exempelberg GmbH", "Sudhausgasse 5", "00982 Exempelberg", 10),
    "lufttechnik": ("Lufttechnik Beispielheim GmbH", "Im Gewerbepark 14", "00290 Beispielheim", 10),
}
# They ask for the first time, and have no record yet.
_STRANGERS = {
    "klaerwerk": ("Klärwerk Musteraue", "Am Vorfluter 1", "00447 Musteraue", 0),
    "recycling": ("Recyclinghof Probenhafen GmbH", "Kaistraße 31", "00803 Probenhafen", 0),
}


def set_up() -> None:
    SiteSettings(
        pk=1,
        company_name="Muster Antriebstechnik GmbH",
        address="Riemenweg 1\n00100 Musterstadt",
    ).save()
    usual = OfferSettings(
        pk=1,
        contact=f"{_PHONE} 100\ninfo@{_DOMAIN}\nwww.{_DOMAIN}",
        bank="Musterbank\nIBAN DE00 0000 0000 0000 0000 00",
        register=_(
            "Registered office: Musterstadt\nRegister court: Musterstadt, HRB 00000\n"
            "Managing director: (name)\nVAT number: DE000000000"
        ),
    )
    for language in ("de", "en"):
        with translation.override(language):
            terms = _("Payment within 30 days net. Delivery ex works, packing not included.")
        setattr(usual, f"terms_{language}", terms)
    usual.save()
    open_accounts()
    for key, (company, street, city, discount) in _CUSTOMERS.items():
        person = details(key)
        customers.save(
            Customer(company=company, street=street, city=city, discount_pct=Decimal(discount)),
            Contact(key=form_key(), **{own: person[of] for of, own in customers.PERSON.items()}),
        )


def open_accounts() -> None:
    """At each start, so that the login which the pages name always works."""
    roles = {
        demo.ENGINEER: _("Sales engineer"),
        demo.COLLEAGUE: _("Inside sales"),
        demo.ADMINISTRATOR: _("Site administrator"),
    }
    for name, role in roles.items():
        known = {"last_name": role, "email": f"{name}@{_DOMAIN}"}
        user = User.objects.get_or_create(username=name, defaults=known)[0]
        user.is_active = True
        user.is_staff = user.is_superuser = name == demo.ADMINISTRATOR
        if not (user.password and user.check_password(demo.PASSWORD)):
            user.set_password(demo.PASSWORD)
        user.save()
        user.groups.add(Group.objects.get(name=accounts.ENGINEERS))


def details(key: str) -> dict[str, str]:
    """A firm's contact details, as an inquiry holds them."""
    firms = _CUSTOMERS | _STRANGERS
    company, street, city, _discount = firms[key]
    number = list(firms).index(key)
    roles = [_("Maintenance manager"), _("Plant manager"), _("Purchasing manager")]
    return {
        "company": company,
        "contact_name": roles[number % len(roles)],
        "department": "",
        "email": f"info@{key}.example",
        "phone": f"{_PHONE} {210 + 17 * number}",
        "street": street,
        "city": city,
    }
