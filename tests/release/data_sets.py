"""A data set is a folder: `rows.json.gz`, `files/`, and what opening it must show, `expected.json`.

The rows name the migrations that they were written at, and are loaded with those migrations' own
models. So they depend neither on later code nor on the kind of database.
"""

import gzip
import json
import os
import shutil
from pathlib import Path

import django
from django.apps import apps
from django.conf import settings
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.test.utils import setup_test_environment

FOLDER = Path(__file__).parent
RELEASES = ["1.0", "1.1", "1.2"]
PASSWORD = "correct horse"
APPS = ("auth", "catalog", "site", "desk", "sales")
# The `setup` command makes these again.
LEFT_OUT = {
    "auth.Permission",
    "auth.Group_permissions",
    "auth.User_user_permissions",
    "catalog.Rating",
    "catalog.RatioSupplement",
}


def start(data_dir):
    """Set Django up on an empty data folder, with no mail going anywhere."""
    for name in [name for name in os.environ if name.startswith("BELTWRIGHT_")]:
        del os.environ[name]
    os.environ |= {"BELTWRIGHT_DATA_DIR": data_dir, "DJANGO_SETTINGS_MODULE": "config.settings"}
    django.setup()
    setup_test_environment()
    settings.MAIL_IN_BACKGROUND = False


def dump(folder):
    leaves = MigrationExecutor(connection).loader.graph.leaf_nodes()
    tables = {
        model._meta.label: list(model._base_manager.order_by("pk").values())
        for model in apps.get_models(include_auto_created=True)
        if model._meta.app_label in APPS and model._meta.label not in LEFT_OUT
    }
    tables["catalog.CatalogVersion"][0]["shipped_digest"] = ""
    rows = {"migrations": [leaf for leaf in leaves if leaf[0] in APPS], "tables": tables}
    shutil.copytree(settings.MEDIA_ROOT, folder / "files")
    content = json.dumps(rows, default=str).encode()
    (folder / "rows.json.gz").write_bytes(gzip.compress(content, mtime=0))


def load(folder):
    rows = json.loads(gzip.decompress((folder / "rows.json.gz").read_bytes()))
    then = MigrationExecutor(connection).migrate([tuple(leaf) for leaf in rows["migrations"]]).apps
    models = [then.get_model(label) for label in rows["tables"]]
    with transaction.atomic(), connection.cursor() as cursor:
        for model, table in zip(models, rows["tables"].values(), strict=True):
            model._base_manager.bulk_create((model(**row) for row in table), batch_size=200)
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)
    shutil.copytree(folder / "files", settings.MEDIA_ROOT)
