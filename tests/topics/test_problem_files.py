"""A problem file with one thing spoilt gives an answer or a clear error, and never a crash."""

import copy
import json
import math
import random
import tomllib

import pytest

import coursework
from tests.support import EXAMPLES, some

SPOILT = [0, -1, 1e-9, 1e12, math.nan, math.inf, "", "abc", "5 kg*s", True, [], [0], [[1, 2]], {}, {"x": 1}, None]
"""None takes the key away."""


def places(value, path=()):
    for key, inner in value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ():
        yield (*path, key)
        yield from places(inner, (*path, key))


def spoilt(data, path, value):
    inner = data = copy.deepcopy(data)
    for key in path[:-1]:
        inner = inner[key]
    if value is None:
        del inner[path[-1]]
    else:
        inner[path[-1]] = value
    return data


@pytest.mark.parametrize("file", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_one_spoilt_value(file):
    data, refused, crashes = tomllib.loads(file.read_text("utf-8")), 0, []
    cases = [(path, value) for path in places(data) for value in SPOILT]
    random.Random(1).shuffle(cases)
    for path, value in some(cases, 8):
        try:
            json.dumps(coursework.solve(spoilt(data, path, value)), allow_nan=False)
        except coursework.InputError as error:
            refused += bool(str(error))
        except Exception as error:
            crashes.append((path, value, repr(error)))
    assert crashes == [] and refused
