import json
import pickle
import re
import shutil
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import sympy

import lyapcert
from lyapcert import InputError, InvalidCertificateError, LyapcertError, Number, inputs


def test_a_rate_is_proved_verified_explained_and_exported(descent):
    result = lyapcert.prove(descent, L=100)
    assert (result.status, result.tight, result.conditions) == ("proved", True, ())
    assert result.upper.as_fraction() == result.upper.as_sympy() == Fraction(99, 101)
    assert result.factor.as_fraction() == Fraction(99, 101) ** 2
    assert str(result).startswith("proved, and tight\n  proved rate:  99/101")
    assert not list(Path().iterdir())
    assert "99/101" in result.theorem
    assert "99/101" in result.explain()
    assert r"\frac{99}{101}" in result.explain("latex")
    assert (result.export("lean", "my out") / "Result" / "Statement.lean").is_file()
    assert pickle.loads(pickle.dumps(result)) == result
    saved = result.save("gd.cert.json")
    for form in (result, result.certificate, json.loads(result.certificate), saved, str(saved)):
        assert lyapcert.verify(form).upper == result.upper


@pytest.mark.skipif(shutil.which("lake") is not None, reason="Lean would be run")
def test_a_check_that_cannot_be_made_is_an_error(descent):
    with pytest.raises(LyapcertError, match="not checked"):
        lyapcert.prove(descent).export("lean", "out", check=True)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_is_read_as_the_command_reads_it(descent, encoding):
    path = Path("-μέθοδος 1.lyap")
    path.write_text(
        descent.replace("alpha", "\N{GREEK SMALL LETTER ETA}"), encoding, newline="\r\n"
    )
    assert lyapcert.prove(str(path), η=0.1).upper.exact == "9/10"


def test_set_takes_a_name_that_is_also_an_option(descent):
    text = descent.replace("alpha", "tolerance")
    assert lyapcert.prove(text, set={"tolerance": 0.1}, tolerance=1e-3).lower.exact == "9/10"
    with pytest.raises(InputError, match="L is given twice"):
        lyapcert.prove(text, set={"L": 2}, L=3)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (2 / 11, "2/11"),
        (-0.1 - 0.2, "-3/10"),
        (1e-7, "1e-07"),
        (2**0.5, "1.4142135623730951"),
        (Fraction(1, 3), "1/3"),
        (Decimal("0.25"), "0.25"),
        (np.float32(0.1), "0.1"),
        (np.float64(1 / 3), "1/3"),
        (np.int64(7), "7"),
        (np.array([1, 1.5]), "[1.0, 1.5]"),
        (sympy.sqrt(2) / 2, "sqrt(2)/2"),
        (Number("9/11", "0.82"), "9/11"),
    ],
)
def test_a_python_value_is_written_as_what_was_meant(value, text):
    assert inputs.written("a", value) == text


def test_a_mistake_has_its_line_and_column(descent):
    with pytest.raises(InputError, match=r"problem\.lyap:2:9: .*\n.*\n +\^") as raised:
        lyapcert.prove("let a = 1\nlet b = c\nmaximize b\n")
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.line, error.column) == (2, 9)
    assert "`c`" in error.message
    assert "problem.lyap" not in error.message


@pytest.mark.parametrize(
    ("options", "message"),
    [({"M": 1}, "M"), ({"L": float("nan")}, "not finite"), ({"timeout": -1}, "timeout")],
)
def test_a_bad_option_says_why(descent, options, message):
    with pytest.raises(InputError, match=message):
        lyapcert.prove(descent, **options)


def test_what_is_no_problem_says_so(descent):
    with pytest.raises(InputError, match=r"no such\.lyap: cannot read"):
        lyapcert.prove("no such.lyap")
    with pytest.raises(TypeError, match="a text or a path"):
        lyapcert.prove(None)
    with pytest.raises(TypeError, match="L must be a number"):
        lyapcert.prove(descent, L=None)


