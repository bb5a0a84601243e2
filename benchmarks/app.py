"""The app in Chromium, and the report: how long a planner waits. Everything stays on loopback."""

import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

import numpy as np
from playwright.sync_api import expect

from benchmarks.harness import command, land_sites, seconds, show, watching
from siting.analysis import Analysis
from siting.inputs import gather
from siting.readers import ReadOptions
from siting.report import pdf
from tests.browser import driver

IRAN = {"south": 26, "north": 38, "west": 46, "east": 62}
VISITORS = 10

# Milliseconds from a slider's release, which Streamlit waits for, to new sites on the map.
_REDRAW = """() => new Promise(done => {
    const map = document.querySelector("iframe").contentWindow.siting, before = map.sites;
    addEventListener("pointerup", () => {
        const start = performance.now();
        const look = () =>
            map.sites === before ? requestAnimationFrame(look) : done(performance.now() - start);
        look();
    }, {once: true, capture: true});
})"""
_ZOOM = """() => {
    const start = performance.now();
    siting.map.zoomIn(1, {animate: false});
    return performance.now() - start;
}"""


def sites_file(folder, count):
    path = Path(folder, f"{count}.csv")
    land_sites(count, **IRAN).to_csv(path, index=False)
    return path


def report(folder):
    path = sites_file(folder, 25)
    study, _ = gather([], [path], ReadOptions())
    show(
        "25-site PDF in a running app",
        seconds(lambda: pdf.report(Analysis(study)), 3),
        "s",
        at_most=5,
    )
    wall, _ = sorted(command("report", path, "-o", Path(folder, "r.pdf")) for _ in range(3))[1]
    show("25-site PDF by siting report, from a cold start", wall, "s", at_most=5)
    peer, _ = command("rank", path)
    show("  siting rank on the same file", peer, "s")


def first_page_seconds(browser):
    """From starting the server, with a new browser profile, to the answer and to the drawn map."""
    visitor, start = driver.Visitor(browser), time.perf_counter()
    with driver.serving() as (address, _):
        visitor.page.goto(address, wait_until="commit")
        visitor.answer.wait_for()
        answered = time.perf_counter() - start
        visitor.map.wait_for_function("siting.sites.length")
        drawn = time.perf_counter() - start
    visitor.page.context.close()
    return answered, drawn


def cold_start(browser):
    answered, drawn = np.median([first_page_seconds(browser) for _ in range(5)], axis=0)
    show("cold start of the server to the answer", answered, "s")
    show("cold start of the server to the drawn map", drawn, "s", at_most=5)


def redraw_ms(visitor):
    slider = visitor.click("Weights").page.get_by_test_id("stSlider").first
    box, times = slider.bounding_box(), []
    for share in (0.3, 0.7, 0.4, 0.6, 0.2):
        visitor.page.evaluate(f"() => {{ window.redrawn = ({_REDRAW})(); }}")
        slider.click(position={"x": share * box["width"], "y": box["height"] - 20})
        times.append(visitor.page.evaluate("window.redrawn"))
        visitor.settle()
    return sorted(times)[2]


def large_studies(browser, folder):
    with driver.serving() as (address, _):
        for count, target in ((1000, 500), (50_000, None)):
            visitor = driver.Visitor(browser).open(address).upload(sites_file(folder, count))
            visitor.map.wait_for_function(f"siting.sites.length == {count}")
            show(
                f"{count:,} sites: new weights to a redrawn map",
                redraw_ms(visitor),
                "ms",
                at_most=target,
            )
            show(f"{count:,} sites: zooming the map", visitor.map.evaluate(_ZOOM), "ms")
            visitor.page.context.close()


def crowd(browser):
    with driver.serving() as (address, process), watching(process.pid) as megabytes:
        visitors = [driver.Visitor(browser) for _ in range(VISITORS)]
        for page in ("", "Tilt", "Radiation_models", "Yield_and_losses", "Cross_check", "Report"):
            for visitor in visitors:
                visitor.page.goto(f"{address}/{page}", wait_until="commit", timeout=120_000)
            for visitor in visitors:
                expect(visitor.answer).to_be_visible(timeout=120_000)
                visitor.settle()
        with ExitStack() as waiting:
            reports = []
            for visitor in visitors:
                reports.append(waiting.enter_context(visitor.page.expect_download(timeout=180_000)))
                visitor.page.get_by_role("button", name="PDF report").click()
        assert all(report.value.path().read_bytes().startswith(b"%PDF") for report in reports)
    what = f"{VISITORS} visitors at once, six pages and a PDF each: peak memory"
    show(what, max(megabytes), "MB", at_most=1500)


def main():
    with tempfile.TemporaryDirectory() as folder, driver.chromium() as browser:
        report(folder)
        cold_start(browser)
        large_studies(browser, folder)
        crowd(browser)


if __name__ == "__main__":
    main()
