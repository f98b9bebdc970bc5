from django.urls import path

from drives.api.root import api

urlpatterns = [path("", api.urls)]
