"""The README and the how-tos print what they show, and the LaTeX that they write fits the page."""

import re
import shutil

import pytest
from typesetting import assert_fits_the_page

from docs.refresh import PAGES, refreshed


def words(output):
    """Error estimates vary from one machine to the next, and the table's rule with them."""
    return [word for word in output.split() if not re.fullmatch(r"\d\.\de-\d+|\W{10,}", word)]


def same(first, second):
    """A table shows only the digits that are right, so numbers agree to the last place of the shorter."""
    if not all(re.fullmatch(r"-?\d+\.\d+", word) for word in (first, second)):
        return first == second
    return abs(float(first) - float(second)) < 1.5 * 0.1 ** min(len(word.split(".")[1]) for word in (first, second))


@pytest.mark.long
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_page_is_fresh(page, tmp_path):
    shown = page.read_text(encoding="utf-8")
    pairs = zip(words(shown), words(refreshed(shown, tmp_path)), strict=True)
    assert [pair for pair in pairs if not same(*pair)] == []
    assert all((tmp_path / picture).exists() for picture in re.findall(r"pictures/([\w-]+\.png)", shown))
    for document in tmp_path.glob("*.tex") if shutil.which("pdflatex") else ():
        if r"\documentclass" in document.read_text(encoding="utf-8"):
            assert_fits_the_page(document)
