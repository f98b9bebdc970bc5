"""A dealer's articles, and a page's form as a browser would post it."""

from collections import defaultdict
from html.parser import HTMLParser
from urllib.parse import urldefrag

from catalog.models import Article
from tests.desk.steps import text_of

NEW = "/desk/inquiries/new/"
# Designation, make, number, price, stock.
ARTICLES = [
    ("SK SPB 2360 Ld", "", "100001", "31.40", 40),
    ("Gates Super HC SPB 2360", "Gates", "G-1", "35.00", 3),
    ("Gates Quad-Power 4 XPA 1250", "Gates", "100002", "17.90", 12),
    ("Conti HTD 1200-8M-30", "Conti", "100003", "58.00", 4),
    ("VB B 59 (1500 Li/1540 Ld)", "", "100004", "12.20", 20),
    ("Gates Poly Chain GT Carbon 8MGT-1280-21", "Gates", "100005", "148.00", 2),
    ("25 T10/1250", "", "100007", "39.00", 6),
    ("10 PJ 1270", "", "100008", "21.00", 6),
    ("390 H 100", "", "100009", "27.00", 3),
    ("VB B 75 (1900 Li/1940 Ld)", "", "100010", "14.80", 30),
    ("SK SPZ 1400 Ld", "", "100013", "8.10", 100),
    ("Motor slide 160", "", "100015", "64.00", 6),
    ("Gates Taperbuchse 2517-48", "Gates", "100016", "19.00", 6),
    ("32 AT10 Meterware", "", "M-1", "12.50", 80),
]


def stock_articles():
    for designation, make, number, price, stock in ARTICLES:
        Article.objects.create(
            designation=designation,
            make=make,
            article_number=number,
            price=price,
            stock=stock,
            separate=bool(make),
            unit="m" if "Meterware" in designation else "piece",
        )


class PartForm(HTMLParser):
    """The fields of a page's main part."""

    def __init__(self, browser, path, response=None):
        super().__init__()
        response = response or browser.get(path)
        self.browser, self.path, self.status = browser, path, response.status_code
        self.html, self.text = response.text, text_of(response)
        self.data, self._labels, self._open = defaultdict(list), {}, None
        self.feed(self.html.partition("<main")[2])

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        name, kind, value = attrs.get("name"), attrs.get("type"), attrs.get("value") or ""
        if tag == "textarea":
            self.data[name], self._open = [""], name
        elif tag == "select":
            self._select = name
        elif tag == "option" and "selected" in attrs:
            self.data[self._select] = [value]
        elif tag == "input" and kind != "file":
            if kind not in ("checkbox", "radio") or "checked" in attrs:
                self.data[name].append(value)
            if kind == "radio":
                self._labels[name, value], self._open = "", (name, value)

    def handle_data(self, data):
        if isinstance(self._open, str):
            self.data[self._open] = [data.removeprefix("\n")]
        elif self._open:
            self._labels[self._open] += data

    def handle_endtag(self, tag):
        if tag in ("textarea", "label"):
            self._open = None

    def choose(self, row, words):
        name = f"article_{row}"
        self.data[name] = next(
            [key] for (group, key), text in self._labels.items() if group == name and words in text
        )
        return self

    def press(self, button, **entries):
        data = {**self.data, **entries, **({button: ""} if button else {})}
        response = self.browser.post(self.path, data, follow=True)
        path = response.redirect_chain[-1][0] if response.redirect_chain else self.path
        return PartForm(self.browser, urldefrag(path).url, response)
