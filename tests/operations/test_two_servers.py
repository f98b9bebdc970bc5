from concurrent.futures import ThreadPoolExecutor

from tests.operations.sites import (
    DUTY,
    Form,
    Site,
    attachment_path,
    mail_server,
    sign_in,
    sketch,
    until,
    visitor,
)

SWITCH_OFF = """
from catalog.models import Series
series = Series.objects.get(slug="omega-hp")
series.active = False
series.save()
"""


def test_two_servers_on_one_database_and_one_store_act_as_one(new_site, tmp_path):
    with mail_server() as (smtp, received):
        shared = smtp | {
            "BELTWRIGHT_FILES_DIR": tmp_path / "store",
            "BELTWRIGHT_SECRET_KEY": "the same on both",
            "BELTWRIGHT_INQUIRY_LIMIT": 0,
            "BELTWRIGHT_API_LIMIT": 6,
        }
        first = new_site("first", migrated=True, **shared).set_up()
        second = Site(tmp_path / "second", DATABASE_URL=first.variables["DATABASE_URL"], **shared)
        with first.serving() as one, second.serving() as other:
            urls = one.url, other.url
            logins_are_shared(*urls)
            catalogue_changes_and_rate_limits_are_shared(first, *urls)
            forms = inquiries_and_files_are_shared(first, *urls)
            until(lambda: len(received) >= len(forms), "the mail")
        # Stopping lets any mail in hand go out, and this sends any that is left.
        first.run("send_mail")
    assert sorted(mail["To"] for mail in received) == sorted(form.email for form in forms)


def logins_are_shared(one, other):
    with visitor() as engineer:
        assert engineer.get(f"{other}/desk/", allow_redirects=False).status_code == 302
        sign_in(engineer, one)
        assert engineer.get(f"{other}/desk/", allow_redirects=False).status_code == 200
    with visitor() as guesser:
        for url in (one, other, one, other, one):
            sign_in(guesser, url, "wrong")
        assert sign_in(guesser, other).status_code == 429


def catalogue_changes_and_rate_limits_are_shared(site, *urls):
    def statuses(request):
        with visitor() as program:
            return [program.post(f"{url}/api/v1/design", json=request).status_code for url in urls]

    own = DUTY | {"profiles": ["omega-hp-8m"]}
    assert statuses(own) == [200, 200]
    site.python(SWITCH_OFF)
    assert statuses(own) == [422, 422]
    site.python("from drives.site.models import RequestCount\nRequestCount.objects.all().delete()")
    assert statuses([DUTY] * 3) == [200, 200]
    assert statuses(DUTY) == [429, 429]


def inquiries_and_files_are_shared(site, *urls):
    def send(form, url):
        with visitor() as customer:
            return form.send(customer, url).headers["Location"]

    # Each form reaches both servers at once, as it may when a proxy tries again.
    forms = [Form(f"Works {number}", sketch()) for number in range(6)]
    with ThreadPoolExecutor(12) as pool:
        paths = list(pool.map(send, sorted(forms * 2, key=lambda f: f.company), urls * 6))
    assert paths[::2] == paths[1::2]
    query = "Inquiry.objects.order_by('reference').values_list('reference', flat=True)"
    references = site.python(f"from drives.desk.models import Inquiry\nresult = list({query})")
    assert [int(reference[-5:]) for reference in references] == [1, 2, 3, 4, 5, 6]
    with visitor() as customer:
        for url in urls:
            path = attachment_path(customer.get(url + paths[0]).text)
            assert customer.get(url + path).content == forms[0].attachment
    return forms
