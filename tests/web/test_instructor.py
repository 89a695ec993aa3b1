import csv
import html
import io
import re
import tomllib
from urllib.parse import urlsplit
from zipfile import ZipFile

import pytest
from pypdf import PdfReader

from grader.course.uploads import safe_name
from tests.web.campus import Campus, hence, hidden

AT = "/teach/assignments/hw1"
ROSTER = "id,name,email\n007,Oona <b>Brill</b>,oona@example.edu\na/b,=Íñigo,\n".encode()


def pdf_text(content):
    return "".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)


@pytest.fixture
def teacher(campus):
    return campus.instructor()


def test_an_empty_folder_becomes_a_course_that_the_command_line_can_use(campus, teacher):
    page = teacher.post("/teach/students", files={"file": ("class.csv", ROSTER)})
    assert "Oona &lt;b&gt;Brill" in page.text
    title, instructions = "Pumps \"and\" \\ turbines'''", 'Use $\\beta$.\r\nid = "other"'
    fields = {"points pelton/power": "6", "place pelton/power": "1", "due": "2099-02-01T23:59", "attempts": "4"}
    problems = ["francis/runner", "pelton/power"]
    page = teacher.post("/teach/compose", id="hw1", title=title, instructions=instructions, problem=problems, **fields)
    assert page.url.path == f"{AT}/handouts"
    written = tomllib.loads((campus.room.folder / "hw1.toml").read_text(encoding="utf-8"))
    assert written["problems"] == [{"id": "pelton/power", "points": 6}, "francis/runner"]
    assert (written["title"], written["instructions"]) == (title, instructions.replace("\r", ""))
    assert (written["attempts"], written["due"].isoformat()) == (4, "2099-02-01T23:59:00")
    assert list(campus.room.key()) == ["007", "a/b"]
    assert "Nothing would change" in campus.room.ok("regrade", "hw1").out
    assert "=Íñigo" in teacher.get(f"{AT}/sheet", params={"student": "a/b"}).text
    rows = list(csv.DictReader(io.StringIO(teacher.get(f"{AT}/links.csv").content.decode("utf-8-sig"))))
    assert not rows[1]["name"].startswith("=")
    assert "Oona" in campus.client.get(rows[0]["url"]).text


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"id": "../out"}, "cannot name a folder"),
        ({"id": "course"}, "is taken"),
        ({"id": "roster-notes"}, "is taken"),
        ({"id": "HW1"}, "issued already"),
        ({"tolerance": "tight"}, "not a tolerance"),
        ({"due": "soon"}, "not a time"),
        ({"attempts": "nan"}, "attempts"),
        ({"problem": []}, "at least one problem"),
        ({"problem": ["pelton/powr"]}, "pelton/power"),
    ],
)
def test_a_refused_assignment_keeps_the_form_and_writes_nothing(campus, teacher, fields, cause):
    campus.issue()
    campus.room.write("roster-notes.toml", "")
    before = sorted(campus.room.folder.rglob("*.toml"))
    page = teacher.post("/teach/compose", **{"id": "hw2", "title": "Mine", "problem": ["pelton/power"]} | fields)
    assert page.status_code == 422
    assert cause in page.text
    assert 'value="Mine"' in page.text
    assert sorted(campus.room.folder.rglob("*.toml")) == before


def test_a_withdrawn_assignment_can_be_issued_again_from_its_file(campus, teacher):
    campus.issue()
    assert "hw1.toml" in teacher.post(f"{AT}/withdraw").text
    original = hidden(teacher.get("/teach/file?file=hw1.toml"))["original"]
    teacher.post("/teach/file", file="hw1.toml", original=original, text=original.replace('"jet"', '"pelton/power"'))
    assert campus.room.key()["001"]["1a"]["problem"] == "pelton/power"
    assert teacher.get("/teach/file?file=../course.db").status_code == 404


