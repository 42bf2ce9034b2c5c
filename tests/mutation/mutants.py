"""Every one-place change that can be made to the code and the data under test, and a seeded sample of them."""

import ast
import hashlib
import re
from collections import Counter
from typing import NamedTuple

AREAS = {
    "rules": [
        "selector/core/limits/rules.py",
        "selector/kinds/*/*rules.py",
        "selector/kinds/helical/clearances.py",
        "selector/kinds/helical/delivery.py",
        "selector/kinds/helical/life.py",
        "selector/kinds/helical/soundness.py",
        "selector/kinds/torsion/hinge.py",
        "selector/kinds/torsion/lid_delivery.py",
    ],
    "formulas": ["selector/kinds/*/formulas.py", "selector/kinds/*/work.py", "selector/kinds/helical/fatigue.py"],
    "material data": ["catalog_data/materials.toml", "catalog_data/fatigue.toml"],
    "trade": [
        "selector/sheets/trade/*.py",
        "selector/core/figures/money.py",
        "selector/core/limits/ordering.py",
        "selector/lookup/charges.py",
        "selector/lookup/quoting.py",
    ],
    "plan": ["selector/sheets/plan/*.py", "selector/sheets/editions.py"],
    "store": ["selector/store/*.py"],
}
# What no mutant may survive in: files by name, and else constants, functions and TOML keys.
_CRITICAL_FILES = {"fatigue.toml", "money.py", "ordering.py", "charges.py"}
_CRITICAL_SCOPES = re.compile(
    r"strength\.\w+|unset_limit|STATIC_LIMIT|SOLID_LIMIT|LIMITS|ULTIMATE_MPA|SHEAR_ULTIMATE|_UNSTATED_CAP"
    r"|_SHEAR_OF_BENDING|_TORSION_SPRING_STEEL|standard_stress_limit|\w+_stress_limit|with_reserve"
)

# `<` does not become `<=`: between two floats, no test could tell.
_OPERATORS = {
    ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq,
    ast.Is: ast.IsNot, ast.IsNot: ast.Is, ast.In: ast.NotIn, ast.NotIn: ast.In,
    ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult, ast.FloorDiv: ast.Mult,
    ast.BitAnd: ast.BitOr, ast.BitOr: ast.BitAnd, ast.And: ast.Or, ast.Or: ast.And,
}  # fmt: skip
_PAIRS = [("min", "max"), ("any", "all"), ("smaller", "larger"), ("at_most", "at_least"), ("is_known", "is_unknown")]
_OPPOSITES = dict(_PAIRS) | {second: first for first, second in _PAIRS}
_NOT_MUTATED = {"annotation", "returns", "decorator_list"}


class Mutant(NamedTuple):
    area: str
    path: str
    line: int
    scope: str  # the function, the constant or the TOML key that it is in
    before: str
    after: str
    start: int  # in the file's bytes
    end: int
    name: str = ""  # it outlasts changes elsewhere in the file, so a seed keeps picking the same mutants

    @property
    def is_critical(self):
        return self.path.rpartition("/")[2] in _CRITICAL_FILES or bool(_CRITICAL_SCOPES.fullmatch(self.scope))

    def applied_to(self, source):
        return source[: self.start] + self.after.encode() + source[self.end :]

    def __str__(self):
        before, after = (" ".join(text.split())[:110] for text in (self.before, self.after))
        return f"{self.name} {self.path}:{self.line} {self.scope}: {before}  →  {after}"


def files(root):
    """Each with its area."""
    return {path: area for area, patterns in AREAS.items() for one in patterns for path in sorted(root.glob(one))}


def every(root):
    found, seen = [], Counter()
    for path, area in files(root).items():
        source = path.read_bytes()
        for line, scope, start, end, after in (_in_toml if path.suffix == ".toml" else _in_python)(source):
            before = source[start:end].decode()
            key = area, scope, "".join(before.split()), after
            seen[key] += 1
            place = path.relative_to(root).as_posix()
            found.append(Mutant(area, place, line, scope, before, after, start, end, _digest(*key, seen[key])))
    return found


