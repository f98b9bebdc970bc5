"""What a finding says: what is wrong, by how much, and what would cure it."""

from django.utils.translation import gettext as _

from drives.engine.answer import BareFinding, Values
from drives.wording import choices, kinds, labels
from drives.wording.figures import fill
from drives.wording.kinds.words import Wording

WORDINGS: dict[str, Wording] = {
    function.__name__: function for words in kinds.WORDS.values() for function in words.findings
}


def wording(function: Wording) -> Wording:
    """The function's name is the finding's code."""
    WORDINGS[function.__name__] = function
    return function


def message(finding: BareFinding) -> str:
    """A stored finding that can no longer be worded keeps the words that it was stored with."""
    values = finding["values"]
    try:
        text = WORDINGS[finding["code"]](values)
    except KeyError:
        if not (stored := finding.get("message")):
            raise
        return str(stored)
    place = labels.place_and_speed(values)
    return f"{place}: {text}" if place else text


@wording
def underpowered(v: Values) -> str:
    short = {"short_pct": 100 * (1 - v["rated_kw"] / v["design_kw"])}
    text = _(
        "The belt is rated at %(rated_kw)s kW but must carry %(design_kw)s kW: %(short_pct)s %% short."
    )
    if v.get("width_mm"):
        cure = _("A width of %(width_mm)s mm would carry it.")
    elif v.get("belt_count"):
        cures = {
            "belts": _("%(belt_count)s belts would carry it."),
            "ribs": _("%(belt_count)s ribs would carry it."),
        }
        # Earlier releases did not store which of the two it is.
        cure = cures.get(v.get("cause", ""), _("%(belt_count)s belts or ribs would carry it."))
    else:
        cure = _("Use larger pulleys or a stronger profile.")
    return fill(f"{text} {cure}", {**v, **short})


@wording
def oversized(v: Values) -> str:
    text = _(
        "The belt is rated at %(times)s times the design power. Tension from so small a load may leave it slack; a smaller profile would be better."
    )
    return fill(text, {"times": v["rated_kw"] / v["design_kw"]})


@wording
def not_rated(v: Values) -> str:
    beyond = {
        "short_belt": _(
            "A belt of %(length_mm)s mm is not rated; the length factors start at %(minimum_mm)s mm. Use a longer belt or a smaller section."
        ),
        "little_wrap": _(
            "A wrap of %(wrap_deg)s° is not rated; the wrap factors start at %(limit_deg)s°. Longer centres or an outside idler help."
        ),
    }
    if v["cause"] in beyond:
        return fill(beyond[v["cause"]], v)
    if v["cause"] == "no_table":
        return _("The handbook prints no ratings for this profile. Ask the maker.")
    text = _(
        "The handbook gives no rating for a pulley of %(diameter_mm)s mm at %(rpm)s min⁻¹. Choose another pulley size or profile."
    )
    return fill(text, v)


@wording
def pulleys_overlap(v: Values) -> str:
    if v["center_mm"] is None:
        text = _(
            "The belt is too short for these pulleys, which need centres of more than %(needed_mm)s mm. Use a longer belt or smaller pulleys."
        )
    else:
        text = _(
            "At %(center_mm)s mm the pulleys collide; they need more than %(needed_mm)s mm. Use a longer belt or smaller pulleys."
        )
    return fill(text, v)


@wording
def pulley_too_small(v: Values) -> str:
    if v["toothed"]:
        return fill(_("A pulley has %(size)s teeth; this belt needs at least %(minimum)s."), v)
    return fill(_("A pulley measures %(size)s mm; this belt needs at least %(minimum)s mm."), v)


@wording
def belt_speed(v: Values) -> str:
    text = _(
        "The belt runs at %(speed_m_s)s m/s, above its limit of %(limit_m_s)s m/s. Use smaller pulleys."
    )
    return fill(text, v)


