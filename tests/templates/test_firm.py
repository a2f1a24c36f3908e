import io
from functools import cache

import pytest
from PIL import Image

from tests.support import ROOT
from tests.templates.sheets import named_cell, opened, viewed
from xlcalc.errors import Refused
from xlcalc.headless import recalculate
from xlcalc.templates import build
from xlcalc.templates.firm import PAPERS, Firm, read_firm
from xlcalc.templates.standards import STANDARDS

# Files like this one are in firms' hands: every later release must read it.
FIRST_RELEASE = """
name = "Rådgivende Ingeniører"
logo = "logo.png"
paper = "Letter"

[colours]
main = "#7A1F2B"
input = "#EEF6FF"

[factors]
gamma_c = 1.45
gamma_s = 1.2
gamma_m = 1.6
gamma_g = 1.0
gamma_q = 1.4
alpha_cc = 0.85
model_factor_masonry = 1.3
model_factor_corner = 1.1
alpha_ct = 1
model_factor_bond = 1.5
model_factor_rotation = 2
model_factor_shear = 1.1

[materials]
fck = 35
fyk = 500
fcs = 30
fbok = 2
aggregate = 32
fywk = 500
steel_class = "C"
"""


@cache
def picture(kind):
    Image.new("RGB", (3000, 600), "red").save(content := io.BytesIO(), kind)
    return content.getvalue()


@pytest.fixture
def firm_file(tmp_path):
    (tmp_path / "new").mkdir()
    for name, kind in {"logo.png": "PNG", "new/logo.jpg": "JPEG"}.items():
        (tmp_path / name).write_bytes(picture(kind))

    def write(text, encoding="utf-8"):
        (tmp_path / "firm.toml").write_bytes(text.encode(encoding))
        return tmp_path / "firm.toml"

    return write


def test_the_file_of_the_first_release_reaches_the_sheets(firm_file):
    path = firm_file(FIRST_RELEASE)
    content = build("frame_corner", path)
    corner, lintel = recalculate(content), recalculate(build("lintel", path))
    assert corner["firm"] == "Rådgivende Ingeniører"
    assert (corner["fcd"], corner["fyd"]) == pytest.approx((0.85 * 35 / 1.45, 500 / 1.2))
    assert (corner["least_gap"], corner["model_factor_corner"]) == (37, 1.1)
    assert (lintel["design_load"], lintel["method_factor"]) == pytest.approx((2.8 + 1.4 * 1.5, 1.6 * 1.3))
    assert (lintel["fcs"], lintel["fbok"]) == (30, 2)

    workbook = opened(content)
    sheet = workbook.active
    assert sheet.page_setup.paperSize == 1
    assert sheet.row_breaks == viewed(build("frame_corner")).active.row_breaks
    assert sheet["A3"].font.color.rgb == "FF7A1F2B"
    assert named_cell(workbook, "fck").fill.fgColor.rgb == "FFEEF6FF"
    [logo] = sheet._images
    assert logo.anchor.ext.width / logo.anchor.ext.height == pytest.approx(5)
    assert content == build("frame_corner", str(path))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_any_encoding_that_notepad_saves(firm_file, encoding):
    clean = read_firm(firm_file(FIRST_RELEASE))
    assert read_firm(firm_file(FIRST_RELEASE.replace("\n", "\r\n"), encoding)) == clean


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[factors]\ngamma_c = 1,45  # DK", Firm(standards={"gamma_c": 1.45})),
        ('[Factors]\nGamma_C = "1.45"', Firm(standards={"gamma_c": 1.45})),
        ("factors.gamma_c = 1,45", Firm(standards={"gamma_c": 1.45})),
        ("name = “Bro & Co”", Firm(name="Bro & Co")),
        ("name = Bro & Co", Firm(name="Bro & Co")),
        ('name = "No #1"  # ours', Firm(name="No #1")),
        ("paper = letter", Firm(paper=PAPERS["Letter"])),
        ("[colors]\nmain = #7a1f2b", Firm(main_colour="7A1F2B")),
        ("[colours]\nmain = 003366", Firm(main_colour="003366")),
    ],
)
def test_what_people_type(firm_file, text, expected):
    assert read_firm(firm_file(text)) == expected


@pytest.mark.parametrize("typed", [r'"new\logo.jpg"', r'"new\\logo.jpg"', r"'new\logo.jpg'", "new/logo.jpg"])
def test_the_logo_is_found_beside_the_file_and_made_small(firm_file, typed):
    logo = read_firm(firm_file(f"logo = {typed}")).logo
    assert Image.open(io.BytesIO(logo)).size == (1200, 240)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("[factors]\ngama_c = 1.45", 'no setting "gama_c". Did you mean gamma_c?'),
        ("[factor]\ngamma_c = 1.45", "Did you mean factors?"),
        ("gamma_c = 1.45", "gamma_c belongs under [factors]"),
        ('[factors]\nname = "A"', "name belongs at the top"),
        ("# nothing yet", "no settings"),
        ("factors = 1", "factors is a heading"),
        ("[factors]\ngamma_c = 1,450", "could mean"),
        ("[factors]\ngamma_c = 0.145", "from 1 to 3"),
        ("[factors]\ngamma_c = nan", "gamma_c must be"),
        ("[factors]\ngamma_c = true", "one number"),
        ('[factors]\ngamma_c = ""', "is empty"),
        ("[factors]\ngamma_c = 1.4\nGAMMA_C = 1.5", "set twice"),
        ("[factors]\ngamma_c = 1.4\ngamma_c = 1.5", "line 3"),
        ("[materials]\nfck = C30", '"C30" is not a number'),
        ('paper = "A3"', "one of A4, Letter"),
        ('[colours]\nmain = "blue"', "must be written like"),
        ('logo = "none.png"', "does not exist"),
        ('logo = "firm.toml"', "cannot be read as a picture"),
        ('name = "A\\u0007"', "plain text"),
        ('name = "unclosed', "Write each setting once"),
    ],
)
def test_a_mistake_is_refused_with_its_cause(firm_file, text, reason):
    with pytest.raises(Refused, match=r"firm\.toml") as refusal:
        read_firm(firm_file(text))
    assert reason in str(refusal.value)


def test_a_name_like_a_formula_stays_text(firm_file):
    assert recalculate(build("lintel", firm_file('name = "=1+1"')))["firm"] == "=1+1"


def test_the_manual_lists_every_key_and_its_example_is_read(firm_file):
    page = (ROOT / "udf_docs" / "firm.md").read_text(encoding="utf-8")
    assert [key for key in STANDARDS if f"| `{key}` |" not in page] == []
    example = page.split("```toml")[1].split("```")[0]
    assert read_firm(firm_file(example)).standards["gamma_c"] == 1.45
