"""The demo's own data folder. It is entered before any setting is read."""

import fcntl
import os
import shutil
from argparse import ArgumentParser
from pathlib import Path

from config import environment as env


def enter(arguments: list[str]) -> None:
    """Makes this process and its children the demo. Exits if the folder is anything else's."""
    parser = ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--folder", type=Path, default=env.default_folder("demo"))
    parser.add_argument("--bind", default="")
    parser.add_argument("--reset", action="store_true")
    options = parser.parse_known_args(arguments)[0]
    folder = options.folder.expanduser().resolve()
    try:
        _claim(folder)
        if options.reset:
            _empty(folder)
    except BlockingIOError:
        raise SystemExit(f"The demo in {folder} is running already.") from None
    except OSError as error:
        raise SystemExit(f"{folder}: {error.strerror}. Name another with --folder.") from None
    if (port := options.bind.rpartition(":")[2]).isdecimal():
        os.environ["PORT"] = port
    os.environ["BELTWRIGHT_DATA_DIR"] = str(folder)
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"


def _claim(folder: Path) -> None:
    mark = folder / env.DEMO_MARK
    if not mark.exists():
        real = [env.text(name) for name in ("BELTWRIGHT_DATA_DIR", "BELTWRIGHT_FILES_DIR")]
        taken = [Path(name).expanduser() for name in real if name] + [env.default_folder()]
        is_real = any(folder.is_relative_to(path.resolve()) for path in taken)
        if is_real or (folder.exists() and any(folder.iterdir())):
            raise SystemExit(
                f"{folder} belongs to a real site, or holds other files. "
                "Name a new folder for the demo with --folder."
            )
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        mark.write_text("This folder holds Beltwright's sample site. It can be deleted.\n")
    # The server inherits the lock, and holds it until it ends.
    lock = os.open(mark, os.O_RDWR)
    os.set_inheritable(lock, True)
    fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)


def _empty(folder: Path) -> None:
    """Of what a site stores, and of nothing else that was put there."""
    for path in folder.glob("beltwright.sqlite3*"):
        path.unlink()
    for path in (folder / "files", folder / "mail"):
        if path.is_dir():
            shutil.rmtree(path)
