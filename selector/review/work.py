"""A keeper's work on a sheet, and the three plain files that hold it."""

import os
import shutil
from typing import NamedTuple

from selector.core.errors import RequestError, StoreError
from selector.core.language.words import quoted
from selector.kinds.registry import kinds
from selector.reports.flat import files
from selector.sheets import corrections, options
from selector.sheets.corrections import Correction
from selector.validation import baseline
from selector.validation.baseline import Entry


class Work(NamedTuple):
    """Its fields are named as the options of an import. `profile` is the text of that file."""

    profile: str = ""
    corrections: tuple[Correction, ...] = ()
    baseline: tuple[Entry, ...] = ()


class Files(NamedTuple):
    """The path of each of the work's fields."""

    profile: str
    corrections: str
    baseline: str

    def require_apart_from(self, *others: str) -> None:
        for at, (option, path) in enumerate(zip(self._fields, self, strict=True)):
            for other in (*others, *self[:at]):
                is_a_link = os.path.exists(path) and os.path.exists(other) and os.path.samefile(path, other)
                if is_a_link or os.path.realpath(path) == os.path.realpath(other):
                    raise RequestError(option, f"{quoted(path, 200)} is in use for something else. Name another file")

    def load(self) -> Work:
        profile, corrected, accepted = (path if os.path.exists(path) else None for path in self)
        return Work(
            options.text_in(profile) if profile else "",
            tuple(corrections.read(corrected, corrected, kinds())) if corrected else (),
            tuple(baseline.read(accepted, accepted)) if accepted else (),
        )

    def save(self, work: Work, saved: Work) -> None:
        """Only what differs from that which is saved."""
        if work.profile != saved.profile:
            files.write(self.profile, work.profile.encode(errors="replace"))
        if work.corrections != saved.corrections:
            files.write_records(self.corrections, Correction._fields, work.corrections)
        if work.baseline != saved.baseline:
            files.write_records(self.baseline, Entry._fields, work.baseline)


def keep_copy(path: str) -> None:
    """Saving keeps none of a person's own comments or columns, so the file stays beside it as it was found."""
    try:
        shutil.copyfile(path, f"{path}.bak")
    except OSError as error:
        raise StoreError(f"cannot keep a copy of {path}: {error.strerror}. Nothing was changed.") from None


def stamp(path: str) -> tuple[int, int] | None:
    """It changes when the file does."""
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
