"""The migration that gives the inquiries of release 1.0 their positions."""

from importlib import import_module

import pytest
from django.apps import apps

from drives.desk.models import Design, Inquiry, Position
from tests.desk import steps
from tests.desk.steps import DRIVE, DUTY, LAYOUT, inquire, released, saved

migration = import_module("drives.desk.migrations.0003_first_positions")


@pytest.mark.django_db
def test_each_released_design_is_a_position_and_the_rest_are_alternatives(
    client, desk, monkeypatch
):
    driver, idler, driven = LAYOUT["pulleys"]
    duty = {
        name: DUTY[name] for name in ("power_kw", "driver_rpm", "driven_machine", "hours_per_day")
    }
    pulleys = [driver, idler, driven | {"power_kw": DUTY["power_kw"]}]
    layout = LAYOUT | duty | {"load_class": None, "belt_width_mm": 50, "pulleys": pulleys}
    bare, drafted, answered = (inquire(client, **DUTY, phone="05271 / 621") for _ in range(3))
    _older, newer = (saved(desk, inquiry=drafted.reference) for _ in range(2))
    draft, *sheets = (
        saved(desk, one, inquiry=answered.reference) for one in (DRIVE, DRIVE, layout)
    )
    for design in sheets:
        released(desk, design)
    client.post(bare.private_path, {"text": "The gearbox is new."})
    alone = saved(desk)

    migration.backwards(apps, None)
    for model in (Inquiry, Design):
        model.objects.update(search_text="")
    monkeypatch.setattr(migration, "AT_ONCE", 2)
    migration.forwards(apps, None)

    found = Position.objects.order_by("inquiry", "number")
    assert [(one.inquiry, one.number, one.state, one.design) for one in found] == [
        (bare, 1, "open", None),
        (drafted, 1, "ready", newer),
        (answered, 1, "released", sheets[0]),
        (answered, 2, "released", sheets[1]),
    ]
    assert all(one.request == DUTY for one in found)
    assert set(found[2].designs.all()) == {draft, sheets[0]}
    assert list(Design.objects.filter(position=None)) == [alone]
    for words, count in (("gearbox", 1), ("05271621", 3), ("1200 8M HP 30", 2)):
        assert len(desk.get("/desk/", {"q": words}).context["rows"]) == count, words
    assert "alternative" not in steps.text_of(client.get(answered.private_path))
