"""The sales desk with 100,000 quotes, beside one with 1,000."""

from tests.benchmark.timing import chance, medians, report

FEW, MANY = 1000, 100_000
PAGES = {
    "Dashboard": lambda: "",
    "Quotes": lambda: f"quotes/?page={chance.randint(1, 10)}",
    "Quotes by status and owner": lambda: "quotes/?status=accepted&owner=1",
    "Quotes to approve": lambda: "quotes/?status=approval",
    "Quotes by number": lambda: f"quotes/?q=Q-2020-{chance.randint(1, FEW - 1):05}",
    "Quotes by order code": lambda: "quotes/?q=PE30W",
    "Quotes by a rare word": lambda: f"quotes/?q=Plant{chance.randint(1, FEW - 1)}x",
    "Inbox": lambda: "inbox/",
    "Customers": lambda: "customers/",
}


def measure(install):
    with install() as small, install() as large:
        fill = "from tests.benchmark.quote_history import fill; print(fill({}))"
        sessions = {
            site: f"sessionid={site.run(fill.format(count)).strip()}"
            for site, count in ((large, MANY), (small, FEW))
        }
        for name, path in PAGES.items():

            def opening(site, path=path):
                return lambda: site.fetch(f"/en/desk/{path()}", Cookie=sessions[site])

            assert all(b"sign-out" in opening(site)() for site in sessions)
            ours, baseline = medians(*map(opening, sessions), rounds=50)
            report(f"{name}, of {MANY:,}", ours, f"of {FEW:,}", baseline)
