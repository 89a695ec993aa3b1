"""Finds problems: the shipped ones, those of plugins, and the course's own."""

from functools import cached_property
from importlib.resources import files
from pathlib import Path

from grader.bank.problem import Problem, load_problem
from grader.bank.problem_file import ProblemFile
from grader.bank.toml_file import TomlFile
from grader.errors import InputError, suggest
from grader.models.plugins import Plugins, load_plugins

SHIPPED = Path(str(files("grader_problems")))
READY_ASSIGNMENTS = SHIPPED / "assignments"


class Bank:
    """A file in the course's `problems` folder has its path as its id, and replaces a shipped one of the same id."""

    def __init__(self, course: Path | None = None, plugins: Plugins | None = None) -> None:
        self.plugins = plugins or load_plugins()
        self._course = course
        self._problems: dict[tuple[str, TomlFile], Problem] = {}

    @cached_property
    def paths(self) -> dict[str, Path]:
        folders = [(f"{name}/", SHIPPED / name) for name in dict.fromkeys(self.plugins.owners.values())]
        folders += [(f"{name}/", folder) for name, folder in self.plugins.folders.items()]
        if self._course and (own := self._course / "problems").resolve() != SHIPPED.resolve():
            folders.append(("", own))
        found = {
            prefix + path.relative_to(folder).with_suffix("").as_posix(): path
            for prefix, folder in folders
            for path in folder.rglob("*.toml")
            if not path.name.startswith((".", "~"))
        }
        return dict(sorted(found.items()))

    def file(self, problem_id: str) -> TomlFile:
        if problem_id not in self.paths:
            failure = self.plugins.failures.get(problem_id.partition("/")[0])
            raise InputError(failure or f'there is no problem "{problem_id}". {suggest(problem_id, self.paths)}')
        return TomlFile.read(self.paths[problem_id])

    def spec(self, problem_id: str) -> ProblemFile:
        """The file's keys, without the cost of reading its model."""
        return self.file(problem_id).parse(ProblemFile)

    def problem(self, problem_id: str, file: TomlFile | None = None) -> Problem:
        """`file` stands in for the bank's: a stored copy, say."""
        file = file or self.file(problem_id)
        if (problem_id, file) not in self._problems:
            spec = file.parse(ProblemFile)
            try:
                physics = self.plugins.physics(spec.model)
            except InputError as error:
                raise file.error(["model"], str(error)) from None
            self._problems[problem_id, file] = load_problem(problem_id, file, spec, physics)
        return self._problems[problem_id, file]
