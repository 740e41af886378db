"""A warm PDF report: its time, the share of it that is not WeasyPrint, and the memory."""

from statistics import median

from tests.benchmarks.timing import peak_megabytes, seconds

# isort: split
from coursework.course.course import Course
from coursework.documents.pdf import to_pdf
from coursework.jobs.report import report_html


def times(course, number):
    made = []
    return seconds(lambda: made.append(report_html(course, course.task(number)))), seconds(lambda: to_pdf(made[0]))


if __name__ == "__main__":
    course = Course.load(language="ru")
    times(course, "111")
    ours, theirs = map(median, zip(*(times(course, n) for n in ("345", "020", "118", "502", "777")), strict=True))
    print(f"{ours + theirs:.2f} s, of which {ours / (ours + theirs):.0%} is not WeasyPrint; {peak_megabytes():.0f} MB")
