{% import "sheets/macros.typ" as show %}
{{ show.preamble(paper) }}
#set text(size: 7.5pt)
#set page(footer: small[{{ title }} #h(1fr) Not for students])
{% for student, rows in keys %}
#block(breakable: false, width: 100%, stroke: (top: 0.4pt), inset: (top: 5pt))[
  #strong[{{ show.name(student) }}] #h(0.8em) {{ student.id }}
  {# A cell for each problem, not for each part: a large class has thousands of parts, and cells are slow. #}
  #grid(columns: (1fr,) * 6, row-gutter: 8pt, column-gutter: 4pt,
  {% for row in rows %}
    {{ row | map("join", " ") | join("\n") | string }},
  {% endfor %}
  )
]
{% endfor %}
