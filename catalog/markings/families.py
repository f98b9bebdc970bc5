"""The kinds of belt that the reader knows. All that is peculiar to one is in its own modules."""

from catalog.markings import ribbed, timing, v_belts
from catalog.markings.marking import RIBBED, TIMING, V_BELT

FAMILIES = {TIMING: timing.FAMILY, RIBBED: ribbed.FAMILY, V_BELT: v_belts.FAMILY}
