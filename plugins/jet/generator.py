"""Believable jet pumps."""

from math import radians, sqrt
from typing import TYPE_CHECKING

from ..hydraulics import water
from ..hydraulics.basics import RHO, G, circle_area, log_uniform, pick, velocity_head
from .solver import characteristic, sets, sizing, streams
from .solver.characteristic import pump

if TYPE_CHECKING:
    from numpy.random import Generator

# The head of a sea-level atmosphere above the vapour pressure of cool water, in metres.
BAROMETER = 10.1


def _losses(rng: "Generator") -> dict[str, float]:
    return {
        "Kj": rng.uniform(0.03, 0.1),
        "Ks": rng.uniform(0.03, 0.15),
        "Kt": rng.uniform(0.11, 0.2),
        "Kd": rng.uniform(0.1, 0.19),
    }


def _near_best(
    rng: "Generator", low: float, high: float, shares: tuple[float, float] = (0.35, 0.65)
) -> dict[str, float]:
    """A pump with an area ratio between two bounds. Its efficiency peaks near half of its flow ratio at zero head."""
    shape = {"R": rng.uniform(low, high), **_losses(rng)}
    return {**shape, "M": rng.uniform(*shares) * characteristic.flow_ratio_on_characteristic(0, **shape)}


def _head_coefficients(point: dict[str, float]) -> tuple[float, float]:
    R, M, Ks = point["R"], point["M"], point["Ks"]
    S = characteristic.speed_ratio(M, R)
    C3 = characteristic.discharge_coefficient(R, S, M, Ks, point["Kt"], point["Kd"])
    return characteristic.drive_coefficient(point["Kj"], Ks, S), C3


@pump.generator
def draw_pump(rng: "Generator") -> dict[str, float]:
    """Mostly from the middle of the range, where mistakes lie well apart and rounding matters least."""
    if rng.random() < 0.65:
        return _near_best(rng, 0.22, 0.37, (0.42, 0.55))
    return _near_best(rng, 0.12, 0.4, (0.4, 0.78))


@characteristic.ratios.condition
def usual_efficiency(eta: float) -> bool:
    """The efficiency is that of a real jet pump."""
    return 0.15 <= eta <= 0.42


@characteristic.best_flow.generator
def draw_shape(rng: "Generator") -> dict[str, float]:
    return {"R": rng.uniform(0.14, 0.48), **_losses(rng)}


def _throat(rng: "Generator", Vj: float, low: float = 0.15, high: float = 0.4) -> dict[str, float]:
    point, d_j = _near_best(rng, low, high), log_uniform(rng, 0.015, 0.05)
    return {"d_j": d_j, "d_t": d_j / sqrt(point["R"]), "Vj": Vj, "M": point["M"]}


@streams.mixing.generator
def draw_mixing(rng: "Generator") -> dict[str, float]:
    return _throat(rng, rng.uniform(16, 30), high=0.3)


@streams.side_nozzles.generator
def draw_side_nozzles(rng: "Generator") -> dict[str, float]:
    d_t, n = rng.uniform(0.12, 0.3), pick(rng, 2, 3, 4, 6)
    return {
        "d_t": d_t,
        "n": n,
        "d_j": d_t * sqrt(rng.uniform(0.06, 0.12) / n),
        "theta": radians(rng.uniform(20, 35)),
        "Vj": rng.uniform(26, 42),
        "Vs": rng.uniform(2.8, 4.5),
        "rho_s": rng.uniform(1150, 1400),
        "Kt": rng.uniform(0.14, 0.25),
    }


@streams.cavitation.generator
def draw_cavitation(rng: "Generator") -> dict[str, float]:
    T, p_atm, z = water.FREEZING + rng.uniform(32, 60), rng.uniform(90e3, 102e3), rng.uniform(1, 4)
    p_vapour, Ks = water.vapour_pressure(T), rng.uniform(0.06, 0.15)
    available = streams.npsh_available(p_atm, p_vapour, RHO, G, z)
    Vs = sqrt(2 * G * available * pick(rng, rng.uniform(0.55, 0.82), rng.uniform(1.2, 1.55)) / (1 + Ks))
    size = _throat(rng, 0)
    S = characteristic.speed_ratio(size["M"], sizing.area_ratio(size["d_j"], size["d_t"]))
    return {**size, "Vj": Vs / S, "Ks": Ks, "p_atm": p_atm, "p_vapour": p_vapour, "z": z, "rho": water.density(T)}


