"""Believable pumps and pipelines. Each is built outwards from its duty point."""

from math import log, pi, sqrt
from typing import TYPE_CHECKING

from ..hydraulics import water
from ..hydraulics.basics import RHO, G, circle_area, log_uniform, pick, rpm, velocity_head
from ..hydraulics.pipes import friction_factor, pipe_loss, pipe_speed, resistance, reynolds_number
from .solver import combined, failure, friction, line, regulation, station, suction

if TYPE_CHECKING:
    from numpy.random import Generator

Draw = dict[str, float]
Span = tuple[float, float]

# Each of these is close to a standard size in inches too.
BORES = (0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5)


def _pipeline(
    rng: "Generator", D: float = 0, wall: Span = (3, 9), share: Span = (0.25, 0.5)
) -> tuple[Draw, float, float]:
    """A pipeline, with the flow and head of its duty.

    `wall` bounds the wall's loss over the fittings', and `share` bounds all the loss over the head.
    """
    D = D or pick(rng, *BORES)
    f, K, Q = rng.uniform(0.015, 0.026), rng.uniform(7, 14), rng.uniform(1.6, 2.8) * circle_area(D)
    L = K * rng.uniform(*wall) * D / f
    loss = resistance(f, L, D, K, G) * Q**2
    H = loss / rng.uniform(*share)
    return {"L": L, "D": D, "f": f, "K": K, "H_static": H - loss}, Q, H


def _pump(rng: "Generator", Q: float, H: float, rise: Span = (1.22, 1.42)) -> Draw:
    H0 = H * rng.uniform(*rise)
    return {"H0": H0, "a": (H0 - H) / Q**2}


def _motor(rng: "Generator", Q: float, H: float) -> float:
    """The motor speed that gives a centrifugal pump about its best specific speed."""
    wanted: float = 0.8 * (G * H) ** 0.75 / sqrt(Q) / (2 * pi)
    speeds: tuple[int, ...] = pick(rng, (730, 980, 1480, 2950), (880, 1180, 1780, 3550))
    return rpm(min(speeds, key=lambda speed: abs(log(rpm(speed) / wanted))))


