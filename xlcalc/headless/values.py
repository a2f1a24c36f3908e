"""Excel's rules for values: numbers count to 15 digits when they are compared or shown as text."""

import math
import re
import unicodedata
from functools import lru_cache

from xlcalc.cells import Cell, CellError
from xlcalc.xlsx import as_stored

LONGEST_TEXT = 32_767
# The longest number that Excel writes out in full, without its sign.
_LONGEST_PLAIN = 20
_LETTERS_WITHOUT_ACCENT_FORM = str.maketrans({"æ": "ae", "œ": "oe", "ø": "o", "ð": "d", "đ": "d", "ł": "l"})
# Two computers may differ in the last digits of a search, and in the noise left of a zero.
_SAME_RELATIVE, _SAME_ABSOLUTE = 1e-9, 1e-13
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")


class Uncomputable(Exception):
    """A formula has no value that can be trusted. The message says why; `error` is what its cell gets."""

    def __init__(self, cause: str, error: CellError = CellError.NAME) -> None:
        super().__init__(cause)
        self.error = error


class Faulty(Uncomputable):
    """The workbook itself is wrong, so that the value that Excel has stored is no better."""


def significant(number: float) -> float:
    """Rounded to 15 significant digits."""
    return float(f"{number:.14e}")


def as_text(cell: Cell) -> str:
    """What `""&cell` gives."""
    if isinstance(cell, str):
        return cell
    if cell is None:
        return ""
    if isinstance(cell, bool | CellError):
        return str(cell).upper()
    plain = f"{cell + 0.0:.15g}"
    if "e" not in plain:
        return plain
    mantissa, _, power = plain.partition("e")
    sign, digits, exponent = "-" * (cell < 0), mantissa.lstrip("-").replace(".", ""), int(power)
    full = digits.ljust(exponent + 1, "0") if exponent > 0 else "0." + "0" * (-exponent - 1) + digits
    return sign + full if len(full) <= _LONGEST_PLAIN else plain.upper()


def order(left: Cell, right: Cell) -> int:
    """-1, 0 or 1. Numbers come before text, and text before FALSE and TRUE; letter case does not count."""
    if type(left) is type(right) and left == right:
        return 0
    if left is None:
        left = _empty_like(right)
    if right is None:
        right = _empty_like(left)
    if isinstance(left, str) and isinstance(right, str):
        first, second = _alphabetical(left), _alphabetical(right)
        return (first > second) - (first < second)
    if ranks := _rank(left) - _rank(right):
        return -1 if ranks < 0 else 1
    if isinstance(left, float | int) and isinstance(right, float | int):
        return order_numbers(left, right)
    return 0


def order_numbers(left: float, right: float) -> int:
    if left == right or (
        math.isclose(left, right, rel_tol=2e-14) and significant(left) == significant(right)
    ):
        return 0
    return -1 if left < right else 1


def same(left: Cell, right: Cell) -> bool:
    """Exactly equal, where Python would take TRUE for 1."""
    return left == right and isinstance(left, bool) == isinstance(right, bool)


def is_as_stored(stored: Cell, fresh: Cell) -> bool:
    return stored is as_stored(fresh) or is_close(stored, fresh)


def is_close(stored: Cell, fresh: Cell) -> bool:
    # A number inside a text has the decimal mark of the computer that saved the file.
    if isinstance(stored, str) and isinstance(fresh, str):
        return _DECIMAL_COMMA.sub(".", stored) == _DECIMAL_COMMA.sub(".", fresh)
    # LibreOffice has stored TRUE as 1.
    if type(stored) is not float or not isinstance(fresh, float | bool):
        return False
    return math.isclose(stored, fresh, rel_tol=_SAME_RELATIVE, abs_tol=_SAME_ABSOLUTE)


def _empty_like(cell: Cell) -> Cell:
    return "" if isinstance(cell, str) else False if isinstance(cell, bool) else 0.0


def _rank(cell: Cell) -> int:
    return 3 if isinstance(cell, CellError) else 2 if isinstance(cell, bool) else int(isinstance(cell, str))


@lru_cache(maxsize=4096)
def _alphabetical(text: str) -> tuple[tuple[tuple[bool, str], ...], str]:
    """English dictionary order: signs, digits, letters. Accents, hyphens and apostrophes only break ties."""
    lower = text.lower()
    bare = unicodedata.normalize("NFD", lower.translate(_LETTERS_WITHOUT_ACCENT_FORM))
    counted = (each for each in bare if each not in "-'" and not unicodedata.combining(each))
    return tuple((each.isalnum(), each) for each in counted), lower
