"""Real MIP solvers. Each solves a model file, writes its solution and returns the objective."""

import re
import shutil
import subprocess
from functools import partial

import highspy
import pytest


def _output(program, package, *arguments):
    if shutil.which(program) is None:
        pytest.skip(f"{program} is not installed; Debian has it in {package}")
    words = [program, *map(str, arguments)]
    return subprocess.run(words, capture_output=True, text=True, check=True, timeout=60).stdout


def cbc(model, values):
    log = _output("cbc", "coinor-cbc", model, "solve", "solution", values)
    assert not re.search(r"###|Bad image|No match|[1-9]\d* errors", log), log
    return float(values.read_text().splitlines()[0].split()[-1])


def glpk(flag, model, values, *more):
    form = "--lp" if model.suffix == ".lp" else "--freemps"
    log = _output("glpsol", "glpk-utils", form, model, flag, values, *more)
    assert "warning" not in log, log
    return float(re.search(r"Objective: +objective = (\S+)", values.read_text())[1])


def scip(model, values):
    pyscipopt = pytest.importorskip("pyscipopt", reason="pyscipopt is not installed")
    solver = pyscipopt.Model()
    solver.hideOutput()
    solver.readProblem(str(model))
    solver.optimize()
    solver.writeBestSol(str(values))
    return solver.getObjVal() if solver.getNSols() else None


def highs(style, model, values):
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("mip_rel_gap", 0.0)
    assert solver.readModel(str(model)) == highspy.HighsStatus.kOk
    solver.run()
    solver.writeSolution(str(values), style)
    return solver.getInfo().objective_function_value


PROGRAMS = {
    "CBC": cbc,
    "GLPK report": partial(glpk, "--output"),
    "GLPK raw": partial(glpk, "--write"),
    "SCIP": scip,
    "HiGHS": partial(highs, 0),
}
