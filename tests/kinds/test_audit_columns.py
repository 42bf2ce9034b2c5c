"""A wrong name in an audit never passes as an empty column."""

import ast
from pathlib import Path

import numpy as np
import pytest

import selector
from selector.kinds.compression.audit import CompressionColumns
from selector.kinds.torsion.part import TorsionPart

AUDITS = sorted(Path(selector.__file__).parent.glob("kinds/*/audit*.py"))
# The methods of `Rows` that also take a plain name, and where among their arguments.
FIELD_ARGUMENT = dict.fromkeys(("has", "put", "fill", "set_aside", "column", "factor", "show"), 0)
FIELD_ARGUMENT |= {"flag": 3, "remark": 3}


def test_a_field_that_the_sheet_lacks_is_blank_and_is_not_stored():
    arrays = {"wire_mm": np.array([1.0, 2.0])}
    v = CompressionColumns(2, arrays)
    assert np.isnan(v.coils).tolist() == [True, True] and v.ends.tolist() == [None, None]
    assert list(arrays) == ["wire_mm"]
    arrays["coils"] = np.array([5.0, 6.0])
    assert v.take(np.array([1])).coils.tolist() == [6.0]


@pytest.mark.parametrize("field", ["wire_m", TorsionPart.leg_length_mm])
def test_what_is_no_field_of_the_kind_raises(field):
    with pytest.raises(AttributeError):
        CompressionColumns(2, {})[field]


def field_given_to_rows(node):
    match node:
        case ast.Subscript(value=ast.Name("rows" | "v" | "part") | ast.Attribute(value=ast.Name("rows"))):
            return node.slice
        case ast.Call(func=ast.Attribute(value=ast.Name("rows"), attr=method)) if method in FIELD_ARGUMENT:
            return node.args[FIELD_ARGUMENT[method]]
    return None


@pytest.mark.parametrize("path", AUDITS, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_no_audit_names_a_field_by_a_string(path):
    given = map(field_given_to_rows, ast.walk(ast.parse(path.read_text("utf-8"))))
    assert [node.value for node in given if isinstance(node, ast.Constant) and isinstance(node.value, str)] == []
