"""Filling in the continuous beam."""

from functools import cache

from tests.templates.sheets import built, viewed
from xlcalc.headless import recalculate


@cache
def computed(**inputs):
    return recalculate(built("continuous_beam"), inputs)


def workbook():
    return viewed(built("continuous_beam"))


def each(name, *values):
    """The inputs of a row, from span or support 1."""
    return {f"{name}_{number}": value for number, value in enumerate(values, 1)}


def row(result, name, count):
    return [result[f"{name}_{number}"] for number in range(1, count + 1)]


def failing(result):
    """Each check that fails, with its place."""
    return {line[0] for line in result["checks"] if line[-1] == "FAIL"}
