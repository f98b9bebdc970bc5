"""Spells the stored search texts as a query is spelt: Łódź is found by Lodz."""

from django.apps.registry import Apps
from django.db import migrations
from django.db.models import Value
from django.db.models.functions import Left, Replace

LETTERS = dict(zip("łøđðħıæœþ", [*"loddhiao", "th"], strict=True))
COLUMNS = [
    ("desk.Inquiry", "search_text"),
    ("desk.Design", "search_text"),
    ("sales.Offer", "search_text"),
    ("sales.Customer", "search_text"),
    ("sales.Customer", "company_key"),
]


def forwards(apps: Apps, _editor: object) -> None:
    for label, column in COLUMNS:
        model = apps.get_model(label)
        longest = model._meta.get_field(column).max_length
        for letter, plain in LETTERS.items():
            text = Replace(column, Value(letter), Value(plain))
            rows = model.objects.filter(**{f"{column}__contains": letter})
            rows.update(**{column: Left(text, longest) if longest else text})


class Migration(migrations.Migration):
    dependencies = [("desk", "0005_automatic_mail"), ("sales", "0001_initial")]

    operations = [migrations.RunPython(forwards, migrations.RunPython.noop)]
