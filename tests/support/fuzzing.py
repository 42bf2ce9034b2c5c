"""Gives each format's reader generated and damaged files: python -m tests.support.fuzzing [COUNT [FIRST SEED]]

A reader must give cells or one of our errors. Members of an archive are damaged inside it, to get past its checksums.
"""

import io
import random
import re
import sys
import time
import zipfile
from functools import cache

from selector import SelectorError
from selector.kinds.registry import kinds
from selector.sheets.cells import Book
from selector.sheets.formats import files
from selector.sheets.options import ReadOptions
from selector.sheets.wording.vocabulary import Vocabulary
from tests.support import saving, synthetic
from tests.support.expected import FIXTURES

TABLE = synthetic.sheet("torsion", 17)
WAYS = (
    *("tabs", "quoted decimal commas", "German in cp1252", "UTF-16", "ditto marks", "lined up among prose"),
    *("Markdown", "JSON arrays", "JSON objects", "JSON lines", "JSON columns"),
    *("XLSX with merged cells", "XLS", "ODS", "Parquet", "PDF"),
)
SHEETS = (
    *("hidden-text.html", "matrix.html", "cell-a-line.txt", "one-part.md", "two-links.json"),
    *("hidden-column.xlsx", "formula-zero.xlsx", "number-format.xlsx"),
)
FORMATS = (*WAYS, *SHEETS, "pasted", "scattered PDF", "tokens")
TOKENS = (
    *" \t\n\r,;|\"'`*_#:<>[]{}()\\/-.=&%0x±Ø²\0\x0c\x85\u2028\ufeff",
    *("  ", "\r\n", "sep=", "```", "|---|---|\n", "1e999", "nan", "1/0", "9" * 40, "0.5", "1,250", "12 ", "mm", "null"),
    *("Wire (mm)", "OD", "Part no", "Free length", "Rate", "Coils", "Wire: ", '{"value":', '"unit":', "\\ud800"),
    *(
        "<table>",
        "</table>",
        "<tr>",
        "<td>",
        "</td>",
        "<td colspan=9 rowspan=9>",
        "<tr hidden>",
        "<style>",
        "<![",
        "<!--",
    ),
    *("&#99999999999;", "&#", "<sup>", ' hidden="1"', ' t="e"', "<f>", "<v>"),
)
NUMBERS = (b"0", b"-1", b"1", b"255", b"16384", b"65536", b"1048576", b"4294967295", b"9" * 30, b"1e308", b"")


@cache
def _vocabulary():
    return Vocabulary(kinds().printed)


def cells_of(content):
    """The texts of each row that the file's reader gives."""
    book = Book("sheet")
    files.read(content, book, _vocabulary(), ReadOptions())
    pool = book.finish()
    return [pool.row(codes) for grid in book.grids for codes in grid.cells]


def refusal_of(content):
    try:
        cells_of(content)
    except SelectorError as error:
        return str(error)
    return None


@cache
def sound(format):
    if format == "pasted":
        return synthetic.to_bytes(TABLE).replace(b",", b" ")
    return saving.WAYS[format](TABLE) if format in WAYS else (FIXTURES / format).read_bytes()


def generated(format, seed):
    rng = random.Random(f"{format} {seed}")
    if format == "tokens":
        return "".join(rng.choices(rng.sample(TOKENS, rng.randint(2, 20)), k=rng.randint(1, 300))).encode()
    if format == "scattered PDF":
        return _scattered_pdf(rng)
    content = sound(format)
    if content.startswith(b"PK") and rng.random() < 0.9:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            member = rng.choice([name for name in archive.namelist() if re.search("sheet|content|styles|book", name)])
        return with_member(content, member, lambda xml: _damaged(xml, rng))
    is_binary = format in ("XLS", "Parquet", "PDF")
    return _overwritten(content, rng) if is_binary and rng.random() < 0.9 else _damaged(content, rng)


def with_member(content, member, change):
    with zipfile.ZipFile(io.BytesIO(content)) as archive, zipfile.ZipFile(copy := io.BytesIO(), "w") as written:
        for name in archive.namelist():
            written.writestr(name, change(archive.read(name)) if name == member else archive.read(name))
    return copy.getvalue()


def _damaged(content, rng):
    content = bytearray(content)
    for _ in range(rng.choice([1, 1, 2, 4, 12])):
        at, chance = rng.randrange(len(content) + 1), rng.random()
        if chance < 0.35 and (number := re.compile(rb"\d+").search(content, at)):
            content[number.start() : number.end()] = rng.choice(NUMBERS)
        elif chance < 0.5:
            content[at:at] = content[rng.randrange(len(content) + 1) :][: rng.choice([5, 50, 500])]
        elif chance < 0.53:
            del content[at:]
        else:
            content[at : at + rng.choice([0, 0, 1, 3, 40])] = rng.choice(TOKENS).encode() * rng.choice(
                [0, 1, 1, 3, 600]
            )
    return bytes(content)


def _overwritten(content, rng):
    """Offsets stay right, so the reader gets as far as the damage."""
    content = bytearray(content)
    for _ in range(rng.choice([1, 2, 8])):
        content[rng.randrange(len(content))] = rng.choice([0, 1, 127, 255, rng.randrange(256)])
    return bytes(content)


def _scattered_pdf(rng):
    from reportlab.pdfgen.canvas import Canvas

    canvas = Canvas(data := io.BytesIO())
    for _ in range(rng.randint(1, 120)):
        canvas.saveState()
        canvas.translate(rng.randrange(0, 500, rng.choice([1, 50])), rng.randrange(0, 120, 12))
        canvas.rotate(rng.choice([0] * 20 + [45, 90, 180, 270]))
        canvas.scale(*rng.choice([(1, 1)] * 20 + [(0, 1), (1, 0), (-1, 1), (1e-6, 1e-6), (1e6, 1)]))
        canvas.drawString(0, 0, rng.choice(["0.5", "12", "1 2 3", "Wire (mm)", "Free length of it", "ff", " ", "-"]))
        canvas.restoreState()
    canvas.save()
    return data.getvalue()


if __name__ == "__main__":
    count, first = (int(word) for word in [*sys.argv[1:], *["200", "0"][len(sys.argv) - 1 :]])
    for format in FORMATS:
        for seed in range(first, first + count):
            content, start = generated(format, seed), time.process_time()
            try:
                refusal_of(content)
            except Exception as error:
                print(f"{format}, seed {seed}: {error!r}", flush=True)
            if (seconds := time.process_time() - start) > 1:
                print(f"{format}, seed {seed}: {seconds:.1f} s", flush=True)
