"""Engineers and customers take their steps in any order, beside a plain model of the rule.

Nothing that is accepted is withdrawn, dropped, failing or ordered already, and nothing sound is
refused. The same holds for sending, releasing and reordering.
"""

from collections import Counter
from dataclasses import dataclass, field
from datetime import timedelta
from functools import cache

import pytest
from django.db import transaction
from django.utils import timezone
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from drives import service
from drives.desk.designing import designs, positions
from drives.desk.inbox import inquiries
from drives.desk.models import Inquiry, Position, Revision
from drives.desk.releasing import releases
from drives.desk.texts import form_key
from drives.reports.sheet import Sheet
from drives.sales import customers, drafting, letter, lines, offers, reordering
from drives.sales.drafting import Refusal
from drives.sales.models import Offer, OfferRevision
from tests.desk.steps import DRIVE, DUTY

WIDTHS, POWERS = st.sampled_from([30, 50]), st.sampled_from([18.5, 30])
BUSHES = ["TB 2012 28", "TB 2012 38"]
ANY = st.integers(0, 11)


def drive(width, power):
    return DRIVE | {"belt_width_mm": width, "power_kw": power}


@cache
def passes(width, power):
    return service.check(drive(width, power))["ok"]


@dataclass(eq=False)
class Version:
    pk: int
    width: int
    power: float
    released: bool = False
    withdrawn: bool = False
    # A withdrawal of this drive came after it was saved.
    overtaken: bool = False


@dataclass(eq=False)
class Place:
    """What the model knows of a position."""

    pk: int
    inquiry: int
    source: "Place | None" = None
    dropped: bool = False
    power: float = 18.5
    corrected: bool = False
    # The last one is the newest of the design that counts.
    versions: list = field(default_factory=list)
    releases: list = field(default_factory=list)
    part: str = ""
    part_released: str = ""
    part_withdrawn: str = ""
    ordered: list = field(default_factory=list)

    @property
    def row(self):
        return Position.objects.get(pk=self.pk)

    @property
    def offered(self):
        return self.part or self.versions[-1]

    def last_release(self, width):
        return next((v for v in reversed(self.releases) if v.width == width), None)

    def bars(self, width):
        if last := self.last_release(width):
            return last.withdrawn
        return bool(self.source and self.source.bars(width))

    def fits(self, version):
        return passes(version.width, version.power) and passes(version.width, self.power)

    def is_sound(self, what):
        if self.dropped or self.part:
            return not self.dropped and self.part == what != self.part_withdrawn
        return self.fits(what) and not (what.withdrawn or self.bars(what.width))

    def may_be_ordered(self, what):
        def covers(old):
            return old == what if self.part else old.width == what.width or self.is_sound(old)

        return self.is_sound(what) and not any(map(covers, self.ordered))

    def comes_from(self, other):
        return bool(self.source) and (self.source is other or self.source.comes_from(other))


