from django.urls import path

from drives.pages.layout import views
from drives.pages.live import without_empty_fields

urlpatterns = [
    path("", without_empty_fields(views.layout), name="layout"),
    path("from-drive/", views.from_drive, name="layout_from_drive"),
]
