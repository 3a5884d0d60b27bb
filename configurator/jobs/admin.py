"""Removes the task table from the admin: a task lasts seconds, so the page would be empty."""

from django.contrib import admin
from django_tasks_db.models import DBTaskResult

admin.site.unregister(DBTaskResult)
