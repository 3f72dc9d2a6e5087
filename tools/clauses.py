"""Write docs/clauses.md from the clause table: `python -m tools.clauses`."""

from pathlib import Path

from loadicomp.rules.clauses import TREATMENTS, books

PAGE = Path(__file__).parents[1] / "docs" / "clauses.md"
OPENING = """\
# The rule books, clause by clause

Every stability clause, what the program does about it, and each reading taken where a book is silent or
misprinted, so that a surveyor can accept or overrule it. [Rule sets](rules.md) gives the limits and the keys.

| Treatment | Meaning |
|---|---|
| calculated | Part of the calculation, or a criterion that decides the verdict. Its tests are named, under `tests/`. |
| shown as advice | A warning or a piece of advice, which does not change the verdict |
| settled by trial or survey | A matter for the booklet, a trial or the surveyor |
| not covered | The program does not do it |

A number stands for its subclauses too. This page is written by `python -m tools.clauses` from
`loadicomp/rules/clauses/`, and the tests fail if it is out of date.
"""


def page():
    return "\n".join([OPENING, *map(_section, books())])


def _section(book):
    lines = [f"## {book.title[0]}", ""]
    if book.note:
        lines += [book.note[0], ""]
    lines += ["| Clause | Subject | Treatment | Reading | Criteria | Tests |", "|---|---|---|---|---|---|"]
    for entry in book.entries:
        cells = (
            entry.clause,
            entry.subject[0],
            TREATMENTS[entry.treatment].text(),
            entry.reading[0] if entry.reading else "",
            ", ".join(f"`{criterion}`" for criterion in entry.criteria),
            _tests(entry.tests),
        )
        lines.append("| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |")
    return "\n".join([*lines, ""])


def _tests(tests):
    by_file = {}
    for test in tests:
        file, name = test.split("::")
        by_file.setdefault(file, []).append(f"`{name}`")
    return "; ".join(f"{file}: {', '.join(names)}" for file, names in by_file.items())


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
