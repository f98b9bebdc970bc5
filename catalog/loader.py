"""Loads the shipped CSV files, leaving the operator's own rows, edits and prices alone."""

import csv
import hashlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cache
from pathlib import Path

from django.db import connection, transaction
from django.db.models import Field
from django.utils.text import slugify

from catalog import articles, models

DATA_DIR = Path(__file__).parent / "data"
Row = dict[str, str]
Table = type[models.CatalogRow]
Value = str | float | bool | None
# By table, the shipped short names that give way to an operator's own, and their replacements.
Renamed = Mapping[Table, Mapping[str, str]]

# In the order of their references.
FILES: dict[str, Table] = {
    "series": models.Series,
    "profiles": models.Profile,
    "widths": models.Width,
    "lengths": models.BeltLength,
    "length_factors": models.LengthFactor,
    "tooth_forces": models.ToothForce,
    "minimum_teeth": models.MinimumTeeth,
    "length_tolerances": models.LengthTolerance,
    "width_tolerances": models.WidthTolerance,
    "fitting_travels": models.FittingTravel,
    "stretch_factors": models.StretchFactor,
    "guide_tensions": models.GuideTension,
    "minimum_orders": models.MinimumOrder,
    "bushes": models.Bush,
    "bush_bores": models.BushBore,
    "pulleys": models.Pulley,
    "motors": models.Motor,
    "corrections": models.Correction,
    "machines": models.DrivenMachine,
    "guide_costs": models.GuideCost,
    "house_rules": models.HouseRule,
}
_TABLES: list[Table] = [*FILES.values(), models.Rating, models.RatioSupplement]


def load_shipped() -> bool:
    """Bring the database up to the shipped files. False if it already was."""
    files = sorted(DATA_DIR.rglob("*.csv"))
    # A release that adds only a column has another catalogue version too.
    columns = [field.name for table in _TABLES for field in table._meta.fields]
    columns += [field.name for field in models.Article._meta.fields]
    content = b"".join([repr(columns).encode(), *(path.read_bytes() for path in files)])
    digest = hashlib.sha256(content).hexdigest()
    with transaction.atomic():
        version, _new = models.CatalogVersion.objects.select_for_update().get_or_create(pk=1)
        if version.shipped_digest == digest:
            return False
        renamed = _giving_way()
        for name, model in FILES.items():
            _sync(model, _read(name), renamed)
        _sync(models.Rating, _cells("ratings", "size"), renamed)
        _sync(models.RatioSupplement, _cells("supplements", "ratio_from"), renamed)
        models.CatalogVersion.objects.update(shipped_digest=digest)
        models.CatalogVersion.bump()
        articles.read_sizes()
    return True


