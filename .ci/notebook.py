"""Runs the example notebook in a Jupyter kernel. It is shipped without its outputs."""

from pathlib import Path

import nbformat
from nbclient import NotebookClient

NOTEBOOK = Path(__file__).parents[1] / "examples" / "column.ipynb"

notebook = nbformat.read(NOTEBOOK, as_version=4)
nbformat.validate(notebook)
NotebookClient(notebook, timeout=600, resources={"metadata": {"path": NOTEBOOK.parent}}).execute()
outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
shown = {kind for output in outputs for kind in output.get("data", ())}
assert shown >= {"text/html", "text/latex", "image/png"}, shown
assert not [output.text for output in outputs if output.get("name") == "stderr"]
print(f"{NOTEBOOK.name}: every cell runs, and shows tables, mathematics and a plot.")
