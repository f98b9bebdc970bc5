from django.urls import include, path

from catalog.views import imports, public

pages = [
    path("", public.index, name="index"),
    path("diagrams/", public.preselection, name="diagrams"),
    path("bushes/", public.bushes, name="bushes"),
    path("manage/", imports.manage, name="manage"),
    path("manage/prices.xlsx", imports.price_list, name="prices"),
    path("manage/range.xlsx", imports.range_workbook, name="empty_range"),
    path("manage/ranges/<slug:slug>.xlsx", imports.range_workbook, name="range"),
    path("manage/uploads/<uuid:pk>/", imports.upload, name="upload"),
    path("manage/progress/<uuid:token>/", imports.progress, name="progress"),
    path("<slug:slug>/", public.profile, name="profile"),
]

urlpatterns = [
    path("catalog/", include((pages, "catalog"))),
    path("help/", public.help_page, name="help"),
]
