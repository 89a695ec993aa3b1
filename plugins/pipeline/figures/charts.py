"""Charts that students read. The solution adds the construction that they were to draw.

A label blanks the grid behind it, so on a sheet the curves are named in the axis titles or the statement.
"""

from math import sqrt

from grader import Chart, Drawing, Scene

from ..solver import combined, failure, line, suction


@line.charted.figure
def pump_chart(scene: Scene) -> Drawing:
    H0, a, Q_best = scene["H0"], scene["a"], scene["Q_best"]
    end = 1.4 * Q_best
    alt = "Illustrative curves of a pump's head and efficiency against its flow."
    chart = Chart(
        scene,
        "Q",
        "H",
        x_max=end,
        y_max=1.05 * H0,
        y2="eta",
        y2_max=1,
        alt=alt,
        y_title="Head, solid line",
        y2_title="Efficiency, dashed line",
    )
    chart.plot(lambda Q: line.pump_head(H0, a, Q), span=(0, end))
    chart.plot(lambda Q: line.efficiency_curve(scene["eta_best"], Q, Q_best), style="dashed", axis="y2", span=(0, end))
    chart.reads("Q", "x")
    chart.reads("H", "y")
    chart.reads("eta", "y2")
    if scene.solved:
        chart.plot(lambda Q: line.system_head(scene["H_static"], scene["R"], Q), "System", "normal")
        chart.point(scene["Q"], scene["H"], scene.label("Q"), side="below")
        chart.point(scene["Q"], scene["eta"], axis="y2")
    return chart


@combined.pair.figure
def pair_chart(scene: Scene) -> Drawing:
    H0, a = scene["H0"], scene["a"]
    end = 0.85 * sqrt(H0 / a)
    x_max = 1.15 * max(scene["Q_parallel"], scene["Q_series"], end)
    alt = "Illustrative curves of one pump's head, and of the head that the system needs, against flow."
    chart = Chart(scene, "Q", "H", x_max=x_max, y_max=1.4 * H0, alt=alt)
    chart.plot(lambda Q: line.pump_head(H0, a, Q), "One pump" if scene.solved else "", span=(0, end))
    chart.plot(lambda Q: line.system_head(scene["H_static"], scene["R"], Q), "System" if scene.solved else "", "normal")
    for name in ("Q", "Q_parallel", "Q_series"):
        chart.reads(name, "x")
    for name in ("H_parallel", "H_series"):
        chart.reads(name, "y")
    if scene.solved:
        chart.plot(lambda Q: line.pump_head(H0, a, Q / 2), "Parallel", "dashed")
        chart.plot(lambda Q: 2 * line.pump_head(H0, a, Q), "Series", "dashed", span=(0, end))
        for suffix in ("", "_parallel", "_series"):
            chart.point(scene[f"Q{suffix}"], scene[f"H{suffix}"], scene.symbol(f"Q{suffix}"))
    return chart


@suction.setting.figure
def npsh_chart(scene: Scene) -> Drawing:
    end = 1.35 * scene["Q"]

    def required(Q: float) -> float:
        return suction.npsh_curve(scene["NPSH0"], scene["c"], Q)

    alt = "An illustrative curve of the NPSH that a pump requires, rising with its flow."
    chart = Chart(scene, "Q", "NPSH_required", x_max=end, y_max=required(end), alt=alt, height=220)
    chart.plot(required, span=(0.25 * end, 2 * end))
    chart.reads("NPSH_required", "y")
    if scene.solved:
        chart.point(scene["Q"], scene["NPSH_required"], scene.label("NPSH_required"), side="above left")
    return chart


@failure.runaway.figure
def zero_torque_chart(scene: Scene) -> Drawing:
    end = 1.25 * scene["Q_reverse"]
    speed_per_flow = scene["N_runaway"] / scene["Q_reverse"]
    chart = Chart(
        scene,
        "Q_reverse",
        "H_reverse",
        x_max=end,
        y_max=1.2 * scene["H_static"],
        y2="N_runaway",
        y2_max=speed_per_flow * end,
        y_title="Head, solid line",
        y2_title="Reverse speed, dashed line",
        alt="Illustrative curves of head and reverse speed against reverse flow, for a pump with no torque.",
    )
    chart.plot(lambda Q: failure.reverse_head(scene["R_pump"], Q))
    chart.plot(lambda Q: speed_per_flow * Q, style="dashed", axis="y2")
    chart.reads("Q_reverse", "x")
    chart.reads("H_reverse", "y")
    chart.reads("N_runaway", "y2")
    if scene.solved:
        chart.plot(lambda Q: scene["H_static"] - scene["R"] * Q**2, "$H_s - RQ_r^2$", "normal")
        chart.point(scene["Q_reverse"], scene["H_reverse"], scene.label("Q_reverse"))
        chart.point(scene["Q_reverse"], scene["N_runaway"], axis="y2")
    return chart
