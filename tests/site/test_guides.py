"""The users' guides: they open, show their pictures, use the pages' labels, and are linked."""

import re

import pytest
from django.utils.translation import override

from configurator.site.guides import TITLES
from tests.pictures.camera import texts
from tests.quotes.desk import signed_in
from tests.servers import ROOT
from tests.support import example_url

LANGUAGES = ("en", "ja")
PICTURES = ROOT / "static/guides"


def used(tag, language, reader):
    source = (ROOT / f"templates/guides/{language}/{reader}.html").read_text(encoding="utf-8")
    return re.findall(rf'{{% {tag} "([^"]+)"', source)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("reader", TITLES)
def test_a_guide_opens_with_its_pictures(client, db, language, reader):
    page = client.get(f"/{language}/guide/{reader}/").text
    shown = re.findall(r'<img src="(/static/guides/[^"]+)"\s+alt="([^"]+)"', page)
    assert len(shown) == len(used("picture", language, reader)) > 3
    for address, alt in shown:
        assert f"/{language}/" in address
        assert client.get(address)["Content-Type"] == "image/webp"
        assert alt.isascii() == (language == "en")
    for place in re.findall(r'href="#(\w+)"', page):
        assert f'id="{place}"' in page
    assert "{%" not in page


@pytest.mark.parametrize("reader", TITLES)
def test_both_languages_name_the_same_labels_and_the_product_has_them(reader):
    for tag in ("ui", "picture"):
        assert set(used(tag, "en", reader)) == set(used(tag, "ja", reader))
    # A label that no page has any longer drops out of the translations.
    assert [
        label for label in used("ui", "en", reader) if texts("ja").gettext(label) == label
    ] == []


def test_the_pictures_are_small_and_all_in_use():
    files = set(PICTURES.glob("*/*"))
    assert files == {
        PICTURES / language / f"{name}.webp"
        for language in LANGUAGES
        for reader in TITLES
        for name in used("picture", language, reader)
    }
    assert sum(file.stat().st_size for file in files) < 1_400_000


@pytest.mark.parametrize("language", LANGUAGES)
def test_each_guide_is_linked_from_the_pages_it_explains(client, db, language):
    seller, keeper = signed_in("Sales"), signed_in("Catalog admin", "keeper")
    tools = ("import", "prices", "new-motor", "audit")
    for reader, visitor, paths in (
        ("customer", client, ("", "select/maker/", "list/")),
        ("sales", seller, ("desk/", "desk/inbox/", "desk/quotes/", "desk/orders/")),
        ("catalog", keeper, ("admin/", *(f"admin/tools/{tool}/" for tool in tools))),
    ):
        for path in paths:
            assert f'href="/{language}/guide/{reader}/"' in visitor.get(f"/{language}/{path}").text
    assert "/guide/customer/" in client.get(example_url("select/result", language)).text


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_catalog_guide_names_the_fields_that_a_preview_needs(client, db, language):
    keeper, guide = signed_in("Catalog admin"), client.get(f"/{language}/guide/catalog/").text
    for section, tool in (("gaps", "gaps"), ("series", "paste")):
        steps = guide.partition(f'<section id="{section}"')[2].partition("</section>")[0]
        form = keeper.get(f"/{language}/admin/tools/{tool}/").context["form"]
        with override(language):
            needed = [str(f.label) for f in form if f.field.required and f.name != "file"]
        assert needed
        assert [label for label in needed if f"<b>{label}</b>" not in steps] == []


def test_the_readmes_link_to_each_other():
    for name, twin in (("README.md", "README.ja.md"), ("README.ja.md", "README.md")):
        assert f"]({twin})" in (ROOT / name).read_text(encoding="utf-8")


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.+)", prose(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_the_manuals_links_and_anchors_resolve():
    for page in (*ROOT.glob("README*.md"), *ROOT.glob("docs/**/*.md")):
        for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page)):
            target = page.parent / file if file else page
            assert target.exists(), (page.name, file)
            assert not anchor or anchor in anchors(target), (page.name, file, anchor)
