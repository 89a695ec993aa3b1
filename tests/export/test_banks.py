import html
import json
import re

import jsonschema
import pytest

from grader.bank.bank import Bank
from grader.bank.toml_file import TomlFile
from grader.export import pools
from grader.export.pools import Band
from grader.export.questions import export_bank
from grader.variants.dealer import Dealer
from tests.classroom import turbograder
from tests.export.readers import canvas_groups, moodle_questions, qti_sections

HINT = r"Is a < b & {c} ~ 5 #1? Use $\frac{1}{2}$."
# With H = 100 m and Cv = 1, the jet's speed is sqrt(2 × 9.81 × 100) = 44.29447 m/s.
AWKWARD = f"""
title = "Jets / <b>wheels</b> & ]]>"
model = "pelton.wheel"
given = ["H", "Cv", "share"]
fixed = {{ H = "100 m", Cv = 1 }}
ranges = {{ share = [0.2, 0.8] }}
statement = '''
Not a field: {{1:NM:=5}} (h) ]]> <script>.

| Head | Coefficient |
|---|---|
| {{{{ H }}}} | {{{{ Cv }}}} |
'''
parts = [
  {{ ask = "back", points = 1.5 }},
  {{ ask = "nothing", points = 0.5 }},
  {{ ask = "leak" }},
  {{ ask = "tiny" }},
  {{ ask = "jets" }},
  {{ ask = "verdict" }},
  {{ ask = "used", text = "Only {{{{ share }}}} of it is used. How much?" }},
]
[quantities]
share = {{ kind = "ratio", meaning = "share" }}
back = {{ kind = "velocity", meaning = "reversed speed", formula = "-V1" }}
nothing = {{ kind = "velocity", meaning = "difference", formula = "V1 - V1" }}
leak = {{ kind = "flow", meaning = "leak", formula = "V1 * 1e-4" }}
tiny = {{ kind = "ratio", meaning = "small number", formula = "Cv * 2e-7" }}
jets = {{ kind = "count", meaning = "number of jets", formula = "ceil(Cv * 2.5)" }}
verdict = {{ kind = "choice", meaning = "verdict", formula = '"A & B" if Cv > 0.5 else "= neither ~ #2"' }}
used = {{ kind = "head", meaning = "head used", formula = "share * H" }}
[mistakes.doubled]
of = "back"
formula = "-2 * V1"
hint = '{HINT}'
"""
RIGHT = [-44.29, 0, 0.004429, 2e-7, 3, "A & B"]
WRONG = [44.29, 0.5, 0.0046, 2.1e-7, 4, "= neither ~ #2"]


def bank(room, to, variants=2):
    return export_bank(room.folder, TomlFile.read(room.folder / "hw1.toml"), to, variants)


@pytest.fixture
def awkward(room):
    room.write("problems/awkward.toml", AWKWARD)
    room.assignment(["awkward"], 'mistake_credit = { doubled = "37.5%" }')
    return room


def shares(boxes, answers):
    return [box.mark(answer)[0] for box, answer in zip(boxes, answers, strict=False)]


def test_moodle_marks_awkward_parts_and_keeps_text_as_text(awkward):
    (category, text, boxes), _ = moodle_questions(bank(awkward, "moodle-xml").content)
    assert category == "$course$/top/Homework/1. Jets // <b>wheels<//b> & ]]>"
    assert [box.points for box in boxes] == [3, 1, 2, 2, 2, 2, 2]
    assert (shares(boxes, RIGHT), shares(boxes, WRONG)) == ([1] * 6, [0] * 6)
    assert boxes[0].mark(-88.6) == (0.375, "Is a < b & {c} ~ 5 #1? Use 1/2.")
    assert "<script>" not in text
    assert "(h)" not in text
    assert "{1:NM:=5} (h) ]]> <script>" in html.unescape(text)
    assert "<table" in text


def test_qti_marks_awkward_parts(awkward):
    ((boxes, _),) = qti_sections(bank(awkward, "qti21").content)
    assert [box.points for box in boxes] == [1.5, 0.5, 1, 1, 1, 1, 1]
    assert (shares(boxes, RIGHT), shares(boxes, WRONG)) == ([1] * 6, [0] * 6)
    share, hint = boxes[0].mark(-88.6)
    assert (share, hint[:10]) == (0.375, "Is a < b &")


def test_canvas_asks_for_small_answers_in_larger_numbers(awkward):
    done = bank(awkward, "canvas-qti")
    texts, boxes = zip(*(group[0] for group in canvas_groups(done.content)), strict=True)
    assert shares(boxes, [-44.29, 0, 4.429, 0.2, 3, "A & B"]) == [1] * 6
    assert shares(boxes, [-88.6, 0.5, 0.004429, 2e-7, 4, "= neither ~ #2"]) == [0] * 6
    assert "<strong>L/s</strong>" in texts[2]
    assert "multiplied by 1\u202f000\u202f000" in texts[3]
    assert all("100\u00a0m" in text for text in texts)
    assert "1c in L/s, 1d times 1\u202f000\u202f000" in done.advice[-1]
    assert any("right answer to 1b" in notice for notice in done.notices)
    assert any("mistake_credit" in notice for notice in done.notices)


@pytest.mark.parametrize("order", [("V1", "Q"), ("Q", "V1")])
def test_a_canvas_part_shows_a_given_that_another_part_states(room, order):
    parts = {"V1": '{ ask = "V1", text = "The jet is {{ d_jet }} across. How fast?" }', "Q": '{ ask = "Q" }'}
    room.write(
        "problems/jet.toml",
        'title = "Jet"\nmodel = "pelton.wheel"\ngiven = ["H", "Cv", "d_jet"]\nstatement = "{{ H }}, {{ Cv }}"\n'
        f"parts = [{', '.join(parts[name] for name in order)}]",
    )
    room.assignment(["jet"])
    text, _ = canvas_groups(bank(room, "canvas-qti", 1).content)[order.index("Q")][0]
    assert re.search(r"The jet is [\d.]+\u00a0mm across", text)


