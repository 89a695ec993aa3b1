"""Machines that an author sets on purpose, and slips that are named for what they are."""

import pytest

from grader.bank.bank import SHIPPED, Bank
from tests.classroom import turbograder

PUMP = ("centrifugal.impeller", "D2 b2 beta2 N Q", "u2 H_euler P_euler")
WHEEL = ("pelton.wheel", "H Cv d_jet D N k theta", "V1 P eta")
VANES = 'skip_conditions = ["usual-outlet", "usual-loading"]\n'


def write(room, model, given, asked, more):
    statement = ", ".join(f"{{{{ {name} }}}}" for name in given.split())
    parts = ", ".join(f'{{ ask = "{name}" }}' for name in asked.split())
    head = f'title = "T"\nmodel = "{model}"\ngiven = {given.split()}\nstatement = "{statement}"\nparts = [{parts}]\n'
    room.write("problems/own.toml", head + more)


@pytest.mark.parametrize(
    ("machine", "settings"),
    [
        (PUMP, VANES + 'fixed = { beta2 = "90 deg" }'),
        (PUMP, VANES + "ranges = { beta2 = [100, 130] }"),
        (WHEEL, 'skip_conditions = ["usual-efficiency"]\nfixed = { theta = "180 deg", k = 1, Cv = 1 }'),
    ],
)
def test_textbook_machines_can_be_set(room, machine, settings):
    write(room, *machine, settings)
    room.ok("check", "own", "--seeds", 10)


def test_a_condition_that_stops_every_draw_is_named_with_the_remedy(room):
    write(room, *PUMP, 'fixed = { beta2 = "90 deg" }')
    said = room.run("show", "own").err
    assert "usual-outlet" in said
    assert "skip_conditions" in said
    write(room, *PUMP, 'skip_conditions = ["usual_outlet"]')
    assert 'Did you mean "usual-outlet"' in room.run("show", "own").err


@pytest.mark.parametrize(("first", "second"), [("2 * A", "P"), ("2 * B", "A + P")])
def test_a_circular_formula_is_refused(room, first, second):
    own = '[quantities.{}]\nkind = "power"\nmeaning = "power"\nformula = "{}"\n'
    write(room, *WHEEL, own.format("A", first) + own.format("B", second))
    assert "goes in a circle" in room.run("check", "own").err


def test_advice_fits_the_slip(room):
    write(room, *WHEEL, '[quantities.A]\nkind = "number"\nmeaning = "a"\nformula = "k"')
    assert "Choose from: ratio" in room.run("show", "own").err
    for text, advice in [
        ('title = "T"\n[[problems]]\nid = "pelton/power"\ndue = 2027-02-01', "move it to the top"),
        ('title = " "\nproblems = ["pelton/power"]', "title: this is empty"),
    ]:
        assert advice in room.run("issue", room.write("a.toml", f'id = "a"\n{text}'), "--roster", room.roster(1)).err


def test_a_course_whose_problems_are_the_shipped_ones_adds_none():
    assert Bank(SHIPPED.parent).paths == Bank().paths


def test_solve_gives_a_true_zero_and_takes_shut_off_calmly():
    shut = turbograder("solve", "centrifugal.impeller", *["D2=0.3", "b2=0.02", "beta2=90", "Q=0", "N=1450"])
    assert (shut.code, shut.err) == (0, "")
    runner = "r1=1.5 r2=0.75 b1=0.4 b2=0.8 beta1=110 beta2=40 N=120 alpha1=20"
    assert "10⁻¹⁵" not in turbograder("solve", "francis.runner", *runner.split()).out
