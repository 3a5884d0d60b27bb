import atexit
import os
import shutil
import tempfile

# Tests never touch an installation's data. With DATABASE_URL set, Django makes its own database.
os.environ["GEARFIT_DATA_DIR"] = tempfile.mkdtemp(prefix="gearfit-test-")
atexit.register(shutil.rmtree, os.environ["GEARFIT_DATA_DIR"], ignore_errors=True)
# Playwright keeps an event loop running in the test's thread.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"
# NumPy would start a thread for each core in every process, and each spins for a while.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

from configurator.settings import *  # noqa: F403
from configurator.settings import DATA_DIR, DATABASES

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, as in production: threads that race on an in-memory database lock differently.
    DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
    DATABASES["default"]["CONN_MAX_AGE"] = 0
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
RATE_LIMITS = True
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
