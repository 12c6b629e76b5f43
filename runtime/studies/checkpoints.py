"""A folder of finished blocks, from which an interrupted study resumes."""

import hashlib
import json
from pathlib import Path
from typing import Any

from symlife.runtime.errors import InputError
from symlife.runtime.files import write_whole
from symlife.runtime.studies.tally import Tally

FORMAT = 1
MANIFEST = "manifest.json"
_BLOCKS = "blocks"


def _digest(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()


class Checkpoints:
    def __init__(self, folder: Path, identity: dict[str, Any], outputs: tuple[str, ...] = ()) -> None:
        """Claim `folder` for the study that `identity` describes, and that will write `outputs` there."""
        self.folder = folder
        self.identity = json.loads(json.dumps(identity))
        self.fingerprint = _digest(self.identity)
        try:
            if (folder / MANIFEST).exists():
                self._check_manifest()
            else:
                self._claim(outputs)
            (folder / _BLOCKS).mkdir(exist_ok=True)
        except OSError as error:
            raise InputError(f"--out {folder}: not a usable folder ({error.strerror}). Choose another.") from None

    def _claim(self, outputs: tuple[str, ...]) -> None:
        if taken := [name for name in (_BLOCKS, *outputs) if (self.folder / name).exists()]:
            raise InputError(f"--out {self.folder}: it holds {taken[0]}, but no {MANIFEST}. Choose another folder.")
        self.folder.mkdir(parents=True, exist_ok=True)
        write_whole(self.folder / MANIFEST, json.dumps({"format": FORMAT, "study": self.identity}, indent=1) + "\n")

    def _check_manifest(self) -> None:
        place = f"--out {self.folder}"
        try:
            manifest = json.loads((self.folder / MANIFEST).read_bytes())
            version, saved = manifest["format"], dict(manifest.get("study", {}))
        except (ValueError, KeyError, TypeError, RecursionError):
            raise InputError(f"{place}: its {MANIFEST} is not that of a study. Choose another folder.") from None
        if version != FORMAT:
            raise InputError(f"{place}: it is in format {version}; this symlife reads {FORMAT}. Choose another folder.")
        if changed := [name for name in self.identity | saved if self.identity.get(name) != saved.get(name)]:
            raise InputError(
                f"{place}: it holds a study with other settings ({', '.join(changed)}). "
                f"Choose another folder, or restore the settings in its {MANIFEST}."
            )

    def _path(self, setting: int, block: int) -> Path:
        return self.folder / _BLOCKS / f"{setting:04}-{block:06}.json"

    def save(self, setting: int, block: int, tally: Tally) -> None:
        plain = tally.plain()
        saved = {"format": FORMAT, "checksum": _digest(self.fingerprint, setting, block, plain), "tally": plain}
        write_whole(self._path(setting, block), json.dumps(saved))

    def load(self, setting: int, block: int) -> Tally | None:
        """None for a block that is missing, damaged or from elsewhere, so that it is run again."""
        try:
            saved = json.loads(self._path(setting, block).read_bytes())
            intact = saved["checksum"] == _digest(self.fingerprint, setting, block, saved["tally"])
        except (OSError, ValueError, KeyError, TypeError, RecursionError):
            return None
        return Tally.from_plain(saved["tally"]) if intact else None
