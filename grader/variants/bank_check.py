"""Checks many problems, on all cores."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from grader.bank.bank import Bank
from grader.bank.toml_file import TomlFile
from grader.errors import InputError
from grader.units.kinds import System
from grader.variants.check import Finding, check_problem
from grader.workers import Progress, workers

_WORTH_SHARING = 3000


@lru_cache(maxsize=1)
def _bank(course: Path) -> Bank:
    return Bank(course)


def _check(job: tuple[Path, str, Sequence[System], int]) -> list[Finding]:
    course, name, systems, seeds = job
    try:
        problem = _bank(course).problem(name, TomlFile.read(Path(name)) if name.endswith(".toml") else None)
    except InputError as error:
        return [Finding(name, "", True, str(error))]
    found: dict[str, Finding] = {}
    for finding in (each for units in systems for each in check_problem(problem, units, seeds)):
        found[finding.message] = replace(finding, units="") if finding.message in found else finding
    return list(found.values())


def check_bank(
    course: Path, names: Sequence[str], systems: Sequence[System], seeds: int, progress: Progress
) -> tuple[list[str], list[Finding]]:
    """The problems checked, and the findings. No names means every problem, and then a broken plugin fails too."""
    _bank.cache_clear()
    bank = _bank(course)
    problems = [
        problem
        for name in names
        for problem in [each for each in bank.paths if each.startswith(name.rstrip("/") + "/")] or [name]
    ] or list(bank.paths)
    findings = [Finding(plugin, "", not names, cause) for plugin, cause in bank.plugins.failures.items()]
    with workers(len(problems) > 1 and len(problems) * seeds >= _WORTH_SHARING) as pool:
        for done, found in enumerate(pool.map(_check, [(course, name, systems, seeds) for name in problems]), 1):
            findings += found
            progress(done, len(problems))
    return problems, findings
