import dataclasses
import re

import openpyxl
import pytest

from tests.excel.packages import assert_consistent, parts, vba_problems
from tests.support import resaved_by_libreoffice
from xlcalc.functions import FUNCTIONS, SIGNATURES
from xlcalc.functions.declaration import Answer
from xlcalc.headless import recalculate
from xlcalc.xlsx.package import Package


def results(sheet):
    return {row[0]: row[5] for row in sheet.iter_rows(min_row=12, values_only=True)}


def as_in_excel(selfcheck):
    """With an answer for the one function that only Excel has."""
    package, part = Package(selfcheck), "xl/worksheets/sheet1.xml"
    return recalculate(package.with_parts({part: re.sub(rb'INFO\("\w+"\)', b'"16.0"', package.read(part))}))


@pytest.fixture(scope="module")
def passed(selfcheck, tmp_path_factory):
    """A copy saved where the functions ran."""
    path = tmp_path_factory.mktemp("passed") / "passed.xlsm"
    result = as_in_excel(selfcheck)
    assert result.problems == []
    result.save(path)
    return path


def test_the_package_is_consistent_and_its_vba_has_no_fault(selfcheck):
    assert_consistent(selfcheck)
    assert vba_problems(selfcheck) == []


def test_it_holds_no_stored_result(selfcheck):
    sheet = parts(selfcheck)["xl/worksheets/sheet1.xml"]
    assert sheet.count(b"</f>") > 2 * len(FUNCTIONS)
    assert not re.search(rb"</f><v>[^<]", sheet)


def test_every_function_passes_when_the_functions_run(passed):
    sheet = openpyxl.load_workbook(passed, data_only=True).active
    assert sheet["B3"].value == "PASS"
    assert results(sheet).keys() > FUNCTIONS.keys()
    assert set(results(sheet).values()) == {"PASS"}


@pytest.mark.parametrize("wrong", [1e6, float("nan")])
def test_one_wrong_function_fails_its_row_and_the_verdict(selfcheck, wrong, monkeypatch):
    name = "EC2_CLEAR_SPACING"
    broken = dataclasses.replace(FUNCTIONS[name], compute=lambda case: Answer(wrong))
    monkeypatch.setattr("xlcalc.functions.calls.SIGNATURES", {**SIGNATURES, name: broken})
    # A prepared workbook remembers the answers of its calls.
    monkeypatch.setattr("xlcalc.headless.preparation._prepared", {})
    result = as_in_excel(selfcheck)
    assert result["verdict"] == "FAIL"
    rows = result[f"'Self-check'!A12:F{17 + len(FUNCTIONS)}"]
    assert [row[0] for row in rows if row[5] != "PASS"] == [name]


def test_recalculation_without_excel_cannot_pass_an_installation(selfcheck):
    result = recalculate(selfcheck)
    assert result["verdict"] != "PASS"
    assert any("without Excel" in problem.cause for problem in result.problems)


def test_an_answer_kept_from_an_earlier_run_does_not_pass(passed, tmp_path):
    book, stored = openpyxl.load_workbook(passed), openpyxl.load_workbook(passed, data_only=True).active
    for cell in (cell for row in book.active for cell in row):
        if cell.data_type == "f" and any(f"{name}(" in cell.value for name in SIGNATURES):
            cell.value = stored[cell.coordinate].value
    then = int(stored["B6"].value[1:]) / 86400
    for now, verdict in ((then, "PASS"), (then + 1, "NOT RUN")):
        book.active["B5"] = f"={now}"
        book.save(tmp_path / "kept.xlsx")
        assert recalculate(tmp_path / "kept.xlsx")["verdict"] == verdict


def test_libreoffice_opens_the_files_and_a_stored_pass_does_not_survive_there(
    selfcheck, passed, addin, tmp_path
):
    # Unless told, it does not recognise an .xlam, not even one that Excel wrote.
    told = "--infilter=Calc MS Excel 2007 VBA XML"
    *checks, opened_addin = resaved_by_libreoffice([selfcheck, passed, addin], tmp_path, told)
    for path in checks:
        sheet = openpyxl.load_workbook(path, data_only=True).active
        assert sheet["B3"].value == "NOT RUN"
        assert set(results(sheet).values()) == {"NOT RUN"}
    assert openpyxl.load_workbook(opened_addin).active["A1"].value == "XLCALC_NOTE"
