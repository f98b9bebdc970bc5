import os

from django.conf import settings
from django.core.management import CommandError, CommandParser, call_command
from django.db import transaction
from django.utils import translation

from drives.demo import firm, prices, week
from drives.management.commands import serve
from drives.site import demo
from drives.site.models import SiteSettings


class Command(serve.Command):
    help = "Serve a sample site from a data folder of its own. It sends no mail."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        # `config.demo` has acted on the folder and the reset by now, and reads only whole names.
        parser.allow_abbrev = False
        super().add_arguments(parser)
        parser.add_argument("--folder", help="a new folder, or an earlier demo's")
        parser.add_argument("--reset", action="store_true", help="start again from the samples")
        parser.add_argument(
            "--language",
            choices=[code for code, _name in settings.LANGUAGES],
            default="de" if os.environ.get("LANG", "").startswith("de") else "en",
            help="of the samples, when they are made",
        )
        parser.add_argument("--no-serve", action="store_true", help="only make the samples")

    def handle(self, *args: object, **options: object) -> None:
        if not settings.DEMO:
            raise CommandError("Run `beltwright demo` or `make demo`, with no other settings.")
        call_command("setup", stdout=self.stdout)
        # The samples' mail waits for the server, which this process is about to become.
        settings.MAIL_IN_BACKGROUND = False
        with translation.override(str(options["language"])), transaction.atomic():
            if SiteSettings.objects.exists():
                print("The demo is as you left it. With --reset it starts again from the samples.")
            else:
                print("Making the sample prices, customers and inquiries …", flush=True)
                firm.set_up()
                prices.load()
                week.play()
            firm.open_accounts()
        print(f"Sign in as {demo.ENGINEER} or as {demo.ADMINISTRATOR}.", end=" ")
        print(f"The password is {demo.PASSWORD}")
        if not options["no_serve"]:
            super().handle(*args, **options)
