import pytest

from grader.reading.answer import UnreadableAnswer, read_choice

YES_NO = ("yes", "no")
LETTERS = ("A", "B", "C")
PUMPS = ("Pump A", "Pump B")
TURBINES = ("Pelton wheel", "Francis turbine", "Kaplan turbine")
STABILITY = ("stable", "not stable")


@pytest.mark.parametrize(
    ("options", "expected", "spellings"),
    [
        (
            YES_NO,
            "yes",
            "Yes.|Y|TRUE|ja|Oui|sí|yes, it cavitates|Yes, no margin is left|NPSHa < NPSHr so yes|Answer: yes",
        ),
        (YES_NO, "no", "NO!|n|false|nein|non|No, it does not cavitate|no (3 m or so to spare)|no cavitation"),
        (LETTERS, "B", "b|(b)|Pump B|B.|option b|B, because A is not efficient|a pump like B|B is better"),
        (LETTERS, "A", "a|pump a|A is better"),
        (PUMPS, "Pump B", "B|pump b|pumpB|PUMP-B"),
        (TURBINES, "Pelton wheel", "pelton|a Pelton turbine"),
        (TURBINES, "Francis turbine", "Francis|franciss turbine"),
        (STABILITY, "not stable", "Not stable|it isn't stable"),
        (STABILITY, "stable", "it is stable"),
        (("series", "parallel"), "parallel", "in parallel|paralel"),
    ],
)
def test_reads(options, expected, spellings):
    assert {typed: read_choice(typed, options) for typed in spellings.split("|")} == dict.fromkeys(
        spellings.split("|"), expected
    )


@pytest.mark.parametrize(
    ("options", "spellings"),
    [
        (YES_NO, "yes or no|yes/no|not true|maybe|no idea|n/a|y/n|it cavitates|7|"),
        (LETTERS, "A or B|A, B|not A|D|a bigger one|A, or maybe B|A, B and C"),
        (TURBINES, "turbine|not Francis|Francis/Kaplan"),
        (("stable", "surging"), "unstable"),
    ],
)
def test_refuses_and_lists_the_options(options, spellings):
    for typed in spellings.split("|"):
        with pytest.raises(UnreadableAnswer, match=", ".join(options)):
            pytest.fail(f"{typed} was read as {read_choice(typed, options)}")
