"""Works out the arithmetic at the start of an answer, by recursive descent. What is left over is the unit."""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from grader.reading.numerals import MAX_EXPONENT, numeral_at
from grader.reading.unreadable import UnreadableAnswer, quoted

MAX_DEPTH = 20
MAX_SIZE = 1e100

_Function = Callable[[float], float]
_TRIGONOMETRIC: dict[str, _Function] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "cot": lambda angle: 1 / math.tan(angle),
}
_INVERSE: dict[str, _Function] = {
    "sin": math.asin,
    "cos": math.acos,
    "tan": math.atan,
    "cot": lambda ratio: math.atan2(1, ratio),
}
_FUNCTIONS: dict[str, _Function] = {
    "sqrt": math.sqrt,
    "√": math.sqrt,
    "cbrt": math.cbrt,
    "∛": math.cbrt,
    "ln": math.log,
    "log10": math.log10,
    "log": math.log10,
    "exp": math.exp,
    "abs": abs,
}
_FUNCTION = (
    r"(?P<arc>arc|a)?(?P<trig>sin|cos|tan|cot)(?P<inverse>\^\(-1\)|\^?-1(?=\())?(?= ?[(\d.])"
    r"|(?P<name>sqrt|cbrt|ln|log10|log|exp|abs)(?= ?[(\d])|(?P<root>[√∛])"
)
_PI = r"(?:pi(?![a-z])|π)(?:\(\))?"
_OPERAND = rf"[-+ (\[]*(?:[.,]?\d|{_PI}|e ?\^|{_FUNCTION})"
_MULTIPLIERS = {"thousand": 1e3, "lakh": 1e5, "million": 1e6, "crore": 1e7}


class Worked(NamedTuple):
    value: float
    rest: str
    remarks: tuple[str, ...]
    in_degrees: bool
    """An inverse trigonometric function gave degrees."""


def work_out(text: str, decimal: str) -> Worked:
    parser = _Parser(text, decimal)
    try:
        value = parser.sum()
    except ZeroDivisionError:
        raise UnreadableAnswer("The answer divides by zero.") from None
    except OverflowError:
        raise UnreadableAnswer("The number is too large.") from None
    except UnreadableAnswer:
        raise
    except ValueError:
        raise UnreadableAnswer("The arithmetic has no real value, like the root of a negative number.") from None
    return Worked(value, text[parser.at :].strip(), tuple(parser.remarks), parser.in_degrees)


def _bounded(value: float) -> float:
    if not abs(value) <= MAX_SIZE:
        raise OverflowError
    return value


