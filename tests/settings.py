"""The real settings, in a data folder of the test run's own."""

import atexit
import os
import shutil
import tempfile

os.environ["BELTWRIGHT_DATA_DIR"] = _folder = tempfile.mkdtemp(prefix="beltwright-test-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
# Playwright keeps an event loop running in the test's thread.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"

from config.settings import *  # noqa: E402, F403
from config.settings import DATA_DIR, DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
DATABASES["default"]["CONN_MAX_AGE"] = 0
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, so that the live server's threads lock as they do in production.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"

# Otherwise every test client would list all static files first.
WHITENOISE_AUTOREFRESH = True
# Tests send the stored mail when they choose to, and `client.login()` has no request to throttle.
MAIL_IN_BACKGROUND = False
AXES_ENABLED = False
# Another thread would not see a test's transaction.
PROGRESS_AFTER_SECONDS = None
