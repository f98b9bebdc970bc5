"""An answer that an earlier release stored reads like one of today."""

import pytest

from drives import service
from drives.desk.models import Design, Revision
from drives.engine.kinds import UnknownKind
from drives.service import stored
from tests.duties import FAN_DRIVE, TEXTILE_DRIVE

BANDS = FAN_DRIVE | {"profile": "blue-power-2-kb-spc"}


def of_format_1(answer):
    return {name: value for name, value in answer.items() if name not in ("traits", "points")}


@pytest.mark.parametrize("request_", [TEXTILE_DRIVE, FAN_DRIVE, BANDS])
def test_format_1_gains_its_traits(request_):
    answer = service.check_drive(request_)
    assert stored.read_answer(of_format_1(answer), 1) == answer


def test_a_revision_is_read_in_todays_shape_and_stays_as_it_was_stored(db):
    answer = service.check_drive(BANDS)
    Revision.objects.create(
        design=Design.objects.create(), version=1, format=1, request={}, answer=of_format_1(answer)
    )
    for revisions in (Revision.objects.all(), Revision.objects.defer("answer")):
        assert revisions.get().answer["traits"]["tension_of"] == "rib"
    assert "traits" not in Revision.objects.values_list("answer", flat=True).get()


def test_what_this_release_cannot_know_is_refused():
    answer = service.check_drive(FAN_DRIVE)
    with pytest.raises(stored.NewerFormat):
        stored.read_answer(answer, stored.FORMAT + 1)
    with pytest.raises(UnknownKind, match="chain"):
        stored.read_answer(answer | {"family": "chain"}, 1)
