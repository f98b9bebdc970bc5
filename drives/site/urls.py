from django.urls import path

from drives.site import views

urlpatterns = [
    path("language/<str:code>/", views.language, name="language"),
    path("healthz", views.health, name="health"),
]
