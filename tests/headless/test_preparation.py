"""A workbook is prepared once. Each case must still come out as if it were the first."""

import os
import random
from concurrent.futures import ThreadPoolExecutor

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from tests.headless.books import book, read_back
from tests.headless.random_formulas import PATTERNS, WORDS, formulas_of, workbook_of
from tests.support import ROOT
from xlcalc.functions import call
from xlcalc.headless import CellError, Refused, computed, input_names, preparation, recalculate
from xlcalc.headless.calculation import call_queue, programs
from xlcalc.headless.calculation.loaded_engine import LoadedEngine
from xlcalc.headless.engine.formualizer import Engine
from xlcalc.xlsx import Workbook

SEEDS = range(int(os.environ.get("XLCALC_SEARCH", 1)))
ANY_VALUE = [None, None, 0, 1, 2, 3, -2.5, 7, 12.25, True, False, "12", CellError.NA, *WORDS[:4]]


def as_the_first(source, inputs):
    return computed(Workbook(source), inputs)


def assert_each_as_the_first(source, cases):
    # All are computed before any is looked at, since a later case must not reach an earlier result.
    results = [recalculate(source, inputs) for inputs in cases]
    for inputs, result in zip(cases, results, strict=True):
        first = as_the_first(source, inputs)
        assert (result.differences, result.problems) == (first.differences, first.problems), inputs
        assert result.content == first.content
    return results


def counted(monkeypatch, owner, name):
    calls, original = [], getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given: (calls.append(given), original(*given))[1])
    return calls


@pytest.fixture
def nothing_prepared(monkeypatch):
    monkeypatch.setattr(preparation, "_prepared", {})


def test_further_cases_neither_translate_nor_load_again(monkeypatch, tmp_path, nothing_prepared):
    content = book({"A1": 2, "A2": "=A1*3", "A3": "=SUM(A1:A2)"})
    (tmp_path / "copy.xlsx").write_bytes(content)
    translated, loaded = (
        counted(monkeypatch, programs, "_program"),
        counted(monkeypatch, LoadedEngine, "load"),
    )
    assert recalculate(content, {"Sheet!A1": 5})["A3"] == 20
    assert recalculate(tmp_path / "copy.xlsx")["A3"] == 8
    assert (len(translated), len(loaded)) == (2, 1)


def test_sheets_that_differ_only_in_their_values_are_translated_once(monkeypatch, nothing_prepared):
    translated = counted(monkeypatch, programs, "_program")
    results = [recalculate(book({"A1": first, "A2": 1, "A3": "=SUM(A1:A2)"})) for first in (2, "x", None, 5)]
    assert ([result["A3"] for result in results], len(translated)) == ([3, 1, 1, 6], 1)


def hiding(workbook):
    workbook.active.row_dimensions[1].hidden = True


def from_1904(workbook):
    workbook.epoch = CALENDAR_MAC_1904


@pytest.mark.parametrize(
    ("cell", "edit", "expected"), [("$A$2", None, 1923), ("$A$1", hiding, 1912), ("$A$1", from_1904, 1917)]
)
def test_equal_formulas_do_not_make_workbooks_equal(cell, edit, expected):
    cells = {"A1": 1, "A2": 11, "B3": "=SUBTOTAL(109,A1:A2)+YEAR(A2)+named"}
    assert recalculate(book(cells, {"named": "Sheet!$A$1"}))["B3"] == 1913
    assert recalculate(book(cells, {"named": f"Sheet!{cell}"}, edit))["B3"] == expected


def test_a_file_that_has_changed_is_read_anew(tmp_path):
    path = tmp_path / "a.xlsx"
    for factor in (3, 4):
        path.write_bytes(book({"A1": 2, "A2": f"=A1*{factor}"}))
        assert recalculate(path)["A2"] == 2 * factor


def test_files_with_the_same_content_keep_their_own_names(tmp_path):
    content = book({"A1": '=CELL("filename")', "A2": "=A1"})
    for name in ("a.xlsx", "b.xlsx"):
        (tmp_path / name).write_bytes(content)
        assert recalculate(tmp_path / name)["A2"].endswith(f"[{name}]Sheet")
    (tmp_path / "a.xlsx").write_bytes(content := book({"A1": "=SEQUENCE(2000000)"}))
    for source, label in ((tmp_path / "a.xlsx", "a.xlsx"), (content, "The workbook")):
        with pytest.raises(Refused, match=f"{label} has too many"):
            recalculate(source)