def _read(name: str) -> list[Row]:
    with (DATA_DIR / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def shipped_profiles() -> list[Row]:
    return _read("profiles")


def _cells(folder: str, column: str) -> Iterator[Row]:
    for profile in shipped_profiles():
        yield from cells_of(profile, folder, column)


def shipped_tooth_forces() -> list[Row]:
    return _read("tooth_forces")


def cells_of(profile: Row, folder: str, column: str) -> Iterator[Row]:
    """The cells of a profile's grid, which is kept in its printed unit."""
    name = f"{folder}/{profile['ratings']}"
    if not (DATA_DIR / f"{name}.csv").exists():
        return
    in_watts = profile["rating_unit"] == "W"
    for row in _read(name):
        slug, rpm = profile["slug"], row.pop("rpm")
        for heading, cell in row.items():
            if cell:
                power = str(Decimal(cell) / 1000) if in_watts else cell
                yield {"profile": slug, "rpm": rpm, column: heading, "power_kw": power}


def _giving_way() -> Renamed:
    """Where an operator has imported a range under a short name that is now shipped.

    Theirs stays as it is, and the shipped one takes its maker's name in front. A profile is
    theirs if nothing of it is as shipped; a series, if none of its profiles is ours.
    """
    own = models.Profile.objects.filter(shipped=False)
    for table in _TABLES:
        for name, target in table.referred_tables().items():
            if target is models.Profile:
                ours = table._default_manager.filter(shipped=True, **{f"{name}__isnull": False})
                own = own.exclude(pk__in=ours.values(name))
    our_series = models.Profile.objects.exclude(pk__in=own).values("series")
    own_series = models.Series.objects.filter(shipped=False).exclude(pk__in=our_series)
    makers = {row["slug"]: slugify(row["maker"] or "standard") for row in _read("series")}
    of_profiles = {row["slug"]: makers[row["series"]] for row in _read("profiles")}

    def prefixed(slugs: Iterable[str], shipped: Mapping[str, str]) -> dict[str, str]:
        return {slug: f"{shipped[slug]}-{slug}" for slug in slugs if slug in shipped}

    return {
        models.Series: prefixed(own_series.values_list("slug", flat=True), makers),
        models.Profile: prefixed(own.values_list("slug", flat=True), of_profiles),
    }


def _reader(model: Table, field: "Field[Value, Value]", renamed: Renamed) -> Callable[[str], Value]:
    """From a cell's text to the stored value."""
    target = model.referred_tables().get(field.name)
    ids = dict(target._default_manager.values_list(target.KEY[0], "pk")) if target else {}
    names = renamed.get(target or model, {}) if target or field.name in ("slug", "rated_as") else {}

    @cache
    def read(text: str) -> Value:
        name = names.get(text, text)
        value: Value
        if not text:
            value = None if field.null else field.get_default()
        else:
            value = ids[name] if target else field.to_python(name)
        return value

    return read


def _sync(model: Table, rows: Iterable[Row], renamed: Renamed) -> None:
    manager = model._default_manager
    fields = [field for field in model._meta.fields if field.name not in ("id", "shipped")]
    fields.sort(key=lambda field: (*model.KEY, field.name).index(field.name))
    names = [field.attname for field in fields]
    readers = [(field.name, _reader(model, field, renamed)) for field in fields]

    def key(values: Sequence[Value]) -> tuple[Value, ...]:
        """A pulley is the operator's own under any spelling of its name."""
        if model is models.Pulley:
            return (models.article_key(str(values[0])),)
        return tuple(values[: len(model.KEY)])

    stored = {
        key(values): (pk, shipped, values)
        for pk, shipped, *values in manager.order_by().values_list("pk", "shipped", *names)
    }
    # A table that the operator has cut down is theirs: its missing cells do not come back.
    own = set()
    if issubclass(model, models.ProfileTable):
        own = {cells[0] for cells in stored} - {k[0] for k, old in stored.items() if old[1]}
    new = []
    for row in rows:
        values = [read(row.get(name, "")) for name, read in readers]
        pk, shipped, old = stored.pop(key(values), (None, False, None))
        if pk is None:
            if values[0] not in own:
                new.append([True, *values])
        elif shipped and old != values:
            manager.filter(pk=pk).update(**dict(zip(names, values, strict=True)))
    _insert(model, ["shipped", *names], new)

    # What is no longer shipped: parts are retired, cells of tables go.
    dropped = manager.filter(pk__in=[pk for pk, shipped, _old in stored.values() if shipped])
    if "retired" in names:
        dropped.update(retired=True)
    elif "profile_id" in names:
        dropped.delete()


def _insert(model: Table, columns: list[str], rows: list[list[Value]]) -> None:
    """Several times faster than `bulk_create`, which makes an object of each rating cell."""
    table, *names = map(connection.ops.quote_name, [model._meta.db_table, *columns])
    target, places = f"{table} ({', '.join(names)})", ", ".join(["%s"] * len(names))
    with connection.cursor() as cursor:
        if connection.vendor != "postgresql":
            cursor.executemany(f"INSERT INTO {target} VALUES ({places})", rows)
            return
        with connection.wrap_database_errors, cursor.copy(f"COPY {target} FROM STDIN") as copy:
            for row in rows:
                copy.write_row(row)
