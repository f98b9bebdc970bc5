"""The `beltwright` command."""

import atexit
import gc
import io
import os
import sys

from config import demo


def main() -> None:
    # Nearly all that a command loads lives until it ends. Searching that for garbage, while it
    # loads and again at the end, would take half the time of a short command.
    gc.set_threshold(100_000, 1, 1)
    atexit.register(gc.freeze)
    if sys.argv[1:2] == ["demo"]:
        demo.enter(sys.argv[2:])
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A console that lacks a character must not end a command half way.
        sys.stdout.reconfigure(errors="backslashreplace")
    from django.core.management import execute_from_command_line

    from drives.site.call_stack import with_room

    with_room(execute_from_command_line, sys.argv)
