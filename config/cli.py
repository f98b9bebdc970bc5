"""The `beltwright` command."""

import io
import os
import sys

from config import demo


def main() -> None:
    if sys.argv[1:2] == ["demo"]:
        demo.enter(sys.argv[2:])
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A console that lacks a character must not end a command half way.
        sys.stdout.reconfigure(errors="backslashreplace")
    from django.core.management import execute_from_command_line

    execute_from_command_line(sys.argv)
