"""A slip costs once, other conventions, and a neighbour's work, on the independent student's sheets."""

import random
from functools import cache

import pytest

from coursework.common.errors import InputError
from coursework.course.course import Course
from coursework.grading.marker import Marker
from coursework.jobs.marks.feedback import advice
from coursework.topics import REGISTRY
from tests.students import student_of
from tests.students.habits import EXACT
from tests.students.slips import Slip
from tests.support import ALL_NUMBERS, some, trials

STUDENT = student_of("foundation-beam")


@cache
def marker(topic="foundation-beam", **grading):
    rules = {"penalty": 0.2, "signs": "consistent", "other_variant": "review"} | grading
    rules["penalty"] = dict(rules["penalty"]) if isinstance(rules["penalty"], tuple) else rules["penalty"]
    return Marker(Course.load(topic=topic, language="en", grading=rules))


def slipped(*causes, number="345"):
    return STUDENT.sheet(number, STUDENT.EXACT, *(STUDENT.slip(number, cause, random.Random(2)) for cause in causes))


def turned(sheet, *stems):
    return {name: -value if name.startswith(stems) else value for name, value in sheet.items()}


@pytest.mark.parametrize(
    ("causes", "score"), [(["load-reversed"], 80), (["wrong-alpha"], 80), (["load-reversed", "unit-scale"], 60)]
)
def test_each_slip_costs_its_penalty(causes, score):
    marked = trials.mark("345", slipped(*causes), marker())
    assert (marked.score, sorted(trials.causes(marked))) == (score, causes)
    assert f"100 × (1 − {' − '.join(['0.2'] * len(causes))}) = {score}" in " ".join(
        map(marker().course.words.say, advice(marked))
    )
    assert trials.mark("345", slipped(*causes)).score == marked.plain_score < score


def test_a_cause_may_have_its_own_penalty_and_the_plain_score_is_the_least():
    own = marker(penalty=(("default", 0.95), ("unit-scale", 0.05)))
    assert trials.mark("345", slipped("unit-scale"), own).score == 95
    assert trials.mark("345", slipped("wrong-alpha"), own).score == trials.mark("345", slipped("wrong-alpha")).score


def test_one_load_of_three_left_out_earns_two_thirds_at_most():
    for number in some(ALL_NUMBERS, 67):
        marked = trials.mark(number, slipped("load-omitted", number=number), marker(other_variant="mark"))
        assert marked.score <= max(66.7, marked.plain_score), number


def test_another_variant_earns_nothing_more():
    marked = trials.mark("345", STUDENT.sheet("645"), marker(other_variant="mark"))
    assert trials.causes(marked) == ["other-variant"] and marked.score == marked.plain_score


@pytest.mark.slow
@pytest.mark.parametrize("topic", REGISTRY)
def test_zeros_gain_nothing_and_random_numbers_only_by_rare_luck(topic):
    """Among three random answers, one may follow from another by chance. That cannot be told from a slip."""
    draw = random.Random(1)
    numbers = some(ALL_NUMBERS, 331)
    lucky = {}
    for number in numbers:
        answers = trials.answers_of(topic, number)
        zeros = trials.mark(number, {a.name: 0 for a in answers}, marker(topic))
        assert zeros.score == zeros.plain_score
        marked = trials.mark(number, {a.name: draw.uniform(-1, 1) * a.peak for a in answers}, marker(topic))
        if marked.score > marked.plain_score:
            lucky[number] = marked.score
    assert len(lucky) <= 0.01 * len(numbers) and all(score < 30 for score in lucky.values()), lucky


@pytest.mark.parametrize("stems", [("f", "phi"), ("M",), ("Q",), ("f", "phi", "M", "Q")])
def test_a_whole_other_convention_is_right_with_a_note(stems):
    sheet = turned(STUDENT.sheet("345"), *stems)
    marked = trials.mark("345", sheet, marker())
    assert (marked.score, marked.findings, len(marked.notes)) == (100, (), 1)
    assert trials.mark("345", sheet).score < 100


