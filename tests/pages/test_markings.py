"""What is printed on a belt, as people type it."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from drives.engine.explain import parts
from drives.pages.check.markings import read
from drives.service import snapshot

ANY_8M = "omega-8m omega-hp-8m omega-hl-8m strongbelt-m-8m strongbelt-premium-8m"
BP = "blue-power-2"
ANY_8V = f"{BP}-8v {BP}-kb-8v sk-8v kb-sk-8v"


@pytest.mark.parametrize(
    ("text", "slugs", "named", "figures"),
    [
        ("1200 8M HP 30", "omega-hp-8m", True, (1200, 30, None)),
        ("1200 8mhp 30 mm", "omega-hp-8m", True, (1200, 30, None)),
        ("optibelt OMEGA 1.200 8M 30", "omega-8m", True, (1200, 30, None)),
        ("Strongbelt 1200 8M 30", "strongbelt-m-8m", True, (1200, 30, None)),
        ("1200-8M-30", ANY_8M, False, (1200, 30, None)),
        ("HTD 1200–8m–30", ANY_8M, False, (1200, 30, None)),
        ("12008M30", ANY_8M, False, (1200, 30, None)),
        ("Acme 1200 8M HP 30", ANY_8M, False, (1200, 30, None)),
        ("8M 30", ANY_8M, False, (None, 30, None)),
        ("8MDC 1120 21", "delta-chain-8mdc", True, (1120, 21, None)),
        ("SPB 4000 Ld", f"{BP}-spb sk-spb red-power-3-spb kb-sk-spb", False, (4000, None, None)),
        ("BLUE POWER SPB 4000", f"{BP}-spb", False, (4000, None, None)),
        ("optibelt BLUE POWER 2 SPB4000 Lw", f"{BP}-spb", True, (4000, None, None)),
        ("4 x SPC 5600", f"{BP}-spc sk-spc red-power-3-spc", False, (5600, None, 4)),
        ("4-SPC 5600", f"{BP}-kb-spc kb-sk-spc", False, (5600, None, 4)),
        ("8V 3750", ANY_8V, False, (9525, None, None)),
        ("8V 9525 La", ANY_8V, False, (9525, None, None)),
        ("8V 3750/25N", f"{BP}-8v sk-8v", False, (9525, None, None)),
        ("2×5-8V 3750/25J + 2×4-8V 3750/25J", f"{BP}-kb-8v kb-sk-8v", False, (9525, None, 18)),
    ],
)
def test_a_marking(text, slugs, named, figures):
    marking = read(text, snapshot.current())
    assert " ".join(profile.slug for profile in marking.profiles) == slugs
    assert marking.named == named
    assert (marking.length_mm, marking.width_mm, marking.count) == figures


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("S8M 1200 30", "No section"),
        ("1200-8MGT-30", "No section"),
        ("6PK1200", "No section"),
        ("1200 8M 30 40", "not a marking"),
        ("8V 9000 Ld", "Give its La"),
        ("8V 3750 9000 La", "do not agree"),
        ("2-SPC 5600 + 3-SPC 6300", "one kind and length"),
    ],
)
def test_what_is_no_marking_of_ours(text, cause):
    with pytest.raises(ValueError, match=cause):
        read(text, snapshot.current())


def test_every_belt_on_a_parts_list_reads_back():
    catalogue = snapshot.current()
    for profile in catalogue.profiles:
        breadth = profile.widths[-1].width_mm if profile.toothed else 9
        for length_mm in catalogue.lengths.of(catalogue.index[profile.slug])[::11][:8].tolist():
            marking = read(parts.belt_name(parts.belts(profile, length_mm, breadth)), catalogue)
            assert profile in marking.profiles
            assert (marking.length_mm, marking.width_mm or marking.count) == (length_mm, breadth)


PIECES = ["8M", "14M", "8MDC", "SPB", "8V", "25J", "15N", "HP", "La", "KB", "x", "+", "-", "/"]
PIECES += [" ", " ", "|", ",", ".", "0", "4", "30", "1200", "9" * 30, "BLUE POWER 2"]


@settings(max_examples=200, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=2), max_size=8).map("".join))
def test_any_text_gives_a_marking_or_a_message(text):
    try:
        marking = read(text, snapshot.current())
    except ValueError as error:
        assert str(error).endswith(".")
    else:
        assert len({profile.section for profile in marking.profiles}) == 1
        assert all(one is None or one > 0 for one in (marking.length_mm, marking.count))
