"""Every generated file of the project, by its path in the checkout."""

from xlcalc import templates
from xlcalc.headless import recalculate
from xlcalc.manual.evidence import report_plots
from xlcalc.manual.first_steps import first_steps
from xlcalc.manual.reference import reference_pages
from xlcalc.manual.validation_book import validation_book
from xlcalc.manual.validation_page import validation_page


def generated_files() -> dict[str, bytes]:
    return {f"workbooks/{name}.xlsx": sample_book(name) for name in templates.NAMES} | manual_files()


def sample_book(template: str) -> bytes:
    return recalculate(templates.build(template)).content


def manual_files() -> dict[str, bytes]:
    """All but the templates' samples."""
    validation = recalculate(validation_book())
    books = {"first_steps": recalculate(first_steps()), "validation": validation}
    pages = {f"reference/{name}": text for name, text in reference_pages().items()}
    pages["validation.md"] = validation_page(validation)
    pages |= report_plots(validation)
    return {
        **{f"workbooks/{name}.xlsx": book.content for name, book in books.items()},
        **{f"udf_docs/{name}": text.encode() for name, text in pages.items()},
    }
