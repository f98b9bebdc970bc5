"""Compiles the translations into the wheel."""

import tempfile
from pathlib import Path
from typing import Any

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CompileTranslations(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.folder = tempfile.TemporaryDirectory()
        for number, source in enumerate(Path(self.root).glob("locale/*/LC_MESSAGES/*.po")):
            compiled = Path(self.folder.name) / f"{number}.mo"
            with source.open("rb") as po, compiled.open("wb") as mo:
                write_mo(mo, read_po(po))
            target = source.relative_to(self.root).with_suffix(".mo")
            build_data["force_include"][str(compiled)] = f"config/{target.as_posix()}"
