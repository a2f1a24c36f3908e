"""Array formulas of fixed size, and formulas that spill."""

import pytest

from tests.headless.books import (
    SHEET_PART,
    book,
    computed,
    parts_of,
    read_back,
    recomputed,
    with_text_replaced,
)
from xlcalc.headless import CellError, Refused, recalculate

CELLS = {"A1": -1, "A2": 4, "A3": -9, "B1": "a", "B3": "ccc"}
NA = CellError.NA


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("MAX(ABS(A1:A3))", 9),
        ("SUM(SQRT(ABS(A1:A3)))", 6),
        ("SUM(LEN(B1:B3))", 4),
        ("SUM(--ISNUMBER(A1:B3))", 3),
        ("SUM(--ISBLANK(A1:B3))", 1),
        ("SUM(--ISTEXT(A1:B3))", 2),
        ("SUM(ISERROR(SQRT(A1:A3))*{1;10;100})", 101),
        ('SUM(ISNUMBER({1,"1",TRUE,#N/A})*{1,10,100,1000})', 1),
        ("SUM(--ISNUMBER(ROW(A1:A3)))", 3),
        ("SUM(ROW(A1:A3)*A1:A3)", -20),
        ("SUM(IF(A1:A3<0,A1:A3))", -10),
        ("SUM(IF(A1:A3<0,{1,10},A1:A3))", 30),
        ("SUM(IFERROR(SQRT(A1:A3),100))", 202),
        ("SUM(A1:A3*TRANSPOSE(A1:A3))", 36),
        ("SUM(A1:A3*A1:A2)", NA),
        ("SUM(IFERROR(A1:A3*A1:A2,0))", 17),
        ("SUM(LARGE(A1:A3,{1,2}))", 3),
        ("SUM(MOD(A1:A3,{2,3}))", 5),
        ("SUM(CEILING(ABS(A1:A3),5))", 20),
        ("SUM(2^{1,2,3})", 14),
        ('SUM(MATCH({"ccc","a"},B1:B3,0))', 4),
        ('VLOOKUP("ccc",CHOOSE({1,2},B1:B3,A1:A3),2,FALSE)', -9),
        ('INDEX(A1:A3,MATCH("ccc-9",B1:B3&A1:A3,0))', -9),
        ("SUM((A:A<0)*A:A)", -10),
        ("MAX((A2:A65536<0)*ROW(A2:A65536))", 3),
        ("SUM(ROW(1:100000))", 5_000_050_000),
        ('MATCH(TRUE,A:A="",0)', 4),
        ("SUM(_xlfn._xlws.FILTER(A1:A3,A1:A3>9))", CellError.CALC),
        ("_xlfn.DROP({1,2},1)", CellError.CALC),
        ("SUM(--ISLOGICAL(IF({1,0},TRUE,1)))", 1),
    ],
)
def test_every_function_works_element_by_element(formula, expected):
    assert computed(f"{{={formula}}}", CELLS) == expected


def test_a_result_is_fitted_to_its_area_as_in_excel():
    cells = {"D1:E4": "=A1:A3*2", "F1:F2": "=A1:B3", "G1:H1": "=5", "I2:I3": "=ROW()", "J1:J2": "=B1:B2"}
    result = recomputed(CELLS | cells)
    assert result["D1:E4"] == [[-2, -2], [8, 8], [-18, -18], [NA, NA]]
    assert result["F1:J3"] == [[-1, 5, 5, None, "a"], [4, None, None, 2, 0], [None, None, None, 3, None]]


def test_cells_that_read_an_array_get_its_fresh_values():
    saved = recomputed(
        {"A1": 1, "B1": "=D3+SUM(C1:C3)", "C1:C3": "={1;2;3}*A1", "D1:D3": "=C1:C3*10"}
    ).content
    assert read_back(saved).active["D3"].value == 30
    result = recalculate(saved, {"Sheet!A1": 2})
    assert result["B1"] == 72
    assert read_back(result.content, formulas=True).active["C1"].value.ref == "C1:C3"


def spilling(cells):
    """C1 and E1 spill, as Excel marks it."""
    content = book({"A1": 3, "C1": "{=_xlfn.SEQUENCE(A1)}", "E1": "{=_xlfn.ANCHORARRAY(C1)*10}", **cells})
    for cell in ("C1", "E1"):
        content = with_text_replaced(content, f'<c r="{cell}"', f'<c r="{cell}" cm="1"')
    return content


def test_a_spill_grows_and_shrinks_with_its_input():
    grown = recalculate(spilling({"A2": "=SUM(E:E)", "A3": "=SUM(C1#)", "A4": "=C3"}))
    assert grown["A2:A4"] == [[60], [6], [3]]
    assert b'ref="E1:E3"' in parts_of(grown.content)[SHEET_PART]
    assert recalculate(grown.content).content == grown.content

    shrunk = recalculate(grown.content, {"Sheet!A1": 2})
    assert shrunk["A2:A4"] == [[30], [3], [0]]
    assert b'ref="E1:E2"' in parts_of(shrunk.content)[SHEET_PART]
    assert [cell.value for cell in read_back(shrunk.content).active["E"]] == [10, 20, None, None]


def test_a_spill_never_overwrites_a_cell():
    result = recalculate(spilling({"C3": "mine"}))
    assert result["C1:C3"] == [[CellError.SPILL], [None], ["mine"]]
    assert "not free" in result.problems[0].cause
    assert read_back(result.content).active["C3"].value == "mine"
    assert not recalculate(result.content).differences
    freed = recalculate(result.content, {"Sheet!C3": None})
    assert [cell.value for cell in read_back(freed.content).active["C"]] == [1, 2, 3]


def test_a_spill_that_cannot_be_computed_spoils_its_whole_area():
    saved = recalculate(spilling({"A4": "=IFERROR(C3,0)"})).content
    result = recalculate(with_text_replaced(saved, "_xlfn.SEQUENCE(A1)", "MYSTERY(A1)"), {"Sheet!A1": 4})
    assert result["A4"] is CellError.NAME


def test_a_cell_of_an_array_cannot_be_set():
    with pytest.raises(Refused, match="holds a formula"):
        recomputed({"A1:A3": "={1;2;3}"}, inputs={"Sheet!A2": 5})
