import csv
import shutil
import sqlite3
import subprocess
from pathlib import Path

import pytest

from hyflex.competition import Competition, compete
from hyflex.competition.report import text_formats
from hyflex.competition.tables import Table
from tests.hyflex.competition.submissions import DOMAIN, submit

NAMES = [
    "<img src=x onerror=document.title='hit'>",
    "=1+1",
    r"a|b_c & 100% \input{x} $^~#",
    "[1] **Zoë** `x`",
    "{{ 7 * 7 }}",
]
MESSAGE = "</pre></details><script>document.title='hit'</script>"


@pytest.fixture(scope="module")
def held(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    entrants = dict.fromkeys(NAMES[1:], "hill-climbing") | {"annealing": "simulated-annealing"}
    entrants[NAMES[0]] = submit(folder, "rude", f"print({MESSAGE!r}); raise ValueError({MESSAGE!r})")
    instances = {"bin-packing": "triplets:60", DOMAIN: [20, 30]}
    results = compete(entrants, out=folder / "out", instances=instances, runs=4, max_calls=100, quiet=True)
    results.write_report()
    return results


@pytest.fixture
def page():
    sync_api = pytest.importorskip("playwright.sync_api")
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or pytest.skip("needs Chromium")
    with sync_api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium).new_page()


def test_the_page_in_chromium(held, page):
    requests, complaints = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", lambda error: complaints.append(error))
    address = (held.folder / "report.html").as_uri()
    page.goto(address)

    assert (requests, complaints, page.title()) == ([address], [], "out: HyFlex competition")
    leaders = page.locator("#leaderboard table td.text").all_inner_texts()
    assert leaders == [each.entrant for each in held.standings]
    assert page.locator("svg.boxes").count() == page.locator("svg.curves").count() == 3
    assert page.locator("svg.boxes .box").count() == page.locator("polyline").count() == 3 * 5
    assert page.locator("img").evaluate("picture => picture.naturalWidth") > 500
    assert page.locator("#use table").count() == page.locator("#significance table").count() == 2
    assert page.locator("#significance td.better").count() >= 5  # all beat the one that fails

    page.locator("#failures summary").click()
    assert page.locator("#failures").inner_text().count(MESSAGE) == 5
    page.select_option("#highlight", label="annealing")
    assert page.locator("polyline.picked").count() == 3
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_a_leaderboard_with_intervals_is_not_cut_off(tmp_path, page):
    options = {"domains": DOMAIN, "instances": 20, "runs": 2, "max_calls": 20, "quiet": True}
    compete(["hill-climbing", "simulated-annealing"], out=tmp_path / "out", **options).write_report()
    page.goto((tmp_path / "out" / "report.html").as_uri())
    assert page.locator("#leaderboard .scroll").evaluate("box => box.scrollWidth <= box.clientWidth")


def test_names_stay_text_in_markdown(held):
    from markdown_it import MarkdownIt

    tokens = MarkdownIt("js-default", {"html": True}).parse((held.folder / "tables.md").read_text())
    cells = [token.children for token in tokens if token.type == "inline"]
    texts = {cell[0].content for cell in cells if [part.type for part in cell] == ["text"]}
    assert set(NAMES) <= texts


def test_names_stay_text_in_a_spreadsheet(held):
    rows = list(csv.DictReader((held.folder / "runs.csv").read_text().splitlines()))
    assert {row["entrant"] for row in rows} == {"annealing", "'=1+1", NAMES[0], *NAMES[2:]}


def test_names_stay_text_in_latex(held, tmp_path):
    assert r"a\textbar{}b\_c \& 100\% \textbackslash{}input\{x\}" in (held.folder / "tables.tex").read_text()
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex")
    long = text_formats.latex([Table("long", ["name"], [[name] for name in NAMES * 20])], [])
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{booktabs,longtable}\begin{document}"
        f"\n{(held.folder / 'tables.tex').read_text()}\n{long}\n\\end{{document}}"
    )
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "-draftmode", "paper"], cwd=tmp_path, capture_output=True
    )
    assert done.returncode == 0, done.stdout[-1000:]


@pytest.mark.parametrize("kept", [0, 1, 20])
def test_an_unfinished_competition_has_a_report(held, tmp_path, kept):
    folder = shutil.copytree(held.folder, tmp_path / "copy")
    with sqlite3.connect(folder / "competition.sqlite") as database:
        database.execute("DELETE FROM runs WHERE id > ?", (kept,))
    assert f"Unfinished: {kept} of 72 runs" in Competition(folder).write_report().read_text()
    assert len((folder / "runs.csv").read_text().splitlines()) == kept + 1


def test_a_report_runs_none_of_the_stored_code(tmp_path):
    domain, mark = tmp_path / "drawn.py", tmp_path / "ran"
    plot = f"\n    def plot(self, signs, ax=None): ax.plot(signs)\nopen({str(mark)!r}, 'w')\n"
    domain.write_text(Path(DOMAIN).read_text() + plot)
    results = compete("hill-climbing", out=tmp_path / "out", domains=domain, instances=9, runs=1, max_calls=5)
    mark.unlink()
    assert "data:image/png" in results.write_report().read_text()
    assert not mark.exists()
