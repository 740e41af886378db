"""The report's design check, with the range of Euler's formula."""

from coursework.calculation.work import Work
from coursework.documents.document import Document
from coursework.topics.column.problem import CM, ColumnProblem, Design
from coursework.topics.shared.report import explain


def _write_factor(design: Design, n: int, work: Work, document: Document) -> None:
    slenderness = work.named[f"lambda{n}"].value()
    phi = work.named[f"phi{n}"]
    if isinstance(design.phi, tuple):
        if not design.phi[0][0] < slenderness <= design.phi[-1][0]:
            document.text("column.design.before" if slenderness <= design.phi[0][0] else "column.design.beyond")
        document.formulas([phi])
    elif isinstance(design.phi, str):
        curve = design.curves[design.phi]
        reduced, delta, general = (work.named[f"{name}{n}"] for name in ("lambda_bar", "delta", "phi_curve"))
        document.formulas([reduced])
        if reduced.value() < curve.stocky:
            document.text("column.design.stocky", limit=curve.stocky)
            document.formulas([phi])
        elif reduced.value() > curve.slender and phi.value() < general.value():
            document.text("column.design.slender", limit=curve.slender)
            document.formulas([phi])
        else:
            document.formulas([delta, general])
            if general.value() > 1:
                document.text("column.design.capped")


def _write_real_load(problem: ColumnProblem, work: Work, document: Document) -> None:
    document.subheading("column.design.real")
    document.text("column.design.real_text")
    if "sigma_y" in work.named:
        work.named["sigma_y"].symbol = document.words.template("column.design.yield_symbol")
    document.formulas(work.named[f"{name}{i + 1}"] for i in problem.compressed for name in ("sigma_cr", "P_cr_part"))
    document.formulas([work.named["P_cr"]])


def write_design(problem: ColumnProblem, design: Design, work: Work, document: Document) -> None:
    steps = work.named
    inelastic = []
    loaded = [n for n, segment in enumerate(problem.column.segments, 1) if segment.compression]
    document.heading("column.design.heading")
    document.text("column.design.limit" if design.proportional_limit else "column.design.no_limit")
    steps["sigma_pr"].symbol = document.words.template("column.design.limit_symbol")
    document.formulas([steps["lambda_limit"]])
    document.text("column.design.condition", R=design.R / CM**2)
    if isinstance(design.phi, str):
        alpha, beta, *_ = design.curves[design.phi]
        document.text("column.design.curve", curve=design.phi, alpha=alpha, beta=beta, edition=str(design.edition))
    for n in loaded:
        document.subheading("column.design.segment", n=n)
        if slenderness := steps.get(f"lambda{n}"):
            document.formulas([steps[f"radius{n}"], slenderness])
            if slenderness.value() < steps["lambda_limit"].value():
                inelastic.append(n)
            document.text("column.design.inelastic" if n in inelastic else "column.design.elastic", n=n)
            _write_factor(design, n, work, document)
        else:
            document.text("column.design.stretched")
        document.formulas([steps[f"P{n}"]])
    document.subheading("column.design.result")
    document.text("column.design.governs", n=min(loaded, key=lambda n: steps[f"P{n}"].value()))
    document.formulas([steps["P_allow"]])
    if design.yasinsky:
        _write_real_load(problem, work, document)
    if inelastic and not design.yasinsky:
        document.text("column.design.overstated", numbers=inelastic)
    else:
        document.text("column.design.margin", ratio=steps["margin"].value())
    if design.load:
        explain(document, "column.design.used", [steps["used"]])
        document.text("column.design.safe" if steps["used"].value() <= 1 else "column.design.unsafe")
    document.remark("column.design.plane")
