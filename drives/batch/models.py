"""A list between its preview and its batch, and a batch until it is downloaded."""

import uuid
from datetime import timedelta

from django.db import models
from django.utils import timezone

KEPT_FOR = timedelta(days=1)
# Anyone may upload, so the oldest lists give way.
MOST_DRAFTS = 200


class Batch(models.Model):
    """Whoever has its address may see it. It is in the database, so any process can serve it."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(max_length=255)
    priced = models.BooleanField()
    # What the page shows: `counts`, `notes` and `rows`.
    summary = models.JSONField()
    workbook = models.BinaryField()
    # The list as it was uploaded, which goes with an inquiry.
    source = models.BinaryField(default=b"")
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.name

    @classmethod
    def forget_old(cls) -> None:
        cls.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
        newest = Draft.objects.order_by("-created_at").values("pk")[:MOST_DRAFTS]
        old = models.Q(created_at__lt=timezone.now() - KEPT_FOR) | ~models.Q(pk__in=newest)
        Draft.objects.filter(old).delete()


class Draft(models.Model):
    """An uploaded list whose columns the user is looking at. Whoever has its address may."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    # The form's entries for the rows that do not say, and the user's changes to the columns.
    options = models.JSONField(default=dict)
    columns = models.JSONField(default=dict)
    preview = models.JSONField(default=dict)
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.name
