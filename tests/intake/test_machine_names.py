"""A driven machine is found by any of its trade names, and a guess is never silent."""

import re

import pytest
from django.urls import reverse
from django.utils import translation

from catalog.models import DrivenMachine
from catalog.plausibility.machines import check_machine
from drives import service
from drives.engine.machines import MACHINES
from drives.intake.machine_names import machine_names
from drives.reports import duty
from drives.service import snapshot
from drives.wording.choices import DRIVEN_MACHINES
from tests.duties import FAN_DRIVE

pytestmark = pytest.mark.django_db


def checked(name):
    answer = service.check(FAN_DRIVE | {"driven_machine": name})
    notes = [one["message"] for one in answer["findings"] if one["code"] == "machine_name"]
    return answer, "".join(notes)


def test_every_name_of_every_machine_finds_it():
    catalogue = snapshot.current()
    names = machine_names(catalogue)
    assert len(catalogue.machines) == 62
    for key, machine in catalogue.machines.items():
        for name in (key, machine.name_en, machine.name_de.upper()):
            assert names.find(name) == (key, 1, True)
        for name in machine.synonyms:
            assert names.find(name).key == key or names.find(name).fitting > 1
    assert [flaw for row in DrivenMachine.objects.all() for flaw in check_machine(row)] == []


def test_the_machines_of_earlier_releases_keep_their_keys_names_and_classes():
    catalogue = snapshot.current()
    for key, old in MACHINES.items():
        new = catalogue.machines[key]
        for name in ("timing", "wedge", "light_up_to_kw", "cubic", "hard_direct_start"):
            assert getattr(new, name) == getattr(old, name)
        for language in ("en", "de"):
            with translation.override(language):
                assert machine_names(catalogue).find(str(DRIVEN_MACHINES[key])) == (key, 1, True)


def test_a_trade_name_becomes_the_key():
    answer, note = checked(" backenbrecher")
    assert (answer["request"]["driven_machine"], answer["service_factor"], note) == (
        "crusher",
        1.5,
        "",
    )


@pytest.mark.parametrize(
    ("text", "name", "several"),
    [
        ("Förderband", "Belt conveyor, heavy goods", True),
        ("belt conveyor", "Belt conveyor, heavy goods", True),
        ("Kompressor", "Piston compressor", True),
        ("Betonpumpe", "Piston pump", True),
        ("Kühlwasserpumpe P-101", "Centrifugal pump", False),
        ("Abluftventilator Halle 3", "Fan", False),
        ("exhaust fan", "Fan", False),
        ("big printing press", "Printing machine", False),
        ("Lüfter am Brecher", "Stone crusher", True),
    ],
)
def test_an_interpreted_name_takes_the_heaviest_and_says_so(text, name, several):
    answer, note = checked(text)
    assert note.endswith(f": {name}.") and text in note
    assert ("several" in note) == several
    assert answer["service_factor"] == checked(name)[0]["service_factor"]
    assert name in duty.line(answer)
    assert service.check(answer["request"]) == answer


@pytest.mark.parametrize("text", ["Stefan", "Maschinenhaus", "?", "12", 12, ["fan"]])
def test_what_names_no_machine_is_refused(text):
    assert list(service.check(FAN_DRIVE | {"driven_machine": text})["errors"]) == ["driven_machine"]


def test_an_operator_adds_a_machine_and_retires_another(admin_client):
    url = reverse("admin:catalog_drivenmachine_add")
    row = {"key": "baler", "name_en": "Baler", "name_de": "Ballenpresse", "synonyms": "Packer; ;"}
    row |= {"wedge_class": "heavy", "timing_class": "heavy"}
    refused = admin_client.post(url, row | {"name_de": "ventilator"})
    assert "is a name of “Fan” already" in refused.text
    assert admin_client.post(url, row).status_code == 302
    answer, _ = checked("Packer")
    assert answer["service_factor"] == 1.4
    assert {"code": "machine_class", "ours": True} in answer["assumptions"]

    calender = DrivenMachine.objects.get(key="calender")
    calender.retired = True
    calender.save()
    assert "errors" in service.check(FAN_DRIVE | {"driven_machine": "Kalander"})
    assert checked("calender")[0]["service_factor"] == 1.5


def test_the_data_sheet_suggests_names_and_shows_how_it_read_one(client):
    wanted = {"power_kw": 3, "driver_rpm": 1450, "driven_rpm": 725}
    page = client.get(
        "/", wanted | {"driven_machine": "crusher"}, headers={"Accept-Language": "de"}
    )
    assert re.search(r'name="driven_machine"\s+value="Steinbrecher"', page.text)
    assert '<option value="Backenbrecher">' in page.text
    page = client.get("/", wanted | {"driven_machine": "Förderband"})
    assert re.search(r'name="driven_machine"\s+value="Förderband"', page.text)
    assert re.search(r'data-note="driven_machine">\s*“Förderband” fits several', page.text)
