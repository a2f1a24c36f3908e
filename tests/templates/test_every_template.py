"""What must hold for every template."""

import io
import os
import re
import subprocess
import sys
import zipfile
from functools import cache, lru_cache

import pytest
from openpyxl.formula import Tokenizer
from openpyxl.utils.formulas import FORMULAE
from openpyxl.worksheet.formula import ArrayFormula

from tests.support import need_libreoffice, resaved_by_libreoffice
from tests.templates.schedule.members import short_schedule
from tests.templates.sheets import built_short as built, formulas, named_cell, opened, saved, viewed
from xlcalc import __version__
from xlcalc.functions import SIGNATURES, CellError
from xlcalc.headless import recalculate
from xlcalc.templates import NAMES, build, member_cells
from xlcalc.templates.kit.page import TITLE_BLOCK

pytestmark = pytest.mark.parametrize("template", NAMES)

TITLE_FIELDS = {name for line in TITLE_BLOCK for _, name in line}
# Inputs that have an effect only together with others, and what those must be.
TENDON = ("tendon_area", "tendon_fy", "prestress", "tendon_offset", "tendon_rise", "duct_width")
JOINT = (
    "joint_links",
    "fywk",
    "gamma_ct",
    "alpha_ct",
    "node_nu",
    "joint_least_slope",
    "joint_greatest_slope",
)
MASONRY = {
    "wall_height": {"solid_units": "yes", "pier_length": 3000},
    "pier_length": {"solid_units": "yes"},
    "lintel_depth_limit": {"lintel_depth_limit": 0.2},
}
NEEDS = {
    "beam": {name: {"tendon": "yes"} for name in TENDON} | {"lapped_bars": {"lapped_bars": 1}},
    "lintel": {name: {"variable_point_load": 1} for name in ("point_position", "point_length")} | MASONRY,
    "schedule": MASONRY | {"masonry_weight": {member_cells("lintel", 0)["permanent_load"]: 0.1}},
    "frame_corner": {"haunch": {"outer_bars": 4}, "large_dia": {"inner_dia": 33}}
    | {"splitting_provided": {"splitting_steel": "yes"}, "stirrups_provided": {"detail": "stirrups"}}
    | {name: {"column_height": 900} for name in ("column_height", *JOINT)},
}
# Of a template with hundreds of inputs these are tried one by one here. Its own tests take all at once.
TRIED = {"continuous_beam": {"spans", "span_1", "left_end", "top_dia_2"}}
# Counting, geometry and changes of unit.
PLAIN_NUMBERS = {0, 1, 2, 4, 100, 1000}


@cache
def sample(template):
    return recalculate(built(template))


def workbook_of(template):
    return viewed(built(template))


def pages(workbook):
    return [sheet for sheet in workbook if sheet.sheet_state == "visible"]


@cache
def inputs(template):
    """Each named single cell that is unlocked, with its validation, apart from the title block."""
    workbook, found = workbook_of(template), {}
    for name in workbook.defined_names:
        cell = named_cell(workbook, name)
        is_entry = not isinstance(cell, tuple) and not cell.protection.locked
        if is_entry and cell.parent in pages(workbook) and name not in {*TITLE_FIELDS, "inputs_confirmed"}:
            rules = cell.parent.data_validations.dataValidation
            [found[name]] = [rule for rule in rules if cell.coordinate in rule.sqref]
    return {name: rule for name, rule in found.items() if name in TRIED.get(template, found)}


@cache
def tokens(formula):
    return Tokenizer(formula).items


def functions(formula):
    return [each.value[:-1] for each in tokens(formula) if each.type == "FUNC" and each.subtype == "OPEN"]


@cache
def dimensions(sheet):
    return f"'{sheet.title}'!A1:{sheet.dimensions.partition(':')[2]}"


@lru_cache(maxsize=16)
def rows_of(result, sheet):
    return result[dimensions(sheet)]


def value_at(result, cell):
    return rows_of(result, cell.parent)[cell.row - 1][cell.column - 1]


def another_value(value, rule):
    if rule.type == "list":
        return next(each for each in rule.formula1.strip('"').split(",") if each != str(value))
    low, high = float(rule.formula1), float(rule.formula2)
    if value is None:
        return low + (high - low) / 100
    step = 1 if rule.type == "whole" else value / 20 or min(10, (high - low) / 20)
    return value + step if value + step <= high else value - step


def converted(contents, folder):
    """The rows of each tab of the workbooks, as LibreOffice computes them."""
    paths = [folder / f"{number}.xlsx" for number in range(len(contents))]
    for path, content in zip(paths, contents, strict=True):
        path.write_bytes(content)
    resaved = resaved_by_libreoffice(paths, folder / "out")
    books = [opened(path.read_bytes(), data_only=True, read_only=True) for path in resaved]
    return [{sheet.title: list(sheet.rows) for sheet in book} for book in books]


