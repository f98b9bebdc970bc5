"""An inquiry that comes from a batch has all that the customer's list held."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from drives.desk.models import Attachment
from tests.desk import steps

pytestmark = pytest.mark.django_db

LIST = b"Name;Power;Motor speed;Driven speed;Machine;Old belt\nM 1;4;1440;720;fan;2x SPA 1600\n"


def batch_of(client):
    return client.post("/batch/", {"file": SimpleUploadedFile("plant.csv", LIST)}).url.split("/")[
        -2
    ]


def test_the_file_and_its_other_columns_reach_the_desk(client, desk):
    key = batch_of(client)
    assert "Columns that were not read: Old belt." in client.get("/inquiry/", {"batch": key}).text
    inquiry = steps.inquire(client, batch=key, description="")
    attachment, position = Attachment.objects.get(event__inquiry=inquiry), inquiry.positions.get()
    with attachment.file.open() as file:
        assert (attachment.name, file.read()) == ("plant.csv", LIST)
    assert position.doubts == ""
    assert "Old belt: 2x SPA 1600" in desk.get(position.get_absolute_url()).text
    assert "Old belt: 2x SPA 1600" in desk.get(inquiry.get_absolute_url()).text


def test_an_engineers_file_goes_only_to_an_inquiry_that_the_desk_enters(client, desk):
    key = batch_of(desk)
    steps.inquire(client, batch=key, description="")
    assert not Attachment.objects.exists()
    steps.enter(desk, batch=key)
    assert Attachment.objects.get().name == "plant.csv"
