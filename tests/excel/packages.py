"""Checks of a built file that owe nothing to the code that built it."""

import posixpath
import re
import warnings
import zipfile

from lxml import etree
from pyopenvba import ExcelFile
from pyvbaanalysis import analyze_office_file

with warnings.catch_warnings(action="ignore"):  # it uses names that pyparsing has deprecated
    from oletools.olevba import VBA_Parser

_MAIN_TYPES = {
    ".xlsm": "application/vnd.ms-excel.sheet.macroEnabled.main+xml",
    ".xlam": "application/vnd.ms-excel.addin.macroEnabled.main+xml",
}


def parts(path):
    with zipfile.ZipFile(path) as archive:
        assert len(set(archive.namelist())) == len(archive.namelist())
        return {name: archive.read(name) for name in archive.namelist()}


def macros(path):
    """By module, as olevba reads them."""
    parser = VBA_Parser(str(path))
    try:
        return {stream.rpartition("/")[2]: code for _, stream, _, code in parser.extract_macros()}
    finally:
        parser.close()


def assert_consistent(path):
    found = parts(path)
    types = {each.get("PartName") or each.get("Extension"): each.get("ContentType") for each in _xml(found)}
    typed = {name: types.get(f"/{name}") or types[name.rpartition(".")[2]] for name in found}
    assert {name[1:] for name in types if name.startswith("/")} <= found.keys()
    assert typed["xl/workbook.xml"] == _MAIN_TYPES[path.suffix]
    assert typed["xl/vbaProject.bin"] == "application/vnd.ms-office.vbaProject"

    targets = []
    for name in (name for name in found if name.endswith(".rels")):
        relationships = _xml(found, name)
        assert len({each.get("Id") for each in relationships}) == len(relationships)
        folder = posixpath.join("/", posixpath.dirname(posixpath.dirname(name)))
        internal = (each.get("Target") for each in relationships if each.get("TargetMode") != "External")
        targets += [posixpath.normpath(posixpath.join(folder, target))[1:] for target in internal]
    assert set(targets) == {name for name in found if not name.endswith((".rels", "/", "].xml"))}
    assert targets.count("xl/vbaProject.bin") == 1
    known = {each.get("Id") for each in _xml(found, "xl/_rels/workbook.xml.rels")}
    assert set(_xml(found, "xl/workbook.xml").xpath("//@*[local-name()='id']")) <= known

    owners = [
        "xl/workbook.xml",
        *(name for name in found if re.match(r"xl/(work|chart)sheets/\w+.xml", name)),
    ]
    code_names = [
        _xml(found, name).xpath("*[substring-after(local-name(), 'P')='r']/@codeName") for name in owners
    ]
    documents = [name for name, code in macros(path).items() if re.search(r'VB_Base = "0\{000208', code)]
    assert sorted(code_names) == sorted([name] for name in documents)
    with ExcelFile(path) as book:
        assert book.validate() == []


def vba_problems(path, only=None):
    analysed = analyze_office_file(path, only=only)
    return [(module, each.message) for module, found in analysed.items() for each in found]


def _xml(found, name="[Content_Types].xml"):
    return etree.fromstring(found[name])
