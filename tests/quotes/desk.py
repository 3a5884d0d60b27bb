"""Drives the sales desk through its pages, as a browser would."""

import json
from functools import cache, partial
from unittest.mock import patch

from django.contrib.auth.models import Group, User
from django.test import Client

from configurator.quotes.drafting.drafts import new_draft
from configurator.quotes.models import Quote
from configurator.quotes.printing import printout
from tests.support import PE_CODE, example_url

UNIT = "ANFX-PE20W-1GLD-15"


def signed_in(role, name=None, email=""):
    user = User.objects.create_user(name or role, password="pw", is_staff=role == "Catalog admin")
    user.email = email
    user.save()
    user.groups.add(*Group.objects.filter(name=role))
    client = Client()
    client.force_login(user)
    client.cookies["csrftoken"] = "s" * 32
    return client


class Editor:
    """A draft as one person has it on screen."""

    def __init__(self, client, quote):
        self.client, self.pk = client, quote.pk
        self.url = f"/en/desk/quotes/{quote.pk}/"
        self._show(client.get(self.url))

    def _show(self, response):
        self.response = response
        if response.context and "drawn" in response.context:
            self.drawn, self.version = response.context["drawn"], response.context["quote"].version
            self.typed = {**json.loads(self.drawn), **response.context["edit"].typed}
            self.prefixes = [row["form"].prefix for row in response.context["rows"]]

    def press(self, action="save", line=0, **typed):
        self._show(self.send(action, line, **typed))
        return self.response

    def send(self, action="save", line=0, **typed):
        """A name that starts with `line_` is a field of the line at `line`."""
        typed = {
            name.replace("line_", f"{self.prefixes[line]}-", 1)
            if name.startswith("line_")
            else name: text
            for name, text in typed.items()
        }
        sent = {
            **self.typed,
            **typed,
            "drawn": self.drawn,
            "version": self.version,
            "action": action,
        }
        return self.client.post(self.url, sent, follow=True)

    @property
    def quote(self):
        return Quote.objects.get(pk=self.pk)


def draft(client, **typed):
    """For Example Machines, with the PE example as its one line."""
    client.post(example_url("quote/new", unit=PE_CODE), {"action": "list", "0-name": "X axis"})
    client.post("/en/desk/quotes/from-list/")
    editor = Editor(client, Quote.objects.first())
    editor.press(**{"company": "Example Machines", **typed})
    return editor


@cache
def _rendered(render, html):
    return render(html)


def issued(client, **typed):
    """Many tests start from the very same wording, whose PDF is rendered once."""
    editor = draft(client, **typed)
    with patch.object(printout, "render_pdf", partial(_rendered, printout.render_pdf)):
        editor.press("issue")
    assert editor.quote.status == "issued"
    return editor.quote


def act(client, quote, action, **form):
    return client.post(f"/en/desk/quotes/{quote.pk}/", {"action": action, **form}, follow=True)


def accept(client, quote, **typed):
    form = {"action": "accept", "name": "Fictional Buyer", "email": "buyer@example.com", **typed}
    return client.post(quote.customer_url, form, follow=True)


def issue_anyway(editor):
    return editor.press(f"issue:{editor.response.context['doubts_digest']}")


def unit_draft(client, **typed):
    """With UNIT, at ¥56,000, as its one line."""
    editor = Editor(client, new_draft(User.objects.get(pk=client.session["_auth_user_id"])))
    editor.press("unit", order_code=UNIT, company="Example Machines")
    editor.press(**typed)
    return editor


def order_form(client, quote_or_order):
    """The address of the form, and what it holds as it opens."""
    tail = "order/" if isinstance(quote_or_order, Quote) else "change/"
    url = quote_or_order.get_absolute_url() + tail
    context = client.get(url).context
    forms = (context["form"].heading, *context["form"].lines)
    shown = {field.html_name: field.value() or "" for form in forms for field in form}
    return url, {**shown, "seen": context["seen"], "action": "acknowledge"}


def order(client, quote_or_order, quantities=(), **typed):
    url, form = order_form(client, quote_or_order)
    form |= dict(
        zip((name for name in form if name.endswith("-quantity")), quantities, strict=False)
    )
    usual = {"promised_on": "2099-03-01", "delivery_address": "1-2-3 Example, Nagoya"}
    form |= {name: text for name, text in usual.items() if not form[name]}
    return client.post(url, {**form, **typed}, follow=True)
