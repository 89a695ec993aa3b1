<?xml version="1.0" encoding="UTF-8"?>
<assessmentTest xmlns="http://www.imsglobal.org/xsd/imsqti_v2p1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://www.imsglobal.org/xsd/imsqti_v2p1 http://www.imsglobal.org/xsd/qti/qtiv2p1/imsqti_v2p1.xsd"
    identifier="{{ test }}" title="{{ title }}" toolName="turbograder">
  <outcomeDeclaration identifier="SCORE" cardinality="single" baseType="float"/>
  <testPart identifier="problems" navigationMode="nonlinear" submissionMode="individual">
{% for pool in pools %}
    <assessmentSection identifier="{{ pool.id }}" title="{{ pool.name }}" visible="true">
      <selection select="1"/>
  {% for question in pool.questions %}
      <assessmentItemRef identifier="{{ question.id }}" href="{{ question.id }}.xml"/>
  {% endfor %}
    </assessmentSection>
{% endfor %}
  </testPart>
  <outcomeProcessing>
    <setOutcomeValue identifier="SCORE"><sum><testVariables variableIdentifier="SCORE"/></sum></setOutcomeValue>
  </outcomeProcessing>
</assessmentTest>
