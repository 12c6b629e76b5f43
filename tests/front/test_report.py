"""The report, opened in a real browser."""

import shutil
import sys

import numpy as np
import pytest
from scipy import stats

from symlife import cli, comparison

HOSTILE = "<script>document.title='run'</script> $x$"
LIVES = np.array([50, 100, 140, 190, 250, 310])


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    rows = [f"{life},1,1,a" for life in LIVES] + ["400,0,10,b"]
    (data := folder / "<b>pumps.csv").write_text("\n".join([f"hours,failed,count,{HOSTILE}", *rows]))
    command = ["report", "exponential", data, "--prior", "lambda ~ gamma(2, 60)", "--out", folder / "pumps.html"]
    with pytest.MonkeyPatch.context() as patch, pytest.raises(SystemExit, match="0"):
        patch.setattr(comparison, "MODELS", ("weibull", "exponential"))
        patch.setattr(sys, "argv", ["symlife", *map(str, command)])
        cli.main()
    return folder / "pumps.html"


@pytest.fixture(scope="module")
def browser(written):
    webdriver = pytest.importorskip("selenium.webdriver")
    program, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (program and driver):
        pytest.skip("needs chromium and chromedriver")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    # Chromium's sandbox cannot start as root. No name resolves, so the page must do without a network.
    for argument in ("--headless", "--no-sandbox", "--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND"):
        options.add_argument(argument)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as opened:
        opened.get(written.as_uri())
        yield opened


def row(browser, opening):
    texts = [each.text for each in browser.find_elements("tag name", "tr")]
    return next(text for text in texts if text.startswith(opening)).removeprefix(opening).split()


def test_the_page_has_the_figures_of_the_known_posterior(browser):
    shape, rate = 8, 60 + LIVES.sum() + 4000
    mean_life = stats.invgamma(shape, scale=rate)
    mean, median, lower, _, upper, mle = row(browser, "mean life")
    expected = [mean_life.mean(), mean_life.median(), *mean_life.interval(0.95), (rate - 60) / 6]
    assert list(map(float, (mean, median, lower, upper, mle))) == pytest.approx(expected, rel=5e-3)
    assert float(row(browser, "B10 life")[1]) == pytest.approx(-np.log(0.9) * mean_life.median(), rel=5e-3)
    expected, fewest, _, most = row(browser, "failures within a further 400 hours")
    assert float(expected) == pytest.approx(10 * (1 - (rate / (rate + 400)) ** shape), rel=5e-3)
    chances = -np.expm1(-400 * stats.gamma(shape, scale=1 / rate).ppf(np.arange(0.5, 2000) / 2000))
    cdf = stats.binom.cdf(np.arange(11)[:, None], 10, chances).mean(axis=1)
    assert [int(fewest), int(most)] == np.searchsorted(cdf, [0.025, 0.975]).tolist()
    assert "symlife report exponential" in browser.find_element("tag name", "pre").text


def test_the_page_stands_alone_and_keeps_users_text_as_text(browser):
    assert browser.title == "Life data report: <b>pumps.csv"
    assert HOSTILE in browser.find_element("tag name", "body").text
    assert not browser.find_elements("css selector", "script, b") and browser.get_log("browser") == []
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0
    assert browser.execute_script("return [...document.images].map(image => image.naturalWidth > 0)") == [True] * 4
    for width in (500, 1200):
        browser.set_window_size(width, 800)
        assert browser.execute_script("const e = document.documentElement; return e.scrollWidth <= e.clientWidth")
