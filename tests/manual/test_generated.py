"""The committed samples and generated pages are what the source builds today."""

import io
import re
import zipfile

import pytest

from tests.support import ROOT
from xlcalc.headless import recalculate
from xlcalc.manual.generated import manual_files, sample_book
from xlcalc.templates import NAMES

CURE = "is stale: run python -m xlcalc.manual"


def without_values(content):
    """The last digits of a value may differ between computers; `differences` judges those."""
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        return {
            name: re.sub(
                rb"(\.\d{6})\d+", rb"\1", re.sub(rb"<(c:)?v>[-\d.eE+]+</(c:)?v>", b"", package.read(name))
            )
            for name in package.namelist()
        }


def assert_fresh(name, content):
    stored = (ROOT / name).read_bytes()
    if not name.endswith(".xlsx"):
        assert stored.decode() == content.decode(), f"{name} {CURE}"
        return
    assert stored == content or without_values(stored) == without_values(content), f"{name} {CURE}"
    old = recalculate(stored)
    assert old.differences == old.problems == [], f"{name} {CURE}"
    if stored != content:
        new = recalculate(content)
        for cell in new.names:
            if isinstance(new[cell], float):
                assert old[cell] == pytest.approx(new[cell], rel=1e-9, abs=1e-12), f"{name} {CURE}"


@pytest.mark.parametrize("template", NAMES)
def test_a_templates_committed_sample_is_fresh(template):
    assert_fresh(f"workbooks/{template}.xlsx", sample_book(template))


def test_the_other_committed_files_are_fresh():
    files = manual_files()
    committed = [
        *(path for path in ROOT.glob("workbooks/*.xlsx") if path.stem not in NAMES),
        *ROOT.glob("udf_docs/reference/*"),
        *ROOT.glob("udf_docs/figures/tests-*"),
        ROOT / "udf_docs/validation.md",
    ]
    assert {path.relative_to(ROOT).as_posix() for path in committed} == files.keys()
    for name, content in files.items():
        assert_fresh(name, content)


def test_the_first_steps_sample_follows_its_inputs():
    book = recalculate(ROOT / "workbooks/first_steps.xlsx")
    assert [call.function for call in book.calls if call.function != "XLCALC_NOTE"] == [
        "ANCHOR_TAU",
        "ROT_CAPACITY",
        "CORNER_SPLIT_RADIUS",
    ]
    assert book["radius"] == pytest.approx(172, abs=0.5)  # Heshe (1985), section 1
    assert recalculate(book.content, {"radius_fyd": 600})["radius"] == pytest.approx(2 * 172, abs=1)