def test_an_audit_refutes_a_low_rate_and_keeps_the_proof_of_the_true_one(descent):
    result = lyapcert.audit(descent, 0.81768)
    assert (result.status, result.upper.exact, result.value) == ("refuted", "9/11", 0.81768)
    assert lyapcert.verify(result.counterexample).status == "refuted"
    assert lyapcert.verify(result.certificate).status == "proved"
    assert "x²/2" in result.explain()
    stated = lyapcert.audit(descent.rstrip() + " <= 0.9\n", 0.81768)
    assert stated.upper.exact == lyapcert.verify(stated.certificate).upper.exact == "9/11"
    assert lyapcert.audit(descent, "9/11").status == "proved"
    assert lyapcert.audit(descent, 0.67, factor=True).gap == pytest.approx(1 - 81 / 121 / 0.67)


def test_a_certificate_that_is_wrong_or_about_something_else_raises(descent):
    certificate = lyapcert.prove(descent, L=100).certificate
    assert lyapcert.verify(certificate, problem=descent, L=100).status == "proved"
    with pytest.raises(InvalidCertificateError, match="not about"):
        lyapcert.verify(certificate, problem=descent)
    with pytest.raises(InvalidCertificateError):
        lyapcert.verify(certificate.replace("9801/10201", "1/2"))
    with pytest.raises(InvalidCertificateError):
        lyapcert.verify("{")
    with pytest.raises(InputError, match="no certificate"):
        lyapcert.verify(None)


def test_an_undecided_result_has_nothing_to_export():
    result = lyapcert.Result("undecided", None, None, None, None, None, ("out of time",))
    with pytest.raises(LyapcertError, match="nothing was proved or refuted: out of time"):
        result.export("coq", "out")


def test_a_formula_is_no_number_and_its_names_mean_nothing_to_sympy():
    formula = Number("max(1 - lambda*E, -gamma^2^3 + sqrt(2)/0.5)", None)
    a, b, c = sympy.symbols("lambda E gamma")
    assert formula.as_sympy() == sympy.Max(1 - a * b, 2 * sympy.sqrt(2) - c**8)
    assert str(formula) == formula.exact
    for convert in (float, Number.as_fraction):
        with pytest.raises(ValueError, match="as_sympy"):
            convert(formula)
    assert Number("1/1" + "0" * 5000, "1E-5000").as_fraction() == Fraction(1, 10**5000)


def test_a_sweep_gives_rows_with_the_values_as_given(descent):
    rows = lyapcert.sweep(descent, L=[10, Fraction(7, 3), 0.5], m=1)
    table = pd.DataFrame(rows)
    assert list(table.columns) == ["file", "L", "status", "upper", "lower"]
    assert list(table.L) == [10, Fraction(7, 3), 0.5]
    assert list(table.status) == ["proved", "proved", "error"]
    assert list(table.upper[:2]) == pytest.approx([9 / 11, 0.4])
    assert rows[2]["upper"] is None
    assert "L=0.5" in rows.messages.replace(" ", "")
    assert not list(Path().iterdir())


def test_a_sweep_takes_labels_lifts_and_ranges_and_draws_them(descent):
    short = descent.replace("2/(L + m)", "1/L")
    rows = lyapcert.sweep({"long": descent, "short": short}, L="2:3:4", lift=[0, 1])
    found = {(row["file"], row["lift"], row["L"]): row["upper"] for row in rows}
    assert len(found) == 16
    assert found["short.lyap", 1, 7 / 3] == pytest.approx(4 / 7)
    restored = pickle.loads(pickle.dumps(rows))
    assert restored == rows
    assert restored._repr_svg_().startswith("<svg")
    assert rows.plot("rates.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("grid", [{}, {"L": []}, {"L": [2], "m": [1], "alpha": [1]}, {"M": [1]}])
def test_a_bad_grid_is_refused(descent, grid):
    with pytest.raises(InputError):
        lyapcert.sweep(descent, **grid)


def test_the_manual_shows_what_its_example_prints(checkout, capsys):
    page = (checkout / "docs" / "python.md").read_text("utf-8")
    code, shown = re.search(r"```python\n(.*?)```\s*```text\n(.*?)```", page, re.S).groups()
    Path("examples").symlink_to(checkout / "examples")
    exec(code, {})
    assert capsys.readouterr().out == shown
