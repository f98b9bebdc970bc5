import pytest
from django.contrib.auth.models import Permission


@pytest.fixture
def manager(db, django_user_model):
    user = django_user_model.objects.create_user("manager", password="correct horse", is_staff=True)
    user.user_permissions.set(Permission.objects.filter(content_type__app_label="catalog"))
    return user
