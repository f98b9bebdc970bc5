"""Users' text, made fit to store and to search."""

import hashlib
import json
import re
import secrets
import unicodedata

from drives.intake.entries import printable

# Unicode does not take these apart into a letter and a mark.
_PLAIN_LETTERS = str.maketrans("łøđðħıæœ", "loddhiao") | str.maketrans({"þ": "th"})


def one_line(text: str) -> str:
    return printable(" ".join(text.split())).strip()


def folded(text: str) -> str:
    """For searching: Müller, MUELLER and Muller are the same, and so are Łódź and Lodz."""
    letters = unicodedata.normalize("NFKD", " ".join(text.casefold().split()))
    bare = re.sub(r"(?<=[aou])e", "", re.sub(r"[\u0300-\u036f]", "", letters))
    return bare if bare.isascii() else bare.translate(_PLAIN_LETTERS)


def form_key(posted: str | None = None) -> str:
    """Tells one showing of a form from another: the key that was posted, or else a new one."""
    return posted if posted and re.fullmatch(r"[0-9a-f]{32}", posted) else secrets.token_hex(16)


def fingerprint(key: str, *content: object) -> str:
    """The same for a form that is sent twice; another if it was changed in between."""
    return hashlib.sha256(
        json.dumps([key, *content], sort_keys=True, default=str).encode()
    ).hexdigest()
