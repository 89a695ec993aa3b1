<?xml version="1.0" encoding="UTF-8"?>
{% macro field(label, entry) -%}
<qtimetadatafield><fieldlabel>{{ label }}</fieldlabel><fieldentry>{{ entry }}</fieldentry></qtimetadatafield>
{%- endmacro %}
<questestinterop xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2">
  <assessment ident="{{ quiz }}" title="{{ title }}">
    <section ident="root_section">
{% for group, name, items in groups %}
      <section ident="{{ group }}" title="{{ name }}">
        <selection_ordering>
          <selection>
            <selection_number>1</selection_number>
            <selection_extension><points_per_item>{{ items[0].answer.points | points }}</points_per_item></selection_extension>
          </selection>
        </selection_ordering>
  {% for item in items %}
    {% set answer = item.answer %}
        <item ident="{{ item.id }}" title="{{ item.name }}">
          <itemmetadata>
            <qtimetadata>
              {{ field("question_type", "numerical_question" if answer.band else "multiple_choice_question") }}
              {{ field("points_possible", answer.points | points) }}
            </qtimetadata>
          </itemmetadata>
          <presentation>
            <material><mattext texttype="text/html">{{ item.text }}</mattext></material>
    {% if answer.band %}
            <response_str ident="response1" rcardinality="Single">
              <render_fib fibtype="Decimal"><response_label ident="answer1"/></render_fib>
            </response_str>
    {% else %}
            <response_lid ident="response1" rcardinality="Single">
              <render_choice>
      {% for option in answer.part.options %}
                <response_label ident="{{ loop.index }}"><material><mattext texttype="text/plain">{{ option }}</mattext></material></response_label>
      {% endfor %}
              </render_choice>
            </response_lid>
    {% endif %}
          </presentation>
          <resprocessing>
            <outcomes><decvar maxvalue="100" minvalue="0" varname="SCORE" vartype="Decimal"/></outcomes>
            <respcondition continue="Yes">
              <conditionvar><other/></conditionvar>
              <displayfeedback feedbacktype="Response" linkrefid="general_fb"/>
            </respcondition>
            <respcondition continue="No">
              <conditionvar>
    {% if answer.band %}
                <vargte respident="response1">{{ answer.band.bounds[0] }}</vargte>
                <varlte respident="response1">{{ answer.band.bounds[1] }}</varlte>
    {% else %}
                <varequal respident="response1">{{ answer.part.options.index(answer.choice) + 1 }}</varequal>
    {% endif %}
              </conditionvar>
              <setvar action="Set" varname="SCORE">100</setvar>
            </respcondition>
          </resprocessing>
          <itemfeedback ident="general_fb">
            <flow_mat><material><mattext texttype="text/html">{{ item.solution }}</mattext></material></flow_mat>
          </itemfeedback>
        </item>
  {% endfor %}
      </section>
{% endfor %}
    </section>
  </assessment>
</questestinterop>
