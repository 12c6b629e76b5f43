"""The shipped tables are whole, their study files run, and a rerun finds what theory says it must."""

import json

import pytest

from symlife.runtime.errors import InputError
from symlife.studies import published, reproduction, reproduction_text, running

PRINTED_CELLS = {
    "chadli": 4 * 60 + 4 * 30,
    "gorgees": 16 * 2,
    "kim_park": 2 * 27,
    "nanda": 6 * (6 + 13 + 10 + 8 + 8 + 6) + (30 + 20) + 12 + 33,
    "singh": 3 * 48 + 8 + 12,
}


@pytest.mark.parametrize("name", published.names())
def test_every_printed_cell_is_shipped(name):
    paper = published.paper(name)
    assert sum(len(list(published.cells(paper, table))) for table in paper["table"]) == PRINTED_CELLS[name]


def rerun(monkeypatch, name, replications):
    def shorter(path, **options):
        return running.study(path, replications=replications, block=replications, **options)

    monkeypatch.setattr(reproduction, "study", shorter)
    return reproduction.reproduce(name, jobs=1, progress=False)


def cells(report, number, **wanted):
    found = [cell for table in report["tables"] if table["number"] == number for cell in table["cells"]]
    return [cell for cell in found if wanted.items() <= cell.items()]


def test_kim_and_parks_classical_cells_agree(monkeypatch):
    report = rerun(monkeypatch, "kim_park", 2000)
    classical = [cell for number in (1, 2) for cell in cells(report, number) if cell["column"] != "Bayes"]
    assert [cell["verdict"] for cell in classical] == ["agrees"] * 36
    (bayes,) = cells(report, 1, row="lambda0 = 0.1, n = 7", column="Bayes", reading="as stated")
    assert bayes["undefined"] / 2000 == pytest.approx((2 / 2.1) ** 7, abs=0.04)
    assert "% undefined" in reproduction_text.text(report)


@pytest.mark.parametrize(
    ("name", "number", "column"),
    [("gorgees", 1, "Bayes"), ("singh", 3, "MCMC alpha"), ("singh", 4, "MCMC alpha"), ("nanda", 2, "a BE")],
)
def test_an_estimator_that_does_not_exist_is_shown_with_the_nearest_that_does(
    monkeypatch, reports, name, number, column
):
    if name not in reports:
        reports[name] = rerun(monkeypatch, name, 6)
    own = cells(reports[name], number, column=column)
    assert {cell["verdict"] for cell in own if cell["reading"] == "as stated"} == {"does not exist"}
    assert {cell["value"] is None for cell in own if cell["reading"].startswith("nearest valid")} == {False}
    assert all(cell["published"] in reproduction_text.text(reports[name]) for cell in own[:2])
    json.dumps(reports[name], allow_nan=False)


@pytest.fixture(scope="module")
def reports():
    return {}


def test_an_unknown_paper_is_refused():
    with pytest.raises(InputError, match="Did you mean kim_park"):
        reproduction.reproduce("kimpark")
