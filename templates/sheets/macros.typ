{# The layout of every PDF. A value is printed as text; inside Typst's code it goes through the filter `string`. #}

{# Nothing of one student may stand in a `set` rule here, or Typst lays out each student's pages afresh. #}
{% macro preamble(paper) %}
#let small(body) = text(size: 8.5pt, fill: luma(70), body)
#set page(
  paper: {{ ("a4" if paper == "A4" else "us-letter") | string }},
  margin: (x: 16mm, top: 13mm, bottom: 16mm),
  footer: context for start in query(selector(<start>).before(here())).rev().slice(0, 1) {
    let before = start.location().page() - 1
    let end = query(selector(<end>).after(start.location())).first().location().page()
    small[#start.value #h(1fr) Page #(here().page() - before) of #(end - before)]
  },
)
{# Computer Modern has only some of the raised figures, and a very wide dot. It comes first in text, since Typst shapes
   all text in the first font before it asks what that covers. #}
#let signs = "·⁰¹²³⁴-⁹⁺⁻"
#set text(font: ((name: "New Computer Modern", covers: regex("[^" + signs + "]")), "Libertinus Serif"), size: 10pt, lang: "en")
#show math.equation: set text(font: ((name: "Libertinus Serif", covers: regex("[" + signs + "]")), "New Computer Modern Math"))
#set par(leading: 0.55em, spacing: 0.9em)
#show heading: it => block(above: 16pt, below: 6pt, sticky: true, width: 100%, stroke: (bottom: 0.4pt),
  inset: (bottom: 5pt), text(size: 11.5pt, it.body))
#let indent = 24pt
#let blank = box(width: 25mm, stroke: (bottom: 0.5pt), outset: (bottom: 2pt))
#let tick = box(width: 8pt, height: 8pt, baseline: 0.5pt, stroke: 0.5pt)
#let asked(label, body) = block(above: 15pt, below: 8pt, sticky: true, inset: (left: indent),
  place(dx: -indent, strong(label)) + emph(body))
#let words(body) = block(above: 9pt, sticky: true, inset: (left: indent), body)
#let equation(body) = block(above: 11pt, below: 13pt, breakable: false, inset: (left: indent + 14pt),
  par(leading: 10pt, body))
{% endmacro %}

{# Every page from `start` to `end` has the caller's words and its number at its foot. #}
{% macro start() %}#metadata[{{ caller() }}] <start>{% endmacro %}
{% macro end() %}#metadata(none) <end>{% endmacro %}

{# A name may run from right to left, so it is isolated from the words around it. #}
{% macro name(student) %}{{ "\u2068" ~ student.name ~ "\u2069" }}{% endmacro %}

{% macro masthead(course, title, student, terms, qr_code="") %}
{% call start() %}{{ name(student) }} #h(0.8em) {{ student.id }} #h(0.8em) {{ title }}{% endcall %}

#grid(columns: (1fr, auto), column-gutter: 14pt, align: bottom, [
  {% if course %}
  #small[{{ course }}]

  {% endif %}
  #text(size: 19pt, weight: "bold")[{{ title }}]

  #text(size: 12pt)[{{ name(student) }}] #h(0.8em) #small[ID {{ student.id }}]

  #small[{{ terms }}]
], [{% if qr_code %}#image(bytes({{ qr_code | string }}), format: "svg", width: 23mm, alt: "QR code of your link"){% endif %}])
#line(length: 100%, stroke: 1pt)
{% endmacro %}

{% macro statement(problem, sticky=true) %}
#heading[{% if problem.number %}#box(width: indent)[{{ problem.number }}]{% endif %}{{ problem.title }} #h(1fr) #small(text(weight: "regular")[{{ problem.points }}])]
#block({% if sticky %}sticky: true, {% endif %}width: 100%)[{{ problem.statement | prose(problem.slots) }}]
{% endmacro %}

{% macro figure(view) %}
{% if view.figure %}
#align(center)[{{ view.figure | svg(view.alt) }}]
{% endif %}
{% endmacro %}

{% macro _parts(problem) %}
#block(above: 7pt, grid(columns: (0pt, indent, 1fr, auto, auto), row-gutter: 9pt, column-gutter: (0pt, 0pt, 10pt, 4pt),
  align: (top, top, top, bottom + right, bottom),
{% for part in problem.parts %}
  {# The empty first column ties the last part to the one before it. #}
  {% if loop.revindex == 2 %}grid.cell(rowspan: 2, breakable: false)[],{% elif loop.first or not loop.last %}[],{% endif %}
  strong[{{ part.label }}],
  {% set text %}{{ part.text | prose(problem.slots) }} #small[({{ part.points }})]{% endset %}
  {% if part.options %}
  grid.cell(colspan: 3, breakable: false)[{{ text }} #box()#h(1fr)#sym.wj#box(align(right)[{% for option in part.options %}#h(1em)#box[#tick {{ option }}] {% endfor %}])],
  {% else %}
  grid.cell(breakable: false)[{{ text }}], [{{ part.symbol | math }} = #blank], [{{ part.unit | prose }}],
  {% endif %}
{% endfor %}
))
{% endmacro %}

{# A sticky block that overruns its page moves whole to the next, and breaks only if it overruns that too. So nothing
   has to be measured. The mark of no size at the end is what it sticks to. #}
{% macro problem(problem, whole=true) %}
#block({% if whole %}sticky: true, {% endif %}width: 100%, above: 16pt)[
{{ statement(problem, sticky=false) }}
{% if problem.figure %}
#block(sticky: true, width: 100%, above: 6pt, align(center, scale(84%, reflow: true)[{{ problem.figure | svg(problem.alt) }}]))
{% endif %}
{# Typst remembers what `eval` gives, and the parts are mostly the same for all students. #}
#eval({{ _parts(problem) | string }}, mode: "markup", scope: (small: small, indent: indent, blank: blank, tick: tick))
]
#block(above: 0pt, width: 0pt, height: 0pt, fill: white)
{% endmacro %}

{% macro working(working) %}
{% set slots = working.slots %}
{{ figure(working) }}
{% if working.conversions %}
#words[{{ working.conversions.words | prose }}]
#equation[{% for pieces in working.conversions.equations %}#box[{{ pieces | equation(slots, false) }}#h(2em)]{% endfor %}]
{% endif %}
{% for stage in working.stages %}
  {% if stage.label %}
#asked[{{ stage.label }}][{{ stage.text | prose(slots) }}]
  {% endif %}
  {% for line in stage.lines %}
#words[{{ line.words | prose(slots) }}]
    {% for pieces in line.equations %}
#equation[{{ pieces | equation(slots, line.part is not none and loop.last) }}]
    {% endfor %}
  {% endfor %}
{% endfor %}
{% if working.remark %}
#block(above: 14pt, inset: (left: 8pt, y: 3pt), stroke: (left: 1.5pt + luma(170)))[{{ working.remark | prose(slots) }}]
{% endif %}
{% endmacro %}
