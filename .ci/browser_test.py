"""Opens a report in Chromium and uses it as a reader would.

Needs Playwright (`pip install playwright`) and a Chromium on PATH or in $CHROMIUM.
"""

import argparse
import os
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import Page, expect, sync_playwright

LARGEST_PAGE_BYTES = 5_000_000
PHONE_WIDTH = 390
SHOWN = ".claim:not([hidden])"
BROWSER_NAMES = ["chromium", "chromium-browser", "google-chrome"]
OFFLINE_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]


def links_have_one_target(page: Page) -> None:
    ids = page.eval_on_selector_all("[id]", "all => all.map(one => one.id)")
    links = page.eval_on_selector_all("a", "all => all.map(a => a.getAttribute('href'))")
    assert len(ids) == len(set(ids)), "an id occurs twice"
    broken = set(links) - {f"#{name}" for name in ids}
    assert links and not broken, broken


def verdict_filter_shows_what_it_counts(page: Page) -> None:
    everything = page.locator(".claim").count()
    for option in page.locator("#filter option").all()[1:]:
        verdict = option.get_attribute("value")
        promised = int((option.text_content() or "").split("(")[1].rstrip(")"))
        page.select_option("#filter select", verdict)
        expect(page.locator(".claim:visible")).to_have_count(promised)
        expect(page.locator(f"{SHOWN}[data-verdict={verdict}]")).to_have_count(promised)
    page.click("#filter button")
    expect(page.locator(SHOWN)).to_have_count(everything)
    expect(page.locator("#overview")).to_be_visible()


def search_finds_a_claim_by_its_command(page: Page) -> None:
    claim = page.locator(".claim").last
    page.fill("[name=words]", (claim.locator(".again code").text_content() or "").upper())
    expect(claim).to_be_visible()
    page.fill("[name=words]", "words that qqq no claim has")
    expect(page.locator(SHOWN)).to_have_count(0)
    expect(page.locator("#filter output")).to_have_text("No claims match.")


def link_opens_a_claim_that_the_filter_hides(page: Page) -> None:
    claim = page.locator(".claim").last
    page.fill("[name=words]", "qqq")
    page.evaluate("id => { location.hash = id }", claim.get_attribute("id"))
    expect(claim.locator(".body")).to_be_in_viewport()


def formulas_are_typeset(page: Page) -> None:
    assert page.locator("math").first.evaluate("math => math instanceof MathMLElement")


def dark_mode_is_dark(page: Page) -> None:
    def brightness(part: str) -> int:
        colour = page.evaluate("part => getComputedStyle(document.body)[part]", part)
        return sum(int(channel) for channel in colour[4:-1].split(","))

    assert brightness("color") < brightness("backgroundColor")
    page.emulate_media(color_scheme="dark")
    assert brightness("color") > brightness("backgroundColor")


def nothing_overflows_on_a_phone(page: Page) -> None:
    page.set_viewport_size({"width": PHONE_WIDTH, "height": 844})
    page.check("[name=unfold]")
    expect(page.locator(".claim:not([open])")).to_have_count(0)
    page.eval_on_selector_all("details", "all => all.forEach(one => { one.open = true })")
    width = page.evaluate("document.documentElement.scrollWidth")
    assert width <= PHONE_WIDTH, f"the page is {width} px wide"


def print_shows_closed_claims(page: Page) -> None:
    page.eval_on_selector_all("details", "all => all.forEach(one => { one.open = false })")
    page.emulate_media(media="print")
    expect(page.locator(".bar")).to_be_hidden()
    assert page.locator(".body").first.evaluate("body => body.checkVisibility()")


def reads_without_script(page: Page) -> None:
    expect(page.locator("#filter")).to_be_hidden()
    expect(page.locator(".lede")).to_be_in_viewport()
    count = page.locator(".counts td a").first
    count.click()
    expect(page.locator(f"[id='{(count.get_attribute('href') or '')[1:]}']")).to_be_in_viewport()
    claim = page.locator(".claim").last
    if claim.get_attribute("open") is None:
        claim.locator("summary").first.click()
    expect(claim.locator(".again")).to_be_visible()


CHECKS: list[Callable[[Page], None]] = [
    links_have_one_target,
    verdict_filter_shows_what_it_counts,
    search_finds_a_claim_by_its_command,
    link_opens_a_claim_that_the_filter_hides,
    formulas_are_typeset,
    dark_mode_is_dark,
    nothing_overflows_on_a_phone,
    print_shows_closed_claims,
    reads_without_script,
]


def run(check: Callable[[Page], None], page: Page, address: str) -> None:
    """Runs one check on a fresh page, which must log no error and load nothing else."""
    errors: list[str] = []
    requests: list[str] = []
    page.on("console", lambda message: errors.append(message.text))
    page.on("pageerror", lambda error: errors.append(error.message))
    page.on("request", lambda request: requests.append(request.url))
    page.goto(address)
    check(page)
    assert not errors, errors
    assert [url for url in requests if not url.startswith("data:")] == [address], requests


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", type=Path, help="a page that `corrigenda report` wrote")
    parser.add_argument("--screenshot", type=Path, help="also save its first screen as this PNG")
    arguments = parser.parse_args()
    program = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, BROWSER_NAMES)), "")
    if not program:
        sys.exit("Chromium was not found: put it on PATH or set CHROMIUM.")
    assert arguments.page.stat().st_size < LARGEST_PAGE_BYTES, "the page is too large"
    address = arguments.page.resolve().as_uri()

    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=OFFLINE_FLAGS)
        for check in CHECKS:
            has_script = check is not reads_without_script
            with browser.new_page(java_script_enabled=has_script) as page:
                run(check, page, address)
            print("ok", check.__name__.replace("_", " "))
        if arguments.screenshot:
            with browser.new_page(viewport={"width": 1240, "height": 730}) as page:
                page.goto(address)
                page.screenshot(path=arguments.screenshot)


if __name__ == "__main__":
    main()
