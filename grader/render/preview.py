"""One problem on a page of its own."""

from collections.abc import Sequence
from pathlib import Path

from grader.bank.policy import Policy
from grader.render.press import Press
from grader.render.views import problem_view, solution_view
from grader.variants.variant import Variant


def _values(variant: Variant, policies: Sequence[Policy], solved: bool) -> dict[str, object]:
    return {
        "title": variant.scheme.title,
        "paper": "Letter" if variant.scheme.units == "US" else "A4",
        "problem": problem_view(variant, policies),
        "working": solution_view(variant) if solved else None,
    }


def preview_html(variant: Variant, policies: Sequence[Policy], solved: bool, folder: Path | None = None) -> str:
    return Press(folder).html("preview", _values(variant, policies, solved))


def preview_pdf(variant: Variant, policies: Sequence[Policy], solved: bool, folder: Path | None = None) -> bytes:
    return Press(folder).pdf("preview", _values(variant, policies, solved))