def test_a_late_joiner_gets_a_sheet_and_the_others_keep_theirs(campus, teacher):
    campus.issue()
    teacher.post("/teach/students", files={"file": ("more.csv", b"id,name\n003,Late Joiner\n")})
    assert "1 student has no sheet" in teacher.get(AT).text
    teacher.post(f"{AT}/sheets")
    key = campus.room.key()
    assert key.pop("003")
    assert key == campus.key


def test_an_unrecognised_column_can_be_named(teacher):
    file = {"file": ("k.csv", b"Kennung7,Wer\n1,Invented Person\n")}
    assert teacher.post("/teach/students", files=file).status_code == 422
    assert "Invented Person" in teacher.post("/teach/students", files=file, columns="id=Kennung7; name=Wer").text


def test_uploaded_answers_are_marked_and_every_version_is_kept(campus, teacher):
    campus.issue()
    for typed in ("1", campus.right("1a")):
        page = teacher.post(f"{AT}/answers", files={"file": ("../../a:n?s.CSV", f"student,1a\n001,{typed}\n999,2\n")})
    assert campus.score() == 1
    assert "“999” holds no sheet" in page.text
    kept = sorted(path.name for path in (campus.room.folder / "uploads" / "hw1").iterdir())
    assert len(kept) == 2
    assert "a-n-s.csv" in kept


@pytest.mark.parametrize(
    ("name", "safe"),
    [("C:\\x\\Größe.xlsx", "Groe.xlsx"), ("..", "upload"), ("con.csv", "upload-con.csv"), ("答案.csv", "upload.csv")],
)
def test_safe_names(name, safe):
    assert safe_name(name) == safe


def test_decisions_move_scores_and_are_in_the_audit_trail(campus, teacher):
    campus.issue(f"due = {hence(days=1)}")
    campus.check("1a", campus.right("1a"))
    assert teacher.post(f"{AT}/override", student="001", part="1b", score="9", reason="x").status_code == 422
    teacher.post(f"{AT}/override", student="001", part="1b", score="0,5", reason="Sound method")
    assert campus.score() == 1.5
    assert "Sound method" in campus.page().text
    teacher.post(f"{AT}/void", part="1a", reason="Misprint")
    assert campus.score() == 0.5
    teacher.post(f"{AT}/excuse", student="001")
    assert campus.score() is None
    teacher.post(f"{AT}/renew-link", student="001")
    assert campus.page().status_code == 404
    trail = teacher.get("/teach/audit?assignment=hw1").text
    assert all(action in trail for action in ("Sound method", "Misprint", "excuse", "renew link"))


def test_new_settings_are_previewed_then_applied_and_comments_survive(campus, teacher):
    campus.issue("due = 2099-01-01T10:00:30+01:00  # my note")
    campus.check("1a", campus.right("1a", 1.04))
    form = teacher.get(f"{AT}/settings")
    original, due = hidden(form)["original"], re.search(r'name="due"[^>]* value="([^"]+)"', form.text)[1]
    preview = teacher.post(f"{AT}/settings", original=original, text=original, due=due, tolerance="5%")
    assert "1 mark would move" in preview.text
    assert campus.score() == 0
    teacher.post(f"{AT}/regrade", text=hidden(preview)["text"])
    assert campus.score() == 1
    text = (campus.room.folder / "hw1.toml").read_text(encoding="utf-8")
    assert "2099-01-01T10:00:30+01:00  # my note" in text
    assert tomllib.loads(text)["tolerance"] == "5%"


def test_a_broken_file_is_refused_and_stays_in_the_form(campus, teacher):
    campus.issue()
    page = teacher.post(f"{AT}/settings", text="tolerance = = 5")
    assert page.status_code == 422
    assert "tolerance = = 5</textarea>" in page.text


