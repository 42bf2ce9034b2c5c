"""A reader gives cells or one of our errors, whatever the file. Inputs are bounded, so a stall shows as a hang."""

import pytest

from selector import SelectorError
from tests.support import fuzzing, saving


def is_read_or_refused(content):
    try:
        return all(isinstance(cell, str) for row in fuzzing.cells_of(content) for cell in row)
    except SelectorError as error:
        return str(error).startswith("sheet")


@pytest.mark.parametrize("format", fuzzing.FORMATS)
def test_generated_and_damaged_files(format):
    assert [seed for seed in range(25) if not is_read_or_refused(fuzzing.generated(format, seed))] == []


AROUND = {
    "nothing": "1{}x",
    "CSV": "Part,Wire,OD\nA,1,{}!\nB,2,3\n",
    "a declared separator": "sep={}\nA,1\n",
    "Markdown": "|a|b|\n|-|-|\n|1|{}x|\n",
    "HTML": "<table><tr><td>1<td>{}",
    "a style sheet": "<style>{}{{display:none}}</style><table><tr><td>1<td>2",
    "pasted text": "Part Wire OD Coils Rate\nA 1 9 5 2\nB 1 9 5 2\nC 1 9 5 {}! 3x\n",
    "lined-up text": "Part  Wire  OD  Coils\nA     1     9   5\nB     1     9   5\nC     1     9   {}!\n",
    "a product's page": "Wire: 1\nOD: 9\nCoils: 5\nRate{}x|\n",
}
RUNS = (" ", "\t", "1", '"', "<", "*", "|", "`", "a", ",", "[", "1  ", "<a ", "<!--", "/*", "td ")


@pytest.mark.parametrize("around", list(AROUND))
def test_long_runs_of_one_sign(around):
    texts = {
        (run, size): AROUND[around].format(run * (size // len(run))) for run in RUNS for size in (1, 280, 990, 100_000)
    }
    assert [case for case, text in texts.items() if not is_read_or_refused(text.encode())] == []


@pytest.mark.parametrize("run", [b' r="A1"', b'<c r="AA1" t="e" ', b"<row ", b'<c r="A1"><f/>' + b" " * 9000, b"a"])
def test_long_runs_in_a_worksheet(run):
    def change(xml):
        return xml + b'<!-- t="e" <f <col hidden="1" ' + run * (300_000 // len(run)) + b"-->"

    assert is_read_or_refused(fuzzing.with_member(saving.xlsx(fuzzing.TABLE), "xl/worksheets/sheet1.xml", change))


@pytest.mark.parametrize("around", ["Markdown", "HTML"])
def test_a_character_reference_without_end(around):
    assert is_read_or_refused(AROUND[around].format("&#" + "1" * 5000 + ";").encode())
