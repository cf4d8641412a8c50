"""The sets that come with albpdata. Their results are checked, never compared with a new solve."""

import pytest

import albpdata
from albpdata.sets.recipes.reading import built_in_recipes
from albpdata.sets.storage.dataset import built_in_sets

from ..manual import blocks

SAMPLE = 5
SETS = built_in_sets()

pytestmark = pytest.mark.filterwarnings("ignore::albpdata.InputWarning")


@pytest.mark.parametrize("name", built_in_recipes())
def test_every_recipe_fills_its_data_card(name):
    recipe = albpdata.read_recipe(built_in_recipes()[name])
    assert recipe.name == name
    card = recipe.card
    assert all([card.method, card.credit, card.licence, card.citation])
    assert all(bases.credit and bases.url for bases in recipe.bases.values() if bases.files)


@pytest.mark.parametrize("name", SETS)
def test_every_set_has_its_hashes_and_no_instance_files(name):
    assert albpdata.verify(SETS[name], sample=0).violations == ()
    assert albpdata.load(SETS[name]).manifest.published


@pytest.mark.parametrize("name", SETS)
def test_a_fixed_sample_of_every_set_verifies(name, request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    recipe = albpdata.read_recipe(name)
    needs_source = any(map(recipe.needs_source, recipe.groups))
    source = request.getfixturevalue("shared") if needs_source else None
    verdict = albpdata.verify(name, source=source, sample=SAMPLE)
    assert (verdict.violations, verdict.regenerated) == ((), SAMPLE)


def test_the_manuals_example_runs(tmp_path, monkeypatch):
    if "synthetic-sdalbp" not in SETS:
        pytest.skip("datasets/ has no results for synthetic-sdalbp")
    monkeypatch.chdir(tmp_path)
    (code,) = blocks("library.md", "python")
    exec(code, {})


def test_the_library_is_large_mostly_certified_and_small_on_disk():
    if unbuilt := built_in_recipes().keys() - SETS.keys() - {"starter"}:
        pytest.skip(f"datasets/ has no results for {', '.join(sorted(unbuilt))}")
    manifests = [albpdata.load(folder).manifest for folder in SETS.values()]
    instances = sum(len(manifest.instances) for manifest in manifests)
    assert instances >= 3500
    assert sum(manifest.certified_optimal for manifest in manifests) >= 0.95 * instances
    assert sum(x.stat().st_size for folder in SETS.values() for x in folder.iterdir()) < 60 * 10**6