def twin_in(tabs, cell):
    return tabs[cell.parent.title][cell.row - 1][cell.column - 1]


def test_the_sample_passes_and_holds_no_error(template):
    result = sample(template)
    assert result["verdict"] == "PASS"
    assert 0.3 < result["utilisation"] <= 1
    assert result.problems == []


def test_another_process_builds_the_same_bytes_and_no_clock_is_in_them(template):
    script = f"import sys, xlcalc.templates as t; sys.stdout.buffer.write(t.build({template!r}))"
    anew = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, env=os.environ | {"XLCALC_CACHE": ""}
    )
    assert anew.stdout == build(template)
    with zipfile.ZipFile(io.BytesIO(built(template))) as package:
        assert {entry.date_time[0] for entry in package.infolist()} == {1980}
        assert not re.search(rb"created|modified", package.read("docProps/core.xml"))


def test_every_input_moves_a_printed_result(template):
    # A cell that only repeats an input proves nothing.
    printed = [
        cell
        for cell, formula in formulas(workbook_of(template))
        if cell.parent.sheet_state == "visible" and not formula.startswith(("=IF(ISBLANK(", '=IFERROR("'))
    ]
    # Or the mark of a sample value would move.
    confirmed, idle = {"inputs_confirmed": "yes"}, []
    cases = cache(lambda *others: recalculate(built(template), confirmed | dict(others)))
    for name, rule in inputs(template).items():
        others = NEEDS.get(template, {}).get(name, {})
        before = cases(*others.items())
        after = recalculate(built(template), {**confirmed, **others, name: another_value(before[name], rule)})
        assert after["verdict"] != "CHECK INPUT", (name, after["notes"])
        if all(value_at(before, cell) == value_at(after, cell) for cell in printed):
            idle.append(name)
    assert not idle, idle


def test_any_one_empty_input_takes_the_verdict_away(template):
    for name, rule in inputs(template).items():
        emptied = {name: "text" if "leave it empty" in rule.prompt else None}
        result = recalculate(built(template), NEEDS.get(template, {}).get(name, {}) | emptied)
        assert (result["verdict"], result["utilisation"]) == ("CHECK INPUT", "n/a"), name


@pytest.mark.parametrize("fault", ["twelve", "12", " ", CellError.NA, -1e9, 1e9, True])
def test_each_input_marks_other_faults_as_it_does_an_empty_cell(template, fault):
    result = recalculate(built(template), dict.fromkeys(inputs(template), fault))
    assert result["verdict"] == "CHECK INPUT"
    for name in inputs(template):
        cell = named_cell(workbook_of(template), name)
        assert "CHECK INPUT" in rows_of(result, cell.parent)[cell.row - 1], name


def test_libreoffice_agrees_on_ordinary_formulas_and_gives_no_verdict_without_the_functions(
    template, tmp_path
):
    need_libreoffice()
    emptied = dict.fromkeys(list(inputs(template))[:1])
    results, copies = [sample(template), recalculate(built(template), emptied)], []
    workbook = opened(built(template))
    pasted = [named_cell(workbook, name) for name in emptied]
    for cell, formula in formulas(workbook):
        if SIGNATURES.keys() & functions(formula):
            area = cell.parent[cell.value.ref] if isinstance(cell.value, ArrayFormula) else [[cell]]
            pasted += [each for row in area for each in row]
    for result in results:
        for cell in pasted:
            value = value_at(result, cell)
            cell.value = '=""' if value == "" else f"={value}" if isinstance(value, CellError) else value
        copies.append(saved(workbook))
    without_functions, *computed = converted([built(template), *copies], tmp_path)

    verdict, notes = (twin_in(without_functions, named_cell(workbook, name)) for name in ("verdict", "notes"))
    assert verdict.value == "CHECK INPUT"
    assert re.match("The xlcalc functions did not run.\n.*xlcalc install", notes.value)
    for sheet in pages(workbook):
        shown = " ".join(str(cell.value) for row in without_functions[sheet.title] for cell in row)
        assert "functions did not run" in shown and not re.search("is mended|have no result", shown)
    for result, theirs in zip(results, computed, strict=True):
        for cell, formula in formulas(workbook_of(template)):
            ours, other = value_at(result, cell), twin_in(theirs, cell)
            if isinstance(ours, CellError):
                assert other.data_type == "e", formula
            else:
                assert ("" if other.value is None else other.value) == pytest.approx(ours, abs=1e-9), formula


