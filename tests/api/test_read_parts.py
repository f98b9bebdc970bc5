"""`read_parts` as a command, in the API and in the notebook."""

import io
import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext

from catalog.models import Article
from drives import notebook
from drives.service.identifying import identify
from drives.service.wanted_parts import read_parts

pytestmark = pytest.mark.django_db

URL = "/api/v1/read_parts"
TEXT = "Guten Tag,\n4x SPB 2360\nXPA 1250\t3\n2x Kettenrad Z 40\n"


@pytest.fixture
def articles():
    Article.objects.create(designation="SK SPB 2360 Ld", article_number="1", price=30, stock=9)
    Article.objects.create(
        designation="Gates XPA 1250", article_number="2", make="Gates", separate=True
    )
    Article.objects.create(designation="VB Z 40 (1016 Li/1038 Ld)", article_number="3")


def test_each_line_has_the_parts_and_articles_of_its_size(articles):
    answer = read_parts(TEXT, prices=True)
    wedge, cogged, sprocket = answer["lines"]
    assert answer["skipped"] == ["Guten Tag,"]
    assert (wedge["text"], wedge["quantity"], wedge["unit"]) == ("4x SPB 2360", 4, "piece")
    assert (wedge["parts"][0]["designation"], wedge["parts"][0]["price"]) == (
        "SK SPB 2360 Ld",
        "120.00",
    )
    assert [article["article_number"] for article in cogged["articles"]] == ["2"]
    assert {part["quantity"] for part in cogged["parts"]} == {3}
    assert (sprocket["parts"], sprocket["articles"], sprocket["unknown"]) == ([], [], ["Kettenrad"])
    assert sprocket["suggestion"]["articles"][0]["article_number"] == "3"


def test_identify_offers_nothing_beside_an_unknown_word(articles):
    answer = identify({"marking": "Kettenrad Z 40"})
    assert (answer["parts"], answer["articles"]) == ([], [])
    assert "no part is chosen" in answer["message"]


def test_a_longer_list_needs_no_more_queries(articles):
    def queries(lengths):
        with CaptureQueriesContext(connection) as captured:
            read_parts(TEXT + "\n".join(f"2x SPZ {length}" for length in lengths), prices=True)
        return len(captured)

    queries([900])
    assert queries(range(1100, 2100, 25)) == queries([1000]) < 12


def test_the_api_takes_json_a_file_or_the_body(client, articles):
    answers = [
        client.post(URL, {"text": TEXT}, content_type="application/json"),
        client.post(URL, {"file": SimpleUploadedFile("list.txt", TEXT.encode())}),
        client.post(URL, TEXT.encode(), content_type="text/plain"),
    ]
    assert [answer.json() for answer in answers] == [read_parts(TEXT)] * 3
    assert "price" not in answers[0].text and '"stock":' not in answers[0].text


@pytest.mark.parametrize("body", [{}, {"text": 5}, {"text": "B 42", "other": 1}, ["B 42"]])
def test_the_api_refuses_another_shape(client, body):
    response = client.post(URL, json.dumps(body), content_type="application/json")
    assert (response.status_code, list(response.json())) == (422, ["errors"])


def test_the_command_and_the_notebook(tmp_path):
    path, out = tmp_path / "list.txt", io.StringIO()
    path.write_text(TEXT)
    call_command("read_parts", path, stdout=out)
    assert json.loads(out.getvalue()) == notebook.read_parts(path) == notebook.read_parts(TEXT)
    path.write_bytes(b"%PDF-1.4")
    with pytest.raises(CommandError):
        call_command("read_parts", path, stdout=out)
    with pytest.raises(notebook.Invalid):
        notebook.read_parts(path)
