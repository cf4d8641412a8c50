import albpdata


def names(outcome):
    return [line.split("  ")[0] for line in outcome.out.splitlines()[1:]]


def test_the_95_heuristics_take_one_line(albp):
    shown = albp("solvers")
    assert len(names(shown)) == len(albpdata.solvers()) - 94
    assert {"exact", "rpw", "GRASP", "NP_RPW ... W-NT_LWTS"} <= set(names(shown))
    assert "95 heuristics of a subgraph rule and a task rule (Capacho); --all" in shown.out


def test_all_and_json_give_one_line_per_solver(albp):
    installed = [solver.name for solver in albpdata.solvers()]
    records = albp("solvers", "--json").records
    assert names(albp("solvers", "--all")) == [each["name"] for each in records] == installed
    drawn = next(each for each in records if each["name"] == "RS_T")
    assert drawn["honours"] == ["time_limit", "work_limit", "seed"]
    assert sum(each["family"] == drawn["family"] for each in records) == 95
