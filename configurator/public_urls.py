from django.urls import path

from configurator.browsing import catalog_pages, unit_page
from configurator.calculators import calculator_page, inertia_builder
from configurator.documents import downloads
from configurator.wizard.steps import comparison, duty, gearmotors, motor, result, search
from configurator.wizard.uploads import batch_pages, cam_upload, matching_page, trace_pages

urlpatterns = [
    path("", motor.home, name="home"),
    path("select/maker/", motor.choose_maker, name="maker"),
    path("select/motor/", motor.choose_motor, name="motor"),
    path("select/ratio/", motor.choose_ratio, name="ratio"),
    path("select/duty/", duty.enter_duty, name="duty"),
    path("select/trace/", trace_pages.upload_trace, name="trace-upload"),
    path("select/trace/check/", trace_pages.check_trace, name="trace-check"),
    path("select/cam/", cam_upload.upload_cam, name="cam-upload"),
    path("select/search/", search.search, name="search"),
    path("select/compare/", comparison.compare, name="compare"),
    path("select/result/", result.show_result, name="result"),
    path("select/own-motor/", motor.describe_motor, name="own-motor"),
    path("select/calculation.pdf", downloads.calculation_sheet, name="calculation-sheet"),
    path("select/mounting.pdf", downloads.mounting_sheet, name="mounting-sheet"),
    path("unit/outline.dxf", downloads.outline_dxf, name="outline-dxf"),
    path("unit/envelope.step", downloads.outline_step, name="outline-step"),
    path("select/machine/", gearmotors.choose_machine, name="machine"),
    path("calculators/", calculator_page.calculate, name="calculators"),
    path("inertia/", inertia_builder.build_inertia, name="inertia"),
    path("unit/", unit_page.show_unit, name="unit"),
    path("catalog/", catalog_pages.show_catalog, name="catalog"),
    path("catalog/series/<slug:code>/", catalog_pages.show_series, name="catalog-series"),
    path("catalog/units/<path:code>/<int:ratio>/", catalog_pages.show_unit, name="catalog-unit"),
    path("catalog/motors/", catalog_pages.list_motors, name="catalog-motors"),
    path("catalog/motors/<path:code>/", catalog_pages.show_motor, name="catalog-motor"),
    path("batch/", batch_pages.upload_batch, name="batch-upload"),
    path("batch/match/", matching_page.match_columns, name="batch-match"),
    path("batch/template.xlsx", batch_pages.download_template, name="batch-template"),
    path("batch/<slug:token>/", batch_pages.show_batch, name="batch"),
    path("batch/<slug:token>/result.xlsx", batch_pages.download_batch, name="batch-xlsx"),
]
