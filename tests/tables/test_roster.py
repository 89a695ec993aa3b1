import json
import subprocess
import sys

import pytest

from grader.errors import InputError
from grader.tables.roster import read_roster

PEOPLE = [("007", "Oona Brill"), ("0429", "Jörg Peña")]
PLAIN = "id,name\n007,Oona Brill\n0429,Jörg Peña\n"
MEMBERS = [
    {"roles": ["Instructor"], "user_id": "1", "name": "Ada Lorn", "email": "ada@example.edu"},
    {"roles": ["Learner"], "user_id": "2", "lis_person_sourcedid": "007", "name": "Oona Brill"},
    {"roles": ["Learner"], "user_id": "3", "lis_person_sourcedid": "0429", "name": "Jörg Peña"},
]
EXPORTS = {
    "canvas": "Student,ID,SIS User ID,SIS Login ID,Section,Pumps (77)\n,,,,,Manual Posting\n"
    '    Points Possible,,,,,5.00\n"Brill, Oona",51,007,ob,Tue,\n"Peña, Jörg",52,0429,jp,Tue,4.00\n'
    f'"Student, Test",53,,{"ab" * 20},Tue,\n',
    "moodle": '"First name","Last name","ID number",Institution,"Email address","Pumps (Real)"\n'
    "Oona,Brill,007,,ob@example.edu,-\nJörg,Peña,0429,,jp@example.edu,-\n",
    "blackboard": (
        '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Availability"\n'
        '"Brill"\t"Oona"\t"ob"\t"007"\t"Yes"\n"Peña"\t"Jörg"\t"jp"\t"0429"\t"No"\n'
    ).encode("utf-16"),
    "brightspace": "\ufeffOrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\r\n"
    "#007,#ob,Brill,Oona,#\r\n#0429,#jp,Peña,Jörg,#\r\n",
    "lti": json.dumps({"id": "members", "context": {"id": "5"}, "members": MEMBERS}),
}


def people(roster):
    return [(student.id, student.name) for student in roster.students]


@pytest.mark.parametrize("lms", EXPORTS)
def test_reads_each_lms_export(save, lms):
    roster = read_roster(save(EXPORTS[lms], "export.xls"))
    assert (roster.lms, people(roster)) == (lms, PEOPLE)


def test_keeps_the_identity_cells_exactly(save):
    canvas = read_roster(save(EXPORTS["canvas"]))
    cells = {"Student": "Brill, Oona", "ID": "51", "SIS User ID": "007", "SIS Login ID": "ob", "Section": "Tue"}
    assert list(canvas.students[0].cells.items()) == list(cells.items())
    assert (canvas.students[0].aliases, canvas.headers[-1]) == (("ob", "51"), "Pumps (77)")
    assert read_roster(save(EXPORTS["brightspace"])).students[0].cells["OrgDefinedId"] == "#007"


@pytest.mark.parametrize(
    "content",
    [
        PLAIN.encode("utf-16-be"),
        PLAIN.encode("utf-32"),
        PLAIN.replace("\n", "\r"),
        PLAIN.encode("utf-8").decode("cp1252"),
        "sep=|\n" + PLAIN.replace(",", "|"),
        "Turbomachinery, autumn\n\n" + PLAIN.replace(",", ";") + ";\nTotal: 2\n",
        "Matrikelnummer;Name;Vorname\n007;Brill;Oona\n0429;Peña;Jörg\n",
        "N° étudiant;Nom;Prénom\n007;Brill;Oona\n0429;Peña;Jörg\n",
        "Matrícula,Nombre,Apellidos\n007,Oona,Brill\n0429,Jörg,Peña\n",
        'Student,Student number\n"Brill, Oona",="007"\n"Peña, Jörg",\'0429\n',
        "student,name\n007,Oona Brill\nstudent,name\n0429,Jörg Peña\n",
        json.dumps(dict(PEOPLE)),
        [["Class list"], [], [None, "ID", "Name"], [None, *PEOPLE[0]], [None, *PEOPLE[1]]],
    ],
)
def test_reads_a_roster_however_it_was_saved(save, content):
    assert people(read_roster(save(content))) == PEOPLE


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1252", "Zoë Müller-Peña"),
        ("mac_roman", "Zoë Müller-Peña"),
        ("cp850", "Zoë Müller-Peña"),
        ("cp1250", "Łucja Wąsik-Dvořák"),
        ("cp1251", "Дарья Кузнецова"),
    ],
)
def test_a_legacy_code_page_is_read_and_named(save, encoding, name):
    roster = read_roster(save(f"id,name\n1,{name}\n".encode(encoding)))
    assert roster.students[0].name == name
    assert encoding.removeprefix("cp") in roster.notices[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (PLAIN + "007,Kit Vale\n", "lines 2 and 4"),
        (PLAIN + ",Kit Vale\n", "line 4: Kit Vale has no id"),
        (PLAIN + "9,Vale, Kit\n", "line 4: The row has 3 cells"),
        (PLAIN + "1.23457E+11,Kit Vale\n", "line 4: A spreadsheet has changed the id"),
        ('id,name\n1,"Kit\n2,Bo\n', "line 2: A quotation mark"),
        ("Kennzahl,Wer\n1,Kit\n", '"Kennzahl", "Wer".*--column id='),
        ("id,name\n", "no students"),
        ("", "empty"),
        ("<!DOCTYPE html><p>Log in", "web page"),
        (b"%PDF-1.7", "PDF"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        ('[{"id": 1,]', "not valid JSON"),
        pytest.param("[" * 5000 + '"', "nested too deeply", id="deep"),
    ],
)
def test_refuses_with_the_cause(save, content, message):
    with pytest.raises(InputError, match=message):
        read_roster(save(content))


def test_columns_can_be_named(save):
    path = save("Kennzahl,Wer,ID\n007,Oona Brill,1\n0429,Jörg Peña,2\n")
    assert people(read_roster(path, {"id": "Kennzahl", "name": "wer"})) == PEOPLE
    with pytest.raises(InputError, match='Did you mean "Kennzahl"'):
        read_roster(path, {"id": "Kenzahl"})


def test_plain_csv_loads_no_heavy_library(save):
    script = (
        "import sys, pathlib, grader.tables.answers, grader.tables.roster as r;"
        "r.read_roster(pathlib.Path(sys.argv[1]));"
        "sys.exit(bool({'charset_normalizer', 'python_calamine'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script, save(PLAIN)], check=False).returncode == 0
