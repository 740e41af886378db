"""The quantities of a continuous beam, and which of them the answer sheet asks for."""

from collections.abc import Iterator
from typing import NamedTuple

from coursework.mechanics.continuous.model import ContinuousBeam
from coursework.topics.continuous_beam.problem import ContinuousProblem

BOUNDS = ("min", "max")


class Quantity(NamedTuple):
    kind: str
    """It is "M" at a support, that support's reaction "R", or "Mc" in the middle of a span."""
    place: int
    """The node, or for "Mc" the span, counted from 0."""

    @property
    def number(self) -> int:
        """The printed number. Those of nodes run from 0, and those of spans from 1."""
        return self.place + 1 if self.kind == "Mc" else self.place

    @property
    def name(self) -> str:
        return f"{self.kind}{self.number}"

    @property
    def group(self) -> str:
        """The group of its answer: "R" for a reaction, and "M" for any moment."""
        return "R" if self.kind == "R" else "M"

    @property
    def unit(self) -> str:
        return "kN" if self.kind == "R" else "kN*m"

    @property
    def sign(self) -> str:
        """The convention whose reversal reverses it, as in `Step.sign`."""
        return "" if self.kind == "R" else "moment"

    def symbol(self, bound: str = "") -> str:
        subscript = str(self.number)
        if self.kind == "Mc":
            subscript = f"c{subscript}"
        if bound:
            subscript += f",{bound}"
        return f"{self.group}_{{{subscript}}}"

    def x(self, beam: ContinuousBeam) -> float:
        """Return its distance from the beam's left end, in m."""
        if self.kind == "Mc":
            return beam.middle(self.place)
        return beam.nodes[self.place]


class Question(NamedTuple):
    quantity: Quantity
    bound: str = ""
    """One of BOUNDS, or "" for the value under the fixed loads."""

    @property
    def name(self) -> str:
        """The answer's name on a sheet, such as `M1` or `R0_max`."""
        if self.bound:
            return f"{self.quantity.name}_{self.bound}"
        return self.quantity.name

    @property
    def symbol(self) -> str:
        return self.quantity.symbol(self.bound)


def quantities(beam: ContinuousBeam) -> list[Quantity]:
    """Return the support moments, the reactions and the moments at mid-span, in that order."""
    return [
        *(Quantity("M", k) for k in beam.bent),
        *(Quantity("R", k) for k in beam.supported),
        *(Quantity("Mc", j) for j in beam.bays),
    ]


def questions(problem: ContinuousProblem) -> Iterator[Question]:
    """Yield what is asked under the fixed loads, and then the bounds under the moving ones.

    Under a moving load, the middle of a span is asked only for its greatest moment.
    """
    for quantity in quantities(problem.beam):
        if quantity.kind != "Mc" or not problem.moves:
            yield Question(quantity)
    if not problem.moves:
        return
    for quantity in quantities(problem.beam):
        if quantity.kind != "Mc":
            yield Question(quantity, "min")
        yield Question(quantity, "max")
