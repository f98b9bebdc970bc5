"""Works out for the offers of release 1.1 what later ones store when they are written."""

from django.apps.registry import Apps
from django.db import migrations
from django.db.models import Exists, F, OuterRef, Q, Subquery


def pin_drives(apps: Apps, schema_editor: object) -> None:
    """A letter offered the version of each design that was the newest when it was sent."""
    lines, versions = apps.get_model("sales", "Line"), apps.get_model("desk", "Revision")
    letters = apps.get_model("sales", "OfferRevision").objects.exclude(sent_at=None)
    for letter, sent_at in list(letters.values_list("pk", "sent_at")):
        then = versions.objects.filter(design=OuterRef("design"), saved_at__lte=sent_at)
        newest = Subquery(then.order_by("-version").values("pk")[:1])
        lines.objects.filter(revision=letter).exclude(design=None).update(drive=newest)


def mark_what_was_typed(apps: Apps, schema_editor: object) -> None:
    priced = apps.get_model("sales", "Line").objects.exclude(unit_price=None)
    priced.filter(Q(list_price=None) | ~Q(unit_price=F("list_price"))).update(price_typed=True)
    usual = apps.get_model("sales", "Customer").objects.filter(
        number=OuterRef("customer_number"), discount_pct=OuterRef("discount_pct")
    )
    letters = apps.get_model("sales", "OfferRevision").objects.exclude(discount_pct=0)
    letters.filter(~Exists(usual)).update(discount_typed=True)


def link_positions(apps: Apps, schema_editor: object) -> None:
    """A reorder's history names the release that it copied, as `A-2026-00001-1-r2`."""
    positions = apps.get_model("desk", "Position").objects
    positions.filter(kind="part", state="withdrawn").update(withdrawn_part=F("designation"))
    for event in apps.get_model("desk", "Event").objects.filter(kind="reordered"):
        source = positions.filter(designs__reference=event.subject.rpartition("-")[0]).first()
        positions.filter(inquiry=event.inquiry_id, number=1).update(reorder_of=source)


class Migration(migrations.Migration):
    dependencies = [("sales", "0002_what_is_offered"), ("desk", "0004_what_is_offered")]

    operations = [
        migrations.RunPython(step, migrations.RunPython.noop)
        for step in (pin_drives, mark_what_was_typed, link_positions)
    ]
