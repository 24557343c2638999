import nbclient
import nbformat
from support import EXAMPLES


def run(name):
    """All that a notebook prints, and all the HTML that it shows."""
    notebook = nbclient.execute(nbformat.read(EXAMPLES / name, as_version=4), timeout=300)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not any("Warning" in output.get("text", "") for output in outputs)
    printed = "".join(output.text for output in outputs if output.get("name") == "stdout")
    return printed, "".join(output.get("data", {}).get("text/html", "") for output in outputs)


def test_data_sources_are_valued_by_a_model():
    printed, html = run("data-sources.ipynb")
    assert printed == "The least useful source: scraped\nValues computed: 64\n"
    assert "Shapley value</h1>" in html
    assert "<th>leave-one-out</th>" in html


def test_a_pulp_model_is_shared_out(tmp_path):
    printed, html = run("shared-ovens.ipynb")
    # 190 trays take two large ovens, and the night shift is the objective's constant.
    players = ["Anchor", "Bridge St", "Corner", "Dock-side", "Élan"]
    assert printed == f"Together: {2 * 700 + 150}\nPlayers: {players}\nVerified: True\n"
    assert "1,550.00" in html
    assert (tmp_path / "shares.xlsx").exists()
