<?xml version="1.0" encoding="UTF-8"?>
{% macro content(text) %}
      <text>{{ text.html }}</text>
  {% if text.figure %}
      <file name="figure.svg" path="/" encoding="base64">{{ text.figure }}</file>
  {% endif %}
{% endmacro %}
<quiz>
{% for category, questions in categories %}
  <question type="category">
    <category><text>{{ category }}</text></category>
  </question>
  {% for name, text, solution in questions %}
  <question type="cloze">
    <name><text>{{ name }}</text></name>
    <questiontext format="html">
{{ content(text) }}    </questiontext>
    <generalfeedback format="html">
{{ content(solution) }}    </generalfeedback>
    <penalty>0</penalty>
  </question>
  {% endfor %}
{% endfor %}
</quiz>
