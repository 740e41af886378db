"""The keys of `solve --json` beyond the answers, in kN and m."""

from coursework.mechanics.grillage.bubnov import compare, differences, reduction_of
from coursework.mechanics.grillage.model import SIDES, Grillage, GrillageForces


def details_of(grillage: Grillage, solved: GrillageForces) -> dict[str, object]:
    crossings = []
    for i, j in grillage.crossings:
        crossing = {
            "main": i + 1,
            "cross": j + 1,
            "x": grillage.cross.places[j],
            "y": grillage.main.places[i],
            "X": solved.forces[i][j],
            "f": solved.deflections[i][j],
        }
        crossings.append(crossing)
    beams = {}
    for side in SIDES:
        beams[side] = [{"R": list(beam.reactions), "M": beam.moments} for beam in solved.beams[side]]
    return {"crossings": crossings, "beams": beams, "bubnov": _bubnov(grillage, solved)}


def _bubnov(grillage: Grillage, solved: GrillageForces) -> dict[str, object]:
    """Return Bubnov's reduction beside the exact solution, or why it does not apply."""
    reduction = reduction_of(grillage)
    if isinstance(reduction, str):
        return {"applies": False, "reason": reduction}
    rows = compare(grillage, reduction, solved)
    return {
        "applies": True,
        "k": reduction.k,
        "q": reduction.q,
        "u": reduction.u,
        "sections": [{"x": row.x, "X": _named(*row.X), "f": _named(*row.f), "M": _named(*row.M)} for row in rows],
        "differences": differences(rows),
    }


def _named(exact: float, bubnov: float) -> dict[str, float]:
    return {"exact": exact, "bubnov": bubnov}
