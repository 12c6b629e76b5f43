"""A folder of finished blocks, from which an interrupted study resumes, in this release or a later one."""

import hashlib
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

from symlife.runtime.errors import InputError
from symlife.runtime.files import write_whole
from symlife.runtime.studies.executors import versions
from symlife.runtime.studies.tally import Tally

FORMAT = 2
_READABLE = (1, 2)  # format 1 has the versions inside its `study`, and none in its blocks
MANIFEST = "manifest.json"
_BLOCKS = "blocks"

Plain = dict[str, Any]


def _digest(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()


class Checkpoints:
    def __init__(
        self, folder: Path, study: Plain, changes_from: Callable[[Plain], list[str]], outputs: tuple[str, ...] = ()
    ) -> None:
        """Claim `folder` for a `study` that will write `outputs` there, or take it up again.

        `changes_from` names the settings in which the study differs from one that was saved.
        """
        self.folder = folder
        try:
            if (folder / MANIFEST).exists():
                study = self._saved_study(changes_from)
            else:
                self._claim(study, outputs)
            (folder / _BLOCKS).mkdir(exist_ok=True)
        except OSError as error:
            raise InputError(f"--out {folder}: not a usable folder ({error.strerror}). Choose another.") from None
        self._fingerprint = _digest(study)
        self._first_versions, self._own_versions = study.get("versions", {}), versions()
        self._versions_met: dict[str, set[str]] = {}

    def _claim(self, study: Plain, outputs: tuple[str, ...]) -> None:
        if taken := [name for name in (_BLOCKS, *outputs) if (self.folder / name).exists()]:
            raise InputError(f"--out {self.folder}: it holds {taken[0]}, but no {MANIFEST}. Choose another folder.")
        self.folder.mkdir(parents=True, exist_ok=True)
        manifest = {"format": FORMAT, "versions": versions(), "study": study}
        write_whole(self.folder / MANIFEST, json.dumps(manifest, indent=1) + "\n")

    def _saved_study(self, changes_from: Callable[[Plain], list[str]]) -> Plain:
        place = f"--out {self.folder}"
        try:
            manifest = json.loads((self.folder / MANIFEST).read_bytes())
            version, saved = manifest["format"], dict(manifest.get("study", {}))
        except (ValueError, KeyError, TypeError, RecursionError):
            raise InputError(f"{place}: its {MANIFEST} is not that of a study. Choose another folder.") from None
        if version not in _READABLE:
            raise InputError(f"{place}: it is in format {version}; this symlife reads up to {FORMAT}. Upgrade symlife.")
        if changed := changes_from(saved):
            raise InputError(
                f"{place}: it holds a study with other settings ({', '.join(changed)}). "
                f"Choose another folder, or restore the settings in its {MANIFEST}."
            )
        return saved

    def _path(self, setting: int, block: int) -> Path:
        return self.folder / _BLOCKS / f"{setting:04}-{block:06}.json"

    def save(self, setting: int, block: int, tally: Tally) -> None:
        plain = tally.plain()
        checksum = _digest(self._fingerprint, setting, block, plain)
        saved = {"format": FORMAT, "versions": self._own_versions, "checksum": checksum, "tally": plain}
        write_whole(self._path(setting, block), json.dumps(saved))
        self._meet(self._own_versions)

    def load(self, setting: int, block: int) -> Tally | None:
        """None for a block that is missing, damaged or from elsewhere, so that it is run again."""
        try:
            saved = json.loads(self._path(setting, block).read_bytes())
            if saved["checksum"] != _digest(self._fingerprint, setting, block, saved["tally"]):
                return None
            self._meet(dict(saved.get("versions", self._first_versions)))
        except (OSError, ValueError, KeyError, TypeError, RecursionError):
            return None
        return Tally.from_plain(saved["tally"])

    def _meet(self, made_with: dict[str, str]) -> None:
        for name, version in made_with.items():
            self._versions_met.setdefault(name, set()).add(str(version))

    def versions(self) -> dict[str, str]:
        """Those that made the blocks loaded and saved so far, as in {"symlife": "0.1.0 and 0.2.0"}."""
        return {name: " and ".join(sorted(met)) for name, met in self._versions_met.items()}
