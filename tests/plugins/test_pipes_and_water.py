"""Pipe friction against `fluids`, and water against `iapws`."""

import fluids
import pytest
from iapws import IAPWS97

from grader_plugins.hydraulics import pipes, water


@pytest.mark.parametrize("Re", [4e3, 3e4, 5e5, 1e8])
@pytest.mark.parametrize("relative_roughness", [0, 1e-5, 1e-3, 0.05])
def test_friction_factor(Re, relative_roughness):
    expected = fluids.friction_factor(Re, relative_roughness)
    assert pipes.friction_factor(Re, 0.3 * relative_roughness, 0.3) == pytest.approx(expected, rel=1e-8)


def test_losses():
    V, g = pipes.pipe_speed(0.05, 0.2), 9.80665
    friction = fluids.K_from_f(0.02, 300, 0.2)
    assert pytest.approx(1.591549) == V
    assert pipes.reynolds_number(V, 0.2, 1.1e-6) == pytest.approx(fluids.Reynolds(V, 0.2, nu=1.1e-6))
    assert pipes.darcy_loss(0.02, 300, 0.2, V, g) == pytest.approx(fluids.head_from_K(friction, V))
    assert pipes.pipe_loss(0.02, 300, 0.2, 4, V, g) == pytest.approx(fluids.head_from_K(friction + 4, V))
    assert pipes.resistance(0.02, 300, 0.2, 4, g) * 0.05**2 == pytest.approx(fluids.head_from_K(friction + 4, V))


@pytest.mark.parametrize("celsius", [0.5, 4, 10, 20, 35, 50, 65, 80, 90, 99.5])
def test_water(celsius):
    T = 273.15 + celsius
    liquid = IAPWS97(T=T, P=0.101325)
    assert water.density(T) == pytest.approx(liquid.rho, rel=1e-4)
    assert water.viscosity(T) == pytest.approx(liquid.mu, rel=3e-3)
    assert water.kinematic_viscosity(T) == pytest.approx(liquid.nu, rel=3e-3)
    assert water.vapour_pressure(T) == pytest.approx(IAPWS97(T=T, x=0).P * 1e6, rel=5e-4)


def test_a_celsius_temperature_is_refused():
    with pytest.raises(ValueError, match="not liquid"):
        water.density(20)
