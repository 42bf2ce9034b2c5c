"""Saves one table in each way that people do."""

import io
import json
import tempfile
from pathlib import Path

import duckdb
import pandas
import xlsxwriter
import xlwt
from reportlab.lib.pagesizes import A3, landscape
from reportlab.platypus import SimpleDocTemplate, Table

from tests.support import synthetic
from tests.support.examples import INCH, LBF, POUND

GERMAN = [
    *(
        "Artikelnummer",
        "Werkstoff",
        "Windungsrichtung",
        "Drahtstärke d [mm]",
        "Mittlerer Durchmesser [mm]",
        "Außendurchmesser [mm]",
    ),
    *(
        "Windungszahl",
        "Schenkellänge [mm]",
        "Körperlänge [mm]",
        "Federrate [Nmm/°]",
        "max. Drehwinkel [°]",
        "Drehmoment [Nmm]",
        "Gewicht [g]",
        "Preis",
    ),
]
FRENCH = [
    *(
        "Référence",
        "Matière",
        "Sens",
        "Diamètre du fil (mm)",
        "Diamètre moyen (mm)",
        "Diamètre extérieur (mm)",
        "Nombre de spires",
    ),
    *(
        "Longueur des branches (mm)",
        "Longueur du corps (mm)",
        "Raideur (N·mm/°)",
        "Angle maxi (°)",
        "Couple (N·mm)",
        "Masse (g)",
        "Prix",
    ),
]
SERBIAN = [
    *("Šifra", "Materijal", "Smer", "Prečnik žice mm", "Srednji prečnik mm", "Spoljašnji prečnik mm", "Broj namotaja"),
    *("Dužina kraka mm", "Dužina tela mm", "Krutost Nmm/°", "Ugao °", "Moment Nmm", "Masa g", "Cena"),
]
_US = {
    "(mm)": ("(in)", INCH),
    "(Nmm/deg)": ("(lbf·in/turn)", LBF * INCH / 360),
    "(Nmm)": ("(in-lb)", LBF * INCH),
    "(g)": ("(oz)", POUND / 16),
}


def texts(table):
    return [[f"{cell:.10g}" if isinstance(cell, float) else str(cell) for cell in row] for row in table]


def in_us_units(table):
    found = [_US.get(header.split(" ")[-1]) for header in table[0]]
    headers = [
        header.rsplit(" ", 1)[0] + " " + unit[0] if unit else header
        for header, unit in zip(table[0], found, strict=True)
    ]
    return [
        headers,
        *([cell / unit[1] if unit else cell for cell, unit in zip(row, found, strict=True)] for row in table[1:]),
    ]


def units_in_cells(table):
    names, units = zip(*(header.removesuffix(")").partition(" (")[::2] for header in table[0]), strict=True)
    return [
        names,
        *([f"{cell} {unit}".strip() for cell, unit in zip(row, units, strict=True)] for row in texts(table[1:])),
    ]


def printed_page(table):
    """Titles, a header over three rows that repeats, blank rows and a footnote."""
    names, units = units_in_cells(table)[0], [header.partition("(")[2].rstrip(")") for header in table[0]]
    head = [[name.rpartition(" ")[0] for name in names], [name.rpartition(" ")[2] for name in names], units]
    return [
        ["ACME Springs Ltd"],
        ["Catalog 2026", "page 1"],
        [],
        *head,
        *table[1:9],
        [""] * 14,
        *table[9:17],
        [],
        *head,
        *table[17:],
        [],
        ["* Prices without tax."],
    ]


def family_once(table, mark=""):
    shared = (3, 4, 5, 7, 11)
    return [
        table[0],
        *(
            [mark if at in shared and line % 8 else cell for at, cell in enumerate(row)]
            for line, row in enumerate(table[1:])
        ),
    ]


def lined_up(table):
    rows = texts(table)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(cell.rjust(width) for cell, width in zip(row, widths, strict=True)) for row in rows]
    return "\n".join(["Our springs come in 3 grades, from 0.4 to 6.3 mm.", "", *lines, "", "Call us on 555 0100."])


def markdown(table):
    rows = texts(table)
    return "# Springs\n\n" + "".join(f"| {' | '.join(row)} |\n" for row in [rows[0], ["---"] * len(rows[0]), *rows[1:]])


