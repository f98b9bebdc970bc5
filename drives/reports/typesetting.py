"""Sets HTML as a PDF with WeasyPrint, with nothing but the project's own assets."""

import gc
import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from functools import cache, lru_cache
from pathlib import Path
from xml.etree import ElementTree

from cssselect2 import ElementWrapper
from django.conf import settings
from weasyprint import CSS, HTML
from weasyprint.text.ffi import ffi, pangoft2
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

logger = logging.getLogger(__name__)

BASE_URL = "https://sheet.invalid/"
ASSETS = {
    "css/defaults.css": "text/css",
    "css/sheet.css": "text/css",
    "css/offer.css": "text/css",
    "fonts/Inter-Regular.ttf": "font/ttf",
    "fonts/Inter-SemiBold.ttf": "font/ttf",
}
FONTS = """
@font-face { font-family: Inter; src: url("fonts/Inter-Regular.ttf"); }
@font-face { font-family: Inter; src: url("fonts/Inter-SemiBold.ttf"); font-weight: 600; }
"""
# A document that begins so is written to be well-formed XML too, each `tbody` included, and has
# only the elements of `defaults.css`.
POLYGLOT = "<!DOCTYPE html><!-- XML -->"
# WeasyPrint corrupts memory when threads share fonts. More processes render more sheets at once.
_lock = threading.Lock()


@cache
def _asset(name: str) -> bytes:
    return (Path(settings.STATICFILES_DIRS[0]) / name).read_bytes()


class OwnAssets(URLFetcher):
    """Serves the stylesheet, the fonts and embedded PNGs; never a file or another host."""

    def fetch(self, url: str, headers: dict[str, str] | None = None) -> URLFetcherResponse:
        if url.startswith("data:image/png;base64,"):
            return super().fetch(url, headers)
        if (name := url.removeprefix(BASE_URL)) not in ASSETS:
            raise ValueError("Not an asset of the sheet.")
        return URLFetcherResponse(url, _asset(name), {"Content-Type": ASSETS[name]})


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A document's boxes all live until it is written, so looking for garbage only costs time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.collect(0)
        if was_enabled:
            gc.enable()


def _new_fonts() -> tuple[FontConfiguration, CSS]:
    fonts = FontConfiguration()
    return fonts, CSS(string=FONTS, base_url=BASE_URL, url_fetcher=OwnAssets(), font_config=fonts)


@lru_cache(maxsize=1)
def _fonts_of(_day: date) -> tuple[FontConfiguration, CSS]:
    """Their files lie in the temporary folder, from which a system clears out what is old."""
    return _new_fonts()


@contextmanager
def _fonts() -> Iterator[tuple[FontConfiguration, CSS]]:
    """A process with one thread, as a renderer is, keeps its fonts. Others get fresh ones."""
    if threading.active_count() == 1:
        yield _fonts_of(date.today())
        return
    fonts, faces = _new_fonts()
    try:
        yield fonts, faces
    finally:
        # Pango 1.50 never frees a font map's configuration, 0.2 MB, unless it is unset first.
        font_map = ffi.cast("PangoFcFontMap *", fonts.font_map)
        pangoft2.pango_fc_font_map_set_config(font_map, ffi.NULL)


def typeset(html: str) -> bytes:
    with _lock, _fonts() as (fonts, faces), _collector_paused():
        document = _parsed(html)
        stylesheets = [faces, *map(_stylesheet, _unlinked(document.etree_element))]
        if settings.DEMO:
            stylesheets.append(_stylesheet("css/sample.css"))
        return document.write_pdf(font_config=fonts, stylesheets=stylesheets)


class _Polyglot(HTML):
    """Parsed as XML: the HTML parser is pure Python, and takes a fourteenth of a sheet."""

    def __init__(self, html: str) -> None:
        super().__init__(string="", base_url=BASE_URL, url_fetcher=OwnAssets())
        self.etree_element = ElementTree.fromstring(html)
        self.wrapper_element = ElementWrapper.from_html_root(self.etree_element)

    def _ua_stylesheets(self, forms: bool = False) -> list[CSS]:
        return [_stylesheet("css/defaults.css")]


def _parsed(html: str) -> HTML:
    if html.startswith(POLYGLOT):
        try:
            return _Polyglot(html)
        except ElementTree.ParseError as error:
            # The message gives the kind of fault and its place, and none of the text.
            logger.warning("A document is not well-formed XML, and is parsed slowly: %s", error)
    return HTML(string=html, base_url=BASE_URL, url_fetcher=OwnAssets())


def _unlinked(root: ElementTree.Element) -> Iterator[str]:
    """Takes the project's stylesheets out of a document, and gives their names."""
    for link in root.iter("link"):
        if link.get("href") in ASSETS:
            yield link.attrib.pop("href")


@cache
def _stylesheet(name: str) -> CSS:
    """Parsed once. It holds no fonts, and yields to a document's own `style`."""
    return CSS(string=_asset(name).decode(), base_url=BASE_URL + name, url_fetcher=OwnAssets())
