"""Requests as programs send them: validation, and the commands."""

import io
import json
from collections import Counter

import pytest
from django.core.management import CommandError, call_command
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader
from pytest import approx

from drives import service
from drives.intake import fields
from tests.duties import ALPHA_DRIVE, FAN_DRIVE, TEXTILE_DRIVE, TEXTILE_WANTED


@pytest.mark.parametrize(
    ("change", "field", "cause"),
    [
        ({"power_kw": None}, "power_kw", "power or the torque"),
        ({"power_kw": 0}, "power_kw", "between 0.0001 and 5000 kW"),
        ({"power_kw": float("nan")}, "power_kw", "between"),
        ({"power_kw": 10**400}, "power_kw", "between"),
        ({"power_kw": True}, "power_kw", "a number"),
        ({"power_kw": "1.100"}, "power_kw", "1.1 or 1100 kW"),
        ({"powerkw": 1}, "powerkw", "Do you mean power_kw?"),
        ({"torque_nm": 100}, "torque_nm", "29.8"),
        ({"driven_rpm": None}, "driven_rpm", "speed or the ratio"),
        ({"ratio": 3}, "ratio", "contradict"),
        ({"driven_rpm": 10}, "driven_rpm", "ratio of 285"),
        ({"center_min_mm": 500}, "center_max_mm", "Must not be below"),
        ({"load_class": "light"}, "load_class", "only one"),
        ({"driven_machine": "fann"}, "driven_machine", "Do you mean “Fan”?"),
        ({"peak_power_kw": 10}, "peak_power_kw", "below the nominal"),
        ({"profiles": "omega-8m"}, "profiles", "a list"),
        ({"limit": 5001}, "limit", "5000"),
        ({"driver_teeth": 36.5}, "driver_teeth", "whole"),
    ],
)
def test_an_invalid_design_request_names_field_and_cause(change, field, cause):
    assert cause in " ".join(service.design(TEXTILE_WANTED | change)["errors"][field])


@pytest.mark.parametrize(
    ("request_", "field", "cause"),
    [
        (TEXTILE_DRIVE | {"belt_length_mm": 1201}, "belt_length_mm", "1200 and 1208"),
        (TEXTILE_DRIVE | {"belt_width_mm": 31}, "belt_width_mm", "20; 30; 50; 85"),
        (TEXTILE_DRIVE | {"driver_diameter_mm": 100}, "driver_diameter_mm", "91.67"),
        (TEXTILE_DRIVE | {"belt_count": 2}, "belt_count", "does not apply"),
        (FAN_DRIVE | {"belt_count": None}, "belt_count", "required"),
        (ALPHA_DRIVE | {"belt_length_mm": 1400}, "belt_length_mm", "1512"),
    ],
)
def test_an_invalid_check_names_field_and_cause(request_, field, cause):
    assert cause in " ".join(service.check_drive(request_)["errors"][field])


def test_torque_and_ratio_stand_in_for_power_and_speed():
    other = {"power_kw": None, "torque_nm": 61.9867, "driven_rpm": None, "ratio": 2850 / 1830}
    one, two = (service.design(TEXTILE_WANTED | change) for change in ({}, other))
    assert one["total"] == two["total"] > 0
    assert two["designs"][0]["power_kw"] == approx(18.5, abs=1e-4)


def extremes(table):
    def values(field):
        if quantity := field.quantity:
            return st.sampled_from([quantity.low, quantity.high, 3, 40, 333])
        if field.is_flag:
            return st.booleans()
        choice = st.sampled_from(sorted(field.choices)) if field.choices else st.text(max_size=5)
        return st.lists(choice, max_size=2) if field.many else choice

    entry = st.sampled_from(sorted(table)).flatmap(
        lambda name: st.tuples(st.just(name), values(table[name]))
    )
    return st.lists(entry, max_size=4).map(dict)


@pytest.mark.slow
def test_any_check_gives_an_answer_or_errors():
    outcomes = Counter()

    @settings(max_examples=300)
    @given(st.sampled_from([TEXTILE_DRIVE, FAN_DRIVE, ALPHA_DRIVE]), extremes(fields.CHECK))
    def check(base, change):
        answer = json.loads(json.dumps(service.check_drive(base | change), allow_nan=False))
        if "errors" in answer:
            assert answer["errors"] and all(answer["errors"].values())
            outcomes["refused"] += 1
        else:
            severities = {finding["severity"] for finding in answer["findings"]}
            assert answer["ok"] == ("error" not in severities)
            outcomes["passes" if answer["ok"] else "fails"] += 1

    check()
    assert min(outcomes["refused"], outcomes["passes"], outcomes["fails"]) >= 10


@pytest.mark.slow
def test_any_search_gives_sound_designs_or_errors():
    outcomes = Counter()

    @settings(max_examples=80)
    @given(extremes(fields.DESIGN))
    def search(change):
        request = TEXTILE_WANTED | change | {"limit": 2}
        answer = json.loads(json.dumps(service.design(request), allow_nan=False))
        if "errors" in answer:
            assert answer["errors"] and all(answer["errors"].values())
            outcomes["refused"] += 1
        else:
            assert all(design["ok"] for design in answer["designs"] + answer["near_misses"])
            outcomes["found" if answer["designs"] else "none"] += 1

    search()
    assert min(outcomes["refused"], outcomes["found"]) >= 10


def run(tmp_path, command, content, *flags):
    """The printed answer, and whether the command failed."""
    (file := tmp_path / "request.json").write_bytes(content)
    try:
        call_command(command, file, *flags, stdout=(out := io.StringIO()))
    except CommandError:
        return json.loads(out.getvalue()), True
    return json.loads(out.getvalue()), False


def test_a_list_is_answered_in_place_and_an_invalid_request_fails_the_command(tmp_path):
    requests = [TEXTILE_DRIVE, {"power_kw": -1}, TEXTILE_DRIVE | {"power_kw": 30}]
    answers, failed = run(tmp_path, "check_drive", json.dumps(requests).encode())
    assert [answer.get("ok") for answer in answers] == [True, None, False]
    assert "power_kw" in answers[1]["errors"]
    assert failed


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_request_file_in_any_usual_encoding(tmp_path, encoding):
    text = json.dumps(TEXTILE_DRIVE | {"project": "Lüfter", "power_kw": 30}, ensure_ascii=False)
    answer, failed = run(tmp_path, "check_drive", text.encode(encoding))
    assert (answer["request"]["project"], answer["ok"], failed) == ("Lüfter", False, False)


@pytest.mark.parametrize("content", [b"", b"{", b"3", b"[" * 100_000], ids=len)
def test_a_file_that_is_no_request(tmp_path, content):
    answer, failed = run(tmp_path, "design", content)
    assert answer["errors"]["request"]
    assert failed


@pytest.mark.slow
def test_the_command_writes_the_first_designs_sheet(tmp_path):
    flags = "--pdf", tmp_path / "sheet.pdf", "--language", "de"
    answer, _ = run(tmp_path, "design", json.dumps(TEXTILE_WANTED).encode(), *flags)
    text = PdfReader(tmp_path / "sheet.pdf").pages[0].extract_text()
    assert answer["designs"][0]["designation"] in text
    assert "Stückliste" in text


@pytest.mark.parametrize(
    ("choice", "field"),
    [
        ({"families": ["timing"], "series": ["vb"]}, "series"),
        ({"series": ["vb"], "profiles": ["sk-spz"]}, "profiles"),
    ],
)
def test_a_choice_of_belts_that_leaves_none_is_refused(choice, field):
    assert list(service.design(TEXTILE_WANTED | choice)["errors"]) == [field]
