"""The task, and the worked solution of whichever kind it needs."""

from coursework.common.errors import Message
from coursework.documents.document import Document
from coursework.mechanics.long_beams.model import Sleeper
from coursework.mechanics.long_beams.superposition import load_causes
from coursework.topics.long_beam.drawings import draw_loaded, draw_track
from coursework.topics.long_beam.loaded_report import write_loaded
from coursework.topics.long_beam.problem import Problem, Rail, describe
from coursework.topics.long_beam.rail_report import write_rail
from coursework.topics.long_beam.terms import write_comparison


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
    if isinstance(problem, Rail):
        write_rail(problem, document)
    else:
        write_loaded(problem, document)
    write_comparison(problem, document)
