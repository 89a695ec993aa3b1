"""The bank as a list to choose from."""

from dataclasses import dataclass
from typing import get_args

from grader.bank.bank import Bank
from grader.bank.problem_file import Difficulty
from grader.errors import InputError, suggest


@dataclass(frozen=True)
class ListedProblem:
    id: str
    title: str
    plugin: str
    model: str
    difficulty: str
    topics: tuple[str, ...]
    parts: int


def listing(
    bank: Bank, machine: str | None = None, topic: str | None = None, difficulty: str | None = None
) -> tuple[list[ListedProblem], list[str]]:
    """The problems that pass the filters, and what is wrong with any plugin or file that had to be left out."""
    entries, faults = [], list(bank.plugins.failures.values())
    for problem in bank.paths:
        try:
            spec = bank.spec(problem)
            if spec.model not in bank.plugins.models:
                bank.problem(problem)
        except InputError as error:
            faults.append(str(error))
            continue
        plugin = bank.plugins.owners[spec.model]
        entries.append(
            ListedProblem(problem, spec.title, plugin, spec.model, spec.difficulty, spec.topics, len(spec.parts))
        )
    machine = _chosen("machine", machine, {entry.plugin for entry in entries})
    topic = _chosen("topic", topic, {name for entry in entries for name in entry.topics})
    difficulty = _chosen("difficulty", difficulty, set(get_args(Difficulty)))
    return [
        entry
        for entry in entries
        if machine in (None, entry.plugin) and topic in (None, *entry.topics) and difficulty in (None, entry.difficulty)
    ], faults


def _chosen(what: str, typed: str | None, valid: set[str]) -> str | None:
    if not typed:
        return None
    for name in valid:
        if name.casefold() == typed.casefold():
            return name
    raise InputError(f'there is no {what} "{typed}". {suggest(typed, sorted(valid))}')
