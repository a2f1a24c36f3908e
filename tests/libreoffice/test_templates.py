"""Every template, edited in real Calc, against `recalc`. Nothing here asks Calc to recalculate."""

import pytest

from tests.libreoffice.cells import assert_same_but_for_notes, assert_same_cells
from tests.support import ROOT
from tests.templates.sheets import built, built_short, viewed
from xlcalc import excel, templates
from xlcalc.excel.project import carried_module
from xlcalc.headless import recalculate
from xlcalc.jobs import originals
from xlcalc.xlsx import Package, Workbook


def number_inputs(content):
    """Each unlocked cell in view that holds a number."""
    return {
        f"{sheet.title}!{cell.coordinate}": cell.value
        for sheet in viewed(content)
        if sheet.sheet_state == "visible"
        for cell in sheet._cells.values()
        if cell.data_type == "n" and cell.value and not cell.protection.locked
    }


def edit(calc, content, inputs, changes, compare=assert_same_cells):
    calc.set_all(changes)
    inputs |= changes
    quoted = {"'{}'!{}".format(*place.split("!")): value for place, value in inputs.items()}
    return compare(calc, recalculate(content, quoted))


def work_in(calc, path, content, tmp_path):
    """Change sizes, spoil two inputs, restore them, and save. Gives the saved file."""
    path.write_bytes(recalculate(content).content)
    calc.open(path)
    assert (calc.has_bar(), calc.is_modified()) == (False, False)
    sample, inputs = number_inputs(content), {}
    sizes = {place: value * 1.05 for place, value in sample.items() if value >= 100}
    first, *_, last = sizes
    before = assert_same_cells(calc, recalculate(content))
    assert edit(calc, content, inputs, sizes) != before
    edit(calc, content, inputs, {first: None, last: -1e6}, assert_same_but_for_notes)
    assert calc.value("verdict") == "CHECK INPUT"
    # Cells that nobody has looked at since the change must be saved fresh too.
    restored = {first: sample[first], last: sample[last]}
    calc.set_all(restored)
    saved = tmp_path / f"saved{path.suffix}"
    calc.save(saved)
    edit(calc, content, inputs, restored)
    assert calc.value("verdict") in ("PASS", "FAIL")

    again = recalculate(saved)
    assert (again.differences, again.problems, again["verdict"]) == ([], [], calc.value("verdict"))
    book = Workbook(saved)
    overtyped, added = originals.compare(book, originals.original_of(book))[1:3]
    assert (overtyped, added) == ((), ())
    return saved


@pytest.mark.parametrize("name", templates.NAMES)
def test_a_template_is_live_and_is_saved_so_that_recalc_agrees(calc, tmp_path, name):
    work_in(calc, tmp_path / f"{name}.xlsx", built_short(name), tmp_path)


@pytest.mark.parametrize("name", ["schedule"])
def test_a_schedule_of_full_size_is_live(calc, tmp_path, name):
    # The file holds no results, so Calc must compute each.
    (path := tmp_path / f"{name}.xlsx").write_bytes(built(name))
    calc.open(path)
    assert_same_cells(calc, recalculate(built(name)))


def test_a_released_sheet_is_live_although_its_locked_calls_have_gaps(calc, tmp_path):
    name = "beam-1.xlsx"
    content = (ROOT / "tests/promises/stored" / name).read_bytes()
    saved = work_in(calc, tmp_path / name, content, tmp_path)

    def locks(book):
        return [(each.protection.sheet, each.protection.formatRows) for each in viewed(book)]

    assert locks(saved.read_bytes()) == locks(content)


def test_a_sheet_with_the_wrappers_for_excel_is_live_and_keeps_them(calc, tmp_path):
    content = excel.attach(recalculate(built("lintel")).content)
    saved = work_in(calc, tmp_path / "lintel.xlsm", content, tmp_path)
    assert carried_module(Package(saved)).split() == carried_module(Package(content)).split()
