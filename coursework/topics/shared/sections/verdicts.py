"""Whether a check is passed, from its usage: the ratio of a stress or a deflection to its limit."""

from __future__ import annotations

from typing import TYPE_CHECKING

from coursework.common.errors import Message
from coursework.common.notation import math
from coursework.common.numerals import to_figures

if TYPE_CHECKING:  # `variant` asks whether a check passes, and must not load numpy.
    from coursework.calculation.formulas import Named, Var
    from coursework.calculation.work import Step


def passes(usage: float) -> bool:
    """Whether the limit is kept. The margin keeps round data that lands on it from hanging on the last bit."""
    return usage <= 1 + 1e-9


def verdict(usage: float) -> dict[str, float | bool]:
    """Return a check as `solve --json` gives it."""
    return {"usage": usage, "passed": passes(usage)}


def against_limit(stress: Step | Named, allowed: Step | Var, usage: float) -> Message:
    """Return the inequality in MPa, and by how many per cent the limit is kept or missed."""
    key = "sections.strength.holds" if passes(usage) else "sections.strength.fails"
    excess = round(100 * (usage - 1), 6)  # A stress that lands on the limit is then 0 % off it.
    return Message(
        key,
        stress=math(stress.symbol),
        value=to_figures(stress.value(), 4),
        allowed=math(allowed.symbol),
        limit=allowed.value(),
        share=to_figures(abs(excess), 3),
    )


def conclusion(usage: float) -> Message:
    """Return the sentence that says whether the section is strong enough."""
    return Message("sections.strength.strong" if passes(usage) else "sections.strength.weak")


def on_strength(stress: Step, allowed: Step | Var, usage: float, own: Message | None = None) -> Message:
    """Return the inequality and its conclusion, for which a topic may have its `own`."""
    comparison = against_limit(stress, allowed, usage)
    return Message("sections.strength.verdict", comparison=comparison, conclusion=own or conclusion(usage))
