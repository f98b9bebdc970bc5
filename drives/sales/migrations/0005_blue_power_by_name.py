"""Positions and offer lines that name a BLUE POWER 2 belt as release 1.1 did keep its article."""

import re

from django.apps.registry import Apps
from django.db import migrations

SINGLE = r"SP[BC] [0-9.]+ Ld|(?:5V [0-9.]+/15|8V [0-9.]+/25)N [0-9.]+ La"
BAND = r"[2-5]-(?:SPC [0-9.]+ Ld|(?:5V [0-9.]+/15|8V [0-9.]+/25)J [0-9.]+ La)"


def keep_the_article(apps: Apps, _schema_editor: object) -> None:
    for model in (apps.get_model("desk", "Position"), apps.get_model("sales", "Line")):
        rows = model.objects.filter(article_key="")
        for name in set(rows.values_list("designation", flat=True)):
            if re.fullmatch(f"{SINGLE}|{BAND}", name):
                series = "BLUE POWER 2 KB" if re.fullmatch(BAND, name) else "BLUE POWER 2"
                key = " ".join([series, *re.findall(r"[0-9.]+|[A-Z]+", name.upper())])
                rows.filter(designation=name).update(article_key=key)


class Migration(migrations.Migration):
    dependencies = [("sales", "0004_own_articles"), ("desk", "0007_own_articles")]

    operations = [migrations.RunPython(keep_the_article, migrations.RunPython.noop)]
