"""The report's count of a chain's degrees of freedom."""

from collections.abc import Sequence
from typing import NamedTuple

from coursework.calculation.formulas import Var
from coursework.calculation.work import PrintedWork, Step
from coursework.mechanics.stability.rigid_chain import Chain
from coursework.mechanics.stability.structure import RIGID


class Freedom(NamedTuple):
    W: Step
    spare_links: int
    """How many links restrain only what others already hold. The count falls short by so many."""


def freedom(chain: Chain, symbols: Sequence[str]) -> Freedom:
    """Return Chebyshev's count W = 3D − 2H − C₀, under these symbols for discs, hinges and links."""
    base, *inner, top = chain.joints
    hinges = len([joint for joint in inner if joint.rotational != RIGID])
    restraints = [base.rotational, top.rotational, *(joint.lateral for joint in chain.joints)]
    links = 1 + restraints.count(RIGID)  # One more holds the base vertically.
    discs_symbol, hinges_symbol, links_symbol = symbols
    W = 3 * Var(discs_symbol, hinges + 1) - 2 * Var(hinges_symbol, hinges) - Var(links_symbol, links)
    return Freedom(PrintedWork().let("", "W", W, decimals=0), len(chain.parameters) - round(W.value()))
