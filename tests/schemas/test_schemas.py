import json
import shutil
import subprocess
import tomllib

import pytest

from albpdata import schemas
from albpdata.formats import documents
from albpdata.schemas.export import schema_files
from albpdata.sets.recipes.reading import built_in_recipes

from ..documents import instance_data, tasks
from ..tiny import CASES, tiny_instance


def test_the_schemas_match_the_models():
    stored = {path.name: path.read_text("utf-8") for path in schemas.FOLDER.glob("*.json")}
    assert stored == schema_files(), "run: python -m albpdata.schemas.export"


@pytest.mark.parametrize("name", ["instance", "solution", "certificate", "recipe", "manifest"])
def test_each_is_a_valid_2020_12_schema(name):
    validator = schemas.validator(name)
    validator.check_schema(validator.schema)
    assert not validator.is_valid({})


def test_each_compiles_in_the_strict_mode_of_ajv():
    node = shutil.which("node")
    if (
        not node
        or subprocess.run([node, "-e", "require('ajv/dist/2020')"], capture_output=True).returncode
    ):
        pytest.skip("needs Node.js, with the package ajv on NODE_PATH")
    script = "new (require('ajv/dist/2020'))({strict: true}).compile(require(process.argv[1]))"
    for path in schemas.FOLDER.glob("*.json"):
        done = subprocess.run([node, "-e", script, path], capture_output=True, text=True)
        assert done.returncode == 0, done.stderr


def test_the_examples_conform(examples):
    for path in examples.iterdir():
        name = "solution" if "solution" in path.name else "instance"
        schemas.validator(name).validate(json.loads(path.read_bytes()))


@pytest.mark.parametrize(("problem", "kind"), CASES)
def test_written_instances_conform(problem, kind):
    text = documents.render(tiny_instance(problem, 3, kind))
    schemas.validator("instance").validate(json.loads(text))


@pytest.mark.parametrize("name", built_in_recipes())
def test_the_built_in_recipes_conform(name):
    schemas.validator("recipe").validate(tomllib.loads(built_in_recipes()[name].read_text("utf-8")))


@pytest.mark.parametrize("field", ["format", "version", "name", "problem", "objective", "tasks"])
def test_an_instance_needs_its_header(field):
    data = instance_data(tasks=tasks(a=1))
    assert schemas.validator("instance").is_valid(data)
    del data[field]
    assert not schemas.validator("instance").is_valid(data)