def _far(part):
    if part["options"]:
        return next(option for option in part["options"] if option != part["value"])
    return part["value"] + 1.5 * (part["tolerance"] or 1)


@pytest.mark.parametrize("plugin", sorted({problem.partition("/")[0] for problem in Bank().paths}))
def test_every_problem_exports_in_each_format(room, plugin, monkeypatch):
    room.assignment([problem for problem in Bank().paths if problem.startswith(f"{plugin}/")])
    drawn = pools.draw_pools(room.folder, TomlFile.read(room.folder / "hw1.toml"), 1, lambda done, total: None)
    # Drawing and large pictures take most of the time.
    monkeypatch.setattr("grader.export.questions.draw_pools", lambda *arguments: drawn)
    monkeypatch.setattr("grader.export.pages.PNG_PPI", 10)
    document = json.loads(bank(room, "json", 1).content)
    jsonschema.validate(document, turbograder("schema", "bank").json)
    parts = [part for problem in document["problems"] for part in problem["variants"][0]["parts"]]
    moodle = [box for _, _, boxes in moodle_questions(bank(room, "moodle-xml", 1).content) for box in boxes]
    qti = [box for (boxes,) in qti_sections(bank(room, "qti21", 1).content) for box in boxes]
    canvas = [item for (item,) in canvas_groups(bank(room, "canvas-qti", 1).content)]
    for part, in_moodle, in_qti, (text, in_canvas) in zip(parts, moodle, qti, canvas, strict=True):
        unchanged = part["options"] or (part["tolerance"] or 1) >= 1e-3
        for box in (in_moodle, in_qti, in_canvas) if unchanged else (in_moodle, in_qti):
            assert (box.mark(part["value"])[0], box.mark(_far(part))[0]) == (1, 0)
        if not unchanged:
            assert "multiplied by" in text or f"<strong>{part['unit_text']}</strong>" not in text
        for mistake in part["mistakes"]:
            assert in_moodle.mark(mistake["value"])[1].split() == mistake["feedback"].split()
            assert in_qti.mark(mistake["value"])[1]


@pytest.mark.parametrize(
    ("band", "bounds"),
    [
        (Band(33.929200659, 0.33929200659), ("33.5899", "34.2685")),
        (Band(-1.5e-7, 1.5e-9), ("-0.0000001515", "-0.0000001485")),
        (Band(2.5e9, 2.5e7), ("2475000000", "2525000000")),
        (Band(3.0000000000000004, 0), ("3", "3")),
        (Band(-0.0, 0.01), ("-0.01", "0.01")),
    ],
)
def test_bounds_are_plain_numbers_rounded_outward(band, bounds):
    assert band.bounds == bounds


def test_a_bank_is_reproducible_and_needs_no_store(room):
    room.assignment()
    assert bank(room, "qti21").content == bank(room, "qti21").content
    few, more = (json.loads(bank(room, "json", n).content)["problems"][0]["variants"] for n in (2, 4))
    assert more[:2] == few
    assert len({variant["statement_html"] for variant in more}) == 4
    assert [path.name for path in room.folder.iterdir()] == ["hw1.toml"]


def test_no_seed_of_a_bank_can_be_a_students(room, monkeypatch):
    seeds, deal = [], Dealer.deal
    monkeypatch.setattr(Dealer, "deal", lambda self, seed: seeds.append(seed) or deal(self, seed))
    room.issue(2)
    bank(room, "json")
    assert [seed.bit_length() > 128 for seed in seeds] == [False, False, True, True]


def test_a_problem_with_nothing_to_vary_gives_one_variant(room):
    room.write(
        "problems/one.toml",
        'title = "One"\nmodel = "pelton.wheel"\ngiven = ["H", "Cv"]\nfixed = { H = 100, Cv = 1 }\n'
        'statement = "{{ H }}, {{ Cv }}"\nparts = [{ ask = "V1" }]',
    )
    outcome = room.ok("bank", room.assignment(["one"]), "--json", "--variants", 3)
    assert len(outcome.json["problems"][0]["variants"]) == 1
    assert "only 1 different" in outcome.err


def test_a_sheet_with_decimal_commas_says_what_to_type(room):
    room.assignment(settings='decimal = ","')
    assert "in English, a point" in moodle_questions(bank(room, "moodle-xml", 1).content)[0][1]
    assert "in English, a point" in canvas_groups(bank(room, "canvas-qti", 1).content)[0][0][0]


def test_the_command_keeps_standard_output_for_the_document(room, monkeypatch):
    file = room.assignment(settings="attempts = 3")
    outcome = room.ok("bank", file, "--to", "moodle-xml", "--variants", 1)
    assert len(moodle_questions(outcome.out.encode())) == 1
    assert all(word in outcome.err for word in ("units", "follow-through", "attempts"))
    monkeypatch.chdir(room.folder)
    assert "hw1-qti21.zip" in room.ok("bank", file, "--to", "qti21", "--variants", 1).out
    assert len(qti_sections((room.folder / "hw1-qti21.zip").read_bytes())) == 1


@pytest.mark.parametrize(
    ("arguments", "code"),
    [((), 2), (("--to", "word"), 2), (("--json", "--variants", 0), 2), (("--json", "--variants", 10**6), 1)],
)
def test_wrong_usage_is_refused(room, arguments, code):
    assert room.run("bank", room.assignment(), *arguments).code == code