@wording
def bore(v: Values) -> str:
    causes = {
        "root": _(
            "A shaft of %(shaft_mm)s mm does not fit under a root diameter of %(root_mm)s mm. Use a larger pulley."
        ),
        "type": _(
            "It is not listed with the kind of bore asked for. Allow either kind, or a pulley made to order."
        ),
        "bush": _(
            "Its bush %(bush)s has no bore of %(shaft_mm)s mm; the nearest is %(nearest_mm)s mm. Use another pulley, or one made to order."
        ),
        "plain": _(
            "It can be bored from %(low_mm)s to %(high_mm)s mm, not to %(shaft_mm)s mm. Use another pulley, or one made to order."
        ),
    }
    return fill(causes[v["cause"]], v)


@wording
def bore_unchecked(v: Values) -> str:
    text = _(
        "No bore range is listed for it. Have the supplier confirm the bore of %(shaft_mm)s mm."
    )
    return fill(text, v)


@wording
def no_bush(v: Values) -> str:
    return _(
        "A taper bush was asked for, but no listed pulley with one serves here. This pulley is made to order with a plain bore. Choose another size, or have the supplier bore it for a bush."
    )


@wording
def special_bore(v: Values) -> str:
    causes = {
        "root": _("The listed %(designation)s does not take a shaft of %(shaft_mm)s mm."),
        "type": _("The listed %(designation)s has another kind of bore than the one asked for."),
        "bush": _(
            "Bush %(bush)s of the listed %(designation)s has no bore of %(shaft_mm)s mm; the nearest is %(nearest_mm)s mm."
        ),
        "plain": _(
            "The listed %(designation)s can be bored from %(low_mm)s to %(high_mm)s mm, not to %(shaft_mm)s mm."
        ),
    }
    result = _("So this pulley is made to order.")
    return fill(f"{causes[v['cause']]} {result}", v)


@wording
def temperature(v: Values) -> str:
    causes = {
        "printed": _(
            "%(ambient_c)s °C is beyond this belt's limit of %(limit_c)s °C. Shield the drive, or use a belt that is made for this temperature."
        ),
        "unprinted_warning": _(
            "The handbook prints no temperature limit for this belt, and %(ambient_c)s °C is beyond the %(limit_c)s °C that any belt bears. Have the maker confirm it."
        ),
        "unprinted_error": _(
            "The handbook prints no temperature limit for this belt, and no standard belt bears more than %(limit_c)s °C. Shield the drive from the %(ambient_c)s °C, or ask the maker for a special belt."
        ),
    }
    if "cause" in v:
        return fill(causes[v["cause"]], v)
    if v["high_c"] is None:
        return _("The handbook prints no temperature limits for this belt. Ask the maker.")
    text = _(
        "The temperature is outside the belt's range of %(low_c)s to %(high_c)s °C. Shield or cool the drive, or use another material."
    )
    return fill(text, v)


@wording
def shaft_load(v: Values) -> str:
    text = _(
        "The shaft load reaches %(load_n)s N, above the limit of %(limit_n)s N. Larger pulleys lower it."
    )
    return fill(text, v)


@wording
def pulley_width(v: Values) -> str:
    text = _(
        "It is %(width_mm)s mm wide, above the limit of %(limit_mm)s mm. A stronger belt can be narrower."
    )
    return fill(text, v)


@wording
def pulley_diameter(v: Values) -> str:
    if "limit" in v:
        text = _("It has %(teeth)s teeth, and the limit is %(limit)s.")
    else:
        text = _("Its diameter is %(diameter_mm)s mm, and the limit is %(limit_mm)s mm.")
    return fill(text, v)


@wording
def driven_speed(v: Values) -> str:
    text = _(
        "The machine runs at %(rpm)s min⁻¹, beyond the limit of %(limit_rpm)s min⁻¹. Use another pulley pair."
    )
    return fill(text, v)


@wording
def center_distance(v: Values) -> str:
    text = _(
        "The centre distance is %(center_mm)s mm, beyond the limit of %(limit_mm)s mm. Use another belt length."
    )
    return fill(text, v)


