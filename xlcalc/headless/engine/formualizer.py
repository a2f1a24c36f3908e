"""The formula engine, formualizer: getting cells in and out, and calling Python from it safely."""

import math
import signal
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import chain, groupby, pairwise
from operator import itemgetter
from typing import Any, TypeAlias

import formualizer

from xlcalc.cells import Cell, CellError, Returned
from xlcalc.xlsx import Area, Iteration, OverLimit, Position

# A value as the engine hands it over: like Returned, but an error is a dict.
Raw: TypeAlias = Any
Callback: TypeAlias = Callable[..., Raw]

# Stands in for a value until a later round has it. No round that used it is the last.
NOT_YET_KNOWN = CellError.NA
CIRCULAR = "Circ"
# A cell on a sheet of the engine's own. Setting it makes every formula that reads it compute again.
ROUND = "Rounds!A1"

_ERRORS = {
    "Null": CellError.NULL,
    "Div": CellError.DIV0,
    "Value": CellError.VALUE,
    "Ref": CellError.REF,
    "Name": CellError.NAME,
    "Num": CellError.NUM,
    "Na": CellError.NA,
    "Spill": CellError.SPILL,
    "Calc": CellError.CALC,
}
_RAW_ERRORS = {error: {"type": "Error", "kind": kind} for kind, error in _ERRORS.items()}
_NO_RESULT = _RAW_ERRORS[CellError.VALUE]
_ROWS_IN_NUMBER, _COLUMNS_IN_NUMBER = 2**21, 2**15


def as_rows(raw: Raw) -> list[list[Raw]]:
    """The engine has arrays without rows or columns, where Excel has #CALC!."""
    if type(raw) is not list:
        return [[raw]]
    return raw if raw and raw[0] else [[_RAW_ERRORS[CellError.CALC]]]


def from_engine(raw: Raw) -> Returned:
    if type(raw) is not list:
        return cell_from_engine(raw)
    rows = as_rows(raw)
    if {dict, int}.isdisjoint(map(type, chain.from_iterable(rows))):
        return rows
    return [list(map(cell_from_engine, row)) for row in rows]


def cell_from_engine(raw: Raw) -> Cell:
    if isinstance(raw, dict):
        return _ERRORS.get(raw["kind"], CellError.REF)
    if raw is None or isinstance(raw, str | bool):
        return raw
    return float(raw) if math.isfinite(raw) else CellError.NUM


def to_engine(value: Returned) -> Raw:
    if isinstance(value, list):
        return [[_RAW_ERRORS[each] if type(each) is CellError else each for each in row] for row in value]
    return _RAW_ERRORS[value] if isinstance(value, CellError) else value


def foreign_error(raw: Raw) -> str | None:
    """The kind of an error that only the engine has: a circle, or something it cannot do."""
    return str(raw["kind"]) if type(raw) is dict and raw["kind"] not in _ERRORS else None


def sheet_text(sheet: int) -> str:
    return f"{_sheet_name(sheet)}!"


def range_text(area: Area) -> str:
    return sheet_text(area.sheet) + area.address


def cell_number(position: Position) -> int:
    """A position as one number, by which a callback knows its cell. The next row has the next number."""
    sheet, row, column = position
    return (sheet * _COLUMNS_IN_NUMBER + column) * _ROWS_IN_NUMBER + row


def numbered_cell(number: float) -> Position:
    rest, row = divmod(int(number), _ROWS_IN_NUMBER)
    sheet, column = divmod(rest, _COLUMNS_IN_NUMBER)
    return sheet, row, column


