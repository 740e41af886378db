"""How fair, how strict and how good at naming slips the grader is, on simulated sheets for all 1000 numbers."""

from tests.support import ALL_NUMBERS, students, trials

if __name__ == "__main__":
    for name, habits in (("calculator", students.CALCULATOR), ("table", students.TABLE), ("mixed", None)):
        print(
            f"{name}: {len(trials.honest_sheets(habits))} lose a mark; {trials.share_caught(habits):.1%} caught",
            flush=True,
        )
    print(f"zeros average {trials.mean_score_of_zeros():.2f}")
    print(f"random sheets given a cause: {len(trials.random_sheets_with_a_cause(ALL_NUMBERS))}")
    right = total = 0
    for cause in students.CAUSES:
        named = trials.named_causes(cause, ALL_NUMBERS)
        right, total = right + named[cause], total + named.total()
        print(
            f"{cause}: {named[cause] / named.total():.1%} of {named.total()}; {dict(named.most_common()[1:4])}",
            flush=True,
        )
    print(f"all slips: {right / total:.1%} of {total}")
