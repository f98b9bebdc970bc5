"""Lists as plants keep them: machines by their trade names, and fan schedules."""

import pytest

from drives.batch import listing
from drives.batch.reading import read_duties
from drives.service import snapshot

pytestmark = pytest.mark.django_db

MOTORS = """Name;Leistung [kW];Motordrehzahl;Abtriebsdrehzahl;Arbeitsmaschine;Riemen alt
P 1;4;1440;720;Gebläse;2x SPA 1600
P 2;4;1440;720;Eigenbau 7;
Gesamt-Zuluft Bau 2;11;;900;Ventilator;
Summe;19;;;;
""".encode()


def test_an_unknown_machine_takes_the_load_class_and_says_so():
    known, unknown, _last = listing.listed(MOTORS, {"load_class": "heavy"}).rows
    assert "driven_machine" in known.request and "load_class" not in known.request
    assert (unknown.request["load_class"], unknown.problems) == ("heavy", [])
    assert "“Eigenbau 7” is not a machine that we know, so the load class" in unknown.unread


def test_without_a_load_class_an_unknown_machine_is_a_question():
    assert "Eigenbau 7" in listing.listed(MOTORS).rows[1].problems[0]


def test_a_drive_is_no_sum_because_of_its_name():
    found = listing.listed(MOTORS)
    assert found.rows[-1].name == "Gesamt-Zuluft Bau 2"
    assert "Motordrehzahl" in found.rows[-1].problems[0]
    assert "Rows that are titles or sums were skipped: row 5 (Summe)." in found.notes


def test_a_row_keeps_what_was_not_read():
    assert listing.listed(MOTORS).rows[0].unread == "Riemen alt: 2x SPA 1600"


@pytest.mark.parametrize(
    ("heading", "belt", "direct"),
    [("DRIVE", "BELT", "DIRECT"), ("Antriebsart", "Keilriemen", "direkt")],
)
def test_a_direct_driven_fan_gets_no_belt(heading, belt, direct):
    data = f"MARK,FAN RPM,MOTOR HP,MOTOR RPM,{heading}\n"
    data += f"RF-1,900,2,1750,{belt}\nRF-2,1750,1,1750,{direct}"
    table, duties = read_duties(data.encode(), snapshot.current(), {})
    assert [duty.name for duty in duties] == ["RF-1"]
    assert "Direct drives need no belt, and were skipped: row 3 (RF-2)." in table.remarks()
