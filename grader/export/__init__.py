"""Grades and questions in the forms that learning management systems take."""
