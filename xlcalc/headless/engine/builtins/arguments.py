"""How Excel's own functions read their arguments."""

import functools
import math
import re
from collections.abc import Callable
from decimal import Decimal

from xlcalc.cells import Cell, CellError, Grid, Returned, quoted
from xlcalc.headless.values import LONGEST_TEXT, Uncomputable, as_text

_PLAIN_NUMBER = re.compile(r" *([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?) *(%?) *", re.ASCII)
MONTHS = "January February March April May June July August September October November December"
_DATE_WORD = "(?:sept|" + "|".join(f"{month}|{month[:3]}" for month in MONTHS.split()) + ")"
_REGIONAL = re.compile(
    rf"[\s$€£(+-]*(?:{_DATE_WORD}[\s./-]*)?\d[\d\s.,:/%$€£)+-]*(?:{_DATE_WORD}[\d\s.,:/-]*)?(?:[ap]m *)?",
    re.IGNORECASE,
)
# No Excel has a year before 1900 or after 9999.
_OFF_CALENDAR = re.compile(r"\d\d?[/-]\d\d?[/-](?:1[0-8]\d\d|\d{5,})")


class Unsupported(Uncomputable):
    """Excel has an answer that cannot be computed here. The message says what stands in the way."""

    def __init__(self, cause: str) -> None:
        super().__init__(cause, CellError.VALUE)


class Failed(Exception):
    """Ends a function with one of Excel's errors as its result."""

    def __init__(self, error: CellError) -> None:
        self.error = error


def as_number(cell: Cell) -> float:
    if isinstance(cell, CellError):
        raise Failed(cell)
    if not isinstance(cell, str):
        return float(cell or 0)
    if (number := number_in(cell)) is not None:
        return number
    if is_regional(cell) and not _OFF_CALENDAR.fullmatch(cell):
        raise Unsupported(f"What the text {quoted(cell)} means as a number depends on the regional settings.")
    raise Failed(CellError.VALUE)


def is_regional(text: str) -> bool:
    return bool(_REGIONAL.fullmatch(text)) and number_in(text) is None


def number_in(text: str) -> float | None:
    found = _PLAIN_NUMBER.fullmatch(text)
    if not found or not math.isfinite(float(found[1])):
        return None
    return float(found[1]) / (100 if found[2] else 1)


def as_words(cell: Cell) -> str:
    if isinstance(cell, CellError):
        raise Failed(cell)
    return as_text(cell)


def as_whole(cell: Cell) -> int:
    number = as_number(cell)
    return int(number if number.is_integer() and abs(number) < 1e15 else as_shown(number))


def as_flag(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return bool(as_number(cell))
    if cell.upper() not in ("TRUE", "FALSE"):
        raise Failed(CellError.VALUE)
    return cell.upper() == "TRUE"


def as_shown(number: float) -> Decimal:
    """The 15 significant digits that Excel shows, rounds and writes."""
    return Decimal(f"{number:.15g}")


def as_grid(argument: Returned) -> Grid:
    return argument if isinstance(argument, list) else [[argument]]


def cells_of(argument: Returned) -> list[Cell]:
    return [cell for row in as_grid(argument) for cell in row]


def without_errors(cells: list[Cell]) -> list[Cell]:
    if CellError in set(map(type, cells)):
        raise Failed(next(cell for cell in cells if isinstance(cell, CellError)))
    return cells


def numbers_in(cells: list[Cell]) -> list[float]:
    return [cell for cell in without_errors(cells) if type(cell) is float]


def shape_of(argument: Returned) -> tuple[int, int]:
    grid = as_grid(argument)
    return len(grid), len(grid[0]) if grid else 0


def on_sheet(function: Callable[..., Returned]) -> Callable[..., Returned]:
    """The function as a worksheet has it, where an error is a result like any other."""

    @functools.wraps(function)
    def guarded(*arguments: Returned, **settings: bool) -> Returned:
        try:
            result = function(*arguments, **settings)
        except Failed as failure:
            return failure.error
        except OverflowError:
            return CellError.NUM
        if isinstance(result, float):
            return result + 0.0 if math.isfinite(result) else CellError.NUM
        return CellError.VALUE if isinstance(result, str) and len(result) > LONGEST_TEXT else result

    return guarded


def wildcard_pieces(text: str) -> list[str]:
    """Regular expressions for what stands between the stars, in lower case. A tilde escapes a letter."""
    pieces = [""]
    for token in re.findall(r"~.?|.", text.lower(), re.DOTALL):
        if token == "*":
            pieces.append("")
        else:
            pieces[-1] += "." if token == "?" else re.escape(token.removeprefix("~"))
    return pieces


def wildcard_pattern(text: str) -> Callable[[str], bool]:
    """A test for text that matches with * and ?, in any letter case."""
    pieces = wildcard_pieces(text)
    # Atomic groups keep a pattern with many stars from taking exponential time.
    middle = "".join(f"(?>.*?{piece})" for piece in pieces[1:-1])
    pattern = re.compile(pieces[0] + middle + (f".*{pieces[-1]}" if len(pieces) > 1 else ""), re.DOTALL)
    return lambda candidate: pattern.fullmatch(candidate.lower()) is not None
