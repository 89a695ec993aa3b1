{% import "sheets/macros.typ" as show %}
{{ show.preamble(paper) }}
{{ show.masthead(course, assignment, student, points ~ (" · Due " ~ due if due else ""), qr_code) }}
{{ instructions | prose }}

#text(size: 9pt)[{% include "sheets/instructions.txt" %}
{% if link %}
 Answer at this address, which is yours alone:\
#link({{ link | string }}, text(font: "DejaVu Sans Mono", size: 7.5pt, {{ link | string }}))
{% endif %}
]
{% for problem in problems %}
{# A long first problem may break, or the heading would have a page to itself. #}
{{ show.problem(problem, whole=instructions or not loop.first) }}
{% endfor %}
{{ show.end() }}
