"""Filling in a template, and reading it."""

import io
import warnings
from functools import cache

import openpyxl
from openpyxl.worksheet.formula import ArrayFormula

from tests.templates.schedule.members import short_schedule
from xlcalc.headless import recalculate
from xlcalc.templates import build

built = cache(build)


def built_short(template):
    return short_schedule() if template == "schedule" else built(template)


def opened(content, **options):
    with warnings.catch_warnings():
        # A schedule's is a formula.
        warnings.filterwarnings("ignore", "Print area cannot be set")
        return openpyxl.load_workbook(io.BytesIO(content), **options)


@cache
def viewed(content):
    """Opened once for all tests, so change nothing in it."""
    return opened(content)


def saved(workbook):
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def named_cell(workbook, name):
    [(sheet, address)] = workbook.defined_names[name].destinations
    return workbook[sheet][address.replace("$", "")]


def filled_in(template, **inputs):
    return recalculate(built(template), inputs)


def formulas(workbook):
    """Each cell that holds a formula, with the formula's text."""
    for sheet in workbook:
        for cell in [cell for cell in sheet._cells.values() if cell.data_type == "f"]:
            yield cell, cell.value.text if isinstance(cell.value, ArrayFormula) else cell.value
