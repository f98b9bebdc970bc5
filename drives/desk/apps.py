from django.apps import AppConfig
from django.utils.translation import pgettext_lazy


class DeskConfig(AppConfig):
    name = "drives.desk"
    verbose_name = pgettext_lazy("menu", "Desk")
