"""What tests in several folders need."""

import importlib
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from xlcalc.functions import FUNCTIONS, call

ROOT = Path(__file__).parent.parent


def _missing(what):
    if os.environ.get("CI"):
        pytest.fail(f"{what} is missing, and in CI nothing skips")
    pytest.skip(f"needs {what}", allow_module_level=True)


def need_peer(module):
    try:
        return importlib.import_module(module)
    except (ImportError, RuntimeError):  # openseespy raises the latter without its system libraries
        return _missing(module)


def need_libreoffice():
    return shutil.which("soffice") or _missing("LibreOffice")


def libreoffice_folders(scratch):
    """The environment that makes LibreOffice keep its profile and its shared extensions there."""
    return {
        "UserInstallation": (scratch / "profile").as_uri(),
        "UNO_SHARED_PACKAGES_CACHE": (scratch / "shared").as_uri(),
    }


def resaved_by_libreoffice(paths, folder, *options):
    """Where the .xlsx files are that it has computed and saved."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [
        need_libreoffice(),
        profile,
        "--headless",
        *options,
        "--convert-to",
        "xlsx",
        "--outdir",
        folder,
    ]
    subprocess.run([*command, *paths], check=True, capture_output=True, timeout=600)
    return [folder / f"{path.stem}.xlsx" for path in paths]


def need_uno():
    """The Python that can drive LibreOffice."""
    for python in (Path(need_libreoffice()).resolve().with_name("python"), Path("/usr/bin/python3")):
        if (
            python.exists()
            and not subprocess.run([python, "-I", "-c", "import uno"], capture_output=True).returncode
        ):
            return python
    return _missing("LibreOffice's Python (python3-uno)")


def need_windows():
    """What .ci/windows-python has set up."""
    windows = ROOT / "build" / "windows"
    return windows if shutil.which("wine") and (windows / "recipe").exists() else _missing("Wine's Python")


def need_corpus():
    corpus = ROOT.parent / "shared" / "corpus"
    return corpus if corpus.is_dir() else _missing("the workbooks saved by Excel")


def need_evidence():
    evidence = ROOT.parent / "shared" / "evidence"
    return evidence if evidence.is_dir() else _missing("the tables of outside tests")


def in_order(name, arguments):
    names = [argument.name for argument in FUNCTIONS[name].arguments]
    assert arguments.keys() <= set(names), f"{name} lacks {arguments.keys() - set(names)}"
    return [arguments.get(each) for each in names]


def value(name, /, **arguments):
    return call(name, *in_order(name, arguments))


def note(name, /, **arguments):
    return call("XLCALC_NOTE", name, *in_order(name, arguments))


def steps(name, /, **arguments):
    return {row[0]: row[3] for row in call("XLCALC_STEPS", name, *in_order(name, arguments))}
