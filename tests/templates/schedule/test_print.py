"""The schedule on paper and on the screen, and what keeps it whole in Excel."""

import io
import re
from functools import cache
from pathlib import Path

import pytest
from pypdf import PdfReader

from tests.support import need_libreoffice
from tests.templates.schedule.members import KIND, column, entries, sample_rows, scheduled, short_schedule
from tests.templates.sheets import formulas, viewed
from xlcalc.headless import recalculate
from xlcalc.jobs.print_copy import inert
from xlcalc.jobs.printer import print_pdf
from xlcalc.templates import build
from xlcalc.xlsx.workbook import Workbook

every_kind = pytest.mark.parametrize("member", KIND)
LINTELS = [sample_rows("lintel")[n % 6] | {"mark": f"W{n:02}"} for n in range(62)]


def workbook():
    return viewed(short_schedule())


@cache
def printed():
    """The text of each page, and each run of text with its size."""
    need_libreoffice()
    members = {member: sample_rows(member)[-1:] for member in ("hinge", "corner")} | {"lintel": LINTELS}
    rows = dict.fromkeys(KIND, 1) | {"lintel": len(LINTELS)}
    result = recalculate(build("schedule", rows=rows), entries(members))
    assert (column(result, "lintel", "verdicts"), result.problems) == (["PASS"] * len(LINTELS), [])
    pages, sized = PdfReader(io.BytesIO(print_pdf([(Path("schedule.xlsx"), result.content)])[0])).pages, set()
    return [
        page.extract_text(visitor_text=lambda *run: sized.add((run[0], run[-1]))) for page in pages
    ], sized


@pytest.mark.parametrize(
    ("title", "heading"), [("Schedule of lintels", "Masonry"), ("Checks of the lintels", "Results")]
)
def test_a_full_table_prints_every_member_under_its_headings(title, heading):
    table = [text for text in printed()[0] if title in text]
    marks = [re.findall(r"(?<!is )W\d\d", page) for page in table]
    assert all(marks) and all(page.count(heading) == 1 for page in table)
    assert [mark for page in marks for mark in page] == [row["mark"] for row in LINTELS]


def test_a_kind_with_no_members_is_not_printed():
    texts = printed()[0]
    assert [sum(f"Schedule of {kind}" in text for text in texts) for kind in ("anchorages", "hinges")] == [
        0,
        1,
    ]


def test_no_print_but_a_subscript_is_under_8_points():
    # A subscript is set at 58 % of its line.
    assert [(text, size) for text, size in printed()[1] if text.strip() and 0.6 * 9.5 < size < 7.95] == []


def test_the_printed_copy_ends_with_the_last_member_and_has_room_for_its_note():
    rows = [sample_rows("lintel")[0], {}, {"mark": "L9", "span": "?", "bearing": "?", "dia": "?"}]
    result = scheduled({"lintel": rows})
    copy = Workbook(inert(result.content))
    areas = [name.formula for name in copy.names.values() if name.name == "_xlnm.Print_Area"]
    assert {"Lintels!$4:$15", "'Lintel checks'!$4:$15"} <= set(areas)
    page = copy.package.tree(copy.sheets[copy.sheet_index("Lintels")].part)
    heights = {row: float(page.find(f"*/{{*}}row[@r='{row}']").get("ht")) for row in (13, 15)}
    note = column(result, "lintel", "notes")[2]
    # At most 46 letters fit on a line of 9.3 points.
    assert len(note) > 150 and heights[15] > 9.3 * len(note) / 46
    assert heights[13] < 20


@every_kind
def test_a_table_opens_on_its_first_entry_with_headings_and_verdicts_in_a_laptops_window(member):
    for tab in (KIND[member].tab, f"{member.capitalize()} checks"):
        sheet = workbook()[tab]
        view, frozen = sheet.sheet_view, sheet[1 : int(sheet.sheet_view.pane.ySplit)]
        assert (view.pane.state, view.pane.topLeftCell, view.selection[0].activeCell) == (
            "frozen",
            "A13",
            "A13",
        )
        assert sheet["A1"].value == f"={KIND[member].name('verdict')}"
        assert {"Mark", "Verdict"} <= {str(cell.value) for cell in frozen[-1]}
        # A column's unit is 7 pixels.
        widths = [each.width for each in sheet.column_dimensions.values() if not each.hidden]
        assert 7 * sum(widths) * view.zoomScale / 100 < 1280


@every_kind
def test_no_formula_points_at_an_entry_which_cut_and_paste_could_carry_off(member):
    kind = KIND[member]
    names = {kind.name(name) for name in kind.columns}
    for cell, formula in formulas(workbook()):
        assert f"{kind.tab}!" not in formula and not names & set(re.findall(r"\w+", formula)), formula
        if cell.parent.title == kind.tab:
            assert not re.search(r"(?<![!\w$:])\$?[A-Z]{1,2}\$?\d", formula), formula
    [(_, cells)] = workbook().defined_names[kind.name("entries")].destinations
    area = workbook()[kind.tab][cells.replace("$", "")]
    assert all(cell.protection.locked for cell in (*area[0], *area[-1]))
    # A result inside it would be a circular reference in Excel.
    assert not any(cell.protection.locked for row in area[1:-1] for cell in row)
    assert not workbook()[kind.tab].protection.sort
