from django.urls import path

from catalog.admin import gaps_page, history, matrix, new_motor, paste, prices, transfer

app_name = "catalog"
urlpatterns = [
    path("audit/", gaps_page.show_audit, name="audit"),
    path("changes/<int:pk>/", history.show_change, name="change"),
    path("changes/<int:pk>/undo/", history.undo_change, name="undo"),
    path("export/<slug:name>.<slug:suffix>", transfer.export_files, name="export"),
    path("gaps/", gaps_page.fill_gaps, name="gaps"),
    path("import/", transfer.import_files, name="import"),
    path("matrix/", matrix.edit_matrix, name="matrix"),
    path("new-motor/", new_motor.add_motor, name="new-motor"),
    path("paste/", paste.paste_grids, name="paste"),
    path("prices/", prices.change_many_prices, name="prices"),
]
