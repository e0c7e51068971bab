"""The workflow's warm kernel shows what a kernel in JupyterLab shows."""

import nbformat
from nbformat.v4 import new_code_cell, new_notebook

from mrfo_core.study.kernels import OwnKernel, WarmKernel
from mrfo_core.study.notebooks import execute_notebook

# Both libraries choose some settings when they are imported, which for a warm kernel is before it starts.
SHOWN = """
import matplotlib, pandas as pd
print(matplotlib.get_backend())
pd.DataFrame([range(10**6, 10**6 + 30)])
"""


def test_a_warm_kernel_gives_the_outputs_of_a_new_one(tmp_path):
    cells = [
        new_code_cell("paper = ''\nprotocol = ''", metadata={"tags": ["parameters"]}),
        new_code_cell(SHOWN),
    ]
    metadata = {"language_info": {"name": "python"}}
    nbformat.write(new_notebook(cells=cells, metadata=metadata), tmp_path / "source.ipynb")
    outputs = []
    for kernel in (OwnKernel, WarmKernel):
        execute_notebook(
            tmp_path / "source.ipynb", tmp_path / "executed.ipynb", "mrsa", "tiny", kernel=kernel
        )
        outputs.append(nbformat.read(tmp_path / "executed.ipynb", 4).cells[-1].outputs)
    assert outputs[0] == outputs[1] and "text/html" in outputs[1][-1].data
