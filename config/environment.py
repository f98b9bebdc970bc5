"""Where the project's files and data are, and how settings are read from the environment."""

import os
import re
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

import idna
from django.core.exceptions import ImproperlyConfigured

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates, static files and translations inside this package.
INSTALLED = (PACKAGE_DIR / "templates").is_dir()
ASSET_DIR = PACKAGE_DIR if INSTALLED else PACKAGE_DIR.parent
# A data folder with this file is the sample site's, whichever command opens it.
DEMO_MARK = "beltwright-demo.txt"
# The variables that hold for the sample site too. No other may lead it to a real site's things.
_FOR_THE_DEMO = {
    f"BELTWRIGHT_{name}" for name in ("DATA_DIR", "ALLOWED_HOSTS", "TIME_ZONE", "WORKERS")
}


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def flag(name: str, default: bool = False) -> bool:
    value = text(name, str(default)).lower()
    if value not in {"1", "true", "yes", "on", "0", "false", "no", "off"}:
        raise ImproperlyConfigured(f"{name} must be true or false, not {value!r}.")
    return value in {"1", "true", "yes", "on"}


def whole_number(name: str, default: int) -> int:
    value = text(name, str(default))
    if not value.isdecimal():
        raise ImproperlyConfigured(f"{name} must be a whole number, not {value!r}.")
    return int(value)


def choice(name: str, choices: list[str]) -> str:
    """The first is the default."""
    value = text(name, choices[0]).lower()
    if value not in choices:
        raise ImproperlyConfigured(f"{name} must be one of {', '.join(choices)}, not {value!r}.")
    return value


def _encoded(name: str, domain: str) -> str:
    """By IDNA 2008. Left to Python, straße.example would become strasse.example."""
    try:
        return domain if domain.isascii() else idna.encode(domain, uts46=True).decode()
    except UnicodeError:
        raise ImproperlyConfigured(f"{name} has the impossible domain {domain!r}.") from None


def host(name: str) -> str:
    return _encoded(name, text(name))


def address(name: str, default: str = "") -> str:
    mailbox, at, domain = text(name, default).rpartition("@")
    value = mailbox + at + _encoded(name, domain)
    if value and not (value.isascii() and re.fullmatch(r"[^\s<>@,]+@[^\s<>@,]+", value)):
        raise ImproperlyConfigured(f"{name} must be a bare email address, not {value!r}.")
    return value


def default_folder(purpose: str = "data") -> Path:
    if not INSTALLED:
        return ASSET_DIR / f".{purpose}"
    name = "beltwright" if purpose == "data" else f"beltwright-{purpose}"
    return Path(text("XDG_DATA_HOME", "~/.local/share")).expanduser() / name


def forget_real_site() -> None:
    for name in set(os.environ) - _FOR_THE_DEMO:
        if name.startswith("BELTWRIGHT_") or name == "DATABASE_URL":
            del os.environ[name]


def data_dir() -> Path:
    """The folder for database, files and key; created if it is missing."""
    folder = Path(text("BELTWRIGHT_DATA_DIR") or default_folder()).expanduser().resolve()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        message = f"{folder}: {error.strerror}. Name a data folder in BELTWRIGHT_DATA_DIR."
        raise ImproperlyConfigured(message) from None
    return folder


def replace_unusable_home(own: Path) -> None:
    """Point libraries at `own` where they would stumble over the user's folders.

    ezdxf, fontconfig and libpq look for optional files there. A missing one is no matter, but
    where they may not look, ezdxf cannot be imported and libpq gives up TLS.
    """
    home = os.path.expanduser("~")
    if not os.path.isdir(home) or _is_closed(f"{home}/.postgresql"):
        own.mkdir(exist_ok=True)
        os.environ["HOME"] = home = str(own)
    for name, usual in (("XDG_CONFIG_HOME", ".config"), ("XDG_CACHE_HOME", ".cache")):
        if _is_closed(text(name, f"{home}/{usual}")):
            os.environ[name] = str(own / usual)


def _is_closed(folder: str) -> bool:
    try:
        os.stat(f"{folder}/.")
    except OSError as error:
        return not isinstance(error, FileNotFoundError)
    return False


def secret_key(folder: Path) -> str:
    """The key from the environment, or else the folder's own, made on first use."""
    if key := text("BELTWRIGHT_SECRET_KEY"):
        return key
    path = folder / "secret_key"
    if not path.exists():
        # Linking is atomic, so processes that start together agree on one key.
        with tempfile.NamedTemporaryFile("w", dir=folder) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(60))
            draft.flush()
            os.link(draft.name, path)
    return path.read_text().strip()
