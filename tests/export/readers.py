"""Strict readers of the question formats, written from each format's rules and sharing no code with the writers."""

import html
import io
import re
from dataclasses import dataclass, field
from xml.etree.ElementTree import fromstring, tostring
from zipfile import ZipFile

_NUMBER = r"-?\d+(?:\.\d+)?"
_FIELD = re.compile(r"\{(\d+):(NUMERICAL|MULTICHOICE):([^{}]*)\}")
_ALTERNATIVE = re.compile(rf"(?:=|%({_NUMBER})%)((?:[^#\\]|(?<=&)#)+)(?:#(.*))?")


@dataclass
class Box:
    """An answer box. Each rule is (test, share of the points, feedback), and the first that fits decides."""

    points: float
    rules: list = field(default_factory=list)

    def mark(self, answer):
        return next(((share, feedback) for fits, share, feedback in self.rules if fits(answer)), (0, ""))


def between(low, high):
    return lambda answer: float(low) <= answer <= float(high)


def equal_to(option):
    return lambda answer: answer == option


def parsed(content):
    root = fromstring(content)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def _cloze_box(weight, kind, body):
    box = Box(int(weight))
    for alternative in body.split("~"):
        percent, answer, feedback = _ALTERNATIVE.fullmatch(alternative).groups()
        if kind == "NUMERICAL":
            value, allowed = map(float, re.fullmatch(rf"({_NUMBER}):({_NUMBER})", answer).groups())
            fits = between(value - allowed, value + allowed)
        else:
            fits = equal_to(html.unescape(html.unescape(answer)))
        shown = html.unescape(feedback or "")
        assert "<" not in shown
        box.rules.append((fits, float(percent or 100) / 100, html.unescape(shown)))
    assert any(share == 1 for _, share, _ in box.rules)
    return box


def moodle_questions(content):
    """Each question's category, text and boxes."""
    questions, category = [], None
    for question in parsed(content):
        if question.get("type") == "category":
            category = question.findtext("category/text")
            continue
        assert question.get("type") == "cloze"
        for name in ("questiontext", "generalfeedback"):
            shown = re.findall(r'src="@@PLUGINFILE@@/([^"]+)"', question.findtext(f"{name}/text"))
            assert shown == [file.get("name") for file in question.findall(f"{name}/file")]
        assert "Worked solution" in question.findtext("generalfeedback/text")
        text = question.findtext("questiontext/text")
        rest = _FIELD.sub("", text)
        assert not set(rest) & set("{}⟦")
        fromstring(f"<div>{rest}</div>")
        questions.append((category, text, [_cloze_box(*found) for found in _FIELD.findall(text)]))
    return questions


def package(content):
    """A zip's manifest and its other files, which must be those that the manifest lists."""
    with ZipFile(io.BytesIO(content)) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    manifest = parsed(files.pop("imsmanifest.xml"))
    assert sorted(file.get("href") for file in manifest.iter("file")) == sorted(files)
    return manifest, files


def _check_images(page, files):
    assert page.find(".//svg") is None
    for image in page.iter("img"):
        assert files[image.get("src")].startswith(b"\x89PNG")
        assert image.get("alt")


def canvas_groups(content):
    """For each group, each item's text and box."""
    manifest, files = package(content)
    quiz = parsed(files[manifest.find(".//resource[@type='imsqti_xmlv1p2']").get("href")])
    idents = [each.get("ident") for each in (*quiz.iter("item"), *quiz.iter("section"))]
    assert len(set(idents)) == len(idents)
    for text in quiz.iterfind(".//mattext[@texttype='text/html']"):
        _check_images(parsed(f"<div>{text.text}</div>"), files)
    groups = []
    for group in quiz.iterfind("assessment/section/section"):
        assert group.findtext(".//selection_number") == "1"
        groups.append([])
        for item in group.iter("item"):
            # Canvas counts every answer that it finds as fully right, so there must be only one.
            (rule,) = (each.find("conditionvar") for each in item.iter("respcondition") if each.findtext("setvar"))
            if "numerical_question" in item.find("itemmetadata").itertext():
                fits = between(rule.findtext("vargte"), rule.findtext("varlte"))
            else:
                fits = equal_to(item.findtext(f".//response_label[@ident='{rule.findtext('varequal')}']//mattext"))
            box = Box(float(group.findtext(".//points_per_item")), [(fits, 1, "")])
            groups[-1].append((item.findtext("presentation/material/mattext"), box))
    return groups


def _qti_box(item, condition):
    response = condition.find(".//variable").get("identifier")
    (interaction,) = item.findall(f"itemBody//*[@responseIdentifier='{response}']")
    right = item.findtext(f"responseDeclaration[@identifier='{response}']/correctResponse/value")
    box = Box(float(condition.findtext("responseIf/setOutcomeValue/sum/baseValue")))
    for branch in condition:
        if interaction.tag == "choiceInteraction":
            assert branch.find("match/correct").get("identifier") == response
            fits = equal_to(interaction.findtext(f"simpleChoice[@identifier='{right}']"))
        else:
            fits = between(branch.findtext("and/gte/baseValue"), branch.findtext("and/lte/baseValue"))
            assert fits(float(right)) == (branch.tag == "responseIf")
        earned = float(branch.findtext("setOutcomeValue/sum/baseValue") or 0)
        hint = item.find(f"itemBody/feedbackBlock[@identifier='{branch.findtext('setOutcomeValue/baseValue')}']")
        shown = "" if hint is None else tostring(hint, "unicode", "text").strip()
        box.rules.append((fits, earned / box.points if box.points else float(branch.tag == "responseIf"), shown))
    return box


def qti_sections(content):
    """For each section of the test, each item's boxes."""
    manifest, files = package(content)
    test = parsed(files[manifest.find(".//resource[@type='imsqti_test_xmlv2p1']").get("href")])
    sections = []
    for section in test.iter("assessmentSection"):
        assert section.find("selection").get("select") == "1"
        sections.append([])
        for reference in section.iter("assessmentItemRef"):
            item = parsed(files[reference.get("href")])
            _check_images(item, files)
            assert item.find(".//equal") is None
            assert item.find(".//*[@style]") is None
            sections[-1].append([_qti_box(item, condition) for condition in item.iter("responseCondition")])
    return sections
