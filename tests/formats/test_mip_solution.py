import pytest

from albpdata import InputError
from albpdata.formats import mip_solution


@pytest.mark.parametrize(
    "text",
    [
        "# Objective value = 5\nx_1_2 1\nc 13\n",
        "objective value: 5\nx_1_2    1 \t(obj:0)\nc   13 \t(obj:1)\n",
        "Optimal - objective value 5\n   3 x_1_2   1   0\n  7 c  13  1\n",
        "   No. Column name  Activity\n   3 x_1_2   *   1   0   1\n  7 c  *  13  10  15\n",
        '<variable name="x_1_2" index="3" value="1"/>\n<variable name="c" value="13"/>',
        "# Columns 2\nx_1_2 1\nc 1.3e1\n# Dual solution values\nx_1_2 0\nc 0\n",
    ],
    ids=["Gurobi", "SCIP", "CBC", "GLPK", "CPLEX", "HiGHS"],
)
def test_the_common_layouts_of_solution_files_are_read(text):
    assert mip_solution.parse(text, ["x_1_1", "x_1_2", "c"]) == {"x_1_2": 1, "c": 13}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("nothing", "no value to any variable"),
        ("Stopped on time (no integer solution - continuous used)\n 1 c 3 0", "found no solution"),
        ("c Rows: 1\ns mip 1 5 o 3\nj 1 1", "line 2: the model has 2 variables, not 5"),
        ("c 1\nx_1_1 nan", "line 2: x_1_1 has no number but 'nan'"),
        ("x_1_1_r2 1", "line 1: the model has no variable x_1_1_r2"),
    ],
)
def test_an_unusable_solution_file_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        mip_solution.parse(text, ["x_1_1", "c"])
