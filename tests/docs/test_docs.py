"""The manual's commands run as shown, and what it says of the bank is true."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from tests.classroom import turbograder
from tests.docs.catalogue import PAGE, catalogue

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page):
    """Each fenced block's language, file name and text."""
    return re.findall(r"(?ms)^```(\w+) ?(\S*)\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"))


def commands(text):
    return [shlex.split(line[2:]) for line in text.splitlines() if line.startswith("$ ")]


@pytest.mark.parametrize(
    ("page", "result"),
    [
        ("README.md", "my-course/out/hw1/sheets"),
        ("docs/first-assignment.md", "my-course/grades.csv"),
        ("docs/problems.md", "preview.pdf"),
    ],
)
def test_a_tutorial_runs_as_typed(page, result, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for language, name, text in blocks(page):
        if name:
            Path(name).write_text(text, encoding="utf-8")
        for program, *arguments in commands(text) if language == "console" else ():
            if program == "cd":
                monkeypatch.chdir(arguments[0])
                Path("roster.csv").write_text("id,name\n1,Invented Student\n", encoding="utf-8")
            else:
                outcome = turbograder(*arguments)
                assert (program, outcome.code) == ("turbograder", 0), outcome.err
    assert (tmp_path / result).exists()


def test_the_plugin_tutorial_installs_through_its_entry_point(tmp_path):
    site = tmp_path / "site"
    programs = {
        "turbograder": [sys.executable, "-m", "grader"],
        "pip": [sys.executable, "-m", "pip"],
    }
    tutorial = commands(blocks("docs/plugins.md")[0][2])
    for program, *arguments in [*tutorial, ["turbograder", "list", "--machine", "windmill"]]:
        elsewhere = ["--target", str(site), "--no-build-isolation", "--no-index"] if program == "pip" else []
        done = subprocess.run(
            [*programs[program], *arguments, *elsewhere],
            cwd=tmp_path,
            env=os.environ | {"PYTHONPATH": str(site)},
            capture_output=True,
            encoding="utf-8",
        )
        assert done.returncode == 0, done.stderr
        assert program == "pip" or "warning" not in done.stderr
    assert "windmill/power" in done.stdout


def test_the_example_problem_and_its_own_steps_pass_check(room):
    whole, own = (text for language, _, text in blocks("docs/problems.md") if language == "toml")
    room.write("problems/whole.toml", whole)
    extended = whole.replace('"theta"]', '"theta", "eta_gen"]').replace("it came", "it came ({{ eta_gen }})")
    room.write("problems/own.toml", extended.replace("points = 2 },", 'points = 2 }, { ask = "P_grid" },') + own)
    assert room.ok("check", "whole", "own", "--seeds", 30, "--json").json["findings"] == []
    assert len(whole.splitlines()) <= 20


def test_the_example_settings_issue(room):
    ((_, _, settings),) = blocks("docs/marking.md")
    room.ok("issue", room.write("hw1.toml", f'id = "hw1"\ntitle = "T"\n{settings}'), "--roster", room.roster(1))
    assert room.key()["001"]["2e"]["points"] == 2


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_command_and_flag_that_is_shown_exists(page):
    for line in re.findall(r"(?m)(?:`|^\$? ?|bin/)turbograder ([a-z][^`\n|]*)", page.read_text(encoding="utf-8")):
        words = line.split()
        outcome = turbograder(*words[: 2 if words[0] in ("new", "lti") else 1], "--help")
        assert outcome.code == 0, line
        assert all(flag in outcome.out for flag in re.findall(r"(?<!\S)--[a-z-]+", line)), line


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]


def test_the_catalogue_is_up_to_date():
    assert PAGE.read_text(encoding="utf-8") == catalogue(), "run: make catalogue"
