"""The words around a size, as patterns for a text in capitals without umlauts."""

from catalog.markings.text import NUMBER, word


def _any(patterns: str) -> str:
    """Alternatives that are separated by commas. A space also stands for a hyphen or for none."""
    return word("|".join(one.strip().replace(" ", "[ -]?") for one in patterns.split(",")))


PULLEY_NOUNS = _any(
    """(?:TIMING |V |VEE |WEDGE )?(?:BELT )?(?:PULLEYS?|SHEAVES?|SPROCKETS?),
    (?:ZAHN|KEIL|SYNCHRON)?(?:RIPPEN)?(?:RIEMEN|RILLEN|BAND)? (?:SCHEIBEN?|RAD|RADER|RITZEL),
    ZRS, KRS, KS, POULIES?, PULEGGIA, POLEA"""
)
BUSH_NOUNS = _any(
    """(?:TAPER (?:LOCK )?|SPANN|KLEMM|KONUS|KEGEL)+ (?:BUE?CHSEN?|BUSH(?:ES|INGS?)?),
    BUE?CHSEN?, BUSH(?:ES|INGS?)?, TAPER (?:LOCK|BORED?), TAPER, TB, TL, TLB"""
)
BANDED = _any(
    """KRAFTBAE?ND(?:ER)?, KB, VERBUND (?:KEIL)?RIEMEN, BANDED, JOINED, POWER BAND, POWERBAND,
    MULTIBELT"""
)
BELT_NOUNS = _any(
    """(?:TIMING|SYNCHRONOUS|TOOTHED|DRIVE|V|VEE|WEDGE|FAN|RIBBED|POLY V) BELTS?, BELTS?,
    (?:HOCHLEISTUNGS)?(?:SCHMAL|NORMAL)?(?:ZAHN|ZAHNFLACH|KEIL|KEILRIPPEN|SYNCHRON|ANTRIEBS)?RIEMEN,
    RIPPENBAE?ND(?:ER)?, (?:KEIL)?RIPPENRIEMEN, (?:MICRO|MULTI|POLY) V, ERSATZRIEMEN,
    COURROIES?, CINGHIA, CORREA"""
)
# Belts that have no section: the name of each kind in both languages.
OTHER_BELTS = _any(
    """FLACHRIEMEN, RUNDRIEMEN, BREITKEILRIEMEN, VARIATORRIEMEN, GLIEDERKEILRIEMEN,
    (?:FLAT|ROUND|LINK|VARIABLE SPEED) BELTS?"""
)
# With one of these, `B 42` or `2012-30` is somebody else's size.
OTHER_GOODS = _any(
    """[A-Z]*LAGER, BEARINGS?, [A-Z]*KETTEN?, CHAINS?, [A-Z]*SCHRAUBEN?, SCREWS?, BOLTS?,
    [A-Z]*DICHTUNG(?:EN)?, [A-Z]*RINGE?, SEALS?, [A-Z]*STANGEN?, [A-Z]*ROHRE?, SCHLAUCH, HOSES?"""
)
COGGED = _any("FLANKENOFFEN, (?:FORM)?GEZAHNT(?:ER)?, COGGED, NOTCHED, RAW EDGE")
PLAIN_BORE = _any(
    """PLAIN (?:BORED?)?, PILOT BORED?, PB, MPB, VORGEBOHRT, VORBOHRUNG,
    ZYL(?:INDRISCHE?R?|\\.)? (?:BOHRUNG)?"""
)
DOUBLE_SIDED = _any(
    """DOPPELT? (?:VERZAHNT(?:ER)?|ZAHNRIEMEN), (?:DOUBLE|DUAL) SIDED, TWIN POWER, DD, DA, DB, TP,
    DHTD, DUAL, D(?=\\s?-?\\0)"""
)
OPEN_ENDED = _any(
    """METERWARE, OFFEN, ENDLICH, OPEN (?:END(?:ED)?)?, LONG LENGTH, LL, LINEAR, ROLLEN?(?:WARE)?,
    ROLLS?, COILS?, BY THE MET(?:RE|ER), (?:PER|PRO|JE) MET(?:RE|ER)"""
)
METRES = _any("METERN?, METRES?, METERS, MTR, LFM, LFD\\.? M(?:ETER)?")
SLEEVE = _any("SLEEVES?, SLABS?, WICKEL")
PURPOSE = _any("FUE?R, FOR")
# They say nothing that the size does not.
NEUTRAL = _any(
    """HTD, MM, X, PROFILE?, SECTION, TYPE?, GROE?S+E, SIZE, SATZ, SET, MATCHED, ENDLOS, ENDLESS,
    KLASSISCHE?R?, CLASSIC(?:AL)?, NARROW, UMMANTELT, WRAPPED, FUE?R, FOR, MIT, WITH, UND, AND,
    S ?= ?C PLUS, M ?= ?S, L ?= ?L"""
)
# They can neither be what a thing is, nor make it another part.
ASIDES = _any(
    """SCHWARZ, BLACK, NEUE?[NRS]?, NEW, ORIGINAL, ERSATZ, REPLACEMENT, ANTISTATI(?:SCH|C),
    GUMMI, RUBBER, NEOPRENE?, BITTE, PLEASE, DANKE, THANKS, DRINGEND, URGENT(?:LY)?, CA, APPROX,
    (?:I|WE) (?:ALSO )?(?:NEED|WANT|REQUIRE|WOULD LIKE)(?: AN?)?, (?:WIR|ICH), JE, EACH, OF, SOWIE,
    (?:BENOE?TIGE|BRAUCHE|SUCHE|BESTELLE)N?, ANBIETEN, LIEFERN, QUOTE, EINE?N?, NOCH, AUS+ERDEM"""
)
# What T and AT belts are always made of.
POLYURETHANE = _any("PUR?, POLYURETHANE?, STAHL(?:CORD|ZUGTRAE?GER), STEEL CORDS?")
# Numbers that belong to something else.
NOISE = "|".join(
    [
        word("DIN|ISO|RMA|EN|POS|NR|NO|ART|ARTIKEL|EAN|SKU|ITEM|BJ|BAUJAHR")
        + r"[ .:#-]{0,3}(?:NR[ .:]{0,3})?[0-9][0-9.]*(?![0-9.]|[ -]?[0-9]{0,2}M)",
        r"(?<![0-9.,/-])[0-3][0-9]\.[01][0-9]\.(?:20)?[0-9]{2}(?![0-9.,])",
        rf"{NUMBER} ?(?:{word('KW|RPM|UPM|U/MIN|KG|EURO?|USD|CHF|NM|HZ')}|[€$£%°])",
    ]
)
MAKERS = _any(
    """GATES, CONTI(?:NENTAL|TECH)?, MEGADYNE, BANDO, MITSUBOSHI, MBL, GOODYEAR, PIX, FENNER, SKF,
    DAYCO, HUTCHINSON, CARLISLE, TIMKEN, JASON, ROULUNDS, STOMIL, RUBENA, PIRELLI, DUNLOP, CONCAR,
    SATI, SIT, CHIARAVALLI, MAE?DLER, MARTIN, DODGE, BROWNING, TB WOOD'?S, CHALLENGE, ELATECH,
    BRECO, MULCO, HABASIT, MISUMI, UNITTA, TSUBAKI, TEXROPE, COLMANT, OPTIBELT"""
)
_RANGES = _any(
    """BRECOFLEX, SYNCHROFLEX, POWER GRIP, SYNCHRO (?:BELT|FORCE|TWIN|LINE), CX[PA](?: III)?,
    SUPER HC(?: MN)?, HI POWER(?: II)?, QUAD POWER(?: (?:[234](?=\\s[A-Z0-9])|III?))?, TRI POWER,
    PREDATOR, VULCO (?:POWER|PLUS), ULTRAFLEX, RED POWER(?: (?:[23](?=\\s[A-WYZ0-9])|III?))?,
    (?:SUPER )?XE? POWER(?: PRO)?, SUPER E POWER, OMEGA (?:FAN POWER|HIGH POWER|HIGH LOAD),
    HAWK(?: PD)?, FO Z, TORQUE TEAM, MULTIRIB, VARISPEED, ADVANCE(?: PRO)?, SUPREME, EXTREME,
    (?<=CONTI\\s)VX?"""
)
# Makers and ranges. One whose words are all those of a range in the catalogue is that range.
OTHER_MAKES = f"{MAKERS}|{_RANGES}"
# The names that one maker goes by.
SAME_MAKER = [{"CONTI", "CONTINENTAL", "CONTITECH"}]
# Continental writes a belt's grade behind its size: `1440-H8M-50-AP`.
GRADE_SUFFIXES = {"A": "Advance", "AP": "Advance Pro", "S": "Supreme", "EXT": "Extreme"}