@pytest.mark.parametrize(
    "formula, cases, expected",
    [
        ("=A1&A2", [{"A1": "x"}, {"A2": "y"}, {}], ["x2", "1y", "12"]),
        ("=ISNUMBER(A1)", [{}, {"A1": True}, {"A1": None}, {}], [True, False, False, True]),
        ("=COUNT(A1:A3)&A2", [{}, {"A1": "x", "A3": None}, {}], ["32", "12", "32"]),
        ("=SUM(A:A)", [{}, {"A900": 4}, {}], [6, 10, 6]),
        ("=COUNTBLANK(A1:A9)", [{}, {"A3": None}, {"A7": 1}, {}], [6, 7, 5, 6]),
        ("=OFFSET(A1,A1,0)", [{}, {"A2": 9}, {"A1": 2}, {"A1": 2, "A3": 8}, {}], [2, 9, 3, 8, 2]),
        ('=INDIRECT(IF(A1=1,"A3","C1"))', [{}, {"A1": 0}, {}], [3, CellError.REF, 3]),
        ("=IFERROR(A1*2,0)", [{}, {"A1": "1,5"}, {"A1": 4}], [2, CellError.VALUE, 8]),
        ("=VLOOKUP(2,A1:A3,1,FALSE)", [{}, {"A2": 5}, {}], [2, CellError.NA, 2]),
        ("=ISERROR(ANCHOR_NU(30*A1))", [{"A1": -1}, {}, {"A1": -1}], [True, False, True]),
    ],
)
def test_no_case_sees_anothers_values(formula, cases, expected):
    content = book({"A1": 1, "A2": 2, "A3": 3, "C1": formula})
    cases = [{f"Sheet!{cell}": value for cell, value in case.items()} for case in cases]
    assert [result["C1"] for result in assert_each_as_the_first(content, cases)] == expected


def test_scattered_inputs_are_set_together_and_spare_what_lies_between(monkeypatch, nothing_prepared):
    table = {"A1": 1, "B1": 2, "C1": 4, "A2": 8, "C2": 16, "B3": "=A1+C2", "A4": 32, "C4": 64}
    content = book(table | {"E1": "=SUM(A1:C4)", "E2": "=COUNTBLANK(A1:C4)"})
    recalculate(content)
    blocks = counted(monkeypatch, Engine, "set_block")
    case = {"Sheet!A1": 100, "Sheet!C2": 200, "Sheet!A4": None, "Sheet!C4": 400}
    changed, restored = (recalculate(content, inputs) for inputs in (case, {}))
    assert [area.address for _, area, _ in blocks] == ["A1:C2", "A4:C4"] * 2
    assert (changed["E1:E2"], restored["E1:E2"]) == ([[1014], [5]], [[144], [4]])


@pytest.mark.parametrize("calls", [1, 30])
def test_a_failed_call_is_explained_in_every_case(calls):
    chain = {f"B{row}": f"=ANCHOR_NU(A2*{row}+30+N(C{row - 1}))" for row in range(2, calls + 2)}
    content = book({"A1": -1, "A2": 1, "B1": "=ANCHOR_NU(A1)", "C5": "=B2", **chain})
    for result in assert_each_as_the_first(content, [{}, {"Sheet!A2": 2}, {}]):
        assert "not -1" in result.problems[0].cause


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", PATTERNS)
def test_random_formulas_come_out_the_same_in_a_used_engine(kind, seed):
    content, r = workbook_of(formulas_of(kind, seed, 2), seed), random.Random(seed)
    sheet = read_back(content, formulas=True)["S"]
    cells = [f"S!{cell.coordinate}" for row in sheet["A1:K10"] for cell in row if cell.data_type != "f"]
    cases = [{cell: r.choice(ANY_VALUE) for cell in r.sample(cells, count)} for count in (0, 3, 30, 1)]
    assert_each_as_the_first(content, cases)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_template_comes_out_the_same_in_a_used_engine(seed):
    path, r = ROOT / "workbooks" / "lintel.xlsx", random.Random(seed)
    sample = recalculate(path)
    numbers = [name for name in input_names(path) if isinstance(sample[name], float)]
    factors = (0.5, 1.25, 2, -1)
    cases = [{name: sample[name] * r.choice(factors) for name in r.sample(numbers, 2)} for _ in range(3)]
    assert_each_as_the_first(path, cases)


def test_many_rows_are_computed_together_in_every_case(monkeypatch, nothing_prepared):
    content = book({"B1": 30, **{f"A{row}": f"=ANCHOR_NU($B$1+{row})" for row in range(1, 31)}})
    passes = counted(monkeypatch, call_queue, "call_many")
    results = [recalculate(content, {"Sheet!B1": base})["A30"] for base in (30, 0.5, 30)]
    assert results == [call("ANCHOR_NU", strength) for strength in (60, 30.5, 60)]
    assert [len(calls) for _, calls in passes] == [30, 30]


def test_threads_do_not_share_an_engine():
    content = book({"A1": 0, **{f"A{row}": f"=IF(A{row - 1}>=0,A{row - 1}+1)" for row in range(2, 41)}})
    with ThreadPoolExecutor(4) as pool:
        found = pool.map(lambda start: recalculate(content, {"Sheet!A1": start})["A40"], range(24))
    assert list(found) == list(range(39, 63))


def test_only_so_much_is_kept(monkeypatch, nothing_prepared):
    monkeypatch.setattr(preparation, "MOST_BOOKS", 2)
    books = [book({"A1": number}) for number in range(3)]
    for at in (0, 1, 0, 2):
        recalculate(books[at])
    assert list(preparation._prepared) == [books[0], books[2]]
    monkeypatch.setattr(preparation, "MOST_BYTES", 100)
    assert recalculate(books[1])["A1"] == 1
    assert not preparation._prepared
