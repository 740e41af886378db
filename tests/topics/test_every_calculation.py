"""What every topic's hand calculation must be. The exact solvers, which share no formula with it, are its check."""

import math
import tomllib

import pytest

import coursework
from coursework.course.course import Course
from coursework.grading.marking.key import key_of, slipped
from coursework.grading.sheets.names import fold
from coursework.tables.units import parse_quantity
from coursework.topics import DEFAULT_TOPIC, REGISTRY
from coursework.topics.steps import work_of
from tests.support import ALL_NUMBERS, EXAMPLES, some

topics = pytest.mark.parametrize("topic", REGISTRY)
NUMBERS = some(ALL_NUMBERS, 37)


def examples(topic):
    return [
        p for p in EXAMPLES.glob("*.toml") if tomllib.loads(p.read_text("utf-8")).get("topic", DEFAULT_TOPIC) == topic
    ]


def keys(topic, targets):
    course = Course.load(topic=topic)
    return [(target, key_of(course.topic, course.task(target).problem, course.topic.choose())) for target in targets]


@topics
def test_the_steps_come_to_the_exact_answers(topic):
    for target, key in keys(topic, [*NUMBERS, *examples(topic)]):
        values, signs = key.work.values()[0], key.topic.solver.signs
        worked = [answer for answer in key.answers if answer.name in values]
        assert len(worked) == len(key.answers) or target not in NUMBERS, target
        for answer in worked:
            step = key.work.named[answer.name]
            assert values[answer.name] == pytest.approx(answer.value, abs=1e-6 * answer.peak + 1e-12), (
                target,
                answer.name,
            )
            assert step.on_sheet.name == answer.unit, (target, answer.name)
            assert step.sign == (signs[answer.group].convention if answer.group in signs else ""), answer.name


@topics
def test_steps_are_listed_in_order_under_names_that_a_sheet_can_hold(topic):
    for target, key in keys(topic, [*NUMBERS[::3], *examples(topic)]):
        solved, earlier = coursework.solve(target, topic=topic, steps=True), {}
        spellings = {name for index in range(len(key.answers)) for name in key.spellings(index)[1:]}
        for step in solved["steps"]:
            name = step["name"]
            assert name.isascii() and name.isidentifier() and fold(name) not in map(fold, earlier), (target, name)
            assert fold(name) not in spellings and earlier.keys() >= set(step["needs"]), (target, name)
            assert math.isfinite(step["value"]) and parse_quantity(f"1 {step['unit']}", step["unit"]) == pytest.approx(
                1
            )
            earlier[name] = {"value": step["value"], "unit": step["unit"]}
        assert {name: earlier[name] for name in solved["answers"]} == solved["answers"]
        assert len(earlier) > len(key.answers) or target not in NUMBERS


@topics
def test_the_steps_come_to_the_answers_of_the_second_method(topic):
    """A step that is a root takes the key's own value, so only the other method can check it."""
    course = Course.load(topic=topic)
    second = course.topic.choose(course.topic.methods[1])
    for number, key in keys(topic, NUMBERS[::3]):
        values = key.work.values()[0]
        for answer in course.topic.solver.solve(key.problem, second).answers:
            assert values[answer.name] == pytest.approx(answer.value, abs=1e-3 * answer.peak), (number, answer.name)


@topics
def test_every_method_works_each_answer_out_by_steps(topic):
    """An answer with no working is listed too, as if it came from all the data, so the listing alone proves nothing."""
    course = Course.load(topic=topic)
    for method in course.topic.methods:
        grid = 1 if method in course.topic.stepped else None
        solved = coursework.solve("345", topic=topic, method=method, step=grid, steps=True)
        worked = work_of(course.topic, course.task("345").problem, course.topic.choose(method, grid)).values()[0]
        for name, answer in solved["answers"].items():
            assert worked[name] == pytest.approx(answer["value"], rel=1e-3, abs=1e-9), (method, name)
        on_the_way = [step for step in solved["steps"] if step["needs"] and step["name"] not in solved["answers"]]
        assert on_the_way, method


@topics
def test_two_slips_are_two_changes(topic):
    """Somewhere, a second slip moves the answers away from those of either slip alone."""
    for _, key in keys(topic, NUMBERS[:6]):
        slips = [slip for slip in key.topic.solver.slips(key.problem, key.problem) if not slip.value]
        once = slipped(key, slips[0])
        alone = {tuple(slipped(key, slip).exact.round(9)) for slip in slips[:12]}
        seconds = [slip for slip in key.topic.solver.slips(once.problem, once.problem) if not slip.value]
        if any(tuple(slipped(once, slip).exact.round(9)) not in alone for slip in seconds[:12]):
            return
    pytest.fail("no two slips could be made together")


@pytest.mark.parametrize("step", [1, 0.5])
def test_five_points_by_hand_give_the_grid_solvers_answers(step):
    course, worked = Course.load(), 0
    for number in NUMBERS:
        key = key_of(course.topic, course.task(number).problem, course.topic.choose(step=step))
        values = key.work.values()[0]
        if "h" in values:
            worked += 1
            for answer in key.answers:
                assert values[answer.name] == pytest.approx(answer.value, abs=1e-6 * answer.peak), (number, answer.name)
    assert worked > len(NUMBERS) / 2
