"""The forces of the crossings: the two beams of each must deflect alike."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from coursework.calculation.branches import Either, Shortened
from coursework.calculation.formulas import Expr, Operand, total
from coursework.calculation.systems import System, Unknown, solve_system
from coursework.calculation.work import Step, Work
from coursework.mechanics.grillage.model import SIDES, Crossing, Grillage, Side
from coursework.mechanics.grillage.symmetry import Group, SymmetryPart, parts
from coursework.topics.grillage.calculation.flexibility import Beams
from coursework.topics.grillage.problem.layout import beam_and_node
from coursework.topics.grillage.problem.symbols import force_name, force_symbol, index_of


class SolvedPart(NamedTuple):
    """The equations for the whole load, or for one symmetric or antisymmetric part of it."""

    symmetry: SymmetryPart
    sides: list[Step]
    coefficients: list[list[Step]]
    """By row, without those that have no terms."""
    system: System


class Crossings(NamedTuple):
    gaps: dict[Crossing, Step]
    """d = w − v: by how much the separate beams' deflections differ, in mm."""
    split: bool
    """Whether the load is split into its symmetric and antisymmetric parts."""
    parts: list[SolvedPart]
    forces: dict[Crossing, Step]
    """X at the crossings that symmetry leaves different."""


def leading(group: Group) -> Crossing:
    """Return the crossing for which a group's equation is written, and its unknown named."""
    return next(iter(group))


def solve_crossings(beams: Beams, asked: Sequence[Crossing], is_worked: Callable[[Expr], bool]) -> Crossings:
    """Find the forces at the crossings. A symmetric part of the load is solved if any of its gaps `is_worked`."""
    grillage = beams.grillage
    gaps = {crossing: _gap(beams, crossing) for crossing in grillage.distinct}
    # A slip may change the symmetry, and a force must still have the name under which it is asked.
    names = {}
    for crossing in (*grillage.distinct, *asked):
        names[grillage.image(crossing)] = force_name(grillage, crossing)

    all_parts = parts(grillage)
    if len(all_parts) == 1:
        whole = _solve(beams, all_parts[0], gaps, names, number=None)
        crossings = [grillage.image(leading(group)) for group in whole.symmetry.groups]
        forces = dict(zip(crossings, whole.system.roots, strict=True))
        return Crossings(gaps, split=False, parts=[whole], forces=forces)

    solved: list[SolvedPart] = []
    for part in all_parts:
        if any(is_worked(_part_of_gaps(grillage, group, gaps)) for group in part.groups):
            solved.append(_solve(beams, part, gaps, names, number=len(solved) + 1))
    return Crossings(gaps, split=True, parts=solved, forces=_added_up(beams, solved, names))


def _gap(beams: Beams, crossing: Crossing) -> Step:
    w = beams.own_deflection("cross", crossing)
    v = beams.own_deflection("main", crossing)
    name = f"d{index_of(beams.grillage, crossing, '_')}"
    symbol = f"d_{{{index_of(beams.grillage, crossing)}}}"
    return _let_gap(beams.work, name, symbol, Either(w - v, {"rigid-main": w}))


def _let_gap(work: Work, name: str, symbol: str, expr: Expr) -> Step:
    return work.let(name, symbol, expr, "mm", figures=work.figures + 1, sign="deflection")


def _signed(term: Expr, sign: int) -> Expr:
    return term if sign > 0 else -term


def _part_of_gaps(grillage: Grillage, group: Group, gaps: Mapping[Crossing, Step]) -> Expr:
    """Return the part of the gaps that has this group's symmetry: their mean, with its signs."""
    signs = {grillage.image(crossing): sign for crossing, sign in group.items()}
    terms = [_signed(gaps[crossing], sign) for crossing, sign in signs.items()]
    if len(terms) == 1:
        return terms[0]
    return total(terms) / len(terms)


def _added_up(beams: Beams, solved: Sequence[SolvedPart], names: Mapping[Crossing, str]) -> dict[Crossing, Step]:
    """Write each force as the sum of its parts."""
    grillage = beams.grillage
    work = beams.work
    terms: dict[Crossing, list[Expr]] = {crossing: [] for crossing in grillage.crossings}
    for part in solved:
        for group, root in zip(part.symmetry.groups, part.system.roots, strict=True):
            for crossing, sign in group.items():
                terms[crossing].append(_signed(root, sign))
    forces = {}
    for crossing in grillage.distinct:
        symbol = force_symbol(grillage, crossing)
        X = total(terms[crossing])
        forces[crossing] = work.let(names[crossing], symbol, X, "kN", figures=work.figures + 1)
    return forces


def _solve(
    beams: Beams, part: SymmetryPart, gaps: Mapping[Crossing, Step], names: Mapping[Crossing, str], number: int | None
) -> SolvedPart:
    """Write and solve an equation for each group of a part. It has no `number` if it is the whole."""
    grillage = beams.grillage
    work = beams.work
    suffix = ""
    superscript = ""
    determinant = "det"
    if number:
        suffix = f"_part{number}"
        superscript = f"^{{({number})}}"
        determinant = f"det{suffix}_"

    sides = []
    matrix = []
    with_terms = []
    unknowns = []
    for row, group in enumerate(part.groups, 1):
        crossing = leading(group)
        gap = gaps[grillage.image(crossing)]
        if number:
            symbol = f"d_{{{index_of(grillage, crossing)}}}{superscript}"
            gap = _let_gap(work, gap.name + suffix, symbol, _part_of_gaps(grillage, group, gaps))
        sides.append(gap)

        terms_by_unknown = [_influences(beams, crossing, other) for other in part.groups]
        coefficients = []
        for column, terms in enumerate(terms_by_unknown, 1):
            a = Shortened(total(terms))
            coefficients.append(work.let(f"a{row}{column}{suffix}", f"a_{{{row}{column}}}", a, "mm/kN"))
        matrix.append(coefficients)
        with_terms.append([a for a, terms in zip(coefficients, terms_by_unknown, strict=True) if terms])

        name = names[grillage.image(crossing)] + suffix
        unknowns.append(Unknown(name, force_symbol(grillage, crossing) + superscript, "kN"))
    system = solve_system(work, matrix, sides, unknowns, work.figures + 1, determinant)
    return SolvedPart(part, sides, with_terms, system)


def _influences(beams: Beams, at: Crossing, group: Group) -> list[Expr]:
    """Return the terms that a unit of the group's unknown adds to the gap at a crossing."""
    terms: list[Expr] = []
    for side in SIDES:
        beam, node = beam_and_node(side, at)
        for crossing, sign in group.items():
            other_beam, other_node = beam_and_node(side, crossing)
            if other_beam == beam:
                term = _signed(beams.flexibility(side, beam, node, other_node), sign)
                terms.append(Either(term, _omissions(beams.grillage, side, at, crossing)))
    return terms


def _omissions(grillage: Grillage, side: Side, at: Crossing, loaded: Crossing) -> dict[str, Operand]:
    """Return a zero for each slip that loses the effect at one crossing of the force at another."""
    omissions: dict[str, Operand] = {}
    if side == "main":
        omissions["rigid-main"] = 0
    if loaded != at:
        omissions["uncoupled"] = 0
    if grillage.image(loaded) != loaded:
        omissions["mirror-forgotten"] = 0
    return omissions