@wording
def center_recommendation(v: Values) -> str:
    text = _(
        "The centre distance of %(center_mm)s mm is outside the recommended %(low_mm)s to %(high_mm)s mm."
    )
    return fill(text, v)


@wording
def low_service_factor(v: Values) -> str:
    text = _(
        "The service factor of %(given)s is below the handbook's %(tabled)s. Leave it empty to use the handbook's."
    )
    return fill(text, v)


@wording
def antistatic(v: Values) -> str:
    return {
        "conductive": _("This belt is conductive to ISO 1813."),
        "certificate": _("For antistatic use, order this belt with a certificate to ISO 9563."),
        "tested": _(
            "This belt counts as conductive only after a test to ISO 1813. Order it so, with its certificate."
        ),
        "marked": _(
            "This belt is conductive to ISO 9563 and so marked. A certificate must be ordered with it."
        ),
        "unstated": _(
            "The handbook does not say that this belt is antistatic. Ask the maker, or use another belt."
        ),
    }[v["antistatic"]]


@wording
def environment(v: Values) -> str:
    on_oil = {
        "limited": _(
            "This belt stands splashes of mineral oil, but no constant contact, vegetable oil or coolant."
        ),
        "good": _("This belt resists oil well."),
    }
    by_material = {"chloroprene": "limited", "cast_polyurethane": "good"}
    oil = v.get("oil") or by_material.get(v["material"])
    exposure, sentences = list(v["exposure"]), []
    if "oil" in exposure and oil:
        exposure.remove("oil")
        sentences.append(on_oil[oil])
    if "dust" in exposure:
        exposure.remove("dust")
        sentences.append(_("Dust wears belt and pulleys; a guard keeps it off."))
    if "water" in exposure and v["material"] == "chloroprene":
        exposure.remove("water")
        sentences.append(_("The belt's back resists moisture only within limits."))
    if "acid" in exposure and v["material"] == "cast_polyurethane":
        exposure.remove("acid")
        sentences.append(_("It resists many chemicals, but try a swelling test first."))
    if exposure:
        names = ", ".join(str(choices.EXPOSURES[one]) for one in exposure)
        sentences.append(_("The handbook promises nothing for: %(names)s.") % {"names": names})
    if set(v["exposure"]) - {"dust", "oil" if oil == "good" else ""}:
        sentences.append(_("Enclose the drive, or ask the maker."))
    return " ".join(sentences)


@wording
def balancing(v: Values) -> str:
    kinds = {
        "static": _("Have the cast-iron pulleys balanced statically, to %(residual_n)s N."),
        "dynamic": _("At %(speed_m_s)s m/s the pulleys must be balanced dynamically."),
        "two_planes": _("At %(speed_m_s)s m/s these pulleys must be balanced in two planes."),
    }
    return fill(kinds[v["kind"]], v)


@wording
def wrap_angle(v: Values) -> str:
    text = _(
        "The belt wraps only %(wrap_deg)s°; %(limit_deg)s° are needed. Longer centres or an outside idler help."
    )
    return fill(text, v)


@wording
def other_make(v: Values) -> str:
    text = _(
        "The belt is not known to be %(designation)s. It is checked with that product's ratings, and may carry less."
    )
    return fill(text, v)


@wording
def borrowed_rating(v: Values) -> str:
    causes = {
        "predecessor": _(
            "This belt is rated as its predecessor, %(designation)s, which is on the safe side."
        ),
        "single_sided": _(
            "The maker prints no ratings for this double-sided belt. It is rated as the single-sided %(designation)s."
        ),
    }
    return fill(causes[v["cause"]], v)


@wording
def neutral_rating(v: Values) -> str:
    text = _(
        "The rating is no maker's. It comes from %(text)s, a maker-neutral standard that has been superseded."
    )
    return fill(text, v)


@wording
def minimum_order(v: Values) -> str:
    text = _(
        "%(designation)s is made in lots of at least %(minimum)s, and the drive needs %(needed)s."
    )
    cure = _("A stock length avoids that.") if v.get("stock_lengths") else ""
    return fill(f"{text} {cure}".strip(), v)
