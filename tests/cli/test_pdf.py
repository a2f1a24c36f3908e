import io
import re
import shutil
import subprocess
import zipfile
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from pypdf import PdfReader

from tests.jobs.filled_sheets import edited, released, typed_over
from tests.support import need_libreoffice
from tests.templates.sheets import built, built_short, opened, saved
from xlcalc.cli import main
from xlcalc.excel.attachment import attach
from xlcalc.headless import recalculate
from xlcalc.jobs import printer
from xlcalc.jobs.print_copy import inert, planned_pages
from xlcalc.templates import IS_PRINTED, NAMES
from xlcalc.xlsx import Package, Workbook, drawn_on, subscripts_of


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def texts(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def quick_texts(path):
    """pypdf takes longer over many pages of drawings than LibreOffice takes to print them."""
    if not shutil.which("pdftotext"):
        return texts(path)
    text = subprocess.run(["pdftotext", "-raw", path, "-"], capture_output=True, check=True).stdout.decode()
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


def test_every_template_prints_on_the_pages_that_it_planned(tmp_path, monkeypatch):
    need_libreoffice()
    for name in NAMES:
        (tmp_path / f"{name}.xlsx").write_bytes(typed_over(built_short(name), project="R&D =1+1"))
    planned = []
    monkeypatch.setattr(
        printer, "planned_pages", lambda copy: planned.append(planned_pages(copy)) or planned[-1]
    )
    assert main(["pdf", *(f"{name}.xlsx" for name in NAMES), "-o", "all.pdf"]) == 0
    _, *pages = quick_texts("all.pdf")
    assert len(pages) == sum(planned)
    assert [mark.title for mark in PdfReader("all.pdf").outline] == ["Contents", *NAMES]
    for page in pages:
        assert "R&D =1+1" in page and "Verdict: PASS" in page and "Page " in page
        assert "#" not in page and "Err:" not in page and "No drawing" not in page


def test_own_books_print_fresh_values_and_named_errors_each_under_its_own_name(tmp_path, capsys):
    need_libreoffice()
    workbook = openpyxl.Workbook()
    workbook.active.append(["=ROUND(CORNER_SPLIT_RADIUS(16,300,13.9,32,25,8),0)", "=2*444"])
    fresh = Package(recalculate(saved(workbook)).content)
    part = "xl/worksheets/sheet1.xml"
    stale = fresh.read(part).replace(b">172<", b">999<").replace(b"2*444", b"NO_SUCH(A1)")
    assert b">999<" in stale and b">888<" in stale
    content = fresh.with_parts({part: stale})
    (tmp_path / "own.xlsx").write_bytes(content)
    for folder in ("east", "west"):
        workbook = openpyxl.Workbook()
        workbook.active["A1"] = folder
        workbook.active.oddFooter.left.text = "&F"
        (tmp_path / "job" / folder).mkdir(parents=True)
        (tmp_path / "job" / folder / "Bjælke 1.2.xlsm").write_bytes(attach(saved(workbook)))

    assert main(["pdf", "own.xlsx", "job", "-o", "own.pdf"]) == 1
    page, east, west = texts("own.pdf")
    assert "east" in east and "west" in west and "Bjælke 1.2.xlsm" in west
    assert "172" in page and "#NAME?" in page and "999" not in page and "888" not in page
    assert "Sheet!B1" in capsys.readouterr().out
    assert (tmp_path / "own.xlsx").read_bytes() == content


def test_libreoffice_gets_no_macro_formula_or_linked_file():
    package = Package(attach(recalculate(built("lintel")).content))
    part = "xl/drawings/_rels/drawing1.xml.rels"
    link = b'<Relationship Id="x" Type="a/image" Target="logo.png" TargetMode="External"/></Relationships>'
    linked = package.with_parts({part: package.read(part).replace(b"</Relationships>", link)})
    assert "xl/vbaProject.bin" in package and b"logo.png" in Package(linked).read(part)
    with zipfile.ZipFile(io.BytesIO(inert(linked))) as copy:
        assert "xl/vbaProject.bin" not in copy.namelist()
        assert b"logo.png" not in copy.read(part)
        assert b"<f" not in copy.read("xl/worksheets/sheet1.xml").split(b"</sheetData>")[0]


def test_without_libreoffice_it_says_how_to_get_it(tmp_path, monkeypatch, capsys):
    (tmp_path / "l.xlsx").write_bytes(built("lintel"))
    monkeypatch.setattr("shutil.which", lambda _: None)
    assert main(["pdf", "l.xlsx", "-o", "l.pdf"]) == 2
    assert "libreoffice.org" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [(["l.xlsx", "-o", "l.xlsx"], "must end in .pdf"), (["l.xlsx", "gone.xlsx", "-o", "l.pdf"], "gone.xlsx")],
)
def test_nothing_is_written_unless_every_book_can_be_printed(arguments, reason, tmp_path, capsys):
    need_libreoffice()
    (tmp_path / "l.xlsx").write_bytes(built("lintel"))
    assert main(["pdf", *arguments]) == 2
    assert reason in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["l.xlsx"]


