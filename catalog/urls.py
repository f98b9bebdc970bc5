from django.urls import include, path

from catalog.views import owning, reading

pages = [
    path("", reading.index, name="index"),
    path("diagrams/", reading.preselection, name="diagrams"),
    path("bushes/", reading.bushes, name="bushes"),
    path("manage/", owning.manage, name="manage"),
    path("manage/prices.xlsx", owning.price_list, name="prices"),
    path("manage/range.xlsx", owning.range_workbook, name="empty_range"),
    path("manage/ranges/<slug:slug>.xlsx", owning.range_workbook, name="range"),
    path("manage/uploads/<uuid:pk>/", owning.upload, name="upload"),
    path("manage/progress/<uuid:token>/", owning.progress, name="progress"),
    path("<slug:slug>/", reading.profile, name="profile"),
]

urlpatterns = [
    path("catalog/", include((pages, "catalog"))),
    path("help/", reading.help_page, name="help"),
]
