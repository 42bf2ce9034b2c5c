"""Puts the numbers into a check's formula, and works it out.

A formula is "value ≤ limit; symbol = its definition". Any piece of it may be in words instead.
"""

import ast
import math
import operator
import re
from collections.abc import Callable, Iterator, Mapping

from selector.core.figures import units
from selector.core.language import numerals
from selector.core.results import Check, Formula

_LETTER = "A-Za-zΑ-Ωα-ω"
_SYMBOL = re.compile(f"[{_LETTER}][{_LETTER}0-9₁₂]*")
_IN_WORDS = re.compile(f"[{_LETTER}] [{_LETTER}]")
_COMPARISON = re.compile(" [≤≥≈] | within ")
_AS_PYTHON = str.maketrans({"²": "**2", "³": "**3", "⁴": "**4", "^": "**", "·": "*", "−": "-", "√": "sqrt", "π": "pi"})
_FUNCTIONS: dict[str, Callable[..., float]] = {"sqrt": math.sqrt, "exp": math.exp, "max": max, "min": min, "abs": abs}
_FUNCTIONS["cos"] = lambda degrees: math.cos(math.radians(degrees))
_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
}
_CONSTANTS = {"psi": units.PSI_MPA, "inch": units.INCH_MM}
_FIGURES = 5
_AGREES = 0.005


def with_numbers(formula: Formula, check: Check) -> list[str]:
    """The steps: each symbol that it defines, then its value and its limit. They are in base units.

    A side that does not come to the check's own figure is left out, so no wrong sum is ever shown.

    >>> check = Check("stress", 643.8, 830.0, "MPa", "pass")
    >>> symbols = {"F": 197.5, "D": 20, "d": 2.5, "Rm": 1660}
    >>> with_numbers(Formula("8·F·w / (π·d²) ≤ 0.5·Rm; w = D/d", "", symbols), check)
    ['w = 20/2.5 = 8', '8·197.5·8 / (π·2.5²) = 643.8 MPa', 'limit: 0.5·1660 = 830 MPa']
    """
    comparison, *others = formula.text.split("; ")
    definitions = dict(piece.split(" = ") for piece in others if " = " in piece and not _IN_WORDS.search(piece))
    steps: list[str] = []
    for name, side, figure in zip(
        ("", "limit: "), _COMPARISON.split(comparison), (check.value, check.limit), strict=False
    ):
        working = _Working(formula.symbols, definitions)
        if figure is None or _IN_WORDS.search(side):
            continue
        try:
            numbers, value = working.of(side)
        except (KeyError, ArithmeticError, ValueError, SyntaxError):
            continue
        if abs(value - figure) <= _AGREES * abs(figure) + 1e-6:
            is_a_sum = not _SYMBOL.fullmatch(side) and any(_SYMBOL.finditer(side))
            result = f"{numerals.digits(figure, grouping=False)} {check.unit}".rstrip().replace(" °", "°")
            steps += [*working.steps, *([f"{name}{numbers} = {result}"] if is_a_sum else [])]
    return list(dict.fromkeys(steps))


class _Working:
    def __init__(self, symbols: Mapping[str, float], definitions: Mapping[str, str]) -> None:
        self._definitions, self._symbols = definitions, symbols
        self.steps: list[str] = []

    def of(self, expression: str) -> tuple[str, float]:
        """With its numbers put in, and what it comes to."""
        figures = {symbol: self._figure(symbol) for symbol in _symbols_in(expression)}

        def put_in(write: Callable[[float], str]) -> str:
            return _SYMBOL.sub(lambda found: write(figures[found[0]]) if found[0] in figures else found[0], expression)

        exact = re.sub(r"\|(.*?)\|", r"abs(\1)", put_in(lambda figure: f"({figure!r})").translate(_AS_PYTHON))
        return put_in(_written), _value_of(ast.parse(exact, mode="eval").body)

    def _figure(self, symbol: str) -> float:
        if symbol not in self._definitions:
            return _CONSTANTS[symbol] if symbol in _CONSTANTS else self._symbols[symbol]
        numbers, value = self.of(self._definitions[symbol])
        if not _SYMBOL.fullmatch(self._definitions[symbol]):
            self.steps.append(f"{symbol} = {numbers} = {_written(value)}")
        return value


def _symbols_in(expression: str) -> Iterator[str]:
    return (symbol for symbol in _SYMBOL.findall(expression) if symbol != "π" and symbol not in _FUNCTIONS)


def _written(figure: float) -> str:
    digits = numerals.digits(abs(figure), _FIGURES, grouping=False)
    return f"(−{digits})" if figure < 0 and digits != "0" else digits


def _value_of(node: ast.expr) -> float:
    match node:
        case ast.Constant(value=int() | float() as number):
            return number
        case ast.Name(id="pi"):
            return math.pi
        case ast.BinOp(left=left, op=op, right=right):
            return _OPERATORS[type(op)](_value_of(left), _value_of(right))
        case ast.UnaryOp(op=op, operand=operand):
            return _OPERATORS[type(op)](_value_of(operand))
        case ast.Call(func=ast.Name(id=name), args=arguments):
            return _FUNCTIONS[name](*map(_value_of, arguments))
    raise ValueError("not arithmetic")
