import json

import pytest
from django.test import Client

from drives.site.models import ApiKey


def content(response):
    return json.loads(response.getvalue())


@pytest.fixture
def post(db):
    """As a program would: with no cookie and no CSRF token."""

    def send(path, body, **headers):
        text = body if isinstance(body, bytes) else json.dumps(body)
        client = Client(enforce_csrf_checks=True)
        return client.post(f"/api/v1/{path}", text, "application/json", headers=headers)

    return send


def bearer(user):
    row = ApiKey(user=user, name="test")
    key = row.generate()
    row.save()
    return {"Authorization": f"Bearer {key}"}
