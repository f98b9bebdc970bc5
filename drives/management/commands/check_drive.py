from drives import service
from drives.management.answering import AnsweringCommand


class Command(AnsweringCommand):
    help = "Check a two-pulley drive."
    service = staticmethod(service.check_drive)
