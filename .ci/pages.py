#!/usr/bin/env python3
"""Opens the report pages in headless Chromium. Run: python3 .ci/pages.py GRADER SCRATCH_FOLDER"""

import html
import re
import shutil
import subprocess
import sys
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
STUDENTS = 1000
HOSTILE = '<img src=x onerror="document.title=1"><script>document.title=1</script>'

# Each check is an expression about the document `page`, which must be true.
EVERY_PAGE = {
    "nothing spills sideways": "page.documentElement.scrollWidth <= page.documentElement.clientWidth",
    "nothing is fetched": "page.querySelectorAll('[src], link, iframe, object').length === 0",
    "student text has not run": "page.title.startsWith('Homework')",
    "a status has a sign as well as a colour": "all('.badge').every((badge) => /[✓≈✗!–?]/.test(badge.textContent))",
    "labels are inside their drawings": """all('svg').filter((svg) => svg.checkVisibility()).every((svg) => {
        const [outer, inner] = [svg.getBoundingClientRect(), svg.querySelector('g').getBoundingClientRect()];
        return inner.left >= outer.left && inner.right <= outer.right && inner.top >= outer.top && inner.bottom <= outer.bottom;
    })""",
}
STUDENT_PAGE = {
    "the path is marked": "all('svg path[stroke-width=\"3.4\"]').length > 0",
    "hostile text is shown as text": "page.body.textContent.includes('<img src=x')",
}
CLASS_PAGE = {
    "every student has a row": f"all('#table tbody tr').length === {STUDENTS}",
    "the table sorts": """(all('#table thead th')[1].click(), all('#table tbody tr')
        .map((row) => Number(row.cells[1].dataset.value)).every((score, at, scores) => !at || scores[at - 1] <= score))""",
    "the table is searchable": """(all('#search')[0].value = 's0417', all('#search')[0].dispatchEvent(new Event('input')),
        all('#table tbody tr').filter((row) => row.checkVisibility()).length === 1)""",
    "mistakes are grouped": "/\\d\\d students made this mistake/.test(page.body.textContent)",
}


def chromium(scratch: Path, *arguments: str) -> str:
    command = ["chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
               f"--user-data-dir={scratch / 'profile'}", *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=True, timeout=300).stdout


def failures(page: Path, width: int, checks: dict[str, str], scratch: Path) -> list[str]:
    """The page is loaded in a frame of this width, under its own content security policy."""
    tests = "".join(f"if (!({test})) failed.push('{name}');\n" for name, test in checks.items())
    probe = scratch / "probe.html"
    probe.write_text(f"""<!DOCTYPE html><meta charset="utf-8"><script>function probe(page) {{
        const failed = [], all = (selector) => Array.from(page.querySelectorAll(selector));
        {tests} document.body.textContent = 'RESULT[' + failed.join(';') + ']'; }}</script>
        <body><iframe width="{width}" height="800" onload="probe(this.contentDocument)" srcdoc="{html.escape(page.read_text())}"></iframe>""")
    result = re.search(r"<body>RESULT\[(.*?)\]", chromium(scratch, "--dump-dom", probe.as_uri()))
    names = result[1].split(";") if result else ["the checks run"]
    return [f"{page.name} at {width}px: it is not so that {name}" for name in names if name]


def graded_class(grader: str, scratch: Path) -> Path:
    samples = sorted(path for path in (PROJECT / "submissions" / "hw1").iterdir() if path.is_dir())
    for number in range(STUDENTS - 1):
        shutil.copytree(samples[number % len(samples)], scratch / "class" / f"s{number:04}")
    name = "<b>" + "long" * 30
    (scratch / "class" / f"{name}.md").write_text(f"## q1\n{HOSTILE}\n## q2\n```\n# {HOSTILE}\nstart: <i>\naccept: <i>\n<i> 0 -> <i>\n```\n")
    subprocess.run([grader, "grade", "hw1", scratch / "class", "--out", scratch], cwd=PROJECT, check=True, capture_output=True)
    return scratch / "hw1"


def main() -> None:
    scratch = Path(sys.argv[2]).resolve()
    reports = graded_class(str(Path(sys.argv[1]).resolve()), scratch)
    index, problems = reports / "index.html", []
    pages = [(index, CLASS_PAGE), (reports / "feedback" / "s0002.html", {})]
    pages += [(next((reports / folder).glob("_b_*.html")), STUDENT_PAGE) for folder in ("feedback", "staff")]
    for page, checks in pages:
        for width in (360, 1200):
            problems += failures(page, width, EVERY_PAGE | checks, scratch)
    links = set(re.findall(r'href="(staff/[^"#]*)', index.read_text()))
    if len(links) != STUDENTS or not all((reports / link).exists() for link in links):
        problems.append("the class page does not lead to every student")
    chromium(scratch, f"--print-to-pdf={scratch / 'page.pdf'}", pages[1][0].as_uri())
    sheets = len(re.findall(rb"/Type\s*/Page\b", (scratch / "page.pdf").read_bytes()))
    if not 1 <= sheets <= 3:
        problems.append(f"a student's page prints on {sheets} sheets")
    sys.exit("\n".join(problems) if problems else 0)


if __name__ == "__main__":
    main()