class Desk(RuleBasedStateMachine):
    def __init__(self, user, seen):
        super().__init__()
        self.user, self.seen = user, seen
        self.start = transaction.savepoint()
        self.places, self.offers = [], []
        # By offer: what its last letter offers for each place, and the same while it is open.
        self.letters, self.open = {}, {}

    def teardown(self):
        transaction.savepoint_rollback(self.start)

    def pick(self, index, among=None):
        among = self.places if among is None else among
        return among[index % len(among)]

    @property
    def drives(self):
        return [place for place in self.places if not place.part]

    @property
    def parts(self):
        return [place for place in self.places if place.part]

    def attempt(self, name, expected, step):
        """The step succeeds just where the model says so."""
        self.seen[name, expected] += 1
        if expected:
            return step() or True
        with pytest.raises((Refusal, releases.NotReleasable)):
            step()
        return None

    @initialize()
    def an_offer_for_a_released_drive_and_a_part(self):
        part = Position(kind="part", designation=BUSHES[0], state="ready")
        new = [Position(request=dict(DUTY)), part]
        inquiry = inquiries.enter(Inquiry(company="Mill"), self.user, form_key(), new)
        self.customer = customers.create_from(inquiry, self.user)
        self.places = [Place(row.pk, inquiry.pk, part=row.designation) for row in new]
        self.save(0, 30, 18.5)
        self.release(0)
        self.send(0, anew=True, only=None)

    @rule(index=ANY, power=POWERS)
    def correct_the_duty(self, index, power):
        place = self.pick(index, self.drives)
        row = place.row
        positions.correct(row, self.user, row.version, {}, row.request | {"power_kw": power})
        place.corrected, place.power = place.corrected or place.power != power, power

    @rule(index=ANY, name=st.sampled_from(BUSHES))
    def correct_the_part(self, index, name):
        place = self.pick(index, self.parts)
        positions.correct(place.row, self.user, place.row.version, {"designation": name})
        place.part = name

    @rule(index=ANY)
    def drop_or_take_up(self, index):
        place = next((place for place in self.places if place.dropped), self.pick(index))
        place.dropped = not place.dropped
        positions.drop(place.row, self.user, place.dropped)

    @rule(index=ANY, width=WIDTHS, power=POWERS, separate=st.booleans())
    def save(self, index, width, power, separate=False):
        """With any power, as from a page that was opened before a correction."""
        place, answer = self.pick(index, self.drives), designs.calculated(drive(width, power))
        row = place.row
        if row.design and not separate:
            designs.revise(row.design, answer, self.user, "", row.design.version, form_key())
        else:
            designs.create(answer, row.inquiry, self.user, "", form_key(), position=row)
        place.versions.append(Version(place.row.design.newest().pk, width, power))

    @rule(index=ANY, which=ANY)
    def choose_another_design(self, index, which):
        place = self.pick(index, self.drives)
        design = self.pick(which, list(place.row.designs.order_by("pk")))
        positions.choose(design, place.row, self.user)
        newest = design.newest().pk
        place.versions.sort(key=lambda version: version.pk == newest)

    @rule(index=ANY, target_index=ANY)
    def copy_a_design(self, index, target_index):
        source, place = self.pick(index, self.drives), self.pick(target_index, self.drives)
        if source is not place:
            version, row = source.versions[-1], place.row
            copied = Revision.objects.get(pk=version.pk)
            design = designs.copy(copied, row.inquiry, self.user, form_key(), row)
            place.versions.append(Version(design.newest().pk, version.width, place.power))

    @rule(index=ANY)
    def release(self, index):
        place = self.pick(index, self.drives)
        if (version := place.versions[-1]).released:
            self.save(index, version.width, place.power)
            version = place.versions[-1]
        for_the_duty = version.power == place.power or (
            version.power > place.power and not place.corrected
        )
        barred = version.overtaken and place.bars(version.width)
        expected = not (place.dropped or barred) and place.fits(version) and for_the_duty
        row = Revision.objects.get(pk=version.pk)
        if self.attempt("release", expected, lambda: releases.release(row, self.user, "en", False)):
            version.released = True
            place.releases.append(version)

    @rule(index=ANY, which=ANY)
    def withdraw(self, index, which):
        place = self.pick(index, self.drives)
        if not (standing := [v for v in place.versions if v.released and not v.withdrawn]):
            return
        version = self.pick(which, standing)
        releases.withdraw(Revision.objects.get(pk=version.pk), self.user, "Wrong")
        version.withdrawn = True
        if version is place.last_release(version.width):
            for other in (p for p in self.drives if p is place or p.comes_from(place)):
                for same in (v for v in other.versions if v.width == version.width):
                    same.overtaken = True
                    same.withdrawn |= same.released and other is not place
        self.reorder(index)

    @rule(index=ANY)
    def withdraw_a_part_or_release_it(self, index):
        place = self.pick(index, self.parts)
        row = place.row
        if place.dropped:
            return
        if place.part != place.part_released or place.part == place.part_withdrawn:
            releases.release_together(
                row.inquiry, [], [row], releases.Terms(self.user, "en", False)
            )
            place.part_released, place.part_withdrawn = place.part, ""
            return
        releases.withdraw_part(row, self.user, "Wrong")
        for other in (p for p in self.parts if p is place or p.comes_from(place)):
            if other.part == place.part != other.part_withdrawn:
                other.part_released, other.part_withdrawn = "", place.part

    @rule(index=ANY, anew=st.booleans(), only=st.none() | ANY, ordered=st.booleans())
    def send(self, index, anew, only, ordered=False):
        """A further offer, or the next revision of one, for all positions or for one."""
        offer = Offer.objects.filter(pk__in=self.offers).exclude(state="accepted").first()
        if anew or not offer:
            offer = drafting.create(self.pick(index).row.inquiry, self.user)
        theirs = [place for place in self.places if place.inquiry == offer.inquiry_id]
        theirs = [place for place in theirs if not place.dropped]
        theirs = theirs if only is None or not theirs else [self.pick(only, theirs)]
        with drafting.locked(offer) as offer:
            draft = drafting.revise(offer, self.user)
            lines.take_over(draft)
            draft.lines.update(unit_price=1, price_typed=True, left_out=True)
            numbers = [place.row.number for place in theirs]
            draft.lines.filter(position__in=numbers).update(left_out=False)
            drafting.store(draft, self.user)
        offered = {place: place.offered for place in theirs}
        expected = bool(offered) and self.holds(offered)
        if self.attempt("send", expected, lambda: offers.send(offer, self.user, draft.stamp)):
            self.letters[offer.pk] = self.open[offer.pk] = offered
            self.offers += [offer.pk] * (offer.pk not in self.offers)
            for place in (place for place in theirs if place.part):
                place.part_released = place.part
            for by_phone in (False, True) if ordered else ():
                self.accept(self.offers.index(offer.pk), by_phone)

    @staticmethod
    def holds(offered):
        return all(place.may_be_ordered(what) for place, what in (offered or {}).items())

    def acceptable(self, pk):
        return pk in self.open and self.holds(self.open[pk])

    @rule(index=ANY, lost=st.booleans())
    def expire_or_lose(self, index, lost):
        offer = Offer.objects.get(pk=self.pick(index, self.offers))
        if self.open.pop(offer.pk, None) and lost:
            offers.lose(offer, self.user, "Too dear")
        elif offer.state == "sent":
            yesterday = timezone.localdate() - timedelta(1)
            OfferRevision.objects.filter(pk=offer.current_id).update(valid_until=yesterday)

    @rule(index=ANY, by_phone=st.booleans())
    def accept(self, index, by_phone):
        offer = Offer.objects.get(pk=self.pick(index, self.offers))
        user, number = self.user if by_phone else None, offer.current.number
        expected = self.acceptable(offer.pk)
        if self.attempt("accept", expected, lambda: offers.accept(offer, number, form_key(), user)):
            for place, what in self.open.pop(offer.pk).items():
                place.ordered.append(what)

    @rule(index=ANY)
    def reorder(self, index):
        place = self.pick(index, self.drives)
        if not (released := [version for version in place.versions if version.released]):
            return
        row = Revision.objects.get(pk=released[-1].pk)
        offer = self.attempt(
            "reorder",
            place.is_sound(released[-1]),
            lambda: reordering.reorder(self.customer, row, 1, self.user, form_key()),
        )
        if offer:
            self.add_copies(offer, {place: released[-1]})

    @rule(index=ANY)
    def copy_an_offer(self, index):
        """With what it offered or, where that no longer holds, with the position's own."""
        old = Offer.objects.get(pk=self.pick(index, self.offers))
        wanted = {
            place: what if place.is_sound(what) else place.offered
            for place, what in self.letters[old.pk].items()
        }
        self.add_copies(reordering.copy_offer(old.current, self.user, form_key()), wanted)

    def add_copies(self, offer, wanted):
        for row, (old, what) in zip(offer.inquiry.positions.all(), wanted.items(), strict=True):
            place = Place(row.pk, row.inquiry_id, old, power=old.power)
            if old.part:
                place.part, place.part_withdrawn = what, old.part_withdrawn
            else:
                copied = row.design.newest()
                assert row.request["power_kw"] == copied.request["power_kw"] == old.power
                place.versions.append(Version(copied.pk, what.width, old.power))
            self.places.append(place)
        self.send(len(self.places) - 1, anew=True, only=None)

    @invariant()
    def an_offer_can_be_accepted_just_if_it_holds(self):
        for offer in Offer.objects.filter(pk__in=self.offers):
            acceptable = self.acceptable(offer.pk)
            assert (offers.why_not_acceptable(offer.current) == "") == acceptable
            replaced = offer.revisions.exclude(pk=offer.current_id)
            assert all(map(offers.why_not_acceptable, replaced))
            if offer.pk in self.open:
                assert offer.faulty != acceptable


@pytest.mark.django_db
def test_only_what_is_sound_is_accepted_and_nothing_sound_is_refused(engineer, monkeypatch):
    assert [passes(30, 18.5), passes(30, 30), passes(50, 30)] == [True, False, True]
    monkeypatch.setattr(Sheet, "pdf", lambda *_args, **_options: b"sheet")
    monkeypatch.setattr(letter, "pdf", lambda *_args: b"letter")
    seen = Counter()
    quick = settings(
        max_examples=12, stateful_step_count=20, suppress_health_check=list(HealthCheck)
    )
    run_state_machine_as_test(lambda: Desk(engineer, seen), settings=quick)
    steps = ("release", "send", "accept", "reorder")
    assert set(seen) == {(step, outcome) for step in steps for outcome in (True, False)}
