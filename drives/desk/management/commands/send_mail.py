from typing import Any

from django.core.management import BaseCommand
from django.utils import timezone

from drives.desk.mail import outbox
from drives.desk.models import Mail


class Command(BaseCommand):
    help = "Send the waiting mail now. A running site does this by itself."

    def handle(self, *args: Any, **options: Any) -> None:
        outbox.failing().update(due_at=timezone.now())
        sent = outbox.send_due()
        waiting = Mail.objects.filter(state=Mail.State.WAITING)
        self.stdout.write(f"Sent: {sent}. Waiting: {waiting.count()}.")
