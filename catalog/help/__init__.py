"""The help page's text. Each finding's code is an anchor on the passage that explains it."""

from catalog.help.basics import LOAD_CLASSES, STANDARDS, SYMBOLS
from catalog.help.belts import BELTS
from catalog.help.converting import CONVERTING
from catalog.help.findings import FINDINGS
from catalog.help.hardware import FLANGES_AND_IDLERS, PULLEY_TOLERANCES
from catalog.help.service import FITTING
from catalog.help.symptoms import TROUBLESHOOTING

SECTIONS = (
    FINDINGS,
    BELTS,
    LOAD_CLASSES,
    FLANGES_AND_IDLERS,
    PULLEY_TOLERANCES,
    FITTING,
    CONVERTING,
    TROUBLESHOOTING,
    SYMBOLS,
    STANDARDS,
)
FINDING_CODES = frozenset(
    code for section in SECTIONS for passage in section.passages for code in passage.findings
)
