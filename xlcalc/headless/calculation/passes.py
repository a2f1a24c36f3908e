"""Computing every formula in a workbook."""

import math
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from functools import cache, cached_property
from itertools import islice

from xlcalc.cells import Cell, CellError, Grid
from xlcalc.headless.calculation.call_queue import FailedCall, Gathering, is_worth_gathering
from xlcalc.headless.calculation.callbacks import Findings
from xlcalc.headless.calculation.dependencies import Dependencies
from xlcalc.headless.calculation.loaded_engine import LoadedEngine
from xlcalc.headless.calculation.mentions import clock_formulas
from xlcalc.headless.calculation.programs import Programs
from xlcalc.headless.calculation.stored_values import StoredValues
from xlcalc.headless.calculation.usage import Usage
from xlcalc.headless.engine.formualizer import (
    CIRCULAR,
    Engine,
    cell_from_engine,
    cell_number,
    foreign_error,
    range_text,
)
from xlcalc.headless.syntax import Node
from xlcalc.headless.translation.calls import translate_apart
from xlcalc.headless.translation.layout import Layout
from xlcalc.headless.translation.references import not_in_copy
from xlcalc.headless.values import Faulty, Uncomputable
from xlcalc.xlsx import LAST_ROW, Area, Kind, OverLimit, Position, Token, Workbook

# A pass more is needed for each spill or computed reference whose extent depends on another. A small
# workbook can afford many.
_FEWEST_PASSES, _MOST_PASSES, _CELLS_IN_ALL_PASSES = 30, 500, 500_000

_CIRCLE = Faulty("It is part of a circular reference.", CellError.REF)
_DATA_TABLE = Uncomputable("A what-if data table is not computed without Excel.", CellError.NA)
_UNSETTLED = Faulty("The cells that it refers to, or spills into, never settle.", CellError.REF)
_NOT_CONVERGED = Faulty("The workbook's iterative calculation does not converge.", CellError.NUM)
_BEYOND_THE_ENGINE = Uncomputable("The formula engine cannot compute this formula.", CellError.VALUE)
_CLOCK_STOPPED = Uncomputable("It follows the clock.")


