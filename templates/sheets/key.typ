{% import "sheets/macros.typ" as show %}
{{ show.preamble(paper) }}
#set text(size: 8.5pt)
#set page(footer: small[{{ title }} #h(1fr) Not for students])
{% for student, rows in keys %}
#block(breakable: false, width: 100%, stroke: (top: 0.4pt), inset: (top: 5pt))[
  #strong[{{ show.name(student) }}] #h(0.8em) {{ student.id }}
  #grid(columns: (1fr,) * calc.min(5, int({{ columns | string }})), row-gutter: 5pt, column-gutter: 4pt,
  {% for row in rows %}
    {% for label, answer, tolerance in row %}
    grid.cell({% if loop.first %}x: 0{% endif %})[#strong[{{ label }}] {{ answer ~ " " ~ tolerance }}],
    {% endfor %}
  {% endfor %}
  )
]
{% endfor %}
