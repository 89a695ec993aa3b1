{% import "sheets/macros.typ" as show %}
{{ show.preamble(paper) }}
{% call show.start() %}{{ title }}{% endcall %}

{{ show.problem(problem) }}
{% if working %}
#heading[Worked solution]
{{ show.working(working) }}
{% endif %}
{{ show.end() }}
