"""How a crossing lies on its two beams, so that one piece of code can serve both families."""

from coursework.mechanics.grillage.model import Crossing, Grillage, Side


def beam_and_node(side: Side, crossing: Crossing) -> tuple[int, int]:
    """Return the beam of this family that a crossing is on, and which of its crossings it is."""
    i, j = crossing
    return (i, j) if side == "main" else (j, i)


def crossing_at(side: Side, beam: int, node: int) -> Crossing:
    """Return the crossing at this node of a beam. Both are counted from 0."""
    return (beam, node) if side == "main" else (node, beam)


def is_symmetric_along(grillage: Grillage, side: Side) -> bool:
    """Return whether each beam of this family is symmetric about its middle, with all its forces."""
    main_beams_mirror, cross_beams_mirror = grillage.mirrors
    return cross_beams_mirror if side == "main" else main_beams_mirror
