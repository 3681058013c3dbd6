import csv
import json
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import psutil
import pytest

from hyflex import UsageError
from hyflex.competition import Competition, Entrant, compete
from tests.forking import hear_ctrl_c, run_python
from tests.hyflex.competition.submissions import DESCENT, DOMAIN, gate, is_alive, started, submit, wait_until

PLAN = {"domains": DOMAIN, "instances": 30, "max_calls": 100, "runs": 2, "jobs": 1, "quiet": True}


def command(folder, runs=6, jobs=2):
    options = f"-i 30 --calls 100 --runs {runs} --jobs {jobs} --patience 100 --json".split()
    return [sys.executable, "-m", "hyflex", "compete", "gate.py", "-d", DOMAIN, "--out", folder, *options]


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    folder = tmp_path_factory.mktemp("unbroken")
    return compete(submit(folder, "gate"), out=folder / "out", **PLAN | {"runs": 6}).runs


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
@pytest.mark.parametrize("interruption", ["SIGINT", "SIGKILL"])
def test_the_same_command_resumes_and_no_process_is_left(tmp_path, unbroken, interruption):
    submit(tmp_path, "gate", gate(tmp_path))
    (tmp_path / "closed").touch()
    with subprocess.Popen(
        command("out"), cwd=tmp_path, stdout=subprocess.PIPE, text=True, preexec_fn=hear_ctrl_c
    ) as first:
        wait_until(lambda: len(started(tmp_path)) == 4 and len(Competition(tmp_path / "out").runs) == 2)
        with pytest.raises(UsageError, match="in use"):
            compete(out=tmp_path / "out")
        family = psutil.Process(first.pid).children(recursive=True)
        first.send_signal(getattr(signal, interruption))
        printed = first.stdout.read()
    assert len(family) >= 4  # two workers, each with a run
    wait_until(lambda: not any(map(is_alive, family)), seconds=10)
    if interruption == "SIGINT":
        assert (first.returncode, json.loads(printed)["finished"]) == (130, False)

    (tmp_path / "closed").unlink()
    assert run_python(*command("out")[1:], cwd=tmp_path).returncode == 0
    assert Competition(tmp_path / "out").runs == unbroken
    assert len(started(tmp_path)) == 4 + 4  # only the two that were cut short are made twice
    rows = list(csv.DictReader((tmp_path / "out/runs.csv").read_text().splitlines()))
    assert [(float(row["best_value"]), row["status"]) for row in rows] == [
        (run.best_value, "ok") for run in unbroken
    ]


def test_a_full_disk_is_told_plainly_and_loses_nothing(tmp_path, unbroken):
    resource = pytest.importorskip("resource")
    submit(tmp_path, "gate", "print('x' * 1999)\n" + DESCENT)
    compete(tmp_path / "gate.py", out=tmp_path / "out", **PLAN | {"runs": 1})
    room = (tmp_path / "out/competition.sqlite").stat().st_size + 4096
    full = subprocess.run(
        command("out"),
        cwd=tmp_path,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
    )
    assert full.returncode == 2
    assert "Finished runs are safe" in full.stderr.splitlines()[-1]
    assert 1 <= len(Competition(tmp_path / "out").runs) < 6
    assert run_python(*command("out")[1:], cwd=tmp_path).returncode == 0
    assert Competition(tmp_path / "out").runs == unbroken


def test_entrants_runs_and_instances_can_be_added(tmp_path):
    ann, bob = submit(tmp_path, "ann"), submit(tmp_path, "bob")
    whole = compete(
        [ann, bob], out=tmp_path / "whole", **PLAN | {"runs": 3, "instances": [30, 20], "jobs": 2}
    )
    first = compete(ann, out=tmp_path / "out", **PLAN)
    ann.unlink()  # the folder has its copy
    grown = compete(bob, out=tmp_path / "out", runs=3, instances=20, quiet=True)
    assert grown.runs == whole.runs
    assert grown.runs[0].cpu_seconds == first.runs[0].cpu_seconds


@pytest.fixture
def held(tmp_path):
    (tmp_path / "helper.py").write_text("STEPS = 1")
    ann = submit(tmp_path, "ann", before="import helper")
    return ann, compete(ann, out=tmp_path / "out", **PLAN)


