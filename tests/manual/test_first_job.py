"""The manual's first job, run as it is written."""

import re
import shlex

from pypdf import PdfReader

from tests.cli.commands import run
from tests.support import ROOT, need_libreoffice
from xlcalc.jobs import workers


def test_the_first_job_leads_from_a_failing_beam_to_a_package_that_passes(tmp_path, monkeypatch, capsys):
    need_libreoffice()
    page = (ROOT / "udf_docs" / "first_job.md").read_text(encoding="utf-8")
    blocks = re.findall(r"^```(\w+)\n(.*?)^```", page, re.M | re.S)
    monkeypatch.chdir(tmp_path)
    # Each worker would translate the sheets anew.
    monkeypatch.setattr(workers, "MOST_WITHOUT_WORKERS", 100)
    for name, language in (("firm.toml", "toml"), ("lintels.csv", "csv")):
        (tmp_path / name).write_text(dict(blocks)[language], encoding="utf-8")
    lines = [line for language, text in blocks if language == "console" for line in text.splitlines()]
    runs = [run(capsys, *shlex.split(line)[1:]) for line in lines]

    assert [(each.code, each.err) for each in runs] == [(0, "")] * len(lines)
    made, mended, confirmed, lintels, *_ = (each.out for each in runs)
    assert "B1.xlsm: FAIL" in made and "B1.xlsm: PASS" in mended
    assert "from the sample" in mended and "from the sample" not in confirmed
    assert "3 cases: 3 PASS" in lintels
    front = PdfReader("calculations.pdf").pages[0].extract_text()
    assert re.search(r"PASS.*B1.*L1.*L2.*L3", front, re.S) and "FAIL" not in front
