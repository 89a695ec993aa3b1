"""How people spell units. Each entry maps a canonical unit to its other spellings; a plural's s need not be listed."""

SYMBOLS = {
    "L": "l",
    "mL": "ml",
    "cL": "cl",
    "dL": "dl",
    "hL": "hl",
    "kL": "kl",
    "ML": "Ml",
    "uL": "ul",
    "deg": "°",
    "permille": "‰",
    "ft": "'",
    "arcmin": "'",
    "in": '"',
    "arcsec": '"',
    "degC": "C °C oC",
    "degF": "F °F oF",
    "degR": "R °R oR",
    "K": "°K oK",
    "min": "mn",
    "day": "d",
    "rev": "r U",
}
"""Spellings in which case counts."""

WORDS = {
    "dimensionless": "unitless nondimensional",
    "%": "percent pct prozent pourcent porciento",
    "rev": "revolution turn rot rotation cycle tr tour umdrehung umdrehungen umdr revolucion revoluciones vuelta",
    "rad": "radian radiant radianes",
    "deg": "degree grad degre grado",
    "m": "meter metre metro mtr mt",
    "um": "micron",
    "in": "inch inches zoll pouce pulgada pulg",
    "ft": "foot feet fuss pied pie",
    "yd": "yard",
    "mi": "mile",
    "ha": "hectare",
    "L": "liter litre litro lit ltr lt",
    "cc": "ccm",
    "m^3": "cbm cum kubikmeter",
    "m^2": "qm sqm quadratmeter",
    "ft^2": "sqft",
    "in^2": "sqin",
    "ft^3": "cuft cft",
    "in^3": "cuin",
    "gal": "gallon usgal",
    "bbl": "barrel",
    "s": "sec second sek sekunde sekunden seconde seg segundo",
    "min": "minute minuten minuto",
    "h": "hr hour std stunde stunden heure hora",
    "day": "tag tage jour dia",
    "year": "yr annum jahr jahre an ano",
    "Hz": "hertz cps",
    "rpm": "upm",
    "m/s": "mps",
    "ft/s": "fps",
    "ft/min": "fpm",
    "km/h": "kph kmph kmh",
    "knot": "kt",
    "m^3/s": "cumec cms",
    "m^3/h": "cmh",
    "m^3/min": "cmm",
    "cfs": "cusec",
    "cfm": "scfm acfm",
    "L/s": "lps",
    "L/min": "lpm",
    "L/h": "lph",
    "ML/day": "mld",
    "gpm": "usgpm",
    "gal/s": "gps",
    "gal/h": "gph",
    "gal/day": "gpd",
    "impgal/min": "igpm ukgpm impgpm",
    "g": "gram gramme gramm gramo gm",
    "kg": "kilo",
    "t": "tonne tonnen ton tonelada",
    "t/h": "tph",
    "lbm": "lb pound",
    "lbf": "lb pound",
    "oz": "ounce",
    "ozf": "oz ounce",
    "N": "newton",
    "kgf": "kp kilopond",
    "dyn": "dyne",
    "N*m": "newtonmeter newtonmetre",
    "J": "joule julio",
    "Wh": "watthour wattstunde wattstunden wattheure whr",
    "kWh": "kwhr",
    "cal": "calorie",
    "W": "watt vatio",
    "hp": "horsepower bhp shp whp",
    "PS": "cv ch pk pferdestarke pferdestarken cheval chevaux caballo",
    "Pa": "pascal pascales",
    "bar": "bares",
    "mbar": "mb",
    "atm": "atmosphere atmosphare atmosfera",
    "P": "poise",
    "cP": "cps",
    "St": "stoke",
    "K": "kelvin degk",
    "degC": "celsius centigrade celcius centigrado",
    "degF": "fahrenheit farenheit",
    "degR": "rankine",
}
"""Spellings in any case. Accents are dropped before they are looked up."""

PREFIX_WORDS = {
    "n": "nano",
    "u": "micro mikro",
    "m": "milli mili",
    "c": "centi zenti",
    "d": "deci dezi",
    "da": "deca deka",
    "h": "hecto hekto",
    "k": "kilo",
    "M": "mega",
    "G": "giga",
    "T": "tera",
}

LOOSE = {"m": ("min",), "min": ("arcmin",), "s": ("arcsec",), "t": ("rev",), "kg": ("kgf",)}
"""What a symbol may also stand for when its proper meaning does not fit: L/m, t/min, kg/cm²."""

CASE_BOUND = ("nm", "Mm", "Gm", "Tm")
"""Units too unlikely to be what a wrong case means: MM is millimetres, and NM is no length."""

JOINABLE = "N kN MN mN daN m mm cm s kg g K J kJ Pa mPa lb lbs lbf lbm ft in h hr min slug kgf kp C F R rad W kW L hp"
"""Symbols that are run together, as in Nm, kgK and ms⁻¹."""

