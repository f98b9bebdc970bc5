"""Settings, all from the environment. docs/running.md lists the variables."""

from typing import Any
from urllib.parse import urlsplit

import dj_database_url
import django_stubs_ext

from config import environment as env

django_stubs_ext.monkeypatch()

DATA_DIR = env.data_dir()
ASSET_DIR = env.ASSET_DIR
SOURCE_DIR = env.PACKAGE_DIR.parent
SECRET_KEY = env.secret_key(DATA_DIR)
DEBUG = env.flag("BELTWRIGHT_DEBUG")

WORKERS = env.whole_number("BELTWRIGHT_WORKERS", 2)

# The address that users see: links in mails and QR codes are built from it.
PORT = env.whole_number("PORT", 8000)
SITE_URL = env.text("BELTWRIGHT_URL", f"http://127.0.0.1:{PORT}").rstrip("/")
ALLOWED_HOSTS = [urlsplit(SITE_URL).hostname or "", "127.0.0.1", "localhost", "[::1]"]
ALLOWED_HOSTS += env.text("BELTWRIGHT_ALLOWED_HOSTS").replace(",", " ").split()
CSRF_TRUSTED_ORIGINS = [SITE_URL]

# An https address means that a TLS proxy stands in front.
BEHIND_TLS = SITE_URL.startswith("https://")
PROXY_COUNT = env.whole_number("BELTWRIGHT_PROXY_COUNT", int(BEHIND_TLS))
if BEHIND_TLS:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    LANGUAGE_COOKIE_SECURE = SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]

INSTALLED_APPS = [
    "catalog",
    "drives",
    "drives.site",
    "drives.desk",
    "drives.batch",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "django_htmx",
    "csp",
    "ninja",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
]

ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

FORM_RENDERER = "django.forms.renderers.TemplatesSetting"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSET_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "catalog.templatetags.figures",
                "drives.templatetags.designs",
            ],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "drives.site.access.site_context",
            ],
        },
    }
]

_database: dict[str, Any] = {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": DATA_DIR / "beltwright.sqlite3",
}
if _url := env.text("DATABASE_URL"):
    _database = dict(dj_database_url.parse(_url))
if _database["ENGINE"].endswith("sqlite3"):
    # Writers queue for the lock from the start of a transaction; readers never wait.
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
DATABASES = {"default": _database | {"CONN_MAX_AGE": 300, "CONN_HEALTH_CHECKS": True}}

# Attachments and released sheets. No URL serves this folder: views check access first.
MEDIA_ROOT = env.text("BELTWRIGHT_FILES_DIR", str(DATA_DIR / "files"))
STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSET_DIR / "static"]
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 3600

LANGUAGE_CODE = "en"
LANGUAGES = [("de", "Deutsch"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"
LOCALE_PATHS = [ASSET_DIR / "locale"]
TIME_ZONE = env.text("BELTWRIGHT_TIME_ZONE", "Europe/Berlin")

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}

# Requests a minute from one address; 0 lifts a limit.
RATE_LIMITS = {
    "pdf": env.whole_number("BELTWRIGHT_PDF_LIMIT", 30),
    "inquiry": env.whole_number("BELTWRIGHT_INQUIRY_LIMIT", 5),
    "api": env.whole_number("BELTWRIGHT_API_LIMIT", 300),
    "batch": env.whole_number("BELTWRIGHT_BATCH_LIMIT", 3),
}

LOGIN_URL = "/accounts/login/"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
