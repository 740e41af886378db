"""The forces of the crossings: the two beams of each must deflect alike."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from coursework.calculation.branches import Either, Shortened
from coursework.calculation.formulas import Expr, total
from coursework.calculation.systems import System, Unknown, solve_system
from coursework.calculation.work import Step, Work
from coursework.mechanics.grillage.model import SIDES, Crossing
from coursework.mechanics.grillage.symmetry import Group, SymmetryPart, parts
from coursework.topics.grillage.calculation.flexibility import Beams, beam_and_node
from coursework.topics.grillage.problem import index_of
from coursework.topics.grillage.solution import force_name


class SolvedPart(NamedTuple):
    symmetry: SymmetryPart
    sides: list[Step]
    coefficients: list[list[Step]]
    """By row, without those that have no terms."""
    system: System


class Crossings(NamedTuple):
    gaps: dict[Crossing, Step]
    split: bool
    """Whether the load is split into its symmetric and antisymmetric parts."""
    parts: list[SolvedPart]
    forces: dict[Crossing, Step]
    """Of the crossings that differ."""


def _gap(work: Work, name: str, symbol: str, expr: Expr) -> Step:
    return work.let(name, symbol, expr, "mm", figures=work.figures + 1, sign="deflection")


def solve_crossings(beams: Beams, asked: Sequence[Crossing], is_worked: Callable[[Expr], bool]) -> Crossings:
    """Find the forces at the crossings. A symmetric part of the load is solved if any of its gaps `is_worked`."""
    grillage = beams.grillage
    work = beams.work
    gaps = {}
    for crossing in grillage.distinct:
        w, v = (beams.own_deflection(side, crossing) for side in ("cross", "main"))
        name = f"d{index_of(grillage, crossing, '_')}"
        symbol = f"d_{{{index_of(grillage, crossing)}}}"
        gaps[crossing] = _gap(work, name, symbol, Either(w - v, {"rigid-main": w}))
    names = {grillage.image(crossing): force_name(grillage, crossing) for crossing in (*grillage.distinct, *asked)}
    every = parts(grillage)
    solved = list[SolvedPart]()
    terms = {crossing: list[Expr]() for crossing in grillage.crossings}
    if len(every) == 1:
        solved.append(_solve(beams, every[0], gaps, names, 0))
        firsts = [grillage.image(next(iter(group))) for group in every[0].groups]
        return Crossings(gaps, False, solved, dict(zip(firsts, solved[0].system.roots, strict=True)))
    for part in every:
        if not any(is_worked(_mean(beams, group, gaps)) for group in part.groups):
            continue
        solved.append(_solve(beams, part, gaps, names, len(solved) + 1))
        for group, root in zip(part.groups, solved[-1].system.roots, strict=True):
            for crossing, sign in group.items():
                terms[crossing].append(root if sign > 0 else -root)
    forces = {
        c: work.let(names[c], f"X_{{{index_of(grillage, c)}}}", total(terms[c]), "kN", figures=work.figures + 1)
        for c in gaps
    }
    return Crossings(gaps, True, solved, forces)


def _mean(beams: Beams, group: Group, gaps: Mapping[Crossing, Step]) -> Expr:
    """The part of the gaps that has this group's symmetry."""
    signs = {beams.grillage.image(crossing): sign for crossing, sign in group.items()}
    terms = [gaps[crossing] if sign > 0 else -gaps[crossing] for crossing, sign in signs.items()]
    return total(terms) / len(terms) if len(terms) > 1 else terms[0]


def _solve(
    beams: Beams, part: SymmetryPart, gaps: Mapping[Crossing, Step], names: Mapping[Crossing, str], number: int
) -> SolvedPart:
    """`number` is 0 where this part is the whole."""
    grillage = beams.grillage
    work = beams.work
    firsts = [next(iter(group)) for group in part.groups]
    suffix, mark = (f"_part{number}", f"^{{({number})}}") if number else ("", "")
    sides = []
    matrix = []
    written = []
    unknowns = []
    for row, (crossing, group) in enumerate(zip(firsts, part.groups, strict=True), 1):
        index = index_of(grillage, crossing)
        side = gaps[grillage.image(crossing)]
        if number:
            side = _gap(work, side.name + suffix, f"d_{{{index}}}{mark}", _mean(beams, group, gaps))
        terms = [_influences(beams, crossing, other) for other in part.groups]
        lines = [
            work.let(f"a{row}{n}{suffix}", f"a_{{{row}{n}}}", Shortened(total(t)), "mm/kN")
            for n, t in enumerate(terms, 1)
        ]
        sides.append(side)
        matrix.append(lines)
        written.append([line for line, own in zip(lines, terms, strict=True) if own])
        unknowns.append(Unknown(names[grillage.image(crossing)] + suffix, f"X_{{{index}}}{mark}", "kN"))
    system = solve_system(work, matrix, sides, unknowns, work.figures + 1, f"det{suffix}_" if number else "det")
    return SolvedPart(part, sides, written, system)


def _influences(beams: Beams, at: Crossing, group: Group) -> list[Expr]:
    """What a unit of the group's unknown adds to the gap at a crossing. Each slip here leaves some terms out."""
    terms: list[Expr] = []
    for side in SIDES:
        beam, node = beam_and_node(side, at)
        for crossing, sign in group.items():
            other_beam, other = beam_and_node(side, crossing)
            if other_beam == beam:
                value = beams.flexibility(side, beam, node, other)
                mirrored = beams.grillage.image(crossing) != crossing
                lost = {"rigid-main": side == "main", "uncoupled": crossing != at, "mirror-forgotten": mirrored}
                terms.append(Either(value if sign > 0 else -value, {slip: 0 for slip in lost if lost[slip]}))
    return terms