def xlsx(*sheets, merge=False):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"strings_to_numbers": False}) as workbook:
        for table in sheets:
            sheet = workbook.add_worksheet()
            for line, row in enumerate(table):
                sheet.write_row(line + 2, 1, row)
            for line, at in ((line, at) for line in range(1, len(table), 8) for at in (3, 4, 5, 7, 11) if merge):
                sheet.merge_range(line + 2, at + 1, line + 9, at + 1, table[line][at])
    return data.getvalue()


def xls(table):
    workbook, data = xlwt.Workbook(), io.BytesIO()
    sheet = workbook.add_sheet("Springs")
    for line, row in enumerate(table):
        for at, cell in enumerate(row):
            sheet.write(line, at, 1.431 if cell == "1.4310" else cell)
    workbook.save(data)
    return data.getvalue()


def frame(table):
    return pandas.DataFrame(table[1:], columns=table[0])


def ods(table):
    data = io.BytesIO()
    frame(table).to_excel(data, engine="odf", index=False)
    return data.getvalue()


def parquet(table):
    with tempfile.TemporaryDirectory() as folder, duckdb.connect() as connection:
        connection.from_df(frame(table)).write_parquet(path := f"{folder}/sheet.parquet")
        return Path(path).read_bytes()


def pdf(table, ruled=False):
    data, style = (
        io.BytesIO(),
        [("ALIGN", (3, 1), (-1, -1), "RIGHT"), *[("GRID", (0, 0), (-1, -1), 0.5, "black")] * ruled],
    )
    SimpleDocTemplate(data, pagesize=landscape(A3), leftMargin=0, rightMargin=0, bottomMargin=500).build(
        [Table(texts(table), style=[("FONTSIZE", (0, 0), (-1, -1), 8), *style], repeatRows=ruled)]
    )
    return data.getvalue()


def _csv(table, encoding="utf-8", **style):
    return synthetic.to_csv(table, **style).encode(encoding)


WAYS = {
    "tabs": lambda t: _csv(t, separator="\t"),
    "semicolons and decimal commas": lambda t: _csv(t, separator=";", decimal=","),
    "quoted decimal commas": lambda t: _csv(t, decimal=","),
    "thousands marks": lambda t: _csv([[f"{c:,}" if isinstance(c, float) else c for c in row] for row in t]),
    "UTF-8 with a mark and CRLF": lambda t: _csv(t, "utf-8-sig").replace(b"\n", b"\r\n"),
    "UTF-16": lambda t: _csv(t, "utf-16", separator="\t"),
    "UTF-16 without a mark": lambda t: _csv(t, "utf-16-be"),
    "German in cp1252": lambda t: _csv([GERMAN, *t[1:]], "cp1252", separator=";", decimal=","),
    "French in cp1252": lambda t: _csv([FRENCH, *t[1:]], "cp1252", separator=";", decimal=","),
    "Serbian in cp1250": lambda t: _csv([SERBIAN, *t[1:]], "cp1250", separator=";", decimal=","),
    "misspelt headers": lambda t: _csv(
        [[h.replace("diameter", "diamter").replace("length", "lenght") for h in t[0]], *t[1:]]
    ),
    "US units": lambda t: _csv(in_us_units(t)),
    "units in cells": lambda t: _csv(units_in_cells(t)),
    "printed page": lambda t: _csv(printed_page(t)),
    "family values once": lambda t: _csv(family_once(t)),
    "ditto marks": lambda t: _csv(family_once(t, '"')),
    "slid rows": lambda t: _csv(
        [[c for c in row if c != ""] if at % 3 == 2 else row for at, row in enumerate(family_once(t))], separator="\t"
    ),
    "lined up among prose": lambda t: lined_up(family_once(t)).encode(),
    "Markdown": lambda t: markdown(t).encode(),
    "JSON arrays": lambda t: json.dumps(t).encode(),
    "JSON objects": lambda t: json.dumps({"version": 2, "springs": frame(t).to_dict("records")}).encode(),
    "JSON lines": lambda t: frame(t).to_json(orient="records", lines=True).encode(),
    "JSON columns": lambda t: frame(t).to_json().encode(),
    "XLSX": lambda t: xlsx([["Read me"]], printed_page(t)),
    "XLSX with merged cells": lambda t: xlsx(t, merge=True),
    "XLSX with unlike worksheets": lambda t: xlsx(t[:17], [row[::-1] for row in [GERMAN, *t[17:]]]),
    "XLS": xls,
    "ODS": ods,
    "Parquet": parquet,
    "DataFrame": frame,
    "PDF": lambda t: pdf(family_once(t)),
    "PDF with rules": lambda t: pdf(t, ruled=True),
}
