"""The results fragment against the empty page, through all middleware."""

from django.test import Client

from tests.bench.measure import WIDE, medians_ms


def run():
    client = Client(SERVER_NAME="127.0.0.1")

    def fragment():
        assert b"drives fit" in client.get("/", WIDE, headers={"HX-Request": "true"}).content

    def empty():
        assert client.get("/").status_code == 200

    fragment_ms, empty_ms = medians_ms(fragment, empty, rounds=60)
    yield "The empty data sheet", f"{empty_ms:.1f} ms"
    yield (
        "Results of the wide search (at most 3 times, under 50 ms)",
        f"{fragment_ms:.1f} ms, {fragment_ms / empty_ms:.1f} times",
    )
