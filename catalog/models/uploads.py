"""A file between its preview and its import."""

import uuid

from django.conf import settings
from django.db import models


class Upload(models.Model):
    """Any web process can apply it: the file is in the default storage, the rest is here."""

    class Kind(models.TextChoices):
        PRICES = "prices"
        RANGE = "range"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=10, choices=Kind)
    name = models.CharField(max_length=255)
    file = models.FileField(upload_to="catalog/uploads")
    options = models.JSONField(default=dict)
    preview = models.JSONField(default=dict)
    # What the preview was made against.
    catalog_version = models.CharField(max_length=30, default="")
    created_at = models.DateTimeField(auto_now_add=True)
    applied_at = models.DateTimeField(null=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.name
