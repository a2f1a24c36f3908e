"""Applying the engine's functions to arrays, which it mostly cannot do alone: ABS(A1:A3) is an error to it,
and LEN(A1:A3) a single number. A second, small engine is given one formula for each element.
"""

import marshal
from collections.abc import Sequence
from itertools import chain

from xlcalc.cells import Cell
from xlcalc.headless.engine.formualizer import Engine, Raw, as_rows, cell_from_engine, range_text
from xlcalc.headless.engine.operators import aligned
from xlcalc.xlsx import Area, Position, check_array_size

# Sheets test whole tables with these, which are not worth an engine.
_TYPE_TESTS = {"ISERROR": (dict,), "ISLOGICAL": (bool,), "ISNUMBER": (float, int), "ISTEXT": (str,)}


def each_element(name: str, roles: str, arguments: Sequence[Raw], date1904: bool) -> Raw:
    """A role is e for an argument that is taken by element, r for a whole range, o for an omitted one."""
    grids = aligned([argument for role, argument in zip(roles, arguments, strict=True) if role == "e"])
    if name in _TYPE_TESTS and len(arguments) == 1:
        return [[type(raw) in _TYPE_TESTS[name] for raw in row] for row in grids[0]]
    # Unlike a tuple, these bytes tell 1 from TRUE.
    keys = [[marshal.dumps(case, 2) for case in zip(*rows, strict=True)] for rows in zip(*grids, strict=True)]
    cases = {key: row for row, key in enumerate(dict.fromkeys(key for row in keys for key in row), 1)}

    values: dict[Position, Cell] = {}
    texts = []
    for sheet, (role, argument) in enumerate(zip(roles, arguments, strict=True), 1):
        rows = as_rows(argument)
        if role == "r":
            area = Area.at((sheet, 1, 1), len(rows), len(rows[0]))
            values.update(zip(area.positions(), map(cell_from_engine, chain(*rows)), strict=True))
            texts.append(range_text(area))
        else:
            texts.append(f"XL_ELEMENT({{0}},{roles[: sheet - 1].count('e')})" if role == "e" else "")
    elements = list(map(marshal.loads, cases))
    callbacks = {"XL_ELEMENT": lambda row, number: elements[int(row) - 1][int(number)]}
    engine = Engine(len(roles) + 1, callbacks, date1904=date1904)
    engine.set_values({position: value for position, value in values.items() if value is not None})
    positions, code = [(0, row, 1) for row in cases.values()], f"=@{name}({','.join(texts)})"
    engine.set_formulas([positions], lambda position: code.format(position[1]))
    engine.evaluate()
    results = [raw for _, raw in engine.read([positions])]
    return [[results[cases[key] - 1] for key in row] for row in keys]


def on_aligned(date1904: bool, name: str, *arguments: Raw) -> Raw:
    """An operator, IF, IFERROR or IFNA on several arrays. The engine needs them in one shape."""
    grids = aligned(arguments)
    results: list[Raw] = []
    callbacks = {"XL_ARRAY": lambda number: grids[int(number)], "XL_RESULT": results.append}
    operands = [f"XL_ARRAY({number})" for number in range(len(grids))]
    code = f"{name}({','.join(operands)})" if name.isalpha() else name.join(operands)
    engine = Engine(1, callbacks, date1904=date1904)
    engine.set_formulas([[(0, 1, 1)]], lambda _: f"=XL_RESULT({code})")
    engine.evaluate()
    return results[-1]


def bounded(rows: Raw, columns: Raw) -> Raw:
    """The number of rows of an array that is about to be made, once its size is known to be in bounds."""
    check_array_size(_size(rows), _size(columns))
    return rows


def count(name: str, raw: Raw) -> Raw:
    if type(raw) is dict:
        return raw
    return float(len(as_rows(raw) if name == "ROWS" else as_rows(raw)[0]))


def _size(raw: Raw) -> float:
    try:
        return abs(float(raw))
    except (TypeError, ValueError):
        return 1.0
