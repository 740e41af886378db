"""A student with a calculator: reads a report's HTML and retypes what is printed."""

import math
import re
from html.parser import HTMLParser

import numpy as np

FUNCTIONS = {"ch": math.cosh, "sh": math.sinh, "tg": math.tan, "arctg": math.atan, "arctan": math.atan, "ln": math.log}
FUNCTIONS |= {name: getattr(math, name) for name in ("cosh", "sinh", "cos", "sin", "tan", "exp")}
FUNCTIONS |= {"det": np.linalg.det, "π": math.pi}


class Node:
    def __init__(self, tag="", classes=""):
        self.tag, self.classes, self.children = tag, classes.split(), []

    def find(self, tag=None, style=None):
        for child in self.children:
            if isinstance(child, Node):
                if tag in (None, child.tag) and style in (None, *child.classes):
                    yield child
                yield from child.find(tag, style)

    @property
    def text(self):
        shown = (child for child in self.children if getattr(child, "tag", "") not in ("style", "script"))
        text = "".join(child if isinstance(child, str) else child.text for child in shown)
        return f"{text};" if self.tag == "b" else text


class _Parser(HTMLParser):
    def __init__(self):
        super().__init__()
        self.stack = [Node()]

    def handle_starttag(self, tag, attrs):
        self.stack[-1].children.append(node := Node(tag, dict(attrs).get("class") or ""))
        if tag not in ("br", "meta", "input", "link", "img"):
            self.stack.append(node)

    def handle_endtag(self, tag):
        if self.stack[-1].tag == tag:
            self.stack.pop()

    def handle_data(self, data):
        self.stack[-1].children.append(data)


def parse(html):
    parser = _Parser()
    parser.feed(html)
    return parser.stack[0]


def typed(node):
    """The keys to press, as a Python expression."""
    keys, degree = "", 2
    for child in node.children:
        if isinstance(child, str):
            text = re.sub(r"(?<=\d)\xa0(?=\d)", "", child)
            keys += text.replace(",", ".").replace("−", "-").replace("·", "*").replace("\xa0", " ")
        elif "fr" in child.classes:
            keys += "(({})/({}))".format(*map(typed, child.children))
        elif "degree" in child.classes:
            degree = int(child.text)
        elif "root" in child.classes:
            keys, degree = keys + f"(({typed(child)})**(1/{degree}))", 2
        elif "det" in child.classes:
            keys += "det([{}])".format(",".join(f"[{','.join(map(typed, row.children))}]" for row in child.children))
        elif child.tag in ("sup", "sub"):
            keys += f"**({typed(child)})" if child.tag == "sup" else f"_{child.text}"
        elif "unit" not in child.classes:
            keys += typed(child)
    return keys


def printed_number(keys):
    """The value and half a unit of its last digit; None if it is not one number."""
    found = re.fullmatch(r"(-?\d+(?:\.(\d+))?)(?:\*10\*\*\((-?\d+)\))?", keys.strip())
    power = int(found[3] or 0) if found else 0
    return found and (float(f"{found[1]}e{power}"), 0.5 * 10.0 ** (power - len(found[2] or "")))


def retype_lines(page):
    """Redo each line that ends in a number. Returns how many there were."""
    count = 0
    for line in page.find("div", "f"):
        *steps, last = typed(line).split("=")
        result = printed_number(last)
        for step in steps if result else ():
            if set(re.findall(r"[^\W\d]+", step)) <= set(FUNCTIONS) and step.strip() not in FUNCTIONS:
                value = eval(step, dict(FUNCTIONS))
                assert abs(value - result[0]) <= result[1] * (1 + 1e-6) + 1e-10 * abs(value), (line.text, value)
                count += 1
    return count


def add_up_tables(page):
    """In a table of terms, the last column is the sum of those before it. Returns how many rows there were."""
    rows = [
        (row, 1 if "Σ" in table.text else 2)
        for table in page.find("div", "sums")
        for row in table.find("tr")
        if any(row.find("td"))
    ]
    for row, labels in rows:
        *terms, (result, half) = filter(None, (printed_number(typed(cell)) for cell in list(row.find("td"))[labels:]))
        assert abs(sum(term for term, _ in terms) - result) <= half * (1 + 1e-6), row.text
    return len(rows)


def blemishes(page):
    """Negative zeros, doubled signs, computer notation, rounding dust, and gaps left unfilled."""
    parts = [node.text for tag in ("p", "td", "th", "li", "text") for node in page.find(tag)]
    parts += [node.text for node in page.find("div", "f")]
    pattern = r"−0(?:[.,]0+)?(?![.,\d])|[+−]\s*[+−-]|\de[+-]?\d|·10−(?:1[6-9]|[2-9]\d)\b|\bnan\b|\binf\b|\{\{|\$|\d{15}"
    return [part for part in parts if re.search(pattern, part)]


def overlapping(drawing):
    boxes = [(label.text, label.box) for label in drawing.labels]
    return [
        (first, second)
        for index, (first, a) in enumerate(boxes)
        for second, b in boxes[:index]
        if a.left < b.right and b.left < a.right and a.bottom < b.top and b.bottom < a.top
    ]
