import pytest
from openpyxl.workbook.defined_name import DefinedName

from tests.jobs.filled_sheets import STORED, edited, insert, released, replaced, typed_over
from tests.support import need_libreoffice, resaved_by_libreoffice
from xlcalc import templates
from xlcalc.jobs.originals import compare, missing_checks, original_of, record_of
from xlcalc.jobs.originals.alignment import aligned
from xlcalc.jobs.originals.editions import released_path
from xlcalc.jobs.originals.record import unpacked
from xlcalc.jobs.originals.sizes import resized
from xlcalc.jobs.originals.spelling import spelled
from xlcalc.templates.kit import Firm, read_firm
from xlcalc.xlsx import Workbook


def compared(content):
    book = Workbook(content)
    return compare(book, original_of(book))


def listed(changes):
    return [(change.place, change.what) for change in changes]


@pytest.mark.parametrize("path", sorted(STORED.glob("*.xlsx")), ids=lambda path: path.stem)
def test_each_released_sheet_is_the_same_as_its_record(path):
    template, _, version = path.stem.rpartition("-")
    assert compared(path.read_bytes()) == (f"template {template} {version}", (), (), True)


@pytest.mark.parametrize("name", templates.NAMES)
def test_todays_template_is_recorded(name):
    path, cure = released_path(name, templates.version(name)), "python -m xlcalc.jobs.originals"
    assert path.is_file(), f"Run {cure}"
    comparison = compare(Workbook(templates.build(name)), unpacked(path.read_bytes()))
    assert comparison[1:3] == ((), ()), f"Raise its VERSION if that one is released, and run {cure}"


@pytest.mark.parametrize("name", templates.NAMES)
def test_neither_a_firm_nor_a_blank_sheet_differs_from_the_template(name):
    firm = read_firm(STORED / "firm-1.toml")
    firm = Firm(
        firm.name, None, firm.paper, "7A1F2B", standards={**firm.standards, "annex": "DK", "gamma_ct": 1.7}
    )
    rows = dict.fromkeys(templates.schedule_inputs(), 2) if name == "schedule" else None
    own, plain = (
        Workbook(each) for each in (templates.build(name, firm, True, rows), templates.build(name, rows=rows))
    )
    assert compare(own, record_of(plain))[1:3] == ((), ())


@pytest.mark.parametrize(
    ("cells", "difference"),
    [
        ({"verdict": "PASS"}, ("Lintel!A6", "formula overtyped")),
        ({"moment": "=design_load*effective_span^2/16/10^6"}, ("Lintel!F46", "formula overtyped")),
        ({"tie_verdict": None}, ("Lintel!H8", "formula deleted")),
        ({"G19": "kN/m²"}, ("Lintel!G19", "text overtyped")),
        ({"D5": None}, ("Lintel!D5", "text deleted")),
    ],
)
def test_each_overtyped_cell_is_named(cells, difference):
    assert listed(compared(typed_over(released(), **cells)).differences) == [difference]


def test_a_limit_on_the_hidden_tab_and_a_redefined_name_are_differences():
    content = replaced(released(), rb"<v>10000</v>", b"<v>20000</v>")
    assert {change[2:] for change in compared(content).differences} == {("number overtyped", 20000, 10000)}
    content = replaced(released(), rb"(name=\"span\">'Lintel'!\$F\$)14", rb"\g<1>15")
    assert listed(compared(content).differences) == [("span", "name redefined")]
    hiding = b'<definedName name="span" localSheetId="0">100</definedName></definedNames>'
    assert listed(compared(replaced(released(), b"</definedNames>", hiding)).differences) == [
        ("Lintel!span", "name redefined")
    ]


