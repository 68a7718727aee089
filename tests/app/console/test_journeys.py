"""The main journeys, in headless Chromium against a server on loopback."""

import os
import re
import shutil
import threading

import pytest
import uvicorn
from playwright.sync_api import expect, sync_playwright

from app import reports
from app.jobs import process
from app.web import server
from tests.app.fleet import factor, ok, post_ratings, register, turbine, wind
from tests.app.reports.results import rated
from tests.app.studies.folders import day, thermal_fleet, write
from tests.app.study_runs.studies import coal, zip_of

FLAGS = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)
HTML = "<img src=x onerror=alert(1)><script>alert(2)</script>"
ODD_ID = "<b>W?#%20&\\\"'"

expect.set_options(timeout=10_000)


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("there is no chromium on PATH")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=FLAGS.split())
        yield browser
        browser.close()


@pytest.fixture(scope="module")
def address(application):
    running = uvicorn.Server(uvicorn.Config(application, log_config=None))
    with server.listen("127.0.0.1", 0) as listener:
        thread = threading.Thread(target=running.run, args=([listener],))
        thread.start()
        yield server.address(listener)
        running.should_exit = True
        thread.join()


@pytest.fixture
def page(browser, address, client_for):
    """A dialog, a script's error or a breach of the security policy fails the test."""
    faults = []
    with browser.new_context(base_url=address) as context:
        page = context.new_page()
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda log: "Security Policy" in log.text and faults.append(log.text))
        yield page
    assert faults == []


def sign_in(page, key, path="/"):
    page.goto(path)
    page.get_by_label("API key").fill(key)
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Sign out")).to_be_visible()


def follow(page, name, role="link"):
    """Every page on the way must fit a phone, and label its fields."""
    with page.expect_navigation():
        page.get_by_role(role, name=name, exact=True).first.click()
    page.set_viewport_size({"width": 375, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 375, page.url
    fields = page.locator("input:not([type=hidden]), select, textarea")
    assert fields.evaluate_all("all => all.every(field => field.labels.length)"), page.url


def says(page, words):
    expect(page.get_by_role("main")).to_contain_text(words)


def test_from_the_fleet_to_a_replay_of_a_resource_named_in_html(page, planner, database, make_key):
    register(planner, wind(ODD_ID, name=HTML, provider=HTML), turbine())
    post_ratings(database, onshore_wind="0.41", gas_ct="0.6")
    sign_in(page, make_key("auditor"))
    assert page.evaluate("document.cookie") == ""
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="Skip to the content")).to_be_in_viewport()
    page.keyboard.press("Enter")
    page.keyboard.press("Tab")
    expect(page.get_by_label("Search")).to_be_focused()
    page.keyboard.type("<img")
    follow(page, "Show", "button")
    expect(page.locator("tbody tr")).to_have_count(1)
    with page.expect_download() as download:
        page.get_by_role("link", name="CSV").click()
    assert HTML in download.value.path().read_text(encoding="utf-8")

    follow(page, ODD_ID)
    expect(page.get_by_role("heading", level=1)).to_have_text(HTML)
    expect(page.get_by_role("img", name="AUCAP: 35.00 MW, held to CIRs")).to_be_visible()
    follow(page, "AUCAP decision")
    says(page, "the rating alone would give 41 MW")
    says(page, "Assumed adjustment")
    follow(page, "Replay", "button")
    says(page, "The replay matches")
    page.get_by_label("Decide it again under").select_option("schedule-9.1")
    follow(page, "Replay", "button")
    expect(page.get_by_role("row", name="AUCAP, MW 35 41")).to_be_visible()

    page.emulate_media(media="print")
    expect(page.get_by_role("button")).to_have_count(0)
    expect(page.get_by_text("Unverified source")).to_be_visible()
    page.emulate_media(media="screen")

    follow(page, "Installed capacity")
    follow(page, "Try other facts")
    page.locator("[name='facts.cir_mw']").fill("60")
    follow(page, "Decide", "button")
    says(page, "ICAP is 60 MW: held to the CIRs")
    follow(page, "Sign out", "button")
    page.goto("/")
    expect(page.get_by_label("API key")).to_be_visible()


def test_reading_comparing_and_trying_rules(page, make_key):
    sign_in(page, make_key("exchange"), "/rulebooks")
    follow(page, "Compare", "button")
    says(page, "min(rated_mw, rights_mw)")
    follow(page, "Manual 21B §4.3")
    follow(page, "Try this rule")
    page.get_by_label("Category").first.select_option("demand")
    page.get_by_label("Nominated, MW").fill("50")
    follow(page, "Decide", "button")
    expect(page.locator("[aria-invalid]")).to_have_attribute("name", "facts.class_rating")
    page.locator("[aria-invalid]").fill("0.69")
    follow(page, "Decide", "button")
    says(page, "34.5 MW = 50 MW nominated × 0.69")


def test_starting_watching_publishing_and_comparing_studies(
    page, planner, database, make_key, tmp_path
):
    def run_the_latest():
        process.execute(database, ok(planner.get("/v1/studies"))["items"][0]["job"]["id"])
        says(page, "Class ratings")  # with no reload of ours

    register(planner, *(coal(f"C{number}", 20) for number in range(10)))
    settings = {"name": HTML, "method": "marginal", "draws": 400, "increment_mw": 5}
    settings |= {"provenance": {"load": {"kind": "synthetic"}}}
    folder = write(tmp_path / "study", thermal_fleet(), day(150), settings)
    sign_in(page, make_key("planner"), "/studies")
    follow(page, "Start a study")
    for content in b"not a zip", zip_of(folder):
        file = {"name": "study.zip", "mimeType": "application/zip", "buffer": content}
        page.get_by_label("Study folder").set_input_files(file)
        follow(page, "Run the folder", "button")
        says(page, "Waiting for a worker" if content.startswith(b"PK") else "not a zip archive")
    follow(page, "Cancel the study", "button")
    follow(page, "Run it again", "button")
    run_the_latest()
    says(page, "Synthetic inputs")
    page.get_by_label("Preliminary").check()
    follow(page, "Publish", "button")
    says(page, "10 new accreditations")
    assert factor(planner, "C0")["status"] == "accredited"
    follow(page, "See the fleet")
    says(page, "not PJM's ratings")

    page.goto("/studies/new")
    page.get_by_label("Settings").fill("method: marginal\ndelivery_year: 2026/27\ndraws: 300")
    page.get_by_label(re.compile("^Load")).set_input_files(folder / "load.csv")
    follow(page, "Run the registry", "button")
    run_the_latest()
    follow(page, "Studies")
    follow(page, "Compare", "button")
    says(page, "400 → 300")
    page.get_by_role("link", name="Read the report").click()
    expect(page.locator("svg").first).to_be_visible()
    expect(page.locator("body")).to_contain_text(HTML)


def test_a_report_opens_from_its_file_with_no_request_and_no_error(browser, tmp_path):
    result, file = rated(tmp_path, method="marginal", increment_mw=1), tmp_path / "report.html"
    file.write_text(reports.render(result, result), encoding="utf-8")
    requests, faults = [], []
    with browser.new_context(offline=True, viewport={"width": 375, "height": 700}) as context:
        page = context.new_page()
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda log: faults.append(log.text))
        page.on("pageerror", lambda error: faults.append(error))
        page.goto(file.as_uri())
        expect(page.locator("#event svg").first).to_be_visible()
        assert page.evaluate("document.documentElement.scrollWidth") <= 375
    assert (requests, faults) == ([file.as_uri()], [])
