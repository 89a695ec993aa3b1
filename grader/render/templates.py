"""The jinja2 environments. A file in the course's `templates` folder replaces the shipped one of the same name."""

import traceback
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, TemplateNotFound, TemplateSyntaxError
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from grader.errors import InputError
from grader.typeset.figure import figure_typst
from grader.typeset.maths import equation_html, equation_typst, math_html, math_text, math_typst
from grader.typeset.prose import to_html, to_text, to_typst
from grader.typeset.stencil import Slots, Stencil, punched, typst_escape, xml_escape

SHIPPED = Path(str(files("grader_templates")))


class _Loader(FileSystemLoader):
    def get_source(self, environment: Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        try:
            return super().get_source(environment, template)
        except UnicodeDecodeError:
            raise InputError("this template is not saved as UTF-8", Path(self.searchpath[0], template)) from None


class Typst(str):
    """Typst source. Any other value that a template prints is set as text."""


def _as_typst(value: object) -> str:
    return value if isinstance(value, Typst) else f'#"{typst_escape(str(value))}";'


def course_templates(course: Path | None) -> Path | None:
    return course / "templates" if course and (course / "templates").is_dir() else None


def _environment(course: Path | None, **options: Any) -> Environment:
    """Templates from a course run in jinja2's sandbox. The shipped ones are spared it, which is slow."""
    folder = course_templates(course)
    environment = (SandboxedEnvironment if folder else Environment)(
        # Notepad starts a file with a byte-order mark.
        loader=_Loader([folder, SHIPPED] if folder else SHIPPED, encoding="utf-8-sig"),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        **options,
    )
    environment.filters |= {"plain": to_text, "plain_math": math_text}
    return environment


def _typst_source(pieces: Iterable[str]) -> Typst:
    """What a macro or a block yields is source already, and must not be escaped again."""
    return Typst("".join(pieces))


@lru_cache(maxsize=2048)
def _stencil(macro: Callable[..., str], shared: Hashable) -> Stencil:
    return Stencil.cut(*punched(str(macro(shared, None))), xml_escape)


def _once(macro: Callable[..., str], shared: Hashable, slots: Slots) -> Markup:
    """The same as macro(shared, slots), but the macro runs once for all students who share its argument."""
    return Markup(_stencil(macro, shared).fill(slots))


def html_environment(course: Path | None = None) -> Environment:
    """For HTML and XML, with the filters `prose`, `math`, `equation`, `plain`, `plain_math`, `svg` and `once`."""
    environment = _environment(course, autoescape=True)
    environment.filters |= {
        "prose": to_html,
        "math": math_html,
        "equation": equation_html,
        "svg": Markup,
        "once": _once,
    }
    return environment


def typst_environment(course: Path | None = None) -> Environment:
    """A printed value is text in Typst's markup. In Typst's code, pass it through the filter `string`."""
    environment = _environment(course, finalize=_as_typst)
    environment.concat = _typst_source  # type: ignore[method-assign]
    environment.filters |= {
        "prose": lambda markup, slots=None: Typst(to_typst(markup, slots)),
        "math": lambda latex, slots=None: Typst(math_typst(latex, slots)),
        "equation": lambda pieces, slots, boxed: Typst(equation_typst(pieces, slots, boxed)),
        "svg": lambda svg, alt: Typst(figure_typst(svg, alt)),
        "string": lambda value: Typst(f'"{typst_escape(str(value))}"'),
    }
    return environment


@contextmanager
def template_errors(environment: Environment) -> Iterator[None]:
    """Turns whatever goes wrong inside a template into an InputError that names its file and line."""
    try:
        yield
    except InputError:
        raise
    except TemplateSyntaxError as error:
        raise InputError(f"this template is malformed: {error.message}", error.filename, error.lineno) from None
    except Exception as error:
        assert isinstance(environment.loader, FileSystemLoader)
        frames = traceback.extract_tb(error.__traceback__)[::-1]
        for folder in environment.loader.searchpath:
            for frame in frames:
                if Path(frame.filename).is_relative_to(folder):
                    cause = f'there is no template "{error.name}"' if isinstance(error, TemplateNotFound) else error
                    raise InputError(
                        f"this template cannot be filled: {cause}", frame.filename, frame.lineno
                    ) from error
        raise


def render(environment: Environment, name: str, /, **values: object) -> str:
    with template_errors(environment):
        return environment.get_template(name).render(values)
