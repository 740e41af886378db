"""Grillages against PyNite (D. Craig Brinck), as space frames whose members have next to no torsional stiffness."""

import tomllib
from itertools import pairwise

import pytest
from Pynite import FEModel3D

from coursework.mechanics.grillage import deflections
from coursework.topics import get_topic
from tests.support import EXAMPLES


def in_pynite(grillage):
    """The plan lies in X and Z. Returns the model, and each beam's nodes."""
    model, chains = FEModel3D(), {}
    model.add_material("m", 1, 1, 0.3, 0)
    for side, spans in grillage.spans.items():
        for index, (span, place) in enumerate(zip(spans, grillage.family(side).places, strict=True)):
            name = f"{side}{index}"
            model.add_section(name, 1e3, span.EI, span.EI, 1e-9 * span.EI)
            nodes = {}
            for along in sorted({0.0, *grillage.stations(side), *(force.x for force in span.forces), span.length}):
                x, z = (along, place) if side == "main" else (place, along)
                nodes[along] = f"{x} {z}"
                if nodes[along] not in model.nodes:
                    model.add_node(nodes[along], x, 0, z)
            for start, end in pairwise(nodes.values()):
                member = model.add_member(f"{start}-{end}", start, end, "m", name)
                model.add_member_dist_load(member, "FY", -span.q, -span.q)
            for force in span.forces:
                model.add_node_load(nodes[force.x], "FY", -force.value)
            for end in (0.0, span.length):
                model.def_support(nodes[end], True, True, True, *[span.ends == "clamped"] * 3)
            chains[side, index] = nodes
    model.analyze_linear(check_stability=False)
    return model, chains


@pytest.mark.parametrize("name", ["uneven", "bubnov", "2x2"])
def test_deflections_and_reactions(name):
    keys = tomllib.loads((EXAMPLES / f"grillage-{name}.toml").read_text("utf-8"))
    grillage = get_topic(keys.pop("topic")).read(keys).grillage
    solved, (model, chains) = deflections.solve(grillage), in_pynite(grillage)
    for i, j in grillage.crossings:
        node = model.nodes[chains["main", i][grillage.cross.places[j]]]
        assert -node.DY["Combo 1"] == pytest.approx(solved.deflections[i][j], rel=1e-6)
    for (side, index), nodes in chains.items():
        ends = [model.nodes[nodes[along]].RxnFY["Combo 1"] for along in (0.0, grillage.family(side).length)]
        assert ends == pytest.approx(solved.beams[side][index].reactions, rel=1e-6)
