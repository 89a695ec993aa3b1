"""Turns templates into pages and PDFs."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jinja2 import Environment

from grader.errors import InputError
from grader.render.fonts import fonts, needs_system_fonts
from grader.render.pdf import DIVIDER, split
from grader.render.reuse import Own, Reuse, Values
from grader.render.templates import SHIPPED, html_environment, own_templates, render, template_errors, typst_environment
from grader.typeset.stencil import typst_escape

if TYPE_CHECKING:
    from typst import Compiler

_BETWEEN = "\U000f0000"
_BATCH = "turbograder-batch"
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
        self._course, self._own = course, own_templates(course)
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
        return self.html(name, values(Own())) if self._own else self._reuse.html(name, values)

    @contextmanager
    def macros(self) -> Iterator[Any]:
        """Those of macros.html, as attributes."""
        with template_errors(self._html):
            yield self._html.get_template("sheets/macros.html").module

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

        own = self._own
        system = any(map(needs_system_fonts, sources)) or bool(own and any(own.glob("sheets/*.typ")))
        if system not in self._compilers:
            self._compilers[system] = typst.Compiler(root=own or SHIPPED, font_paths=fonts(system))
        joined = _BETWEEN.join(source.replace(_BETWEEN, " ") for source in sources)
        files: Any = {"main.typ": (_DRIVER % typst_escape(title)).encode(), _BATCH: joined.encode()}
        try:
            pdf = self._compilers[system].compile(files, format="pdf", pdf_tags=tagged)
        except typst.TypstError as error:
            overrides = ", ".join(map(str, sorted(own.glob("sheets/*.typ")))) if own else ""
            raise InputError(f"the PDF cannot be typeset: {error.message}", overrides or None) from None
        for _ in range(_EMPTY_DOCUMENTS):
            self._compilers[system].compile(b"", format="pdf", pdf_tags=False)
        assert isinstance(pdf, bytes)
        return pdf