class Calculation:
    """Computes when it is made. Raises OverLimit."""

    def __init__(
        self, book: Workbook, programs: Programs, entered: Collection[Position], *, stop_clock: bool = False
    ) -> None:
        """`entered` are the cells that hold other values than the file's."""
        self.book, self.layout = book, Layout(book)
        translation = programs.translated(self.layout)
        self.programs, self._codes = translation.programs, translation.codes
        # The value of every cell that a formula fills.
        self.results: dict[Position, Cell] = {}
        # The formulas that cannot be computed; and for those and all that depend on them, which is to blame.
        self.failures: dict[Position, Uncomputable] = {}
        self.blamed: dict[Position, Position] = {}
        self.failed_calls: Mapping[float, list[FailedCall]] = {}
        self._untranslated = translation.failures | dict.fromkeys(self.layout.data_tables, _DATA_TABLE)
        self.stored = StoredValues(self.layout)
        self.stored.keep(self._untranslated)
        if stop_clock:
            self.stored.keep(dict.fromkeys(self._clock_formulas, _CLOCK_STOPPED))
        self.constants = {
            position: value
            for sheet in book.every_sheet
            for position, value in sheet.values.items()
            if position not in sheet.formulas and position not in self.layout.saved_results
        }
        self._without_stand_ins = not is_worth_gathering(self.programs.values())
        loaded = (not self.stored.kept and self._continued(programs)) or self._settled()
        if self.stored.kept:
            self._blame(self.stored.outdated(entered, self.results, self.dependencies))
        # What is left of a failure or an iteration would reach the next case.
        if not (self.failures or self.stored.kept or book.iteration):
            programs.idle.append(loaded)
        for position, origin in self.blamed.items():
            self.results.update(
                dict.fromkeys(self.area_of(position).positions(), self.failures[origin].error)
            )

    def value(self, position: Position) -> Cell:
        return self.results[position] if position in self.results else self.constants.get(position)

    def area_of(self, formula: Position) -> Area:
        return self.layout.area_of(formula)

    @cached_property
    def dependencies(self) -> Dependencies:
        return Dependencies(self._reads() | self.stored.reads, self.area_of)

    def linked_areas(self) -> Iterator[tuple[Position, Area]]:
        """The cells of other files that each formula reads."""
        own, reads = len(self.book.sheets), self._reads() if self.book.linked_sheets else {}
        return ((formula, area) for formula, areas in reads.items() for area in areas if area.sheet >= own)

    def evaluate(
        self, formula: Node, host: Position, origin: Position, instead: Mapping[Position, Cell] | None = None
    ) -> Grid:
        """A formula that stands in no cell, as seen from `host`. Raises Uncomputable."""
        if isinstance(formula, Token) and formula.kind is Kind.NUMBER and math.isfinite(float(formula.body)):
            return [[float(formula.body)]]
        layout, outside = self.layout.apart(), (len(self.book.every_sheet), 1, 1)
        program = translate_apart(formula, layout, host, origin)
        for _ in range(_FEWEST_PASSES):
            findings, areas = Findings(layout, gathering := Gathering()), program.precedents(host[1])
            for position, origin_of_failure in self.blamed.items():
                if any(map(self.area_of(position).overlap, areas)):
                    raise self.failures[origin_of_failure]
            engine = Engine(outside[0] + 1, findings.callbacks(), date1904=self.book.date1904)
            values = {at: self.value(at) for area in areas for at in self._filled_cells(area)}
            engine.set_values({**values, **(instead or {})})
            engine.set_formulas([[outside]], lambda _: program.code(host))
            gathering.evaluate(engine, at_once=True)
            if not layout.update(findings.located, {}):
                if findings.failures or host not in findings.kept:
                    break
                return [list(map(cell_from_engine, row)) for row in findings.kept[host]]
        raise _BEYOND_THE_ENGINE

    @cached_property
    def _clock_formulas(self) -> set[Position]:
        return clock_formulas(self.book)

    def _reads(self) -> dict[Position, list[Area]]:
        kept = self.stored.kept
        return {at: program.precedents(at[1]) for at, program in self.programs.items() if at not in kept}

    def _filled_cells(self, area: Area) -> Iterator[Position]:
        if area.size < len(self.results) + len(self.constants):
            return (at for at in area.positions() if at in self.results or at in self.constants)
        return (at for cells in (self.results, self.constants) for at in cells if area.holds(at))

    def _continued(self, programs: Programs) -> LoadedEngine | None:
        """Compute with the engine of the case before. That counts only if all goes plainly, in one pass."""
        try:
            loaded = programs.idle.pop()
        except IndexError:
            return None
        if not loaded.fits(self.layout):
            return None
        self.layout.located.update(loaded.layout.located)
        loaded.change_to(self.constants)
        with suppress(OverLimit):
            if not (self._run_pass(loaded, {}) or self.failures):
                return loaded
        self.layout.reset()
        self.stored = StoredValues(self.layout)
        return None

    def _settled(self) -> LoadedEngine:
        """Compute everything afresh, in as many passes as it takes."""
        gathering = Gathering()
        affordable = _CELLS_IN_ALL_PASSES // (len(self.programs) + len(self.constants) + 1)
        for _ in range(min(max(affordable, _FEWEST_PASSES), _MOST_PASSES)):
            loaded = LoadedEngine(self.layout, gathering)
            if not (unsettled := self._run_pass(loaded, self._load(loaded))):
                break
        else:
            self._blame(dict.fromkeys(unsettled, _UNSETTLED))
        return loaded

    def _run_pass(self, loaded: LoadedEngine, failures: dict[Position, Uncomputable]) -> set[Position]:
        """Returns the formulas that ask for another pass."""
        book, engine, findings = self.book, loaded.engine, loaded.findings
        rounds = loaded.gathering.evaluate(engine, at_once=self._without_stand_ins)
        self.failed_calls = dict(loaded.gathering.failed)
        failures |= findings.failures | self._beyond_the_copies()

        # Those of an earlier pass may have rested on other ranges.
        vars(self).pop("dependencies", None)
        failures = self._read(loaded) | failures
        if book.iteration and engine.iteration_fell_short:
            failures |= dict.fromkeys(self.dependencies.in_circles(self.programs), _NOT_CONVERGED)
        self.failures = {}
        self._blame(failures)

        sizes = {at: (len(rows), len(rows[0])) for at, rows in findings.kept.items() if at not in self.blamed}
        unsettled = self.layout.update(findings.located, sizes)
        # A stand-in may have caused a failure, or been the start of an iteration.
        if not unsettled and rounds > 1 and (findings.failures or book.iteration):
            self._without_stand_ins = True
            return set(self.programs)
        return unsettled or self.stored.keep(self.failures)

    def _beyond_the_copies(self) -> dict[Position, Uncomputable]:
        """Excel copies only the cells that are named, so one that is missing need not be empty."""
        is_copied = cache(lambda area: any(self._filled_cells(area)))
        return {
            formula: not_in_copy(self.book.file_of(area.sheet))
            for formula, area in self.linked_areas()
            if self.programs[formula].has_moving_references or not is_copied(area)
        }

    def _load(self, loaded: LoadedEngine) -> dict[Position, Uncomputable]:
        """Returns the formulas that the engine did not get."""
        kept, codes = self.stored.kept, dict(self._codes)
        failures = {at: failure for at, failure in self._untranslated.items() if at not in kept}
        codes |= {position: f"={failure.error}" for position, failure in failures.items()}
        for position in sorted(self.programs.keys() - codes.keys() - kept.keys()):
            try:
                codes[position] = self.programs[position].code(position)
            except Uncomputable as failure:
                failures[position], codes[position] = failure, f"={failure.error}"
            except OverLimit as limit:
                raise limit.at(self.book.label(position)) from None
        for anchor, area in self.layout.arrays.items():
            first = f"{cell_number(anchor)},{range_text(Area.at(anchor))}"
            for at in islice(area.positions(), 1, None):
                codes[at] = f"=XL_PICK({first},{at[1] - anchor[1]},{at[2] - anchor[2]})"
        for position in self.stored.cells:
            codes.pop(position, None)
        loaded.load(self.constants | self._last_tested_cells() | self.stored.cells, codes)
        return failures

    def _last_tested_cells(self) -> dict[Position, Cell]:
        """The engine's COUNTIFS and SUMIF stop at the last row that it was given, even if that is empty."""
        bottoms = list(self.layout.last_rows)
        for (_, row, _), program in self.programs.items():
            for area in program.clipping.tested_areas(row) if program.clipping.tested else ():
                bottoms[area.sheet] = max(bottoms[area.sheet], min(area.bottom, LAST_ROW))
        return {
            (sheet, row, 1): None for sheet, row in enumerate(bottoms) if row > self.layout.last_rows[sheet]
        }

    def _read(self, loaded: LoadedEngine) -> dict[Position, Uncomputable]:
        """Take the results. Returns the formulas that the engine itself gave up on."""
        anchors = cache(self.layout.anchors)
        self.results = dict(loaded.results())
        circular: set[Position] = set()
        beyond: set[Position] = set()
        for position, raw in self.results.items():
            if type(raw) not in (str, bool) and (type(raw) is not float or not math.isfinite(raw)):
                self.results[position] = 0.0 if raw is None else cell_from_engine(raw)
                if kind := foreign_error(raw):
                    (circular if kind == CIRCULAR else beyond).add(anchors().get(position, position))
        self.results |= self.stored.cells
        if not circular | beyond:
            return {}
        graph = self.dependencies
        followers = {reader for formula in beyond for reader in graph.readers(self.area_of(formula))}
        failures = dict.fromkeys(beyond - followers, _BEYOND_THE_ENGINE)
        failures |= dict.fromkeys(graph.in_circles(circular), _CIRCLE)
        explained = graph.spread(failures)
        return failures | dict.fromkeys((circular | beyond) - explained.keys(), _BEYOND_THE_ENGINE)

    def _blame(self, failures: dict[Position, Uncomputable]) -> None:
        self.failures |= failures
        self.blamed = {}
        if not self.failures:
            return
        reached = self.dependencies.spread(self.failures)
        # A formula that is cleared the first time may in turn clear a lookup that returns it.
        if len(narrowed := self._really_reached(reached)) < len(reached):
            narrowed = self._really_reached(narrowed)
        self.blamed = narrowed

    def _really_reached(self, formulas: Collection[Position]) -> dict[Position, Position]:
        suspects = {position for formula in formulas for position in self.area_of(formula).positions()}
        usage, reads = Usage(self.layout, suspects, self.evaluate), self.stored.reads
        for formula in formulas:
            if formula not in self.failures and formula not in reads:
                program = self.programs[formula]
                # Another random number might choose otherwise.
                is_sure = formula not in self._clock_formulas
                reads[formula] = usage.reads(formula, program) if is_sure else program.precedents(formula[1])
        return Dependencies(reads, self.area_of).spread(self.failures)
