"""Advice that names a command or a flag, put in terms of the instructor's pages."""

import re

_ON_THE_PAGES = (
    (r"1a=HEADER or --column ", "1a=HEADER or "),
    (r"--column (\w+=(?:HEADER or \w+=)?\w*)", r'\1 under "Name the columns"'),
    (r"--column (\w+): ", r'"Name the columns", \1: '),
    (r"--column(?: NAME)?", 'the field "Gradebook column"'),
    (r"--out-of (?=\d)", '"Out of" = '),
    (r"--out-of", 'the field "Out of"'),
    (r"grade with --again", 'upload the file with "Count again" ticked'),
    (r"name (that file|it) with --roster", r"upload \1 on the Students page"),
    (r"add --roster with a fresh export", "upload a fresh export on the Students page"),
    (r"use --to canvas-qti, and for Moodle --to moodle-xml", "and for Moodle, choose the format that names it"),
    (r"first run: turbograder grade \S+ ANSWER-FILE", "answers on paper go in under Answer files"),
    (r": turbograder report \S+", "; the report lists them"),
    (r"with: turbograder regrade \S+", "under Settings"),
)


def for_pages(message: str) -> str:
    for pattern, replacement in _ON_THE_PAGES:
        message = re.sub(pattern, replacement, message)
    return message
