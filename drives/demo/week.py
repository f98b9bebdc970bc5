"""The sample dealer's last week, and a few older inquiries. Together they are in every state."""

from django.contrib.auth.models import User
from django.utils import timezone
from django.utils.translation import gettext as _

from drives.demo.cases import Case, drive
from drives.demo.clock import Clock, turned_back
from drives.desk.designing import drive_lists, positions, requested
from drives.desk.inbox import inquiries
from drives.desk.models import Inquiry, Revision
from drives.desk.releasing import releases
from drives.desk.texts import form_key
from drives.sales import offers
from drives.site import demo

Source = Inquiry.Source


def play() -> None:
    engineer, colleague = (
        User.objects.get(username=name) for name in (demo.ENGINEER, demo.COLLEAGUE)
    )
    with turned_back() as clock:
        _expired(clock, colleague)
        _ordered(clock, engineer)
        _lost(clock, colleague)
        offers.expire()
        _negotiated(clock, engineer)
        _waiting(clock, engineer)
        _motor_list(clock, engineer)
        _just_accepted(clock, engineer)
        _withdrawn(clock, engineer)
        _spare_parts(clock, colleague)
        _replied(clock, engineer)
        _new(clock, engineer)


def _duty(
    machine: str, power_kw: float, rpm: tuple[int, int], center_mm: int, shafts_mm: tuple[int, int]
) -> dict[str, object]:
    return {
        "driven_machine": machine,
        "power_kw": power_kw,
        "driver_rpm": rpm[0],
        "driven_rpm": rpm[1],
        "center_mm": center_mm,
        "driver_shaft_mm": shafts_mm[0],
        "driven_shaft_mm": shafts_mm[1],
        "hours_per_day": 16,
    }


def _offered(case: Case, *numbers: int) -> None:
    case.file()
    case.design()
    case.release(*numbers)
    case.draft(_("5 working days"), freight=24)
    case.send()


def _expired(clock: Clock, user: User) -> None:
    clock.set(28, 9, 12)
    saw = drive(_("Circular saw"), 1, **_duty("circular_saw", 15, (2930, 2050), 600, (42, 40)))
    case = Case("saegewerk", user, _("We are overhauling the edger in the spring."), [saw])
    clock.set(27, 10, 40)
    _offered(case, 1)


def _ordered(clock: Clock, user: User) -> None:
    clock.set(12, 7, 48)
    crusher = drive(_("Jaw crusher"), 1, **_duty("crusher", 55, (1480, 420), 1500, (65, 90)))
    text = _("The old belts slip on starting, and the pulleys are worn.")
    case = Case("kieswerk", user, text, [crusher], Source.PHONE)
    clock.set(12, 11, 5)
    _offered(case, 1)
    clock.set(10, 8, 30)
    offers.accept(case.offer, 1, "4500018842", user)
    clock.set(5, 15, 20)
    case.note(_("Delivered and fitted. The tension is to be checked after a day's running."))
    case.close()


def _lost(clock: Clock, user: User) -> None:
    clock.set(9, 13, 26)
    duty = _duty("laundry_machine", 7.5, (1450, 580), 700, (38, 45))
    text = _("Please quote for two drives, with pulleys and bushes.")
    case = Case("waescherei", user, text, [drive(_("Washer-extractor"), 2, **duty)])
    clock.set(8, 9, 15)
    _offered(case, 1)
    clock.set(4, 14, 2)
    offers.lose(case.offer, user, _("They are buying new machines instead."))
    case.close()


def _negotiated(clock: Clock, user: User) -> None:
    clock.set(5, 8, 21)
    wanted = [
        drive(_("Hammer mill"), 1, **_duty("hammer_mill", 37, (2950, 2350), 900, (55, 60))),
        drive(_("Dust extraction fan"), 2, **_duty("fan", 11, (1465, 1830), 650, (42, 40))),
        requested.plain_part("SPZ 1250", 10),
    ]
    text = _("For the shutdown next month. Please add spare belts for the sifters.")
    case = Case("muehle", user, text, wanted, Source.MAIL)
    clock.set(5, 14, 35)
    _offered(case, 1, 2)
    clock.set(3, 9, 50)
    case.reply(_("We would order everything at once. Can you do something about the price?"))
    case.read()
    clock.set(3, 11, 10)
    case.revise(discount_pct=12)
    case.send()
    today = timezone.localdate(Clock().now())
    inquiries.follow_up(case.inquiry, user, today)


