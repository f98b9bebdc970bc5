from django.urls import include, path

from drives.pages import downloads
from drives.pages.check import views as check
from drives.pages.conversion import views as conversion
from drives.pages.data_sheet import views as data_sheet
from drives.pages.live import without_empty_fields
from drives.pages.tension import views as tension

urlpatterns = [
    path("", without_empty_fields(data_sheet.data_sheet), name="data_sheet"),
    path("sheet.pdf", downloads.sheet, name="sheet"),
    path("short-sheet.pdf", downloads.short_sheet, name="short_sheet"),
    path("parts.csv", downloads.parts_list, name="parts_list"),
    path("parts.xlsx", downloads.parts_workbook, name="parts_workbook"),
    path("check/", without_empty_fields(check.check), name="check"),
    path("convert/", without_empty_fields(conversion.convert), name="convert"),
    path("drawing.dxf", downloads.cad_drawing, name="cad_drawing"),
    path("layout/", include("drives.pages.layout.urls")),
    path("tension/", without_empty_fields(tension.tension), name="tension"),
]
