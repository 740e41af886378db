"""The spans' data as steps."""

from typing import NamedTuple

from coursework.calculation.formulas import ONE, Expr, total
from coursework.calculation.work import Step, Work
from coursework.mechanics.continuous.haunches import coefficients
from coursework.mechanics.continuous.model import ContinuousBeam
from coursework.topics.continuous_beam.solution.analysis import base_rigidity


class SpanEnd(NamedTuple):
    """The left or the right end of a span."""

    span: int
    right: bool

    @property
    def node(self) -> int:
        return self.span + 1 if self.right else self.span

    @property
    def far_node(self) -> int:
        """The node at the span's other end."""
        return self.span if self.right else self.span + 1


def ends_at(node: int) -> list[SpanEnd]:
    """Return the ends of the spans on the two sides of a node, whether the beam has them or not."""
    return [SpanEnd(node - 1, right=True), SpanEnd(node, right=False)]


class Spans:
    """The lengths l, the reduced lengths l′ = l·EI₀/EI, and the haunch coefficients κ, μ and ν.

    Lists are by span, from 0; the printed numbers of spans run from 1.
    """

    def __init__(self, beam: ContinuousBeam, work: Work) -> None:
        self.beam = beam
        self.work = work
        self.stepped = len({beam.spans[j].EI for j in beam.bays}) > 1
        """Whether the spans between supports differ in rigidity."""
        self.haunched = any(span.haunch for span in beam.spans)
        base_symbol = "EI_0" if self.stepped else "EI"
        self.EI0 = work.given("EI0", base_symbol, base_rigidity(beam), "kN*m^2")
        self.l = [work.given(f"l{n}", f"l_{{{n}}}", span.length, "m") for n, span in enumerate(beam.spans, 1)]
        self.reduced = list(self.l)
        if self.stepped:
            for j in beam.bays:
                reduced = self.l[j] * self.EI0 / self.EI(j)
                self.reduced[j] = self.let(f"l_reduced{j + 1}", f"l′_{{{j + 1}}}", reduced, "m")
        self.kappa = self._coefficient("kappa", "κ")
        self.mu = self._coefficient("mu", "μ")
        self.nu = self._coefficient("nu", "ν")

    def _coefficient(self, name: str, letter: str) -> list[Expr]:
        """Return one field of `Coefficients` for every span. It is a bare 1 with no haunch."""
        by_span: list[Expr] = []
        for n, span in enumerate(self.beam.spans, 1):
            if span.haunch:
                value = getattr(coefficients(span.haunch), name)
                by_span.append(self.work.let(f"{name}{n}", f"{letter}_{{{n}}}", value))
            else:
                by_span.append(ONE)
        return by_span

    def EI(self, j: int) -> Step:
        return self.work.given(f"EI{j + 1}", f"EI_{{{j + 1}}}", self.beam.spans[j].EI, "kN*m^2")

    def let(self, name: str, symbol: str, expr: Expr, unit: str = "", sign: str = "") -> Step:
        """Add a step. A sum keeps the decimals of its largest term, so terms that cancel leave no dust."""
        return self.work.let(name, symbol, expr, unit, size=expr, sign=sign)

    def bay_ends_at(self, node: int) -> list[SpanEnd]:
        """Return the ends of spans that meet at a node, overhangs aside."""
        return [end for end in ends_at(node) if end.span in self.beam.bays]

    def end_coefficient(self, end: SpanEnd) -> Expr:
        """Return the haunch coefficient of an end under its own moment: κ on the left, μ on the right."""
        return self.mu[end.span] if end.right else self.kappa[end.span]

    def root(self, j: int) -> SpanEnd:
        """Return the end by which an overhang is held."""
        return SpanEnd(j, right=j == 0 and self.beam.left == "free")

    def rotational(self, k: int) -> Step:
        """Return the stiffness of a support's rotational spring, in kN·m/rad."""
        return self.work.given(f"rotational{k}", "r", self.beam.seats[k].rotational, "kN*m")

    def tilted(self, j: int) -> bool:
        """Return whether the two ends of a span settle differently."""
        return self.beam.seats[j].settlement != self.beam.seats[j + 1].settlement

    def sinking(self, node: int, other: int) -> Expr:
        """Return how much lower one support settles than another, in m."""
        terms: list[Expr] = []
        if self.beam.seats[node].settlement:
            terms.append(self._settlement(node))
        if self.beam.seats[other].settlement:
            terms.append(-self._settlement(other))
        return total(terms)

    def _settlement(self, k: int) -> Step:
        return self.work.given(f"delta{k}", f"δ_{{{k}}}", self.beam.seats[k].settlement, "m")
