"""A plugin small enough to work by hand: a tank emptied by a pump."""

from math import sqrt
from pathlib import Path

from grader import Model, Quantity, hookimpl
from grader.bank.bank import Bank
from grader.bank.toml_file import TomlFile
from grader.models.plugins import load_plugins
from grader.variants.dealer import Dealer

tank = Model(
    "toy.tank",
    "Tank",
    [
        Quantity("a", "a", "first length", "length", 0, 1000),
        Quantity("b", "b", "second length", "length", 0, 1000),
        Quantity("c", "c", "third length", "length", 0, 1000),
        Quantity("H", "H", "head", "head", 0, 1000),
        Quantity("gap", "s", "gap", "length", -1000, 1000),
        Quantity("side", "l", "side", "length", 0, 1000),
        Quantity("A", "A", "area", "area", 0, 1e7),
        Quantity("V", "V", "volume", "volume", 0, 1e10),
        Quantity("eta", r"\eta", "share", "fraction", 0, 1),
        Quantity("rho", r"\rho", "density", "density", 1, 2e4, default=(1000, 1.94)),
        Quantity("g", "g", "gravity", "acceleration", 1, 30, default=(9.81, 32.2)),
        Quantity("p_atm", "p_a", "atmosphere", "absolute pressure", 5e4, 2e5, default=(101.3, 14.7)),
        Quantity("p", "p", "pressure at the bottom", "absolute pressure", 0, 1e8),
        Quantity("p_gauge", "p_g", "gauge pressure at the bottom", "gauge pressure", 0, 1e8),
        Quantity("rise", r"\Delta T", "temperature rise", "temperature difference", 0, 1e4),
        Quantity("fits", r"\mathrm{fits}", "verdict", "choice"),
    ],
)


@tank.relation("H")
def head(a: float, b: float) -> float:
    """Add them."""
    return a + b


@tank.relation("gap")
def gap(a: float, b: float) -> float:
    """Subtract them."""
    return a - b


@tank.relation("A")
def area(H: float, c: float) -> float:
    """Multiply."""
    return H * c


@tank.relation("V")
def volume(A: float, a: float) -> float:
    """Multiply again."""
    return A * a


@tank.relation("side")
def side(H: float, c: float) -> float:
    """Pythagoras."""
    return sqrt(H**2 - c**2)


@tank.relation("eta")
def share(a: float, H: float) -> float:
    """Divide."""
    return a / H


@tank.relation("p_gauge")
def gauge_pressure(rho: float, g: float, H: float) -> float:
    """Hydrostatics."""
    return rho * g * H


@tank.relation("p")
def pressure(p_gauge: float, p_atm: float) -> float:
    """Add the atmosphere."""
    return p_gauge + p_atm


@tank.relation("fits")
def fits(H: float, c: float) -> str:
    """Compare."""
    return "yes" if 3 * c > H else "no"


@tank.mistake(of=head)
def multiplied(a: float, b: float) -> float:
    """Lengths in a row add."""
    return 10 * (a + b)


@tank.mistake(of=area)
def halved(H: float, c: float) -> float:
    """It is a rectangle, not a triangle."""
    return H * c / 2


@tank.generator
def draw(rng):
    return {"a": rng.uniform(5, 20), "b": rng.uniform(5, 20), "c": rng.uniform(5, 9)}


@hookimpl
def models():
    return [tank]


def toy_bank():
    import tests.toy

    return Bank(Path("no-course"), load_plugins({"toy": tests.toy}))


def toy_problem(asked, fixed="", extra="", given="a b c", statement=None):
    """`asked` and `given` are names with spaces between them."""
    statement = statement or " ".join(f"{{{{ {name} }}}}" for name in given.split())
    parts = ", ".join(f'{{ ask = "{name}" }}' for name in asked.split())
    text = (
        f"title = \"Toy\"\nmodel = \"toy.tank\"\ngiven = {given.split()}\nstatement = '''{statement}'''\n"
        f"parts = [{parts}]\nfixed = {{ {fixed} }}\n{extra}\n"
    )
    return toy_bank().problem("toy/problem", TomlFile("toy.toml", text))


def toy_dealer(asked, fixed="a = 10, b = 10, c = 6", extra=""):
    return Dealer(toy_problem(asked, fixed, extra), "SI")
