from django.urls import path

from drives.sales.views import customer_import, customers, lists, offers, private

app_name = "sales"

offer = "desk/offers/<slug:reference>/"
own = "inquiries/<slug:token>/offers/<slug:reference>/<int:number>"
urlpatterns = [
    path("desk/customers/", lists.customers, name="customers"),
    path("desk/customers/new/", customers.edit, name="new_customer"),
    path("desk/customers/suggest/", customers.suggest, name="suggest_customers"),
    path("desk/customers/import/", customer_import.upload, name="import_customers"),
    path("desk/customers/import/<int:pk>/", customer_import.preview, name="customer_import"),
    path("desk/customers/<int:pk>/", customers.show, name="customer"),
    path("desk/customers/<int:pk>/edit/", customers.edit, name="edit_customer"),
    path("desk/customers/<int:pk>/reorder/<int:drive>/", customers.reorder, name="reorder"),
    path("desk/inquiries/<slug:reference>/customer/", customers.assign, name="assign"),
    path("desk/inquiries/<slug:reference>/offer/", offers.create, name="create"),
    path("desk/offers/", lists.offers, name="offers"),
    path(offer, offers.show, name="offer"),
    path(offer + "edit/", offers.edit, name="edit"),
    path(offer + "send/", offers.send, name="send"),
    path(offer + "<int:number>/", offers.show, name="revision"),
    path(offer + "<int:number>.<slug:suffix>", offers.download, name="download"),
    path(own + "/", private.offer, name="private"),
    path(own + ".<slug:suffix>", private.download, name="private_download"),
]