def _temperature(rng: "Generator", low: int, high: int) -> float:
    """A multiple of 5 °C, which is a whole number of °F too."""
    return water.FREEZING + 5 * int(rng.integers(low // 5, high // 5 + 1))


def _either_side(rng: "Generator", low: float, high: float) -> float:
    """A clear step up or down, so that a decision goes each way."""
    return pick(rng, -1, 1) * rng.uniform(low, high)


@line.pipe.condition
def usual_speed(V: float) -> bool:
    """The water moves at 0.8 to 3.5 m/s."""
    return 0.8 <= V <= 3.5


@line.pumping.condition
def usual_head(H: float) -> bool:
    """The head is 8 to 140 m."""
    return 8 <= H <= 140


@line.duty.condition
def head_to_spare(H0: float, H_static: float) -> bool:
    """The shut-off head is well above the static lift."""
    return 1.15 * H_static <= H0


@line.duty.generator
def draw_duty(rng: "Generator") -> Draw:
    """In these spans the usual mistakes land well apart, so that few draws are wasted."""
    pipeline, Q, H = _pipeline(rng, wall=(2.2, 3.8), share=(0.52, 0.6))
    return pipeline | _pump(rng, Q, H, rise=(1.36, 1.43))


@line.sizing.generator
def draw_sizing(rng: "Generator") -> Draw:
    pipeline, Q, H = _pipeline(rng, log_uniform(rng, 0.15, 0.5))
    return pipeline | _pump(rng, Q, H)


@line.charted.generator
def draw_charted(rng: "Generator") -> Draw:
    pipeline, Q, H = _pipeline(rng)
    return pipeline | _pump(rng, Q, H) | {"Q_best": Q / rng.uniform(0.8, 1.2), "eta_best": rng.uniform(0.72, 0.85)}


@line.grade_line.generator
def draw_grade_line(rng: "Generator") -> Draw:
    pipeline, Q, _ = _pipeline(rng)
    f, L, D, H_static = (pipeline[name] for name in ("f", "L", "D", "H_static"))
    K_in, K_out, L_crest = pick(rng, 0.5, 0.8, 1.5, 2), 1.0, L * rng.uniform(0.4, 0.6)
    V = pipe_speed(Q, D)
    H = H_static + pipe_loss(f, L, D, K_in + K_out, V, G)
    grade = H - pipe_loss(f, L_crest, D, K_in + 1, V, G)
    ends = {"K_in": K_in, "K_out": K_out, "depth": rng.uniform(3, 6), "L1": D * rng.uniform(30, 80)}
    crest = {"L_crest": L_crest, "z_crest": grade + _either_side(rng, 2, 4.5)}
    return {"f": f, "L": L, "D": D, "H_static": H_static} | ends | crest | _pump(rng, Q, H)


@line.grade_line.condition
def crest_above_outlet(z_crest: float, H_static: float) -> bool:
    """The crest is the highest point of the line."""
    return z_crest > H_static + 1


@friction.rough_pipe.generator
def draw_rough_pipe(rng: "Generator") -> Draw:
    pipeline, Q, H = _pipeline(rng)
    L, D, K = pipeline["L"], pipeline["D"], pipeline["K"]
    roughness, nu = pick(rng, 1e-4, 1.5e-4, 2.6e-4, 4e-4, 6e-4), water.kinematic_viscosity(_temperature(rng, 5, 25))
    V = pipe_speed(Q, D)
    pipeline["f"] = friction_factor(reynolds_number(V, D, nu), roughness, D)
    H = pipeline["H_static"] + pipe_loss(pipeline["f"], L, D, K, V, G)
    return pipeline | _pump(rng, Q, H) | {"Q": Q, "roughness": roughness, "nu": nu, "eta": rng.uniform(0.68, 0.84)}


@friction.tabulated.generator
def draw_tabulated(rng: "Generator") -> Draw:
    D, C = pick(rng, *BORES, 0.6), rng.uniform(95, 140)
    Q, H = rng.uniform(1.2, 2) * circle_area(D), rng.uniform(30, 90)
    loss = H * rng.uniform(0.3, 0.55)
    L = loss / (friction.unit_loss(10.7, 1, C, D, 1) * Q**1.85)
    pump, spacing = _pump(rng, Q, H), Q / rng.uniform(3.2, 3.9)
    drawn = {"D": D, "C": C, "L": L, "H_static": H - loss, "H0": pump["H0"], "Q": Q, "H": H}
    for row in range(1, 5):
        drawn[f"Q{row}"] = flow = (row + 1) * spacing
        drawn[f"H{row}"] = line.pump_head(pump["H0"], pump["a"], flow)
    return drawn


@friction.respeeded.generator
def draw_respeeded(rng: "Generator") -> Draw:
    drawn = draw_tabulated(rng)
    N = _motor(rng, drawn["Q"], drawn["H"])
    return drawn | {"N": N, "N_new": N * rng.uniform(1.08, 1.15)}


@combined.pair.generator
def draw_pair(rng: "Generator") -> Draw:
    """The two combined curves cross at 6/7 of the shut-off head. A system that passes above that favours series."""
    pipeline, Q, H = _pipeline(rng)
    loss = H - pipeline["H_static"]
    above, lift = pick(rng, (rng.uniform(0.7, 0.8), rng.uniform(0.4, 0.5)), (rng.uniform(1.1, 1.5), 0.6))
    H0 = loss / (above * 6 / 7 - lift)
    return pipeline | {"H0": H0, "a": H0 / (1.75 * Q**2), "H_static": lift * H0}


@combined.pair.condition
def moderate_shut_off(H0: float) -> bool:
    """One pump's shut-off head is at most 120 m."""
    return H0 <= 120


@combined.unlike_parallel.generator
def draw_unlike_parallel(rng: "Generator") -> Draw:
    pipeline, Q, H = _pipeline(rng)
    share, H0_A, H0_B = rng.uniform(0.58, 0.7), H * rng.uniform(1.38, 1.5), H * rng.uniform(1.2, 1.3)
    curves = {"a_A": (H0_A - H) / (share * Q) ** 2, "a_B": (H0_B - H) / ((1 - share) * Q) ** 2}
    return pipeline | curves | {"H0_A": H0_A, "H0_B": H0_B, "Q": Q}


@combined.unlike_series.generator
def draw_unlike_series(rng: "Generator") -> Draw:
    pipeline, Q, H = _pipeline(rng)
    H0_B = H * rng.uniform(0.3, 0.45)
    H_B = H0_B * pick(rng, rng.uniform(0.5, 0.7), -rng.uniform(0.6, 0.9))
    main = _pump(rng, Q, H - H_B)
    return pipeline | {"H0_A": main["H0"], "a_A": main["a"], "H0_B": H0_B, "a_B": (H0_B - H_B) / Q**2}


@regulation.regulated.generator
def draw_regulated(rng: "Generator") -> Draw:
    pipeline, Q, H = _pipeline(rng)
    pump, N, share = _pump(rng, Q, H), _motor(rng, Q, H), rng.uniform(0.62, 0.8)
    D2 = sqrt(G * pump["H0"] / rng.uniform(0.55, 0.62)) / (pi * N)
    H_new = pipeline["H_static"] + (H - pipeline["H_static"]) * share**2
    s = regulation.tip_speed_ratio(H_new, pump["a"], share * Q, pump["H0"])
    limit = min(0.92, s + _either_side(rng, 0.03, 0.06))
    return pipeline | pump | {"N": N, "Q_new": share * Q, "D2": D2, "D2_min": limit * D2}


@regulation.straight.generator
def draw_straight(rng: "Generator") -> Draw:
    pipeline, Q, H = _pipeline(rng)
    H0 = H * rng.uniform(1.35, 1.7)
    return pipeline | {"H0": H0, "b": (H0 - H) / Q, "N": _motor(rng, Q, H), "Q_new": Q * rng.uniform(0.6, 0.78)}


def _supply(rng: "Generator", low: int, high: int) -> tuple[Draw, float]:
    """Water between two Celsius temperatures under an atmosphere, and its head above vapour pressure."""
    T, p_atm = _temperature(rng, low, high), rng.uniform(88e3, 102e3)
    p_vapour, rho = water.vapour_pressure(T), water.density(T)
    return {"T": T, "p_atm": p_atm, "p_vapour": p_vapour, "rho": rho}, suction.surface_head(p_atm, p_vapour, rho, G)


def _suction_pipe(rng: "Generator") -> tuple[Draw, float]:
    """A suction pipe with its flow, and its loss."""
    D, V = pick(rng, 0.1, 0.125, 0.15, 0.2, 0.25), rng.uniform(1.6, 2)
    f, L, K = rng.uniform(0.017, 0.026), rng.uniform(8, 20), rng.uniform(2.5, 6)
    return {"D": D, "Q": V * circle_area(D), "f": f, "L": L, "K": K}, pipe_loss(f, L, D, K, V, G)


@suction.suction.generator
def draw_suction(rng: "Generator") -> Draw:
    (supply, surface), (pipe, loss) = _supply(rng, 30, 60), _suction_pipe(rng)
    available = rng.uniform(2.8, 4.8)
    required = available + _either_side(rng, 0.6, 1.4)
    return supply | pipe | {"z": surface - loss - available, "NPSH_required": required}


@suction.supply.condition
def pump_above_surface(z: float) -> bool:
    """The pump stands at least 1 m above the water."""
    return z >= 1


@suction.setting.generator
def draw_setting(rng: "Generator") -> Draw:
    (supply, _), (pipe, _) = _supply(rng, 30, 45), _suction_pipe(rng)
    required = rng.uniform(2.2, 4)
    NPSH0 = required * rng.uniform(0.35, 0.55)
    curve = {"NPSH0": NPSH0, "c": (required - NPSH0) / pipe["Q"] ** 2}
    return supply | pipe | curve | {"margin": rng.uniform(0.6, 1)}


@suction.thoma.generator
def draw_thoma(rng: "Generator") -> Draw:
    supply, surface = _supply(rng, 30, 40)
    H, required, loss, margin = rng.uniform(20, 55), rng.uniform(2.5, 4.8), rng.uniform(0.5, 1.4), rng.uniform(0.5, 1)
    z = surface - loss - required + _either_side(rng, 1.1, 1.6)
    return supply | {"H": H, "sigma": required / H, "h_loss": loss, "margin": margin, "z": z}


@suction.limit.condition
def clear_setting(z_max: float) -> bool:
    """The pump may stand at least 1.5 m above the water."""
    return z_max >= 1.5


@station.gauges.generator
def draw_gauges(rng: "Generator") -> Draw:
    D1, D2 = pick(rng, (0.15, 0.1), (0.2, 0.125), (0.2, 0.15), (0.25, 0.15), (0.3, 0.2))
    V2, H, dz, p1 = rng.uniform(4.8, 6), rng.uniform(9, 16), rng.uniform(0.45, 0.7), -rng.uniform(18e3, 45e3)
    Q = V2 * circle_area(D2)
    p2 = p1 + RHO * G * (H - dz - velocity_head(V2, G) + velocity_head(pipe_speed(Q, D1), G))
    N = _motor(rng, Q, 1.5 * H)
    T = RHO * G * Q * H / rng.uniform(0.68, 0.84) / (2 * pi * N)
    return {"Q": Q, "D1": D1, "D2": D2, "p1": p1, "p2": p2, "dz": dz, "N": N, "T": T}


@station.tender.generator
def draw_tender(rng: "Generator") -> Draw:
    Q, H, friction_share = log_uniform(rng, 0.04, 0.12), rng.uniform(25, 60), rng.uniform(0.3, 0.5)
    drawn = {"Q_demand": Q * rng.uniform(0.4, 0.7), "price": rng.uniform(9, 19)}
    for pump, size in zip("ABC", rng.permutation(3), strict=True):
        share = 0.86 + 0.14 * int(size) + rng.uniform(-0.03, 0.03)
        head = H * (1 - friction_share + friction_share * share**2)
        power = RHO * G * share * Q * head / rng.uniform(0.58, 0.78)
        drawn |= {f"Q_{pump}": share * Q, f"H_{pump}": head, f"P_{pump}": power}
    return drawn


@station.tender.condition
def clear_winner(P_A: float, Q_A: float, P_B: float, Q_B: float, P_C: float, Q_C: float) -> bool:
    """The best pump uses at least 4% less energy than the next."""
    best, second, _ = sorted((P_A / Q_A, P_B / Q_B, P_C / Q_C))
    return best <= 0.96 * second


@station.loop.generator
def draw_loop(rng: "Generator") -> Draw:
    Q, H = log_uniform(rng, 0.08, 0.4), rng.uniform(50, 80)
    Q_B, Q_BC = Q * rng.uniform(0.28, 0.42), Q * rng.uniform(0.14, 0.24)
    Q_AB, loss, share = Q_B + Q_BC, rng.uniform(6, 14), rng.uniform(0.5, 0.75)
    pipes = {"R_AB": share * loss / Q_AB**2, "R_BC": (1 - share) * loss / Q_BC**2, "R_AC": loss / (Q - Q_AB) ** 2}
    return pipes | _pump(rng, Q, H) | {"Q_B": Q_B, "Q_C": Q - Q_B, "Q_AB": Q_AB, "z_C": H * rng.uniform(0.25, 0.4)}


@failure.runaway.generator
def draw_runaway(rng: "Generator") -> Draw:
    pipeline, Q, H = _pipeline(rng)
    loss = H - pipeline["H_static"]
    H = loss / rng.uniform(0.13, 0.24)
    N, q_free, n_free = _motor(rng, Q, H), rng.uniform(0.65, 0.9), rng.uniform(1.25, 1.42)
    speed = n_free * N * sqrt((H - loss) / (H + loss * q_free**2))
    free = {"q_free": q_free, "n_free": n_free, "N_limit": speed * (1 + _either_side(rng, 0.05, 0.09))}
    return pipeline | free | {"H_static": H - loss, "Q": Q, "N": N}


@failure.runaway.condition
def limit_above_rating(N_limit: float, N: float) -> bool:
    """The motor can stand its own rated speed."""
    return N_limit >= N


@failure.zone.generator
def draw_zone(rng: "Generator") -> Draw:
    """One instant of a run-down: still pumping, braking the returning water, or driven backwards by it."""
    Q, H = log_uniform(rng, 0.15, 1.2), rng.uniform(35, 90)
    N = _motor(rng, Q, H)
    flow, speed, shaft_over_water = pick(
        rng,
        (rng.uniform(0.3, 0.5), rng.uniform(0.7, 0.8), 1 / rng.uniform(0.5, 0.68)),
        (-rng.uniform(0.5, 0.8), rng.uniform(0.25, 0.5), -rng.uniform(0.3, 0.6)),
        (-rng.uniform(0.8, 1), -rng.uniform(0.4, 0.7), rng.uniform(0.45, 0.65)),
    )
    H *= rng.uniform(0.6, 0.75)
    T = shaft_over_water * RHO * G * flow * Q * H / (2 * pi * speed * N)
    return {"Q": flow * Q, "H": H, "N": speed * N, "T": T}