class Engine:
    def __init__(
        self,
        sheets: int,
        callbacks: Mapping[str, Callback],
        *,
        date1904: bool,
        iteration: Iteration | None = None,
    ) -> None:
        settings = formualizer.EvaluationConfig()
        # Threads would only queue for Python's lock.
        settings.enable_parallel = False
        settings.date_system = "1904" if date1904 else "1900"
        settings.cycle_detection = "runtime"
        if iteration:
            settings.cycle_policy = "iterate"
            settings.iterate_max_iterations, settings.iterate_max_change = iteration
        # This mode takes formulas in faster, and gives an error value for one that it cannot parse.
        mode = formualizer.WorkbookMode.Interactive
        config = formualizer.WorkbookConfig(mode=mode, eval_config=settings, enable_changelog=False)
        self._book = formualizer.Workbook(config=config)
        self._book.set_temporal_egress("serial")
        for name in (*map(_sheet_name, range(sheets)), "Rounds"):
            self._book.add_sheet(name)
        self._round = 0
        self._raised: list[BaseException] = []
        for name, callback in callbacks.items():
            self._book.register_function(name, _guarded(callback, self._raised), deterministic=False)

    def set_values(self, values: Mapping[Position, Cell]) -> None:
        for run in runs(values):
            self.set_block(Area.at(run[0], len(run)), values)

    def set_block(self, area: Area, values: Mapping[Position, Cell]) -> None:
        """A cell of the area that is not among `values` is emptied."""
        cells = [[values.get((area.sheet, row, column)) for column in area.columns] for row in area.rows]
        self._book.set_values_batch(_sheet_name(area.sheet), area.top, area.left, to_engine(cells))

    def set_formulas(self, pieces: Iterable[list[Position]], code: Callable[[Position], str]) -> None:
        """`pieces` come from `runs`."""
        for run in pieces:
            sheet, top, column = run[0]
            self._book.set_formulas_batch(_sheet_name(sheet), top, column, [[code(at)] for at in run])

    def next_round(self) -> None:
        """Whatever reads ROUND is to be computed again."""
        self._round += 1
        self._book.set_value("Rounds", 1, 1, self._round)

    def evaluate(self) -> None:
        """Compute what is not yet computed, or reads a cell that has been set."""
        try:
            with self._interruptible():
                self._book.evaluate_all()
        except (RuntimeError, formualizer.ExcelEvaluationError) as error:
            raise OverLimit(
                f"formulas that the engine gives up on ({' '.join(str(error).split())})"
            ) from error
        finally:
            if self._raised:
                raise self._raised.pop()

    @property
    def iteration_fell_short(self) -> bool:
        return self._book.last_cycle_telemetry().capped_sccs > 0

    def read(self, pieces: Iterable[list[Position]]) -> Iterator[tuple[Position, Raw]]:
        for sheet, own in groupby(pieces, lambda run: run[0][0]):
            name, rows = _sheet_name(sheet), []
            get_values, positions = self._book.sheet(name).get_values, []
            for run in own:
                _, top, column = run[0]
                rows += get_values(formualizer.RangeAddress(name, top, column, run[-1][1], column))
                positions += run
            yield from zip(positions, map(itemgetter(0), rows), strict=True)

    @contextmanager
    def _interruptible(self) -> Iterator[None]:
        """Ctrl-C strikes as a callback is entered, where the engine would turn it into #VALUE!."""
        previous = signal.getsignal(signal.SIGINT)
        if threading.current_thread() is not threading.main_thread() or not callable(previous):
            yield
            return

        def noted(number: int, frame: Any) -> None:
            try:
                previous(number, frame)
            except BaseException as interrupt:
                self._raised.append(interrupt)

        signal.signal(signal.SIGINT, noted)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, previous)


def _guarded(callback: Callback, raised: list[BaseException]) -> Callback:
    """The engine turns an exception into #VALUE!, which IFERROR would hide. This keeps it for later."""

    def guarded(*arguments: Raw) -> Raw:
        if raised:
            return _NO_RESULT
        try:
            return callback(*arguments)
        except BaseException as error:
            raised.append(error)
            return _NO_RESULT

    return guarded


def _sheet_name(sheet: int) -> str:
    return f"Sheet{sheet + 1}"


def runs(positions: Iterable[Position]) -> Iterator[list[Position]]:
    """The cells as unbroken pieces of columns."""
    ordered = list(positions)
    for part in (1, 2, 0):
        ordered.sort(key=itemgetter(part))
    for _, column in groupby(ordered, itemgetter(0, 2)):
        cells = list(column)
        if cells[-1][1] - cells[0][1] == len(cells) - 1:
            yield cells
            continue
        breaks = [index for index in range(1, len(cells)) if cells[index][1] != cells[index - 1][1] + 1]
        yield from (cells[start:end] for start, end in pairwise([0, *breaks, len(cells)]))
