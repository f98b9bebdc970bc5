"""The size and the bore of a taper bush."""

import re
from dataclasses import replace

from catalog.markings import clues as words
from catalog.markings import vocabulary
from catalog.markings.likelihood import unreadable
from catalog.markings.marking import BUSH, Marking
from catalog.markings.products import Known
from catalog.markings.text import GONE, Text, word

MM_PER_INCH = 25.4
# No bush is bored as small as this in mm, so a smaller number is in inches.
SMALLEST_BORE_MM, LARGEST_BORE_MM = 6, 300

_GAP = rf"(?:[ /X:=⌀,.({GONE}-]|{word('BOHRUNG|BORE|WELLE|SHAFT|D')})*"
_INCH = word("IN|INCH|ZOLL")
_BORE = (
    r"(?:(?:(?P<whole>[1-5])[ .-])?(?P<top>[0-9]{1,2})/(?P<bottom>2|4|8|16|32)"
    r"|(?P<number>[0-9]{1,3}(?:[.,][0-9]{1,4})?))(?![0-9])"
    rf'(?: ?(?P<inch>"|{_INCH})| ?MM)?(?: ?H[678](?![0-9]))?'
)


def read(text: Text, names: words.Brands, known: Known) -> Marking | None:
    """Without a word for a bush, only a size of the catalogue is taken for one."""
    if not text.find("[0-9]{4}") and all(name.isdigit() for name in known.bushes):
        return None
    called = bool(text.find(vocabulary.BUSH_NOUNS))
    if text.find(vocabulary.PULLEY_NOUNS) and not called:
        return None
    if not called and (text.find(vocabulary.OTHER_GOODS) or text.find(vocabulary.BELT_NOUNS)):
        return None
    sizes = "|".join(map(re.escape, sorted(known.bushes, key=len, reverse=True))) or "(?!)"
    size = text.find(rf"(?<![0-9.,])(?:{sizes})(?![0-9])")
    if called:
        size = size or text.find(rf"(?<![0-9.,])(?:{sizes})(?=[0-9]{{2,3}}(?![0-9]))")
        size = size or text.find(r"(?<![0-9.,])[1-9][0-9]{3}(?![0-9])")
    if not size:
        return None
    text.blank(*size.span())
    quantity = words.take_quantity(text)
    if not quantity and (times := text.take(r"^([1-9][0-9]{0,2}) ?X(?![A-Z])")):
        quantity = int(times[1])
    text.take_all(vocabulary.BUSH_NOUNS)
    text.take_all(word("FUE?R|FOR|MIT|WITH"))
    bore_mm = _bore_mm(text, size.end()) or words.take_bore(text)
    text.take_all(vocabulary.NEUTRAL)
    text.set_aside_all(vocabulary.ASIDES)
    text.take_all(word("|".join(map(re.escape, _makers(known)))))
    if not called and text.find(r"[^\W_]") and not bore_mm:
        return None
    rated = size[0] in known.bushes
    bush = Marking(BUSH, rated=rated, bush=size[0], bore_mm=bore_mm, quantity=quantity)
    return replace(bush, make=names.make, maker=names.maker)


def _makers(known: Known) -> set[str]:
    return {word for one in known.products.values() for word in one.maker_words} or {GONE}


def _bore_mm(text: Text, start: int) -> float | None:
    if not (match := re.compile(_GAP + _BORE).match(text.rest, start)):
        return None
    text.blank(*match.span())
    if match["top"]:
        size = int(match["whole"] or 0) + int(match["top"]) / int(match["bottom"])
    else:
        size = float(match["number"].replace(",", "."))
    in_inches = match["top"] or match["inch"] or (size < SMALLEST_BORE_MM and "MM" not in match[0])
    bore_mm = round(size * MM_PER_INCH, 4) if in_inches else size
    if not SMALLEST_BORE_MM <= bore_mm <= LARGEST_BORE_MM:
        raise unreadable()
    return bore_mm
