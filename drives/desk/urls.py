from django.contrib.auth import views as auth
from django.urls import include, path
from django.views import View

from drives.desk.views import (
    accounts,
    customer,
    design,
    entering,
    inquiry,
    lists,
    part_review,
    positions,
    releasing,
)

own = "inquiries/<slug:token>/"
customers = [
    path("inquiry/", customer.new, name="new"),
    path("inquiry/blank.pdf", customer.blank, name="blank"),
    path(own, customer.private, name="private"),
    path(own + "data-sheet.pdf", customer.filled, name="data_sheet"),
    path(own + "parts.<slug:suffix>", customer.parts_list, name="parts"),
    path(own + "files/<int:pk>/", customer.attachment, name="attachment"),
    path(own + "<slug:reference>/<int:number>.<slug:suffix>", customer.release, name="release"),
]

version = "designs/<slug:reference>/<int:version>"
desk = [
    path("", lists.inbox, name="inbox"),
    path("inquiries/<slug:reference>/", inquiry.inquiry, name="inquiry"),
    path("inquiries/<slug:reference>/data-sheet.pdf", inquiry.filled, name="data_sheet"),
    path("inquiries/<slug:reference>/files/<int:pk>/", inquiry.attachment, name="attachment"),
    path("sketches/<int:pk>/", inquiry.sketch, name="sketch"),
    path("save/", design.save, name="save"),
    path("designs/", lists.designs, name="designs"),
    path("designs/<slug:reference>/", design.show, name="design"),
    path(version + "/", design.show, name="revision"),
    path(version + "/copy/", design.copy, name="copy"),
    path(version + ".<slug:suffix>", design.download, name="download"),
]

one = "inquiries/<slug:reference>/"
position = one + "positions/<int:number>/"
# Before the routes above, where “new” would be a reference.
working = [
    path("inquiries/new/", entering.new, name="new"),
    path(one + "contact/", entering.contact, name="contact"),
    path(one + "parts.<slug:suffix>", inquiry.parts_list, name="parts"),
    path(one + "positions/new/", positions.edit, name="new_position"),
    path(one + "positions/parts/", part_review.review, name="review_parts"),
    path(one + "positions/list/", positions.from_list, name="list"),
    path(one + "positions/design/", positions.design_all, name="design_all"),
    path(position, positions.edit, name="position"),
    path(position + "change/", positions.change, name="change_position"),
    path(position + "withdraw/", releasing.withdraw_part, name="withdraw_part"),
    path(one + "release/", releasing.together, name="release"),
    path(version + "/withdraw/", releasing.withdraw, name="withdraw"),
]

# Under the names that Django's own views and templates expect.
passwords: dict[str, tuple[str, type[View]]] = {
    "password_change": ("password/", auth.PasswordChangeView),
    "password_change_done": ("password/changed/", auth.PasswordChangeDoneView),
    "password_reset": ("reset/", accounts.PasswordReset),
    "password_reset_done": ("reset/sent/", auth.PasswordResetDoneView),
    "password_reset_confirm": ("reset/<uidb64>/<token>/", accounts.PasswordResetConfirm),
    "password_reset_complete": ("reset/done/", auth.PasswordResetCompleteView),
}

urlpatterns = [
    path("", include((customers, "inquiries"))),
    path("desk/", include((working + desk, "desk"))),
    path("accounts/login/", accounts.Login.as_view(), name="login"),
    path("accounts/logout/", auth.LogoutView.as_view(), name="logout"),
    *(path(f"accounts/{at}", view.as_view(), name=name) for name, (at, view) in passwords.items()),
]