class _Parser:
    def __init__(self, text: str, decimal: str) -> None:
        self.text = text
        self.decimal = decimal
        self.at = 0
        self.depth = 0
        self.remarks: list[str] = []
        self.in_degrees = False
        self.inside_trigonometry = False

    def take(self, pattern: str, before_operand: bool = False) -> re.Match[str] | None:
        """Step over `pattern`. An operator with no operand after it belongs to the unit, as in 1450/min."""
        ahead = f"(?={_OPERAND})" if before_operand else ""
        found = re.compile(f" ?(?:{pattern}){ahead}", re.IGNORECASE).match(self.text, self.at)
        if found:
            self.at = found.end()
        return found

    def sum(self) -> float:
        value = self.product()
        while sign := self.take("([-+])", before_operand=True):
            value = _bounded(value + self.product() * (1 if sign[1] == "+" else -1))
        return value

    def product(self) -> float:
        value, divided = self.signed(), False
        while self.at < len(self.text):
            if operator := self.take("([*×·x/])", before_operand=True):
                divided = operator[1] == "/"
                value = _bounded(value / self.signed() if divided else value * self.signed())
            elif self.multiplication_implied():
                if divided:
                    raise UnreadableAnswer("It is not clear what is divided by what. Add brackets or a * sign.")
                value = _bounded(value * self.signed())
            elif word := self.take(rf"(?a:({'|'.join(_MULTIPLIERS)}))s?\b"):
                value = _bounded(value * _MULTIPLIERS[word[1].lower()])
            else:
                break
        return value

    def multiplication_implied(self) -> bool:
        """2π, 2sqrt(3), 2(3+4), π0.2 and 2.5 10^3; but neither "12 13" nor "12.5 (41 ft)" nor "25(1/s)"."""
        rest = self.text[self.at :]
        if re.match(r" ?[(\[]?1 ?/ ?[(a-zA-Z]", rest):
            return False
        if re.match(rf"(?i) ?(?:{_PI}|{_FUNCTION})| 10\^", rest):
            return True
        after_numeral = self.text[self.at - 1] in "0123456789."
        opening = r"\(" if after_numeral else r" ?[(\d]"
        return bool(re.match(rf"(?i)(?={opening}){_OPERAND}", rest))

    def signed(self) -> float:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise UnreadableAnswer("The arithmetic is nested too deeply. Give the number that it comes to.")
        sign = self.take("([-+])(?! ?[-+])")
        value = self.operand()
        if self.take(r"\^|\*\*", before_operand=True):
            exponent = self.signed()
            if abs(exponent) > MAX_EXPONENT:
                raise UnreadableAnswer("A power in the answer is out of range.")
            value = math.pow(value, exponent)
        self.depth -= 1
        return _bounded(-value if sign and sign[1] == "-" else value)

    def operand(self) -> float:
        self.at += self.text.startswith(" ", self.at)
        if numeral := numeral_at(self.text, self.at, self.decimal):
            self.at = numeral.end
            if numeral.remark:
                self.remarks.append(numeral.remark)
            return numeral.value
        if self.take(r"[(\[]"):
            value = self.sum()
            if self.inside_trigonometry:
                self.take("°|deg(?:rees?)?|rad(?:ians?)?")
            if not self.take(r"[)\]]"):
                raise UnreadableAnswer("A bracket is not closed after its number. Put the unit once, at the very end.")
            return value
        if self.take(_PI):
            return math.pi
        if self.take(r"e(?= ?\^)"):
            return math.e
        if function := self.take(f"(?a:{_FUNCTION})"):
            return self.call(function)
        rest = self.text[self.at :]
        raise UnreadableAnswer(
            f"A number is needed where the answer has {quoted(rest)}." if rest else "It has no number."
        )

    def call(self, function: re.Match[str]) -> float:
        name = (function["trig"] or function["name"] or function["root"]).lower()
        start, outer = self.at, self.inside_trigonometry
        self.inside_trigonometry = bool(function["trig"])
        bracketed = self.text[start:].lstrip().startswith("(")
        argument = self.operand() if bracketed and self.depth < MAX_DEPTH else self.signed()
        if function["trig"] and not bracketed:
            self.take("°")
        self.inside_trigonometry = outer
        if name in _FUNCTIONS:
            if name == "log":
                self.remarks.append("log is to base 10")
            return _FUNCTIONS[name](argument)
        if function["arc"] or function["inverse"]:
            return self.inverse(name, argument)
        return self.trigonometric(name, argument, self.text[start : self.at].lower())

    def inverse(self, name: str, argument: float) -> float:
        if re.search(r"(?i)rad|180 ?/ ?(pi|π)|(pi|π) ?[*×] ?180", self.text):
            return _INVERSE[name](argument)
        self.in_degrees = True
        self.remarks.append(f"arc{name} gives degrees")
        return math.degrees(_INVERSE[name](argument))

    def trigonometric(self, name: str, argument: float, written: str) -> float:
        degrees = bool(re.search("°|deg", written))
        if not degrees and not re.search("rad|pi|π", written):
            degrees = abs(argument) > math.pi / 2 or (self.in_degrees and "(" in written[1:])
            self.remarks.append(f"the angle of {name} is in {'degrees' if degrees else 'radians'}")
        return _TRIGONOMETRIC[name](math.radians(argument) if degrees else argument)
