"""Writes docs/catalogue.md from the bank: `make catalogue`."""

from itertools import groupby
from pathlib import Path

from grader.bank.bank import Bank
from grader.course.starting import ready_assignments
from grader.typeset.maths import math_text
from grader.typeset.prose import to_text
from grader.units.printing import unit_text

PAGE = Path(__file__).parents[2] / "docs" / "catalogue.md"
OPENING = """# Catalogue

`make catalogue` writes this page from the bank. `turbograder show ID -o preview.pdf` shows a problem with its figure
and solution. Every problem comes in SI and in US units.
"""


def _table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |" for line in lines) + "\n"


def _names(names):
    return " ".join(f"`{name}`" for name in names)


def _model(physics):
    def units(quantity):
        return ", ".join(dict.fromkeys(filter(None, (unit_text(quantity.unit(system)) for system in ("SI", "US")))))

    rows = [
        (f"`{each.name}`", math_text(each.symbol), to_text(each.meaning), units(each))
        for each in physics.quantities.values()
    ]
    return [
        f"### `{physics.name}`: {physics.title}\n",
        _table(["Name", "Symbol", "Meaning", "Units on sheets"], rows),
        f"Figures: {_names(physics.figures) or 'none'}. "
        f"Mistakes: {_names(dict.fromkeys(each.id for each in physics.mistakes)) or 'none'}.\n",
    ]


def catalogue():
    bank = Bank()
    shipped = {name: bank.spec(name) for name in bank.paths}
    weeks = [
        (f"`{name}`", spec.title, _names(each.id for each in spec.problems))
        for name, spec in ready_assignments().items()
    ]
    plugins = sorted(set(bank.plugins.owners.values()))
    blocks = [
        OPENING,
        f"There are {len(shipped)} problems on {len(bank.plugins.models)} models: "
        + ", ".join(f"[{name}](#{name})" for name in plugins)
        + ".\n",
        "## Ready assignments\n",
        "`turbograder init --ready week01` copies one into a course, and `--ready all` the whole term.\n",
        _table(["Name", "Title", "Problems"], weeks),
    ]
    for plugin, names in groupby(shipped, key=lambda name: name.partition("/")[0]):
        rows = [
            (
                f"`{name}`",
                (spec := shipped[name]).title,
                spec.difficulty,
                ", ".join(spec.topics),
                f"`{spec.model}`",
                _names(part.ask for part in spec.parts),
            )
            for name in names
        ]
        blocks += [f"## {plugin}\n", _table(["Problem", "Title", "Difficulty", "Topics", "Model", "Asks"], rows)]
        for model, owner in bank.plugins.owners.items():
            blocks += _model(bank.plugins.physics(model)) if owner == plugin else []
    return "\n".join(blocks)


if __name__ == "__main__":
    PAGE.write_text(catalogue(), encoding="utf-8", newline="\n")
