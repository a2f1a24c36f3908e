"""Where Excel is stricter than LibreOffice, or does something else. No Excel runs in these tests."""

import io
import zipfile
from functools import cache
from graphlib import TopologicalSorter

import pytest
from lxml import etree
from openpyxl.styles.numbers import is_date_format
from openpyxl.utils import range_to_tuple
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.formula import ArrayFormula

from tests.jobs.filled_sheets import replaced, typed_over
from tests.templates.sheets import formulas, opened
from tests.templates.test_every_template import built, inputs, pages, sample, tokens, workbook_of
from xlcalc.headless import recalculate
from xlcalc.manual.first_steps import first_steps
from xlcalc.manual.validation_book import validation_book
from xlcalc.templates import NAMES

MANUAL = {"first_steps": first_steps, "validation": validation_book}
every_book = pytest.mark.parametrize("book", [*NAMES, *MANUAL])
every_template = pytest.mark.parametrize("template", NAMES)


@cache
def content_of(book):
    return MANUAL[book]() if book in MANUAL else sample(book).content


@cache
def book_of(book):
    return opened(content_of(book)) if book in MANUAL else workbook_of(book)


def parts(book, folder):
    with zipfile.ZipFile(io.BytesIO(content_of(book))) as package:
        names = [name for name in package.namelist() if name.startswith(folder) and name.endswith(".xml")]
        return [etree.fromstring(package.read(name)) for name in names]


@every_book
def test_white_space_at_the_end_of_a_text_is_marked_to_be_kept(book):
    texts = [each for sheet in parts(book, "xl/worksheets") for each in sheet.iter("{*}t", "{*}v")]
    spaced = [each for each in texts if each.text and each.text != each.text.strip()]
    assert texts and all("preserve" in each.attrib.values() for each in spaced)


@every_book
def test_nothing_passes_a_limit_at_which_excel_repairs_the_file(book):
    for _, formula in formulas(book_of(book)):
        assert len(formula) <= 8192
        arguments = []
        for token in tokens(formula):
            assert token.subtype != "TEXT" or len(token.value) <= 257, formula
            if token.type == "FUNC" and token.subtype == "OPEN":
                arguments.append(1)
            elif token.type == "FUNC":
                assert len(arguments) <= 64 and arguments.pop() <= 255, formula
            elif token.subtype == "ARG":
                arguments[-1] += 1
    for sheet in book_of(book):
        for rule in sheet.data_validations.dataValidation:
            assert max(len(rule.prompt or ""), len(rule.formula1)) <= 255 and len(rule.error) <= 225
        merged = list(sheet.merged_cells.ranges)
        taken = merged + [CellRange(area) for area in sheet.array_formulae.values()]
        cells = [cell for area in taken for cell in area.cells]
        assert len(cells) == len(set(cells)), "Merged cells or array formulas overlap."


@every_template
def test_no_formula_leads_back_to_itself_even_through_a_branch_that_is_not_taken(template):
    workbook, graph = workbook_of(template), {}
    for cell, formula in formulas(workbook):
        tab = cell.parent.title
        own = cell.value.ref if isinstance(cell.value, ArrayFormula) else cell.coordinate
        areas = set()
        for text in (each.value for each in tokens(formula) if each.subtype == "RANGE"):
            text = workbook.defined_names[text].attr_text if text in workbook.defined_names else text
            areas.add(text if "!" in text else f"{tab}!{text}")
        graph |= {(tab, *each): areas for each in CellRange(own).cells}
        for area in areas.difference(graph):
            sheet, corners = range_to_tuple(area)
            graph[area] = {(sheet, *each) for each in CellRange(None, *corners).cells}
    TopologicalSorter(graph).prepare()


@pytest.mark.parametrize("template", [name for name in NAMES if name != "schedule"])
def test_a_series_holds_only_numbers_and_empty_cells_whatever_the_input(template):
    """With one text among its x, Excel plots a series against 1, 2, 3."""
    series = [each for chart in parts(template, "xl/charts") for each in chart.iter("{*}xVal", "{*}yVal")]
    ranges = [each.findtext("{*}numRef/{*}f") for each in series]
    cases = [{}, dict.fromkeys(inputs(template))]
    for name, rule in inputs(template).items():
        listed = rule.formula1.strip('"').split(",")
        extremes = listed if rule.type == "list" else [float(rule.formula1), float(rule.formula2)]
        cases += [{name: value} for value in extremes if value != sample(template)[name]]
    assert ranges
    for case in cases[:2] + cases[2 :: 1 + len(cases) // 8]:
        result = recalculate(built(template), case)
        for cells in ranges:
            found = result[cells]
            values = [value for [value] in found] if isinstance(found, list) else [found]
            assert all(value is None or type(value) is float for value in values), (case, cells)


@every_template
def test_a_chart_leaves_nothing_to_the_defaults_of_excel(template):
    for chart in parts(template, "xl/charts"):
        assert chart.find(".//{*}autoTitleDeleted").get("val") == "1"
        for parent, setting in (
            ("chartSpace", "roundedCorners"),
            ("scatterChart", "varyColors"),
            ("ser", "smooth"),
            ("valAx", "delete"),
            ("title", "overlay"),
            ("legend", "overlay"),
        ):
            assert all(each.find("{*}" + setting).get("val") == "0" for each in chart.iter("{*}" + parent))
        for each in chart.iter("{*}plotArea", "{*}title", "{*}legend"):
            assert all(0 <= float(each.find(f"{{*}}layout/*/{{*}}{side}").get("val")) < 1 for side in "xy")
        assert len(chart.findall(".//{*}ser")) <= 255


@every_template
def test_no_drawing_can_be_stretched_and_no_entry_takes_the_look_of_a_time(template):
    for sheet in pages(workbook_of(template)):
        assert sheet.protection.objects
        for cell in (cell for row in sheet.iter_rows() for cell in row if not cell.protection.locked):
            if type(cell).__name__ != "MergedCell":
                assert cell.number_format != "General" and not is_date_format(cell.number_format)


@every_template
def test_an_entry_that_is_cut_and_pasted_onto_another_takes_the_verdict_away(template):
    names, moved = workbook_of(template).defined_names, next(iter(inputs(template)))
    # As Excel does it. No check reads the revision, so the numbers would all look sound.
    content = typed_over(built(template), revision=sample(template)[moved], **{moved: None})
    target = names["revision"].attr_text
    for name, cells in {moved: target, "revision": target.split("!")[0] + "!#REF!"}.items():
        content = replaced(content, f'(?<=<definedName name="{name}">)[^<]+'.encode(), cells.encode())
    result = recalculate(content)
    assert result["verdict"] == "CHECK INPUT"
    assert "was cut or dragged" in result["notes"]