def test_a_server_with_the_store_alone_supplies_every_download(campus, tmp_path, monkeypatch):
    campus.issue()
    campus.check("1a", campus.right("1a"))
    monkeypatch.setenv("TURBOGRADER_DATABASE_URL", f"sqlite:///{campus.room.folder / 'course.db'}")
    with Campus(type(campus.room)(tmp_path / "elsewhere")) as other:
        teacher = other.instructor()
        for kind in ("sheets.pdf", "solutions.pdf", "key.pdf"):
            assert "Student 2" in pdf_text(teacher.get(f"{AT}/handouts/{kind}").content)
        assert len(ZipFile(io.BytesIO(teacher.get(f"{AT}/handouts/sheets.zip").content)).namelist()) == 2
        assert teacher.get(f"{AT}/handouts/answers.xlsx").content.startswith(b"PK")
        own = pdf_text(other.client.get(f"{campus.link}/sheet.pdf").content)
        assert "Student 1" in own
        assert "Student 2" not in own
        assert "solution" not in own.lower()
        assert "Download" in teacher.post(f"{AT}/exports", to="json").text
        assert teacher.get(f"{AT}/exports/file?to=json").json()["students"][0]["score"] == 1
        assert "Homework" in teacher.get(f"{AT}/report").text
        assert (
            "1 mark would move"
            in teacher.post(
                f"{AT}/settings", text=hidden(teacher.get(f"{AT}/settings"))["original"] + "points = 6"
            ).text
        )


def test_refused_settings_change_nothing(campus, teacher):
    campus.issue()
    assert teacher.post("/teach/settings", zone="Europe/Berlim", base="https://a.example").status_code == 422
    assert teacher.post("/teach/settings", zone="UTC", base="a.example").status_code == 422
    assert "a.example" not in campus.room.ok("links", "hw1").out
    assert not (campus.room.folder / "course.toml").exists()


def test_exports_are_prepared_with_their_advice_and_then_downloaded(campus, teacher):
    def download(**fields):
        page = teacher.post(f"{AT}/exports", **fields)
        return teacher.get(html.unescape(re.search(r'href="([^"]*/exports/file[^"]*)"', page.text)[1]))

    campus.issue()
    campus.check("1a", campus.right("1a"))
    assert "10" in download(to="moodle", column="Jets", out_of="30").text.splitlines()[1].split(",")
    assert download(bank="moodle-xml", variants="2").text.count('type="cloze"') == 2
    for unclear in ("lots", "1,000"):
        assert teacher.post(f"{AT}/exports", to="moodle", out_of=unclear).status_code == 422


def test_a_ready_assignment_is_issued_with_the_instructors_dates(campus, teacher):
    campus.issue()
    address = re.search(r'href="(/teach/file\?ready=[^"]+)"', teacher.get("/teach/ready").text)[1]
    original = hidden(teacher.get(address))["original"]
    page = teacher.post(address, original=original, text=original, id="week1", due="2099-03-01T12:00")
    assert page.url.path == "/teach/assignments/week1/handouts"
    assert "1 March 2099, 12:00" in page.text


def test_advice_names_the_pages_fields_and_an_upload_can_count_again(campus, teacher):
    campus.room.issue()
    good = f"student,1a\n001,{campus.room.key()['001']['1a']['value']}\n".encode()
    for content in (good, b"student,1a\n001,1\n"):
        teacher.post(f"{AT}/answers", files={"file": ("a.csv", content)})
    pages = {
        "with &#34;Count again": teacher.post(f"{AT}/answers", files={"file": ("a.csv", good)}),
        "under &#34;Name the columns": teacher.post(f"{AT}/answers", files={"file": ("b.csv", b"x,y\n1,2\n")}),
        "the field &#34;Out of": teacher.post(f"{AT}/exports", to="moodle"),
    }
    for advice, page in pages.items():
        assert advice in page.text
        assert not re.search(r" --[a-z]", page.text)
    teacher.post(f"{AT}/answers", files={"file": ("a.csv", good)}, again="yes")
    assert campus.room.results()["001"]["score"] == 1


def test_an_extension_warns_of_solutions_already_seen(campus):
    campus.room.issue(settings="due = 2025-02-01")
    link = campus.room.ok("links", "hw1", "--json").json["students"][0]["url"]
    assert campus.client.get(f"{urlsplit(link).path}/solutions").status_code == 200
    assert "saw the solutions" in campus.room.ok("extend", "hw1", "001", "2099-01-01").err
    assert campus.room.ok("extend", "hw1", "002", "2099-01-01").err == ""
