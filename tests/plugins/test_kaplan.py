from math import degrees, pi, sqrt, tan

import pytest
from pytest import approx

from tests.plugins.models import machines, solved
from tests.plugins.slips import mistaken

REFERENCE = {"D_tip": 4, "D_hub": 1.6, "H": 20, "Q": 80, "N": 150, "eta_h": 0.92}


def test_reference_runner():
    assert solved("kaplan.runner", **REFERENCE)["beta1_tip"] == approx(16.45, abs=0.005)


@pytest.mark.parametrize(
    ("mistake", "angle"),
    [
        ("hub-area-ignored", 13.93),
        ("mean-radius-for-tip", 28.805),  # atan(7.5788 / (21.991 − 8.208))
        ("whirl-omitted", 13.56),
        ("net-head-for-euler-head", 16.76),
    ],
)
def test_reference_mistakes(mistake, angle):
    values = mistaken("kaplan.runner", mistake, **REFERENCE | {"N": 2.5})
    assert degrees(values["beta1_tip"]) == approx(angle, abs=0.005)


@pytest.mark.parametrize("unknown", ["H", "Q", "eta_h"])
def test_runner_runs_backwards(unknown):
    givens = {name: value for name, value in REFERENCE.items() if name != unknown}
    angle = solved("kaplan.runner", **REFERENCE)["beta1_tip"]
    assert solved("kaplan.runner", **givens, beta1_tip=angle)[unknown] == approx(REFERENCE[unknown])


@pytest.mark.parametrize("place", ["hub", "tip"])
def test_blade_angles_take_the_same_work_at_each_radius(place):
    for m in machines("kaplan/blade-angles"):
        turning = 1 / tan(m[f"beta2_{place}"]) - 1 / tan(m[f"beta1_{place}"])
        assert pi * m[f"D_{place}"] * m["N"] * m["Va"] * turning == approx(m["g"] * m["eta_h"] * m["H"])


def test_drawn_runners_are_twisted_and_have_the_specific_speed_of_a_kaplan():
    for m in machines("kaplan/blade-angles"):
        assert m["beta2_tip"] < m["beta1_tip"] < m["beta2_hub"] < m["beta1_hub"]
        assert 1.8 < m["omega"] * sqrt(m["Q"]) / (m["g"] * m["H"]) ** 0.75 < 5.5


def test_swivelled_blades_leave_no_whirl():
    givens = {"D_tip": 4, "D_hub": 1.6, "N": 150, "Q": 40}
    fixed = solved("kaplan.part-load", **givens, beta2=19)
    # By hand: u = 21.991 m/s and Va = 3.7894 m/s, so 10.986 m/s of whirl is left in 40 t/s of water.
    assert (fixed["Vt2"], fixed["P_swirl"]) == approx((10.986, 2413.8e3), rel=1e-4)
    assert solved("kaplan.part-load", **givens, beta2=fixed["beta2_free"])["Vt2"] == approx(0, abs=1e-6)


def test_design_gives_the_power_at_the_fastest_speed_allowed():
    for m in machines("kaplan/design"):
        spouting = sqrt(2 * m["g"] * m["H"])
        area = pi / 4 * (m["D_tip"] ** 2 - (m["hub_ratio"] * m["D_tip"]) ** 2)
        assert m["eta"] * m["rho"] * m["g"] * m["H"] * area * m["km"] * spouting == approx(m["P"])
        pairs = m["frequency"] / m["N"]
        assert pairs == approx(round(pairs))
        tip_speed = pi * m["D_tip"] * m["N"]
        assert tip_speed < m["ku"] * spouting < tip_speed * pairs / (pairs - 1)