def test_entries_are_nothing_and_a_firms_additions_are_listed():
    def add(workbook):
        workbook.create_sheet("Loads")["A1"] = 4
        workbook.defined_names["roof"] = DefinedName("roof", attr_text="Loads!$A$1")
        workbook["Lintel"]["J14"] = "see drawing 12"
        workbook["Lintel"]["F19"] = "=roof+1"
        workbook["Lintel"].row_dimensions[9].hidden = True

    comparison = compared(edited(released(span=1500, project="Hall 3"), add))
    assert comparison.differences == ()
    assert listed(comparison.additions) == [
        ("Lintel!J14", "cell added"),
        ("Lintel!F19", "formula in an input"),
        ("Lintel!9:9", "row hidden"),
        ("Loads", "tab added"),
        ("roof", "name added"),
    ]


def test_inserted_rows_and_columns_and_a_renamed_tab_hide_no_overtyping_and_are_none():
    def change(workbook):
        for place in ({"row": 46}, {"row": 9}, {"column": 3}):
            insert(workbook, "Lintel", **place)
        insert(workbook, "Data", row=2)
        workbook["Lintel"]["B47"] = "Our own row"
        # The moment, which was in F46.
        workbook["Lintel"]["G48"] = 1.0

    content = replaced(edited(released(), change), rb"(?<=[\"'])Lintel(?=[\"'])", b"Door 1")
    comparison = compared(content)
    assert listed(comparison.differences) == [("Door 1!G48", "formula overtyped")]
    assert listed(comparison.additions) == [("Door 1!B47", "cell added")]


@pytest.mark.parametrize(
    ("template", "sheet", "places"),
    [
        ("xxxxxx", "xYxxYx", [1, 2, 3, 4, 5, 6]),
        ("abcd", "abXYcd", [1, 2, 5, 6]),
        ("abcd", "acd", [1, None, 2, 3]),
        ("abcd", "XabcY", [2, 3, 4, 5]),
    ],
)
def test_lines_are_followed_with_the_fewest_moves(template, sheet, places):
    shift = aligned([{each} for each in template], [{each} for each in sheet])
    assert [shift(line) for line in range(1, len(template) + 1)] == places


@pytest.mark.parametrize(
    ("one", "other", "is_same"),
    [
        ('ANCHOR_TAU(a,"",b,"")', "[1]!anchor_tau( a, ,b )", True),
        ("ANCHOR_TAU(a)", "'C:\\Add-ins\\xlcalc.xlam'!ANCHOR_TAU(a,,)", True),
        ("IF(TRUE,1e-3,'Data'!A1)", "+IF(TRUE(),0.001,Data!A1:A1)", True),
        ('IF(a,"",b)', "IF(a,,b)", False),
        ('ANCHOR_TAU(a,"",b)', "ANCHOR_TAU(a,b)", False),
        ('ANCHOR_TAU(a&"",b)', "ANCHOR_TAU(a,b)", False),
        ('"PASS"', '"pass"', False),
        ("span", "[2]!span", False),
    ],
)
def test_a_respelling_is_no_change(one, other, is_same):
    assert (spelled(one, "{}!{}".format) == spelled(other, "{}!{}".format)) is is_same


def test_a_saving_by_libreoffice_changes_nothing(tmp_path):
    need_libreoffice()
    paths = [tmp_path / "a.xlsx", tmp_path / "b.xlsx"]
    paths[0].write_bytes(released("beam"))
    paths[1].write_bytes(templates.build("frame_corner"))
    for path in resaved_by_libreoffice(paths, tmp_path / "out"):
        assert compared(path.read_bytes())[1:3] == ((), ())


def test_a_schedule_of_any_size_is_known_from_the_record_of_one():
    def record(*sizes):
        rows = dict(zip(templates.schedule_inputs(), sizes, strict=True))
        return record_of(Workbook(templates.build("schedule", rows=rows))), rows

    (kept, _), (wanted, rows) = record(2, 2, 2, 2), record(1, 1, 3, 1)
    assert resized(kept, rows) == wanted


def test_an_old_version_lacks_checks_and_a_later_one_is_not_known():
    assert "Compression in the masonry" in missing_checks(original_of(Workbook(released())))
    assert "Yield of the bars" not in missing_checks(original_of(Workbook(released())))
    assert missing_checks(record_of(Workbook(templates.build("lintel")))) is None
    assert not compared(replaced(released(), b"template lintel 1", b"template lintel 99")).is_known
