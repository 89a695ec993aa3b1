"""Turns templates into pages and PDFs."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jinja2 import Environment

from grader.errors import InputError
from grader.render.fonts import fonts, needs_system_fonts
from grader.render.pdf import DIVIDER, split
from grader.render.reuse import Own, Reuse, Values
from grader.render.templates import SHIPPED, course_templates, html_environment, render, typst_environment
from grader.render.views import MarkView
from grader.typeset.stencil import typst_escape

if TYPE_CHECKING:
    from typst import Compiler

_BETWEEN = "\U000f0000"
# The files that Typst is handed. Each hides any of that name in the course's templates, so neither ends in .typ.
_MAIN, _BATCH = "main", "turbograder-batch"
# Typst reuses the layout of whatever it has seen at the same place in a source, under the same settings. All that
# `eval` makes has one place, so what students share is laid out once. The title comes last for the same reason, and
# sys.inputs is not used because a change to it empties the cache.
_DRIVER = f"""#for (index, source) in read("{_BATCH}").split("{_BETWEEN}").enumerate() {{
  if index > 0 {{ {DIVIDER} }}
  eval(source, mode: "markup")
}}#{{ set document(title: "%s"); metadata(none) }}"""
# A batch embeds its fonts once.
_BATCH_CHARACTERS = 170_000
# Typst remembers its last ten documents, at about 2 MB a sheet. Empty ones after each batch shorten its memory.
_EMPTY_DOCUMENTS = 2


class Press:
    """Fills the templates under `sheets`. Typst can read files, such as a logo, from the course's `templates` alone."""

    def __init__(self, course: Path | None) -> None:
        self._course, self._templates = course, course_templates(course)
        self._reuse = Reuse(self.html)
        self._compilers: dict[bool, Compiler] = {}

    @cached_property
    def _html(self) -> Environment:
        return html_environment(self._course)

    @cached_property
    def _typst(self) -> Environment:
        return typst_environment(self._course)

    def html(self, name: str, values: Values) -> str:
        return render(self._html, f"sheets/{name}.html", **values)

    def personal_html(self, name: str, values: Callable[[Own], Values]) -> str:
        """A page of which each student has one."""
        return self.html(name, values(Own())) if self._templates else self._reuse.html(name, values)

    def printed_marks(self, marks: list[list[MarkView]]) -> list[list[str]]:
        """To fill the holes of a reused page. Empty for a course's templates, which need not have this macro."""
        if self._templates:
            return []
        macros: Any = self._html.get_template("sheets/macros.html").module
        return [[macros.mark(mark) for mark in row] for row in marks]

    def pdf(self, name: str, values: Values, tagged: bool = True) -> bytes:
        """Tags are for screen readers."""
        return self._compile([self._source(name, values)], str(values["title"]), tagged)

    def pdfs(self, name: str, documents: Iterable[Values]) -> Iterator[bytes]:
        """Compiled in batches and cut apart, which is faster and leaves no tags. Each document has a `title`."""
        documents = iter(documents)
        while True:
            sources, titles = [], []
            for values in documents:
                sources.append(self._source(name, values))
                titles.append(str(values["title"]))
                if sum(map(len, sources)) > _BATCH_CHARACTERS:
                    break
            if not sources:
                return
            yield from split(self._compile(sources, "", tagged=False), titles)

    def _source(self, name: str, values: Values) -> str:
        return render(self._typst, f"sheets/{name}.typ", **values)

    def _compile(self, sources: list[str], title: str, tagged: bool) -> bytes:
        import typst

        overrides = sorted(self._templates.glob("sheets/*.typ")) if self._templates else []
        system = any(map(needs_system_fonts, sources)) or bool(overrides)
        if system not in self._compilers:
            self._compilers[system] = typst.Compiler(root=self._templates or SHIPPED, font_paths=fonts(system))
        compiler = self._compilers[system]
        joined = _BETWEEN.join(source.replace(_BETWEEN, " ") for source in sources)
        files: Any = {_MAIN: (_DRIVER % typst_escape(title)).encode(), _BATCH: joined.encode()}
        try:
            pdf = compiler.compile(files, format="pdf", pdf_tags=tagged)
        except typst.TypstError as error:
            suspects = ", ".join(map(str, overrides)) or None
            raise InputError(f"the PDF cannot be typeset: {error.message}", suspects) from None
        for _ in range(_EMPTY_DOCUMENTS):
            compiler.compile(b"", format="pdf", pdf_tags=False)
        assert isinstance(pdf, bytes)
        return pdf
