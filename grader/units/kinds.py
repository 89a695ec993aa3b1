"""Kinds of quantity. A kind fixes the units of solvers and sheets, and settles how an answer is read."""

from dataclasses import dataclass
from typing import Literal

System = Literal["SI", "US"]


@dataclass(frozen=True)
class Kind:
    """`base` is the solver's unit. Working in US units is done in `us_base`. Sheets print `si` or `us`."""

    name: str
    base: str
    us_base: str
    si: str
    us: str

    def coherent(self, system: System) -> str:
        return self.base if system == "SI" else self.us_base


ONE = "dimensionless"

KINDS = {
    kind.name: kind
    for kind in (
        Kind("ratio", ONE, ONE, ONE, ONE),
        Kind("fraction", ONE, ONE, "%", "%"),
        Kind("count", ONE, ONE, ONE, ONE),
        Kind("choice", "", "", "", ""),
        Kind("money", ONE, ONE, ONE, ONE),
        Kind("angle", "rad", "rad", "deg", "deg"),
        Kind("length", "m", "ft", "m", "ft"),
        Kind("size", "m", "ft", "mm", "in"),
        Kind("head", "m", "ft", "m", "ft"),
        Kind("area", "m^2", "ft^2", "m^2", "ft^2"),
        Kind("volume", "m^3", "ft^3", "m^3", "ft^3"),
        Kind("time", "s", "s", "s", "s"),
        Kind("frequency", "1/s", "1/s", "Hz", "Hz"),
        Kind("shaft speed", "rev/s", "rev/s", "rpm", "rpm"),
        Kind("angular speed", "rad/s", "rad/s", "rad/s", "rad/s"),
        Kind("velocity", "m/s", "ft/s", "m/s", "ft/s"),
        Kind("acceleration", "m/s^2", "ft/s^2", "m/s^2", "ft/s^2"),
        Kind("flow", "m^3/s", "ft^3/s", "m^3/s", "ft^3/s"),
        Kind("mass", "kg", "slug", "kg", "lbm"),
        Kind("mass flow", "kg/s", "slug/s", "kg/s", "lbm/s"),
        Kind("density", "kg/m^3", "slug/ft^3", "kg/m^3", "slug/ft^3"),
        Kind("specific weight", "N/m^3", "lbf/ft^3", "N/m^3", "lbf/ft^3"),
        Kind("viscosity", "Pa*s", "lbf*s/ft^2", "Pa*s", "lbf*s/ft^2"),
        Kind("kinematic viscosity", "m^2/s", "ft^2/s", "m^2/s", "ft^2/s"),
        Kind("force", "N", "lbf", "N", "lbf"),
        Kind("force per length", "N/m", "lbf/ft", "N/m", "lbf/ft"),
        Kind("torque", "N*m", "ft*lbf", "N*m", "ft*lbf"),
        Kind("moment of inertia", "kg*m^2", "slug*ft^2", "kg*m^2", "slug*ft^2"),
        Kind("energy", "J", "ft*lbf", "kWh", "kWh"),
        Kind("energy price", "1/J", "1/(ft*lbf)", "1/kWh", "1/kWh"),
        Kind("power", "W", "ft*lbf/s", "kW", "hp"),
        Kind("specific work", "J/kg", "ft*lbf/slug", "kJ/kg", "Btu/lbm"),
        Kind("specific heat", "J/(kg*K)", "ft*lbf/(slug*degR)", "J/(kg*K)", "ft*lbf/(slug*degR)"),
        Kind("pressure difference", "Pa", "lbf/ft^2", "kPa", "psi"),
        Kind("gauge pressure", "Pa", "lbf/ft^2", "kPa", "psi"),
        Kind("absolute pressure", "Pa", "lbf/ft^2", "kPa", "psi"),
        Kind("temperature", "K", "degR", "K", "degR"),
        Kind("temperature difference", "K", "degR", "K", "degR"),
        Kind("head per flow", "s/m^2", "s/ft^2", "s/m^2", "s/ft^2"),
        Kind("head per flow squared", "s^2/m^5", "s^2/ft^5", "s^2/m^5", "s^2/ft^5"),
    )
}
