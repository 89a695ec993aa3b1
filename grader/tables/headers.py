"""What a column header means, in English, German, French and Spanish."""

import re
import unicodedata
from functools import lru_cache

# Within a field, the likelier header comes first: it wins where a file has several.
_HEADERS = {
    "id": """sis user id, orgdefinedid, org defined id, lis person sourcedid, student id, student number, student no,
        student nr, student id number, id number, matriculation number, matric number, matric no, matric,
        registration number, reg no, roll number, roll no, candidate number, university id, campus id, emplid, sid,
        matrikelnummer, matrikelnr, matrikel, matr nr, mat nr, mtknr, id nummer, studentennummer, studierenden id,
        numero etudiant, numero d etudiant, no etudiant, n etudiant, no d etudiant, n d etudiant, code etudiant,
        id etudiant, identifiant etudiant, matricule, numero d identification, matricula, numero de matricula,
        no de matricula, numero de id, numero de estudiante, id estudiante, id de estudiante, id del estudiante,
        id alumno, numero de alumno, legajo, carne, carnet, nia, dni, id, identifiant, identificador,
        identificacion, codigo, user id, uid""",
    "login": """sis login id, username, ext user username, login, login id, netid, user, anmeldename, benutzername,
        kennung, benutzerkennung, nom d utilisateur, nombre de usuario, usuario""",
    "email": """email, email address, student email, mail, email adresse, mailadresse, courriel, adresse de courriel,
        adresse courriel, adresse email, adresse mail, adresse de messagerie, adresse electronique, mel, correo,
        correo electronico, direccion de correo, direccion de correo electronico, direccion email""",
    "student": """student, studentin, studierende, studierender, teilnehmer, etudiant, etudiante, eleve, estudiante,
        alumno, alumna, alumno a, learner, participant, candidate""",
    "name": """full name, student name, name, names, display name, sortable name, name surname, last first,
        last name first name, first and last name, vollstandiger name, name vorname, vor und nachname, nom complet,
        nom et prenom, nom prenom, prenom nom, nom de l etudiant, nom, nombre completo, nombre y apellidos,
        apellidos y nombre, apellidos nombre, nombre del estudiante, nombre del alumno, nombre""",
    "first": "first name, given name, given names, forename, first, vorname, prenom, prenoms, nombres, nombre s",
    "last": """last name, family name, surname, last, nachname, familienname, nom de famille, apellidos, apellido,
        apellido s, primer apellido""",
    "role": "role, roles, rolle, rollen, rol",
    "part": """part, part id, question, question id, item, teil, teilaufgabe, aufgabe, frage, partie, parte, apartado,
        pregunta, problem, exercice, ejercicio""",
    "answer": """answer, answers, typed, response, antwort, reponse, respuesta, value, result, ergebnis, losung, wert,
        resultat, valeur, resultado, valor""",
    "unit": "unit, units, einheit, unite, unidad, unidades",
    "time": """completion time, fertigstellungszeit, heure de fin, hora de finalizacion, timestamp, submitted,
        submitted at, submitted on, submission time, submission date, date submitted, handed in, completed,
        zeitstempel, abgabezeit, abgabe, horodateur, horodatage, marca temporal, marca de tiempo, date time,
        fecha y hora, at, date, datum, fecha, time, zeit, uhrzeit, heure, hora""",
    "started": "start time, startzeit, heure de debut, hora de inicio",
}
_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")
_POLITE = re.compile(
    r"^\W*(?:\d+[.)]\s+)?(?:(?:please )?(?:what is|enter|type) )?(?:your|deine?|ihre?|votre|tu|su) ", re.I
)
_REMARK = re.compile(r"\s*[(\[].*", re.S)
_PART = re.compile(
    r"""\W*(?:(?:q|p|a|question|problem|prob|part|task|answer(?:\ to)?|ans|exercise|ex|aufgabe|frage|teil|antwort
        |exercice|probl[eè]me|partie|r[eé]ponse|pregunta|problema|ejercicio|parte|respuesta)[\s._\#:-]*){0,2}
    0*(\d{1,3})(?![.:)]\s+(?-i:A)\ [a-z])  # "2. A pump delivers..." is not part 2a
    [\s._,:)-]*(?:(?:part|teil|partie|parte|apartado)\s*)?[(\[]?([a-z])(?![^\W_]|['’/])[)\]]?""",
    re.I | re.X,
)


def fold(text: str) -> str:
    """The letters and digits of a text, without case or accents."""
    return _NOT_ALPHANUMERIC.sub("", unicodedata.normalize("NFKD", text).casefold())


_MEANINGS = {
    fold(header): (field, rank) for field, headers in _HEADERS.items() for rank, header in enumerate(headers.split(","))
}


@lru_cache(maxsize=4096)
def meaning(header: str) -> tuple[str, int]:
    """The field that a header names ("" if none) and its rank among that field's headers."""
    if header.strip().casefold() == "student #":
        return _MEANINGS["studentnumber"]
    return _MEANINGS.get(fold(header)) or _MEANINGS.get(fold(_REMARK.sub("", _POLITE.sub("", header)))) or ("", 0)


@lru_cache(maxsize=4096)
def part_label(text: str) -> tuple[str, str] | None:
    """The part id that a text starts with, and the rest: "Q1 (a): speed" gives ("1a", ": speed")."""
    found = _PART.match(text)
    return (found[1] + found[2].lower(), text[found.end() :]) if found else None


def is_lms_number(header: str, lms: str) -> bool:
    """Whether a column holds the LMS's own user number, which means nothing outside that LMS."""
    return (lms, fold(header)) in {("canvas", "id"), ("lti", "userid")}
