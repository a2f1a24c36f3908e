"""An engine that holds a workbook's formulas. For the next case it computes only what the inputs touch."""

from collections.abc import Iterator

from xlcalc.cells import Cell
from xlcalc.headless.calculation.call_queue import Gathering
from xlcalc.headless.calculation.callbacks import Findings
from xlcalc.headless.engine.formualizer import Engine, Raw, runs
from xlcalc.headless.translation.layout import Layout
from xlcalc.headless.values import same
from xlcalc.xlsx import Area, Position

# All that reads a block is computed again, also where its cell has not changed.
_LARGEST_BLOCK = 1000


class LoadedEngine:
    def __init__(self, layout: Layout, gathering: Gathering) -> None:
        self.layout, self.gathering, self.findings = layout, gathering, Findings(layout, gathering)
        book = layout.book
        self.engine = Engine(
            len(book.every_sheet), self.findings.callbacks(), date1904=book.date1904, iteration=book.iteration
        )
        self._values: dict[Position, Cell] = {}
        self._computed: list[list[Position]] = []
        self._formulas: set[Position] = set()

    def load(self, values: dict[Position, Cell], codes: dict[Position, str]) -> None:
        self._values, self._formulas, self._computed = values, set(codes), list(runs(codes))
        self.engine.set_values(values)
        self.engine.set_formulas(self._computed, codes.__getitem__)

    def fits(self, layout: Layout) -> bool:
        """Whether another case of this workbook would give the engine the same formulas."""
        own = self.layout
        return (
            (own.last_rows, own.last_columns) == (layout.last_rows, layout.last_columns)
            and (own.arrays, own.blocked) == (layout.arrays, layout.blocked)
            and own.doubtful_cells == layout.doubtful_cells
            and not self.findings.knows_file_name
        )

    def change_to(self, values: dict[Position, Cell]) -> None:
        before, self._values = self._values, values
        changed = [
            at
            for at, value in values.items()
            if value is not before.get(at) and not same(value, before.get(at))
        ]
        emptied = [at for at in before.keys() - values.keys() if before[at] is not None]
        for block in _blocks([*changed, *emptied], self._formulas):
            self.engine.set_block(block, values)
        self.gathering.forget_if_large()

    def results(self) -> Iterator[tuple[Position, Raw]]:
        return self.engine.read(self._computed)


def _blocks(cells: list[Position], formulas: set[Position]) -> list[Area]:
    """Few rectangles that hold the cells and no formula. The engine goes through all that follows each."""
    blocks: list[Area] = []
    for piece in sorted(Area.at(run[0], len(run)) for run in runs(cells)):
        joined = blocks[-1].hull(piece) if blocks and blocks[-1].sheet == piece.sheet else None
        if joined and joined.size <= _LARGEST_BLOCK and formulas.isdisjoint(joined.positions()):
            blocks[-1] = joined
        else:
            blocks.append(piece)
    return blocks
