"""Filters for figures and dates, available in every template. Django's formats play no part."""

from django import template

from catalog import notation, printing

register = template.Library()
register.filter(printing.num)
register.filter(printing.plain)
register.filter(printing.given)
register.filter(printing.signed)
register.filter(printing.money)
register.filter(printing.price)
register.filter(printing.localized)
register.filter(printing.day)
register.filter(printing.moment)
register.filter(notation.symbols)
register.filter(notation.cite)
register.filter(printing.power)
register.filter(printing.torque)
register.filter(printing.force)
register.filter(printing.speed)
register.filter(printing.frequency)
register.filter("distance", printing.length)

plain = printing.plain
