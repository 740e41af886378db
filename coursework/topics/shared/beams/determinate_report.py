"""The steps that every report on a determinate beam has: the left end's forces, and the initial parameters."""

from math import inf

from coursework.documents.document import Document
from coursework.mechanics.beams.hand_method import ends_a_load
from coursework.topics.shared.beams.determinate import InitialParameters, Statics
from coursework.topics.shared.beams.report import write_slopes


def write_start(statics: Statics, document: Document) -> None:
    """M0 and Q0, and how the distributed loads enter the equations."""
    document.formulas(statics.start, columns=2)
    if any(map(ends_a_load, statics.terms.values)):
        document.text("beams.equations.ended")
    write_slopes(statics.slopes, document)


def write_initial_parameters(statics: Statics, initial: InitialParameters, document: Document) -> None:
    """Writes nothing where the left end is clamped."""
    if not initial.conditions:
        return
    elastic = any(support.stiffness < inf for support in statics.beam.supports)
    kind = "clamp" if statics.clamp else "springs" if elastic else "supports"
    yields = any(support.rotational for support in statics.beam.supports)
    document.text(f"determinate.conditions.{'rotational' if yields else kind}")
    if yields and elastic:
        document.text("determinate.conditions.springs")
    document.system(initial.conditions)
    document.text("determinate.conditions.sums")
    document.formulas(initial.sums)
    document.text("determinate.conditions.solved")
    document.formulas(initial.found.values())
