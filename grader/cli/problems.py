"""Commands on problems and models: list, show, solve and check."""

import textwrap
from typing import TYPE_CHECKING, Annotated

import typer

from grader.cli.terminal import (
    HERE,
    AsJson,
    CourseFolder,
    Output,
    count,
    print_json,
    print_table,
    progress_bar,
    say,
    warn,
)
from grader.errors import InputError
from grader.units.kinds import System

if TYPE_CHECKING:
    from grader.variants.working import Working

commands = typer.Typer()


@commands.command("list")
def list_problems(
    machine: Annotated[str | None, typer.Option("--machine", "--plugin", help="Only this class, e.g. pelton.")] = None,
    topic: Annotated[str | None, typer.Option(help="Only this topic, e.g. cavitation.")] = None,
    difficulty: Annotated[str | None, typer.Option(help="easy, medium or hard.")] = None,
    as_json: AsJson = False,
    course: CourseFolder = HERE,
) -> None:
    """List the problems in the bank."""
    from dataclasses import asdict

    from grader.bank.bank import Bank
    from grader.bank.listing import listing

    entries, faults = listing(Bank(course), machine, topic, difficulty)
    warn(faults)
    if as_json:
        print_json({"problems": [asdict(entry) for entry in entries]})
        return
    print_table([(entry.id, entry.difficulty, entry.title) for entry in entries])
    say(f"\n{count(len(entries), 'problem')}. See one with: turbograder show {entries[0].id if entries else 'PROBLEM'}")


def _wrap(text: str, indent: str = "") -> str:
    return "\n".join(
        textwrap.fill(line, 100, initial_indent=indent, subsequent_indent=indent) for line in text.split("\n")
    )


def _print_working(working: "Working") -> None:
    from grader.bank.problem_file import PART_LETTERS
    from grader.typeset.maths import math_text
    from grader.typeset.prose import to_text

    for line in working.lines:
        label = "" if line.part is None else f"({PART_LETTERS[line.part]}) "
        say(_wrap(label + to_text(line.words, working.slots)))
        say(*("    " + " ".join(math_text(piece, working.slots) for piece in each) for each in line.equations))


@commands.command()
def show(
    problem: Annotated[str, typer.Argument(metavar="PROBLEM", help="Its id, as `list` prints it.")],
    seed: Annotated[int, typer.Option(min=0, help="Another number gives another variant.")] = 0,
    units: Annotated[System, typer.Option(case_sensitive=False)] = "SI",
    output: Output = None,
    course: CourseFolder = HERE,
) -> None:
    """Show one variant of a problem with its worked solution.

    With -o FILE.pdf or -o FILE.html it is typeset, with its figure.
    """
    from grader.bank.bank import Bank
    from grader.bank.problem_file import PART_LETTERS
    from grader.typeset.prose import to_text
    from grader.units.printing import unit_text
    from grader.variants.dealer import Dealer
    from grader.variants.working import solution, statement_slots

    bank = Bank(course)
    warn(bank.plugins.failures.values())
    dealer = Dealer(bank.problem(problem), units)
    variant = dealer.deal(seed)
    if output:
        from grader.course.output import check_output, write_file
        from grader.render.preview import preview_html, preview_pdf

        check_output(output)
        if output.suffix.lower() not in (".pdf", ".html", ".htm"):
            raise InputError("the name must end in .pdf or .html", output)
        preview = preview_pdf if output.suffix.lower() == ".pdf" else preview_html
        write_file(output, preview(variant, dealer.policies, True, course))
        say(f"Wrote {output}. Open it to see the problem and its solution.")
        return
    scheme, slots = variant.scheme, statement_slots(variant)
    say(scheme.title, "", _wrap(to_text(scheme.statement, slots)), "")
    if variant.picture:
        say(_wrap(f"[Figure: {variant.picture.alt}]"), "")
    for index, part in enumerate(scheme.parts):
        wanted = scheme.wanted(index)
        unit = " / ".join(wanted.options) or unit_text(wanted.unit) or "a number"
        say(_wrap(f"({PART_LETTERS[index]}) {to_text(part.text, slots)} [{unit}]"))
    say("", "Solution", "")
    _print_working(solution(variant))
    if scheme.remark:
        say("", _wrap(to_text(scheme.remark, slots)))
    say("", f'Add "{problem}" to an assignment\'s problems, or see it typeset with -o preview.pdf')


@commands.command()
def solve(
    model: Annotated[str, typer.Argument(metavar="MODEL", help="For example centrifugal.impeller.")],
    givens: Annotated[
        list[str] | None, typer.Argument(metavar="NAME=VALUE...", help='For example N=1450 "r2=150 mm".')
    ] = None,
    as_json: AsJson = False,
    course: CourseFolder = HERE,
) -> None:
    """Work out all that follows from some givens, forwards or backwards.

    A bare number is in coherent SI, except angles (deg) and shaft speed (rpm). With no givens, lists the model's
    quantities.
    """
    from grader.models.plugins import load_plugins
    from grader.variants.calculator import calculate, json_unit

    plugins = load_plugins()
    warn(plugins.failures.values())
    physics = plugins.physics(model)
    if not givens and not as_json:
        print_table([(each.name, json_unit(each), each.meaning) for each in physics.quantities.values()])
        say(f"\nGive some of them: turbograder solve {model} NAME=VALUE NAME=VALUE")
        return
    result = calculate(physics, givens or [])
    warn(result.warnings)
    if as_json:
        print_json({"values": result.values})
        return
    _print_working(result.working)
    if result.unknown:
        say("", _wrap(f"Give more to find: {', '.join(result.unknown)}."))


@commands.command()
def check(
    problems: Annotated[list[str] | None, typer.Argument(metavar="[PROBLEM]...", help="Default: all.")] = None,
    seeds: Annotated[int, typer.Option(min=1, help="Variants of each problem, in each system of units.")] = 100,
    units: Annotated[System | None, typer.Option(case_sensitive=False, help="Default: both.")] = None,
    as_json: AsJson = False,
    course: CourseFolder = HERE,
) -> None:
    """Test problems, your own included, on many variants.

    A PROBLEM can also be a machine class, such as pelton, or a problem file.
    """
    from dataclasses import asdict

    from grader.variants.bank_check import check_bank

    with progress_bar("Checking") as progress:
        checked, findings = check_bank(course, problems or [], [units] if units else ["SI", "US"], seeds, progress)
    failed = {finding.problem for finding in findings if finding.fails}
    if as_json:
        print_json({"ok": not failed, "problems": checked, "seeds": seeds, "findings": list(map(asdict, findings))})
    for finding in findings:
        where = f"{finding.problem} ({finding.units})" if finding.units else finding.problem
        say(f"{'error' if finding.fails else 'warning'}: {where}: {finding.message}", aside=True)
    if failed:
        say(f"{len(failed)} failed. Mend what is named above and check again.", aside=as_json)
        raise typer.Exit(1)
    done = f"{count(len(checked), 'problem')} passed on {count(seeds, 'variant')} each"
    say(f"{done}. Next: turbograder issue FILE.toml --roster FILE", aside=as_json)
