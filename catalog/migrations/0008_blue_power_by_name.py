"""BLUE POWER 2 belts get their series' name, and their prices go with them."""

import re

from django.apps.registry import Apps
from django.db import migrations

# By slug: the pattern up to release 1.1, and the keys of the articles that it gave.
NUMBER = r"[0-9.]+"
FORMER = {
    "spb": ("SPB {length} Ld", f"SPB {NUMBER} LD"),
    "spc": ("SPC {length} Ld", f"SPC {NUMBER} LD"),
    "5v": ("5V {code}/15N {length} La", f"5 V {NUMBER} 15 N {NUMBER} LA"),
    "8v": ("8V {code}/25N {length} La", f"8 V {NUMBER} 25 N {NUMBER} LA"),
    "kb-spc": ("{ribs}-SPC {length} Ld", f"[2-5] SPC {NUMBER} LD"),
    "kb-5v": ("{ribs}-5V {code}/15J {length} La", f"[2-5] 5 V {NUMBER} 15 J {NUMBER} LA"),
    "kb-8v": ("{ribs}-8V {code}/25J {length} La", f"[2-5] 8 V {NUMBER} 25 J {NUMBER} LA"),
}


def name_the_series(apps: Apps, _schema_editor: object) -> None:
    profiles = apps.get_model("catalog", "Profile").objects
    articles = apps.get_model("catalog", "Article").objects
    for slug, (pattern, keys) in FORMER.items():
        series = "BLUE POWER 2 KB " if slug.startswith("kb") else "BLUE POWER 2 "
        unnamed = profiles.filter(slug=f"blue-power-2-{slug}", designation=pattern)
        if not unnamed.update(designation=series + pattern):
            continue
        # The version follows from the rows, and is counted anew when `setup` loads the catalogue.
        apps.get_model("catalog", "CatalogVersion").objects.update(shipped_digest="")
        near = articles.filter(separate=False, key__endswith=keys[-3:])
        for pk, key, designation in list(near.values_list("pk", "key", "designation")):
            if re.fullmatch(keys, key):
                # An article that already has the new name priced no design, and stays apart.
                articles.filter(key=series + key).update(key=f"{series}{key} #{pk}", separate=True)
                articles.filter(pk=pk).update(
                    key=series + key, designation=(series + designation)[:100]
                )


class Migration(migrations.Migration):
    dependencies = [("catalog", "0007_further_belts")]

    operations = [migrations.RunPython(name_the_series, migrations.RunPython.noop)]
