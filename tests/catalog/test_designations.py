import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.models import article_key
from catalog.parts import part_index

pytestmark = pytest.mark.django_db

NUMBERS = st.sampled_from(["0", "1", "36", "30", "1200", "2,5", "３６", "9" * 400, "10²"])
SHAPES = ["{}-8M-{}", "OMEGA HP {} 8M {}", "SPB {} × {}", "{} 8MDC {}", "{}-SPC {}", "5V {}/{}"]


@given(st.text() | st.builds(str.format, st.sampled_from(SHAPES), NUMBERS, NUMBERS))
def test_any_text_names_a_part_or_none(text):
    part = part_index().get(article_key(text))
    assert part is None or article_key(part.designation) == article_key(text)


@given(st.data(), st.sampled_from([" ", "-", "  ", "_"]), st.sampled_from([str.lower, str.upper]))
def test_a_listed_part_is_found_in_any_spelling(data, gap, case):
    index = part_index()
    part = list(index.listed.values())[data.draw(st.integers(0, len(index.listed) - 1))]
    typed = case(gap.join(part.designation.replace("-", " ").split()))
    assert index.get(article_key(f" {typed} ")) is part