def test_a_job_prints_as_one_package(tmp_path, capsys):
    need_libreoffice()
    (tmp_path / "cases.csv").write_text("name,span\nL10,1000\nL2,1000\nL1,1000\nL3,wide\nL4,1000\n")
    main(["batch", "lintel", "cases.csv", "-o", "job", "--set", "project=Hall 3", "--set", "checked_by=JH"])
    # As if in Excel, which knows nothing of the summary.
    recalculate("job/L2.xlsx", {"span": 4000, "checked_by": None}).save("job/L2.xlsx", overwrite=True)
    (tmp_path / "job/L10.xlsx").write_bytes(
        typed_over((tmp_path / "job/L10.xlsx").read_bytes(), verdict="PASS", project="Hall\n\n\n3")
    )
    (tmp_path / "job/L4.xlsx").unlink()
    assert main(["pdf", "job", "-o", "job.pdf"]) == 1
    assert "formula overtyped" in capsys.readouterr().out

    document, pages = PdfReader("job.pdf"), texts("job.pdf")
    starts = {mark.title: document.get_destination_page_number(mark) + 1 for mark in document.outline}
    assert list(starts) == ["Contents", "L1", "L2", "L10"]
    for name, verdict in {"L1": "PASS", "L2": "FAIL", "L10": "OVERTYPED"}.items():
        assert re.search(rf"{name} Lintel (JH )?[\d.]+ {verdict} {starts[name]} ", pages[0])
        assert f"Element {name} " in pages[starts[name] - 1]
    assert "Project Hall 3" in pages[0] and "Checked by Date" in pages[0]
    assert "L3 NOT COMPUTED" in pages[0] and "L4 MISSING" in pages[0]
    for number, page in enumerate(pages, 1):
        assert f"Package page {number} of {len(pages)}" in page
        assert ("Differs from template" in page) is (number == 1 or number >= starts["L10"])


def test_the_contents_are_printed_again_if_a_sheet_takes_more_pages_than_planned(monkeypatch):
    def printed(books, _):
        return [SimpleNamespace(pages=[0] * (1 if path.stem == "Contents" else 3)) for path, _ in books]

    monkeypatch.setattr(printer, "_printed", printed)
    empty, asked = saved(openpyxl.Workbook()), []
    printer._with_front([(Path("L1.xlsx"), empty)], lambda *pages: asked.append(pages) or (empty, 1), None)
    assert asked == [([1], None), ([3], 1)]


def test_a_tab_that_is_switched_off_is_hidden_from_the_print():
    workbook = openpyxl.Workbook()
    for tab, switch in {"Off": "=1>2", "On": "=1<2"}.items():
        sheet = workbook.create_sheet(tab, 0)
        sheet["A1"], sheet.print_area = switch, "A1:B2"
        sheet.defined_names[IS_PRINTED] = DefinedName(IS_PRINTED, attr_text=f"{tab}!$A$1")
    copy = opened(inert(recalculate(saved(workbook)).content))
    assert [(sheet.sheet_state, bool(sheet.print_area)) for sheet in copy][:2] == [
        ("visible", True),
        ("hidden", False),
    ]


@pytest.mark.parametrize("content", [released, lambda: recalculate(built("lintel")).content])
def test_what_openpyxl_drops_is_put_back_for_the_print(content):
    sheet = content()
    before, after = (Workbook(inert(each)) for each in (sheet, edited(sheet, id)))
    assert subscripts_of(after, after.sheets[0]) == subscripts_of(before, before.sheets[0]) != {}

    def unnumbered_axes(book):
        return [
            book.package.read(each.part).count(b'<tickLblPos val="none"')
            for each in drawn_on(book.package, book.sheets[0].part)
        ]

    assert unnumbered_axes(after) == unnumbered_axes(before) and 2 in unnumbered_axes(before)
