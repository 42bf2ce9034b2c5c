"""Real Chromium. SELECTOR_SCREENSHOTS names a folder for pictures of the page."""

import os
import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=20_000)  # two workers and a server share the cores
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--disable-gpu",
    "--no-first-run",
]


@pytest.fixture(scope="module")
def browser():
    path = os.environ.get("SELECTOR_BROWSER") or next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
    )
    if not path:
        (pytest.fail if os.environ.get("SELECTOR_NEEDS_BROWSER") else pytest.skip)(
            "no Chromium on PATH or in SELECTOR_BROWSER"
        )
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def page(browser, address):
    """Fails on any script error, dialog or request to another host."""
    context, trouble = browser.new_context(base_url=address, viewport={"width": 1280, "height": 1000}), []
    page = context.new_page()
    context.on("weberror", lambda fault: trouble.append(fault.error))
    context.on("dialog", trouble.append)
    context.on(
        "request", lambda sent: sent.url.startswith(("http://127.0.0.1:", "data:", "blob:")) or trouble.append(sent.url)
    )
    yield page
    context.close()
    assert not trouble


@pytest.fixture
def look(page):
    """At desktop and at phone width: axe-core finds no violation, and nothing reaches beyond the screen."""

    def look(name, *, may_scroll=False):
        expect(page.locator("[aria-busy=true]")).to_have_count(0)
        for width in (375, 1280):
            page.set_viewport_size({"width": width, "height": 1000})
            if folder := os.environ.get("SELECTOR_SCREENSHOTS"):
                page.screenshot(path=f"{folder}/{name}-{width}.png", full_page=True)
            if not page.evaluate("'axe' in window"):
                page.evaluate(Axe().axe_script)
            violations = page.evaluate("axe.run({resultTypes: ['violations']}).then(found => found.violations)")
            assert [(one["id"], one["nodes"][0]["html"]) for one in violations] == [], (name, width)
            assert page.evaluate("document.documentElement.scrollWidth") <= width, name
            if width == 375 and not may_scroll:
                cut = "all => all.filter(one => one.getBoundingClientRect().right > 375).map(one => one.innerText)"
                assert page.locator("td:visible").evaluate_all(cut) == [], name

    return look
