"""Prose and mathematics, set as HTML, Typst or plain text."""
