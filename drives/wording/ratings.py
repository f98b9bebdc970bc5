"""In a few words, whose rating a belt has. It stands beside the name wherever drives are listed."""

from django.utils.translation import gettext as _

from drives.engine.answer import BareAnswer
from drives.engine.comparison import Running
from drives.engine.ranges import Profile


def _note(neutral: bool, lender: str) -> str:
    if neutral:
        return _("maker-neutral rating")
    return lender and _("rated as %(name)s") % {"name": lender}


def of_profile(profile: Profile) -> str:
    """Nothing if the rating is the maker's own for this belt."""
    borrowed = profile.rating_origin != "own"
    return _note(profile.maker_neutral, (profile.rated_as_name or profile.rating_source) * borrowed)


def of_running(drive: Running) -> str:
    origin = drive.get("rating_origin", "own")
    return _note(origin == "standard", drive.get("rated_as", "") * (origin != "own"))


def of_answer(answer: BareAnswer) -> str:
    values = {finding["code"]: finding["values"] for finding in answer["findings"]}
    lender = values.get("borrowed_rating", {}).get("designation", "")
    return _note("neutral_rating" in values, lender)