def _waiting(clock: Clock, user: User) -> None:
    clock.set(4, 10, 3)
    agitator = drive(_("Agitator"), driven_machine="agitator", power_kw=4, driver_rpm=1440)
    case = Case("molkerei", user, _("The drive of the cream tank is too loud."), [agitator])
    clock.set(4, 13, 45)
    case.file()
    case.ask(_("How fast should the agitator turn, and how far apart are the shafts?"))


def _motor_list(clock: Clock, user: User) -> None:
    rows = [
        "Name;Machine;Power kW;Motor speed;Driven speed;Centre distance mm;Hours a day",
        f"P-101;{_('Centrifugal pump')};18,5;1470;1180;700;24",
        f"P-102;{_('Centrifugal pump')};30;1475;980;850;24",
        f"V-210;{_('Vacuum pump')};45;1480;590;1200;24",
        f"L-305;{_('Fan')};7,5;1455;2050;550;24",
        f"L-306;{_('Fan')};5,5;1450;1160;500;24",
        f"F-412;{_('Screw conveyor')};3;1430;;450;16",
    ]
    name, table = _("motor-list.csv"), "\n".join(rows)
    clock.set(4, 15, 37)
    text = _("Attached is the list of the drives in our stock preparation.")
    case = Case("papierfabrik", user, text, lists={name: table})
    clock.set(3, 8, 10)
    case.file()
    listed = drive_lists.of_file(name, table.encode())
    positions.add(case.inquiry, listed.positions, user, form_key())
    case.design()
    clock.set(2, 16, 5)
    positions.drop(case.position(5), user)
    case.note(_("By telephone: L-306 is being scrapped. The speed of F-412 is to follow."))
    case.release(1)


def _just_accepted(clock: Clock, user: User) -> None:
    clock.set(3, 13, 18)
    duty = _duty("packaging_machine", 2.2, (1430, 715), 400, (28, 30)) | {"priority": "no_slip"}
    text = _("The infeed must run in step with the sealing jaws.")
    case = Case("verpackung", user, text, [drive(_("Infeed of the flow wrapper"), 12, **duty)])
    clock.set(2, 9, 25)
    _offered(case, 1)
    clock.set_minutes_ago(95)
    offers.accept(case.offer, 1, "B-20417")


def _withdrawn(clock: Clock, user: User) -> None:
    clock.set(2, 10, 44)
    mixer = drive(_("Clay mixer"), 1, **_duty("mixer", 22, (1470, 490), 1000, (48, 70)))
    text = _("The mixer is getting a new motor.")
    case = Case("ziegelei", user, text, [mixer], Source.PHONE)
    case.file()
    case.design()
    case.release(1)
    clock.set(1, 8, 55)
    sheet = Revision.objects.get(design__inquiry=case.inquiry)
    releases.withdraw(sheet, user, _("The motor has 30 kW, not 22 kW. A new sheet follows."))


def _spare_parts(clock: Clock, user: User) -> None:
    clock.set(1, 9, 31)
    parts = {"SPB 2500": 6, "XPA 1500": 4, "SPA 1800": 8, "TB 2517-48": 2}
    wanted = [requested.plain_part(text, quantity) for text, quantity in parts.items()]
    case = Case("brauerei", user, _("Spares for the bottling line."), wanted, Source.MAIL)
    case.file()
    case.draft(_("from stock"))


def _replied(clock: Clock, user: User) -> None:
    clock.set(1, 11, 16)
    duty = _duty("fan", 22, (1470, 1050), 800, (48, 55))
    text = _("For a new series of air handling units.")
    case = Case("lufttechnik", user, text, [drive(_("Supply air fan"), 4, **duty)])
    clock.set(1, 14, 20)
    case.file()
    case.design()
    case.ask(_("Is the motor started direct on line, or by an inverter?"))
    clock.set_minutes_ago(50)
    case.reply(_("By an inverter, with a ramp of 20 seconds."))


def _new(clock: Clock, user: User) -> None:
    clock.set(1, 16, 52)
    text = _("The belts of our shredder last only six weeks. Could you call us?")
    Case("recycling", user, text)
    clock.set_minutes_ago(20)
    duty = _duty("lobe_blower", 18.5, (2940, 2350), 500, (42, 38)) | {"hours_per_day": 24}
    text = _("Both blowers run day and night. We would like to save energy.")
    Case("klaerwerk", user, text, [drive(_("Aeration blower"), 2, **duty)])
