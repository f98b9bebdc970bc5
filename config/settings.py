"""Settings, all from the environment. docs/running.md lists the variables."""

from datetime import timedelta
from urllib.parse import urlsplit

import dj_database_url
import django_stubs_ext

from config import environment as env
from config import logs

django_stubs_ext.monkeypatch()

DATA_DIR = env.data_dir()
DEMO = (DATA_DIR / env.DEMO_MARK).exists()
if DEMO:
    env.forget_real_site()
    # A browser shares cookies among the ports of a host, so a real site's login would be lost.
    SESSION_COOKIE_NAME = "demo_sessionid"
env.replace_unusable_home(DATA_DIR / "home")
ASSET_DIR = env.ASSET_DIR
SOURCE_DIR = env.PACKAGE_DIR.parent
SECRET_KEY = env.secret_key(DATA_DIR)
DEBUG = env.flag("BELTWRIGHT_DEBUG")
LOGGING = logs.configuration(DEBUG)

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
    "drives.sales",
    "drives.batch",
    "drives.operations",
    "drives.demo",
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
    "axes",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "drives.site.call_stack.middleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "drives.api.errors.as_json",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "drives.site.guards.size_limit",
    "drives.site.outages.Middleware",
    "drives.site.searches.Middleware",
    "axes.middleware.AxesMiddleware",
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
                "drives.reports.tags",
                "drives.pages.tags",
                "drives.site.demo",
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

_database: dj_database_url.DBConfig = {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": str(DATA_DIR / "beltwright.sqlite3"),
}
if _url := env.text("DATABASE_URL"):
    _database = dj_database_url.parse(_url)
if _database["ENGINE"].endswith("sqlite3"):
    # Writers queue for the lock from the start of a transaction; readers never wait.
    _database["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA secure_delete=ON",
    }
elif _database["ENGINE"].endswith("postgresql"):
    # A server that does not answer at all must not hold a thread for minutes.
    _database.setdefault("OPTIONS", {}).setdefault("connect_timeout", 10)
DATABASES = {"default": {**_database, "CONN_MAX_AGE": 300, "CONN_HEALTH_CHECKS": True}}

# Attachments and released sheets. No URL serves this folder: views check access first.
MEDIA_ROOT = env.text("BELTWRIGHT_FILES_DIR", str(DATA_DIR / "files"))
STORAGES = {
    "default": {"BACKEND": "drives.site.backends.DurableStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
# Room for an inquiry with five files of 10 MB.
REQUEST_MAX_BYTES = 64 * 1024 * 1024
# Room for a tick beside each of the 2000 rows that a list of drives may have.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 2500
# A form's work that takes longer goes on behind a page that shows its progress.
PROGRESS_AFTER_SECONDS: float | None = 3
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
    "account": env.whole_number("BELTWRIGHT_ACCOUNT_LIMIT", 20),
    # Seconds of processor time, beyond what an ordinary search takes.
    "search": env.whole_number("BELTWRIGHT_SEARCH_LIMIT", 10),
}
# A form with files may come back a few times before it is right.
RATE_LIMITS["upload"] = 3 * RATE_LIMITS["inquiry"]

# Without a mail server, each mail becomes a file.
EMAIL_HOST = env.host("BELTWRIGHT_SMTP_HOST")
EMAIL_BACKEND = "drives.site.backends.MailFiles"
if EMAIL_HOST:
    EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
EMAIL_FILE_PATH = DATA_DIR / "mail"
_smtp_ports = {"starttls": 587, "tls": 465, "none": 25}
_smtp_security = env.choice("BELTWRIGHT_SMTP_SECURITY", list(_smtp_ports))
EMAIL_USE_TLS, EMAIL_USE_SSL = _smtp_security == "starttls", _smtp_security == "tls"
EMAIL_PORT = env.whole_number("BELTWRIGHT_SMTP_PORT", _smtp_ports[_smtp_security])
EMAIL_HOST_USER = env.text("BELTWRIGHT_SMTP_USER")
EMAIL_HOST_PASSWORD = env.text("BELTWRIGHT_SMTP_PASSWORD")
EMAIL_TIMEOUT = 15
DEFAULT_FROM_EMAIL = env.address("BELTWRIGHT_MAIL_FROM", "beltwright@localhost")
MAIL_DESK = env.address("BELTWRIGHT_MAIL_DESK")
MAIL_DESK_LANGUAGE = env.choice("BELTWRIGHT_MAIL_DESK_LANGUAGE", ["en", "de"])
MAIL_IN_BACKGROUND = True

LOGIN_URL = "/accounts/login/"
LOGOUT_REDIRECT_URL = "/"
CSRF_FAILURE_VIEW = "drives.site.guards.form_expired"
PASSWORD_RESET_TIMEOUT = 24 * 3600
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
# A name is locked for one address, so that a stranger cannot lock an engineer out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = AXES_ENABLE_RETRY_AFTER_HEADER = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = AXES_VERBOSE = False
AXES_CLIENT_IP_CALLABLE = "drives.site.limits.client_address"
AXES_LOCKOUT_TEMPLATE = "registration/locked.html"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
