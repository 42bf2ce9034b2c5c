"""One sheet on the workbench: the work so far, what the sheet comes to with it, and its import."""

import os
import re
import shlex
import subprocess
from dataclasses import replace

from selector.api.arguments import label_of
from selector.api.catalogs import Catalogs, require_own_name
from selector.api.results import Import
from selector.core.errors import RequestError
from selector.core.language.words import quoted
from selector.reports.flat import scratch
from selector.review.reading import Reader, Reading
from selector.review.work import Files, Work, keep_copy, stamp
from selector.sheets.plan import writing
from selector.store import places

_ENDINGS = Files(".profile.toml", ".corrections.csv", ".baseline.csv")
_MOST_UNDONE = 200  # steps


class Bench:
    """Every change is saved at once. Files that another program changes are read again."""

    def __init__(self, catalogs: Catalogs, sheet: str, name: str | None = None, **paths: str | None) -> None:
        if not os.path.isfile(sheet):
            raise RequestError("sheet", f"there is no file {quoted(sheet, 200)}")
        self.catalogs, self.sheet, self.label = catalogs, sheet, label_of(sheet)
        self.name = name or re.sub(r"[^\w.+-]+", "-", os.path.splitext(self.label)[0]).strip("._+-")[:64] or "catalog"
        if name:
            require_own_name(name)
        stem = os.path.join(os.path.dirname(sheet), self.name.replace(":", "-"))
        self.files = Files(*(paths.get(option) or stem + ending for option, ending in _ENDINGS._asdict().items()))
        self.files.require_apart_from(sheet, catalogs.path)
        self.imported: Import | None = None  # with the work as it is now
        self._load()

    def _load(self) -> None:
        stamps = self._stamps()
        reader, work = Reader(self.sheet, self.label, self.files.profile), self.files.load()
        self.reading: Reading = reader.read(work)
        self._reader, self.work, self._seen, self.imported = reader, work, stamps, None
        self._earlier: list[Work] = []
        self._as_found = {path for path in self.files if os.path.exists(path)}

    def _stamps(self) -> list[object]:
        return [stamp(path) for path in (self.sheet, *self.files)]

    def refresh(self) -> bool:
        """Whether a file had changed."""
        if has_changed := self._stamps() != self._seen:
            self._load()
        return has_changed

    def change(self, work: Work) -> None:
        """Work that cannot be followed or saved raises an error, and changes nothing."""
        before = self.work
        if work != before:
            self._take(work)
            self._earlier = [*self._earlier[-_MOST_UNDONE:], before]

    @property
    def can_undo(self) -> bool:
        return bool(self._earlier)

    def undo(self) -> None:
        if self._earlier:
            self._take(self._earlier[-1])
            self._earlier.pop()

    def _take(self, work: Work) -> None:
        is_read_alike = (work.profile, work.corrections) == (self.work.profile, self.work.corrections)
        reading = self.reading.with_baseline(work) if is_read_alike else self._reader.read(work)
        for path, new, old in zip(self.files, work, self.work, strict=True):
            if new != old and path in self._as_found:
                keep_copy(path)
                self._as_found.remove(path)
        self.files.save(work, self.work)
        self.work, self.reading, self._seen, self.imported = work, reading, self._stamps(), None

    def settled(self) -> Work:
        """With the plan as the page shows it, if the profile has none yet or only a draft."""
        options = self.reading.options
        is_saved = options.plan.tables and not re.search(r"(?m)^\s*draft\s*=\s*true", self.work.profile)
        if is_saved:
            return self.work
        plan = replace(self.reading.plan, is_draft=False)
        return self.work._replace(profile=writing.text_of(options.written, plan))

    def dry_run(self) -> Import:
        work = self.settled()
        with scratch.folder() as folder:
            files = Files(*(os.path.join(folder, self.name.replace(":", "-") + ending) for ending in _ENDINGS))
            files.save(work, Work())
            return self._import(files, work, is_dry_run=True)

    def store(self) -> None:
        self.change(self.settled())
        self.imported = self._import(self.files, self.work, is_dry_run=False)

    def _import(self, files: Files, work: Work, *, is_dry_run: bool) -> Import:
        used = _used(files, work)
        return self.catalogs.import_sheet(
            self.sheet,
            self.name,
            profile=files.profile,
            corrections=used.get("corrections"),
            baseline=used.get("baseline"),
            dry_run=is_dry_run,
        )

    def rename(self, name: str) -> None:
        require_own_name(name)
        self.name, self.imported = name, self.imported if name == self.name else None

    def command(self) -> str:
        """It repeats the work from any folder."""
        paths = _used(self.files, self.settled())
        if self.catalogs.path != os.path.abspath(places.default_database()):
            paths["db"] = self.catalogs.path
        words = ["selector", "import", os.path.abspath(self.sheet), "--name", self.name]
        words += (word for option, path in paths.items() for word in (f"--{option}", os.path.abspath(path)))
        return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)


def _used(files: Files, work: Work) -> dict[str, str]:
    """By option, the files that hold something."""
    return {option: path for option, path, content in zip(files._fields, files, work, strict=True) if content}