def test_nothing_changed_is_mixed_in(held):
    ann, before = held
    stored = (before.folder / "competition.sqlite").read_bytes()
    for change, message in [
        ({"max_calls": 101}, "budget has changed: the folder's runs had 100 calls, not 101"),
        ({"time_limit": 5}, "budget has changed"),
        ({"seed": 2}, "seed has changed"),
        ({"entrants": Entrant(ann, "ann", {"depth_of_search": 1})}, r"ann \(its settings\)"),
    ]:
        with pytest.raises(UsageError, match=message):
            compete(**{"entrants": ann, "out": before.folder} | PLAN | change)
    ann.with_name("helper.py").write_text("STEPS = 2")
    with pytest.raises(UsageError, match=r"ann \(helper.py\).*--replace"):
        compete(ann, out=before.folder, **PLAN)
    assert (before.folder / "competition.sqlite").read_bytes() == stored


def test_a_replaced_entrant_runs_again_and_its_old_runs_stay_in_the_database(held):
    ann, before = held
    submit(ann.parent, "ann", "1 / 0")
    assert [run.status for run in compete(ann, out=before.folder, replace=True).runs] == ["error"] * 2
    with closing(sqlite3.connect(before.folder / "competition.sqlite")) as database:
        assert database.execute("SELECT count(*) FROM runs").fetchone() == (4,)


def test_failed_runs_are_made_again_only_when_asked(tmp_path):
    ann = submit(tmp_path, "ann", f"open({str(tmp_path / 'needed')!r})\n" + DESCENT)
    compete(ann, out=tmp_path / "out", **PLAN)
    (tmp_path / "needed").touch()
    assert [run.status for run in compete(out=tmp_path / "out").runs] == ["error"] * 2
    assert [run.status for run in compete(out=tmp_path / "out", retry_failed=True).runs] == ["ok"] * 2


def test_a_changed_domain_instance_or_heuristic_set_is_refused(tmp_path):
    sizes, domain = tmp_path / "sizes.txt", tmp_path / "domain.py"
    sizes.write_text("3\n10\n5\n5\n6\n")
    domain.write_text(Path(DOMAIN).read_text())
    plan = {"out": tmp_path / "out", "runs": 1, "max_calls": 5, "quiet": True}
    compete("hill-climbing", instances={"bin-packing": sizes, domain: 5}, **plan)
    with pytest.raises(UsageError, match="heuristic set has changed"):
        compete(domains="bin-packing", heuristics="bai", **plan)
    sizes.write_text("3\n10\n5\n5\n7\n")
    with pytest.raises(UsageError, match=r"sizes\.txt has changed"):
        compete(domains="bin-packing", instances=sizes, **plan)
    domain.write_text(domain.read_text() + "# edited")
    with pytest.raises(UsageError, match="domain domain has changed"):
        compete(domains=domain, **plan)


def test_a_folder_that_is_not_ours_is_left_alone(tmp_path):
    (tmp_path / "runs.csv").write_text("mine")
    with pytest.raises(UsageError, match="no competition's"):
        compete("hill-climbing", out=tmp_path, **PLAN)
    (tmp_path / "competition.sqlite").write_text("not a database, but long enough to be taken for one" * 9)
    with pytest.raises(UsageError, match="damaged"):
        compete("hill-climbing", out=tmp_path, **PLAN)
    assert (tmp_path / "runs.csv").read_text() == "mine"


def test_a_newer_format_is_refused(held):
    with closing(sqlite3.connect(held[1].folder / "competition.sqlite")) as database:
        database.execute("PRAGMA user_version = 99")
    with pytest.raises(UsageError, match=r"format version 99\. Upgrade"):
        Competition(held[1].folder)


def test_a_run_that_starts_as_its_competition_ends_prints_nothing(tmp_path):
    program = (
        "import pathlib, sys; from hyflex.competition.running.attempt import attempt; "
        "attempt(None, None, pathlib.Path(sys.argv[1]), None)"
    )
    late = run_python("-c", program, tmp_path / "gone", cwd=tmp_path)
    assert (late.returncode, late.stderr) == (1, "")
