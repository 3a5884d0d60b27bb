from configurator.settings import *  # noqa: F403

ROOT_URLCONF = "tests.benchmark.urls"
