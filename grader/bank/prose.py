"""Renders a problem's prose through jinja2, leaving a slot where each given goes."""

from collections.abc import Collection

from jinja2 import StrictUndefined, TemplateError, TemplateSyntaxError, nodes
from jinja2.sandbox import SandboxedEnvironment

from grader.bank.problem import Problem
from grader.bank.toml_file import KeyPath
from grader.errors import suggest
from grader.units.kinds import System

# The sandbox keeps a colleague's file away from Python. Admitting only these keeps it from looping or filling memory.
_ADMITTED = (
    nodes.Output,
    nodes.TemplateData,
    nodes.Name,
    nodes.Const,
    nodes.If,
    nodes.CondExpr,
    nodes.Compare,
    nodes.Operand,
)
_JINJA = SandboxedEnvironment(undefined=StrictUndefined)
_JINJA.globals.clear()


def render_prose(problem: Problem, key: KeyPath, text: str, given: Collection[str], units: System) -> str:
    def refuse(cause: str, near: str = "") -> Exception:
        return problem.file.error(key, cause, near)

    if "⟦" in text or "⟧" in text:
        raise refuse("the brackets ⟦ and ⟧ cannot be used")
    if not any(opening in text for opening in ("{{", "{%", "{#")):
        return text.strip()
    try:
        tree = _JINJA.parse(text)
    except (TemplateSyntaxError, RecursionError) as error:
        raise refuse(f"a {{{{ name }}}} or {{% if %}} is malformed: {error}") from None
    for node in tree.find_all(nodes.Node):
        if not isinstance(node, _ADMITTED) or (isinstance(node, nodes.Const) and "⟦" in str(node.value)):
            raise refuse('prose can hold only {{ name }} for a given, and {% if units == "US" %}...{% endif %}')
        if isinstance(node, nodes.Name) and node.name not in (*given, "units"):
            if node.name in problem.asked:
                raise refuse(f"{{{{ {node.name} }}}} shows an answer", node.name)
            if node.name in problem.physics.quantities:
                raise refuse(f"{node.name} is printed but is not a given; add it to `given`", node.name)
            raise refuse(f'there is no given "{node.name}". {suggest(node.name, given)}', node.name)
    try:
        return _JINJA.from_string(tree).render({name: f"⟦{name}⟧" for name in given}, units=units).strip()
    except (TemplateError, TypeError) as error:
        raise refuse(f"it cannot be rendered: {error}") from None
