from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("desk", "0004_what_is_offered")]

    operations = [
        migrations.AddField(
            model_name="mail", name="automatic", field=models.BooleanField(default=True)
        ),
    ]
