"""What a report leaves out of a formula, and the grader keeps."""

from coursework.calculation.abridging import Abridged, nonzero_total
from coursework.calculation.formulas import Equal, Root, Var
from coursework.calculation.work import PrintedWork, Work
from coursework.documents.typesetting import Style, printed


def in_symbols(step):
    return str(printed(step.expr, Style("en", numbers=False)).whole).replace("\u00a0", " ")


def two_loads(work):
    return work.given("P", "P", 9.0), work.given("F", "F", 0.0)


def test_a_report_leaves_out_a_zero_term_however_deep_it_lies():
    work = PrintedWork()
    loads = nonzero_total(two_loads(work))
    assert in_symbols(work.let("R", "R", Equal([loads, Var("Q", 9.0)]))) == "P = Q"
    assert "F" not in in_symbols(work.let("r", "r", 1 / Root(loads)))


def test_the_grader_keeps_it_for_a_student_whose_own_is_not_zero():
    work = Work()
    work.let("r", "r", Root(nonzero_total(two_loads(work))))
    assert work.values(taken={"F": 7})[0]["r"] == 4


def test_a_short_form_is_printed_and_the_full_one_is_redone():
    report, grader = PrintedWork(), Work()
    for work in (report, grader):
        P, F = two_loads(work)
        work.let("R", "R", 2 * Abridged(P - F, P))
    assert in_symbols(report.named["R"]) == "2P"
    assert grader.values(taken={"F": 4})[0]["R"] == 10
