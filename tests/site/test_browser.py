"""The site in headless Chromium, opened from the disk."""

import os
import shutil
from dataclasses import replace

import pytest
from selenium import webdriver
from selenium.webdriver.support.select import Select

import albpdata
from albpdata.sets.storage.catalogue import set_info
from albpdata.site.downloads import Download
from albpdata.site.maps import map_of
from albpdata.site.pages import Pages, assets
from albpdata.site.writing import Shown

from .conftest import HOSTILE

FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --window-size=1300,900"
)


@pytest.fixture(scope="module")
def browser():
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not chromium or not driver:
        pytest.skip("chromium and chromedriver are not on the PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    for flag in FLAGS.split():
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as opened:
        yield opened


def find(browser, selector):
    return browser.find_element("css selector", selector)


def press(browser, label):
    browser.find_element("xpath", f"//button[.='{label}']").click()


def column(browser, number):
    cells = f"[...document.querySelectorAll('td:nth-child({number})')]"
    return browser.execute_script(f"return {cells}.map((cell) => cell.textContent)")


def test_a_visitor_reaches_the_pictures_and_sees_hostile_text_as_text(browser, site):
    browser.get((site / "index.html").as_uri())
    assert browser.title == find(browser, "h1").text == HOSTILE
    find(browser, "td a").click()
    assert find(browser, ".lead").text == HOSTILE
    Select(find(browser, "select[aria-label=Problem]")).select_by_value("MPALBP")
    find(browser, "td a").click()
    widths = browser.execute_script("return [...document.images].map((x) => x.naturalWidth)")
    assert [width > 100 for width in widths] == [True] * 3
    assert browser.get_log("browser") == []


def test_a_point_of_the_map_leads_to_its_instance(browser, site):
    browser.get((site / "sets/shown/index.html").as_uri())
    find(browser, ".map a:last-of-type circle").click()
    assert find(browser, "h1").text.startswith("given-theirs")


def test_columns_sort_as_numbers_and_search_narrows(browser, site):
    browser.get((site / "sets/shown/index.html").as_uri())
    find(browser, "input").send_keys("OURS optimal")
    press(browser, "Tasks")
    assert column(browser, 4) == ["8", "10", "20"]
    press(browser, "Tasks")
    assert column(browser, 4) == ["20", "10", "8"]
    assert find(browser, "output").text == "3 of 5 instances"


def test_thousands_of_rows_are_paged(browser, dataset, tmp_path):
    opened = albpdata.load(dataset)
    first = next(iter(opened.bounds.values()))
    rows = [replace(first, name=f"n{k}", upper_bound=k or None) for k in range(3000)]
    folders = {row.name: row.name for row in rows}
    shown = Shown(set_info(opened), Download("many.zip", 1, opened.manifest), [])
    values = {"dataset": opened, "shown": shown, "map": map_of(rows)}
    page = Pages("Many").render("set.html", 0, rows=rows, folders=folders, **values)
    (tmp_path / "index.html").write_bytes(page)
    (tmp_path / "assets").mkdir()
    for name, data in assets():
        (tmp_path / "assets" / name).write_bytes(data)
    browser.get((tmp_path / "index.html").as_uri())
    press(browser, "Best solution")
    press(browser, "Next")
    assert column(browser, 7) == [str(k) for k in range(101, 201)]
    assert find(browser, "output").text == "101 to 200 of 3000 instances"