@pytest.mark.parametrize("stems", [("f",), ("phi",), ("M1",)])
def test_a_mixture_is_not(stems):
    assert trials.mark("345", turned(STUDENT.sheet("345"), *stems), marker()).score < 100


def test_a_slip_in_another_convention_is_one_slip():
    marked = trials.mark("345", turned(slipped("load-reversed"), "f", "phi"), marker())
    assert (marked.score, trials.causes(marked)) == (80, ["load-reversed"])


def test_an_explanation_names_each_quantity_once():
    student = student_of("frame")
    sheet = student.sheet("345", EXACT, Slip("unit-scale", r"[kr]\d+", 1000))
    said = trials.default_marker("frame").course.words.say(trials.mark("345", sheet, marker("frame")).explanation[0])
    names = said.removeprefix("The values of ").partition(" are")[0].split(", ")
    assert "r" in names and len(set(names)) == len(names)


@pytest.mark.parametrize(("topic", "neighbour"), [("simple-beam", "237"), ("long-beam", "138")])
def test_a_neighbours_work_needs_review_and_names_the_number(topic, neighbour):
    with pytest.raises(InputError, match=neighbour):
        trials.mark("137", student_of(topic).sheet(neighbour), marker(topic))


@pytest.mark.parametrize("topic", ["eccentric-load", "arch", "frame"])
def test_no_neighbour_passes_and_no_honest_sheet_is_held(topic):
    student, draw = student_of(topic), random.Random(1)
    for number in some(ALL_NUMBERS, 71):
        trials.mark(number, student.sheet(number, student.any_habits(draw)), marker(topic))
        neighbour = f"{(int(number) + draw.choice([10, 100])) % 1000:03d}"
        try:
            marked = trials.mark(number, student.sheet(neighbour, student.any_habits(draw)), marker(topic))
        except InputError:
            continue
        assert marked.score < 60 or not marked.redo, (number, neighbour)


@pytest.mark.parametrize(
    ("topic", "number"),
    [("continuous-beam", "903"), ("grillage", "903"), ("long-beam", "138")],
)
def test_moments_the_other_way_are_right_in_the_other_beam_topics(topic, number):
    """The least of a moment is then minus the book's greatest."""
    book = student_of(topic).sheet(number, EXACT)
    sheet = turned(book, "M")
    for least in (name for name in sheet if name.startswith("M") and name.endswith("_min")):
        if (most := least.replace("min", "max")) in sheet:
            sheet[least], sheet[most] = -book[most], -book[least]
    marked = trials.mark(number, sheet, marker(topic))
    assert (marked.score, marked.other_signs) == (100, ("moment",))


def test_a_sheet_with_y_up_is_drawn_on_the_true_diagrams():
    def drawn(sheet):
        marked = trials.mark("345", sheet, marker())
        return [marked.sign_of(item.answer) * item.submitted for item in marked.items]

    assert drawn(turned(slipped(), "f", "phi")) == drawn(slipped())


@pytest.mark.parametrize(
    ("penalty", "said"),
    [
        ((("default", 20),), "penalty, default: must be at most 1"),
        (20, "penalty: must be at most 1"),
    ],
)
def test_a_faulty_penalty_is_refused_in_plain_words(penalty, said):
    with pytest.raises(InputError, match=said):
        marker(penalty=penalty)


def test_a_misspelt_cause_gets_a_warning_and_another_topics_cause_none(cli, write):
    course = write("course.toml", 'language = "en"\n[grading]\npenalty = { unit-scal = 0.1, bounds-swapped = 0.1 }')
    done = cli("variant", "345", "--course", course)
    assert done.status == 0 and "bounds-swapped" not in done.err
    assert "course.toml, grading, penalty: unknown key “unit-scal”; did you mean “unit-scale”" in done.err


def test_one_lucky_number_among_three_random_ones_gains_nothing():
    # g11 is 0.75.
    assert trials.mark("219", {"k11": 17.52, "g11": 76.5, "P_cr": 69.24}, marker("rigid-bars")).score == 0
