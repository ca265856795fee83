from pathlib import Path

import nbclient
import nbformat
import pandas as pd
from jupyter_client import AsyncKernelManager
from jupyter_client.kernelspec import KernelSpecManager

NOTEBOOK = Path(__file__).parents[2] / "examples" / "threshold.ipynb"


def test_the_notebook_shows_its_figures_and_the_threshold_that_it_names():
    # An installed kernel may be of another Python than this one.
    kernel = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = nbclient.NotebookClient(nbformat.read(NOTEBOOK, as_version=4), km=kernel, timeout=600)
    notebook = client.execute(cleanup_kc=True)

    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("data:image/png" in data.get("text/html", "") for data in shown)
    assert "image/png" in shown[-1]

    # An independent computation has it between 1.24 and 1.28, whatever the graph.
    table = pd.read_csv("threshold/results.csv")
    assert (table["syncError"] < 1e-6).tolist() == (table["coupling.chemical.strength"] > 1.25).tolist()