def sample(mutants, count, seed):
    """As many of each area."""
    shuffled = sorted(mutants, key=lambda mutant: _digest(seed, mutant.name))
    return [one for area in AREAS for one in [m for m in shuffled if m.area == area][: count // len(AREAS)]]


def _digest(*parts):
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:8]


def _in_toml(source):
    """Each number is a tenth larger, and each `true` is false."""
    offset, key = 0, ""
    for number, line in enumerate(source.splitlines(keepends=True), 1):
        bare = re.sub(rb'"[^"]*"|#.*', lambda text: b" " * len(text[0]), line)
        if named := re.match(rb"([\w.]*) *=", bare):
            key = named[1].decode()
        for figure in re.finditer(rb"(?<![\w.])\d[\d.e]*|true", bare):
            after = "false" if figure[0] == b"true" else f"{1.1 * float(figure[0]) or 1:.10g}"
            yield number, key, offset + figure.start(), offset + figure.end(), after
        offset += len(line)


def _in_python(source):
    starts = [0, 0, *(newline.end() for newline in re.finditer(b"\n", source))]
    for node, scope in _nodes(ast.parse(source), ""):
        for after in _changes(node):
            start, end = starts[node.lineno] + node.col_offset, starts[node.end_lineno] + node.end_col_offset
            yield node.lineno, scope, start, end, after


def _nodes(node, scope):
    """All but types, decorators, assertions and the inside of f-strings."""
    if isinstance(node, ast.FunctionDef):
        scope = node.name
    elif isinstance(node, ast.Assign | ast.AnnAssign) and not scope:
        scope = ast.unparse(node).partition(" ")[0].strip(",:")
    yield node, scope
    is_type_test = isinstance(node, ast.Call) and getattr(node.func, "id", "") == "isinstance"
    if isinstance(node, ast.JoinedStr | ast.Assert) or is_type_test:
        return
    for field, value in ast.iter_fields(node):
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST) and field not in _NOT_MUTATED:
                yield from _nodes(child, scope)


def _changes(node):
    match node:
        case ast.Constant(value=bool(value)):
            yield str(not value)
        case ast.Constant(value=int(value)):
            yield str(value + max(1, value // 10))
        case ast.Constant(value=float(value)):
            yield repr(round(1.1 * value, 20) or 1.0)
        case ast.Name(id=name, ctx=ast.Load()) if name in _OPPOSITES:
            yield _OPPOSITES[name] if name in ("min", "max", "any", "all") else _imported(_OPPOSITES[name])
        case ast.UnaryOp(op=ast.Not() | ast.USub() | ast.Invert(), operand=operand):
            yield f"({ast.unparse(operand)})"
        case ast.Call(func=ast.Name(id="negate"), args=[operand]):
            yield f"({ast.unparse(operand)})"
        case ast.BinOp(op=op) | ast.BoolOp(op=op) if type(op) in _OPERATORS:
            yield f"({_with(node, op=_OPERATORS[type(op)]())})"
        case ast.AugAssign(op=op) if type(op) in _OPERATORS:
            yield _with(node, op=_OPERATORS[type(op)]())
        case ast.Compare(ops=ops):
            for at, op in enumerate(ops):
                yield f"({_with(node, ops=[*ops[:at], _OPERATORS[type(op)](), *ops[at + 1 :]])})"
        case ast.Expr(value=ast.Call()) | ast.Raise():
            yield "pass"
        case ast.Expr(value=ast.Yield() | ast.YieldFrom()):
            yield "yield from ()"


def _with(node, **fields):
    return ast.unparse(type(node)(**dict(ast.iter_fields(node)) | fields))


def _imported(name):
    """The mutated file may not import it, and a NameError would count as a kill."""
    module = "limits.rules" if name.startswith("at_") else "figures.values"
    return f"__import__('selector.core.{module}', fromlist='_').{name}"
