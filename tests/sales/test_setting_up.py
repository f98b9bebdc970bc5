"""The checklist of a new site, the legal details in its mails, and the admin's first page."""

from drives.desk.models import Mail
from drives.sales.models import OfferSettings
from drives.site.models import SiteSettings
from tests.desk.steps import act, inquire, text_of
from tests.sales.steps import load_prices

REGISTER = "Sitz Kiel, Amtsgericht Kiel HRB 0000\r\nGeschäftsführung: N. N. & <Co>"


def test_the_checklist_shrinks_until_it_is_gone(admin_client, admin_user, settings):
    def name_the_user():
        admin_user.last_name = "Engineer"
        admin_user.save()

    def set_mail():
        settings.EMAIL_HOST, settings.DEFAULT_FROM_EMAIL = "127.0.0.1", "sales@example.com"

    steps = {
        "Letterhead": SiteSettings(pk=1, company_name="Dealer", address="Kiel").save,
        "Legal details": OfferSettings(pk=1, register=REGISTER).save,
        "Terms of payment and delivery": lambda: OfferSettings.objects.update(terms_de="Netto"),
        "Prices": load_prices,
        "Colleagues": name_the_user,
        "Mail server": set_mail,
    }
    for step in admin_client.get("/desk/").context["steps"][:-1]:
        assert admin_client.get(step.path, follow=True).status_code == 200
    for index, do in enumerate(steps.values()):
        left = ", ".join(list(steps)[index:])
        assert f"Still to be set up: {left}" in text_of(admin_client.get("/desk/"))
        do()
    assert 'id="checklist"' not in admin_client.get("/desk/").text


def test_an_engineer_is_not_led_to_pages_that_refuse_them(desk):
    page = desk.get("/desk/")
    assert "An administrator can set these up." in page.text
    assert not any(step.path for step in page.context["steps"])


def test_mails_to_customers_carry_the_legal_details(client, desk):
    OfferSettings(pk=1, register=REGISTER).save()
    inquiry = inquire(client)
    for action in ("message", "question"):
        act(desk, inquiry, action, "Three weeks.\n\nBest regards")
    bodies = Mail.objects.filter(recipient=inquiry.email).values_list("body", flat=True)
    assert [REGISTER.replace("\r", "") in body for body in bodies] == [True] * 3


def test_the_admins_first_page_leads_to_the_imports_in_german(admin_client):
    page = admin_client.get("/admin/", headers={"Accept-Language": "de"})
    for path in ("/catalog/manage/", "/desk/customers/import/"):
        assert f'href="{path}"' in page.text

    def names(page):
        apps = page.context["app_list"]
        return {str(row["name"]) for app in apps for row in (app, *app["models"])}

    german = names(page)
    assert german & names(admin_client.get("/admin/", headers={"Accept-Language": "en"})) == set()
