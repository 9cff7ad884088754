import pytest

from moeadep import read_instance


@pytest.fixture
def save(tmp_path):
    def save_content(content, name="shop.txt"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save_content


@pytest.fixture
def read(save):
    return lambda content, **options: read_instance(save(content), **options)
