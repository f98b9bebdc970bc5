import io

import pytest
from pypdf import PdfReader


@pytest.fixture(autouse=True)
def _database(db):
    pass


@pytest.fixture
def pdf_pages():
    """The text of each page, with single spaces."""

    def read(content):
        return [
            " ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages
        ]

    return read
