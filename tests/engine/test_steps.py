"""A design explains itself: each printed formula, with its printed values, gives its result."""

import json
import math
import re

import pytest
from django.utils import translation
from pytest import approx

from drives import service
from drives.reports.steps import step_rows
from tests.duties import FAN_DRIVE, TEXTILE_DRIVE, random_request

FUNCTIONS = {
    "π": math.pi,
    "sqrt": math.sqrt,
    "cos": math.cos,
    "sin": math.sin,
    "arcsin": math.asin,
    "ln": math.log,
    "floor": lambda value: math.floor(value + 1e-9),
}
OPERATORS = {"·": "*", "−": "-", "²": "**2", "^": "**", ";": ",", "√": "sqrt"}


def designs_of(seed):
    request = random_request(seed) | {"limit": 1}
    for more in (
        {"families": ["timing"]},
        {"families": ["wedge", "banded"]},
        {"profiles": ["alpha-flex-14m", "delta-chain-8mdc"]},
    ):
        yield from service.design(request | more)["designs"]


@pytest.mark.parametrize("seed", range(25))
def test_formulae_give_their_results(seed):
    for design in [service.check_drive(TEXTILE_DRIVE), *designs_of(seed)]:
        steps = [step for step in design["steps"] if step["formula"]]
        assert len(steps) > 15
        for step in steps:
            python = re.sub("[·−²^;√]", lambda match: OPERATORS[match[0]], step["formula"])
            assert eval(python, FUNCTIONS | step["values"]) == approx(step["result"], rel=1e-6), (
                step
            )
        json.dumps(design, allow_nan=False)
        with translation.override("de"):
            assert len(list(step_rows(design))) == len(design["steps"])


def test_a_square_stands_outside_the_subscript():
    formulae = " ".join(row["formula"] for row in step_rows(service.check_drive(FAN_DRIVE)))
    assert "S<sub>1</sub>²" in formulae
    assert "²</sub>" not in formulae
