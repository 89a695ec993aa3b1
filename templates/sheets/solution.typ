{% import "sheets/macros.typ" as show %}
{{ show.preamble(paper) }}
{{ show.masthead(course, assignment, student, "Worked solutions") }}
{% for problem in problems %}
{{ show.statement(problem) }}
{{ show.working(workings[loop.index0]) }}
{% endfor %}
{{ show.end() }}
