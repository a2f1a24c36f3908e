"""Seeded formulas, computed by xlcalc and by LibreOffice."""

import math
import re

import pytest

from tests.headless.random_formulas import PATTERNS, addresses_of, formulas_of, workbook_of
from tests.support import ROOT, resaved_by_libreoffice
from xlcalc.functions import CellError
from xlcalc.headless import recalculate
from xlcalc.headless.values import as_text
from xlcalc.xlsx.workbook import Workbook

SEEDS = range(3)
REPEATS = 12

# Where xlcalc follows Excel and LibreOffice 7.4 does not. The random formulas steer clear of these.
# They stand in the manual's table, which is read here so that it cannot drift.
MANUAL = (ROOT / "udf_docs" / "differences.md").read_text(encoding="utf-8")


def listed(heading):
    """Each formula in a table of the manual, with the text of the cell beside it: xlcalc's value."""
    section = MANUAL.partition(f"## {heading}\n")[2].partition("\n## ")[0]
    return dict(re.findall(r"\| `=(.+?)` \| `(.*?)` \|", section))


def by_libreoffice(books, folder):
    """For each of (formulas, seed), the values that LibreOffice stores."""
    paths = [folder / f"{at}.xlsx" for at in range(len(books))]
    for path, (formulas, seed) in zip(paths, books, strict=True):
        path.write_bytes(workbook_of(formulas, seed))
    stored = [Workbook(path).sheets[0].values for path in resaved_by_libreoffice(paths, folder / "out")]
    return [
        {
            formula: values.get((0, int(address[1:]), 26))
            for formula, address in zip(each, addresses_of(each), strict=True)
        }
        for values, (each, _) in zip(stored, books, strict=True)
    ]


def by_xlcalc(formulas, seed):
    result = recalculate(workbook_of(formulas, seed))
    return {formula: result[f"S!{at}"] for formula, at in zip(formulas, addresses_of(formulas), strict=True)}


def agree(ours, theirs):
    # LibreOffice has one error, "invalid argument", where Excel has these three.
    invalid = (CellError.VALUE, CellError.NUM, CellError.REF)
    if isinstance(ours, float | bool) and isinstance(theirs, float | bool):
        return math.isclose(ours, theirs, rel_tol=1e-11, abs_tol=1e-12)
    return ours == theirs or (ours in invalid and theirs in invalid)


@pytest.fixture(scope="module")
def libreoffice(tmp_path_factory):
    books = [([f for kind in PATTERNS for f in formulas_of(kind, seed, REPEATS)], seed) for seed in SEEDS]
    known = (list(listed("Where LibreOffice differs")), 0)
    return by_libreoffice([*books, known], tmp_path_factory.mktemp("differential"))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", PATTERNS)
def test_random_formulas_agree_with_libreoffice(libreoffice, kind, seed):
    ours, theirs = by_xlcalc(formulas_of(kind, seed, REPEATS), seed), libreoffice[seed]
    assert {f: (value, theirs[f]) for f, value in ours.items() if not agree(value, theirs[f])} == {}
    # Agreement on errors alone would prove little.
    assert sum(isinstance(value, CellError) for value in ours.values()) < len(ours) / 3


def test_the_listed_differences_from_libreoffice_are_real(libreoffice):
    theirs = libreoffice[-1]
    ours = by_xlcalc(list(theirs), 0)
    assert [formula for formula in theirs if agree(ours[formula], theirs[formula])] == []


@pytest.mark.parametrize("heading", ["Where xlcalc differs from Excel", "Where LibreOffice differs"])
def test_the_manual_gives_xlcalcs_values(heading):
    expected = listed(heading)
    assert len(expected) > 3
    assert {formula: as_text(value) for formula, value in by_xlcalc(list(expected), 0).items()} == expected
