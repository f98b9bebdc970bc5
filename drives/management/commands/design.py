from drives import service
from drives.management.answering import AnsweringCommand


class Command(AnsweringCommand):
    help = "Find every drive that does a job."
    service = staticmethod(service.design)
