import re
from dataclasses import replace

import nbclient
import nbformat
import pytest

import lyapcert
import tutorial
from lyapcert import InputError, Number, typesetting


class Shell:
    """As much of IPython's as the cell needs."""

    def __init__(self):
        self.variables = {}
        self.push = self.variables.update
        lyapcert.load_ipython_extension(self)

    def register_magic_function(self, function, magic_kind):
        self.lyap = function


def test_the_notebook_is_the_page():
    is_current = tutorial.NOTEBOOK.read_text("utf-8") == tutorial.notebook()
    assert is_current, "run `python python/tutorial.py`"


def test_the_tutorial_runs_and_shows_what_the_page_says():
    notebook = nbformat.read(tutorial.NOTEBOOK, as_version=4)
    nbformat.validate(notebook)
    nbclient.execute(notebook, timeout=600)
    outputs = [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]
    assert all(output.output_type == "execute_result" for each in outputs for output in each)
    displays = [each[0].data if each else {} for each in outputs]
    for display, shown in zip(displays, tutorial.shown(), strict=True):
        assert display.get("text/plain", "").startswith(shown)
    assert sum("image/svg+xml" in display for display in displays) == 1
    typeset = "\n".join(display.get("text/markdown", "") for display in displays)
    assert "**Theorem.**" in typeset
    assert "*Proof.*" in typeset
    # No command of LaTeX's is left outside a formula, and none of TeX's own inside.
    assert not re.findall(r"\\[a-z]+", re.sub(r"\$[^$]*\$", "", typeset))
    assert not re.findall(r"\\(?:penalty|allowbreak|relax|hfil|nobreak|linebreak)", typeset)


def test_a_cell_takes_a_name_constants_and_flags(descent):
    shell = Shell()
    result = shell.lyap("r L=3 --lift 0 --set 'm=1 + 1'", descent)
    assert (shell.variables, result.upper.exact) == ({"r": result}, "1/5")
    with pytest.raises(InputError) as raised:
        shell.lyap("", "let a = b\n")
    assert raised.value.line == 2


@pytest.mark.parametrize("line", ["a b", "1a", "--lift x", "--unknown", "'open", "--set L"])
def test_a_bad_first_line_shows_the_usage(descent, line):
    with pytest.raises(InputError, match="usage: %%lyap"):
        Shell().lyap(line, descent)


def test_conditions_and_formulas_are_shown(descent):
    formula = Number("max(1 - a*m, a*L - 1)", None)
    result = replace(lyapcert.prove(descent), upper=formula, conditions=("h is finite",))
    for shown in (str(result), result._repr_markdown_(), result._repr_latex_()):
        assert "roved, if" in shown
        assert "h is finite" in shown
    assert r"\max" in result._repr_markdown_()


def test_a_users_text_stays_text():
    shown = typesetting.summary("proved", {"note": ["<img src=x> [a](b) $1$ *c*\n# d"]})
    assert not re.search(r"<img|\[|\$|\*c|\n#", shown)
