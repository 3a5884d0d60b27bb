"""Files for the importer, and the admin's forms as a browser would send them."""

from html.parser import HTMLParser

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from catalog.changes import tracking
from catalog.files.importing import Import
from catalog.files.sheets import File
from catalog.models import Citation, CycleFactor, Price, Rating, Series

# Plainly fictional, on the Sumitomo procedure. docs/catalog.md walks through the same files.
FICTIONAL_SERIES = {
    "makers.csv": "code\nImaginary Gears\n",
    "series.csv": "code,maker,name_en,procedure,pairing,order_code_pattern,"
    "assumed_stage_efficiency,ambient_min_c,ambient_max_c\n"
    "ZZ,Imaginary Gears,Fictional ZZ,sumitomo_ib,fitments,{frame}-{flange}-{ratio},0.9,0,40\n",
    "load_factors.csv": "series,shock,up_to_hours,factor\n"
    "ZZ,uniform,24,1\nZZ,moderate,24,1.2\nZZ,heavy,24,1.6\n",
    "frames.csv": "code,series\nZZ1,ZZ\n",
    "units.csv": "frame,ratio,stages,max_input_speed_rpm\nZZ1,15,2,5000\n",
    "ratings.csv": "frame,ratio,input_speed_rpm,rated_torque_nm,peak_torque_nm\n"
    "ZZ1,15,3000,50,150\n",
    "adapters.csv": "frame,ratios,flange_code,bolt_circle_mm,pilot_mm,bore_mm\n"
    "ZZ1,15,F1,100,80,19\n",
    "prices.csv": "frame,ratio,price_jpy\nZZ1,15,12300\n",
    "fitments.csv": "motor,frame,ratio,flange_code\nHK-KT153W,ZZ1,15,F1\n",
}


def fill_unshipped_tables():
    CycleFactor.objects.create(series=Series.objects.first(), factor=1)
    Citation.objects.create(subject="ZZ1 1/15", figure="mass_kg", value=1, document="Made up")


def files(contents):
    return [File(n, c if isinstance(c, bytes) else c.encode()) for n, c in contents.items()]


def previewed(contents, **options):
    return tracking.preview(Import(files(contents), **options).write)


def imported(contents, **options):
    write = Import(files(contents), **options).write
    return tracking.apply(write, by=None, kind="import", reason="test")


def uploads(contents):
    return [SimpleUploadedFile(*file) for file in files(contents)]


def example_price():
    """The list price of the PE example's unit, ¥71,200."""
    return Price.objects.get(unit__ratio=15, motor_power_w=1500, valid_from=None)


def example_rating():
    return Rating.objects.get(unit__frame__code="PE30", unit__ratio=15, input_speed_rpm=3000)


def admin_url(row, view, *args):
    return reverse(f"admin:catalog_{row._meta.model_name}_{view}", args=args)


class _Inputs(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.select = {}, None

    def handle_starttag(self, tag, attrs):
        found = {"type": "text", **dict(attrs)}
        if tag == "select":
            self.select = found["name"]
        elif tag == "option" and ("selected" in found or self.select not in self.values):
            self.values[self.select] = found["value"]
        elif tag == "input" and "name" in found and found["type"] not in ("submit", "file"):
            ticked = "checked" in found
            if ticked or found["type"] not in ("checkbox", "radio"):
                self.values[found["name"]] = found.get("value", "on" * ticked)


def submit(client, page, **typed):
    """Sends the page's form back with what was typed."""
    inputs = _Inputs()
    inputs.feed(page.text)
    url = page.wsgi_request.get_full_path()
    return client.post(url, {**inputs.values, **typed}, follow=True)


def edit(client, row, **typed):
    page = client.get(admin_url(row, "change", row.pk))
    return submit(client, page, **{"reason": "Maker's notice", **typed})


def apply(client, page, reason="Maker's notice"):
    return submit(client, page, _apply="1", reason=reason)
