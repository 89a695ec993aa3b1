<?xml version="1.0" encoding="UTF-8"?>
{% import "export/macros.html" as pieces %}
{# Bounds, not <equal> with a tolerance: engines disagree about that, and some ignore it. #}
{% macro within(answer, band) -%}
<and>
          <gte><variable identifier="RESPONSE_{{ answer.letter }}"/><baseValue baseType="float">{{ band.bounds[0] }}</baseValue></gte>
          <lte><variable identifier="RESPONSE_{{ answer.letter }}"/><baseValue baseType="float">{{ band.bounds[1] }}</baseValue></lte>
        </and>
{%- endmacro %}
{% macro earn(points) -%}
<setOutcomeValue identifier="SCORE"><sum><variable identifier="SCORE"/><baseValue baseType="float">{{ "%.10g" | format(points) }}</baseValue></sum></setOutcomeValue>
{%- endmacro %}
{% macro show(outcome, feedback) -%}
<setOutcomeValue identifier="{{ outcome }}"><baseValue baseType="identifier">{{ feedback }}</baseValue></setOutcomeValue>
{%- endmacro %}
<assessmentItem xmlns="http://www.imsglobal.org/xsd/imsqti_v2p1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.imsglobal.org/xsd/imsqti_v2p1 http://www.imsglobal.org/xsd/qti/qtiv2p1/imsqti_v2p1.xsd"
    identifier="{{ question.id }}" title="{{ question.name }}" adaptive="false" timeDependent="false" toolName="turbograder">
{% for answer in question.answers %}
  <responseDeclaration identifier="RESPONSE_{{ answer.letter }}" cardinality="single" baseType="{{ 'float' if answer.band else 'identifier' }}">
    <correctResponse><value>{{ answer.band.figures[0] if answer.band else "option_%d" % (answer.part.options.index(answer.choice) + 1) }}</value></correctResponse>
  </responseDeclaration>
{% endfor %}
  <outcomeDeclaration identifier="SCORE" cardinality="single" baseType="float"><defaultValue><value>0</value></defaultValue></outcomeDeclaration>
  <outcomeDeclaration identifier="MAXSCORE" cardinality="single" baseType="float"><defaultValue><value>{{ points | points }}</value></defaultValue></outcomeDeclaration>
  <outcomeDeclaration identifier="FEEDBACK" cardinality="single" baseType="identifier"/>
{% for answer in question.answers if answer.slips %}
  <outcomeDeclaration identifier="HINT_{{ answer.letter }}" cardinality="single" baseType="identifier"/>
{% endfor %}
  <itemBody>
{{ pieces.statement(question.problem, figure) }}
{{- pieces.how_to_answer(question) }}
{%- for answer in question.answers %}
{{ pieces.task(answer.part, question.problem.slots) }}
  {%- if answer.band %}
<p>{{ answer.part.symbol | math }} = <textEntryInteraction responseIdentifier="RESPONSE_{{ answer.letter }}" expectedLength="12"/> {{ answer.part.unit }}</p>
  {% else %}
<choiceInteraction responseIdentifier="RESPONSE_{{ answer.letter }}" shuffle="false" maxChoices="1">
    {% for option in answer.part.options %}
  <simpleChoice identifier="option_{{ loop.index }}">{{ option }}</simpleChoice>
    {% endfor %}
</choiceInteraction>
  {% endif %}
  {% for slip in answer.slips %}
<feedbackBlock outcomeIdentifier="HINT_{{ answer.letter }}" identifier="mistake_{{ answer.letter }}{{ loop.index }}" showHide="show"><div>{{ slip.hint | prose }}</div></feedbackBlock>
  {% endfor %}
{% endfor %}
  </itemBody>
  <responseProcessing>
    <setOutcomeValue identifier="SCORE"><baseValue baseType="float">0</baseValue></setOutcomeValue>
{% for answer in question.answers %}
    <responseCondition>
      <responseIf>
  {% if answer.band %}
        {{ within(answer, answer.band) }}
  {% else %}
        <match><variable identifier="RESPONSE_{{ answer.letter }}"/><correct identifier="RESPONSE_{{ answer.letter }}"/></match>
  {% endif %}
        {{ earn(answer.points) }}
      </responseIf>
  {% for slip in answer.slips %}
      <responseElseIf>
        {{ within(answer, slip.band) }}
    {% if slip.credit %}
        {{ earn(answer.points * slip.credit) }}
    {% endif %}
        {{ show("HINT_" ~ answer.letter, "mistake_" ~ answer.letter ~ loop.index) }}
      </responseElseIf>
  {% endfor %}
    </responseCondition>
{% endfor %}
    {{ show("FEEDBACK", "solution") }}
  </responseProcessing>
  <modalFeedback outcomeIdentifier="FEEDBACK" identifier="solution" showHide="show" title="Worked solution">
{{ pieces.working(question.solution, solved) }}  </modalFeedback>
</assessmentItem>
