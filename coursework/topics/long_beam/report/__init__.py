"""The task, and the worked solution of whichever kind it needs."""

from coursework.common.errors import Message
from coursework.documents.document import Document
from coursework.mechanics.long_beams.model import Sleeper
from coursework.mechanics.long_beams.solution import FAR, margin_of
from coursework.mechanics.long_beams.superposition import load_causes
from coursework.topics.long_beam.figures import draw_loaded, draw_track
from coursework.topics.long_beam.problem import Problem, Rail, describe
from coursework.topics.long_beam.report.loaded import write_loaded
from coursework.topics.long_beam.report.rail import write_rail
from coursework.topics.long_beam.solution import BOOK, CHECK, beam_of, solve
from coursework.topics.shared.report import write_comparison


def write_task(problem: Problem, document: Document) -> None:
    if isinstance(problem, Rail):
        document.text("long-beam.task.track" if isinstance(problem.bed, Sleeper) else "long-beam.task.train")
        document.figure(draw_track(problem, document.words), Message("beams.scheme"))
        document.bullets(describe(problem))
        if problem.W:
            document.text("long-beam.task.stress")
        document.text("long-beam.task.train_signs")
        return
    document.text("long-beam.task.loaded")
    document.figure(draw_loaded(problem, document.words), Message("beams.scheme"))
    document.bullets(describe(problem))
    if problem.beam.left != "infinite" and load_causes(problem.beam):
        document.text("long-beam.task.compensation")
    document.text("long-beam.task.signs")


def write_solution(problem: Problem, document: Document) -> None:
    answers = solve(problem, BOOK).answers
    if isinstance(problem, Rail):
        write_rail(problem, answers, document)
    else:
        write_loaded(problem, document)
    document.heading("long-beam.check.heading")
    document.text("long-beam.check.how", margin=float(f"{margin_of(beam_of(problem)):.3g}"), xi=FAR)
    ours = [answer for answer in answers if not answer.name.startswith("alpha")]
    methods = Message("long-beam.check.ours"), Message("long-beam.check.theirs")
    write_comparison(ours, solve(problem, CHECK).answers, methods, document)
