{% import "sheets/macros.typ" as show %}
{{ show.preamble(title, paper) }}
{{ show.masthead(course, assignment, student, points ~ (" · Due " ~ due if due else ""), qr_code) }}
{{ instructions | prose }}

#text(size: 9.5pt)[{% include "sheets/instructions.txt" %}
{% if link %}
 Answer at this address, which is yours alone: #link({{ link | string }}, text(size: 8.5pt, {{ link | string }}))
{% endif %}
]
{% for problem in problems %}
{{ show.problem(problem) }}
{% endfor %}
{{ show.end() }}
