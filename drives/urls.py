from django.urls import include, path

from drives.views import check, data_sheet, downloads, tension

urlpatterns = [
    path("", data_sheet.data_sheet, name="data_sheet"),
    path("sheet.pdf", downloads.sheet, name="sheet"),
    path("parts.csv", downloads.parts_list, name="parts_list"),
    path("check/", check.check, name="check"),
    path("drawing.dxf", downloads.cad_drawing, name="cad_drawing"),
    path("layout/", include("drives.layouts.urls")),
    path("tension/", tension.tension, name="tension"),
]
