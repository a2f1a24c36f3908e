import compileall
import gc
import os
import signal

import pytest

from tests.support import ROOT, libreoffice_folders
from xlcalc.templates import NAMES

# Each worker has a core, so NumPy's own threads would only spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def pytest_configure(config):
    """As pip leaves an installed package. Where Python writes no bytecode, each process would compile it."""
    if not hasattr(config, "workerinput"):
        compileall.compile_dir(ROOT / "xlcalc", quiet=2)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests of one template, or else of one file, go to one worker, which prepares their workbooks once."""
    for item in items:
        given = item.callspec.params.values() if hasattr(item, "callspec") else ()
        # A stored sheet, such as beam-2, belongs to its template.
        words = [each.partition("-")[0] for each in (item.path.parent.name, *given) if isinstance(each, str)]
        about = [word for word in words if word in NAMES]
        item.add_marker(pytest.mark.xdist_group(about[0] if about else item.path.stem))


def pytest_collection_finish():
    """The cycle collector would go through the imported modules and the prepared workbooks over and over."""
    gc.freeze()
    gc.set_threshold(100_000)


@pytest.fixture(autouse=True, scope="session")
def own_template_cache(tmp_path_factory):
    """One for all workers, and never the user's."""
    base = tmp_path_factory.getbasetemp()
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(
            "XLCALC_CACHE", str((base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "templates")
        )
        yield


@pytest.fixture(autouse=True, scope="session")
def usual_ctrl_c():
    """A shell starts a background job with Ctrl-C ignored, and child processes would inherit that."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.fixture(autouse=True, scope="session")
def scratch_libreoffice(tmp_path_factory):
    """No test may reach the user's own profile, nor the extensions of all users."""
    with pytest.MonkeyPatch.context() as patch:
        for name, value in libreoffice_folders(tmp_path_factory.mktemp("libreoffice")).items():
            patch.setenv(name, value)
        yield