def test_excel_recomputes_on_opening_so_that_a_stored_verdict_cannot_stand(template):
    with zipfile.ZipFile(io.BytesIO(sample(template).content)) as package:
        assert b'fullCalcOnLoad="1"' in package.read("xl/workbook.xml")


def test_no_constant_hides_in_a_printed_formula(template):
    workbook = workbook_of(template)
    for cell, formula in formulas(workbook):
        # The bar beside a utilisation counts its blocks.
        if cell.parent in pages(workbook) and "REPT" not in functions(formula):
            numbers = {float(each.value) for each in tokens(formula) if each.subtype == "NUMBER"}
            assert numbers <= PLAIN_NUMBERS, formula


def test_formulas_suit_excel_2016_in_any_language(template):
    # openpyxl lists the functions of Excel 2007. TEXT's codes, and INDIRECT's, depend on the language.
    allowed = FORMULAE - {"TEXT", "INDIRECT", "CELL", "NOW", "TODAY", "RAND", "OFFSET"} | SIGNATURES.keys()
    for _, formula in formulas(workbook_of(template)):
        assert set(functions(formula)) <= allowed, formula


def test_few_calls_of_xlcalc_functions(template):
    workbook = workbook_of(template)
    calls = sum(name in SIGNATURES for _, formula in formulas(workbook) for name in functions(formula))
    assert 0 < calls <= 30 * len(pages(workbook))


def test_only_shaded_and_validated_cells_are_unlocked(template):
    assert all(sheet.protection.sheet and not sheet.protection.password for sheet in workbook_of(template))
    for sheet in pages(workbook_of(template)):
        rules = sheet.data_validations.dataValidation
        for cell in (cell for row in sheet.iter_rows() for cell in row if not cell.protection.locked):
            if type(cell).__name__ != "MergedCell":
                assert cell.data_type != "f" and cell.fill.fill_type == "solid", cell
                assert any(cell.coordinate in rule.sqref for rule in rules), cell


def test_every_page_has_the_title_block_and_its_number(template):
    result = recalculate(built(template), {"project": "R&D =1+1"})
    for sheet in pages(workbook_of(template)):
        assert (sheet.page_setup.paperSize, sheet.page_setup.fitToWidth) == (9, 1)
        assert sheet.oddHeader.right.text == "Page &P of &N"
        first, last = sheet.print_title_rows.replace("$", "").split(":")
        repeated = [str(value_at(result, cell)) for row in sheet[int(first) : int(last)] for cell in row]
        assert "R&D =1+1" in repeated
        assert any(text.startswith(f"xlcalc {__version__}, template {template} ") for text in repeated)


def test_a_firms_script_can_fill_it_in_with_openpyxl(template):
    name, rule = next(iter(inputs(template).items()))
    value = another_value(sample(template)[name], rule)
    workbook = opened(built(template))
    named_cell(workbook, name).value = value
    theirs, ours = recalculate(saved(workbook)), recalculate(built(template), {name: value})
    assert (theirs[name], theirs["checks"]) == (value, ours["checks"])


def test_a_blank_one_has_no_verdict_and_no_sample_value(template):
    result = recalculate(
        short_schedule(blank=True) if template == "schedule" else build(template, blank=True)
    )
    assert (result["verdict"], result["sample_inputs"]) == ("CHECK INPUT", "")
    assert sample(template)["sample_inputs"]


def test_each_tab_opens_on_its_first_input_with_the_verdict_held_in_view(template):
    result = sample(template)
    for sheet in pages(workbook_of(template)):
        entries = [named_cell(workbook_of(template), name) for name in inputs(template)]
        if own := [(cell.row, cell.column, cell.coordinate) for cell in entries if cell.parent is sheet]:
            pane, (row, _, first) = sheet.sheet_view.pane, min(own)
            assert (pane.state, sheet.sheet_view.selection[0].activeCell) == ("frozen", first)
            assert 0 < row - sheet[pane.topLeftCell].row < 5
            assert value_at(result, sheet["A1"]) == "PASS"
            assert f"$A${pane.ySplit + 1:g}:" in sheet.print_area


def test_each_check_links_to_its_working(template):
    workbook = workbook_of(template)
    links = {
        (sheet.title, cell.row): cell.hyperlink.location
        for sheet in pages(workbook)
        for row in sheet.iter_rows()
        for cell in row
        if cell.hyperlink
    }
    for row in named_cell(workbook, "checks") if template != "schedule" else ():
        if row[-1].value:
            tab, address = links[row[0].parent.title, row[0].row].split("!")
            assert workbook[tab.strip("'")][address].font.b, "A link leads to a heading."
    assert links
