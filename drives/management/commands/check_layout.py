from drives import service
from drives.management.answering import AnsweringCommand


class Command(AnsweringCommand):
    help = "Check a layout: two to twenty pulleys by their coordinates, with idlers."
    service = staticmethod(service.check_layout)
