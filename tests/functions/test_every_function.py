"""What must hold for each declaration, whatever it computes."""

import math
import random

import pytest

from tests.support import ROOT, in_order, note, steps, value
from xlcalc.functions import FUNCTIONS, CellError, call, call_many, sharing_answers
from xlcalc.functions.arguments import Choice, Flag, Number
from xlcalc.functions.calls import step_rows
from xlcalc.functions.catalogue import MOST_ARGUMENTS

pytestmark = pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)


def numbers(function):
    return [argument for argument in function.arguments if isinstance(argument, Number)]


def test_the_declaration_is_complete(function):
    keys = [step.key for step in step_rows(function)]
    assert len(set(keys)) == len(keys)
    assert function.result.key == "result"
    optional = [argument.optional for argument in function.arguments]
    assert optional == sorted(optional)
    assert len(optional) <= MOST_ARGUMENTS
    assert (ROOT / "udf_docs" / "methods" / f"{function.source.page}.md").exists()


def test_the_example_gives_its_published_value(function):
    example = function.example
    found = value(function.name, **example.arguments)
    if example.at:
        found = found[example.at[0] - 1][example.at[1] - 1]
    else:
        assert steps(function.name, **example.arguments)["result"] == found
    assert found == pytest.approx(example.value, abs=example.tolerance, rel=1e-12)
    assert example.tolerance <= 0.05 * abs(example.value)


def test_a_bad_argument_never_gives_a_number(function):
    for argument in numbers(function):
        bad = {"text": CellError.VALUE, True: CellError.VALUE, -1e15: CellError.NUM, 1e15: CellError.NUM}
        bad[CellError.REF] = CellError.REF
        if not argument.optional:
            bad[None] = CellError.VALUE
        for cell, error in bad.items():
            arguments = {**function.example.arguments, argument.name: cell}
            assert value(function.name, **arguments) is error
            assert argument.name in note(function.name, **arguments)


def close_to(cell):
    return cell if isinstance(cell, str) else pytest.approx(cell, rel=1e-9)


def awkward_calls(function, count):
    """The example with a few arguments moved: a little, or to the ends of what they accept."""
    rng = random.Random(function.name)
    for _ in range(count):
        arguments = dict(function.example.arguments)
        for argument in rng.choices(function.arguments, k=2):
            if isinstance(argument, Number):
                usual = arguments.get(argument.name) or 1
                ends = argument.limits
                moved = [ends.low, ends.low + 1e-9, ends.high, usual * 2, usual * rng.uniform(0.7, 1.3)]
                arguments[argument.name] = rng.choice(moved)
            elif isinstance(argument, Choice):
                arguments[argument.name] = rng.choice(argument.options)
            elif isinstance(argument, Flag):
                arguments[argument.name] = rng.choice([True, False])
        yield in_order(function.name, arguments)


def test_awkward_input_gives_a_finite_number_or_an_explained_error_alone_as_in_a_batch(function):
    calls = list(awkward_calls(function, 25))
    with sharing_answers():
        together = call_many(function.name, calls)
        notes = call_many("XLCALC_NOTE", [[function.name, *arguments] for arguments in calls])
        working = call_many("XLCALC_STEPS", [[function.name, *arguments] for arguments in calls])
    for arguments, found, said, table in zip(calls, together, notes, working, strict=True):
        alone = call(function.name, *arguments)
        if isinstance(found, CellError):
            assert alone is found
            assert said
        elif function.table:
            assert len(found) == function.table.rows
            assert alone == [[close_to(cell) for cell in row] for row in found]
        else:
            assert math.isfinite(found)
            assert alone == pytest.approx(found, rel=1e-9)
            assert table[-2][3] == pytest.approx(found, rel=1e-9)
