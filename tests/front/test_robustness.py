"""What a process's surroundings can do to it: other users, little memory, other libraries' reserved names."""

import os
import pickle
import sys
import tracemalloc
from decimal import Decimal

import pytest

import symlife
from symlife import cli, fitting
from symlife.derive import Model
from symlife.requests import cache


@pytest.mark.skipif(not hasattr(os, "geteuid"), reason="needs POSIX owners")
@pytest.mark.parametrize("exposure", ["none", "file", "folder", "owner"])
def test_the_cache_runs_only_what_nobody_else_could_write(tmp_path, monkeypatch, exposure):
    monkeypatch.setenv("SYMLIFE_CACHE", str(folder := tmp_path / "cache"))
    monkeypatch.setattr(cache, "_in_memory", {})
    cache.cached(["law"], lambda: "first")
    cache._in_memory.clear()
    if exposure == "owner":
        monkeypatch.setattr(os, "geteuid", lambda: os.getuid() + 1)
    elif exposure != "none":
        (folder if exposure == "folder" else next(folder.iterdir())).chmod(0o770)
    assert cache.cached(["law"], lambda: "again") == ("first" if exposure == "none" else "again")


def test_running_out_of_memory_is_one_message(monkeypatch, capsys):
    monkeypatch.setattr(fitting, "read", lambda *_, **__: bytearray(2**62))
    monkeypatch.setattr(sys, "argv", ["symlife", "fit", "weibull", "lives.csv"])
    with pytest.raises(SystemExit, match="2"):
        cli.main()
    assert capsys.readouterr().err.startswith("symlife: the memory ran out.")


def test_a_table_of_too_many_columns_is_refused_before_its_cells_are_made(tmp_path):
    (path := tmp_path / "wide.csv").write_text("time" + ",x" * 3000 + "\n" + ("12" + ",34" * 3000 + "\n") * 1000)
    tracemalloc.start()
    try:
        with pytest.raises(symlife.InputError, match="limit of 2,000 columns"):
            symlife.fit("weibull", path)
        assert tracemalloc.get_traced_memory()[1] < 8 * path.stat().st_size
    finally:
        tracemalloc.stop()


def test_parameters_with_the_names_of_arviz_dimensions_survive():
    pytest.importorskip("arviz_base")
    model = Model("named", parameters={"chain": "positive"}, hazard="chain")
    tree = symlife.fit(model, [1, 2, 5], prior="chain ~ gamma(1, 2)", method="mcmc").to_arviz()
    low, high = tree.azstats.hdi()["chain_"].values
    assert low < 4 / 10 < high


def test_every_result_can_be_pickled():
    precise = symlife.fit_batch("exponential", [[1, 2], [-1, 2]], prior="jeffreys", digits=30)
    results = [
        precise,
        symlife.fit_batch("weibull", [[1, 2, 4], [3, 3, 3]], method="mle"),
        symlife.fit("weibull", [1, 2, 4], method=["mle", "exact"]),
        symlife.fit("exponential", [1, 2, 4], digits=30, interval=0.9),
        symlife.compare([1, 2, 4], ["weibull", "gamma"]),
    ]
    for result in results:
        assert pickle.loads(pickle.dumps(result)).to_records() == result.to_records()
    value, missing = pickle.loads(pickle.dumps(precise)).get("lambda").value
    assert (str(value)[:31], type(value), missing) == ("0." + "6" * 29, Decimal, None)
    study = symlife.study(model="exponential", truth={"lambda": 1}, n=3, replications=5)
    assert pickle.loads(pickle.dumps(study)) == study