PHRASES = (
    (r"\b(?:[a-z]\.){2,3}[a-z]\b\.?", lambda letters: letters[0].replace(".", "")),
    (r"\b(?:per|pour|por) ?(?:cent|ciento)\b", "%"),
    (
        r"(?:°|\bdeg(?:rees?|res?)?|\bgrad(?:os?)?)[ ._]*"
        r"(?=(?:[cfkr]|cel[sc]ius|centigra\w+|fah?renheit|kelvin|rankine)\b)",
        "°",
    ),
    (r"°(?=[a-z]{2})", ""),
    (r"\b([cf])°$", r"°\1"),
    (r"(?-i:\bML(?=/(?:S|MIN)))", "mL"),
    (r"\bh[. ] ?p\b\.?", "hp"),
    (r"^(k|(?-i:M)) (?=(?:W|Pa|N|J)\b)", r"\1"),
    (r"\bk ?(?=watt|pascal|newton|joule)", "kilo"),
    (r"\b(?-i:M) ?(?=watt|pascal|joule)", "mega"),
    (r"\bpcf\b", "lb/ft3"),
    (r"Δ ?|\bdelta[ _]", ""),
    (r"\b(?:imp(?:erial)?|uk)\.? ?gal(?:lon)?s?\b", "impgal"),
    (r"\b(?:imp(?:erial)?|uk)\.? gpm\b", "igpm"),
    (r"\bu\.?s\.? (?=gal|gpm)", ""),
    (r"\bmetric (?:hp|horse ?power)\b", "PS"),
    (r"\bmetric (?=ton)", ""),
    (r"\b(?:brake |shaft |water )?horse[ -]?power\b", "hp"),
    (r"\b(?:pounds?|lbs?)[ _-]?(f|m(?=ass))(?:orce|ass)?\b|\blb_(m)\b", r"lb\1\2"),
    (r"\b(?:kilograms?|kg)[ _-]?f(?:orce)?\b", "kgf"),
    (r"\b(kilo|mega|milli|centi)[ -](?=[a-z]{3})", r"\1"),
    (r"\b(?:square|sq)\b\.? ?([a-z]+)", r"\1^2"),
    (r"\b(?:cubic|cu)\b\.? ?([a-z]+)", r"\1^3"),
    (r" (?:squared|carres?|cuadrados?)\b", "^2"),
    (r" (?:cubed|cubes?|cubicos?)\b", "^3"),
    (r"\b(?:per|pro|par|por|each)\b", "/"),
)
"""Rewritings of several words into one, applied in order and in any case."""

WATER = r"water|h_?2_?[o0]|w\.?[cgs]\.?|c\.?[ea]\.?|c\.?d\.?a\.?|aq|wassersaule|eau|agua"
MERCURY = r"hg|mercury|quecksilber|mercure|mercurio"
COLUMN = (
    rf"(?P<height>.*?)[ .(-]*(?:of |de |d')?(?:colonne d'|columna de )?"
    rf"(?:(?P<water>{WATER})|(?P<mercury>{MERCURY})|head|liquid|fluid|oil|air|gas|[mf]lc|fs)"
    r"(?: column| head| gau?ge)?\)?"
)
REFERENCES = {
    "gauge": r"g|gau?ge|guage|rel(?:ative|atif|ativ)?|u|uberdruck|eff|man(?:ometric[oa])?|above atmospher(?:e|ic)",
    "absolute": r"a|abs(?:olute?|olue?|olut[oa])?",
    "vacuum": r"(?:of )?vac(?:uum)?|unterdruck|vacio|below atmospher(?:e|ic)",
    "": r"d|diff(?:erential)?",
}
COUNTED = (
    r"(?:stage|jet|nozzle|pump|vane|blade|bucket|pole|pole pair|pair|unit|turbine|machine|impeller|runner|wheel|fan"
    r"|cylinder|piston|time|etage|etapa|bomba|pompe)s?(?: in (?:series|parallel))?|teeth|stufen?|pumpen?|dusen?|x|×"
)
CURRENCY = (
    r"(?:US|[ACR]|NZ|HK)?\$|[€£¥₹₩₽₺]"
    r"|(?<![a-z])(?:usd|eur|gbp|chf|inr|cad|aud|jpy|cny|rs\.?|dollars?|euros?|pounds?|rupees?|francs?)(?![a-z])"
)
DESCRIPTIONS = (
    r"output|input|net|total|rise|loss|efficien(?:t|cy)|tdh|npsh[ar]?|required|needed|available|delivered|ideal"
    r"|theoretical|(?<!horse[ -])power|torque|thrust|speed|velocity|flow(?: ?rate)?|diameter|wide|long"
    r"|(?:radial|axial|tangential)(?:ly)?|meridional|(?:from|to|with) (?:the )?tangent"
)
"""Words after an answer that change neither its sign nor its meaning."""

DIRECTIONS = (
    r"(?:up|down|in|out|for|back|left|right)wards?|up|down|left|right|(?:up|down)stream|above|below|opposite|against"
    r"|(?:anti|counter)?-?clockwise|c?cw|reversed?"
)
_COUNTING = "zero one two three four five six seven eight nine ten eleven twelve"
NUMBER_WORDS = {word: str(number) for number, word in enumerate(_COUNTING.split())}
