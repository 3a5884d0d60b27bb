"""What `-m quick` and `-m database` run: folders, files or tests, by the start of their ids."""

QUICK = {
    "catalog/": True,
    "common/": True,
    "configurator/": True,
    "tests/api/": True,
    "tests/motion/": True,
    "tests/axis/test_cases.py": True,
    "tests/compatibility/test_names.py": True,
    "tests/catalog/test_data.py": True,
    "tests/catalog/test_installation.py": True,
    "tests/catalog/test_numbers.py": True,
    "tests/documents/test_drawings.py": True,
    "tests/documents/test_drawings.py::test_every_": False,
    "tests/gearmotors/": True,
    "tests/operations/test_promises.py": True,
    "tests/quotes/test_online_quote.py": True,
    "tests/quotes/pricing/test_totals.py": True,
    "tests/selection/": True,
    "tests/selection/test_candidates.py::test_a_search_finds_what_checking_every_pair": False,
    "tests/selection/test_candidates.py::test_every_": False,
    "tests/selection/test_remedies.py::test_every_": False,
    "tests/site/test_limits.py": True,
    "tests/site/test_safety.py": True,
    "tests/sizing/": True,
    "tests/sizing/test_properties.py": False,
    "tests/wizard/": True,
    "tests/wizard/test_catalog_pages.py::test_every_": False,
    "tests/wizard/test_duty.py::test_no_link_gives_a_server_error": False,
}

# What CI repeats on PostgreSQL, beside every test that commits outside a browser.
DATABASE = {
    # Input that one database stores and the other refuses, such as NUL bytes and huge numbers.
    "tests/api/test_routes.py": True,
    "tests/api/test_traces.py": True,
    "tests/branding/test_issuer_form.py": True,
    "tests/site/test_any_input.py": True,
    "tests/wizard/test_choices.py": True,
    "tests/wizard/test_duty.py::test_no_link_gives_a_server_error": True,
    # The revision's query, and the order and types in which the catalog is read.
    "tests/branding/test_pages.py": True,
    "tests/compatibility/test_answers.py::test_links_and_api_bodies": True,
    "tests/selection/test_candidates.py::test_an_unchanged_catalog": True,
    "tests/wizard/test_queries.py": True,
    # Constraints, triggers, import and undo.
    "tests/catalog/": True,
    "tests/catalog/test_admin.py::test_every_table_can_be": False,
    "tests/catalog/test_amplifiers.py::test_a_mistake_is": False,
    "tests/catalog/test_audit.py::test_a_slip_is_found": False,
    "tests/catalog/test_audit.py::test_the_sa_catalogs": False,
    "tests/catalog/test_motor_figures.py::test_the_audit_finds": False,
    "tests/catalog/test_order_codes.py": False,
    "tests/series/test_sheet.py": True,
    # Guards, numbering, searching, and sums in SQL.
    "tests/quotes/": True,
    "tests/quotes/test_pdf.py": False,
    "tests/quotes/test_roles.py": False,
    "tests/quotes/test_safeguards.py": False,
    "tests/quotes/test_slips.py": False,
    "tests/quotes/test_slips.py::test_a_likely_duplicate": True,
    "tests/quotes/test_slips.py::test_a_name_is_found": True,
    # Locks, queues, counters and stored uploads.
    "tests/files/test_trace_page.py": True,
    "tests/jobs/": True,
    "tests/operations/test_migration_lock.py": True,
    "tests/site/": True,
}


def is_among(subset, item):
    """The longest match holds."""
    return subset.get(max(filter(item.nodeid.startswith, subset), key=len, default=None), False)


def concerns_the_database(item):
    fixtures, mark = set(getattr(item, "fixturenames", ())), item.get_closest_marker("django_db")
    if "transactional_db" in fixtures or (mark and mark.kwargs.get("transaction")):
        return "browser" not in fixtures
    return bool(mark or "db" in fixtures) and is_among(DATABASE, item)
