"""The spans' data as steps."""

from coursework.calculation.formulas import ONE, Expr, total
from coursework.calculation.work import Step, Work
from coursework.mechanics.continuous.haunches import Coefficients, coefficients
from coursework.mechanics.continuous.model import ContinuousBeam
from coursework.topics.continuous_beam.solution.analysis import base_rigidity


class Spans:
    """Lists are by span, from 0; the printed numbers of spans run from 1."""

    def __init__(self, beam: ContinuousBeam, work: Work) -> None:
        self.beam = beam
        self.work = work
        self.stepped = len({beam.spans[j].EI for j in beam.bays}) > 1
        self.haunched = any(span.haunch for span in beam.spans)
        self.EI0 = work.given("EI0", "EI_0" if self.stepped else "EI", base_rigidity(beam), "kN*m^2")
        self.l = [work.given(f"l{n}", f"l_{{{n}}}", span.length, "m") for n, span in enumerate(beam.spans, 1)]
        self.reduced = list(self.l)
        for j in beam.bays if self.stepped else ():
            self.reduced[j] = self.let(f"l_reduced{j + 1}", f"l′_{{{j + 1}}}", self.l[j] * self.EI0 / self.EI(j), "m")
        self.kappa, self.mu, self.nu = (self._coefficient(index, letter) for index, letter in enumerate("κμν"))

    def _coefficient(self, index: int, letter: str) -> list[Expr]:
        name = Coefficients._fields[index]
        return [
            self.work.let(f"{name}{n}", f"{letter}_{{{n}}}", coefficients(haunch)[index]) if haunch else ONE
            for n, (_, _, haunch) in enumerate(self.beam.spans, 1)
        ]

    def EI(self, j: int) -> Step:
        return self.work.given(f"EI{j + 1}", f"EI_{{{j + 1}}}", self.beam.spans[j].EI, "kN*m^2")

    def let(self, name: str, symbol: str, expr: Expr, unit: str = "", sign: str = "") -> Step:
        """A sum keeps the decimals of its largest term, so that terms which cancel leave no dust."""
        return self.work.let(name, symbol, expr, unit, size=expr, sign=sign)

    def bays_at(self, node: int) -> list[tuple[int, bool]]:
        """Each with whether the node is its right end."""
        return [(j, j < node) for j in (node - 1, node) if j in self.beam.bays]

    def root(self, j: int) -> int:
        """The node that holds an overhang."""
        return 1 if j == 0 and self.beam.left == "free" else j

    def rotational(self, k: int) -> Step:
        return self.work.given(f"rotational{k}", "r", self.beam.seats[k].rotational, "kN*m")

    def tilted(self, j: int) -> bool:
        return self.beam.seats[j].settlement != self.beam.seats[j + 1].settlement

    def sinking(self, node: int, other: int) -> Expr:
        """How much lower one support settles than another."""
        settled = {k: value for k in (node, other) if (value := self.beam.seats[k].settlement)}
        steps = {k: self.work.given(f"delta{k}", f"δ_{{{k}}}", value, "m") for k, value in settled.items()}
        return total(step if k == node else -step for k, step in steps.items())