def _duty(rng: "Generator") -> dict[str, float]:
    return {"d_j": log_uniform(rng, 0.015, 0.05), "Vj": rng.uniform(21, 32), "h2": -rng.uniform(1.8, 3.5)}


@sizing.installed.generator
def draw_installed(rng: "Generator") -> dict[str, float]:
    return {**_near_best(rng, 0.17, 0.42), **_duty(rng)}


@sizing.installed.condition
def clear_of_cavitation(h2: float, Ks: float, Vs: float, g: float) -> bool:
    """The suction has a fifth more NPSH than the pump needs."""
    return BAROMETER + h2 > 1.2 * streams.npsh_required(Ks, Vs, g)


@sizing.installed.condition
def delivers_above_itself(h3: float) -> bool:
    """The pump delivers to a level well above its own."""
    return h3 > 2


@sizing.design.generator
def draw_design(rng: "Generator") -> dict[str, float]:
    return {"M": pick(rng, rng.uniform(0.6, 0.88), rng.uniform(1.15, 1.9)), **_losses(rng), **_duty(rng)}


@sizing.scaled.generator
def draw_scaled(rng: "Generator") -> dict[str, float]:
    point, d_test, Vj = _near_best(rng, 0.15, 0.4), rng.uniform(0.008, 0.016), rng.uniform(15, 19)
    H1, H3 = (coefficient * velocity_head(Vj, G) for coefficient in _head_coefficients(point))
    Q1 = Vj * circle_area(d_test)
    test = {"d_test": d_test, "Q1_test": Q1, "Q2_test": point["M"] * Q1, "H1_test": H1, "H3_test": H3}
    return {**test, "d_j": d_test * rng.uniform(2.5, 6), "H3": H3 * rng.uniform(1.5, 2.6)}


def _set(rng: "Generator", share: float) -> dict[str, float]:
    """A set whose jet pump takes that share of the centrifugal pump's head, with the flow that it circulates."""
    point, H_pump, Q3 = _near_best(rng, 0.28, 0.42), rng.uniform(20, 34), rng.uniform(0.0009, 0.0024)
    M, head_ratio = point["M"], characteristic.gain_over_loss(*_head_coefficients(point))
    H0 = H_pump * rng.uniform(1.2, 1.5)
    return {
        "M": M,
        "head_ratio": head_ratio,
        "k_j": share * H_pump * (1 + head_ratio) * ((1 + M) / Q3) ** 2,
        "H0": H0,
        "a": (H0 - H_pump) / Q3**2,
        "eta_pump": rng.uniform(0.5, 0.66),
    }


@sets.close_coupled.generator
def draw_close_coupled(rng: "Generator") -> dict[str, float]:
    return _set(rng, 1)


@sets.deep_well.generator
def draw_deep_well(rng: "Generator") -> dict[str, float]:
    drawn = _set(rng, 0.87)
    M, head_ratio, k_j = drawn["M"], drawn["head_ratio"], drawn["k_j"]
    k_A, k_B, k_F = (k_j * share * rng.uniform(0.8, 1.3) for share in (0.05, 0.014, 0.03))
    Q3 = sets.circulating_flow(drawn["H0"], drawn["a"], sets.piped_loop_coefficient(k_j, head_ratio, M, k_A, k_B))
    Q1 = sets.returned_flow(Q3, M)
    boost, lift_max = sets.piped_boost(head_ratio, k_j, Q1, k_B, Q3, k_F, M * Q1), rng.uniform(5, 7)
    z = boost + lift_max + pick(rng, -1, 1) * rng.uniform(1.5, 3.5)
    return {**drawn, "k_A": k_A, "k_B": k_B, "k_F": k_F, "lift_max": lift_max, "z": z}


@sets.deep_well.condition
def too_deep_for_suction_alone(z: float) -> bool:
    """No pump could lift this water by suction alone."""
    return z > BAROMETER
